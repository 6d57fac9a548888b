"""From the network's maps to one polyline for each line of writing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Ints
from scriven.imaging.components import components_of
from scriven.layout.network import Maps

_FAINTEST = 0.22  # probability down to which a line is followed
_LEAST_PEAK = 0.35  # a trace that never gets this likely is noise
_SHORTEST = 1.0  # body heights
_AT_END = 6  # map pixels from a crest's end within which the network marks the end of its line
_DIP, _PARTED = 0.5, 0.4  # a crest may be two lines where the mark of an end, and so much of a dip, add up to this
_SHARED = 0.3  # of the shorter line: two lines that overlap less are not in one column
_LONE_PITCH = 5.0  # body heights between lines, on a page with too few lines to tell
_SMOOTHING = 2.0  # body heights along the line


@dataclass(frozen=True)
class Trace:
    """A line of writing, or a piece of one."""

    points: Floats
    """n × 2 along the baseline, x rising."""
    body: float
    certainty: float
    """The mean probability along it."""
    ends: tuple[float, float] = (0.0, 0.0)
    """The probability that a line starts where it does, and that one ends where it does."""

    @cached_property
    def left(self) -> float:
        return float(self.points[0, 0])

    @cached_property
    def right(self) -> float:
        return float(self.points[-1, 0])

    @property
    def length(self) -> float:
        return self.right - self.left

    def y_at(self, x: float) -> float:
        return float(np.interp(x, self.points[:, 0], self.points[:, 1]))

    def transformed(self, linear: Floats, shift: Floats | float = 0) -> "Trace":
        """The trace turned or scaled by a 2 × 2 matrix, then shifted."""
        return replace(self, points=self.points @ linear.T + shift, body=self.body * float(np.hypot(*linear[:, 1])))


def trace_lines(maps: Maps) -> list[Trace]:
    """The crests of the baseline map, in its pixels."""
    likely = np.asarray(cv2.GaussianBlur(maps.baseline, (5, 1), 0))
    crest = (likely >= cv2.dilate(likely, np.ones((5, 1), np.uint8))) & (likely > _FAINTEST)
    pieces = components_of(cv2.dilate(crest.view(np.uint8), np.ones((2, 1), np.uint8)) > 0)
    strength = likely[pieces.rows, pieces.columns]
    order = np.lexsort((-strength, pieces.columns, pieces.labels))
    strongest = order[np.diff(pieces.columns[order], prepend=-1) | np.diff(pieces.labels[order], prepend=-1) != 0]
    padded, ends = np.pad(likely, ((1, 1), (0, 0))), cv2.dilate(maps.end, np.ones((3, 3), np.uint8))
    traces = []
    for whole in np.split(strongest, np.flatnonzero(np.diff(pieces.labels[strongest])) + 1):
        at = pieces.rows[whole], pieces.columns[whole]
        for piece in np.split(whole, _partings(maps.end[at], strength[whole])):
            if len(piece) < 3 or strength[piece].max() < _LEAST_PEAK:
                continue
            rows, columns = pieces.rows[piece], pieces.columns[piece]
            body = float(np.median(maps.body[rows, columns]))
            if len(piece) >= _SHORTEST * body:
                above, on, below = (padded[rows + offset, columns] for offset in range(3))
                ys = (rows + (below - above) / (above + on + below))[None]
                ys = cv2.GaussianBlur(ys, (0, 1), _SMOOTHING * body / 2, borderType=cv2.BORDER_REFLECT)[0]
                start, end = (float(ends[rows[near], columns[near]].max()) for near in np.s_[:_AT_END, -_AT_END:])
                traces.append(Trace(np.column_stack([columns, ys]), body, float(strength[piece].mean()), (start, end)))
    return traces


def _partings(ends: Floats, strength: Floats) -> Ints:
    """Where along a crest one line may end and the next begin, as at the border of a table's cell."""
    if len(ends) <= 2 * _AT_END:
        return np.zeros(0, int)
    evidence = (ends + _DIP * (1 - strength))[None]
    peaks = (evidence >= cv2.dilate(evidence, np.ones((1, 2 * _AT_END + 1), np.uint8))) & (evidence > _PARTED)
    return np.flatnonzero(peaks[0, _AT_END:-_AT_END]) + _AT_END


def joined_points(chain: Sequence[Trace]) -> Floats:
    """One baseline through pieces that follow each other. Where two overlap, the earlier counts."""
    points = chain[0].points
    for piece in chain[1:]:
        points = np.vstack([points, piece.points[piece.points[:, 0] > points[-1, 0]]])
    return points


def rotation(angle: float) -> Floats:
    """The matrix that turns points clockwise on the page."""
    return np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])


def usual_body(traces: Sequence[Trace]) -> float:
    """The geometric mean of the body heights, weighted by length."""
    return float(np.exp(np.average(np.log([trace.body for trace in traces]), weights=[t.length for t in traces])))


def usual_certainty(traces: Sequence[Trace]) -> float:
    return float(np.average([trace.certainty for trace in traces], weights=[trace.length for trace in traces]))


def usual_slope(traces: Sequence[Trace]) -> float:
    """The angle of the page's lines in radians, clockwise: the median, weighted by length."""
    chords = np.array([trace.points[-1] - trace.points[0] for trace in traces])
    angles = np.arctan2(chords[:, 1], chords[:, 0])
    return float(np.quantile(angles, 0.5, weights=chords[:, 0] ** 2, method="inverted_cdf"))


def line_gaps(traces: Sequence[Trace]) -> Floats:
    """[a, b] is how far trace b lies below trace a on a level page; infinite unless it is in the same column."""
    lefts, rights = np.array([(trace.left, trace.right) for trace in traces]).T
    start, end = np.maximum(lefts[:, None], lefts), np.minimum(rights[:, None], rights)
    ys = np.array([np.interp(xs, *trace.points.T) for trace, xs in zip(traces, (start + end) / 2, strict=True)])
    shorter = np.minimum((rights - lefts)[:, None], rights - lefts)
    return np.where((end - start > _SHARED * shorter) & (ys < ys.T), ys.T - ys, np.inf)


def usual_pitch(traces: Sequence[Trace], gaps: Floats) -> float:
    """The distance from one line to the next in body heights, going by lines of like length."""
    bodies, lengths = np.array([(trace.body, trace.length) for trace in traces]).T
    pitches = np.where(lengths > lengths[:, None] / 2, gaps, np.inf).min(1) / bodies
    known = np.isfinite(pitches)
    if known.sum() < 3:
        return _LONE_PITCH
    return float(np.quantile(pitches[known], 0.5, weights=lengths[known], method="inverted_cdf"))
