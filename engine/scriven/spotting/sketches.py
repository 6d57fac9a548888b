"""Sketches: a short vector a word, to choose the few thousand words that are worth matching frame by frame."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from scriven.imaging.arrays import Floats, Ints
from scriven.spotting.method import Method, unit

_SCALE = 300  # codes for a feature of 1; a unit vector's features are far smaller
_MOST_PIECES = 3  # a word in an uncut line may hold two false spaces
_SHORTEST = 3  # frames
_FEWEST_PEERS = 2  # with one, there is no telling which of the two is odd
_MOST_PEERS = 200  # of a common word, a sample


def sketch_codes(method: Method, frames: Floats) -> Ints:
    return np.asarray(np.rint(method.sketch(frames) * _SCALE).clip(-127, 127), np.int8)


def possible_words(breaks: Ints, length: int) -> list[tuple[int, int]]:
    """The spans of a line that run from one break to another nearby. There is at least one."""
    edges = np.unique(np.r_[0, breaks.clip(0, length), length]).tolist()
    pairs = combinations(range(len(edges)), 2)
    spans = [(edges[a], edges[b]) for a, b in pairs if b - a <= _MOST_PIECES and edges[b] - edges[a] >= _SHORTEST]
    return spans or [(0, length)]


def rough_costs(method: Method, queries: Sequence[Floats], pages: Sequence[Ints], lengths: Ints) -> Floats:
    """For each sketch of each page, how unlike it is to the nearest of the queries, which are given as frames."""
    wanted = np.column_stack([method.sketch(frames) for frames in queries]) / _SCALE
    cosines = np.vstack([sketches.astype(np.float32) @ wanted for sketches in pages])
    return np.asarray(_distances(method, cosines, lengths, np.array(list(map(len, queries)))).min(axis=1))


def oddness(method: Method, sketches: Ints, lengths: Ints) -> Floats:
    """For words of one text, each one's mean distance to the nearest quarter of the others.

    Only the nearest count, since one text may be written in several ways. All get 0 if they are too few to tell.
    """
    if len(sketches) <= _FEWEST_PEERS:
        return np.zeros(len(sketches))
    vectors, step = unit(sketches.astype(np.float32)), len(sketches) // _MOST_PEERS + 1
    distances = _distances(method, vectors @ vectors[::step].T, lengths, lengths[::step])
    np.fill_diagonal(distances[::step], np.inf)
    return np.asarray(np.sort(distances)[:, : max(1, distances.shape[1] // 4)].mean(axis=1))


def _distances(method: Method, cosines: Floats, lengths: Ints, other_lengths: Ints) -> Floats:
    return np.asarray(1 - cosines + method.length_weight * np.log(lengths[:, None] / other_lengths) ** 2)
