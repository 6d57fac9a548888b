"""Train the shipped recogniser. Run it again after an interruption, and it goes on from its checkpoint."""

import argparse
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cv2
import numpy as np
from threadpoolctl import threadpool_limits

from scriven.nn.archive import packed, unpacked
from scriven.recognition.model import Recogniser, shipped_file
from scriven.recognition.network import Architecture
from scriven.recognition.samples import Sample
from scriven.recognition.symbols import best_path
from scriven.recognition.training import Trainer, shards_of
from scriven.text import edit_distance
from scriven.workspace.storage.files import write_atomically
from training.recognition.lines import load_lines

_FEWEST = 4  # a rarer symbol gets no class, and its lines are left out
_GENERATED_SHARE = 0.25  # of the lines
_SHARDS = 2
_DECAY = 0.05
_WARM_UP = 150  # steps
_COOLING = 0.7  # the last share of the steps, over which the rate falls to nothing
_REPORTS = 500  # steps between checkpoints
_REPORTED_LINES = 240


def character_error(recogniser: Recogniser, samples: Sequence[Sample]) -> float:
    """In percent, of the best path, with accents counted as symbols."""
    paths = (best_path(recogniser.log_probabilities(sample.pixels)) for sample in samples)
    read = map(recogniser.alphabet.spelt, paths)
    errors = sum(edit_distance(found, sample.symbols) for found, sample in zip(read, samples, strict=True))
    return 100 * errors / sum(len(sample.symbols) for sample in samples)


def mixed(real: Sequence[Sample], generated: Sequence[Sample], random: np.random.Generator) -> Iterator[Sample]:
    extra = round(len(real) * _GENERATED_SHARE / (1 - _GENERATED_SHARE))
    while True:
        epoch = [*real, *(generated[index] for index in random.permutation(len(generated))[:extra])]
        yield from (epoch[index] for index in random.permutation(len(epoch)))


def train(arguments: argparse.Namespace, threads: ThreadPoolExecutor) -> None:
    real, generated, validation = (
        [Sample(symbols, pixels) for _, symbols, pixels in load_lines(arguments.work / f"{name}.npz")]
        for name in ("real", "generated", "validation")
    )
    counts = Counter(symbol for sample in real + generated for symbol in sample.symbols)
    known = {symbol for symbol, count in counts.items() if count >= _FEWEST}
    real, generated = ([sample for sample in own if known.issuperset(sample.symbols)] for own in (real, generated))
    recogniser = Recogniser.untrained(Architecture(tuple(arguments.channels), arguments.units), known)
    trainer, done = Trainer(recogniser, threads, _DECAY), 0
    checkpoint = arguments.work / f"{arguments.out.stem}.checkpoint.npz"
    if checkpoint.exists():
        with unpacked(checkpoint.read_bytes(), str(checkpoint), "checkpoint", {1}) as arrays:
            trainer.resume(arrays)
            done = int(arrays["done"])
    random = np.random.default_rng(done)
    batches = shards_of(mixed(real, generated, random), _SHARDS, arguments.frames // _SHARDS)
    for step in range(done + 1, arguments.steps + 1):
        share = min(step / _WARM_UP, 1, (1 - step / (arguments.steps + 1)) / _COOLING)
        trainer.step(next(batches), arguments.rate * share, random)
        if step % _REPORTS == 0 or step == arguments.steps:
            write_atomically(checkpoint, packed(1, {"done": step, **trainer.arrays()}))
            write_atomically(arguments.out, shipped_file(recogniser))
            error = character_error(recogniser, validation[:: len(validation) // _REPORTED_LINES])
            loss, seconds = trainer.loss, time.process_time()
            print(f"step {step}: loss {loss:.3f}, left-out books {error:.1f}%, {seconds:.0f} CPU s", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="the folder that lines.py filled; the checkpoint goes there too")
    parser.add_argument("out", type=Path, help="the .npz file to write")
    parser.add_argument("--steps", type=int, default=20_000)
    parser.add_argument("--frames", type=int, default=1400, help="in a step")
    parser.add_argument("--rate", type=float, default=4e-3)
    parser.add_argument("--channels", type=int, nargs=3, default=Architecture().channels)
    parser.add_argument("--units", type=int, default=Architecture().units)
    parser.add_argument("--threads", type=int, default=_SHARDS, help="the result does not depend on it")
    arguments = parser.parse_args()
    cv2.setNumThreads(1)
    with threadpool_limits(1), ThreadPoolExecutor(arguments.threads) as threads:
        train(arguments, threads)


if __name__ == "__main__":
    main()
