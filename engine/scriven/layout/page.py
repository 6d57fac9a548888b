"""The layout of a bare scan: regions in reading order, each with its lines."""

from dataclasses import dataclass
from enum import Enum

import numpy as np

from scriven.imaging.arrays import Floats, Grey
from scriven.layout.detection import ENOUGH_WRITING, Detection, detect_lines
from scriven.layout.joining import join_pieces
from scriven.layout.regions import FoundLine, FoundRegion, Writing, find_regions
from scriven.layout.sifting import is_doubtful, on_paper, without_loops
from scriven.layout.tracing import usual_slope

_TEXTURE = 0.25  # where less of what was marked is sure, and that is hardly a line, it is all texture
_COVERED = 0.5  # of the page: writing never marks more
_BLANK = 0.02  # of the page: with less marked than this, and no writing, it is blank


class Trouble(Enum):
    """Why a page has no lines, in words for the user."""

    BLANK = "no lines found: the page looks blank"
    NO_TEXT = "no lines found: this looks like a picture without text"
    SIDEWAYS = "no lines found: the page seems to lie on its side; turn the image upright"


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
    return Layout(find_regions(grey, Writing(level, doubts, turn), right_to_left=right_to_left))


def _rotation(angle: float) -> Floats:
    return np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])


def _trouble(found: Detection) -> Trouble:
    if found.sideways > max(found.upright, ENOUGH_WRITING) and found.marked < _COVERED:
        return Trouble.SIDEWAYS
    return Trouble.BLANK if found.marked < _BLANK and found.upright < ENOUGH_WRITING else Trouble.NO_TEXT
