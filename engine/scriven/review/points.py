"""What proposing, correcting and accepting mean for a line's points."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import shapely

from scriven.document.elements import Line
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.geometry.polygons import as_area
from scriven.geometry.values import Point
from scriven.imaging.strip import LineInk
from scriven.points.classifier import Classifier
from scriven.points.labelling import label_points
from scriven.points.record import LinePoints, in_order
from scriven.points.values import ContourPoint, PointClass
from scriven.text import digest

_parsed = lru_cache(maxsize=256)(LinePoints.from_row)


def stored_points(page: Page, line_id: str) -> LinePoints | None:
    """What the points file has for the line, which may date from an earlier outline."""
    row = page.rows.get(line_id)
    return _parsed(row) if row else None


def store(page: Page, points: LinePoints) -> None:
    page.rows[points.line] = points.to_row()


def is_accepted(page: Page, line: Line) -> bool:
    """A change of the line's outline or baseline reopens it."""
    stored = stored_points(page, line.id)
    return stored is not None and stored.accepted and stored.basis == _basis(line)


def is_current(page: Page, line: Line, classifier: Classifier) -> bool:
    """Whether the stored points are of the line as it is now, and accepted or proposed by this round or a later."""
    stored = stored_points(page, line.id)
    return stored is not None and stored.basis == _basis(line) and (stored.accepted or stored.round >= classifier.round)


def current_points(page: Page, line: Line, ink: LineInk, classifier: Classifier) -> LinePoints:
    """The stored points if they are current, else a new proposal."""
    stored = stored_points(page, line.id)
    return stored if stored and is_current(page, line, classifier) else propose(page, line, ink, classifier)


def propose(page: Page, line: Line, ink: LineInk, classifier: Classifier, *, afresh: bool = False) -> LinePoints:
    """Label the line again. An accepted line, a flag and a reviewer's labels stay, unless `afresh`."""
    stored, basis = stored_points(page, line.id), _basis(line)
    if afresh:
        return LinePoints(line.id, label_points(ink, classifier), basis, classifier.round)
    if stored and is_accepted(page, line):
        return stored
    decided = [point for point in stored.points if point.decided] if stored else []
    if not stored or stored.basis != basis:
        places = {point.place for point in decided}
        decided += [point for point in _inherited(page, line) if point.place not in places]
    points = label_points(ink, classifier, decided)
    by, flag = (stored.by, stored.flag) if stored else ("", None)
    return LinePoints(line.id, points, basis, classifier.round, by=by, flag=flag)


def relabelled(points: LinePoints, point: ContourPoint, kind: PointClass) -> LinePoints:
    """A class of the other contour moves the point there."""
    upper = point.upper if kind.fits(point.upper) else not point.upper
    return _changed(points, point, replace(point, kind=kind, upper=upper, decided=True))


def with_point(points: LinePoints, place: Point, upper: bool, kind: PointClass) -> LinePoints:
    """The points and one more. A deleted point at that place comes back."""
    old = next((point for point in points.points if (point.place, point.upper) == (place, upper)), None)
    if old and old.kind:
        raise Refused("there is a point here already")
    return _changed(points, old, replace(old, kind=kind) if old else ContourPoint(place, upper, kind, decided=True))


def without_point(points: LinePoints, point: ContourPoint) -> LinePoints:
    return _changed(points, point, replace(point, kind=None, decided=True) if point.proposed else None)


def accepted(points: LinePoints) -> LinePoints:
    decided = tuple(replace(point, decided=True) for point in points.points)
    return replace(points, points=decided, accepted=True, flag=None)


def flagged(points: LinePoints, note: str) -> LinePoints:
    return replace(points, accepted=False, flag=note)


def decide(page: Page, points: LinePoints, reviewer: str) -> None:
    """Store a reviewer's version. The mark tells batch commands that the page holds decisions."""
    store(page, replace(points, by=reviewer))
    if not page.marks.by:
        page.marks.by = reviewer


@dataclass(frozen=True)
class Round:
    """How a classifier fared on the lines that were accepted under it."""

    lines: int = 0
    points: int = 0
    corrections: int = 0

    @property
    def error(self) -> float:
        return 100 * self.corrections / max(self.points, 1)


def rounds_of(pages: Iterable[Mapping[str, str]]) -> dict[int, Round]:
    """By round, given the rows of each page's points file."""
    rounds: dict[int, Round] = {}
    for line in (_parsed(row) for rows in pages for row in rows.values()):
        if line.accepted:
            before, corrections = rounds.get(line.round, Round()), sum(point.is_correction for point in line.points)
            rounds[line.round] = Round(
                before.lines + 1, before.points + len(line.points), before.corrections + corrections
            )
    return dict(sorted(rounds.items()))


def rounds_table(rounds: Mapping[int, Round]) -> list[str]:
    """A heading and a row of text for each round."""
    rows = (f"{number:5}{it.lines:7}{it.points:8}{it.corrections:13}{it.error:7.1f}%" for number, it in rounds.items())
    return ["round  lines  points  corrections   error", *rows]


def _changed(points: LinePoints, old: ContourPoint | None, new: ContourPoint | None) -> LinePoints:
    rest = [point for point in points.points if point != old]
    return replace(points, points=in_order([*rest, new] if new else rest), accepted=False)


def _basis(line: Line) -> str:
    return digest([line.outline, line.baseline], 6)


def _inherited(page: Page, line: Line) -> list[ContourPoint]:
    """Decided points that a split, a merge or a new outline has moved out of their own line and into this one."""
    outlines, area = {other.id: other.outline for other in page.lines}, as_area(line.outline)
    found: dict[Point, ContourPoint] = {}
    for other in map(_parsed, page.rows.values()):
        within = [point for point in other.points if point.decided and shapely.intersects_xy(area, *point.place)]
        if within and other.line != line.id:
            home = as_area(outlines.get(other.line, ()))
            found |= {point.place: point for point in within if not shapely.intersects_xy(home, *point.place)}
    return list(found.values())
