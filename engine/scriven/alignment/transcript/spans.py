"""How well each short run of a line sequence's ink suits a word, by its gaps and its size."""

import numpy as np

from scriven.alignment.lattice import IMPOSSIBLE
from scriven.alignment.transcript.sequence import LineSequence
from scriven.imaging.arrays import Floats, Ints

LONGEST = 18
"""Pieces of ink in one word."""
_BIN = 0.04  # sizes are compared in steps of this much of their logarithm
_LOG_SIZES = np.arange(-3.2, 2.6, _BIN)
_SLACK = 0.08  # mean words added to both sides of a ratio, so that a full stop's is not wild
_SPREAD = 0.11, 0.13  # a word's log size has the deviation sqrt(a² + b² / size)
_TAILS = 5.0  # Student's degrees of freedom
_LEAST_PART = 0.2  # mean words on either side of a line break within a word


class Spans:
    """Arrays are LONGEST × nodes: entry [k, n] is the run that starts k + 1 nodes before node n, and ends there.

    A size is scored as log p(size | word) − log p(size | any word of the text), so chance scores below 0.
    """

    def __init__(self, sequence: LineSequence, sizes: Floats) -> None:
        """`sizes` are those expected of the text's words, in mean words."""
        last = np.arange(len(sequence.cut))
        self.first = np.maximum(last - np.arange(1, LONGEST + 1)[:, None], 0)
        exists = last - np.arange(1, LONGEST + 1)[:, None] >= 0
        is_break = sequence.is_break
        passing = np.where(is_break, 0, -np.logaddexp(0, sequence.odds))
        stopping = np.where(is_break, 0, -np.logaddexp(0, -sequence.odds))
        passed = np.cumsum(passing)
        gaps = (passed - passing)[last] - passed[self.first] + (stopping[last] + stopping[self.first]) / 2
        self._gaps = np.where(exists, gaps, IMPOSSIBLE).astype(np.float32)

        crossed = sequence.line[np.maximum(last - 1, 0)] - sequence.line[self.first]
        line_start = np.flatnonzero(is_break)[sequence.line[np.maximum(last - 1, 0)]]
        parts = np.minimum(sequence.size(self.first, line_start), sequence.size(line_start, last))
        self.broken = (crossed == 1) & (parts > _LEAST_PART)
        self._gaps[(crossed > 0) & ~self.broken] = IMPOSSIBLE

        self._bins = _bins(sequence.size(self.first, last))
        self._kinds = _bins(sizes)
        variance = _SPREAD[0] ** 2 + _SPREAD[1] ** 2 / np.exp(_LOG_SIZES)[:, None]
        density = (1 + (_LOG_SIZES - _LOG_SIZES[:, None]) ** 2 / (_TAILS * variance)) ** (-(_TAILS + 1) / 2)
        density /= density.sum(1, keepdims=True)
        any_word = 0.9 * density[self._kinds].mean(0) + 0.1 / len(_LOG_SIZES)
        self._ratios = np.log(density / np.maximum(any_word, any_word.max() / 4)).astype(np.float32)
        self._known: dict[tuple[int, float], Floats] = {}

    def scores(self, word: int, break_cost: float) -> Floats:
        key = int(self._kinds[word]), break_cost
        if key not in self._known:
            self._known[key] = self._gaps + self._ratios[key[0]][self._bins] - np.float32(break_cost) * self.broken
        return self._known[key]


def _bins(sizes: Floats) -> Ints:
    return np.asarray(np.rint((np.log(sizes + _SLACK) - _LOG_SIZES[0]) / _BIN).clip(0, len(_LOG_SIZES) - 1), np.intp)
