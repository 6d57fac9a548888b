"""Stops, quotes and breathings: small marks that stand apart from their word, often nearer to another."""

import unicodedata

import numpy as np

from scriven.alignment.candidates import Candidates
from scriven.imaging.arrays import Floats, Mask

_STOPS = frozenset(".,:;،؛")
_HIGH = frozenset("\"'‘’“”·᾽\u0313\u0314")
_TRACE = 0.03  # letters' worth of ink: less counts as none
_LARGEST = 0.6  # letters' worth of ink
_WIDEST = 0.8  # letters
_REWARD = 1.5


class Punctuation:
    """What a word gains by taking in the mark that its text calls for: the gap beyond it counts like that inside."""

    def __init__(self, cuts: Candidates, width: Floats, ink: Floats, rewards: Floats, letter_ink: float) -> None:
        """`width` and `ink` are cuts × cuts, in letters."""
        tall, low = (total - total[:, None] > _TRACE * letter_ink for total in (cuts.tall_before, cuts.low_before))
        clear = cuts.severed == 0
        small = (ink < _LARGEST) & (width < _WIDEST) & clear & clear[:, None]
        self._stops, self._high = small & low & ~tall, small & tall & ~low
        self._narrowing = (rewards[:, None] - rewards).astype(np.float32)

    def rewards(self, word: str, starts: slice, ends: slice) -> Floats | float:
        """Starts × ends, or what broadcasts to that."""
        gain: Floats | float = 0.0
        if len(word) > 1:
            if word[-1] in _STOPS or word[-1] in _HIGH:
                marks = self._stops if word[-1] in _STOPS else self._high
                gain = _best(marks[:, ends], self._narrowing[:, ends])
            first = unicodedata.normalize("NFD", word[:2])[:2]  # a Greek breathing may stand before its letter
            if not _HIGH.isdisjoint(first) and word[1] not in _HIGH:
                gain = gain + _best(self._high.T[:, starts], self._narrowing[:, starts])[:, None]
        return gain


def _best(marks: Mask, narrowing: Floats) -> Floats:
    return np.asarray(((np.maximum(narrowing, 0) + _REWARD) * marks).max(axis=0))
