"""Which lines of two segmentations of one page lie on the same ink."""

from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from scriven.geometry.polygons import as_area
from scriven.geometry.values import LineSpec

_LEAST_SHARED = 0.5  # of the thinner line, along the stretch that both cover
_BAND = 0.35  # of the distance between baselines: half the height of a line that has no outline
_LONE_SPACING = 60.0  # pixels, for a page with one line
_FAR = 1e7  # pixels


class Overlap(NamedTuple):
    """How another line lies on this one."""

    other: int
    start: float
    end: float
    """The stretch that both cover: in x, or in y if this line is upright."""
    agreement: float
    """Intersection over union, along that stretch."""


def areas_of(lines: Sequence[LineSpec]) -> list[BaseGeometry]:
    """A line with no outline gets a band that stands on its baseline. One with neither is empty."""
    bases = {at: shapely.LineString(line.baseline) for at, line in enumerate(lines) if len(set(line.baseline)) > 1}
    areas = [as_area(line.outline) for line in lines]
    if bare := [at for at in bases if not areas[at].area]:
        gaps = ([base.centroid.distance(it) for it in bases.values() if it is not base] for base in bases.values())
        half = _BAND * max(median(min(gap, default=_LONE_SPACING) for gap in gaps), 1.0)
        for at in bare:
            raised = shapely.LineString([(x, y - half / 2) for x, y in lines[at].baseline])
            areas[at] = raised.buffer(half, cap_style="flat")
    return areas


def is_upright(line: LineSpec) -> bool:
    """Whether it runs up or down the page. Only a baseline can tell that from a short word."""
    return len(line.baseline) > 1 and abs(line.baseline[-1][1] - line.baseline[0][1]) > abs(
        line.baseline[-1][0] - line.baseline[0][0]
    )


def stretch_of(area: BaseGeometry, upright: bool) -> tuple[float, float]:
    left, top, right, bottom = area.bounds
    return (top, bottom) if upright else (left, right)


def _overlaps(area: BaseGeometry, upright: bool, others: Sequence[BaseGeometry]) -> list[Overlap]:
    """The other lines that share a stretch with this one, the best first. Of those on one stretch, only the best."""
    found = []
    for number, other in enumerate(others):
        if not (shared := shapely.intersection(area, other).area if shapely.intersects(area, other) else 0):
            continue
        starts, ends = zip(stretch_of(area, upright), stretch_of(other, upright), strict=True)
        start, end = max(starts), min(ends)
        window = shapely.box(-_FAR, start, _FAR, end) if upright else shapely.box(start, -_FAR, end, _FAR)
        sizes = [shapely.intersection(window, each).area for each in (area, other)]
        if shared > _LEAST_SHARED * min(sizes):
            found.append(Overlap(number, start, end, shared / (sum(sizes) - shared)))
    kept: list[Overlap] = []
    for overlap in sorted(found, key=lambda it: -it.agreement * (it.end - it.start)):
        if all(
            min(overlap.end, it.end) - max(overlap.start, it.start) < (overlap.end - overlap.start) / 2 for it in kept
        ):
            kept.append(overlap)
    return kept


def same_ink(first: Sequence[LineSpec], second: Sequence[LineSpec]) -> list[list[Overlap]]:
    """For each of the first lines, those of the second that it overlaps and that overlap it in turn."""
    areas, others = areas_of(first), areas_of(second)
    back = [
        {overlap.other for overlap in _overlaps(area, is_upright(line), areas)}
        for line, area in zip(second, others, strict=True)
    ]
    return [
        [overlap for overlap in _overlaps(area, is_upright(line), others) if at in back[overlap.other]]
        for at, (line, area) in enumerate(zip(first, areas, strict=True))
    ]
