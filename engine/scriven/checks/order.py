"""Checks of the order in which lines and regions are read."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from scriven.checks.findings import Finding
from scriven.document import structure
from scriven.document.elements import Line, Region
from scriven.document.page import Page
from scriven.geometry.values import Box, Shape

_ASKEW = math.radians(20)  # a line at a wider angle to the rest has no place above or below them
_FULL = 0.6  # of the usual length: a shorter line may be an insertion or a note, which editors order as they like
_STACKED = 0.7  # of the shorter of two lines: with so much of it over the other, they are in one column
_RISE = 0.01  # of a line's length: one that is less above another is level with it
_LEAST_REGIONS = 3


class _Place(NamedTuple):
    """Where a line lies along and across its region's writing."""

    line: Line
    start: float
    end: float
    level: float

    @property
    def length(self) -> float:
        return self.end - self.start

    def is_stacked_with(self, other: "_Place") -> bool:
        return min(self.end, other.end) - max(self.start, other.start) > _STACKED * min(self.length, other.length)

    def is_above(self, other: "_Place") -> bool:
        return self.is_stacked_with(other) and other.level - self.level > _RISE * self.length


def order_findings(page: Page) -> Iterator[Finding]:
    for region in page.regions:
        full = _full(_places(region.lines))
        if rising := [(first, then) for first, then in pairwise(full) if then.is_above(first)]:
            first, then = rising[0]
            is_reversed = len(rising) == len(full) - 1 > 1
            message = (
                "its lines are read from the bottom up"
                if is_reversed
                else f"{then.line.id} is read after {first.line.id}, but stands above it"
            )
            is_column = all(one.is_stacked_with(other) for one, other in combinations(full, 2))
            fix = partial(_sort_lines, region.id) if is_column else None
            yield Finding("order", region.id, message, "have its lines read from the top down", fix=fix)
    if _rising_regions(page):
        message = "the regions are read from the bottom up"
        yield Finding("order", "", message, "have them read from the top down", fix=_reverse_regions)


def _places(lines: Sequence[Line]) -> list[_Place]:
    """Of the lines that run as most do. Writing that unexpectedly runs sideways has none: its top is not known."""
    courses = {line: np.array(course, float) for line in lines if len(set(course := _course(line))) > 1}
    if len(courses) < 2:
        return []
    chords = {line: complex(*(points[-1] - points[0])) for line, points in courses.items()}
    way = np.angle(sum(chord * abs(chord) for chord in chords.values()))
    if abs(math.sin(way - lines[0].angle)) > math.sin(2 * _ASKEW):
        return []
    frame = np.array([(math.cos(way), -math.sin(way)), (math.sin(way), math.cos(way))])
    places = []
    for line, points in courses.items():
        if abs(math.remainder(np.angle(chords[line]) - way, math.tau)) < _ASKEW:
            xs, ys = (points @ frame)[np.argsort(points @ frame[:, 0])].T
            places.append(_Place(line, xs[0], xs[-1], float(np.interp(np.linspace(xs[0], xs[-1], 9), xs, ys).mean())))
    return places


def _course(line: Line) -> Shape:
    """The baseline, or for want of one the middle of an outline that is plainly level."""
    if len(line.baseline) > 1 or not line.outline:
        return line.forward_baseline
    box, way = Box.around(line.outline), 1 if math.cos(line.angle) > 0 else -1
    return ((box.left, box.centre[1]), (box.right, box.centre[1]))[::way] if box.width > 2 * box.height else ()


def _full(places: Sequence[_Place]) -> list[_Place]:
    text = [place for place in places if place.line.kind.is_running_text]
    usual = float(np.quantile([place.length for place in text], 0.75)) if text else 0
    return [place for place in text if place.length > _FULL * usual]


def _sort_lines(name: str, page: Page) -> None:
    """Lines that have no place among the rest come last."""
    region = page.region(name)
    rows: list[list[_Place]] = []
    for place in sorted(_places(region.lines), key=lambda place: place.level):
        reach = 2 * _RISE * max(other.length for other in (place, *(rows[-1] if rows else ())))
        if not rows or any(place.is_stacked_with(it) or place.level - it.level > reach for it in rows[-1]):
            rows.append([])
        rows[-1].append(place)
    ordered = [
        place.line for row in rows for place in sorted(row, key=lambda it: it.start, reverse=row[0].line.right_to_left)
    ]
    structure.reorder_lines(region, [*ordered, *(line for line in region.lines if line not in ordered)])


def _rising_regions(page: Page) -> list[Region]:
    """The regions of running text, if there are several and each stands above the one before it."""
    places = _full(_places(page.lines))
    firsts = {place.line.region: place for place in reversed(places)}
    regions = [region for region in page.regions if region in firsts]
    is_rising = all(firsts[then].is_above(firsts[first]) for first, then in pairwise(regions))
    return regions if len(regions) >= _LEAST_REGIONS and is_rising else []


def _reverse_regions(page: Page) -> None:
    rising = _rising_regions(page)
    falling = reversed(rising)
    structure.reorder_regions(page, [next(falling) if region in rising else region for region in page.regions])
