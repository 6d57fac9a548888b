"""What each correction of a line's baseline, outline or place means."""

import statistics
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import shapely

from scriven.document import structure
from scriven.document.decisions import count_correction
from scriven.document.elements import Line, Region
from scriven.document.orientation import expected_angle
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.geometry import polygons
from scriven.geometry.editing import Figure
from scriven.geometry.polygons import as_area
from scriven.geometry.turns import Turn, turn_for
from scriven.geometry.values import Box, LineSpec, Point, Shape
from scriven.imaging.arrays import Grey, turned_picture
from scriven.layout.baselines import baseline_from_outline, snap_baseline
from scriven.layout.outlines import outlines_from_baselines
from scriven.layout.rows import chord, free_rows, row_of
from scriven.review.acceptance import sign
from scriven.review.lines.nesting import ROUNDING, grow_parents, parent_region, refit_words, sound
from scriven.review.lines.regions import holds_lines
from scriven.review.placed_text import remove_keeping_text
from scriven.review.unplaced import is_unplaced
from scriven.review.words.aligning import inside

_USUAL_PITCH = 1 / 25  # of the page's height, until a region has two lines to measure
_STEEPEST = 0.3  # a line that climbs faster says nothing of its neighbours' slope
_NEAR = 0.3  # of a line's thickness: a baseline may run this far outside a tight outline
_SNAP_REACH = 4  # body heights round a found row: its ascenders and descenders, and little of its neighbours
_OWN_ROW = 1.2  # body heights: a row of writing this near to a baseline is the line's own
_ASTRAY = 0.5  # of a baseline's length: with more outside, the outline is round other ink


@dataclass(frozen=True)
class LineCorrector:
    """Corrections to the lines of one page, which go by their ids. Words are cut to fit, and left to be realigned."""

    page: Page
    grey: Grey
    reviewer: str

    def add_across(self, region_name: str, after: str = "") -> Line:
        """A line across the region: on the next writing that has none, or else one pitch below the line `after`."""
        region = self.page.region(region_name)
        if not holds_lines(region) or not Figure(region.outline, closed=True).exists:
            raise Refused(f"{region.id} is no text region with an outline")
        turn, grey = self._upright(region)
        lines, area = [line for line in region.lines if _course(line)], turn.shape(region.outline)
        slopes = [slope for line in lines if abs(slope := _slope(turn.shape(line.baseline))) < _STEEPEST]
        slope = statistics.median(slopes or [0.0])
        rows = {line.id: row_of(turn.point(_middle(line)), slope) for line in lines}
        start = rows.get(after, min(row_of(point, slope) for point in area))
        pitch = statistics.median(
            [below - above for above, below in pairwise(sorted(rows.values()))] or [_USUAL_PITCH * len(grey)]
        )
        if found := free_rows(grey, area, [turn.shape(line.outline) for line in self.page.lines]):
            body = min(found, key=lambda body: row_of(_halfway(body.baseline), slope) <= start)
            return self._add(region, turn.back.shape(snap_baseline(grey, body.baseline, _SNAP_REACH * body.height)))
        lowest = max(rows.values(), default=start)
        for row in (start + pitch, lowest + pitch, *([] if rows else [row_of(Box.around(area).centre, 0)])):
            is_free = all(abs(row - other) > pitch / 2 for other in rows.values())
            if is_free and (baseline := chord(area, slope, row)):
                return self._add(region, turn.back.shape(baseline))
        raise Refused(f"{region.id} has no room for another line")

    def add_baseline(self, baseline: Shape) -> Line:
        """A line in the region where the baseline lies, or in a new one."""
        baseline = sound(Figure(baseline, closed=False), self.page.bounds)
        return self._add(self._home(baseline) or self._new_region(), baseline)

    def add_outline(self, outline: Shape) -> Line:
        outline = sound(Figure(outline, closed=True), self.page.bounds)
        baseline = baseline_from_outline(self.grey, outline, Turn(self.page.turn).angle)
        return self._add(self._home(baseline) or self._new_region(), baseline, outline)

    def set_baselines(self, baselines: Mapping[str, Shape]) -> None:
        """An outline of Scriven's is drawn again. Any other is kept, and grown where the baseline leaves it."""
        moved = []
        for name, baseline in baselines.items():
            line = self.page.line(name)
            if baseline != line.baseline:
                line.set_baseline(sound(Figure(baseline, closed=False), self.page.bounds, line.baseline))
                self._rehome(line)
                moved.append(line)
        outside = {line: _share_outside(line.baseline, line.outline) for line in moved}
        for line, outline in self._derived([line for line in moved if outside[line] or _is_derived(line)]).items():
            if outside[line] > _ASTRAY or _is_derived(line):
                line.set_outline(outline)
            else:
                line.set_outline(polygons.repaired(polygons.union([line.outline, outline]), self.page.bounds))
        for line in moved:
            self._changed(line)

    def set_outline(self, name: str, outline: Shape) -> None:
        line = self.page.line(name)
        line.set_outline(sound(Figure(outline, closed=True), self.page.bounds, line.outline))
        line.marks.outline_drawn = True
        self._changed(line)

    def shift(self, name: str, dx: int, dy: int) -> None:
        """Move the outline, the baseline and the words together."""
        line, bounds = self.page.line(name), self.page.bounds
        for node in (line, *line.words):
            node.set_outline(polygons.repaired(polygons.moved(node.outline, dx, dy), bounds))
        line.set_baseline(polygons.clamped(polygons.moved(line.baseline, dx, dy), bounds))
        self._rehome(line)
        self._changed(line)

    def snap(self, names: Sequence[str]) -> None:
        """Put these lines' baselines on the foot of the nearest writing. One that is missing comes from the outline."""
        self.set_baselines({name: self._snapped(self.page.line(name)) for name in names})

    def redraw_outlines(self, names: Sequence[str]) -> None:
        """Round the ink on their baselines."""
        lines = [self.page.line(name) for name in names]
        self.snap([line.id for line in lines if not Figure(line.baseline, closed=False).exists])
        for line, outline in self._derived(lines).items():
            if outline != line.outline:
                line.set_outline(outline)
                line.marks.outline_drawn = False
                self._changed(line)

    def delete(self, name: str) -> Region | None:
        """Its text stays, in the region that is returned."""
        sign(self.page, self.reviewer)
        return remove_keeping_text(self.page, [self.page.line(name)])

    def reorder(self, name: str, step: int) -> None:
        """Have it read one place later or earlier in its region."""
        line = self.page.line(name)
        lines = line.region.lines
        if not 0 <= (index := lines.index(line) + step) < len(lines):
            raise Refused(f"this line is its region's {'last' if step > 0 else 'first'} already")
        structure.move_line(line, line.region, index)
        sign(line, self.reviewer)

    def _add(self, region: Region, baseline: Shape, outline: Shape = ()) -> Line:
        baseline = polygons.clamped(baseline, self.page.bounds)
        line = structure.add_line(self.page, region, outline, baseline, place_among(baseline, region.lines))
        line.marks.is_own = True
        line.marks.outline_drawn = bool(outline)
        line.set_outline(outline or self._derived([line])[line])
        if not region.outline:
            region.set_outline(Box.around(line.outline).corners)
        self._changed(line)
        return line

    def _new_region(self) -> Region:
        region = structure.add_region(self.page, ())
        region.marks.is_own = True
        region.marks.by = self.reviewer
        return region

    def _home(self, course: Shape) -> Region | None:
        """The smallest text region that holds the middle of a baseline."""
        middle = _halfway(course)
        homes = [it for it in self.page.regions if holds_lines(it) and polygons.contains(it.outline, middle)]
        return min(
            (home for home in homes if not is_unplaced(home)),
            key=lambda region: as_area(region.outline).area,
            default=None,
        )

    def _rehome(self, line: Line) -> None:
        """A line that was moved out of its region and into another belongs to that."""
        if not polygons.contains(line.region.outline, _middle(line)) and (home := self._home(_course(line))):
            structure.move_line(line, home, place_among(_course(line), home.lines))

    def _snapped(self, line: Line) -> Shape:
        if Figure(line.baseline, closed=False).exists:
            snapped = snap_baseline(self.grey, line.forward_baseline)
            return snapped if line.forward_baseline == line.baseline else snapped[::-1]
        if Figure(line.outline, closed=True).exists:
            return baseline_from_outline(self.grey, line.outline, line.angle)
        raise Refused(f"{line.id} has neither a baseline nor an outline: draw one")

    def _derived(self, lines: Sequence[Line]) -> dict[Line, Shape]:
        """The outlines that the baselines give, each cut to its region if the baseline keeps inside that."""
        specs = [line.spec for line in self.page.lines] + (self._unlined(lines[0]) if len(lines) == 1 else [])
        found = outlines_from_baselines(self.grey, specs, only={line.id for line in lines})
        outlines = {}
        for line in lines:
            outline, region = found.get(line.id, ()), parent_region(line)
            if region and as_area(region.outline).buffer(ROUNDING).covers(shapely.LineString(line.baseline)):
                outline = inside(outline, region.outline, self.page.bounds)
            outlines[line] = sound(Figure(outline, closed=True), self.page.bounds)
        return outlines

    def _unlined(self, line: Line) -> list[LineSpec]:
        """Stand-ins for the rows of the line's region that have no line yet. Else it would claim their ink."""
        if len(area := line.region.outline) < 3:
            return []
        turn, grey = self._upright(line.region)
        own = shapely.LineString(turn.shape(line.baseline))
        others = [turn.shape(other.outline) for other in self.page.lines if other != line]
        return [
            LineSpec("", (), turn.back.shape(body.baseline))
            for body in free_rows(grey, turn.shape(area), others)
            if own.distance(shapely.LineString(body.baseline)) > _OWN_ROW * body.height
        ]

    def _upright(self, region: Region) -> tuple[Turn, Grey]:
        """The turn that levels a region's writing, and the scan after it."""
        turn = Turn(turn_for(expected_angle(region.element)), (self.grey.shape[1], self.grey.shape[0]))
        return turn, turned_picture(self.grey, turn.degrees)

    def _changed(self, line: Line) -> None:
        refit_words(self.page, line)
        grow_parents(self.page, line)
        count_correction(line, self.reviewer)


def _is_derived(line: Line) -> bool:
    """Whether Scriven drew the outline, and no reviewer has since."""
    return line.marks.is_own and not line.marks.outline_drawn


def _course(line: Line) -> Shape:
    """The baseline, or for want of one a level stretch through the outline."""
    if len(set(line.baseline)) >= 2 or not line.outline:
        return line.baseline if len(line.baseline) >= 2 else ()
    box = Box.around(line.outline)
    return (box.left, box.centre[1]), (box.right, box.centre[1])


def _middle(line: Line) -> Point:
    return _halfway(_course(line))


def _halfway(course: Shape) -> Point:
    if len(set(course)) < 2:
        return course[0] if course else (0, 0)
    return polygons.rounded(shapely.LineString(course).interpolate(0.5, normalized=True).coords)[0]


def _slope(baseline: Shape) -> float:
    if len(baseline) < 2 or baseline[0][0] == baseline[-1][0]:
        return float("inf")
    return (baseline[-1][1] - baseline[0][1]) / (baseline[-1][0] - baseline[0][0])


def place_among(course: Shape, lines: Sequence[Line]) -> int:
    """The index for a line among a region's: after the nearest that lies above it."""
    turn = Turn(turn_for(lines[0].angle) if lines else 0)
    slope = slope if abs(slope := _slope(turn.shape(course))) < _STEEPEST else 0.0
    row, *rows = (row_of(turn.point(middle), slope) for middle in (_halfway(course), *map(_middle, lines)))
    above = [(other, at + 1) for at, other in enumerate(rows) if other <= row]
    return max(above, default=(0, 0))[1]


def _share_outside(baseline: Shape, outline: Shape) -> float:
    area, course = as_area(outline), shapely.LineString(baseline)
    if not area.area:
        return 1.0
    thickness = area.area / max(Box.around(outline).width, Box.around(outline).height)
    return float(course.difference(area.buffer(_NEAR * thickness)).length / course.length)
