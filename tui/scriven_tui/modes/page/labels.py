"""Labelling regions and lines."""

from functools import partial

from scriven.document.elements import TEXT_TYPES, Line, Region
from scriven.document.page import Page
from scriven.kinds import LineKind
from scriven.review.acceptance import sign
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.prompt import Chooser, Entry

LINE_TYPES = (*(kind.value for kind in LineKind), "drop-capital", "signature")
"""PAGE has no types of line."""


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
            current.set_label(label)
            sign(current, desk.session.reviewer)

    desk.change("label", relabel)
