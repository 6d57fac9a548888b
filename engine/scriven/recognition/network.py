"""The network from a line's picture to each frame's symbol.

Two-dimensional convolutions find the parts of letters. Dilated ones along the line then see about five letters either
way. It has no recurrent layer, so nearly all its work is a few large matrix products.
"""

from dataclasses import dataclass

from scriven.nn.convolution import Convolution
from scriven.nn.layers import Dense, Dropout, Flatten, Layer, Rectifier, Residual, Sequential
from scriven.nn.normalisation import BatchNorm
from scriven.recognition.images import ROWS

_PICTURE_LAYERS = ((4, 4), (2, 2)), ((4, 4), (2, 2)), ((3, 3), (1, 2))  # sizes and strides
_ROWS_LEFT = ROWS // 8
_DROPOUT = 0.08
_RESIDUAL_GAIN = 0.5  # each residual layer starts as a small change
OUTPUT = "symbols"


@dataclass(frozen=True)
class Architecture:
    channels: tuple[int, ...] = 20, 56, 72
    units: int = 160
    dilations: tuple[int, ...] = 1, 2, 4, 2, 1

    def network(self, classes: int) -> Sequential:
        """From columns × ROWS × 1 to frames × 1 × classes, as logits."""
        layers: list[Layer] = []
        for depth, (size, stride) in enumerate(_PICTURE_LAYERS):
            inputs = self.channels[depth - 1] if depth else 1
            layers += _block(
                Convolution(f"picture{depth}", inputs, self.channels[depth], size, stride, first=not depth)
            )
        layers += [Flatten(), *_block(Convolution("column", _ROWS_LEFT * self.channels[-1], self.units, (1, 1)))]
        for depth, dilation in enumerate(self.dilations):
            along = Convolution(f"line{depth}", self.units, self.units, (3, 1), dilation=dilation)
            layers.append(Residual(*_block(along, _RESIDUAL_GAIN), Dropout(_DROPOUT)))
        return Sequential(*layers, Dense(OUTPUT, self.units, classes))


def _block(convolution: Convolution, gain: float = 1.0) -> list[Layer]:
    return [convolution, BatchNorm(convolution.name, convolution.outputs, gain), Rectifier()]
