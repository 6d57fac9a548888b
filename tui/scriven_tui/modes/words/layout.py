"""Which lines share a screen, and how large each is drawn."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass, replace

from scriven_tui.controls import Viewport
from scriven_tui.drawing.strips import Extent, Strip

GUTTER = 5
"""Columns for a line's state and number."""
TEXT_ROWS = 2
"""The ruler above a picture and the words beneath it."""
_SPARE = 0.35  # of a row: this much of an outline's thickness is margin, and not worth another row
_TALLEST = 2  # times the usual line
_MOST_LINES, _FAR_LONGER = 0.9, 1.3  # so many times the length that this share of a page's lines keep within


@dataclass(frozen=True)
class Fit:
    """A line at a scale, in a window that may be narrower than the line."""

    strip: Strip
    rows: int
    col: int

    @property
    def hidden(self) -> int:
        """Pixels of the line's length that the window cannot show."""
        return max(0, math.ceil(self.strip.extent.length * self.strip.scale) - self.strip.size[0])

    def showing(self, left: float, right: float) -> "Fit":
        """Moved, by half windows so that pictures recur, to show this stretch of the unmoved strip."""
        half = max(self.strip.size[0] // 2, 1)
        offset = round(((left + right) / 2 - half) / half) * half
        if left < offset or right > offset + 2 * half:
            offset = round((left + right) / 2 - half)
        return replace(self, strip=replace(self.strip, offset=min(max(offset, 0), self.hidden)))


@dataclass(frozen=True)
class Band:
    """Where a line is on screen: from its ruler's row down to its words."""

    line_id: str
    row: int
    fit: Fit
    cell_width: int


def page_scale(extents: Sequence[Extent], viewport: Viewport, line_rows: int) -> float:
    """The longest line fills the width, unless that makes the usual line taller than `line_rows`."""
    width = _room(viewport) * viewport.cell[0]
    usual = statistics.median(extent.thickness for extent in extents)
    return min(width / max(extent.length for extent in extents), line_rows * viewport.cell[1] / usual)


def fit(extent: Extent, scale: float, most_rows: int, viewport: Viewport, right_to_left: bool) -> Fit:
    cell_width, cell_height = viewport.cell
    most_rows = max(1, min(most_rows, viewport.rows - TEXT_ROWS))
    scale = min(scale, (most_rows + _SPARE) * cell_height / extent.thickness)
    rows = min(most_rows, max(1, math.ceil(extent.thickness * scale / cell_height - _SPARE)))
    room = _room(viewport)
    columns = min(room, max(1, math.ceil(extent.length * scale / cell_width - 1e-6)))
    strip = Strip(extent, scale, (columns * cell_width, rows * cell_height))
    return Fit(strip, rows, GUTTER + (room - columns) * right_to_left)


def fit_lines(
    extents: Sequence[Extent], directions: Sequence[bool], viewport: Viewport, line_rows: int, zoom: float
) -> list[Fit]:
    """At one scale; but a few far longer lines, such as a title over a table, shrink alone."""
    lengths = sorted(extent.length for extent in extents)
    limit = _FAR_LONGER * lengths[int(_MOST_LINES * len(lengths))]
    scale = page_scale([extent for extent in extents if extent.length <= limit], viewport, line_rows)
    width, most_rows = _room(viewport) * viewport.cell[0], math.ceil(_TALLEST * line_rows * zoom)
    return [
        fit(extent, min(scale, width / extent.length) * zoom, most_rows, viewport, right_to_left)
        for extent, right_to_left in zip(extents, directions, strict=True)
    ]


def screenfuls(fits: Sequence[Fit], rows: int) -> list[range]:
    """The lines' indices, a screen at a time. Turning whole screens sends far less than scrolling does."""
    screens, first, used = [], 0, 0
    for index, line in enumerate(fits):
        if used and used + line.rows + TEXT_ROWS > rows:
            screens.append(range(first, index))
            first, used = index, 0
        used += line.rows + TEXT_ROWS
    return [*screens, range(first, len(fits))]


def _room(viewport: Viewport) -> int:
    """Columns for a line's picture."""
    return max(viewport.columns - GUTTER - 1, 1)
