"""Joining the pieces of a line across its spaces, but not across a gutter or a cell's edge. The page must be level."""

from itertools import compress

import numpy as np

from scriven.imaging.arrays import Floats
from scriven.layout.judges import Judge
from scriven.layout.tracing import Trace, joined_points, line_gaps, usual_body, usual_certainty, usual_pitch

_OVERLAP, _WIDEST = 2.0, 16.0  # body heights by which the pieces of a line may overlap, and lie apart
_STEP = 1.6  # body heights by which they may differ in level
_AROUND = 3.5, 10  # distances between lines, above and below a gap, within which a gutter would show
_EDGE = 1.5  # body heights within which line ends are flush
_TIP = 4  # body heights at the end of a piece that give its slope there


def join_pieces(pieces: list[Trace], judge: Judge) -> list[Trace]:
    """Whole lines. The gaps that are most likely to be spaces are closed first."""
    pairs, measures = gaps_between(pieces)
    spaces = judge.probabilities(measures) if pairs else np.zeros(0)
    following: dict[int, int] = {}
    for left, right in (pairs[index] for index in np.argsort(-spaces) if spaces[index] > 0.5):
        if left not in following and right not in following.values():
            following[left] = right
    lines = []
    for first in sorted(set(range(len(pieces))) - set(following.values())):
        chain = [first]
        while chain[-1] in following:
            chain.append(following[chain[-1]])
        lines.append(_joined([pieces[index] for index in chain]))
    return lines


def gaps_between(pieces: list[Trace]) -> tuple[list[tuple[int, int]], Floats]:
    """Each piece with its nearest neighbour on either side, by index; and a row of measures for each such gap."""
    starts, ends = (np.array([piece.points[at] for piece in pieces]) for at in (0, -1))
    bodies = np.array([piece.body for piece in pieces])
    gap, step = np.moveaxis(starts - ends[:, None], 2, 0) / np.maximum(bodies[:, None], bodies)
    possible = (gap > -_OVERLAP) & (gap < _WIDEST) & (np.abs(step) < _STEP)
    possible &= (starts[:, 0] > starts[:, :1]) & (ends[:, 0] > ends[:, :1])
    cost = np.where(possible, gap + 6 * np.abs(step), np.inf)
    pairs = np.argwhere(possible & ((cost == cost.min(0)) | (cost == cost.min(1, keepdims=True)))).tolist()
    body, certainty = usual_body(pieces), usual_certainty(pieces)
    pitch = usual_pitch(pieces, line_gaps(pieces)) * body
    middles, heights = np.array([(piece.points[:, 1].mean(), np.ptp(piece.points[:, 1])) for piece in pieces]).T
    rows = []
    for left, right in pairs:
        around = list(compress(pieces, np.abs(middles - starts[right, 1]) < _AROUND[1] * pitch + heights))
        one, other = pieces[left], pieces[right]
        rows.append([*_own(one, other, body, pitch, certainty), *_surroundings(one, other, around, pitch)])
    return [(left, right) for left, right in pairs], np.array(rows)


def _own(left: Trace, right: Trace, usual: float, pitch: float, certainty: float) -> list[float]:
    """The gap's size, the network's marks on its two sides, and how alike the pieces are."""
    body = max(left.body, right.body)
    gap, step = right.points[0] - left.points[-1]
    tips = min(_TIP * body, left.length), min(_TIP * body, right.length)
    slopes = (
        (left.points[-1, 1] - left.y_at(left.right - tips[0])) / tips[0],
        (right.y_at(right.left + tips[1]) - right.points[0, 1]) / tips[1],
    )
    return [
        *np.arcsinh([gap / body, 3 * gap / pitch, 4 * abs(step) / body, 4 * abs(step - gap * np.mean(slopes)) / body]),
        abs(slopes[0] - slopes[1]),
        abs(np.log(left.body / right.body)),
        np.log(body / usual),
        *sorted([left.ends[1], right.ends[0]]),
        *sorted([left.certainty / certainty, right.certainty / certainty]),
        *np.log([left.length / body, right.length / body, min(left.length, right.length) / body]),
    ]


def _surroundings(left: Trace, right: Trace, pieces: list[Trace], pitch: float) -> list[float]:
    """How many of the lines above and below run across the gap, and how many start or end at it."""
    body = max(left.body, right.body)
    x, y = right.points[0]
    seen = [
        (
            abs(offset) / pitch,
            offset > 0,
            piece.left < left.right - body and piece.right > x + body,
            (abs(piece.left - x) < _EDGE * body) * piece.ends[0],
            (abs(piece.right - left.right) < _EDGE * body) * piece.ends[1],
        )
        for piece in pieces
        if piece.left < x + _EDGE * body and piece.right > left.right - _EDGE * body
        if abs(offset := piece.y_at(x) - y) > 1.5 * body
    ]
    table = np.array(seen, float).reshape(-1, 5)
    near, far = (table[table[:, 0] < reach] for reach in _AROUND)
    across_on_both_sides = min(near[near[:, 1] == side, 2].sum() for side in (0, 1))
    return list(np.log1p([*near[:, 2:].sum(0), *far[:, 2:].sum(0), across_on_both_sides]))


def _joined(chain: list[Trace]) -> Trace:
    """One line of pieces that follow each other."""
    lengths = [piece.length for piece in chain]
    body, certainty = np.average([(piece.body, piece.certainty) for piece in chain], 0, lengths)
    return Trace(joined_points(chain), float(body), float(certainty), (chain[0].ends[0], chain[-1].ends[1]))
