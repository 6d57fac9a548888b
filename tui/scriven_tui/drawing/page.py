"""A part of the page, with shapes drawn over it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import NamedTuple

import cv2
import numpy as np

from scriven.geometry.editing import Figure
from scriven.geometry.turns import Turn
from scriven.geometry.values import Point, Shape
from scriven.imaging.arrays import Grey, Ints
from scriven.imaging.strip import LineInk
from scriven_tui.drawing.ink import Tint, tinted
from scriven_tui.drawing.strips import Extent, Strip, cut_out, fade_wiped
from scriven_tui.graphics.picture import RGB, Picture

_FAR = 1 << 20  # pixels: OpenCV draws only what fits in 32 bits with room to spare
_FULL_INK = 85  # the percentile that gets the darkest shade: reducing a page leaves its strokes pale
_PALEST_FULL = 80  # of 255: a view with nothing darker holds only stains, which are to stay pale


class Pen(IntEnum):
    CONTEXT = 0
    """Shapes that another mode edits."""
    PLAIN = 1
    ACCEPTED = 2
    FAULTY = 3
    SELECTED = 4
    WHITE = 5


PENS: tuple[RGB, ...] = ((176, 184, 200), (20, 130, 215), (20, 150, 70), (232, 40, 24), (226, 0, 150), (255, 255, 255))


class Stroke(NamedTuple):
    figure: Figure
    pen: Pen
    width: int = 1


class Knob(NamedTuple):
    """A handle: a square on a vertex, a disc on an edge."""

    at: Point
    pen: Pen
    radius: int
    round: bool = False
    solid: bool = False


@dataclass(frozen=True)
class Window:
    """`size` pixels of the upright page at a scale, starting `corner` such pixels from its top left."""

    scale: float
    corner: tuple[int, int]
    size: tuple[int, int]
    turn: Turn = field(default_factory=Turn)

    @property
    def strip(self) -> Strip:
        (left, top), (width, height), scale = self.corner, self.size, self.scale
        x, y = self.turn.point((0, 0))
        start, middle = left / scale - x, (top + height / 2) / scale - y
        return Strip(Extent(self.turn.angle, start, width / scale, middle, height / scale), scale, self.size)

    def place(self, shape: Shape) -> Ints:
        """Page points as rows of x and y in the window."""
        points = np.array(self.turn.shape(shape), float).reshape(-1, 2) * self.scale - self.corner
        return np.asarray(np.rint(points).clip(-_FAR, _FAR), np.int32)

    def page_point(self, x: float, y: float) -> Point:
        upright = round((x + self.corner[0]) / self.scale), round((y + self.corner[1]) / self.scale)
        return self.turn.back.point(upright)


def backdrop(
    shades: Grey, window: Window, tints: Sequence[tuple[Shape, Tint]], levels: int, inks: Iterable[LineInk] = ()
) -> Picture:
    """The page's `shades`, from 0 to 255, in the window. Polygons tint their ink, but for what `inks` wiped."""
    part = cut_out(shades, window.strip)
    marked = part[::2, ::2][part[::2, ::2] > _PALEST_FULL // 4]
    full = max(float(np.percentile(marked, _FULL_INK)) if marked.size else 255, _PALEST_FULL)
    table = np.rint(np.minimum(np.arange(256) / full, 1) * levels).astype(np.uint8)
    ink = np.asarray(cv2.LUT(part, table), np.uint8)
    areas = np.full_like(ink, Tint.FADED if tints else Tint.PLAIN)
    for shape, tint in tints:
        if len(shape) >= 3:
            cv2.fillPoly(areas, [window.place(shape)], int(tint))
    for line in inks:
        corners = window.place(line.outline)
        (left, top), (right, bottom) = np.clip((corners.min(axis=0), corners.max(axis=0) + 1), 0, window.size).tolist()
        if left < right and top < bottom:
            corner = window.corner[0] + left, window.corner[1] + top
            own = replace(window, corner=corner, size=(right - left, bottom - top))
            fade_wiped(areas[top:bottom, left:right], line, own.strip)
    return tinted(ink, areas, levels)


def drawn_over(
    picture: Picture, window: Window, strokes: Iterable[Stroke], knobs: Sequence[Knob], *, coarse: bool
) -> Picture:
    """Later strokes lie over earlier ones. For character cells they are one quadrant block wide."""
    pixels, first = picture.pixels.copy(), len(picture.palette)
    layer = np.zeros((-(-len(pixels) // 2), pixels.shape[1]), np.uint8) if coarse else pixels
    for figure, pen, width in strokes:
        if figure.points:
            points = window.place(figure.points) // np.array((1, 1 + coarse), np.int32)
            cv2.polylines(layer, [points], figure.closed, first + pen, 1 if coarse else width)
    if coarse:
        layer = layer.repeat(2, axis=0)[: len(pixels)]
        np.copyto(pixels, layer, where=layer > 0)
    for knob, (x, y) in zip(knobs, window.place(tuple(knob.at for knob in knobs)).tolist(), strict=True):
        rim = 2 if knob.radius > 3 else 1
        for radius, pen in ((knob.radius, knob.pen), (knob.radius - rim, knob.pen if knob.solid else Pen.WHITE)):
            if knob.round:
                cv2.circle(pixels, (x, y), radius, first + pen, cv2.FILLED)
            else:
                cv2.rectangle(pixels, (x - radius, y - radius), (x + radius, y + radius), first + pen, cv2.FILLED)
    return Picture(pixels, picture.palette + PENS)
