"""CTC's probability of a text's start, a symbol at a time (Graves, 2012, section 7.5), for many texts at once.

As in `viterbi.py`, running sums turn the recursion over frames into one accumulation. All values are logs.
"""

from typing import NamedTuple

import numpy as np

from scriven.imaging.arrays import Floats, Ints
from scriven.nn.losses import BLANK
from scriven.recognition.symbols import SPACE

IMPOSSIBLE = -1e4


class Prefixes(NamedTuple):
    """Each is texts × (frames + 1): the probability that so many frames spell the text."""

    held: Floats
    """With the last frame on its last symbol."""
    rested: Floats
    """With blanks after that."""
    last: Ints
    """Each text's last class."""

    def taken(self, texts: Ints | slice, bounds: slice = slice(None)) -> "Prefixes":
        return Prefixes(self.held[texts, bounds], self.rested[texts, bounds], self.last[texts])

    @property
    def either(self) -> Floats:
        return np.asarray(np.logaddexp(self.held, self.rested))


class Frames:
    """Any number of spaces count as one, and those at the line's ends as none."""

    def __init__(self, log_probabilities: Floats) -> None:
        self.logs = log_probabilities
        gap = np.logaddexp(log_probabilities[:, BLANK], log_probabilities[:, SPACE])
        self._sums = np.zeros((log_probabilities.shape[1] + 1, len(log_probabilities) + 1))
        np.cumsum(np.vstack([log_probabilities.T, gap]), axis=1, out=self._sums[:, 1:])

    def spelling(self, labels: Ints) -> Prefixes:
        """One text, from the first frame on."""
        found = Prefixes(np.full_like(self._sums[-1:], IMPOSSIBLE), self._sums[-1:], np.array([SPACE]))
        return self.continued(found, labels)

    def continued(self, text: Prefixes, labels: Ints) -> Prefixes:
        for label in labels[:, None]:
            text = self.extended(text, label)
        return text

    def extended(self, texts: Prefixes, labels: Ints) -> Prefixes:
        """Each text with its own next label."""
        entering = np.where((labels == texts.last)[:, None], texts.rested, texts.either)
        is_space, held = labels == SPACE, _staying(entering, self._sums[labels])
        held[is_space, 1:] = entering[is_space, :-1] + self.logs[:, SPACE]
        return Prefixes(held, _staying(held, self._sums[np.where(is_space, -1, BLANK)]), labels)


def _staying(entering: Floats, sums: Floats) -> Floats:
    """After one frame or more in a state."""
    found = np.full_like(entering, IMPOSSIBLE)
    found[:, 1:] = np.logaddexp.accumulate(entering - sums, axis=1)[:, :-1] + sums[:, 1:]
    return found
