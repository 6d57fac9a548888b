"""Finding lines for the app, on a page that may be turned."""

from scriven.document.edits import Edit
from scriven.document.origin import kept_text
from scriven.document.page import Page
from scriven.formats.xml import parse_xml
from scriven.jobs.lines.replaced_scans import is_untouched, remove_found_lines
from scriven.jobs.placing.one_page import prepare_page
from scriven.layout.page import Layout
from scriven.layout.turning import find_turned_layout
from scriven.text import is_right_to_left
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.scan import Scan


def layout_of(source: PageSource, xml: bytes) -> tuple[Layout, int]:
    """Of the page as its owner has it, with its turn. Any text that it has tells the order of its columns."""
    page = Page(parse_xml(xml, source.record))
    right_to_left = is_right_to_left("".join(line.transcription for line in page.lines))
    turn = page.turn if page.lines else page.marks.turn
    return find_turned_layout(Scan(source, page).grey(), right_to_left, degrees=turn)


def found_again(source: PageSource, xml: bytes) -> Edit | None:
    """The edit that finds Scriven's lines anew. None where that would cost anyone's work, or text with no file."""
    page = Page(parse_xml(xml, source.record))
    if not (page.marks.scan and is_untouched(page)) or (source.transcript is None and any(map(kept_text, page.lines))):
        return None

    def find(page: Page) -> None:
        remove_found_lines(page)
        page.marks.transcript, page.marks.placed = "", None
        prepare_page(source, page)

    edit = page.edit("find the lines again", find)
    return edit if page.lines else None
