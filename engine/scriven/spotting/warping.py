"""Dynamic time warping of one query along many sequences laid end to end."""

import numpy as np

from scriven.imaging.arrays import Floats, Ints

BARRIER = 1e4
"""The distance to a frame that parts two sequences. No path pays it."""


def warp(distances: Floats, entering: Floats) -> Floats:
    """The least mean distance, over the query's frames, of a path that ends at each frame boundary.

    `distances` is query frames × ... × frames, and `entering` (frames + 1) the cost of starting at each boundary.
    The slope stays between ½ and 2, and every query frame weighs the same, so that a short sequence has no
    advantage: the asymmetric form with P = 1 of Sakoe and Chiba (1978).
    """
    last = np.broadcast_to(entering * len(distances), (*distances.shape[1:-1], len(entering))).astype(np.float32)
    halfway = np.full_like(distances[0], np.inf)
    for row in distances:
        straight = last[..., :-1] + row
        last = np.empty_like(last)
        last[..., 0] = np.inf
        np.minimum(straight, halfway + row, out=last[..., 1:])
        np.minimum(last[..., 2:], straight[..., :-1] + (row[..., 1:] - row[..., :-1]) / 2, out=last[..., 2:])
        halfway = straight
    return last / len(distances)


def warp_freely(distances: Floats, entering: Floats, barriers: Ints) -> Floats:
    """As `warp`, but a horizontal move, which passes over a frame, costs nothing (Aebischer and Luyet).

    No slope is kept, so each of the query's frames takes the nearest that leaves them in order.
    """
    # Each sequence is set lower than all before it, so that one running minimum carries nothing over a barrier.
    steps = 4 * BARRIER * len(distances) * np.searchsorted(barriers, np.arange(distances.shape[-1]))
    last = np.minimum(entering[:-1], BARRIER) * len(distances) + distances[0] - steps
    for row in distances[1:]:
        last = np.minimum.accumulate(last, axis=-1) + row
    ends = np.full((*last.shape[:-1], len(entering)), np.inf, np.float32)
    ends[..., 1:] = (last + steps) / len(distances)
    return ends
