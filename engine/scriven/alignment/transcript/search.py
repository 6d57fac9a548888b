"""The best way to lay a text along a line sequence (Viterbi), where either may hold what the other lacks.

After each word, `ready[n]` is the best score with which the next word can start at node n. Costs are in nats.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from scriven.alignment.lattice import IMPOSSIBLE
from scriven.alignment.transcript.sequence import LineSequence
from scriven.alignment.transcript.spans import LONGEST, Spans
from scriven.alignment.transcript.tokens import HYPHENS, Token
from scriven.imaging.arrays import Floats, Ints

_STRAY_INK = 4.0, 4.0  # to start passing over ink within a line, and for each mean word of it
_EDGE_INK = 1.0  # to start doing so at a line's end or start, where fillers and borders are
_EXTRA_LINES = 4.0, 1.2  # to start passing over whole lines, and for each mean word in them
_DOUBTFUL_USE = 1.0  # for each word put on a doubtful line, which itself is passed over free
_MISSING_WORDS = 7.0, 1.2  # to start leaving words without ink, and for each of them
_MISSING_ROW = 4.0  # to start doing so at the start of a row and a line
_AGREEMENT = 2.0  # earned where a row and a line end together
_DISAGREEMENT = 5.0  # paid where only one of them ends, in a transcript with a row a line
_HYPHEN_AT_BREAK = 3.0
_BROKEN_WORD = 3.0
_BROKEN_UNMARKED = 9.0  # where the editor shows broken words, any other word is hardly ever broken
_SHORTEST_BROKEN = 4  # letters
_APART = 1e6  # more than any two scores differ by

Further: TypeAlias = Callable[[int, Floats], Floats]
"""More evidence for a word's spans, given its index and the score with which it can start at each node."""


@dataclass(frozen=True)
class Path:
    score: float
    spans: list[tuple[int, int] | None]
    """Each word's first and last node; None for a word without ink."""


def best_path(
    sequence: LineSequence,
    tokens: Sequence[Token],
    sizes: Floats,
    by_rows: bool,
    *,
    open_ends: bool = False,
    anywhere: bool = False,
    further: Further | None = None,
) -> Path:
    """`by_rows` expects a row a line. With `open_ends` the text may start before the ink and end after it, and
    with `anywhere` lines are passed over at no cost.
    """
    spans, passes = Spans(sequence, sizes), _Passes(sequence, anywhere)
    nodes, is_break = np.arange(len(sequence.cut)), sequence.is_break
    row_ends, row_runs_on = _row_scores(sequence) if by_rows else (0 * nodes, 0 * nodes)
    on_doubtful = _DOUBTFUL_USE * np.r_[False, sequence.doubtful[sequence.line[:-1]]]
    opening = _MISSING_WORDS[0] - (_MISSING_WORDS[0] - _MISSING_ROW) * is_break * by_rows
    extension = np.full(len(nodes), _MISSING_WORDS[1])
    if open_ends:
        opening[[0, -1]], extension[-1] = 0, 0
        extension[0] /= 20  # the nearer of two equally good places

    padded = np.full(LONGEST + len(nodes), IMPOSSIBLE, np.float32)
    starting = sliding_window_view(padded, len(nodes))[LONGEST - 1 :: -1]
    dropped = np.full(len(nodes), IMPOSSIBLE)
    ready, _ = passes.onwards(np.where(nodes == 0, 0, IMPOSSIBLE))
    trail, base = [], 0.0
    for index, (token, break_cost) in enumerate(zip(tokens, _break_costs(tokens, by_rows), strict=True)):
        padded[LONGEST:] = ready
        through = starting + spans.scores(index, break_cost)
        if further:
            through += further(index, ready)
        length = through.argmax(0)
        placed, end = passes.to_line_end(through[length, nodes] - on_doubtful)
        placed += row_ends if token.ends_row else row_runs_on
        if len(token.word) > 1 and token.word.endswith(HYPHENS):
            placed += _HYPHEN_AT_BREAK * (is_break - 0.5)
        fresh = ready - (opening if open_ends or not index or tokens[index - 1].ends_row else _MISSING_WORDS[0])
        goes_on = dropped >= fresh
        dropped = np.maximum(dropped, fresh) - extension
        left = dropped if token.ends_row or not by_rows or open_ends else dropped - _AGREEMENT
        is_dropped = left > placed
        ready, source = passes.onwards(np.maximum(placed, left))
        trail.append((source.astype(np.int32), is_dropped, goes_on, end.astype(np.int32), length.astype(np.int8)))
        top = float(ready.max())
        ready, dropped, base = ready - top, dropped - top, base + top

    found: list[tuple[int, int] | None] = []
    node, dropping = len(nodes) - 1, False
    for source, is_dropped, goes_on, end, length in reversed(trail):
        node = node if dropping else int(source[node])
        if dropping or is_dropped[node]:
            found.append(None)
            dropping = bool(goes_on[node])
        else:
            last = int(end[node])
            node = last - 1 - int(length[last])
            found.append((node, last))
    return Path(base + float(ready[-1]), found[::-1])


class _Passes:
    """Passing over ink. Each method gives the best score at every node, and the node that it came from."""

    def __init__(self, sequence: LineSequence, anywhere: bool) -> None:
        self._nodes = np.arange(len(sequence.cut))
        self._breaks = np.flatnonzero(sequence.is_break)
        self._line = sequence.line
        stop = np.where(sequence.is_break, 0, np.logaddexp(0, -sequence.odds)) / 2
        self._far = _STRAY_INK[1] * sequence.ink
        self._leaving = np.where(sequence.is_break, _EDGE_INK, _STRAY_INK[0]) + stop
        self._arriving = stop
        self._to_end = self._far[self._breaks[1:]][sequence.line[:-1]] - self._far[:-1] + _EDGE_INK + stop[:-1]
        self._to_end[self._breaks[:-1]] = _APART
        words = np.diff(sequence.ink[self._breaks])
        self._lines = np.r_[0, np.cumsum(_EXTRA_LINES[1] * words * ~sequence.doubtful)]
        self._sure_before = np.r_[0, np.cumsum(~sequence.doubtful & (not anywhere))]

    def to_line_end(self, scores: Floats) -> tuple[Floats, Ints]:
        best, source = _best_so_far(scores[:-1] - self._to_end, self._line[:-1])
        ends = self._breaks[1:]
        better = best[ends - 1] > scores[ends]
        result, origin = scores.astype(float), self._nodes.copy()
        result[ends[better]], origin[ends[better]] = best[ends - 1][better], source[ends - 1][better]
        return result, origin

    def onwards(self, scores: Floats) -> tuple[Floats, Ints]:
        """Over whole lines, and then over ink within a line."""
        at_breaks = scores[self._breaks]
        free, free_source = _best_so_far(at_breaks, self._sure_before)
        paid, paid_source = _best_so_far(at_breaks + self._lines, 0)
        paid = paid - self._lines - _EXTRA_LINES[0]
        scores, origin = scores.astype(float), self._nodes.copy()
        scores[self._breaks] = np.maximum(free, paid)
        origin[self._breaks] = self._breaks[np.where(free >= paid, free_source, paid_source)]
        best, source = _best_so_far(scores + self._far - self._leaving, self._line)
        best = best - self._far - self._arriving
        return np.maximum(scores, best), origin[np.where(best > scores, source, self._nodes)]


def _best_so_far(values: Floats, groups: Ints | int) -> tuple[Floats, Ints]:
    """The running maximum within each run of equal, rising group numbers, and where it was reached."""
    lifted = np.maximum(values, -_APART / 2) + _APART * groups
    best = np.maximum.accumulate(lifted)
    source = np.maximum.accumulate(np.where(lifted == best, np.arange(len(values)), 0))
    return values[source], source


def _row_scores(sequence: LineSequence) -> tuple[Floats, Floats]:
    """At each node, the score for a row that ends there, and for one that goes on."""
    is_break = sequence.is_break
    is_soft = np.r_[False, sequence.runs_on[sequence.line[:-1]]]
    return np.where(is_break, _AGREEMENT, -_DISAGREEMENT), np.where(is_break & ~is_soft, -_DISAGREEMENT, 0)


def _break_costs(tokens: Sequence[Token], by_rows: bool) -> list[float]:
    """What it costs to break each word over two lines."""
    shown = sum(len(token.word) > 1 and token.word.endswith(HYPHENS) for token in tokens)
    usual = _BROKEN_UNMARKED if shown > len(tokens) / 300 else _BROKEN_WORD
    costs = []
    for index, token in enumerate(tokens):
        if any(hyphen in token.word[1:-1] for hyphen in HYPHENS):
            cost = _BROKEN_WORD / 3
        else:
            cost = usual if len(token.letters) >= _SHORTEST_BROKEN else -IMPOSSIBLE
        at_row_end = token.ends_row or tokens[index - 1].ends_row  # editors finish the word on one row or the other
        costs.append(cost + by_rows * (-_DISAGREEMENT / 2 if at_row_end else _DISAGREEMENT))
    return costs
