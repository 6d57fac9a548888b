"""How good a page's drafts have been, and what its open ones are likely to need."""

from collections.abc import Iterable
from typing import NamedTuple

from scriven.document.decisions import State, is_side_accepted, state_of
from scriven.document.elements import Line
from scriven.document.origin import is_draft

_LATEST_LETTERS = 1000  # about a page: fewer make the figure jump about
_FEWEST_LETTERS = 100


class Judged(NamedTuple):
    """A draft that a reviewer has accepted. It was read before it could be learnt from."""

    at: str
    letters: int
    misread: int


def judged(line: Line) -> Judged | None:
    marks = line.marks
    if marks.misread is None or not (state_of(line) is State.ACCEPTED or is_side_accepted(line, "text")):
        return None
    letters = len(line.transcription)
    return Judged(marks.at, letters, min(marks.misread, letters)) if letters else None


def latest_error(lines: Iterable[Judged]) -> float | None:
    """The share of wrong characters in the drafts that were accepted last. None if those are too few to tell."""
    letters = misread = 0
    for line in sorted(lines, key=lambda line: line.at, reverse=True):
        if letters >= _LATEST_LETTERS:
            break
        letters, misread = letters + line.letters, misread + line.misread
    return misread / letters if letters >= _FEWEST_LETTERS else None


def error_trend(lines: Iterable[Judged], most_steps: int) -> list[float]:
    """That share in equal parts of the review, from its start."""
    ordered = sorted(lines, key=lambda line: line.at)
    letters = sum(line.letters for line in ordered)
    steps = min(most_steps, max(letters // _LATEST_LETTERS, letters >= _FEWEST_LETTERS), len(ordered))
    parts = (ordered[len(ordered) * step // steps : len(ordered) * (step + 1) // steps] for step in range(steps))
    return [sum(line.misread for line in part) / sum(line.letters for line in part) for part in parts]


def wrong_words(line: Line) -> float:
    """How many of an open draft's words are likely to need correcting."""
    return sum(doubt for _, doubt in _doubts(line))


def lesson(line: Line) -> float:
    """What correcting an open draft would teach: the letters of its words that are likely to be misread."""
    return sum(letters * doubt for letters, doubt in _doubts(line))


def _doubts(line: Line) -> list[tuple[int, float]]:
    if not is_draft(line) or state_of(line) is not State.OPEN:
        return []
    return [(len(word.text), 1 - sure) for word in line.words if (sure := word.text_confidence) is not None]
