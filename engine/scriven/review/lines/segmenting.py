"""Writing a found layout into a page, and deriving a line's outline from its baseline or the reverse."""

from collections.abc import Sequence
from dataclasses import replace

import shapely

from scriven.document import structure
from scriven.document.decisions import State, state_of
from scriven.document.elements import Line, Region
from scriven.document.page import Page
from scriven.document.tables import cell_of, cells_of
from scriven.geometry.polygons import as_area, covers, from_area, rounded, union
from scriven.geometry.values import Box, Shape
from scriven.imaging.arrays import Grey
from scriven.kinds import LineKind
from scriven.layout.baselines import baseline_from_outline
from scriven.layout.outlines import outlines_from_baselines
from scriven.layout.page import Layout
from scriven.layout.regions import FoundLine, FoundRegion, region_round
from scriven.review.lines.nesting import grow_parents
from scriven.review.lines.regions import holds_lines
from scriven.review.lines.splitting import join_shapes
from scriven.review.placed_text import remove_keeping_text
from scriven.review.unplaced import is_unplaced

_LEAST_PIECE = 0.3  # of a line, or of a region's width: less than both is a line that only pokes into the region


def write_layout(page: Page, layout: Layout, right_to_left: bool = False) -> None:
    """Add the layout to a page that has no lines.

    Regions that the page already has are respected: a line goes into the text region that it crosses, and is cut
    where it crosses several. A line inside a picture or the like is left out. Any other gets a new region.
    """
    given = [region for region in page.regions if len(region.outline) >= 3 and not is_unplaced(region)]
    homes = [region for region in given if holds_lines(region)]
    others = [as_area(region.outline) for region in given if region not in homes and region.kind != "TableRegion"]
    for found in layout.regions:
        homeless = []
        for line in found.lines:
            pieces = _pieces(line, homes)
            for home, baseline in pieces:
                _add(page, home, replace(line, baseline=baseline, outline=_inside(line.outline, home)))
            if not pieces and not any(other.covers(shapely.LineString(line.baseline).centroid) for other in others):
                homeless.append(line)
        if found.cells and len(homeless) == len(found.lines) and not _overlaps(found, given):
            _add_table(page, found, right_to_left)
        elif homeless:
            region = _made(structure.add_region(page, found.outline), right_to_left)
            region.set_label(found.kind or LineKind.TEXT.region_label)
            for line in homeless:
                _add(page, region, line)
            if len(homeless) < len(found.lines) or found.cells:
                _refit(page, region)


def drop_doubtful(page: Page) -> None:
    """Remove the doubtful lines that no text has confirmed."""
    for line in page.lines:
        if line.marks.doubtful:
            line.marks.doubtful = False
            if is_engines(line) and not line.transcription:
                _remove(page, line)


def join_found_lines(page: Page, line: Line, other: Line) -> None:
    """Make one line of two that Scriven found side by side, and that have no text yet."""
    join_shapes(page, line, other)
    _remove(page, other)
    _refit(page, line.region)
    grow_parents(page, line)


def clear_layout(page: Page) -> Region | None:
    """Remove every line, Scriven's tables, and every text region that is not part of something else.

    Returns where their text is kept.
    """
    outer = [
        region
        for region in page.regions
        if region.element.getparent() is page.element and (region.kind == "TextRegion" or _is_found_table(region))
    ]
    return remove_keeping_text(page, [*page.lines, *(region for region in outer if not is_unplaced(region))])


def is_engines(line: Line) -> bool:
    """Whether Scriven drew the line and no reviewer has touched it since."""
    return line.marks.is_own and not line.marks.by and state_of(line) is State.OPEN


def derive_outlines(page: Page, grey: Grey, lines: Sequence[Line]) -> int:
    """Draw these lines' outlines afresh from their baselines, round their words too. Returns how many were drawn."""
    outlines = outlines_from_baselines(grey, [line.spec for line in page.lines], only={line.id for line in lines})
    for line in lines:
        if line.id in outlines:
            outline = _inside(outlines[line.id], line.region)
            strays = [word.outline for word in line.words if not covers(outline, word.outline)]
            line.set_outline(union([outline, *strays]) if strays else outline)
    return len(outlines)


def derive_baselines(grey: Grey, lines: Sequence[Line]) -> int:
    """Draw these lines' baselines afresh from their outlines. Returns how many were drawn."""
    outlined = [line for line in lines if len(line.outline) >= 3]
    for line in outlined:
        line.set_baseline(baseline_from_outline(grey, line.outline, line.angle))
    return len(outlined)


def _pieces(line: FoundLine, regions: Sequence[Region]) -> list[tuple[Region, Shape]]:
    """The stretch of the baseline that each region takes, smallest regions first."""
    whole = shapely.LineString(line.baseline)
    rest: shapely.Geometry = whole
    pieces = []
    for region in sorted(regions, key=lambda region: as_area(region.outline).area):
        area = as_area(region.outline)
        part = shapely.intersection(rest, area)
        if part.length > _LEAST_PIECE * min(whole.length, area.bounds[2] - area.bounds[0]):
            points = sorted(shapely.get_coordinates(part).tolist(), key=lambda at: whole.project(shapely.Point(at)))
            pieces.append((region, rounded(points)))
            rest = shapely.difference(rest, area)
    return pieces


def _inside(outline: Shape, region: Region) -> Shape:
    """The part of an outline that its region holds, unless the region misses most of it."""
    part = as_area(outline).intersection(as_area(region.outline))
    if covers(region.outline, outline) or part.area < _LEAST_PIECE / 3 * as_area(outline).area:
        return outline
    return from_area(part)


def _is_found_table(region: Region) -> bool:
    return region.kind == "TableRegion" and region.marks.is_own and bool(cells_of(region))


def _overlaps(table: FoundRegion, regions: Sequence[Region]) -> bool:
    """Whether the page has text regions there already, which a table would only repeat."""
    area = as_area(table.outline)
    return any(region.lines and area.contains(as_area(region.outline).centroid) for region in regions)


def _add_table(page: Page, found: FoundRegion, right_to_left: bool) -> None:
    table = structure.add_region(page, found.outline, "TableRegion")
    table.marks.is_own = True
    for place, cell in found.cells:
        region = _made(structure.add_cell(page, table, cell.outline, place), right_to_left)
        for line in cell.lines:
            _add(page, region, line)


def _made(region: Region, right_to_left: bool) -> Region:
    region.marks.is_own = True
    if right_to_left:
        region.element.set("readingDirection", "right-to-left")
    return region


def _add(page: Page, region: Region, found: FoundLine) -> None:
    line = structure.add_line(page, region, found.outline, found.baseline)
    line.marks.is_own = True
    line.marks.doubtful = found.doubtful
    if found.kind is not LineKind.TEXT:
        line.set_label(found.kind.value)


def _remove(page: Page, line: Line) -> None:
    """A region that Scriven made goes with its last line, unless it is a cell."""
    region = line.region
    structure.remove(page, line)
    if region.lines:
        _refit(page, region)
    elif _is_fitted(region):
        structure.remove(page, region)


def _is_fitted(region: Region) -> bool:
    """Whether the region is only Scriven's outline round its lines."""
    return region.marks.is_own and not region.marks.by and cell_of(region) is None


def _refit(page: Page, region: Region) -> None:
    """Draw a region that Scriven made round the lines that it now has."""
    if _is_fitted(region):
        outlines = [line.outline for line in region.lines if line.outline]
        margin = min(Box.around(outline).height for outline in outlines) / 3
        region.set_outline(region_round(outlines, margin, page.bounds))
