"""Plain values in page pixels: x runs right, y runs down."""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

Point: TypeAlias = tuple[int, int]
Shape: TypeAlias = tuple[Point, ...]
"""A polygon (its last point not repeated) or a polyline. Empty where there is none."""


class Box(NamedTuple):
    """An upright rectangle. Its edges belong to it, as a polygon's do."""

    left: int
    top: int
    right: int
    bottom: int

    @classmethod
    def around(cls, shape: Shape) -> "Box":
        xs, ys = zip(*shape, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top

    @property
    def centre(self) -> Point:
        return (self.left + self.right) // 2, (self.top + self.bottom) // 2

    @property
    def corners(self) -> Shape:
        return (self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)

    def grown(self, margin: int) -> "Box":
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)


class Cell(NamedTuple):
    """A place in a table, counted from 0, and how many rows and columns it spans."""

    row: int
    column: int
    rows: int = 1
    columns: int = 1


@dataclass(frozen=True)
class LineSpec:
    """What the analysis knows of a text line. Its outline or its baseline may be empty."""

    id: str
    outline: Shape
    baseline: Shape = ()
    """The letters' tops are on its left, seen from its start, whatever the script."""
    text: str = ""
    right_to_left: bool = False
    angle: float = 0.0
    """How the writing of its region or page runs, for want of a baseline: radians, clockwise of the x axis."""
