"""Pictures of single words, with their neighbours' ink faded round them. A worker draws them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from scriven.errors import Refused
from scriven.geometry.values import Shape
from scriven.imaging.strip import turned
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan
from scriven_tui.drawing.ink import Tint
from scriven_tui.drawing.strips import Extent, Strip, extent_of, line_extent, strip_picture
from scriven_tui.graphics.picture import Picture

_FILL = 0.94  # of the tile, at most
_SMALLEST = 0.7  # of its line's thickness: a lower word is not enlarged further


class Subject(NamedTuple):
    line: str
    outline: Shape
    share: tuple[float, float] = (0, 1)
    """The part of the outline's length to show, from the left."""


class Format(NamedTuple):
    width: int = 0
    height: int = 0
    levels: int = 0
    most_stretch: float = 1
    """Character cells resolve half as much down as across, so there a long word is drawn taller than it is."""


def draw_tiles(source: PageSource, subjects: Sequence[Subject], tile: Format) -> list[Picture]:
    page = read_page(source)
    grey = Scan(source, page).grey()
    pictures = []
    for subject in subjects:
        try:
            course = line_extent(page.line(subject.line))
        except Refused:  # it has gone since the search
            course = extent_of(subject.outline, ())
        extent = _extent(subject, course)
        scale = _FILL * min(tile.width / extent.length, tile.height / extent.thickness)
        height = round(max(scale * extent.thickness / _FILL, tile.height / tile.most_stretch))
        strip = Strip(extent, scale, (tile.width, height), round((scale * extent.length - tile.width) / 2))
        picture = strip_picture(grey, strip, [(subject.outline, Tint.PLAIN)], tile.levels)
        pictures.append(Picture(picture.pixels[np.arange(tile.height) * height // tile.height], picture.palette))
    return pictures


def _extent(subject: Subject, line: Extent) -> Extent:
    if len(subject.outline) < 3:
        return line
    x, y = np.array(subject.outline, float).T
    along, across = turned(x, y, line.angle)
    (first, last), length = subject.share, max(float(np.ptp(along)), 1.0)
    return replace(
        line,
        start=float(along.min()) + first * length,
        length=(last - first) * length,
        middle=float(across.min() + across.max()) / 2,
        thickness=max(float(np.ptp(across)), _SMALLEST * line.thickness),
    )
