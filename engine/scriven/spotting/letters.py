"""Spotting with the recogniser. A frame is its few likeliest classes, followed by their likelihoods."""

import unicodedata
from functools import lru_cache

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey, Ints
from scriven.imaging.strip import LineInk
from scriven.nn.losses import BLANK
from scriven.recognition.reader import Reader
from scriven.recognition.symbols import SPACE
from scriven.spotting.method import Described, Method, unit

CHOICES = 8
"""The classes that are kept of a frame."""
_CODES_A_NAT = 4
_FLOOR = 12  # nats below a frame's best class: all that is less likely counts as impossible
_LIKELIHOODS = np.exp(-np.arange(256) / _CODES_A_NAT).astype(np.float32)
_LIKELIHOODS[_FLOOR * _CODES_A_NAT :] = 0
_SPREAD = 0.8  # frames: CTC marks a letter in one frame, and this spreads it over the letter
_BLANK_WEIGHT = 0.03  # so that a frame without a letter is still something
_NO_OVERLAP = 0.02  # bounds the distance between two frames
_WRITTEN = 0.3  # the likelihood of a letter from which a frame is inside a word
_SPACE = 0.05  # and that of a space from which a line may have one there
_SKETCHED_LETTERS = 48  # the letters of a script follow one another, so they seldom share a place in the sketch


class Letters(Method):
    """Frames run from left to right, whatever the script."""

    skip_cost = 1.5
    zones = 5
    length_weight = 0.1

    def __init__(self, reader: Reader, key: str, *, whole_lines: bool = False) -> None:
        self.reader, self.whole_lines = reader, whole_lines
        self.name = "lines" if whole_lines else "letters"
        self.key = f"letters-{key}"
        plain = list(map(plain_letter, reader.alphabet.symbols))
        letters = sorted(set(plain))
        self._letters = np.array([letters.index(letter) for letter in plain])
        """Each class's letter without its case; 0 for the blank, the space, accents and punctuation."""
        self._sketched = np.where(self._letters > 0, 1 + self._letters % _SKETCHED_LETTERS, 0)

    def describe(self, ink: LineInk, *, is_word: bool) -> Described:
        emissions = self.reader.emissions(ink, 0 if is_word else None)  # one word says little of the pitch
        logs = np.pad(emissions.log_probabilities, ((0, 0), (0, CHOICES)), constant_values=-np.inf)
        logs[[0, -1], SPACE] = 0  # the margins serve as spaces
        classes = np.argsort(-logs, axis=1)[:, :CHOICES]
        below_best = np.minimum(logs.max(axis=1, keepdims=True) - np.take_along_axis(logs, classes, 1), _FLOOR)
        classes[below_best == _FLOOR] = BLANK
        codes = np.hstack([*np.divmod(classes, 256), np.rint(below_best * _CODES_A_NAT)])
        return Described(codes.astype(np.uint8), emissions.stride, emissions.start)

    def decode(self, codes: Grey) -> Floats:
        high, low, levels = np.split(codes, 3, axis=1)
        return np.hstack([high * np.float32(256) + low, _LIKELIHOODS[levels]])

    def distances(self, query: Floats, frames: Floats) -> Floats:
        """The Bhattacharyya distance, with case, accents and punctuation folded away."""
        used = np.union1d(self._letters[choices(query)[0]], [0])
        columns = np.where(np.isin(self._letters, used), np.searchsorted(used, self._letters), len(used))
        overlap = np.sqrt(_shares(query, columns)) @ np.sqrt(_shares(frames, columns)).T  # other letters share a column
        return np.asarray(-np.log((overlap + _NO_OVERLAP) / (1 + _NO_OVERLAP)))[:, None]

    def sketch(self, frames: Floats) -> Floats:
        """Which letters stand where: a soft form of the pyramidal histogram of characters (Almazán et al., 2014)."""
        return unit(np.sqrt(self.pooled(_shares(frames, self._sketched)[:, 1:])))

    def inked(self, frames: Floats) -> slice:
        classes, likelihoods = choices(frames)
        written = np.flatnonzero((likelihoods * (self._letters[classes] > 0)).sum(axis=1) > _WRITTEN)
        return slice(max(int(written[0]) - 1, 0), int(written[-1]) + 2) if len(written) else slice(None)

    def breaks(self, ink: LineInk, described: Described) -> Ints:
        classes, likelihoods = choices(self.decode(described.codes))
        spaced = np.r_[False, (likelihoods * (classes == SPACE)).sum(axis=1) > _SPACE, False]
        return np.asarray(np.flatnonzero(np.diff(spaced)).reshape(-1, 2).sum(axis=1) // 2)


def _shares(frames: Floats, columns: Ints) -> Floats:
    """Frames × columns, each row summing to 1. `columns` has that of each class, and column 0 is no letter."""
    (classes, likelihoods), count = choices(frames), int(columns.max()) + 1
    weights = np.sqrt(likelihoods)  # the second choices say how a letter looks
    weights /= np.maximum(weights @ np.ones(CHOICES, np.float32), 1)[:, None]
    weights *= np.where((columns > 0) | (np.arange(len(columns)) == SPACE), 1, _BLANK_WEIGHT)[classes]
    places = np.arange(len(frames))[:, None] * count + columns[classes]
    folded = np.bincount(places.ravel(), weights.ravel(), len(frames) * count).astype(np.float32).reshape(-1, count)
    spread = np.asarray(cv2.GaussianBlur(folded, (1, 5), _SPREAD, borderType=cv2.BORDER_CONSTANT), np.float32)
    return np.asarray(spread / np.maximum(spread @ np.ones(count, np.float32), 1e-9)[:, None])


def choices(frames: Floats) -> tuple[Ints, Floats]:
    """Frames × CHOICES each: the classes, and their likelihoods, 1 for the best."""
    return frames[:, :CHOICES].astype(np.intp), frames[:, CHOICES:]


@lru_cache(maxsize=1 << 13)
def plain_letter(symbol: str) -> str:
    """Without its case; empty for what is no letter or digit."""
    base = unicodedata.normalize("NFKD", symbol.casefold())[:1]
    return base if base.isalnum() else ""
