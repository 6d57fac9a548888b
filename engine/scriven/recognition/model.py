"""A trained network with its alphabet."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from importlib.resources import files
from typing import Any

import numpy as np

from scriven.imaging.arrays import Floats, Grey
from scriven.imaging.strip import LineInk
from scriven.nn.archive import packed, unpacked, weights_like
from scriven.nn.layers import Sequential, Weights
from scriven.nn.losses import log_softmax
from scriven.recognition.images import Emissions, line_image, network_input
from scriven.recognition.network import OUTPUT, Architecture
from scriven.recognition.symbols import Alphabet

_SHIPPED_VERSION = 1
_LARGEST_LAYER = 1024  # channels: a file that asks for more is damaged


@dataclass(frozen=True, eq=False)
class Recogniser:
    architecture: Architecture
    alphabet: Alphabet
    weights: Weights

    @classmethod
    def untrained(cls, architecture: Architecture, symbols: Iterable[str]) -> "Recogniser":
        alphabet = Alphabet().extended(symbols)
        return cls(architecture, alphabet, architecture.network(len(alphabet)).initial(np.random.default_rng(0)))

    @cached_property
    def network(self) -> Sequential:
        return self.architecture.network(len(self.alphabet))

    def emissions(self, ink: LineInk, pitch: float) -> Emissions:
        image = line_image(ink, pitch)
        return Emissions(self.log_probabilities(image.pixels), image.start, image.stride)

    def log_probabilities(self, pixels: Grey) -> Floats:
        """Frames × classes, for a line image's pixels."""
        return log_softmax(self.network.forward(self.weights, network_input(pixels)[..., None])[:, 0])

    def extended(self, symbols: Iterable[str]) -> "Recogniser":
        """A copy with a class for each of these symbols too. A new class starts as the average of the others."""
        alphabet = self.alphabet.extended(symbols)
        weights = {name: array.copy() for name, array in self.weights.items()}
        for name in (f"{OUTPUT}.kernel", f"{OUTPUT}.bias"):
            average = weights[name][..., 1:].mean(axis=-1, keepdims=True)
            weights[name] = np.concatenate(
                [weights[name], average.repeat(len(alphabet) - len(self.alphabet), -1)], axis=-1
            )
        return replace(self, alphabet=alphabet, weights=weights)

    def arrays(self) -> dict[str, Any]:
        """For a weights file, in half precision."""
        shape = self.architecture
        return {
            **{"channels": shape.channels, "units": shape.units, "dilations": shape.dilations},
            "alphabet": [ord(symbol) for symbol in self.alphabet.symbols],
            **{name: array.astype(np.float16) for name, array in self.weights.items()},
        }

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Any]) -> "Recogniser":
        channels, dilations = tuple(arrays["channels"].tolist()), tuple(arrays["dilations"].tolist())
        sizes = *channels, int(arrays["units"]), *dilations, len(dilations)
        if not all(isinstance(size, int) and 0 < size <= _LARGEST_LAYER for size in sizes):
            raise ValueError("no network has this shape")
        architecture = Architecture(channels, int(arrays["units"]), dilations)
        alphabet = Alphabet("".join(map(chr, arrays["alphabet"].tolist())))
        if not alphabet.symbols.startswith(Alphabet().symbols) or len(set(alphabet.symbols)) < len(alphabet):
            raise ValueError("this is no alphabet")
        weights = weights_like(architecture.network(len(alphabet)).initial(), arrays)
        if any((array < 0).any() for name, array in weights.items() if name.endswith(".variance")):
            raise ValueError("no variance is negative")
        return cls(architecture, alphabet, weights)


def shipped_file(recogniser: Recogniser) -> bytes:
    return packed(_SHIPPED_VERSION, recogniser.arrays())


@cache
def shipped_recogniser() -> Recogniser:
    """The weights that `training/recognition` makes."""
    path = files("scriven.recognition") / "recogniser.npz"
    with unpacked(path.read_bytes(), str(path), "recogniser", {_SHIPPED_VERSION}) as arrays:
        return Recogniser.from_arrays(arrays)
