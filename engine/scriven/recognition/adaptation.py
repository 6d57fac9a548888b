"""Teaching a recogniser one collection's hand and language, from lines whose text is known."""

import math
import time
from collections.abc import Callable, Collection, Iterable, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from typing import Protocol

import numpy as np
from threadpoolctl import threadpool_limits

from scriven.errors import FileError
from scriven.nn.archive import packed, unpacked
from scriven.recognition.confidence import ADAPTED, calibrated, cautious, right_words
from scriven.recognition.decoding import Decoder, Steering
from scriven.recognition.language import LanguageModel
from scriven.recognition.model import Recogniser
from scriven.recognition.reader import Reader, Schooling
from scriven.recognition.samples import Sample, Samples
from scriven.recognition.training import Trainer, shards_of
from scriven.text import digest, edit_distance, graphemes

_RATE = 6e-3
_DECAY = 0.02
_WARM_UP = 0.04  # of the training; then the rate falls evenly to nothing
_SHARD_FRAMES = 330
_MOST_SHARDS = 8  # a larger step would teach no more
_NEW_LINES_SHARE = 0.4  # at least this share of the training is on lines that the recogniser has not learnt before
_MOST_REPEATS = 4  # but so many showings to each of the others' one are enough
_HELD_OUT_SHARE, _MOST_HELD_OUT, _FEWEST_HELD_OUT = 0.1, 80, 4
_JUDGED_AT = 0.8  # the share of the training after which the held-out lines are read, and then learnt too
_WEIGHTS = 0.0, 0.2, 0.4, 0.6, 0.8
_BONUSES = -0.3, 0.3, 0.9  # over twice the weight, which is about what the language model takes from a symbol
_USUAL_STEERING_PULL = 15.0  # errors that must be saved for a unit's squared change of weight: few lines prove little
_SAVED_EVERY = 10.0  # seconds
_CHECKPOINT_VERSION = 1


@dataclass(frozen=True)
class Budget:
    frames: int
    """How many to train on, repeats included."""
    seconds: float | None = None
    """If given, the training takes this long instead."""
    threads: int = 1
    """More than two also make the steps larger, and so give other weights."""
    judges: bool = True
    """Whether lines are held out, to measure the error and to set the steering and the calibration."""


class Checkpoint(Protocol):
    """Where unfinished training is kept."""

    def load(self) -> bytes: ...

    def save(self, data: bytes) -> None: ...


def adapt(
    start: Reader,
    samples: Samples,
    budget: Budget,
    known: Collection[int] = (),
    progress: Callable[[float, Schooling], None] = lambda share, schooling: None,
    checkpoint: Checkpoint | None = None,
) -> Reader:
    """A reader that has gone on from `start` to learn these lines.

    `known` are the keys of the lines that `start` has learnt. `progress` is told the share done.
    """
    with threadpool_limits(1), ThreadPoolExecutor(min(budget.threads, _MOST_SHARDS)) as threads:
        return _Adaptation(start, samples, budget, known, threads, checkpoint).run(progress)


def can_judge(lines: int) -> bool:
    """Whether a first training on so many lines can spare some to hold out."""
    return round(_HELD_OUT_SHARE * lines) >= _FEWEST_HELD_OUT


def is_part(offered: Iterable[int], known: Collection[int]) -> bool:
    """Whether most of the lines that a recogniser has learnt are not among those offered to it now."""
    return sum(key in known for key in offered) < len(known) / 2


class _Adaptation:
    def __init__(
        self,
        start: Reader,
        samples: Samples,
        budget: Budget,
        known: Collection[int],
        threads: Executor,
        checkpoint: Checkpoint | None,
    ) -> None:
        if not isinstance(start.recogniser, Recogniser):
            raise TypeError("a model of version 2 cannot learn")
        self._start, self._samples, self._budget, self._checkpoint = start, samples, budget, checkpoint
        self._trainer = Trainer(start.recogniser.extended("".join(samples.symbols)), threads, _DECAY)
        self._new = [number for number, key in enumerate(samples.keys) if key not in known]
        self._is_part = is_part(samples.keys, known)
        self._lines = len(known) + len(self._new)
        calibration = start.calibration if start.schooling.held_out else cautious(ADAPTED, self._lines)
        self._reader = Reader(
            self._trainer.recogniser, samples.pitch, None, start.steering, calibration, start.schooling
        )
        self._share, self._frames = 0.0, 0
        # A short training at the full rate would shake loose what a long one has settled.
        self._rate = _RATE * math.sqrt(budget.frames / (budget.frames + start.schooling.frames))
        self._task = digest((samples.keys, start.schooling.frames, budget.frames, budget.seconds, budget.judges), 8)

    def run(self, progress: Callable[[float, Schooling], None]) -> Reader:
        self._resume()
        every, held_out = range(len(self._samples)), self._held_out()
        if held_out and self._share < _JUDGED_AT:
            others = sorted(set(every) - set(held_out))
            self._train(others, sorted(set(self._new) - set(held_out)), _JUDGED_AT, progress)
            knowing = replace(self._reader, language=self._language(others))
            self._reader = judged(knowing, [self._samples[number] for number in held_out], self._lines)
        self._train(every, self._new, 1.0, progress)
        schooling = replace(self._reader.schooling, frames=self._start.schooling.frames + self._frames)
        return replace(self._reader, language=self._language(every), schooling=schooling)

    def _held_out(self) -> list[int]:
        """Only lines that the weights have never seen can judge them."""
        wanted = min(round(_HELD_OUT_SHARE * len(self._samples)), len(self._new) // 2, _MOST_HELD_OUT)
        if wanted < _FEWEST_HELD_OUT or not self._budget.judges:
            return []
        return sorted(self._new, key=self._samples.keys.__getitem__)[:wanted]

    def _language(self, numbers: Sequence[int]) -> LanguageModel:
        """Where these lines are but a part of what the recogniser has learnt, the text of the rest is kept."""
        alphabet, before = self._reader.alphabet, self._start
        taken = set(numbers) & set(self._new) if self._is_part else numbers
        own = LanguageModel.of((alphabet.labels(self._samples.symbols[number]) for number in taken), len(alphabet))
        return own + before.language.widened(len(alphabet)) if self._is_part and before.language else own

    def _train(
        self, numbers: Sequence[int], new: Sequence[int], until: float, progress: Callable[[float, Schooling], None]
    ) -> None:
        repeats = math.ceil(_NEW_LINES_SHARE * len(numbers) / len(new)) - 1 if new else 0
        epoch, random = [*numbers, *list(new) * min(repeats, _MOST_REPEATS)], np.random.default_rng(self._frames)
        lines = (self._samples[number] for _ in count() for number in random.permutation(epoch).tolist())
        steps = shards_of(lines, min(max(self._budget.threads, 2), _MOST_SHARDS), _SHARD_FRAMES)
        saved = stepped = time.monotonic()
        while self._share < until:
            if stepped - saved > _SAVED_EVERY:
                self._save()
                saved = stepped
            shards = next(steps)
            frames = sum(sample.frame_count for shard in shards for sample in shard)
            self._trainer.step(shards, self._rate * min(self._share / _WARM_UP + 0.1, 1.02 - self._share), random)
            began, stepped = stepped, time.monotonic()
            self._frames += frames
            seconds = self._budget.seconds
            self._share += (stepped - began) / seconds if seconds else frames / self._budget.frames
            progress(min(self._share, 1), self._reader.schooling)

    def _save(self) -> None:
        if self._checkpoint:
            done = {"task": self._task, "share": self._share, "frames_done": self._frames}
            self._checkpoint.save(packed(_CHECKPOINT_VERSION, self._reader.arrays() | self._trainer.arrays() | done))

    def _resume(self) -> None:
        """From a checkpoint of this very task. Any other is of no use, and neither is a damaged one."""
        if self._checkpoint is None:
            return
        with suppress(FileError), unpacked(self._checkpoint.load(), "", "checkpoint", {_CHECKPOINT_VERSION}) as arrays:
            if arrays["task"] == self._task:
                reader, share, frames = Reader.from_arrays(arrays), float(arrays["share"]), int(arrays["frames_done"])
                self._trainer.resume(arrays)
                self._reader = replace(reader, recogniser=self._trainer.recogniser)
                self._share, self._frames = share, frames


def judged(reader: Reader, held_out: Sequence[Sample], lines_learnt: int) -> Reader:
    """The reader with the steering that reads these lines best, a calibration fitted to them, and its error on them."""
    if not isinstance(reader.recogniser, Recogniser) or reader.language is None:
        raise TypeError("only an adapted recogniser is judged")
    decoder, alphabet = Decoder(reader.language), reader.alphabet
    lines = [(reader.recogniser.log_probabilities(sample.pixels), sample.symbols) for sample in held_out]

    def cost(steering: Steering) -> float:
        errors = sum(edit_distance(alphabet.spelt(decoder.decode(own, steering)), true) for own, true in lines)
        return errors + _USUAL_STEERING_PULL * math.dist(steering, Steering()) ** 2

    weight = min(_WEIGHTS, key=lambda weight: cost(Steering(weight, 2 * weight + _BONUSES[1])))
    reader = replace(reader, steering=min((Steering(weight, 2 * weight + bonus) for bonus in _BONUSES), key=cost))
    features, right, errors, letters = [], [], 0, 0
    for log_probabilities, symbols in lines:
        labels, own = reader.decoded(log_probabilities, decoder)
        features.append(own)
        right.append(right_words(alphabet.spelt(labels).split(), symbols.split()))
        read, true = graphemes(alphabet.spelt(labels)), graphemes(symbols)
        errors, letters = errors + edit_distance(read, true), letters + len(true)
    return replace(
        reader,
        calibration=cautious(calibrated(np.concatenate(features), np.concatenate(right), ADAPTED), lines_learnt),
        schooling=replace(reader.schooling, error=errors / letters, held_out=len(lines)),
    )
