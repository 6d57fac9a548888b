"""Train the baseline network on one core. Run it again after an interruption, and it goes on from its checkpoint."""

import argparse
import math
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeAlias

import cv2
import numpy as np
from threadpoolctl import threadpool_limits

from scriven.layout.network import WEIGHTS_VERSION, contrast, darkness, unet
from scriven.nn.archive import packed, unpacked, weights_like
from scriven.nn.layers import Array, Tape, folded
from scriven.nn.losses import binary_cross_entropy, smooth_l1
from scriven.nn.optimiser import Optimiser
from scriven.workspace.storage.files import write_atomically
from training.layout.crops import crop
from training.layout.generated import generated_sheet
from training.layout.hands import hands
from training.layout.real import Sheet, real_sheets

_GENERATED_SHEETS = 400
_REAL_SHARE = 0.45
_BATCH = 6
_RATE, _DECAY = 6e-3, 0.05
_WARM_UP = 0.08  # of the steps; the rate then falls along a cosine
_STATISTICS_RATE = 0.1  # batch normalisation's running averages follow about the last ten steps
_FIRST_OUTPUTS = -2, 0, -4  # baselines are rare, and sideways writing is rarer
_SIZE_BEND = 0.1  # a body height within a tenth of the truth is near enough
_SIDEWAYS_WEIGHT = 0.3

Batches: TypeAlias = Callable[[np.random.Generator], tuple[Array, Array]]
"""Draws a step's pictures and their truth, as `crop` gives them, laid one below the other."""


def batches_of(real: list[Sheet], generated: list[Sheet]) -> Batches:
    sheets = real + generated
    small = (cv2.resize(sheet.grey, None, fx=0.6, fy=0.6, interpolation=cv2.INTER_AREA) for sheet in sheets)
    inks = [contrast(darkness(np.asarray(grey, np.uint8))) for grey in small]
    shares = [_REAL_SHARE / len(real)] * len(real) + [(1 - _REAL_SHARE) / len(generated)] * len(generated)

    def batch(random: np.random.Generator) -> tuple[Array, Array]:
        crops = [crop(sheets[index], inks[index], random) for index in random.choice(len(sheets), _BATCH, p=shares)]
        pictures, truths = zip(*crops, strict=True)
        return np.concatenate(pictures, dtype=np.float32), np.concatenate(truths, axis=1)

    return batch


def loss_of(out: Array, truth: Array) -> tuple[float, Array]:
    """The mean loss of a pixel, and its gradient for the network's outputs."""
    line, size, sideways, weight = truth
    losses, gradients = zip(
        binary_cross_entropy(out[..., 0], line),
        smooth_l1(out[..., 1], size, _SIZE_BEND),
        binary_cross_entropy(out[..., 2], sideways),
        strict=True,
    )
    shares = np.dstack([weight, line, np.full_like(line, _SIDEWAYS_WEIGHT)]) / line.size
    return float((np.dstack(losses) * shares).sum()), np.dstack(gradients) * shares


def train(batches: Batches, steps: int, out: Path, checkpoint: Path, every: int) -> Iterator[tuple[int, float]]:
    """Writes both files after `every` so many steps, and then yields the step and their mean loss.

    Each step has its own seed, so an interruption does not change the result.
    """
    network = unet(normalised=True)
    weights = network.initial(np.random.default_rng(0))
    weights["head.bias"][:] = _FIRST_OUTPUTS
    optimiser = Optimiser(weights, _DECAY)
    state, done, losses = weights | optimiser.state, 0, []
    if checkpoint.exists():
        with unpacked(checkpoint.read_bytes(), str(checkpoint), "checkpoint", {WEIGHTS_VERSION}) as arrays:
            done = int(arrays["done"])
            for name, array in weights_like(state, arrays).items():
                state[name][...] = array
    for step in range(done + 1, steps + 1):
        tape = Tape(np.random.default_rng(step))
        pictures, truth = batches(tape.random)
        loss, flow = loss_of(network.forward(weights, pictures[..., None], tape), truth)
        network.backward(weights, tape, flow)
        optimiser.step(tape.gradients, _rate(step / (steps + 1)))
        for name, value in tape.statistics.items():
            weights[name] += _STATISTICS_RATE * (value - weights[name])
        losses.append(loss)
        if step % every == 0 or step == steps:
            shipped = {name: array.astype(np.float16) for name, array in folded(weights).items()}
            write_atomically(out, packed(WEIGHTS_VERSION, shipped, compressed=True))
            write_atomically(checkpoint, packed(WEIGHTS_VERSION, {"done": step, **state}))
            yield step, float(np.mean(losses[-every:]))


def _rate(progress: float) -> float:
    if progress < _WARM_UP:
        return _RATE * progress / _WARM_UP
    return _RATE * (1 + math.cos(math.pi * (progress - _WARM_UP) / (1 - _WARM_UP))) / 2


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the sets named in real.py")
    parser.add_argument("fonts", type=Path, help="a folder that holds the fonts named in hands.py")
    parser.add_argument("out", type=Path, help="the .npz file to write")
    parser.add_argument("--steps", type=int, default=8000)
    parser.add_argument("--every", type=int, default=250, help="steps between checkpoints")
    parser.add_argument("--checkpoint", type=Path, default="baselines.checkpoint.npz", help="removed at the end")
    arguments = parser.parse_args()
    cv2.setNumThreads(1)
    random = np.random.default_rng(0)
    written = hands(arguments.fonts, random)
    generated = [generated_sheet(written, random) for _ in range(_GENERATED_SHEETS)]
    batches = batches_of(real_sheets(arguments.data), generated)
    with threadpool_limits(1):
        for step, loss in train(batches, arguments.steps, arguments.out, arguments.checkpoint, arguments.every):
            print(f"step {step}: loss {loss:.4f}, {time.process_time():.0f} CPU s", flush=True)
    arguments.checkpoint.unlink(missing_ok=True)


if __name__ == "__main__":
    main()
