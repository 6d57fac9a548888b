"""The layout of a bare scan: regions in reading order, each with its lines."""

from dataclasses import dataclass
from enum import Enum

import numpy as np
import shapely

from scriven.geometry.polygons import as_area, clamped, from_area
from scriven.geometry.values import Box, Shape
from scriven.imaging.arrays import Floats, Grey
from scriven.layout.baselines import within
from scriven.layout.blocks import find_blocks
from scriven.layout.bodies import Body, simplified
from scriven.layout.detection import ENOUGH_WRITING, Detection, detect_lines
from scriven.layout.joining import join_pieces
from scriven.layout.outlines import outlines_round
from scriven.layout.sifting import is_doubtful, on_paper, without_loops
from scriven.layout.tracing import usual_body, usual_slope

_STRAIGHT = 0.15  # body heights that a baseline may stray to save a vertex
_TEXTURE = 0.25  # where less of what was marked is sure, and that is hardly a line, it is all texture
_COVERED = 0.5  # of the page: writing never marks more
_BLANK = 0.02  # of the page: with less marked than this, and no writing, it is blank


class Trouble(Enum):
    """Why a page has no lines, in words for the user."""

    BLANK = "no lines found: the page looks blank"
    NO_TEXT = "no lines found: this looks like a picture without text"
    SIDEWAYS = "no lines found: the page seems to lie on its side; turn the image upright"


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


@dataclass(frozen=True)
class Layout:
    regions: tuple[FoundRegion, ...]
    trouble: Trouble | None = None

    @property
    def lines(self) -> list[FoundLine]:
        return [line for region in self.regions for line in region.lines]


def find_layout(grey: Grey, right_to_left: bool = False, keep_doubtful: bool = False) -> Layout:
    """The page's regions and lines. `keep_doubtful` also gives the lines that only a transcript could confirm."""
    found = detect_lines(grey)
    if not found.traces or found.sideways > found.upright:
        return Layout((), _trouble(found))
    turn = _rotation(usual_slope(found.traces))
    level = join_pieces(without_loops([trace.transformed(turn.T) for trace in on_paper(found.traces, grey)]))
    doubts = [is_doubtful(line.transformed(turn), grey.shape[1]) for line in level]
    sure = sum(line.length / line.body for line, doubt in zip(level, doubts, strict=True) if not doubt)
    if not sure or sure < min(_TEXTURE * found.upright, ENOUGH_WRITING):
        return Layout((), _trouble(found))
    if not keep_doubtful:
        level = [line for line, doubt in zip(level, doubts, strict=True) if not doubt]
        doubts = [False] * len(level)

    page = Box(0, 0, grey.shape[1] - 1, grey.shape[0] - 1)
    traces = [line.transformed(turn) for line in level]
    bodies = [Body(clamped(simplified(trace.points, _STRAIGHT * trace.body), page), trace.body) for trace in traces]
    lines = [
        FoundLine(within(body.baseline, outline), outline, trace.certainty, doubt)
        for body, outline, trace, doubt in zip(
            bodies, outlines_round(grey, bodies, len(bodies)), traces, doubts, strict=True
        )
    ]
    regions = []
    for block in find_blocks(level, right_to_left):
        members = tuple(lines[index] for index in block.lines)
        outline = region_round([line.outline for line in members], usual_body(traces), page)
        regions.append(FoundRegion("marginalia" if block.is_note else "paragraph", outline, members))
    return Layout(tuple(regions))


def region_round(outlines: list[Shape], margin: float, page: Box) -> Shape:
    """A polygon of few vertices that holds the outlines, at most `margin` pixels outside their hull."""
    hull = shapely.LineString(np.vstack(outlines)).convex_hull
    loose = hull.simplify(margin / 2).buffer(margin / 2 + 1, join_style="mitre")
    return from_area(loose.intersection(as_area(page.corners)))


def _rotation(angle: float) -> Floats:
    return np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])


def _trouble(found: Detection) -> Trouble:
    if found.sideways > max(found.upright, ENOUGH_WRITING) and found.marked < _COVERED:
        return Trouble.SIDEWAYS
    return Trouble.BLANK if found.marked < _BLANK and found.upright < ENOUGH_WRITING else Trouble.NO_TEXT
