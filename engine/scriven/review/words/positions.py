"""Places along a line's ink, measured in its reading direction."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from scriven.alignment import cuts
from scriven.alignment.ordered_ink import inside, order_ink
from scriven.alignment.values import Cut
from scriven.geometry.values import Point, Shape
from scriven.imaging.arrays import Floats
from scriven.imaging.lines import LineInk

_SAME_CUT = 0.3  # body heights: two cuts nearer than this are one to the eye
_STROKE = 0.12  # body heights


@dataclass(frozen=True)
class Positions:
    """A position is a number of the page's pixels, and grows as the line is read."""

    ink: LineInk
    right_to_left: bool

    @property
    def same_cut(self) -> float:
        """The distance within which two cuts count as one."""
        return _SAME_CUT * self.ink.map.body_height

    @property
    def stroke_width(self) -> float:
        return _STROKE * self.ink.map.body_height

    def of(self, point: Point) -> float:
        return cuts.position(self.ink, point, right_to_left=self.right_to_left)

    def of_ink_in(self, outline: Shape) -> Floats:
        """For each pixel of the line's ink that lies in the outline, the position that decides its word; in order."""
        return np.sort(self._of_pixels[inside(self.ink, [outline])])

    def point_at(self, position: float) -> Point:
        return cuts.point_at(self.ink, position, right_to_left=self.right_to_left)

    def candidate_cuts(self) -> list[Cut]:
        return cuts.candidate_cuts(self.ink, right_to_left=self.right_to_left)

    def are_same(self, one: Point, other: Point) -> bool:
        return abs(self.of(one) - self.of(other)) <= self.same_cut

    def follows(self, later: Point, earlier: Point) -> bool:
        """Whether the first is a distinct cut further along the line."""
        return self.of(later) - self.of(earlier) > self.same_cut

    @cached_property
    def _of_pixels(self) -> Floats:
        return np.asarray(order_ink(self.ink, self.right_to_left).anchors * float(self.ink.map.step))
