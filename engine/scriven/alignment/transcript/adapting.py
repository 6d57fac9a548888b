"""Placing texts again as the recogniser learns their hand, without any line being judged by weights that learnt it.

The lines are dealt into two folds. A copy of the recogniser learns the surer lines of one, and reads the other.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from scriven.alignment.transcript.flowing import ReadLine
from scriven.alignment.transcript.judging import SURE
from scriven.alignment.transcript.pieces import Piece
from scriven.alignment.transcript.placing import place
from scriven.alignment.transcript.readings import reading_of
from scriven.alignment.transcript.tokens import HYPHENS
from scriven.alignment.transcript.wording import Wording
from scriven.recognition.adaptation import Budget, adapt
from scriven.recognition.model import Recogniser
from scriven.recognition.reader import Reader
from scriven.recognition.samples import Sample, Samples
from scriven.recognition.symbols import symbols_of
from scriven.text import has_editors_letters, has_unread

_WORTH_LEARNING = 0.1, 0.45, 0.6  # the share of the text that must be unsure, for each round in turn
_TEACHES = 0.5  # a line this likely to be right is learnt from
_LEAST_TAUGHT = 0.6  # and so is the likelier part of the rest, up to this share of all lines
_FEWEST_LINES = 3  # in a fold
_EPOCHS, _PAGE_FRAMES, _MOST_FRAMES = 4, 2000, 45_000  # for a fold: beyond half a page, by the root of its frames
_HYPHEN_SEEN = 0.3


@dataclass
class Task:
    """A text, and the lines that it is to go on."""

    text: Wording
    lines: list[ReadLine]
    pictures: Sequence[int | None]
    """Each line's number among the pictures. None for a line that is known by its text."""
    pieces: list[Piece]
    """As last placed."""


def place_adapting(tasks: Sequence[Task], pictures: Samples, start: Reader, progress: Callable[[float], None]) -> None:
    """Improve the tasks' readings and pieces, for as long as much is in doubt."""
    readers = [start, start]
    for least in _WORTH_LEARNING:
        lessons = sorted((lesson for task in tasks for lesson in _lessons(task)), key=lambda lesson: -lesson[0])
        unsure = sum(len(symbols) for chance, _, symbols in lessons if chance < SURE)
        if unsure <= least * sum(len(symbols) for *_, symbols in lessons):
            return
        count = max(sum(chance >= _TEACHES for chance, *_ in lessons), round(_LEAST_TAUGHT * len(lessons)))
        folds = [[lesson[1:] for lesson in lessons[:count] if lesson[1] % 2 == fold] for fold in (0, 1)]
        if min(map(len, folds)) < _FEWEST_LINES:
            return
        readers = [_taught(readers[fold], folds[fold], pictures, fold, progress) for fold in (0, 1)]
        for task in tasks:
            read_again(task, pictures, readers[::-1])


def read_again(task: Task, pictures: Samples, readers: Sequence[Reader]) -> None:
    """And place the text anew. The readers take the pictures in turn."""
    for at, number in enumerate(task.pictures):
        if number is not None and isinstance(recogniser := readers[number % len(readers)].recogniser, Recogniser):
            logs = recogniser.log_probabilities(pictures[number].pixels)
            reading = reading_of(logs, recogniser.alphabet, task.text.right_to_left)
            task.lines[at] = replace(task.lines[at], reading=reading)
    task.pieces = place(task.lines, task.text)


def _taught(
    start: Reader, lessons: Sequence[tuple[int, str]], pictures: Samples, fold: int, progress: Callable[[float], None]
) -> Reader:
    samples = Samples(Sample(symbols, pictures[number].pixels, key=number) for number, symbols in lessons)
    frames = sum(samples[number].frame_count for number in range(len(samples)))
    budget = Budget(round(min(_EPOCHS * min(frames, math.sqrt(frames * _PAGE_FRAMES)), _MOST_FRAMES)), judges=False)
    return adapt(start, samples, budget, progress=lambda share, _: progress((fold + share) / 2))


def _lessons(task: Task) -> list[tuple[float, int, str]]:
    """For each line that could teach: the chance that its text is right, its picture, and what the ink should spell."""
    held: dict[int, list[tuple[Piece, bool]]] = {}
    for before, piece in zip([None, *task.pieces], task.pieces, strict=False):
        if piece.line is not None:
            held.setdefault(piece.line, []).append((piece, bool(before and before.broken)))
    lessons = []
    for line, ((piece, goes_on), *others) in held.items():
        if others or not piece.verdict or (number := task.pictures[line]) is None:
            continue
        words = [short or token.word for token, short in zip(piece.tokens, piece.verdict.written, strict=True)]
        opens, closes = (chance > _HYPHEN_SEEN for chance in task.lines[line].reading.hyphens)
        text = "-" * (goes_on and opens) + " ".join(words)
        text += "-" * (piece.broken and closes and not text.endswith(HYPHENS))
        is_plain = not (has_editors_letters(text) or has_unread(text))
        if is_plain and 0 < len(symbols := symbols_of(text, task.text.right_to_left)) <= 3 * task.lines[line].room:
            lessons.append((piece.verdict.confidence, number, symbols))
    return lessons
