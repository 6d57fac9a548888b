"""A model of which symbol follows which: an n-gram with interpolated Kneser-Ney smoothing (Chen and Goodman, 1999)."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from scriven.imaging.arrays import Floats, Ints

ORDER = 6
EDGE = 0
"""The class that stands before a line and after it. It is the network's blank, which no text holds."""
_DISCOUNT = 0.8
_KEY_BITS = 63


@dataclass(frozen=True, eq=False)
class LanguageModel:
    classes: int
    grams: Ints
    """Each n-gram's classes as the digits of one number, ascending."""
    counts: Ints

    @classmethod
    def of(cls, lines: Iterable[Ints], classes: int) -> "LanguageModel":
        """From each line's classes. N-grams that hold a negative one are left out."""
        order = _order(classes)
        edge = np.full(order - 1, EDGE)
        windows = sliding_window_view(np.concatenate([edge, *(np.r_[line, edge] for line in lines), [-1]]), order)
        grams = np.zeros(len(windows), np.int64)
        for column in windows.T:
            grams = grams * classes + column
        kept = (windows.min(axis=1) >= 0) & ((windows[:, -1] != EDGE) | (windows[:, -2] != EDGE))
        return cls(classes, *np.unique(grams[kept], return_counts=True))

    def __add__(self, other: "LanguageModel") -> "LanguageModel":
        grams, places = np.unique(np.r_[self.grams, other.grams], return_inverse=True)
        return LanguageModel(self.classes, grams, np.bincount(places, np.r_[self.counts, other.counts]).astype(int))

    def widened(self, classes: int) -> "LanguageModel":
        """For an alphabet that has grown to so many classes."""
        grams = np.zeros_like(self.grams)
        for place in reversed(range(_order(classes))):
            grams = grams * classes + self.grams // self.classes**place % self.classes
        return LanguageModel(classes, self.grams[:0], self.counts[:0]) + LanguageModel(classes, grams, self.counts)

    @cached_property
    def reversed(self) -> "LanguageModel":
        """Of the same text, read from its end."""
        grams = np.zeros_like(self.grams)
        for place in range(_order(self.classes)):
            grams = grams * self.classes + self.grams // self.classes**place % self.classes
        order = np.argsort(grams)
        return LanguageModel(self.classes, grams[order], self.counts[order])

    def commonest(self, count: int) -> list[int]:
        """So many classes, or as many as the text has."""
        totals = np.bincount(self.grams % self.classes, self.counts)
        return [label for label in np.argsort(-totals)[:count].tolist() if totals[label]]

    def following(self, context: int, label: int) -> int:
        """The context after one more class. That of a line's start is 0."""
        return (context * self.classes + label) % self._contexts

    def probabilities(self, context: int, known: dict[tuple[int, int], Floats], length: int | None = None) -> Floats:
        """Of each class after this context. `known` is the caller's store of answers."""
        length = _order(self.classes) - 1 if length is None else length
        if length < 0:
            return np.full(self.classes, 1 / self.classes)
        context %= self.classes**length
        if (found := known.get((length, context))) is None:
            found = self.probabilities(context, known, length - 1)
            grams, counts = self._tables[length]
            first, last = grams.searchsorted((context * self.classes, (context + 1) * self.classes)).tolist()
            if last > first:
                total = int(counts[first:last].sum())
                found = found * (_DISCOUNT * (last - first) / total)
                found[grams[first:last] % self.classes] += (counts[first:last] - _DISCOUNT) / total
            known[length, context] = found
        return found

    def arrays(self) -> dict[str, Any]:
        return {"grams": self.grams, "gram_counts": self.counts}

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Any], classes: int) -> "LanguageModel":
        grams, counts = arrays["grams"].astype(np.int64), arrays["gram_counts"].astype(np.int64)
        if grams.shape != (len(counts),) or (counts < 1).any() or (np.diff(grams) <= 0).any():
            raise ValueError("these are no counts of n-grams")
        return cls(classes, grams, counts)

    @cached_property
    def _contexts(self) -> int:
        return int(self.classes ** (_order(self.classes) - 1))

    @cached_property
    def _tables(self) -> list[tuple[Ints, Ints]]:
        """By the context's length. A shorter n-gram counts once for each class that has come before it."""
        tables = [(self.grams, self.counts)]
        for length in range(_order(self.classes) - 1, 0, -1):
            tables.append(np.unique(tables[-1][0] % self.classes**length, return_counts=True))
        return tables[::-1]


def _order(classes: int) -> int:
    """Lower in a script with thousands of letters, so that an n-gram fits in a number."""
    return min(ORDER, _KEY_BITS // classes.bit_length())
