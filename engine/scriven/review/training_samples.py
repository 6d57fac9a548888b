"""A page's training samples for the letter model."""

from scriven.alignment.hand import Sample
from scriven.document.decisions import State, state_of
from scriven.document.elements import Line
from scriven.document.page import Page
from scriven.review.ink import PageInk
from scriven.review.truth import may_learn_from
from scriven.review.words.constraints import constraints_of


def teaching_lines(page: Page) -> list[Line]:
    return [line for line in page.lines if may_learn_from(page, line)]


def samples_of(page: Page, ink: PageInk) -> list[Sample]:
    samples = []
    for line in teaching_lines(page):
        texts = tuple(line.transcription.split())
        truth = tuple(word.outline for word in line.words) if _is_truth(line) else None
        samples.append(Sample(ink.lines[line.id], texts, line.right_to_left, constraints_of(line, texts), truth))
    return samples


def training_key(line: Line) -> str:
    """All that the line gives to training, so that a change in it shows a model to be out of date."""
    constraints = constraints_of(line, line.transcription.split())
    return ascii((line.transcription, line.outline, line.baseline, constraints, _is_truth(line) and line.digest))


def _is_truth(line: Line) -> bool:
    return state_of(line) is State.ACCEPTED and [word.text for word in line.words] == line.transcription.split()
