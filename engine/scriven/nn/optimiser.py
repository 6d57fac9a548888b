"""Changing the weights, given their gradients."""

import math
from collections.abc import Collection

import numpy as np

from scriven.nn.layers import Array, Weights

_MOMENTUM = 0.9
_SQUARES_MEMORY = 0.99
_TINY = 1e-12  # added to gradients, it keeps the running means of idle weights clear of denormal numbers
_ADAM_SIZE = 0.2  # the root mean square of Adam's steps, which orthogonal steps are given too
_NEWTON_SCHULZ = (4.08, -6.89, 2.93), (3.95, -6.30, 2.64), (3.74, -5.59, 2.30), (2.88, -3.14, 1.20)


class Optimiser:
    """AdamW (Loshchilov and Hutter, 2019), and Muon (Jordan et al., 2024) for the kernels named in `orthogonal`.

    Muon steps along the orthogonal matrix nearest to the momentum. Only kernels decay. Each weight is changed in
    place and on its own, so threads may share out the names.
    """

    def __init__(self, weights: Weights, decay: float = 0.0, orthogonal: Collection[str] = ()) -> None:
        self._weights, self._decay = weights, decay
        self.state: Weights = {f"{name}.momentum": np.zeros_like(array) for name, array in weights.items()}
        """All that it remembers, to be saved for resuming."""
        for name in weights.keys() - orthogonal:
            self.state |= {f"{name}.squares": np.zeros_like(weights[name]), f"{name}.steps": np.zeros(())}

    def step(self, gradients: Weights, rate: float) -> None:
        for name, gradient in gradients.items():
            array, momentum = self._weights[name], self.state[f"{name}.momentum"]
            gradient = gradient + _TINY
            momentum *= _MOMENTUM
            momentum += gradient
            if f"{name}.squares" in self.state:
                change = self._adam(name, gradient, momentum, rate)
            else:
                change = _orthogonal(gradient + _MOMENTUM * momentum, rate)
            if array.ndim > 1:
                array *= 1 - rate * self._decay
            array -= change

    def _adam(self, name: str, gradient: Array, momentum: Array, rate: float) -> Array:
        squares, steps = self.state[f"{name}.squares"], self.state[f"{name}.steps"]
        steps += 1
        squares += (1 - _SQUARES_MEMORY) * (gradient * gradient - squares)
        unbiased = math.sqrt(1 - _SQUARES_MEMORY ** int(steps)) * (1 - _MOMENTUM) / (1 - _MOMENTUM ** int(steps))
        return np.asarray(rate * unbiased * momentum / (np.sqrt(squares) + 1e-8))


def _orthogonal(direction: Array, rate: float) -> Array:
    """The direction with its singular values brought near to one size, by Newton-Schulz steps on its Gram matrix."""
    matrix = direction.reshape(-1, direction.shape[-1])
    tall = matrix if len(matrix) >= matrix.shape[1] else matrix.T
    gram = tall.T @ tall
    gram /= (total := float(np.trace(gram)))
    gram /= (largest := float(np.linalg.norm(gram)))
    identity = np.eye(len(gram), dtype=gram.dtype)
    whitening = identity * (rate * _ADAM_SIZE * math.sqrt(len(tall) / total / largest))
    for done, (constant, linear, square) in enumerate(_NEWTON_SCHULZ, 1):
        factor = constant * identity + linear * gram + square * (gram.T @ gram)
        whitening = whitening @ factor
        if done < len(_NEWTON_SCHULZ):
            gram = factor @ gram @ factor
    return (matrix @ whitening if tall is matrix else whitening @ matrix).reshape(direction.shape)
