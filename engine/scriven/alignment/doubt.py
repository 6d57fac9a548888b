"""How likely it is that the transcript does not say what the ink does."""

import numpy as np

from scriven.alignment.solver import Solution
from scriven.imaging.arrays import Floats
from scriven.nn.losses import sigmoid

_MISFIT = 8.5, 2.0  # the recogniser's score against a word at which it is as likely wrong as right, and its scale
_SLIP, _SLIP_SHARE = (9.0, 2.0), 0.04  # a long word still fits with a wrong letter, or a short neighbour taken in
_SWOLLEN = 3.5, 0.5  # deviations too wide, from which it has taken one in: weights that learnt its line excuse that
_DOUBLED = 4.3, 0.2  # and from which it is doubted however well it reads: they can learn to pass over a whole word
_MISSIZED = 4.5, 0.6  # like _MISFIT, for the deviations by which a word's width is off
_LEFT_OVER = 1.2, 0.25  # and for the letters' worth of ink that no word takes
_INKLESS = 0.95


def word_doubts(solution: Solution) -> Floats:
    """For each word, the probability that its text is wrong."""
    if lettering := solution.lettering:
        spelt, other = np.array([lettering.fit(index, *span) for index, span in enumerate(solution.spans)]).T
        slips = _rising(-spelt, *_SLIP) * np.maximum(_SLIP_SHARE, _rising(solution.width_deviations, *_SWOLLEN))
        doubts = np.max(
            [_rising(other - spelt, *_MISFIT), slips, _rising(solution.width_deviations, *_DOUBLED)], axis=0
        )
    else:
        doubts = _rising(np.abs(solution.width_deviations), *_MISSIZED)
    return np.where(solution.found[:, 1] > 0, doubts, _INKLESS)


def line_doubt(solution: Solution, doubts: Floats) -> float:
    """The probability that a word is wrong, added or missing, given each word's doubt."""
    left_over = solution.left_over[solution.left_over > 0]
    return float(1 - np.prod(1 - doubts) * np.prod(1 - _rising(left_over, *_LEFT_OVER)))


def _rising(values: Floats, middle: float, scale: float) -> Floats:
    """From 0 to 1, with a half at `middle`."""
    return sigmoid((values - middle) / scale)
