"""Loss functions with their gradients, and the functions that turn logits into probabilities."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from scriven.nn.layers import Array

BLANK = 0
"""The class that CTC puts between and round the labels."""
_LEAST_LOGIT = -25.0  # under the greatest: smaller probabilities would make denormal numbers, which are slow
_RESCALED_EVERY = 8  # frames: so few cannot take a double below its range


def log_softmax(logits: Array) -> Array:
    shifted = np.maximum(logits - logits.max(axis=-1, keepdims=True), _LEAST_LOGIT)
    return np.asarray(shifted - np.log(np.exp(shifted).sum(axis=-1, keepdims=True)))


def softmax(logits: Array) -> Array:
    odds = np.exp(np.maximum(logits - logits.max(axis=-1, keepdims=True), _LEAST_LOGIT))
    return np.asarray(odds / odds.sum(axis=-1, keepdims=True))


def sigmoid(logits: Array) -> Array:
    """From log odds to probabilities, in a form that cannot overflow."""
    return np.asarray((1 + np.tanh(logits / 2)) / 2)


def cross_entropy(logits: Array, classes: NDArray[np.integer]) -> tuple[Array, Array]:
    """For rows × classes: each row's loss, −log P(its class), and that loss's gradient for the logits."""
    gradient, right = softmax(logits), (np.arange(len(classes)), classes)
    losses = -np.log(gradient[right])
    gradient[right] -= 1
    return losses, gradient


def binary_cross_entropy(logits: Array, targets: Array) -> tuple[Array, Array]:
    """Each logit's loss against a probability, and that loss's gradient."""
    return np.logaddexp(0, logits) - targets * logits, sigmoid(logits) - targets


def smooth_l1(outputs: Array, targets: Array, bend: float) -> tuple[Array, Array]:
    """Each output's distance from its target, rounded to a parabola within `bend` of it, and the gradient."""
    gradient = np.clip((outputs - targets) / bend, -1, 1)
    return gradient * (outputs - targets - gradient * bend / 2), gradient


def frames_needed(labels: NDArray[np.integer]) -> int:
    """The fewest frames in which CTC can spell these labels: a doubled label needs a blank in between."""
    return len(labels) + int(np.count_nonzero(labels[1:] == labels[:-1]))


def ctc(log_probabilities: Sequence[Array], labels: Sequence[NDArray[np.integer]]) -> tuple[Array, list[Array]]:
    """Connectionist temporal classification (Graves et al., 2006), for several sequences of frames × classes.

    Returns each one's loss, −log P(labels), and that loss's gradient for the logits. Labels that cannot be spelt in
    their frames have an infinite loss and no gradient. The backward recursion is the forward one on the reversed
    sequence, so all of them run in one loop over the frames.
    """
    probabilities = [np.exp(sequence) for sequence in log_probabilities]
    states = [np.insert(own, np.arange(len(own) + 1), BLANK) for own in labels]
    emitted = [sequence[:, own] for sequence, own in zip(probabilities, states, strict=True)]
    arriving, log_scales = _recursion(
        emitted + [own[::-1, ::-1] for own in emitted], states + [own[::-1] for own in states]
    )
    losses = np.full(len(labels), np.inf)
    for number, (own, gradient) in enumerate(zip(emitted, probabilities, strict=True)):
        frames, count = own.shape
        before = arriving[:frames, number, :count] * own
        through = before * arriving[:frames, len(labels) + number, :count][::-1, ::-1]
        totals = through.sum(axis=1, keepdims=True)
        if totals.all():
            losses[number] = -np.log(before[-1, -2:].sum()) - log_scales[frames - 1, number]
            classes, which = np.unique(states[number], return_inverse=True)
            gradient[:, classes] -= (through / totals) @ np.eye(len(classes))[which]
        else:
            gradient[:] = 0
    return losses, probabilities


def _recursion(emitted: Sequence[Array], states: Sequence[NDArray[np.integer]]) -> tuple[Array, Array]:
    """Frames × sequences × states: the probability of arriving there. And the log of what each row was divided by.

    The sequences lie end to end in one row, with two dead states before each.
    """
    frames, width = max(map(len, emitted)), max(map(len, states)) + 2
    emitting, skipping = np.zeros((frames, len(states), width)), np.zeros((len(states), width))
    for number, (own, labels) in enumerate(zip(emitted, states, strict=True)):
        emitting[: len(own), number, 2 : 2 + len(labels)] = own
        skipping[number, 4 : 2 + len(labels)] = labels[2:] != labels[:-2]
    arriving, log_scales = np.zeros_like(emitting), np.zeros((frames, len(states)))
    arriving[0, :, 2:4] = 1
    skips, rows = skipping.ravel()[2:], arriving.reshape(frames, -1)
    for frame in range(1, frames):
        here = arriving[frame - 1] * emitting[frame - 1]
        if frame % _RESCALED_EVERY == 0:
            scales = np.maximum(here.max(axis=1, keepdims=True), np.finfo(float).tiny)
            here /= scales
            log_scales[frame] = np.log(scales[:, 0])
        row = here.ravel()
        np.add(row[2:] + row[1:-1], row[:-2] * skips, out=rows[frame, 2:])
    return arriving[:, :, 2:], np.cumsum(log_scales, axis=0)
