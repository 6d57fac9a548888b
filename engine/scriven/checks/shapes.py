"""Checks of outlines and baselines."""

from collections.abc import Iterator
from functools import partial

import shapely

from scriven.checks.findings import Finding, Fix
from scriven.document import tree
from scriven.document.elements import Line, Region, Word
from scriven.document.node import Node
from scriven.document.page import Page
from scriven.document.points import format_points
from scriven.formats.building import box_round_content
from scriven.geometry import polygons
from scriven.geometry.values import Box, Shape
from scriven.workspace.storage.scan import Scan

_LEAST_INSIDE = 0.5  # hand-drawn shapes often poke out of their parents; one that is mostly outside is misplaced
_MOST_RESHAPED = 0.1  # of its area: a repair that changes more is a guess
_BASELINE_REACH = 0.5  # of the line's thickness: a baseline may run just under a tight outline


def shape_findings(page: Page, scan: Scan | None) -> Iterator[Finding]:
    for region in page.regions:
        yield from _outline_findings(page, region, None, scan)
    for line in page.lines:
        yield from _outline_findings(page, line, line.region, scan)
        yield from _baseline_findings(line, scan)
        for word in line.words:
            yield from _outline_findings(page, word, line, scan)


def _outline_findings(
    page: Page, node: Region | Line | Word, parent: Node | None, scan: Scan | None
) -> Iterator[Finding]:
    line = node.line.id if isinstance(node, Word) else node.id if isinstance(node, Line) else ""
    found, outline = partial(Finding, element=node.id, line=line), node.outline
    noun = type(node).__name__.lower()
    if len(set(outline)) < 3 and not (isinstance(node, Region) and node.kind == "SeparatorRegion" and outline[1:]):
        fix = _outline_fix(node, scan)
        yield found("shape", message=f"the {noun} has no outline with an area", remedy="draw one", fix=fix)
        return
    yield from _notation_findings(node, "Coords", outline, line)
    area = polygons.as_area(outline)
    if _share_inside(area, page.bounds.corners) < _LEAST_INSIDE:
        yield found("stray", message=f"the {noun} lies off the page", remedy="move or delete it, or correct the size")
    elif parent is not None and _share_inside(area, parent.outline) < _LEAST_INSIDE and _has_ink(node):
        message = f"most of the {noun} lies outside {parent.id}"
        yield found("stray", message=message, remedy=f"move it, or enlarge {parent.id}")
    if area.area and not polygons.is_simple(outline):
        change = polygons.as_area(polygons.repaired(outline, page.bounds)).symmetric_difference(area).area
        fix = partial(_untangle, node.id) if change <= _MOST_RESHAPED * area.area else None
        yield found("tangle", message="the outline crosses or touches itself", remedy="redraw it", fix=fix)


def _baseline_findings(line: Line, scan: Scan | None) -> Iterator[Finding]:
    found, baseline, outline = partial(Finding, element=line.id, line=line.id), line.baseline, line.outline
    if len(set(baseline)) < 2:
        fix = partial(_derive_baseline, line.id, scan) if scan and len(set(outline)) > 2 else None
        if len(baseline) < 2 and tree.child(line.element, "Baseline") is not None:
            fix = fix or partial(_drop_baseline, line.id)
            yield found("shape", message="the Baseline has no points", remedy="draw it, or remove it", fix=fix)
        else:
            yield found("baseline", message="no baseline, so Kraken skips the line", remedy="draw one", fix=fix)
        return
    yield from _notation_findings(line, "Baseline", baseline, line.id)
    if (area := polygons.as_area(outline)).area:
        box = Box.around(outline)
        if area.distance(shapely.LineString(baseline)) > _BASELINE_REACH * area.area / max(box.width, box.height):
            yield found("stray", message="the baseline misses the line's outline", remedy="move one of the two")


def _notation_findings(node: Node, name: str, shape: Shape, line: str) -> Iterator[Finding]:
    element = tree.child(node.element, name)
    if element is not None and element.get("points") != format_points(shape):
        message = f"the points of its {name} are not written as whole, non-negative x,y pairs"
        yield Finding("shape", node.id, message, "round them to pixels", line, partial(_rewrite, node.id, name))


def _outline_fix(node: Region | Line | Word, scan: Scan | None) -> Fix | None:
    if isinstance(node, Line) and scan and len(set(node.baseline)) > 1:
        return partial(_derive_outline, node.id, scan)
    has_content = any(len(Node(inner).outline) > 2 for inner in node.element.iterdescendants("{*}*"))
    return partial(_enclose, node.id) if has_content else None


def _share_inside(area: shapely.Geometry, parent: Shape) -> float:
    whole, limit = float(shapely.area(area)), polygons.as_area(parent)
    return limit.intersection(area).area / whole if whole and limit.area else 1.0


def _rewrite(name: str, kind: str, page: Page) -> None:
    node = page.node(name)
    element = tree.ensure_child(node.element, kind)
    element.set("points", format_points(node.outline if kind == "Coords" else Line(node.element).baseline))
    for point in element.findall("{*}Point"):
        tree.remove(point)


def _untangle(name: str, page: Page) -> None:
    node = page.node(name)
    node.set_outline(polygons.repaired(node.outline, page.bounds))


def _enclose(name: str, page: Page) -> None:
    node = page.node(name)
    node.set_outline(box_round_content(node.element))


def _drop_baseline(name: str, page: Page) -> None:
    tree.remove(tree.ensure_child(page.line(name).element, "Baseline"))


def _derive_outline(name: str, scan: Scan, page: Page) -> None:
    from scriven.review.lines.segmenting import derive_outlines

    derive_outlines(page, scan.grey(), [page.line(name)])


def _derive_baseline(name: str, scan: Scan, page: Page) -> None:
    from scriven.review.lines.segmenting import derive_baselines

    derive_baselines(scan.grey(), [page.line(name)])


def _has_ink(node: Region | Line | Word) -> bool:
    return not (isinstance(node, Word) and node.marks.no_ink)
