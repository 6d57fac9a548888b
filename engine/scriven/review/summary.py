"""A page's progress in a few numbers."""

from collections.abc import Iterable
from typing import NamedTuple

from scriven.document.decisions import State, state_of
from scriven.document.elements import Line
from scriven.document.origin import is_draft
from scriven.document.page import Page
from scriven.review import doubts
from scriven.review.text import progress
from scriven.review.unplaced import unplaced_words


class Summary(NamedTuple):
    lines: int = 0
    words: int = 0
    accepted_lines: int = 0
    """By a reviewer who saw them."""
    bulk_lines: int = 0
    flagged_lines: int = 0
    doubtful_lines: int = 0
    unaligned_lines: int = 0
    """Open lines that have text and no words."""
    corrections: int = 0
    draft_lines: int = 0
    """Whose text is a recogniser's, and not accepted by a reviewer who saw it."""
    unread_lines: int = 0
    """Open lines that have no text, and that no recogniser has tried."""
    wrong_draft_words: float = 0
    """As many as the open drafts' confidences lead one to expect."""
    unplaced_words: int = 0
    """Of the transcript, that are on no line."""
    least_confidence: float = 1.0
    """Of the open lines."""
    greatest_lesson: float = 0
    """The most that correcting one open draft would teach."""


def summarise(page: Page) -> Summary:
    return total(map(summarise_line, page.lines))._replace(unplaced_words=unplaced_words(page))


def summarise_line(line: Line) -> Summary:
    state, words = state_of(line), len(line.words)
    waiting = state is State.OPEN
    return Summary(
        lines=1,
        words=words,
        accepted_lines=state is State.ACCEPTED,
        bulk_lines=state is State.BULK,
        flagged_lines=state is State.FLAGGED,
        doubtful_lines=waiting and doubts.is_doubtful(line),
        unaligned_lines=waiting and not words and bool(line.transcription),
        corrections=line.marks.corrections,
        draft_lines=is_draft(line),
        unread_lines=waiting and not (line.marks.read or line.transcription or line.marks.typed),
        wrong_draft_words=progress.wrong_words(line),
        greatest_lesson=progress.lesson(line),
        least_confidence=doubts.line_confidence(line) if waiting else 1.0,
    )


def total(parts: Iterable[Summary]) -> Summary:
    *counts, confidences, lessons = zip(Summary(), *parts, strict=True)
    return Summary._make([*map(sum, counts), min(confidences), max(lessons)])
