"""Train the baseline network on one core. Run it again after an interruption, and it goes on from its checkpoint."""

import argparse
import time
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeAlias

import cv2
import numpy as np
from threadpoolctl import threadpool_limits

from scriven.layout.network import BODY, WEIGHTS_VERSION, unet
from scriven.nn.archive import packed, unpacked, weights_like
from scriven.nn.layers import Array, Tape
from scriven.nn.losses import binary_cross_entropy, smooth_l1
from scriven.nn.normalisation import folded
from scriven.nn.optimiser import Optimiser
from scriven.workspace.storage.files import write_atomically
from training.layout.crops import InkedSheet, crop
from training.layout.generated import generated_sheet
from training.layout.hands import font_hands, real_hand
from training.layout.real import Sheet, real_sheets, shrunk

_GENERATED_SHEETS = 700
_REAL_SHARE = 0.64
_TABLE_SOURCES, _TABLE_WEIGHT = ("lectaurep-repertoires", "lectaurep-mariages"), 3  # the corpus has few such pages
_KEPT_BODY = 1.6 * BODY  # pages are kept larger than the network's scale, so that most crops shrink them
_BATCH = 4
_RATE, _DECAY = 5e-3, 0.05
_WARM_UP = 0.02  # of the steps
_COOLING = 0.7  # the last share of the steps, over which the rate falls to nothing
_STATISTICS_RATE = 0.03  # batch normalisation's running averages follow about the last thirty steps
_FIRST_OUTPUTS = -2, -4, -4, 0  # baselines are rare, and ends and askew writing are rarer
_BEND = 0.1  # a body height within a tenth of the truth is near enough
_END_WEIGHT, _ASKEW_WEIGHT = 1.5, 0.3

Batches: TypeAlias = Callable[[np.random.Generator], tuple[Array, Array]]
"""Draws a step's pictures and their truth, as `crop` gives them, laid one below the other."""


def batches_of(real: list[Sheet], generated: list[Sheet]) -> Batches:
    """A source's share of the crops grows with the square root of its pages, so that no few hands prevail."""
    sheets = [InkedSheet.of(sheet) for sheet in real + generated]
    pages = Counter(sheet.source for sheet in real)
    weights = np.array([_TABLE_WEIGHT ** (each.source in _TABLE_SOURCES) / pages[each.source] ** 0.5 for each in real])
    shares = np.r_[_REAL_SHARE * weights / weights.sum(), np.full(len(generated), (1 - _REAL_SHARE) / len(generated))]

    def batch(random: np.random.Generator) -> tuple[Array, Array]:
        pairs = random.choice(len(sheets), (_BATCH, 2), p=shares)
        pictures, truths = zip(*(crop(sheets[front], sheets[back], random) for front, back in pairs), strict=True)
        return np.concatenate(pictures, dtype=np.float32), np.concatenate(truths)

    return batch


def loss_of(out: Array, truth: Array) -> tuple[float, Array]:
    """The mean loss of a pixel, and its gradient for the network's outputs."""
    line, askew, weight, known = (truth[..., channel] for channel in (0, 2, 4, 5))
    losses, gradients = zip(
        binary_cross_entropy(out[..., :3], truth[..., :3]), smooth_l1(out[..., 3:], truth[..., 3:4], _BEND), strict=True
    )
    sized = line + _ASKEW_WEIGHT * askew / 2
    shares = np.dstack([weight * known, _END_WEIGHT * known, _ASKEW_WEIGHT * known, sized]) / line.size
    return float((np.dstack(losses) * shares).sum()), np.dstack(gradients) * shares


def train(batches: Batches, steps: int, out: Path, checkpoint: Path, every: int) -> Iterator[tuple[int, float]]:
    """Writes both files after `every` so many steps, and then yields the step and their mean loss.

    Each step has its own seed, so an interruption does not change the result.
    """
    network = unet(normalised=True)
    weights = network.initial(np.random.default_rng(0))
    weights["head.bias"][:] = _FIRST_OUTPUTS
    optimiser = Optimiser(weights, _DECAY, orthogonal=[name for name in weights if name.endswith(".kernel")][1:-1])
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
        optimiser.step(tape.gradients, _RATE * min(step / steps / _WARM_UP, 1, (1 - step / (steps + 1)) / _COOLING))
        for name, value in tape.statistics.items():
            weights[name] += _STATISTICS_RATE * (value - weights[name])
        losses.append(loss)
        if step % every == 0 or step == steps:
            shipped = {name: array.astype(np.float16) for name, array in folded(weights).items()}
            write_atomically(out, packed(WEIGHTS_VERSION, shipped, compressed=True))
            write_atomically(checkpoint, packed(WEIGHTS_VERSION, {"done": step, **state}))
            yield step, float(np.mean(losses[-every:]))


def sheets_from(corpus: Path, fonts: list[Path], count: int) -> tuple[list[Sheet], list[Sheet]]:
    """The real sheets, and so many generated ones."""
    random = np.random.default_rng(0)
    real, hands = [], list(font_hands(fonts, random))
    for sheet in real_sheets(corpus):
        real.append(shrunk(sheet, _KEPT_BODY))
        if hand := real_hand(sheet, random):
            hands.append(hand)
    return real, [generated_sheet(hands, random) for _ in range(count)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("out", type=Path, help="the .npz file to write")
    parser.add_argument("fonts", type=Path, nargs="+", help="folders that hold the recogniser's fonts")
    parser.add_argument("--steps", type=int, default=13_000)
    parser.add_argument("--every", type=int, default=250, help="steps between checkpoints")
    parser.add_argument("--checkpoint", type=Path, default="baselines.checkpoint.npz", help="removed at the end")
    arguments = parser.parse_args()
    cv2.setNumThreads(1)
    batches = batches_of(*sheets_from(arguments.corpus, arguments.fonts, _GENERATED_SHEETS))
    with threadpool_limits(1):
        for step, loss in train(batches, arguments.steps, arguments.out, arguments.checkpoint, arguments.every):
            print(f"step {step}: loss {loss:.4f}, {time.process_time():.0f} CPU s", flush=True)
    arguments.checkpoint.unlink(missing_ok=True)


if __name__ == "__main__":
    main()
