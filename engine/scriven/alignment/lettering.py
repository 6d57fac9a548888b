"""The recogniser's evidence about a line, in the solver's terms."""

import unicodedata
from collections.abc import Sequence

import numpy as np

from scriven.alignment.ordered_ink import without_ink
from scriven.alignment.problem import Problem
from scriven.imaging.arrays import Floats
from scriven.imaging.strip import LineInk
from scriven.nn.losses import BLANK
from scriven.recognition.reader import Reader
from scriven.recognition.symbols import SPACE, UNKNOWN, in_writing_order, letter_count
from scriven.recognition.viterbi import Chain, running_sums, span_scores

_FLOOR = -7.0  # no frame counts for more against a symbol: one blot must not move a word
_UNKNOWN_SCORE = -1.0  # under the best letter's, for a symbol that the recogniser has not met
_OMISSION_COST = 5.0  # for a letter that is not found, as in an abbreviation
_MARK_OMISSION_COST = 1.5  # transcribers add accents and punctuation freely
_OTHER_INK_SCORE = -3.0  # a frame of writing that is not the transcript's: worse than a right letter, not a wrong one
_WEIGHT = 0.7  # the network is surer than it has reason to be
_WRONG_WORD_COST = 7.0
_SPACE_WEIGHT = 1.0  # for ending a word just where the recogniser reads a space


class FrameScores:
    """What a path gains in each frame of a line, in reading order: 0 for the frame's best class, and less for others.

    The class of the space serves as the gap between words, which takes blanks too. The last class is UNKNOWN.
    """

    def __init__(self, reader: Reader, ink: LineInk, right_to_left: bool, letters: int | None = None) -> None:
        emissions = reader.emissions(ink, letters)
        self.emissions = emissions.mirrored(ink.width) if right_to_left else emissions
        scores = self.emissions.log_probabilities - self.emissions.log_probabilities.max(axis=1, keepdims=True)
        scores[:, SPACE] = scores[:, [BLANK, SPACE]].max(axis=1)
        unknown = scores[:, SPACE + 1 :].max(axis=1, initial=_FLOOR) + _UNKNOWN_SCORE
        self.scores: Floats = np.maximum(np.column_stack([scores, unknown]), _FLOOR)
        self.other_ink: Floats = np.maximum(self.scores[:, SPACE], _OTHER_INK_SCORE)
        """For each frame, the score of its being any other word's."""


def chain_of(reader: Reader, word: str, right_to_left: bool) -> Chain:
    """A word's symbols in reading order, with blanks between them and a gap on either side, all free to omit."""
    symbols = in_writing_order(word, right_to_left)
    states, costs = [SPACE], [0.0]
    for symbol, label in zip(symbols, reader.alphabet.labels(symbols).tolist(), strict=True):
        kind = unicodedata.category(symbol)[0]
        if label != UNKNOWN or kind != "M":
            states += [label, BLANK]
            costs += [_MARK_OMISSION_COST if kind in "MP" else _OMISSION_COST, 0.0]
    return Chain(np.array([*states, SPACE]), np.array([*costs, 0.0], np.float32))


class Lettering:
    """How well the ink between any two cuts spells each word, or is something else."""

    def __init__(self, problem: Problem, reader: Reader, windows: Sequence[tuple[slice, slice]]) -> None:
        """`windows` has the cuts at which each word may start and end."""
        ordered, letters = problem.ordered, letter_count(" ".join(problem.words))
        line = FrameScores(reader, without_ink(ordered.ink, ~ordered.kept), ordered.right_to_left, letters)
        frames = line.emissions.frames_at(problem.cuts.columns)
        frames[[0, -1]] = 0, len(line.scores)
        self._other = np.r_[0, np.cumsum(line.other_ink)][frames].astype(np.float32)
        self._windows, sums = windows, running_sums(line.scores)
        self._spelt = [
            span_scores(sums, chain_of(reader, word, ordered.right_to_left), frames[starts], frames[ends])
            for word, (starts, ends) in zip(problem.words, windows, strict=True)
        ]
        spaces = np.exp(line.emissions.log_probabilities[:, SPACE])
        middles = line.emissions.start + (np.arange(len(spaces)) + 0.5) * line.emissions.stride
        near = np.exp(-0.5 * ((problem.cuts.columns[:, None] - middles) / line.emissions.stride) ** 2)
        self._spaces = (_SPACE_WEIGHT * np.minimum(near @ spaces, 1)).astype(np.float32)

    def word(self, index: int) -> Floats:
        """Starts × ends. A word that is misspelt or misread still takes its place, at a cost."""
        spelt, (starts, ends) = self._spelt[index], self._windows[index]
        other = self._other[ends] - self._other[starts, None]
        return np.asarray(_WEIGHT * np.maximum(spelt, other - _WRONG_WORD_COST) + self._spaces[ends])

    def skips(self) -> Floats:
        return np.asarray(_WEIGHT * np.minimum(self._other - self._other[:, None], 0))

    def fit(self, index: int, start: int, end: int) -> tuple[float, float]:
        """The score of the ink between two cuts as this word, and as any other. The best possible is 0."""
        starts, ends = self._windows[index]
        spelt = self._spelt[index][start - starts.start, end - ends.start]
        return float(spelt), float(self._other[end] - self._other[start])
