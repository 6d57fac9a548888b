"""How likely each word of a reading is to be right."""

import math
from collections.abc import Sequence
from difflib import SequenceMatcher

import numpy as np

from scriven.imaging.arrays import Floats, Ints, Mask
from scriven.nn.losses import BLANK, ctc, sigmoid
from scriven.recognition.symbols import SPACE
from scriven.recognition.viterbi import Chain, running_sums, state_bounds

UNADAPTED = -0.7, -1.6, 0.2, 0.0
"""The weights of `word_features` for the shipped recogniser, as fitted on the books that it did not learn from."""
ADAPTED = 0.7, -1.1, 0.0, -0.5
"""And for one that has learnt a hand, before that hand's held-out lines have their say."""
_CAUTION = 0.3  # in log odds: held-out lines share their pages with learnt ones, so other pages read worse
_AMPLE_LINES, _CAUTION_GROWTH = 300, 0.36  # and more for each factor of e that the lines learnt fall short of so many
_RIDGE = np.array([1.0, 8.0, 8.0, 8.0])  # penalties for leaving those weights: the first differs most between hands
_LEAST_LOSS = 0.003  # nats: the network is never surer of a word than this
_FORCED = 100.0  # the cost of passing over a label of the reading
_NEWTON_STEPS = 12


def word_features(log_probabilities: Floats, labels: Ints, surprises: Floats | None) -> Floats:
    """Words × 4: a 1, the log of the word's CTC loss, the log of its length, and how it surprises the language model.

    The labels have single spaces between their words. A word's loss covers the spaces on either side of it.
    """
    states = np.insert(labels, np.arange(len(labels) + 1), BLANK)
    bounds = state_bounds(running_sums(log_probabilities), Chain(states, _FORCED * (states != BLANK)))
    spaces = np.flatnonzero(labels == SPACE)
    firsts, lasts = np.r_[0, spaces], np.r_[spaces, len(labels) - 1] + 1
    starts, stops = np.r_[0, bounds[2 * spaces + 1]], np.r_[bounds[2 * spaces + 2], len(log_probabilities)]
    losses, _ = ctc(
        [log_probabilities[start : max(stop, start + 1)] for start, stop in zip(starts, stops, strict=True)],
        [labels[first:last] for first, last in zip(firsts, lasts, strict=True)],
    )
    lengths = np.diff(np.r_[-1, spaces, len(labels)]) - 1
    surprise = (
        np.zeros(len(lengths)) if surprises is None else np.log1p(np.maximum.reduceat(surprises, np.r_[0, spaces + 1]))
    )
    return np.column_stack(
        [np.ones(len(lengths)), np.log(losses.clip(0, _FORCED) + _LEAST_LOSS), np.log(lengths), surprise]
    )


def chances(features: Floats, weights: Sequence[float] | Floats) -> Floats:
    return sigmoid(features @ np.asarray(weights))


def cautious(weights: Sequence[float], lines_learnt: int) -> tuple[float, ...]:
    """For pages that were not learnt from. A recogniser that knows few lines is surest of all without cause."""
    base, *slopes = weights
    return base - _CAUTION - _CAUTION_GROWTH * math.log(max(_AMPLE_LINES / lines_learnt, 1)), *slopes


def right_words(read: Sequence[str], true: Sequence[str]) -> Mask:
    right = np.zeros(len(read), bool)
    for start, _, size in SequenceMatcher(None, read, true, autojunk=False).get_matching_blocks():
        right[start : start + size] = True
    return right


def calibrated(features: Floats, right: Mask, expected: Sequence[float], ridge: Floats = _RIDGE) -> tuple[float, ...]:
    """The weights for `chances`, by logistic regression that is drawn towards those expected."""
    weights = np.array(expected)
    for _ in range(_NEWTON_STEPS):
        found = chances(features, weights)
        slope = features.T @ (right - found) - ridge * (weights - expected)
        step = np.linalg.solve(features.T * (found * (1 - found)) @ features + np.diag(ridge), slope)
        weights += step / max(1, np.abs(step).max())
    return tuple(weights.tolist())
