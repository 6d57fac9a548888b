"""A line's ink, straightened, upright and at one size, and the way back to the page."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from scriven.geometry.values import Shape
from scriven.imaging.arrays import Floats, Grey, Ints, Mask
from scriven.imaging.components import Components

BODY = 16
"""The body height of every strip, in its own pixels."""
STROKE_DARKNESS = 200
"""That of a strip's darker strokes, whatever the contrast of its scan."""


def turned(x: ArrayLike, y: ArrayLike, angle: float) -> tuple[Floats, Floats]:
    """Coordinates along and across an axis that lies `angle` radians clockwise of the x axis."""
    x, y = np.asarray(x), np.asarray(y)
    if not angle:
        return x, y
    cos, sin = math.cos(angle), math.sin(angle)
    return x * cos + y * sin, y * cos - x * sin


@dataclass(frozen=True, eq=False)
class StripMap:
    """Page to strip: turn by the line's angle, subtract its ridge, shear away the slant, and scale."""

    angle: float
    ridge: tuple[Floats, Floats]
    """The middle of the body zone, along and across the turned page."""
    slant: float
    """The tangent of the lean, positive to the right."""
    body_height: float
    """In page pixels."""
    start: float
    """Where column 0 crosses the ridge, along the turned page."""
    middle: int
    """The ridge's row."""

    @property
    def step(self) -> float:
        """Page pixels to a strip pixel."""
        return self.body_height / BODY

    def to_strip(self, x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
        """Columns and rows."""
        along, across = turned(x, y, self.angle)
        below = across - np.interp(along, *self.ridge)
        return (along + self.slant * below - self.start) / self.step, below / self.step + self.middle

    def to_page(self, columns: ArrayLike, rows: ArrayLike) -> tuple[Floats, Floats]:
        """Page x and y."""
        below = (np.asarray(rows, float) - self.middle) * self.step
        along = np.asarray(columns, float) * self.step + self.start - self.slant * below
        return turned(along, below + np.interp(along, *self.ridge), -self.angle)


@dataclass(frozen=True, eq=False)
class LineInk:
    """One line's strip. It runs left to right whatever the script, and its body zone is BODY rows high."""

    id: str
    outline: Shape
    """The line's polygon on the page."""
    map: StripMap
    darkness: Grey
    """Rows × columns: 0 on paper and on other lines' ink, about STROKE_DARKNESS on the line's darker strokes."""
    own: Components
    """The line's own ink."""
    foreign_bits: Grey
    """Other lines' ink, packed eight columns to a byte."""
    page_pitch: float | None = None
    """The inked columns to a letter that are usual on the page, if enough of its lines have text."""
    dark_pixels: int = 0
    """In a sample of the outline. Set against the line's letters, they tell whether it has faded."""
    wiped_bits: Grey | None = None
    """Ruling, show-through and what a stricter threshold leaves out, packed likewise. None on a page without any."""

    @property
    def width(self) -> int:
        return int(self.darkness.shape[1])

    @property
    def has_ink(self) -> bool:
        return self.own.count > 0

    @property
    def inked_columns(self) -> Ints:
        """Those that have ink in the body zone, ascending."""
        return np.flatnonzero(np.bincount(self.own.columns[self.own.near_row(self.map.middle, BODY // 2)]))

    @property
    def mask(self) -> Mask:
        return self.own.mask(self.darkness.shape)

    @property
    def foreign(self) -> Mask:
        return np.unpackbits(self.foreign_bits, axis=1, count=self.width).view(bool)
