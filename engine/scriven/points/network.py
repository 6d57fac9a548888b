"""Small dense networks, and two ways to train them."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from scriven.imaging.arrays import Floats, Ints
from scriven.nn.layers import Dense, Dropout, Layer, Sequential, Tape, Weights
from scriven.nn.losses import cross_entropy
from scriven.nn.optimiser import Optimiser

_GROW, _SHRINK = 1.2, 0.5  # iRPROP's published step factors
_STEPS = 1e-6, 0.002, 0.05  # its least, first and greatest step; larger ones saturate 1500 inputs at once
_CHUNK = 4096  # rows at a time, to bound the memory
BATCH = 128
_PENALTY = 0.02  # on the squares of the weights, against a batch's summed loss: a slight decay
_DROPOUT = 0.1  # of the inputs: real ink differs from what the network learnt on, so no input may be indispensable


def perceptron(sizes: tuple[int, ...], activation: Layer) -> Sequential:
    """Dense layers with the activation between them. The outputs are the last one's sums."""
    layers: list[Layer] = []
    for depth, (inputs, outputs) in enumerate(pairwise(sizes)):
        layers += Dense(f"dense{depth}", inputs, outputs, first=depth == 0), activation
    return Sequential(*layers[:-1])


def train_by_irprop(network: Layer, start: Weights, inputs: Floats, answers: Ints, epochs: int) -> Weights:
    """Fit the tanh of the outputs to ±1 by least squares, with iRPROP⁻ (Igel and Hüsken, 2000).

    Each weight has its own step, which grows while the sign of its gradient holds and shrinks when it turns.
    """
    weights, tape = {name: array.copy() for name, array in start.items()}, Tape(np.random.default_rng(0))
    steps = {name: np.full_like(array, _STEPS[1]) for name, array in weights.items()}
    before = {name: np.zeros_like(array) for name, array in weights.items()}
    for _ in range(epochs):
        totals = {name: np.zeros_like(array) for name, array in weights.items()}
        for first in range(0, len(inputs), _CHUNK):
            outputs = np.tanh(network.forward(weights, np.asarray(inputs[first : first + _CHUNK], np.float32), tape))
            targets = 2 * np.eye(outputs.shape[1], dtype=np.float32)[answers[first : first + _CHUNK]] - 1
            network.backward(weights, tape, (outputs - targets) * (1.1 - outputs**2))  # 0.1 more, against flat spots
            for name, total in totals.items():
                total += tape.gradients[name]
        for name, total in totals.items():
            step, last = steps[name], before[name]
            agreement = np.sign(total) * last
            step[:] = (step * np.select([agreement > 0, agreement < 0], [_GROW, _SHRINK], 1)).clip(_STEPS[0], _STEPS[2])
            last[:] = np.where(agreement < 0, 0, np.sign(total))
            weights[name] -= last * step
    return weights


def train_by_adam(network: Layer, start: Weights, inputs: Floats, answers: Ints, steps: int, rate: float) -> Weights:
    """Fit the softmax of the outputs by cross-entropy, with Adam and a rate that falls to nothing."""
    weights, tape = {name: array.copy() for name, array in start.items()}, Tape(np.random.default_rng(0))
    thinned, optimiser = Sequential(Dropout(_DROPOUT), network), Optimiser(weights)
    for step, batch in zip(range(1, steps + 1), _batches(len(inputs), tape.random), strict=False):
        _, flow = cross_entropy(thinned.forward(weights, np.asarray(inputs[batch], np.float32), tape), answers[batch])
        thinned.backward(weights, tape, flow)
        gradients = {name: gradient + _PENALTY * weights[name] for name, gradient in tape.gradients.items()}
        optimiser.step(gradients, rate * (1 - step / (steps + 1)))
    return weights


def _batches(count: int, random: np.random.Generator) -> Iterator[Ints]:
    while True:
        yield from np.array_split(random.permutation(count), -(-count // BATCH))
