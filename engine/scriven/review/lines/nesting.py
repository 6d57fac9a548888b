"""Keeping a reviewer's shapes valid: on the page, never crossing themselves, and inside their parents."""

from collections.abc import Iterable

import shapely

from scriven.document import structure, tree
from scriven.document.elements import Line, Region, Word
from scriven.document.mark_fields import Change
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.geometry import polygons
from scriven.geometry.editing import Figure, is_upright_rectangle
from scriven.geometry.polygons import as_area
from scriven.geometry.values import Box, Shape
from scriven.review.words.aligning import inside, is_own

ROUNDING = 1.5
"""Pixels by which a child may stray, as cutting one outline to another rounds its vertices."""
_LEAST_KEPT = 0.5  # of another tool's word: an outline that cuts off more is grown instead


def sound(figure: Figure, bounds: Box, old: Shape = ()) -> Shape:
    """The figure's points, on the page. One that crosses itself is refused, unless it did so as `old` too.

    Such a figure is untangled where it is a polygon: a fault of the file must not bar its mending.
    """
    figure = figure.within(bounds)
    if not (fault := figure.fault):
        return figure.points
    before = Figure(old, figure.closed).within(bounds)
    if not (figure.exists and before.exists and before.fault):
        raise Refused(f"that {'outline' if figure.closed else 'baseline'} {fault}")
    return polygons.repaired(figure.points, bounds) if figure.closed else figure.points


def holding(outline: Shape, children: Iterable[Shape], bounds: Box) -> Shape:
    """The outline, grown where it must be to hold the children. An upright rectangle stays one."""
    area = as_area(outline).buffer(ROUNDING)
    strays = [child for child in children if len(child) >= 3 and not area.covers(as_area(child))]
    if not strays:
        return outline
    if is_upright_rectangle(outline):
        return polygons.clamped(Box.around(sum(strays, outline)).corners, bounds)
    hulls = [as_area(child).convex_hull for child in strays]
    return polygons.repaired(polygons.from_area(shapely.union_all([as_area(outline), *hulls])), bounds)


def parent_region(node: Region | Line) -> Region | None:
    parent = node.element.getparent()
    return Region(parent) if parent is not None and tree.is_region(parent) else None


def grow_parents(page: Page, node: Region | Line) -> None:
    """Grow the regions round a line or a region until they hold it."""
    if (parent := parent_region(node)) is not None:
        parent.set_outline(holding(parent.outline, [node.outline], page.bounds))
        grow_parents(page, parent)


def refit_words(page: Page, line: Line) -> None:
    """After a change of the line's shapes: cut its words to it, and have the engine align its own again."""
    area = as_area(line.outline)

    def share_inside(word: Word) -> float:
        own = as_area(word.outline)
        return float(own.intersection(area).area / own.area) if own.area else 1.0

    theirs = [word.outline for word in line.words if not is_own(word) and share_inside(word) < _LEAST_KEPT]
    lost = [word for word in line.words if is_own(word) and not share_inside(word)]
    if (
        line.transcription
        and any(word.text and not word.marks.no_ink for word in lost)
        and all(map(is_own, line.words))
    ):
        drop_words(page, line)
    else:
        for word in lost:
            if word.text:
                theirs.append(word.outline)
            else:
                structure.remove(page, word)
    if theirs:
        line.set_outline(polygons.repaired(polygons.union([line.outline, *theirs]), page.bounds))
    for word in line.words:
        if not polygons.covers(line.outline, word.outline, ROUNDING):
            word.set_outline(inside(word.outline, line.outline, page.bounds))
    line.marks.outdate(Change.RESHAPED)


def drop_words(page: Page, line: Line) -> None:
    """The line keeps its text, from which the engine makes new words."""
    line.set_text(line.text if line.text.strip() else line.transcription)
    for word in line.words:
        structure.remove(page, word)
    line.marks.outdate(Change.WORDS_DROPPED)
