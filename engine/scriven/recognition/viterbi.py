"""The best paths through chains of states.

The recursion runs over states rather than frames. With C the running sum of a state's scores, the best path that leaves
it at frame t scores C[t] + max over τ < t of (entering[τ] − C[τ]): one running maximum for all frames at once.
"""

from dataclasses import dataclass

import numpy as np

from scriven.imaging.arrays import Floats, Ints

NEVER = -1e5


@dataclass(frozen=True)
class Chain:
    """States in order. Each lasts for one frame or more, or is passed over at its cost."""

    states: Ints
    omission_costs: Floats


def running_sums(scores: Floats) -> Floats:
    """States × (frames + 1), from scores as frames × states."""
    sums = np.zeros((scores.shape[1], len(scores) + 1), np.float32)
    np.cumsum(scores.T, axis=1, out=sums[:, 1:])
    return sums


def through_chain(entering: Floats, sums: Floats, chain: Chain) -> Floats:
    """The best score on leaving the chain at each frame boundary, given that on entering it at each.

    `entering` is ... × (frames + 1), and `sums` comes from `running_sums`.
    """
    for state, cost in zip(chain.states.tolist(), chain.omission_costs.tolist(), strict=True):
        entering = _through_state(entering, sums[state], cost)
    return entering


def span_scores(sums: Floats, chain: Chain, starts: Ints, ends: Ints) -> Floats:
    """Starts × ends: the chain's best score over exactly those frames. Both are ascending frame boundaries."""
    first, last = int(min(starts[0], ends[0])), int(max(starts[-1], ends[-1]))
    distinct, rows = np.unique(starts, return_inverse=True)
    entering = np.full((len(distinct), last - first + 1), NEVER, np.float32)
    entering[np.arange(len(distinct)), distinct - first] = 0
    return np.asarray(through_chain(entering, sums[:, first : last + 1], chain)[:, ends - first][rows])


def state_bounds(sums: Floats, chain: Chain) -> Ints:
    """On the best path over all the frames, the frame at which each state starts, and then the number of frames."""
    steps = list(zip(sums[chain.states], chain.omission_costs.tolist(), strict=True))
    entering: list[Floats] = [np.where(np.arange(sums.shape[1]), NEVER, 0).astype(np.float32)]
    for own, cost in steps[:-1]:
        entering.append(_through_state(entering[-1], own, cost))
    bounds = [sums.shape[1] - 1]
    for before, (own, cost) in zip(entering[::-1], steps[::-1], strict=True):
        gains = (before - own)[: bounds[-1] + 1]
        gains[-1] -= cost
        bounds.append(int(gains.argmax()))
    return np.array(bounds[::-1])


def _through_state(entering: Floats, sums: Floats, omission_cost: float) -> Floats:
    staying = np.maximum.accumulate(entering - sums, axis=-1)[..., :-1] + sums[..., 1:]
    leaving = entering - omission_cost
    np.maximum(leaving[..., 1:], staying, out=leaving[..., 1:])
    return leaving
