"""A recogniser's text for a line, which stands in until there is better."""

from collections.abc import Sequence
from typing import NamedTuple

from scriven.document.decisions import State, state_of
from scriven.document.elements import Line
from scriven.document.mark_fields import Change
from scriven.document.origin import Origin, is_draft, is_unreviewed_draft, set_origin
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.imaging.strip import LineInk
from scriven.review.words.aligning import Aligner, align_words
from scriven.review.words.draft_words import rate_draft_words, withdraw_draft
from scriven.review.words.labels import labels_of
from scriven.text import digest, storable


class Draft(NamedTuple):
    text: str
    confidence: float | None = None
    """The probability that the whole text is right."""
    word_confidences: Sequence[float | None] = ()
    """The same for each of its words, as spaces part them."""
    schooling: int | None = None
    """If Scriven's own recogniser read it: the frames of this hand that it had trained on."""


def wants_draft(line: Line) -> bool:
    """Whether a draft would replace nothing but an unreviewed one. Mending a line's shapes is no bar."""
    if line.transcription:
        return is_unreviewed_draft(line)
    return state_of(line) is State.OPEN and not labels_of(line) and not line.marks.typed  # else its text was deleted


def reopen_for_draft(line: Line) -> None:
    """What `--force` does: forget the decisions on a draft or an empty line, so that it is read again."""
    if is_draft(line) or not (line.transcription or labels_of(line)):
        line.marks.outdate(Change.DECISIONS_FORGOTTEN)
        line.marks.typed = line.marks.read = ""
        for word in line.words:
            word.marks.checked = word.marks.confirmed = ""


def has_current_draft(line: Line, stamp: str) -> bool:
    """Whether this model has read the line in its present shape, even if it found nothing there."""
    return line.marks.read == _stamped(line, stamp)


def store_draft(page: Page, line: Line, draft: Draft, ink: LineInk, aligner: Aligner, stamp: str) -> str | None:
    """Give a draft to a line that wants one. Returns why its words could not be placed, if they could not.

    Words that someone else drew stay, and take the draft's words if those are as many.
    """
    if not wants_draft(line):
        raise Refused(f"line {line.id} has text or a reviewer's decision, which no draft replaces")
    texts, failure = storable(" ".join(draft.text.split())).split(), None
    if texts or line.transcription:
        withdraw_draft(page, line)
    if texts:
        line.set_text(" ".join(texts))
        set_origin(line, Origin.DRAFT)
        line.set_text_confidence(draft.confidence)
        line.marks.word_confidences = tuple(draft.word_confidences) if len(draft.word_confidences) == len(texts) else ()
        line.marks.schooling, line.marks.misread = draft.schooling, 0
        if not (drawn := line.words):
            failure = align_words(page, line, ink, aligner)
        elif len(drawn) == len(texts):
            for word, spelling in zip(drawn, texts, strict=True):
                word.set_text(spelling)
            rate_draft_words(line)
            line.marks.aligned = aligner.stamp(line)
    line.marks.read = _stamped(line, stamp)
    return failure


def _stamped(line: Line, stamp: str) -> str:
    return digest((stamp, line.outline, line.baseline), 4)
