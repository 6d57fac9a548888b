"""Layers, each with its forward and its backward pass.

A layer holds no numbers. Its weights live by name in one mapping, and what a training pass must remember lives on a
tape, so several threads can run one network at once. Channels are the last axis.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.lib.stride_tricks import as_strided
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.floating]
Weights: TypeAlias = dict[str, Array]

_CHUNK = 1 << 17  # numbers in the patches that are multiplied at a time, so that they stay in the processor's cache
_LEAST_VARIANCE = 1e-5


@dataclass
class Tape:
    """One training pass: what the forward pass leaves for the backward one, and what the two find."""

    random: np.random.Generator
    saved: list[Any] = field(default_factory=list)
    gradients: Weights = field(default_factory=dict)
    statistics: Weights = field(default_factory=dict)
    """This batch's values of the weights that are running averages."""


class Layer(Protocol):
    def initial(self, random: np.random.Generator | None = None) -> Weights:
        """Its weights before any training. Without `random` only their shapes are of use."""

    def forward(self, weights: Weights, inputs: Array, tape: Tape | None = None) -> Array:
        """With a tape, this is a training pass."""

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        """The loss's gradient for the inputs, given that for the outputs. Those for the weights go on the tape."""


@dataclass(frozen=True)
class Dense:
    name: str
    inputs: int
    outputs: int
    first: bool = False
    """Its inputs are data, whose gradient is not worked out."""

    def initial(self, random: np.random.Generator | None = None) -> Weights:
        return {
            f"{self.name}.kernel": _random_kernel((self.inputs, self.outputs), random),
            f"{self.name}.bias": np.zeros(self.outputs, np.float32),
        }

    def forward(self, weights: Weights, inputs: Array, tape: Tape | None = None) -> Array:
        if tape:
            tape.saved.append(inputs)
        outputs = _rows(inputs) @ weights[f"{self.name}.kernel"] + weights[f"{self.name}.bias"]
        return outputs.reshape(*inputs.shape[:-1], self.outputs)

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        inputs, flow = tape.saved.pop(), _rows(flow)
        tape.gradients |= {f"{self.name}.kernel": _rows(inputs).T @ flow, f"{self.name}.bias": _sums(flow)}
        if self.first:
            return np.broadcast_to(np.zeros((), flow.dtype), inputs.shape)
        return (flow @ weights[f"{self.name}.kernel"].T).reshape(inputs.shape)


@dataclass(frozen=True)
class Convolution:
    """Over the first two of three axes, padded with zeros so that an axis of n becomes one of n / stride. No bias."""

    name: str
    inputs: int
    outputs: int
    size: tuple[int, int] = 3, 3
    stride: tuple[int, int] = 1, 1
    dilation: int = 1
    """Along the first axis."""
    first: bool = False
    """Its inputs are data, whose gradient is not worked out."""

    def initial(self, random: np.random.Generator | None = None) -> Weights:
        return {f"{self.name}.kernel": _random_kernel((*self.size, self.inputs, self.outputs), random)}

    def forward(self, weights: Weights, inputs: Array, tape: Tape | None = None) -> Array:
        matrix, windows = _rows(weights[f"{self.name}.kernel"]), self._windows_over(inputs)
        outputs = np.empty((*windows.shape[:2], self.outputs), inputs.dtype)
        if tape:
            tape.saved.append(inputs)
        for rows, patches in _patches(windows):
            np.matmul(patches, matrix, out=_rows(outputs[rows]))
        return outputs

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        unstrided = self.stride == (1, 1) and self.size[0] % 2 and self.size[1] % 2 and not self.first
        method = self._gathered_back if unstrided else self._scattered_back
        tape.gradients[f"{self.name}.kernel"], back = method(weights[f"{self.name}.kernel"], tape.saved.pop(), flow)
        return back

    def _gathered_back(self, kernel: Array, inputs: Array, flow: Array) -> tuple[Array, Array]:
        """The gradients for the kernel and the inputs, by convolving the flow with the reversed kernel."""
        reversed_ = kernel[::-1, ::-1].swapaxes(2, 3)
        matrix, back = _rows(reversed_), np.empty(inputs.shape, flow.dtype)
        gradient = np.zeros(matrix.shape, flow.dtype)
        for rows, patches in _patches(self._windows_over(flow)):
            np.matmul(patches, matrix, out=_rows(back[rows]))
            gradient += patches.T @ _rows(inputs[rows])
        return gradient.reshape(reversed_.shape).swapaxes(2, 3)[::-1, ::-1].copy(), back

    def _scattered_back(self, kernel: Array, inputs: Array, flow: Array) -> tuple[Array, Array]:
        """The same for any stride, by adding each output's share to its inputs, which is several times slower."""
        padded, back = self._padded(inputs.shape, flow.dtype)
        targets, gradient = self._windows(padded), np.zeros(_rows(kernel).shape, flow.dtype)
        for rows, patches in _patches(self._windows_over(inputs)):
            gradient += patches.T @ _rows(flow[rows])
            if self.first:
                continue
            shares = (_rows(flow[rows]) @ _rows(kernel).T).reshape(targets[rows].shape)
            # Taps less than a stride apart never share an input, so they are added in one pass.
            for along, across in product(range(self.size[0]), range(0, self.size[1], self.stride[1])):
                taps = np.s_[:, :, along, across : across + self.stride[1]]
                target = targets[rows][taps]
                target += shares[taps]
        return gradient.reshape(kernel.shape), back

    def _windows_over(self, picture: Array) -> Array:
        padded, inner = self._padded(picture.shape, picture.dtype)
        inner[:] = picture
        return self._windows(padded)

    def _padded(self, shape: tuple[int, ...], dtype: np.dtype[Any]) -> tuple[Array, Array]:
        """Zeros with a margin round this shape, and the view of them without it."""
        along, across = (self.size[0] - 1) // 2 * self.dilation, (self.size[1] - 1) // 2
        padded = np.zeros((shape[0] + 2 * along, shape[1] + 2 * across, shape[2]), dtype)
        return padded, padded[along : along + shape[0], across : across + shape[1]]

    def _windows(self, padded: Array) -> Array:
        """A view with the two axes of the outputs, the two of the kernel, and the channels."""
        along, across, channel = padded.strides
        count = (
            (len(padded) - 1 - (self.size[0] - 1) * self.dilation) // self.stride[0] + 1,
            (padded.shape[1] - self.size[1]) // self.stride[1] + 1,
        )
        strides = along * self.stride[0], across * self.stride[1], along * self.dilation, across, channel
        return as_strided(padded, (*count, *self.size, padded.shape[2]), strides)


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
            np.maximum(outputs, np.zeros(inputs.shape[1:], inputs.dtype), out=outputs)  # faster than against a scalar
            if tape:
                tape.saved.append(outputs > 0)
        return outputs

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        if self.rectified:
            flow = flow * tape.saved.pop()
        tape.gradients[f"{self.name}.bias"] = _sums(_rows(flow))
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
            rows = _rows(inputs)
            mean = _sums(rows) / len(rows)
            variance = np.maximum(_sums(rows * rows) / len(rows) - mean * mean, 0)
            tape.statistics |= {f"{self.name}.mean": mean, f"{self.name}.variance": variance}
            tape.saved.append(inputs)
        scale = gain / np.sqrt(variance + _LEAST_VARIANCE)
        outputs = inputs * _spread(scale, inputs)
        outputs += _spread(bias - mean * scale, inputs)
        return outputs

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        inputs, mean = tape.saved.pop(), tape.statistics[f"{self.name}.mean"]
        inverse = 1 / np.sqrt(tape.statistics[f"{self.name}.variance"] + _LEAST_VARIANCE)
        for_bias = _sums(_rows(flow))
        for_gain = (_sums(_rows(flow * inputs)) - mean * for_bias) * inverse
        tape.gradients |= {f"{self.name}.gain": for_gain, f"{self.name}.bias": for_bias}
        scale, count = weights[f"{self.name}.gain"] * inverse, len(_rows(inputs))
        slope = scale * inverse * for_gain / count
        back = flow * _spread(scale, inputs)
        back -= inputs * _spread(slope, inputs)
        back += _spread(slope * mean - scale * for_bias / count, inputs)
        return back


class _Weightless:
    def initial(self, random: np.random.Generator | None = None) -> Weights:
        return {}


@dataclass(frozen=True)
class Rectifier(_Weightless):
    def forward(self, weights: Weights, inputs: Array, tape: Tape | None = None) -> Array:
        gate = (inputs > 0).astype(inputs.dtype)
        if tape:
            tape.saved.append(gate)
        return inputs * gate

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        return np.asarray(flow * tape.saved.pop())


@dataclass(frozen=True)
class Tanh(_Weightless):
    def forward(self, weights: Weights, inputs: Array, tape: Tape | None = None) -> Array:
        outputs = np.tanh(inputs)
        if tape:
            tape.saved.append(outputs)
        return outputs

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        return np.asarray(flow * (1 - tape.saved.pop() ** 2))


@dataclass(frozen=True)
class Upsample(_Weightless):
    """Doubles the first two of three axes, by repeating."""

    def forward(self, weights: Weights, inputs: Array, tape: Tape | None = None) -> Array:
        return inputs.repeat(2, axis=1).repeat(2, axis=0)

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        halved = flow[::2] + flow[1::2]
        return halved[:, ::2] + halved[:, 1::2]


@dataclass(frozen=True)
class Dropout(_Weightless):
    share: float

    def forward(self, weights: Weights, inputs: Array, tape: Tape | None = None) -> Array:
        if not tape:
            return inputs
        dropped = round(256 * self.share)
        kept = tape.random.integers(256, size=inputs.shape, dtype=np.uint8) >= dropped
        tape.saved.append(kept * np.float32(256 / (256 - dropped)))
        return np.asarray(inputs * tape.saved[-1])

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        return np.asarray(flow * tape.saved.pop())


@dataclass(frozen=True)
class Flatten(_Weightless):
    """Moves the second axis into the channels."""

    def forward(self, weights: Weights, inputs: Array, tape: Tape | None = None) -> Array:
        if tape:
            tape.saved.append(inputs.shape)
        return inputs.reshape(len(inputs), 1, -1)

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        return np.asarray(flow.reshape(tape.saved.pop()))


class Sequential:
    def __init__(self, *layers: Layer) -> None:
        self.layers = layers

    def initial(self, random: np.random.Generator | None = None) -> Weights:
        return {name: array for layer in self.layers for name, array in layer.initial(random).items()}

    def forward(self, weights: Weights, inputs: Array, tape: Tape | None = None) -> Array:
        for layer in self.layers:
            inputs = layer.forward(weights, inputs, tape)
        return inputs

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        for layer in reversed(self.layers):
            flow = layer.backward(weights, tape, flow)
        return flow


class Residual(Sequential):
    """Its layers' outputs are added to their inputs (He et al., 2016)."""

    def forward(self, weights: Weights, inputs: Array, tape: Tape | None = None) -> Array:
        return inputs + super().forward(weights, inputs, tape)

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        return flow + super().backward(weights, tape, flow)


def folded(weights: Weights) -> Weights:
    """Trained weights for the same network with a `Bias` for each `BatchNorm`, which shares its convolution's name."""
    plain = dict(weights)
    for name in (key.removesuffix(".gain") for key in weights if key.endswith(".gain")):
        scale = plain.pop(f"{name}.gain") / np.sqrt(plain.pop(f"{name}.variance") + _LEAST_VARIANCE)
        plain[f"{name}.kernel"] = weights[f"{name}.kernel"] * scale
        plain[f"{name}.bias"] = weights[f"{name}.bias"] - plain.pop(f"{name}.mean") * scale
    return plain


def _random_kernel(shape: tuple[int, ...], random: np.random.Generator | None) -> Array:
    if random is None:
        return np.zeros(shape, np.float32)
    return np.asarray(random.standard_normal(shape, np.float32) * math.prod(shape[:-1]) ** -0.5)


def _patches(windows: Array) -> Iterator[tuple[slice, Array]]:
    """Some rows of a convolution's outputs at a time, with a matrix that holds the window of each output."""
    step = max(1, _CHUNK // windows[0].size)
    for start in range(0, len(windows), step):
        some = np.ascontiguousarray(windows[start : start + step])
        yield slice(start, start + step), some.reshape(math.prod(some.shape[:2]), -1)


def _rows(array: Array) -> Array:
    return array.reshape(-1, array.shape[-1])


def _sums(rows: Array) -> Array:
    """Of the columns, as a matrix product: several times faster than `sum`."""
    return np.ones(len(rows), rows.dtype) @ rows


def _spread(channels: Array, like: Array) -> Array:
    """A value for each channel, repeated along all but the first axis: NumPy broadcasts short rows slowly."""
    return np.ascontiguousarray(np.broadcast_to(channels, like.shape[1:]))
