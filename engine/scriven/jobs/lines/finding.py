"""Giving regions and lines to a page that has none."""

from scriven.document.page import Page
from scriven.imaging.arrays import Grey
from scriven.layout.page import Trouble
from scriven.layout.turning import find_turned_layout
from scriven.review.lines.segmenting import write_layout
from scriven.workspace.storage.scan import Scan


def find_lines(page: Page, grey: Grey, right_to_left: bool = False, keep_doubtful: bool = False) -> Trouble | None:
    """Give lines to a page that has none, or say why it gets none."""
    layout, turn = find_turned_layout(grey, right_to_left, keep_doubtful, page.marks.turn)
    if turn != page.turn and layout.lines:
        page.marks.turn = turn
    write_layout(page, layout, right_to_left)
    page.marks.no_lines = layout.trouble.name.lower() if layout.trouble else ""
    return layout.trouble


def lay_out_scan(scan: Scan, right_to_left: bool = False, keep_doubtful: bool = False) -> Trouble | None:
    """`find_lines`, with a note of the scan, by which a later run knows that it has been replaced."""
    scan.note()
    return find_lines(scan.page, scan.grey(), right_to_left, keep_doubtful)
