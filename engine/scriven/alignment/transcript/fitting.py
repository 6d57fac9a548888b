"""Fitting a text to a page when neither the size of its letters nor the meaning of its rows is known."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from scriven.alignment.transcript.search import Path, best_path
from scriven.alignment.transcript.sequence import LineCuts, LineSequence, sequence_of, word_size
from scriven.alignment.transcript.tokens import Token, backwards
from scriven.alignment.widths import Widths
from scriven.imaging.arrays import Floats

CLEAR = 4.0
"""A significance that chance does not reach."""
MOST_TEXT = 2.5
"""Times what the ink would hold: no more text than this is taken to be one page's."""
_LETTER_WIDTHS = np.geomspace(0.45, 2.8, 11)  # body heights that a character may take up, with its share of spaces
_GOOD = 0.35  # nats a word over chance: a fit this good needs no rival
_ROWS_FAVOUR = 2.5  # nats a line: where there are about as many rows as lines, they probably are the lines
_RIVAL_LEAD = 2.5  # in significance: the best of many sizes beats the likeliest by less than this through luck
_OWN_SIZE = 3.0  # words' worth of belief that a line's writing is the size of the page's


@dataclass(frozen=True)
class Fit:
    sequence: LineSequence
    path: Path
    by_rows: bool
    words: float
    """How many words the page's ink would hold."""
    evidence: float
    """By how many nats the text fits better than it does backwards."""

    @property
    def placed(self) -> int:
        return sum(span is not None for span in self.path.spans)

    @property
    def significance(self) -> float:
        """The evidence in deviations of chance, which is about a nat for each root of the number of words."""
        return float(self.evidence / np.sqrt(max(self.placed, min(self.words, len(self.path.spans)))))


def expected_sizes(tokens: Sequence[Token], widths: Widths) -> Floats:
    """In mean words."""
    expected = widths.expected([token.word for token in tokens])
    return word_size(*(expected / expected.mean(0)).T)


def room_for(lines: Sequence[LineCuts], tokens: Sequence[Token]) -> Floats:
    """How many words like these the lines would hold, from the narrowest writing to the widest."""
    sure = [line for line in lines if not line.doubtful] or lines
    characters = np.mean([len(token.letters) + 1 for token in tokens])
    return np.asarray(np.maximum(sum(line.width / line.body for line in sure) / characters / _LETTER_WIDTHS, 1))


def fit_text(
    lines: Sequence[LineCuts],
    tokens: Sequence[Token],
    widths: Widths,
    *,
    open_ends: bool = False,
    guess: float = 0,
    search_sizes: bool = True,
) -> Fit:
    """Try the likeliest size of writing first (`guess` words on the page, or the whole text), and others if need be."""
    sizes = expected_sizes(tokens, widths)
    room = room_for(lines, tokens)
    guess = float(np.clip(guess or len(tokens), room[-1], room[0]))
    best = _tried(lines, tokens, sizes, guess, open_ends)
    others = room if open_ends else room[room > len(tokens) / MOST_TEXT]
    for words in sorted(others, key=lambda words: abs(np.log(words / guess)))[1 : None if search_sizes else 0]:
        if best.evidence > _GOOD * min(best.words, len(tokens)) and best.significance > CLEAR:
            break
        rival = _tried(lines, tokens, sizes, words, open_ends)
        if rival.significance > best.significance + (_RIVAL_LEAD if best.words == guess else 0):
            best = rival
    for _ in range(2):
        words, stretch = _measured(best, sizes, len(lines))
        sequence = sequence_of(lines, words, stretch)
        best = replace(
            best,
            sequence=sequence,
            words=words,
            path=best_path(sequence, tokens, sizes, best.by_rows, open_ends=open_ends),
        )
    return best


def _tried(lines: Sequence[LineCuts], tokens: Sequence[Token], sizes: Floats, words: float, open_ends: bool) -> Fit:
    sequence = sequence_of(lines, words)
    lengths = np.diff([0, *(place for place, token in enumerate(tokens, 1) if token.ends_row)])
    sure = max(sum(not line.doubtful for line in lines), 1)
    could_be_rows = len(lengths) and np.median(lengths) < 2 * words / sure + 2
    paths = {
        rows: best_path(sequence, tokens, sizes, rows, open_ends=open_ends) for rows in {False, bool(could_be_rows)}
    }
    rows_here = len(lengths) * (words / len(tokens) if open_ends else 1)
    favour = _ROWS_FAVOUR * sure * (abs(rows_here - sure) <= 1 + sure / 4)
    by_rows = max(paths, key=lambda rows: paths[rows].score + rows * favour)
    chance = best_path(sequence, backwards(tokens), sizes[::-1], by_rows, open_ends=open_ends)
    return Fit(sequence, paths[by_rows], by_rows, words, paths[by_rows].score - chance.score)


def _measured(fit: Fit, sizes: Floats, lines: int) -> tuple[float, Floats]:
    """The number of words that the page holds, and each line's size of writing, going by the words placed."""
    placed = [index for index, span in enumerate(fit.path.spans) if span]
    if not placed:
        return fit.words, np.ones(lines)
    first, last = np.array([span for span in fit.path.spans if span]).T
    line = fit.sequence.line[first]
    found = np.bincount(line, fit.sequence.size(first, last), lines) * fit.sequence.stretch
    expected = np.bincount(line, sizes[placed], lines)
    ratio = max(found.sum() / expected.sum(), 0.1)
    return max(fit.words / ratio, 1), (found / ratio + _OWN_SIZE) / (expected + _OWN_SIZE)
