"""Batch normalisation, and the plain bias that takes its place once it is folded into the kernel before it."""

from dataclasses import dataclass

import numpy as np

from scriven.nn.layers import Array, Tape, Weights, as_rows, column_sums, rectified

_LEAST_VARIANCE = 1e-5


@dataclass(frozen=True)
class Bias:
    """Adds a learnt number to each channel."""

    name: str
    channels: int
    rectified: bool = False
    """A `Rectifier` follows in the same pass, which spares large pictures two copies."""

    def initial(self, random: np.random.Generator | None = None) -> Weights:
        return {f"{self.name}.bias": np.zeros(self.channels, np.float32)}

    def forward(self, weights: Weights, inputs: Array, tape: Tape | None = None) -> Array:
        outputs = inputs + _spread(weights[f"{self.name}.bias"], inputs)
        if self.rectified:
            rectified(outputs, out=outputs)
            if tape:
                tape.saved.append(outputs > 0)
        return outputs

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        if self.rectified:
            flow = flow * tape.saved.pop()
        tape.gradients[f"{self.name}.bias"] = column_sums(as_rows(flow))
        return flow


@dataclass(frozen=True)
class BatchNorm:
    """Each channel brought to a learnt mean and deviation (Ioffe and Szegedy, 2015)."""

    name: str
    channels: int
    gain: float = 1.0
    """The deviation to start with."""

    def initial(self, random: np.random.Generator | None = None) -> Weights:
        values = {"gain": self.gain, "bias": 0, "mean": 0, "variance": 1}
        return {f"{self.name}.{part}": np.full(self.channels, value, np.float32) for part, value in values.items()}

    def forward(self, weights: Weights, inputs: Array, tape: Tape | None = None) -> Array:
        gain, bias, mean, variance = (weights[f"{self.name}.{part}"] for part in ("gain", "bias", "mean", "variance"))
        if tape:
            rows = as_rows(inputs)
            mean = column_sums(rows) / len(rows)
            variance = np.maximum(column_sums(rows * rows) / len(rows) - mean * mean, 0)
            tape.statistics |= {f"{self.name}.mean": mean, f"{self.name}.variance": variance}
            tape.saved.append(inputs)
        scale = gain / np.sqrt(variance + _LEAST_VARIANCE)
        outputs = inputs * _spread(scale, inputs)
        outputs += _spread(bias - mean * scale, inputs)
        return outputs

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        inputs, mean = tape.saved.pop(), tape.statistics[f"{self.name}.mean"]
        inverse = 1 / np.sqrt(tape.statistics[f"{self.name}.variance"] + _LEAST_VARIANCE)
        for_bias = column_sums(as_rows(flow))
        for_gain = (column_sums(as_rows(flow * inputs)) - mean * for_bias) * inverse
        tape.gradients |= {f"{self.name}.gain": for_gain, f"{self.name}.bias": for_bias}
        scale, count = weights[f"{self.name}.gain"] * inverse, len(as_rows(inputs))
        slope = scale * inverse * for_gain / count
        back = flow * _spread(scale, inputs)
        back -= inputs * _spread(slope, inputs)
        back += _spread(slope * mean - scale * for_bias / count, inputs)
        return back


def folded(weights: Weights) -> Weights:
    """Trained weights for the same network with a `Bias` for each `BatchNorm`, which shares its convolution's name."""
    plain = dict(weights)
    for name in (key.removesuffix(".gain") for key in weights if key.endswith(".gain")):
        scale = plain.pop(f"{name}.gain") / np.sqrt(plain.pop(f"{name}.variance") + _LEAST_VARIANCE)
        plain[f"{name}.kernel"] = weights[f"{name}.kernel"] * scale
        plain[f"{name}.bias"] = weights[f"{name}.bias"] - plain.pop(f"{name}.mean") * scale
    return plain


def _spread(channels: Array, like: Array) -> Array:
    """A value for each channel, repeated along all but the first axis: NumPy broadcasts short rows slowly."""
    spread = np.empty(like.shape[1:], channels.dtype)
    spread[:] = channels
    return spread
