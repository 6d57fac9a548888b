"""The style of every word on a page."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from scriven.geometry.values import Shape
from scriven.imaging.arrays import Floats, Grey
from scriven.nn.losses import sigmoid
from scriven.style.lean import lean_of
from scriven.style.published import italic_votes
from scriven.style.words import WordInk, cut_words, skew_of

_GAIN = 4.0  # log odds for a lean of 1 in a word as wide as it is high
_ASPECTS = 0.5, 6.0  # evidence grows with the root of a word's length, within these
_SAME_STYLE = 0.7  # the chance that a word is set like the one before; low, so that a lone name keeps its own


@dataclass(frozen=True)
class Style:
    italic: bool
    confidence: float
    """From 0.5 to 1."""


def styles_of(grey: Grey, lines: Sequence[Sequence[Shape]], *, published: bool = False) -> list[Style]:
    """A style for each word, given the words' outlines line by line in reading order."""
    cut = cut_words(grey, lines)
    words = [word for line in cut for word in line]
    if published:
        chances = [italic_votes(word.darkness > 1) for word in words]
    else:
        skew = skew_of(cut)
        odds = in_context(np.array([_log_odds(word, skew) for word in words]))
        chances = sigmoid(odds).tolist()
    return [Style(chance > 0.5, max(chance, 1 - chance)) for chance in chances]


def in_context(odds: Floats) -> Floats:
    """Each word's log odds given all the words', in a Markov chain of two styles (the forward-backward algorithm)."""

    def from_before(odds: Floats) -> Floats:
        messages = np.zeros(len(odds))
        for at in range(1, len(odds)):
            messages[at] = 2 * np.arctanh((2 * _SAME_STYLE - 1) * np.tanh((odds[at - 1] + messages[at - 1]) / 2))
        return messages

    return odds + from_before(odds) + from_before(odds[::-1])[::-1]


def _log_odds(word: WordInk, skew: float) -> float:
    height, width = word.darkness.shape
    return _GAIN * lean_of(word, skew) * float(np.sqrt(np.clip(width / height, *_ASPECTS)))
