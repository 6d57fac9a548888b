"""Text over the page's picture: the numbers and labels of shapes, placed where they hide least."""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple, TypeAlias

from rich.text import Text

from scriven.geometry.values import Point
from scriven_tui.drawing.ink import PAPER
from scriven_tui.drawing.page import PENS, Knob, Pen
from scriven_tui.graphics.picture import RGB
from scriven_tui.graphics.scene import TextAt

Cell: TypeAlias = tuple[int, int]
"""A row and a column."""
Side: TypeAlias = Literal["above", "below", "left", "right"]
_SPECK = 12  # pixels of ink, which are no reason to move a caption


class Caption(NamedTuple):
    text: str
    pen: Pen
    places: Sequence[tuple[Point, Side]]
    """The best first."""
    filled: bool = False


def placed(
    captions: Iterable[Caption],
    cell_of: Callable[[Point], Cell | None],
    ink_in: Callable[[Cell], int],
    taken: set[Cell],
    columns: int,
) -> list[TextAt]:
    """A caption that could only cover an earlier one, or a cell that is `taken`, is left out."""
    texts, taken = [], set(taken)
    for words, pen, places, filled in captions:
        text = Text(words, _style(PENS[Pen.WHITE], PENS[pen]) if filled else _style(PENS[pen], PAPER))
        options = (_cells(cell, side, text.cell_len, columns) for at, side in places if (cell := cell_of(at)))
        if free := [cells for cells in options if taken.isdisjoint(cells)]:
            cells = min(free, key=lambda cells: sum(map(ink_in, cells)) // _SPECK)
            taken.update((row, col + beside) for row, col in cells for beside in (-1, 0, 1))  # or 5 and 6 would read 56
            texts.append(TextAt(*cells[0], text))
    return texts


def knob_glyph(knob: Knob, cell: Cell) -> TextAt:
    """A handle, for character cells."""
    if knob.solid:
        return TextAt(*cell, Text("◆", _style(PENS[Pen.WHITE], PENS[knob.pen])))
    return TextAt(*cell, Text("○" if knob.round else "□", _style(PENS[knob.pen], PAPER)))


def _cells(beside: Cell, side: Side, length: int, columns: int) -> list[Cell]:
    down, along = {"above": (-1, 2), "below": (1, 2), "left": (0, -1 - length), "right": (0, 2)}[side]
    row, col = max(beside[0] + down, 0), min(max(beside[1] + along, 0), columns - length)
    return [(row, col + offset) for offset in range(length)]


def _style(ink: RGB, paper: RGB) -> str:
    return "bold rgb({},{},{}) on rgb({},{},{})".format(*ink, *paper)
