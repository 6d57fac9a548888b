"""Adding found lines to a page that may have some already."""

from dataclasses import replace

import shapely

from scriven.document import structure
from scriven.document.page import Page
from scriven.geometry.polygons import as_area
from scriven.layout.page import Layout
from scriven.layout.regions import FoundRegion
from scriven.review.lines.corrections import place_among
from scriven.review.lines.nesting import grow_parents, parent_region
from scriven.review.lines.segmenting import write_layout

_KNOWN = 0.4  # of a found baseline's length: with more inside the page's own lines, it is one of them
_BARE_REACH = 0.01  # of the page's longer side, round a baseline that has no outline
_TOLERANCE = 0.2  # of that reach: a found baseline may run just under a tight outline


def add_missing_lines(page: Page, layout: Layout, region: str = "") -> list[str]:
    """Add the layout's lines that the page lacks, or only those in one region. Returns their ids in reading order."""
    old_lines, old_regions, reach = set(page.lines), set(page.regions), _BARE_REACH * max(page.size)
    known = shapely.union_all(
        [
            as_area(line.outline).buffer(_TOLERANCE * reach)
            or shapely.MultiPoint(line.baseline).convex_hull.buffer(reach)
            for line in old_lines
        ]
    )

    def is_missing(course: shapely.LineString) -> bool:
        return bool(course.intersection(known).length <= _KNOWN * course.length) if old_lines else True

    def lacking(found: FoundRegion) -> FoundRegion:
        lines = tuple(line for line in found.lines if is_missing(shapely.LineString(line.baseline)))
        return found if lines == found.lines else replace(found, lines=lines, cells=())

    missing = map(lacking, layout.regions)
    wanted = page.region(region) if region else None
    write_layout(page, replace(layout, regions=tuple(missing)))
    new = [line for line in page.lines if line not in old_lines]
    if wanted is not None:
        for line in [line for line in new if line.region != wanted]:
            structure.remove(page, line)
        for other in [it for it in page.regions if it not in old_regions and parent_region(it) is None]:
            structure.remove(page, other)
        new = [line for line in wanted.lines if line not in old_lines]
    placed = set(old_lines)
    for line in new:
        grow_parents(page, line)
        if old_lines.intersection(siblings := line.region.lines):
            structure.move_line(line, line.region, place_among(line.baseline, [it for it in siblings if it in placed]))
        placed.add(line)
    return [line.id for line in page.lines if line not in old_lines]
