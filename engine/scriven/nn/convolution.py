"""The convolution, as products of its kernel with matrices of patches."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from scriven.nn.layers import Array, Tape, Weights, as_rows, random_kernel

_CHUNK = 1 << 17  # numbers in the patches that are multiplied at a time, so that they stay in the processor's cache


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
        return {f"{self.name}.kernel": random_kernel((*self.size, self.inputs, self.outputs), random)}

    def forward(self, weights: Weights, inputs: Array, tape: Tape | None = None) -> Array:
        matrix, windows = as_rows(weights[f"{self.name}.kernel"]), self._windows_over(inputs)
        outputs = np.empty((*windows.shape[:2], self.outputs), inputs.dtype)
        if tape:
            tape.saved.append(inputs)
        for rows, patches in _patches(windows):
            np.matmul(patches, matrix, out=as_rows(outputs[rows]))
        return outputs

    def backward(self, weights: Weights, tape: Tape, flow: Array) -> Array:
        unstrided = self.stride == (1, 1) and self.size[0] % 2 and self.size[1] % 2 and not self.first
        method = self._gathered_back if unstrided else self._scattered_back
        tape.gradients[f"{self.name}.kernel"], back = method(weights[f"{self.name}.kernel"], tape.saved.pop(), flow)
        return back

    def _gathered_back(self, kernel: Array, inputs: Array, flow: Array) -> tuple[Array, Array]:
        """The gradients for the kernel and the inputs, by convolving the flow with the reversed kernel."""
        reversed_ = kernel[::-1, ::-1].swapaxes(2, 3)
        matrix, back = as_rows(reversed_), np.empty(inputs.shape, flow.dtype)
        gradient = np.zeros(matrix.shape, flow.dtype)
        for rows, patches in _patches(self._windows_over(flow)):
            np.matmul(patches, matrix, out=as_rows(back[rows]))
            gradient += patches.T @ as_rows(inputs[rows])
        return gradient.reshape(reversed_.shape).swapaxes(2, 3)[::-1, ::-1].copy(), back

    def _scattered_back(self, kernel: Array, inputs: Array, flow: Array) -> tuple[Array, Array]:
        """The same for any stride, by adding each output's share to its inputs, which is several times slower."""
        padded, back = self._padded(inputs.shape, flow.dtype)
        targets, gradient = self._windows(padded), np.zeros(as_rows(kernel).shape, flow.dtype)
        for rows, patches in _patches(self._windows_over(inputs)):
            gradient += patches.T @ as_rows(flow[rows])
            if self.first:
                continue
            shares = (as_rows(flow[rows]) @ as_rows(kernel).T).reshape(targets[rows].shape)
            # Taps less than a stride apart never share an input, so they are added in one pass.
            for along, across in product(range(self.size[0]), range(0, self.size[1], self.stride[1])):
                taps = np.s_[:, :, along, across : across + self.stride[1]]
                target = targets[rows][taps]
                target += shares[taps]
        return gradient.reshape(kernel.shape), back

    def _windows_over(self, picture: Array) -> Array:
        if self.size == (1, 1):
            return self._windows(np.ascontiguousarray(picture))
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
        return np.ndarray((*count, *self.size, padded.shape[2]), padded.dtype, padded, strides=strides)


def _patches(windows: Array) -> Iterator[tuple[slice, Array]]:
    """Some rows of a convolution's outputs at a time, with a matrix that holds the window of each output."""
    step = max(1, _CHUNK // windows[0].size)
    for start in range(0, len(windows), step):
        some = np.ascontiguousarray(windows[start : start + step])
        yield slice(start, start + step), some.reshape(math.prod(some.shape[:2]), -1)
