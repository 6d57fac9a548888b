"""Labelling regions and lines."""

from functools import partial

from scriven.document.elements import TEXT_TYPES, Line, Region
from scriven.document.page import Page
from scriven.document.tables import cell_of
from scriven.kinds import LineKind
from scriven.review.acceptance import sign
from scriven.review.lines.regions import relabel_region
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.prompt import Chooser, Entry

LINE_TYPES = (*(kind.value for kind in LineKind), "drop-capital", "signature")
"""PAGE has no types of line."""


def described(node: Region | Line) -> str:
    """Its label, and its place if it is in a table."""
    region = node.region if isinstance(node, Line) else node
    cell = cell_of(region)
    place = f"row {cell.row + 1}, column {cell.column + 1}" if cell else ""
    return " · ".join(filter(None, (node.label, place))) or "no label"


def cycle(desk: Desk, node: Region | Line) -> None:
    offered = _offered(desk, node)
    index = offered.index(node.label) if node.label in offered else -1
    _give(desk, node, offered[(index + 1) % len(offered)])


def choose(desk: Desk, node: Region | Line) -> None:
    """The list also has the labels that the page uses already."""
    others = desk.page.lines if isinstance(node, Line) else desk.page.regions
    offered = dict.fromkeys([*_offered(desk, node), *(other.label for other in others)])
    entries = [
        Entry("•" * (label == node.label), label or "no label", partial(_give, desk, node, label)) for label in offered
    ]
    desk.begin(Chooser(desk, "Label", entries))


def _offered(desk: Desk, node: Region | Line) -> list[str]:
    return list(dict.fromkeys([*(desk.labels or (LINE_TYPES if isinstance(node, Line) else TEXT_TYPES)), ""]))


def _give(desk: Desk, node: Region | Line, label: str) -> None:
    def relabel(page: Page) -> None:
        current = page.line(node.id) if isinstance(node, Line) else page.region(node.id)
        if current.label != label:
            if isinstance(current, Region):
                relabel_region(current, label)
            else:
                current.set_label(label)
            sign(current, desk.session.reviewer)

    desk.change("label", relabel)
