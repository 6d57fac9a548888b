"""What the exports that show a page to a reader have in common."""

from html import escape

from scriven.document.decisions import State
from scriven.document.page import Page
from scriven.geometry.turns import Turn
from scriven.geometry.values import Box
from scriven.text import exportable

STATE_SIGNS = {State.ACCEPTED: "✓", State.BULK: "≈", State.FLAGGED: "!", State.OPEN: ""}


def shown(text: str) -> str:
    """Text that stays text, in an HTML element or attribute."""
    return escape(exportable(text))


def upright(turn: Turn) -> str:
    """The attribute, if one is needed, that turns a part of an SVG picture so."""
    x, y = turn.point((0, 0))
    return f' transform="translate({x} {y}) rotate({turn.degrees})"' if turn.degrees else ""


def blank_size(page: Page) -> tuple[int, int]:
    """For a page without its scan: the size that it states, or else the reach of its lines."""
    reach = Box.around(((1, 1), *(point for line in page.lines for point in (*line.outline, *line.baseline))))
    return page.size if all(page.size) else (reach.right, reach.bottom)
