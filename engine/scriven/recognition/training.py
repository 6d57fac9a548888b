"""Training the recogniser on lines and their text, by CTC, on several cores."""

import math
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any

import numpy as np

from scriven.nn.archive import weights_like
from scriven.nn.layers import Tape, Weights
from scriven.nn.losses import ctc, frames_needed, log_softmax
from scriven.nn.optimiser import Optimiser
from scriven.recognition.augmentation import distorted_input
from scriven.recognition.images import COLUMNS_A_FRAME
from scriven.recognition.model import Recogniser
from scriven.recognition.samples import Sample

_STATISTICS_RATE = 0.03  # batch normalisation's running averages follow about the last thirty steps
# A line may have the wrong text, and counts less, if its loss a symbol passes these nats plus this times the usual.
_SUSPECT_LOSS = 0.5, 2.0
_SHORT_LINE = 3  # symbols added to each line in judging that
_SPARE_FRAMES = 1.15  # a crowded line is stretched until it has this many frames for each that CTC needs


@dataclass(frozen=True)
class _Pass:
    tape: Tape
    loss: float
    symbols: int


class Trainer:
    """Changes the recogniser's weights in place.

    A step's lines come in shards. Each shard's lines are distorted, laid end to end and run on a thread: NumPy lets go
    of the interpreter in its matrix products. The result depends on the shards, not on the number of threads.
    """

    def __init__(self, recogniser: Recogniser, threads: Executor, decay: float) -> None:
        self.recogniser, self._threads = recogniser, threads
        self.loss = math.inf
        """For a symbol, in the last few steps."""
        hidden = [name for name in recogniser.weights if name.endswith(".kernel")][1:-1]
        self._optimiser = Optimiser(recogniser.weights, decay, orthogonal=hidden)

    def step(self, shards: Sequence[Sequence[Sample]], rate: float, random: np.random.Generator) -> None:
        passes = list(self._threads.map(self._pass, shards, random.spawn(len(shards))))
        symbols = sum(done.symbols for done in passes) or 1
        weights, names = self.recogniser.weights, sorted(passes[0].tape.gradients, key=self._size)

        def descend(own: Sequence[str]) -> None:
            for name in own:
                total = np.add.reduce([done.tape.gradients[name] for done in passes])
                self._optimiser.step({name: total / np.float32(symbols)}, rate)

        list(self._threads.map(descend, [names[start :: len(shards)] for start in range(len(shards))]))
        for done in passes:
            for name, value in done.tape.statistics.items():
                weights[name] += _STATISTICS_RATE / len(passes) * (value - weights[name])
        loss = sum(done.loss for done in passes) / symbols
        self.loss = loss if math.isinf(self.loss) else self.loss + _STATISTICS_RATE * (loss - self.loss)

    def arrays(self) -> Weights:
        """All that is needed to resume."""
        return {f"trainer.{name}": array for name, array in (self.recogniser.weights | self._optimiser.state).items()}

    def resume(self, arrays: Mapping[str, Any]) -> None:
        own = self.recogniser.weights | self._optimiser.state
        for name, array in weights_like(own, arrays, "trainer.").items():
            own[name][...] = array

    def _size(self, name: str) -> int:
        return self.recogniser.weights[name].size

    def _pass(self, shard: Sequence[Sample], random: np.random.Generator) -> _Pass:
        network, weights, tape = self.recogniser.network, self.recogniser.weights, Tape(random)
        labels = [self.recogniser.alphabet.labels(sample.symbols) for sample in shard]
        inputs = [
            distorted_input(sample.pixels, round(_SPARE_FRAMES * frames_needed(own)), random)
            for sample, own in zip(shard, labels, strict=True)
        ]
        logits = network.forward(weights, np.concatenate(inputs)[..., None], tape)[:, 0]
        ends = np.cumsum([len(own) // COLUMNS_A_FRAME for own in inputs])
        losses, gradients = ctc(np.split(log_softmax(logits), ends[:-1]), labels)
        counts, spelt = np.array(list(map(len, labels))), np.isfinite(losses)
        for gradient, loss in zip(gradients, (losses / (counts + _SHORT_LINE)).tolist(), strict=True):
            gradient *= min(1, (_SUSPECT_LOSS[0] + _SUSPECT_LOSS[1] * self.loss) / (loss + 1e-9)) ** 2
        network.backward(weights, tape, np.concatenate(gradients)[:, None])
        return _Pass(tape, float(losses[spelt].sum()), int(counts[spelt].sum()))


def shards_of(samples: Iterator[Sample], count: int, frames: int) -> Iterator[list[list[Sample]]]:
    """Steps of `count` shards, each of about so many frames, so that no thread waits long for another."""
    waiting: list[Sample] = []
    while True:
        while sum(sample.frame_count for sample in waiting) < count * frames or len(waiting) < count:
            waiting.append(next(samples))
        shards: list[list[Sample]] = [[] for _ in range(count)]
        for sample in sorted(waiting, key=lambda sample: -sample.frame_count):
            min(shards, key=lambda shard: sum(own.frame_count for own in shard)).append(sample)
        waiting = []
        yield shards
