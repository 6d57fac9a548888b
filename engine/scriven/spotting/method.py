"""What every way of spotting has in common: a strip becomes frames, and frames can be compared."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from scriven.alignment.cuts import find_words, position
from scriven.imaging.arrays import Floats, Grey, Ints
from scriven.imaging.strip import LineInk


@dataclass(frozen=True, eq=False)
class Described:
    codes: Grey
    """Frames × features, a byte each, as the index stores them."""
    stride: float
    """Strip columns to a frame."""
    start: float = 0.0
    """The strip column at which the first frame starts."""


class Method(ABC):
    name: str
    key: str
    """Changes whenever the codes would."""
    skip_cost: float
    """The distance charged for each frame at either end of a word that a match leaves out."""
    zones: int
    """The stretches of a word that its sketch tells apart."""
    length_weight: float
    """What the squared log ratio of two words' lengths counts for, against the cosine of their sketches."""

    whole_lines = False
    """Whether it describes every line whole, rather than the words of those that have words."""
    free_moves = False
    """Whether a match may pass over frames at no cost, rather than keep to a bounded slope."""

    @abstractmethod
    def describe(self, ink: LineInk, *, is_word: bool) -> Described:
        """From left to right."""

    @abstractmethod
    def decode(self, codes: Grey) -> Floats:
        """The frames that the other methods take."""

    @abstractmethod
    def distances(self, query: Floats, frames: Floats) -> Floats:
        """Query frames × parts × frames. Each part is warped on its own."""

    @abstractmethod
    def sketch(self, frames: Floats) -> Floats:
        """A word as one unit vector, by which to shortlist it."""

    def inked(self, frames: Floats) -> slice:
        """The frames of a word without the paper round it."""
        return slice(None)

    def breaks(self, ink: LineInk, described: Described) -> Ints:
        """The frames at which an uncut line may have a space."""
        columns = np.array([position(ink, cut) for cut in find_words(ink)]) / ink.map.step
        return np.asarray(np.rint(columns / described.stride), np.intp)

    def pooled(self, features: Floats) -> Floats:
        """The features' weighted sums round the middle of each zone, in one vector."""
        places = (np.arange(len(features)) + 0.5) / len(features) * self.zones
        return np.asarray(np.exp(-2 * (places - np.arange(self.zones)[:, None] - 0.5) ** 2) @ features).ravel()


def unit(vectors: Floats) -> Floats:
    """Along the last axis. A zero vector stays zero."""
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-9), np.float32)
