"""A line cut out of its scan and turned level."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import cv2
import numpy as np

from scriven.document.elements import Line
from scriven.geometry.values import Box, LineSpec, Shape
from scriven.imaging.arrays import Floats, Grey
from scriven.imaging.slope import direction_of
from scriven.imaging.strip import LineInk, StripMap, turned
from scriven_tui.drawing.ink import Tint, shades_of, tinted
from scriven_tui.graphics.picture import Picture

_SLOPES = np.radians(np.arange(-8, 8.1, 0.5))
_GRID = 4  # pixels between the points at which one strip is mapped exactly to another
_MARGIN = 0.12  # of the line's thickness, before and after it
_BARE_THICKNESS = 1 / 16  # of its length, for a line that has only a baseline


@dataclass(frozen=True)
class Extent:
    """The rectangle that holds a line, on the page turned by `angle`."""

    angle: float
    start: float
    length: float
    middle: float
    thickness: float


@dataclass(frozen=True)
class Strip:
    """A window of `size` (width, height) pixels on a line, `offset` pixels from its start."""

    extent: Extent
    scale: float
    size: tuple[int, int]
    offset: int = 0

    @property
    def matrix(self) -> Floats:
        """The 2 × 3 map from page pixels to the strip's."""
        extent, scale = self.extent, self.scale
        cos, sin = scale * math.cos(extent.angle), scale * math.sin(extent.angle)
        shift = -scale * extent.start - self.offset, self.size[1] / 2 - scale * extent.middle
        return np.array([[cos, sin, shift[0]], [-sin, cos, shift[1]]])

    def place(self, shape: Shape) -> Floats:
        """Page points as rows of x and y in the strip."""
        matrix = self.matrix
        return np.asarray(np.array(shape, float).reshape(-1, 2) @ matrix[:, :2].T + matrix[:, 2])

    def page_point(self, x: float, y: float) -> Floats:
        return np.asarray(cv2.invertAffineTransform(self.matrix) @ (x, y, 1))


def line_extent(line: Line) -> Extent:
    return extent_of(line.outline, line.forward_baseline, line.angle)


@lru_cache(maxsize=2048)
def extent_of(outline: Shape, baseline: Shape, expected: float = 0.0) -> Extent:
    x, y = np.array(outline or baseline or ((0, 0),), float).T
    angle = direction_of(LineSpec("", outline, baseline, angle=expected))
    if not angle and np.ptp(x) > 4 * np.ptp(y):
        angle = float(min(_SLOPES, key=lambda slope: np.ptp(turned(x, y, slope)[1]) * (1 + abs(slope))))
    along, across = turned(x, y, angle)
    length, middle, thickness = float(np.ptp(along)), float(across.min() + across.max()) / 2, float(np.ptp(across))
    if len(outline) < 3:
        body = max(40.0, length * _BARE_THICKNESS)
        middle, thickness = middle - body / 4, thickness + body
    thickness = max(thickness, 8.0)
    return Extent(angle, float(along.min()) - _MARGIN * thickness, length + 2 * _MARGIN * thickness, middle, thickness)


def cut_out(image: Grey, strip: Strip) -> Grey:
    """The strip's pixels, from a grey or a colour scan."""
    width, height = strip.size
    corners = cv2.transform(
        np.array([Box(0, 0, width, height).corners], float), cv2.invertAffineTransform(strip.matrix)
    )
    low = np.clip(corners[0].min(axis=0) - 2, 0, (image.shape[1] - 1, image.shape[0] - 1)).astype(int)
    high = np.maximum(corners[0].max(axis=0).astype(int) + 3, low + 1)
    part = image[low[1] : high[1], low[0] : high[0]]
    shrink = max(1, min(round(1 / strip.scale), *part.shape[:2]))  # a warp alone would lose the hairlines
    if shrink > 1:
        part = np.asarray(cv2.resize(part, None, fx=1 / shrink, fy=1 / shrink, interpolation=cv2.INTER_AREA))
    matrix = strip.matrix
    matrix[:, 2] += matrix[:, :2] @ (low + (shrink - 1) / 2)
    matrix[:, :2] *= shrink
    return np.asarray(cv2.warpAffine(part, matrix, strip.size, borderMode=cv2.BORDER_REPLICATE), np.uint8)


def strip_picture(
    grey: Grey, strip: Strip, tints: Iterable[tuple[Shape, Tint]], levels: int, ink: LineInk | None = None
) -> Picture:
    """The ink in each polygon takes its tint, later ones over earlier; the rest is faded, as is what `ink` wiped."""
    shades = shades_of(cut_out(grey, strip), levels, strip.size[1] // 2)
    areas = np.zeros_like(shades)
    for shape, tint in tints:
        if len(shape) >= 3:
            cv2.fillPoly(areas, [np.rint(strip.place(shape)).astype(np.int32)], int(tint))
    if ink:
        fade_wiped(areas, ink, strip)
    return tinted(shades, areas, levels)


def fade_wiped(areas: Grey, ink: LineInk, strip: Strip) -> None:
    """`areas` holds a tint for each of the strip's pixels. Ruling and show-through lose theirs."""
    if ink.wiped_bits is not None:
        areas[_seen(np.unpackbits(ink.wiped_bits, axis=1), ink.map, strip) > 0] = Tint.FADED


def _seen(marks: Grey, source: StripMap, strip: Strip) -> Grey:
    """A picture of the engine's strip of a line, as it falls in this one."""
    matrix = cv2.invertAffineTransform(strip.matrix)
    across, down = ((np.arange(-(-side // _GRID)) + 0.5) * _GRID - 0.5 for side in strip.size)
    places = source.to_strip(*(row[0] * across + row[1] * down[:, None] + row[2] for row in matrix))
    columns, rows = (cv2.resize(place.astype(np.float32), None, fx=_GRID, fy=_GRID) for place in places)
    return np.asarray(cv2.remap(marks, columns, rows, cv2.INTER_NEAREST)[: strip.size[1], : strip.size[0]], np.uint8)
