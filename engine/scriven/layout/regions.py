"""From traced lines to regions in reading order, each with its lines' shapes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from scriven.geometry.polygons import as_area, clamped, from_area
from scriven.geometry.values import Box, Shape
from scriven.imaging.arrays import Floats, Grey
from scriven.layout.baselines import within
from scriven.layout.blocks import find_blocks
from scriven.layout.bodies import Body, simplified
from scriven.layout.outlines import outlines_round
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


@dataclass(frozen=True)
class FoundRegion:
    kind: str
    """PAGE's type: paragraph or marginalia."""
    outline: Shape
    lines: tuple[FoundLine, ...]


def find_regions(
    grey: Grey, level: Writing, steep: Sequence[Writing] = (), right_to_left: bool = False
) -> tuple[FoundRegion, ...]:
    """The regions of the page's own writing, and then as marginalia those of any that runs at a steep angle to it."""
    page = Box(0, 0, grey.shape[1] - 1, grey.shape[0] - 1)
    blocks = [
        (
            "marginalia" if block.is_note or writing is not level else "paragraph",
            [(writing.lines[index].transformed(writing.turn), writing.doubts[index]) for index in block.lines],
        )
        for writing in (level, *steep)
        if writing.lines
        for block in find_blocks(list(writing.lines), right_to_left)
    ]
    traces = [trace for _, members in blocks for trace, _ in members]
    bodies = [Body(clamped(simplified(trace.points, _STRAIGHT * trace.body), page), trace.body) for trace in traces]
    shapes = zip(bodies, outlines_round(grey, bodies, len(bodies)), strict=True)
    margin, regions = usual_body([line for writing in (level, *steep) for line in writing.lines]), []
    for kind, members in blocks:
        lines = tuple(
            FoundLine(within(body.baseline, outline), outline, trace.certainty, doubt)
            for (trace, doubt), (body, outline) in zip(members, shapes, strict=False)
        )
        regions.append(FoundRegion(kind, region_round([line.outline for line in lines], margin, page), lines))
    return tuple(regions)


def region_round(outlines: list[Shape], margin: float, page: Box) -> Shape:
    """A polygon of few vertices that holds the outlines, at most `margin` pixels outside their hull."""
    hull = shapely.LineString(np.vstack(outlines)).convex_hull
    loose = hull.simplify(margin / 2).buffer(margin / 2 + 1, join_style="mitre")
    return from_area(loose.intersection(as_area(page.corners)))
