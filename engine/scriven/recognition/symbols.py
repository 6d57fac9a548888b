"""Text as the network sees it: letters and their accents apart, in the order in which they stand from left to right."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import regex

from scriven.imaging.arrays import Floats, Ints
from scriven.text import is_right_to_left

SPACE = 1
"""The class of the space. Class 0 is CTC's blank."""
UNKNOWN = -1
"""The class of a symbol that the alphabet lacks."""
_OTHER_SCRIPT_COST = 4.0  # nats: a word that is clearly in another script still comes through
_CLUSTER = regex.compile(r"\X")
_FORWARDS = r"[\p{bc=L}\p{bc=EN}\p{bc=AN}]\p{M}*"
_FORWARD_RUN = regex.compile(rf"{_FORWARDS}(?:[^\p{{bc=R}}\p{{bc=AL}}\s]*{_FORWARDS})*")
_BACKWARDS = r"[\p{bc=R}\p{bc=AL}]\p{M}*"
_BACKWARD_RUN = regex.compile(rf"{_BACKWARDS}(?:[^\p{{bc=L}}\p{{bc=EN}}\p{{bc=AN}}\s]*{_BACKWARDS})*")
_INKLESS = regex.compile(r"[\p{Cc}\p{Cf}--\u00ad]", regex.V1)
_MIRRORED = str.maketrans("()[]{}<>«»‹›", ")(][}{><»«›‹")


@dataclass(frozen=True)
class Alphabet:
    symbols: str = "\n "
    """That of each class. The first only stands in for the blank."""

    def __len__(self) -> int:
        return len(self.symbols)

    def extended(self, symbols: Iterable[str]) -> "Alphabet":
        return Alphabet(self.symbols + "".join(sorted(set(symbols) - set(self.symbols))))

    def label(self, symbol: str) -> int:
        return self._classes.get(symbol, UNKNOWN)

    def labels(self, symbols: str) -> Ints:
        """Each symbol's class."""
        return np.array([self._classes.get(symbol, UNKNOWN) for symbol in symbols], np.intp)

    def spelt(self, labels: Iterable[int]) -> str:
        return "".join(self.symbols[label] for label in labels)

    def in_one_script(self, log_probabilities: Floats) -> Floats:
        """With the letters of all scripts but the line's likeliest held back, since many look alike in several."""
        totals = np.bincount(self._scripts, np.exp(log_probabilities).sum(axis=0))
        totals[0] = -1
        return log_probabilities - np.float32(_OTHER_SCRIPT_COST) * ~np.isin(self._scripts, (0, int(totals.argmax())))

    @cached_property
    def _scripts(self) -> Ints:
        """A number for each letter's script, and 0 for what is no letter."""
        names = [unicodedata.name(symbol, "").partition(" ")[0] * symbol.isalpha() for symbol in self.symbols]
        return np.asarray(np.unique(names, return_inverse=True)[1])

    @cached_property
    def _classes(self) -> dict[str, int]:
        return {symbol: number for number, symbol in enumerate(self.symbols)}


def best_path(log_probabilities: Floats) -> Ints:
    """The labels that each frame's likeliest class spells."""
    best = log_probabilities.argmax(axis=1)
    return np.asarray(best[(np.diff(best, prepend=0) != 0) & (best != 0)])


def letter_count(symbols: str) -> int:
    """Spaces count, and accents do not."""
    return len(_CLUSTER.findall(symbols))


def symbols_of(text: str, right_to_left: bool | None = None) -> str:
    """One character for each symbol that the network is to find."""
    backwards = is_right_to_left(text) if right_to_left is None else right_to_left
    return _reordered(
        unicodedata.normalize("NFD", " ".join(_INKLESS.sub("", " ".join(text.split())).split())), backwards
    )


def text_of(symbols: str, right_to_left: bool | None = None) -> str:
    """The inverse of `symbols_of`, in NFC."""
    backwards = is_right_to_left(symbols) if right_to_left is None else right_to_left
    return unicodedata.normalize("NFC", _reordered(" ".join(symbols.split()), backwards))


def in_writing_order(text: str, right_to_left: bool) -> str:
    """Its symbols from the side on which its line starts."""
    return symbols_of(text, right_to_left)[:: -1 if right_to_left else 1]


def from_writing_order(symbols: str, right_to_left: bool) -> str:
    return text_of(symbols[:: -1 if right_to_left else 1], right_to_left)


def _reordered(text: str, right_to_left: bool) -> str:
    """From reading order to left-to-right order, or back. Words keep the line's order, whatever their own script."""
    if not right_to_left:
        return _BACKWARD_RUN.sub(lambda run: _reversed(run[0]), text)
    return _FORWARD_RUN.sub(lambda run: _reversed(run[0]), _reversed(text))


def _reversed(text: str) -> str:
    return "".join(reversed(_CLUSTER.findall(text))).translate(_MIRRORED)
