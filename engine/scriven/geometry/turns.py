"""Which way writing runs, and a page turned by quarters so that it stands upright."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from scriven.geometry.values import Box, Point, Shape

_BACKWARDS = math.radians(135)  # from the expected direction: up to here a baseline surely means what it says
_ASIDE = 0.05  # of its thickness: nine in ten real outlines have their middle further above their baseline


@dataclass(frozen=True)
class Turn:
    """From a picture's own frame to the one in which its writing is upright."""

    degrees: int = 0
    """Clockwise: 0, 90, 180 or 270."""
    size: tuple[int, int] = (0, 0)
    """The picture's own width and height."""

    @property
    def upright_size(self) -> tuple[int, int]:
        return self.size[::-1] if self.degrees % 180 else self.size

    @property
    def angle(self) -> float:
        """The direction of the writing in the picture's own frame: radians, clockwise of the x axis."""
        return math.remainder(-math.radians(self.degrees), math.tau)

    @property
    def back(self) -> "Turn":
        return Turn(-self.degrees % 360, self.upright_size)

    def step(self, dx: int, dy: int) -> Point:
        """A movement, as it looks once the picture is turned."""
        return ((dx, dy), (-dy, dx), (-dx, -dy), (dy, -dx))[self.degrees // 90]

    def point(self, point: Point) -> Point:
        (x, y), (far_x, far_y) = self.step(*point), self.step(self.size[0] - 1, self.size[1] - 1)
        return (x - min(far_x, 0), y - min(far_y, 0)) if self.degrees else point

    def shape(self, shape: Shape) -> Shape:
        return tuple(map(self.point, shape)) if self.degrees else shape

    def box(self, box: Box) -> Box:
        return Box.around(self.shape(box.corners))


def turn_for(angle: float) -> int:
    """The degrees of the turn that comes nearest to levelling writing of this direction."""
    return round(-math.degrees(angle) / 90) % 4 * 90


def angle_of(baseline: Shape) -> float:
    """From its first point to its last: radians, clockwise of the x axis."""
    return math.atan2(baseline[-1][1] - baseline[0][1], baseline[-1][0] - baseline[0][0])


def main_turn(baselines: Iterable[Shape]) -> int:
    """The degrees of the turn that levels most of these baselines' length: 0, unless another levels more."""
    lengths = Counter({0: 0})
    for baseline in filter(None, baselines):
        lengths[turn_for(angle_of(baseline))] += round(math.dist(baseline[0], baseline[-1]))
    return lengths.most_common(1)[0][0]


def runs_against(baseline: Shape, angle: float) -> bool:
    """Whether a baseline is drawn the other way from writing of this direction."""
    return len(set(baseline)) > 1 and abs(math.remainder(angle_of(baseline) - angle, math.tau)) > _BACKWARDS


def has_tops_on_left(baseline: Shape, outline: Shape, otherwise: bool | None) -> bool:
    """Whether the letters stand on the baseline's left, seen from its start, as most of their outline then does.

    `otherwise` is the answer where the outline hardly tells. With None, the least sign counts.
    """
    edges = [(a, b, a[0] * b[1] - b[0] * a[1]) for a, b in pairwise((*outline, *outline[:1]))]
    area = sum(cross for _, _, cross in edges) / 2
    if not area or not (length := sum(math.dist(a, b) for a, b in pairwise(baseline))):
        return bool(otherwise)
    x, y = (
        sum((a[axis] + b[axis]) * cross for a, b, cross in edges) / (6 * area)
        - sum((a[axis] + b[axis]) * math.dist(a, b) for a, b in pairwise(baseline)) / (2 * length)
        for axis in (0, 1)
    )
    angle = angle_of(baseline)
    aside = (x * math.sin(angle) - y * math.cos(angle)) * length / abs(area)
    return aside > 0 if otherwise is None or abs(aside) > _ASIDE else otherwise
