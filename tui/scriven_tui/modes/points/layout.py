"""How one line is wrapped into bands that fill the screen."""

import math
from dataclasses import dataclass

from scriven.imaging.strip import BODY, LineInk
from scriven.points.normalize import SHARES
from scriven_tui.controls import Viewport

INDENT = 1
"""Columns before the pictures."""
_TEXT_ROWS = 2  # a ruler for each contour
_BODY_ROWS = (
    0.5,
    0.75,
    1.75,
)  # rows for BODY pixels: the least that is readable, that is easy, and that is worth sending
_COARSE_BODY_ROWS = 1.8  # character cells need this much
_NORMAL_BODY = 1.3 * BODY  # the usual body zone in strip pixels
_SHRINK = 0.95


@dataclass(frozen=True)
class Bands:
    """Each band is a ruler, the line with its points, a ruler, and the normalised line."""

    scale: float
    """Picture pixels to a strip pixel."""
    cell: tuple[int, int]
    columns: int
    count: int
    rows: int
    normal_rows: int

    @property
    def height(self) -> int:
        return self.rows + _TEXT_ROWS + self.normal_rows

    @property
    def width(self) -> int:
        """In pixels."""
        return self.columns * self.cell[0]

    def cell_of(self, column: float, row: float) -> tuple[int, int, int]:
        """The band, and the row and column in its picture, of a place in the strip."""
        across = min(max(int((column + 0.5) * self.scale / self.cell[0]), 0), self.count * self.columns - 1)
        down = min(max(int((row + 0.5) * self.scale / self.cell[1]), 0), self.rows - 1)
        return across // self.columns, down, across % self.columns


def wrap(ink: LineInk, viewport: Viewport, zoom: float) -> Bands:
    """The fewest bands of the full width in which the line is easy to read; on a low screen, at least readable."""
    least, easy, most, coarse = (rows * viewport.cell[1] / BODY for rows in (*_BODY_ROWS, _COARSE_BODY_ROWS))
    across = _room(viewport) * viewport.cell[0] / ink.width  # the scale at which the line fills one band
    if viewport.coarse:
        scale = across * math.ceil(coarse / across - 0.5) if coarse > across else coarse
    else:
        scale = min(across * math.ceil(easy / across), most)
        while (bands := _at(scale, ink, viewport)).count * bands.height > viewport.rows and scale - across >= least:
            scale -= across
    scale *= zoom
    while (bands := _at(scale, ink, viewport)).height > viewport.rows and bands.rows > 1:
        scale *= _SHRINK
    return bands


def _at(scale: float, ink: LineInk, viewport: Viewport) -> Bands:
    width, height = viewport.cell
    length = max(math.ceil(ink.width * scale / width - 1e-6), 1)
    columns = min(length, _room(viewport))
    rows = math.ceil(len(ink.darkness) * scale / height)
    normal_rows = max(min(2, rows // 2 + 1), round(sum(SHARES) * _NORMAL_BODY * scale / height))
    return Bands(scale, viewport.cell, columns, math.ceil(length / columns), rows, normal_rows)


def _room(viewport: Viewport) -> int:
    return max(viewport.columns - 2 * INDENT, 1)
