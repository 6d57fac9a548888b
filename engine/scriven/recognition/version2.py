"""The letter model in files of version 2, which is only ever run: a small network over two states a letter.

Both states of a letter stand for its symbol, and the gap for the space. The blank gets a little of each.
"""

import math
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from scriven.imaging.arrays import Floats
from scriven.imaging.strip import BODY, LineInk
from scriven.nn.archive import numbers
from scriven.nn.convolution import Convolution
from scriven.nn.losses import BLANK, log_softmax
from scriven.recognition.images import Emissions
from scriven.recognition.reader import Reader
from scriven.recognition.symbols import SPACE, Alphabet
from scriven.text import is_right_to_left

# These belong to the format.
_ROWS, _COLUMNS_A_FRAME, _FRAMES_A_LETTER, _WHITE = 32, 2, 4, 200
_PLACES = np.linspace(-1, 1, _ROWS, dtype=np.float32)
_HEIGHTS = BODY * (1.7 * _PLACES + 1.1 * _PLACES**3)
_PATCH, _BANDS, _STROKES, _UNITS = 6, 7, 24, 96
_DILATIONS = 1, 2, 3
_PRIOR_WEIGHT = 0.6

_WITH_SPACES = 1.1  # a pitch that counts the spaces, over one that does not
_OWN_PITCH = 1.15  # it has only met letters within this factor of their usual width
_BLANK_IN_A_LETTER, _BLANK_IN_A_GAP = 0.02, 0.3
_SHARPNESS = 0.7  # a letter has four frames that tell much the same, where CTC marks it once


@dataclass(frozen=True, eq=False)
class LetterModel:
    alphabet: Alphabet
    layers: tuple[Floats, ...]
    """A matrix each, whose last row is the bias."""
    folding: Floats
    """Its states × the alphabet's classes."""
    pitch: float

    def emissions(self, ink: LineInk, pitch: float) -> Emissions:
        own = min(max(pitch / _WITH_SPACES, self.pitch / _OWN_PITCH), self.pitch * _OWN_PITCH)
        stride, backwards = own / _FRAMES_A_LETTER, is_right_to_left(self.alphabet.symbols)
        columns = (
            (np.arange(math.ceil(ink.width / stride) * _COLUMNS_A_FRAME)[:, None] + 0.5) * stride / _COLUMNS_A_FRAME
        )
        x, y = np.broadcast_arrays(ink.width - 1 - columns if backwards else columns, _HEIGHTS + ink.map.middle)
        soft = cv2.blur(ink.darkness, (int(stride / _COLUMNS_A_FRAME) | 1, 3))
        pixels = cv2.remap(soft, x.astype(np.float32, order="C"), y.astype(np.float32, order="C"), cv2.INTER_LINEAR)
        chances = np.exp(log_softmax(self._logits(np.asarray(pixels / np.float32(_WHITE))))) @ self.folding
        found = Emissions(log_softmax(_SHARPNESS * np.log(chances + 1e-12)), 0, stride)
        return found.mirrored(ink.width) if backwards else found

    def _logits(self, pixels: Floats) -> Floats:
        first, *middle, last = self.layers
        patches = sliding_window_view(np.pad(pixels, ((2, 2), (0, 0))), (_PATCH, _PATCH))[::_COLUMNS_A_FRAME, ::2]
        strokes = patches.reshape(len(patches), _BANDS, 2, -1) @ first[:-1] + first[-1]
        hidden = np.maximum(strokes.max(axis=2), 0).reshape(len(patches), 1, -1)
        for depth, (layer, dilation) in enumerate(zip(middle, _DILATIONS, strict=True)):
            along = Convolution("along", hidden.shape[2], _UNITS, (3, 1), dilation=dilation)
            active = np.maximum(along.forward({"along.kernel": layer[:-1]}, hidden) + layer[-1], 0)
            hidden = hidden + active if depth else active
        return np.asarray(hidden[:, 0] @ last[:-1] + last[-1])


def version2_reader(arrays: Mapping[str, Any]) -> Reader:
    bases = [unicodedata.normalize("NFD", base)[0] for base in arrays["bases"].tolist()]
    alphabet, states = Alphabet().extended(bases), 1 + 2 * len(bases)
    shapes = (_PATCH**2, _STROKES), (3 * _BANDS * _STROKES, _UNITS), *[(3 * _UNITS, _UNITS)] * 2, (_UNITS, states)
    layers = [
        numbers(arrays[f"layer{depth}"], (rows + 1, units)).astype(np.float32)
        for depth, (rows, units) in enumerate(shapes)
    ]
    layers[-1][-1] -= _PRIOR_WEIGHT * numbers(arrays["log_priors"], (states,))
    folding = np.zeros((states, len(alphabet)), np.float32)
    folding[0, [BLANK, SPACE]] = _BLANK_IN_A_GAP, 1
    folding[1:, BLANK] = _BLANK_IN_A_LETTER
    folding[range(1, states), alphabet.labels("".join(bases)).repeat(2)] = 1
    if (pitch := float(numbers(arrays["pitch"], ()))) <= 0:
        raise ValueError("letters have a width")
    return Reader(LetterModel(alphabet, tuple(layers), folding, pitch), pitch * _WITH_SPACES)
