"""A small U-Net (Ronneberger, Fischer and Brox, 2015) that marks baselines.

Marking baselines pixel by pixel, then joining the marks into lines, follows Grüning et al. (2019); reading the size
of the writing from the same network follows Kodym and Hradiš (2021). `training/layout` makes the weights.
"""

from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey
from scriven.nn.archive import unpacked, weights_like
from scriven.nn.convolution import Convolution
from scriven.nn.layers import Layer, Rectifier, Residual, Sequential, Upsample, Weights
from scriven.nn.losses import sigmoid
from scriven.nn.normalisation import BatchNorm, Bias

WEIGHTS_VERSION = 2
WIDTHS = (16, 28, 48, 72, 96)
"""Channels at a half, a quarter and so on of the picture's size."""
STRIDE = 2
"""Picture pixels to one pixel of the maps."""
BODY = 8.0
"""The body height, in picture pixels, at which the network sees best."""

_CONTEXT = 2  # further layers at the coarsest size, with which it sees a column's edge several lines away
_PAPER_WINDOW = 15  # pixels: wider than any pen stroke at this scale
_BLACK = 30  # grey levels added below the division, so that noise in a black border is not ink
_MIN_CONTRAST = 0.12  # fainter marks are not stretched: they are the grain of a blank page
_PAPER = -0.4  # the input on bare paper, so that a written page averages about 0


@dataclass(frozen=True)
class Maps:
    """What the network sees in a picture. Each map has one pixel for STRIDE × STRIDE of the picture's."""

    baseline: Floats
    """The probability that a baseline passes here."""
    body: Floats
    """The body height of that line, in map pixels."""
    end: Floats
    """The probability that a line starts or ends here."""
    askew: Floats
    """The probability of writing that is too far from level to be given a baseline."""


def darkness(grey: Grey) -> Floats:
    """How much darker each pixel is than the paper round it, from 0 to 1."""
    window = (_PAPER_WINDOW, _PAPER_WINDOW)
    paper = cv2.morphologyEx(grey, cv2.MORPH_CLOSE, np.ones(window, np.uint8)).astype(np.float32)
    return (paper - grey) / (paper + _BLACK)


def contrast(dark: Floats) -> float:
    """The darkness of the ink among these pixels."""
    return max(_MIN_CONTRAST, float(np.quantile(dark, 0.99)))


def network_input(dark: Floats, ink: float) -> Floats:
    return np.asarray(np.minimum(dark / np.float32(ink), 2) * 2 + _PAPER)


def read_maps(picture: Floats) -> Maps:
    """Run the network on the result of `network_input`."""
    rows, columns = picture.shape
    unit = 2 ** len(WIDTHS)
    padded = np.pad(picture, ((0, -rows % unit), (0, -columns % unit)), constant_values=_PAPER)[..., None]
    out = unet().forward(_weights(), padded)[: -(-rows // STRIDE), : -(-columns // STRIDE)].clip(-20, 20)
    baseline, end, askew = (sigmoid(out[..., channel]) for channel in range(3))
    return Maps(baseline, np.exp(out[..., 3]) * BODY / STRIDE, end, askew)


def unet(*, normalised: bool = False) -> Sequential:
    """Its outputs are the logits of `Maps.baseline`, `end` and `askew`, and the log of `body` over BODY.

    It is trained `normalised`, with batch normalisation, which is then folded into the kernels and biases.
    """

    def block(name: str, inputs: int, outputs: int, size: int, stride: int = 1) -> list[Layer]:
        convolution = Convolution(name, inputs, outputs, (size, size), (stride, stride), first=name == "down0")
        if normalised:
            return [convolution, BatchNorm(name, outputs), Rectifier()]
        return [convolution, Bias(name, outputs, rectified=True)]

    def levels_from(level: int) -> list[Layer]:
        width, (inputs, size) = WIDTHS[level], (WIDTHS[level - 1], 3) if level else (1, 4)
        layers = block(f"down{level}", inputs, width, size, stride=2) + block(f"encode{level}", width, width, 3)
        if level + 1 < len(WIDTHS):
            coarser = Residual(*levels_from(level + 1), *block(f"up{level}", WIDTHS[level + 1], width, 1), Upsample())
            layers += [coarser, *block(f"decode{level}", width, width, 3)]
        else:
            layers += [Residual(*block(f"context{depth}", width, width, 3)) for depth in range(_CONTEXT)]
        return layers

    return Sequential(*levels_from(0), Convolution("head", WIDTHS[0], 4, (1, 1)), Bias("head", 4))


@cache
def _weights() -> Weights:
    path = files("scriven.layout") / "baselines.npz"
    with unpacked(path.read_bytes(), str(path), "baseline network", {WEIGHTS_VERSION}) as arrays:
        return weights_like(unet().initial(), arrays)
