"""What a layer is, and the simple ones, each with its forward and its backward pass.

A layer holds no numbers. Its weights live by name in one mapping, and what a training pass must remember lives on a
tape, so several threads can run one network at once. Channels are the last axis.
"""

import math
from dataclasses import dataclass, field
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.floating]
Weights: TypeAlias = dict[str, Array]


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
            f"{self.name}.kernel": random_kernel((self.inputs, self.outputs), random),
            f"{self.name}.bias": np.zeros(self.outputs, np.float32),
        }

    def forward(self, weights: Weights, inputs: Array, tape: Tape | None = None) -> Array:
        if tape:
            tape.saved.append(inputs)
        outputs = as_rows(inputs) @ weights[f"{self.name}.kernel"] + weights[f"{self.name}.bias"]
        return outputs.reshape(*inputs.shape[:-1], self.outputs)

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        inputs, flow = tape.saved.pop(), as_rows(flow)
        tape.gradients |= {f"{self.name}.kernel": as_rows(inputs).T @ flow, f"{self.name}.bias": column_sums(flow)}
        if self.first:
            return np.broadcast_to(np.zeros((), flow.dtype), inputs.shape)
        return (flow @ weights[f"{self.name}.kernel"].T).reshape(inputs.shape)


class _Weightless:
    def initial(self, random: np.random.Generator | None = None) -> Weights:
        return {}


@dataclass(frozen=True)
class Rectifier(_Weightless):
    def forward(self, weights: Weights, inputs: Array, tape: Tape | None = None) -> Array:
        if not tape:
            return rectified(inputs)
        tape.saved.append(gate := (inputs > 0).astype(inputs.dtype))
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


def random_kernel(shape: tuple[int, ...], random: np.random.Generator | None) -> Array:
    if random is None:
        return np.zeros(shape, np.float32)
    return np.asarray(random.standard_normal(shape, np.float32) * math.prod(shape[:-1]) ** -0.5)


def rectified(array: Array, out: Array | None = None) -> Array:
    return np.maximum(array, np.zeros(array.shape[1:], array.dtype), out=out)  # faster than against a scalar


def as_rows(array: Array) -> Array:
    return array.reshape(-1, array.shape[-1])


def column_sums(rows: Array) -> Array:
    """Of the columns, as a matrix product: several times faster than `sum`."""
    return np.ones(len(rows), rows.dtype) @ rows
