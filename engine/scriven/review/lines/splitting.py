"""Splitting a line in two and joining two in one. Text, words and order follow."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import regex
import shapely

from scriven.alignment import cuts
from scriven.alignment.values import Cut
from scriven.document import structure
from scriven.document.decisions import State, count_correction, flag, state_of
from scriven.document.elements import Line, Word
from scriven.document.page import Page
from scriven.document.passages import Passage, move_words
from scriven.errors import Refused
from scriven.geometry import polygons
from scriven.geometry.editing import Figure, cut_polyline, hull
from scriven.geometry.polygons import as_area
from scriven.geometry.values import Box, Point, Shape
from scriven.imaging.lines import LineInk
from scriven.imaging.slope import direction_of
from scriven.review.lines.nesting import drop_words, grow_parents, refit_words
from scriven.review.words.labels import labels_of, settle_labels

_EVEN_CUTS = 8  # parts into which a line with no gaps in its ink may be cut
_LEVEL_WITH = 0.75  # of a line's thickness: the start of a line that continues it is no further above or below
_OVERLAP = 1.5  # of its thickness: nor further back
_FAR = 1e7  # pixels


@dataclass(frozen=True)
class Axis:
    """A line's reading direction, as a unit vector on the page."""

    x: float
    y: float

    @classmethod
    def of(cls, line: Line) -> "Axis":
        angle, sign = direction_of(line.spec), -1 if line.right_to_left else 1
        return cls(sign * math.cos(angle), sign * math.sin(angle))

    def along(self, point: Point) -> float:
        return self.x * point[0] + self.y * point[1]

    def across(self, point: Point) -> float:
        return self.x * point[1] - self.y * point[0]

    def point(self, along: float, across: float) -> Point:
        return round(self.x * along - self.y * across), round(self.y * along + self.x * across)

    def stretch(self, shape: Shape) -> tuple[float, float]:
        positions = [self.along(point) for point in shape]
        return min(positions), max(positions)

    def part(self, outline: Shape, start: float, end: float) -> shapely.Geometry:
        """The outline's area between two positions."""
        corners = np.array([(start, -_FAR), (end, -_FAR), (end, _FAR), (start, _FAR)])
        return as_area(outline) & shapely.Polygon(corners @ [[self.x, self.y], [-self.y, self.x]])

    def forwards(self, baseline: Shape) -> bool:
        return self.along(baseline[0]) <= self.along(baseline[-1])


def gaps_between_words(line: Line) -> list[Cut]:
    """Where a line can be split, in reading order. A wider gap has a higher reward."""
    axis = Axis.of(line)
    outlines = [word.outline for word in line.words if word.outline]
    gaps = []
    for before, after in pairwise(outlines):
        end, start = axis.stretch(before)[1], axis.stretch(after)[0]
        middle = np.mean([axis.across(Box.around(outline).centre) for outline in (before, after)])
        gaps.append(Cut(axis.point((end + start) / 2, float(middle)), start - end))
    return gaps


def gaps_in_ink(line: Line, ink: LineInk) -> list[Cut]:
    """The same for a line without words. Where its ink has no gaps either, evenly spaced places."""
    direction = line.right_to_left
    rewards = {cut.at: cut.reward for cut in cuts.candidate_cuts(ink, right_to_left=direction)}
    if found := cuts.find_words(ink, right_to_left=direction):
        return [Cut(at, rewards.get(at, 0.0)) for at in found]
    ends = [end(line.baseline or line.outline, key=Axis.of(line).along) for end in (min, max)]
    places = polygons.rounded(np.linspace(ends[0], ends[1], _EVEN_CUTS + 1)[1:-1])
    return [Cut(at, -abs(2 * index + 1 - len(places))) for index, at in enumerate(places)]


def passages_at(line: Line, at: Point) -> tuple[Passage, Passage]:
    """The line's text on each side of a cut: by its words, or else by the share of its length."""
    passage = Passage.of(line)
    if any(word.text for word in line.words) and line.agrees_with_words:
        offset = 0
        for word in line.words[: _words_before(line, at)]:
            offset = max(passage.text.find(word.text, offset), offset) + len(word.text)
        return passage.split_at(offset)
    axis = Axis.of(line)
    start, end = axis.stretch(line.outline or line.baseline)
    wanted = len(passage.text) * (axis.along(at) - start) / max(end - start, 1)
    spaces = [found.start() for found in regex.finditer(r"^|\s|$", passage.text)]
    return passage.split_at(min(spaces, key=lambda offset: abs(offset - wanted)))


def split_line(page: Page, name: str, at: Point, reviewer: str) -> Line:
    """The line ends at the cut. Returns the new line, which is read next and takes the rest."""
    line = page.line(name)
    moving, passages, has_text = line.words[_words_before(line, at) :], passages_at(line, at), bool(line.transcription)
    with line.region.following_lines():
        rest = split_shapes(page, line, at)
        move_words(moving, rest)
        for part, passage in zip((line, rest), passages, strict=True):
            passage.write(part)
    rest.marks.outline_drawn = line.marks.outline_drawn
    rest.marks.joins = line.marks.joins
    rest.marks.not_words = line.marks.not_words
    rest.marks.broken = line.marks.broken
    line.marks.broken = False
    for part in (line, rest):
        _settle(page, part, reviewer, has_text)
    return rest


def split_shapes(page: Page, line: Line, at: Point) -> Line:
    """End the line's outline and baseline at the cut. Returns a new line, without text, that has the rest of them."""
    axis, words, count = Axis.of(line), line.words, _words_before(line, at)
    sides = (-_FAR, axis.along(at), words[:count]), (axis.along(at), _FAR, words[count:])
    outlines = [_round(axis.part(line.outline, start, end), held, page.bounds) for start, end, held in sides]
    baselines: tuple[Shape, ...] = (), ()
    if Figure(line.baseline, closed=False).exists:
        baselines = cut_polyline(line.baseline, at)[:: 1 if axis.forwards(line.baseline) else -1]
    if not all(outlines) or any(len(baseline) == 1 for baseline in baselines):
        raise Refused("that cut leaves nothing on one side" if any(outlines) else "this line has no outline to split")
    rest = structure.add_line(page, line.region, outlines[1], baselines[1], line.region.lines.index(line) + 1)
    line.set_outline(outlines[0])
    line.set_baseline(baselines[0])
    rest.set_label(line.label)
    rest.marks.is_own = line.marks.is_own
    return rest


def continuation(page: Page, line: Line) -> Line:
    """The line that carries on where this one ends, level with it."""
    if not Figure(line.outline, closed=True).exists:
        raise Refused("this line has no outline to join")
    axis = Axis.of(line)
    start, end = axis.stretch(line.outline)
    thickness = as_area(line.outline).area / max(end - start, 1)

    def level(of: Line, side: int) -> float:
        """Of the line's end, or with side −1 its start."""
        if line.baseline and of.baseline:
            return axis.across(max(of.baseline, key=lambda point: side * axis.along(point)))
        tip = max(side * position for position in axis.stretch(of.outline))
        part = axis.part(of.outline, *sorted((side * tip, side * (tip - 3 * thickness))))
        return axis.across(polygons.rounded(shapely.get_coordinates(shapely.centroid(part)).tolist() or of.outline)[0])

    following = []
    for other in page.lines:
        if other != line and Figure(other.outline, closed=True).exists:
            first, last = axis.stretch(other.outline)
            if first > max(start, end - _OVERLAP * thickness) and last > end:
                rise = abs(level(other, -1) - level(line, 1))
                if rise < _LEVEL_WITH * thickness:
                    following.append((first - end + 4 * rise, other))
    if not following:
        raise Refused("no line carries on where this one ends")
    return min(following, key=lambda pair: pair[0])[1]


def join_lines(page: Page, name: str, reviewer: str) -> str:
    """The line takes in its continuation, whose id is returned."""
    line = page.line(name)
    other = continuation(page, line)
    has_text = bool(line.transcription or other.transcription)
    if has_text and (labels_of(line) or labels_of(other)):
        raise Refused("one of the two lines has text and the other only labelled words: type its text first")
    passage = Passage.of(line).then(Passage.of(other))
    join_shapes(page, line, other)
    line.marks.not_words += other.marks.not_words
    line.marks.joins += other.marks.joins
    line.marks.broken = other.marks.broken
    if state_of(other) is State.FLAGGED:
        flag(line, reviewer, "; ".join(filter(None, (each.marks.note for each in (line, other)))))
    gone, points = other.id, page.rows.get(other.id)
    with line.region.following_lines(), other.region.following_lines():
        passage.write(line)
        move_words(other.words, line)
        structure.remove(page, other)
    if points:  # Points mode hands the labels in it on to the line that now holds them
        page.rows[gone] = points
    _settle(page, line, reviewer, has_text)
    return gone


def join_shapes(page: Page, line: Line, other: Line) -> None:
    """Draw the line's outline and baseline on across the gap, and over those of another that stands beside it."""
    axis = Axis.of(line)
    first, second = sorted((line, other), key=lambda each: axis.stretch(each.outline)[1])
    (begin, end), (start, _) = axis.stretch(first.outline), axis.stretch(second.outline)
    reach = as_area(first.outline).area / max(end - begin, 1)
    tips = axis.part(first.outline, end - reach, _FAR), axis.part(second.outline, -_FAR, start + reach)
    bridge = hull(polygons.rounded(shapely.get_coordinates(tips).tolist()))
    line.set_outline(polygons.repaired(polygons.union([first.outline, bridge, second.outline]), page.bounds))
    line.set_baseline(_joined(first.baseline, second.baseline, axis))


def _joined(first: Shape, second: Shape, axis: Axis) -> Shape:
    """Drawn the way that the first is. Empty unless both exist, as half a baseline would mislead."""
    if not (first and second):
        return ()
    head, tail = (part if axis.forwards(part) else part[::-1] for part in (first, second))
    whole = head + tuple(point for point in tail if axis.along(point) > axis.along(head[-1]))
    return whole if axis.forwards(first) else whole[::-1]


def _words_before(line: Line, at: Point) -> int:
    axis = Axis.of(line)
    middles = [sum(axis.stretch(word.outline)) / 2 if word.outline else math.inf for word in line.words]
    return max((index + 1 for index, middle in enumerate(middles) if middle < axis.along(at)), default=0)


def _round(area: shapely.Geometry, words: list[Word], bounds: Box) -> Shape:
    """One outline round part of a line's and the words that go with it, which may lean over the cut."""
    whole = shapely.union_all([area, *(as_area(word.outline) for word in words)])
    return polygons.repaired(polygons.from_area(whole), bounds)


def _settle(page: Page, line: Line, reviewer: str, has_text: bool) -> None:
    if not has_text:
        settle_labels(line)
    elif not line.agrees_with_words:
        drop_words(page, line)
    refit_words(page, line)
    grow_parents(page, line)
    count_correction(line, reviewer)
