"""How wide each word should be, and how much ink it should hold."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from scriven.alignment.spelling import spell
from scriven.imaging.arrays import Floats

_USUAL = {"Lu": 1.6, "Po": 0.4, "Pi": 0.4, "Pf": 0.4, "Ps": 0.6, "Pe": 0.6, "Pd": 0.8}  # against a small letter
_SMALLEST = 0.2  # of a letter: no word is expected to be less
_RIDGE = 3.0  # words' worth of belief that a letter is like others of its kind
_MOST_TRAITS = 600  # bounds the regression in scripts with thousands of letters
_OUTLIER = 0.4  # a word this far from its expected size, relatively, has half the weight


@dataclass(frozen=True)
class Widths:
    """What each trait of a word adds to its width and to its ink, in units of an ordinary letter."""

    corrections: Mapping[str, tuple[float, float]] = field(default_factory=dict)

    def expected(self, words: Sequence[str]) -> Floats:
        """Words × (width, ink)."""
        return np.array([self._size(word) for word in words]).reshape(-1, 2).clip(_SMALLEST)

    def _size(self, word: str) -> tuple[float, float]:
        known = [self.corrections[trait] for trait in _traits(word) if trait in self.corrections]
        usual = _usual(word)
        return usual + sum(width for width, _ in known), usual + sum(ink for _, ink in known)


def fit_widths(words: Sequence[str], sizes: Floats) -> Widths:
    """Robust ridge regression of the words' sizes (words × 2, in letters) on their letters."""
    traits = [_traits(word) for word in words]
    names = [name for name, _ in Counter(name for word in traits for name in word).most_common(_MOST_TRAITS)]
    places = {name: place for place, name in enumerate(names)}
    counts = np.zeros((len(words), len(names)))
    for row, word in zip(counts, traits, strict=True):
        np.add.at(row, [places[name] for name in word if name in places], 1)
    usual = np.array([_usual(word) for word in words])
    corrections = np.zeros((len(names), 2))
    for _ in range(2):
        expected = np.maximum(usual + counts @ corrections[:, 0], _SMALLEST)
        weights = 1 / (1 + (np.log(np.maximum(sizes[:, 0], _SMALLEST) / expected) / _OUTLIER) ** 2)
        weighted = counts.T * (weights * 3 / np.maximum(usual, 1))
        corrections = np.linalg.solve(
            weighted @ counts + _RIDGE * np.eye(len(names)), weighted @ (sizes - usual[:, None])
        )
    return Widths({name: (width, ink) for name, (width, ink) in zip(names, corrections.tolist(), strict=True)})


def _usual(word: str) -> float:
    return sum(_USUAL.get(letter.kind, 1.0) for letter in spell(word))


def _traits(word: str) -> list[str]:
    letters = spell(word)
    traits = ["word", f"last {letters[-1].base}"]
    for letter in letters:
        traits += [f"kind {letter.kind}", f"base {letter.base}"]
        if letter.form != letter.base:
            traits.append(f"form {letter.form}")
    return traits
