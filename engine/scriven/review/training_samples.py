"""A page's training samples for the recogniser."""

from scriven.alignment.learning import TranscribedLine
from scriven.document.decisions import State, state_of
from scriven.document.elements import Line
from scriven.document.page import Page
from scriven.geometry.values import Shape
from scriven.review.ink import PageInk
from scriven.review.truth import may_learn_from
from scriven.review.words.constraints import constraints_of
from scriven.text import digest


def teaching_lines(page: Page) -> list[Line]:
    return [line for line in page.lines if may_learn_from(page, line)]


def transcribed_lines(page: Page, ink: PageInk) -> list[TranscribedLine]:
    lines = []
    for line in teaching_lines(page):
        texts = tuple(line.transcription.split())
        truth = tuple(word.outline for word in line.words) if _is_truth(line) else None
        constraints, key = constraints_of(line, texts), training_key(line)
        lines.append(TranscribedLine(ink.lines[line.id], texts, line.right_to_left, constraints, truth, key))
    return lines


def training_key(line: Line) -> int:
    """A digest of what the line teaches, by which a model knows the lines that it has learnt."""
    return key_of(line.transcription, line.baseline or line.outline, line.marks.not_words)


def key_of(text: str, shape: Shape, not_words: tuple[Shape, ...] = ()) -> int:
    return int(digest((text, shape, not_words), 8), 16)


def _is_truth(line: Line) -> bool:
    return state_of(line) is State.ACCEPTED and [word.text for word in line.words] == line.transcription.split()
