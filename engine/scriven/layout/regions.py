"""From traced lines to regions in reading order, each with its lines' shapes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from scriven.geometry.polygons import as_area, clamped, from_area, rounded
from scriven.geometry.values import Box, Cell, Shape
from scriven.imaging.arrays import Floats, Grey
from scriven.kinds import LineKind
from scriven.layout.arranging import Block, Labelled, arrange
from scriven.layout.baselines import within
from scriven.layout.blocks import find_blocks
from scriven.layout.bodies import Body, simplified
from scriven.layout.outlines import outlines_round
from scriven.layout.sheet import Sheet
from scriven.layout.tables.finding import Table
from scriven.layout.tracing import Trace, usual_body

_STRAIGHT = 0.15  # body heights that a baseline may stray to save a vertex


@dataclass(frozen=True)
class Writing:
    """Lines that run one way, in a frame in which they are level."""

    lines: Sequence[Trace]
    doubts: Sequence[bool]
    """Whether each is doubtful."""
    turn: Floats
    """The 2 × 2 rotation from that frame to the page."""


@dataclass(frozen=True)
class FoundLine:
    baseline: Shape
    outline: Shape
    certainty: float
    """From 0 to 1."""
    doubtful: bool = False
    """Possibly a stain, a flourish or writing from another page."""
    kind: LineKind = LineKind.TEXT


@dataclass(frozen=True)
class FoundRegion:
    kind: str
    """Its label, which is PAGE's type where there is one. Empty for a table and its cells."""
    outline: Shape
    lines: tuple[FoundLine, ...]
    """A table's are those of all its cells."""
    cells: tuple[tuple[Cell, "FoundRegion"], ...] = ()
    """Of a table, row by row."""


def find_regions(
    grey: Grey, level: Writing, steep: Sequence[Writing] = (), right_to_left: bool = False
) -> tuple[FoundRegion, ...]:
    """The regions of the page's own writing, and then as marginalia those of any that runs at a steep angle to it."""
    page = Box(0, 0, grey.shape[1] - 1, grey.shape[0] - 1)
    body = usual_body([line for writing in (level, *steep) for line in writing.lines])
    arranged = arrange(level.lines, Sheet.of(grey, level.turn, body), right_to_left) if level.lines else []
    parts = [(level, part) for part in arranged]
    parts += [(writing, block) for writing in steep if writing.lines for block in _notes(writing, right_to_left)]
    lines = _shaped(grey, [(writing, line) for writing, part in parts for line in _lines_of(part)], page)
    regions = []
    for writing, part in parts:
        if isinstance(part, Table):
            regions.append(_table(part, lines, writing.turn, page))
        else:
            held = tuple(next(lines) for _ in part.lines)
            regions.append(
                FoundRegion(part.kind.region_label, region_round([it.outline for it in held], body, page), held)
            )
    return tuple(regions)


def region_round(outlines: list[Shape], margin: float, page: Box) -> Shape:
    """A polygon of few vertices that holds the outlines, at most `margin` pixels outside their hull."""
    hull = shapely.LineString(np.vstack(outlines)).convex_hull
    loose = hull.simplify(margin / 2).buffer(margin / 2 + 1, join_style="mitre")
    return from_area(loose.intersection(as_area(page.corners)))


def _notes(writing: Writing, right_to_left: bool) -> Iterator[Block]:
    lines, sign = list(writing.lines), -1 if right_to_left else 1
    for block in sorted(find_blocks(lines, sign), key=lambda block: lines[block[0]].points[0, 1]):
        yield Block(LineKind.MARGINAL, [Labelled(lines[at], at, LineKind.MARGINAL) for at in block])


def _lines_of(part: Block | Table) -> list[Labelled]:
    if isinstance(part, Block):
        return part.lines
    return [Labelled(entry.trace, entry.source) for cell in part.cells for entry in cell.entries]


def _shaped(grey: Grey, lines: Sequence[tuple[Writing, Labelled]], page: Box) -> Iterator[FoundLine]:
    traces = [line.trace.transformed(writing.turn) for writing, line in lines]
    bodies = [Body(clamped(simplified(trace.points, _STRAIGHT * trace.body), page), trace.body) for trace in traces]
    doubts = [writing.doubts[line.source] for writing, line in lines]
    for (_, line), body, doubt, outline in zip(lines, bodies, doubts, _outlines(grey, bodies, doubts), strict=True):
        yield FoundLine(within(body.baseline, outline), outline, line.trace.certainty, doubt, line.kind)


def _outlines(grey: Grey, bodies: Sequence[Body], doubts: Sequence[bool]) -> list[Shape]:
    """A doubtful line takes no ink from a sure one, since it will probably be dropped."""
    sure, doubtful = ([it for it, doubt in zip(bodies, doubts, strict=True) if doubt == kind] for kind in (False, True))
    of_sure = iter(outlines_round(grey, sure, len(sure)) if sure else ())
    of_doubtful = iter(outlines_round(grey, [*doubtful, *sure], len(doubtful)) if doubtful else ())
    return [next(of_doubtful if doubt else of_sure) for doubt in doubts]


def _table(table: Table, lines: Iterator[FoundLine], turn: Floats, page: Box) -> FoundRegion:
    """A cell bulges where the strokes of its lines reach over its borders."""

    def upright_round(shapes: Sequence[Shape | Floats]) -> Shape:
        points = np.vstack(shapes) @ turn
        (left, top), (right, bottom) = points.min(0) - 1, points.max(0) + 1
        corners = np.array([(left, top), (right, top), (right, bottom), (left, bottom)]) @ turn.T
        return from_area(shapely.Polygon(corners) & as_area(page.corners)) or clamped(rounded(corners), page)

    cells = []
    for cell in table.cells:
        held = tuple(next(lines) for _ in cell.entries)
        parts = [upright_round([cell.corners @ turn.T]), *(upright_round([line.outline]) for line in held)]
        whole = shapely.union_all([as_area(part) for part in parts])
        outline = from_area(whole) if isinstance(whole, shapely.Polygon) else upright_round(parts)
        cells.append((cell.place, FoundRegion("", outline, held)))
    everything = tuple(line for _, cell in cells for line in cell.lines)
    return FoundRegion("", upright_round([cell.outline for _, cell in cells]), everything, tuple(cells))
