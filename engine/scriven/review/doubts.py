"""How far a stored line is to be trusted. Reads the document alone."""

import math

from scriven.document.decisions import State, state_of
from scriven.document.elements import Line, Word
from scriven.document.marks import PageMarks, Placement
from scriven.document.origin import is_draft
from scriven.review.placing_verdicts import is_judged, word_verdicts

DOUBTFUL_BELOW = 0.85
"""A word is worth a look once it is wrong about one time in seven."""
_TEXT_DOUBTFUL_ABOVE = 0.5


def word_confidence(word: Word) -> float:
    """That its outline is right and, in a draft, its text. What comes with no confidence is not in doubt."""
    return _or_sure(word.confidence) * (_or_sure(word.text_confidence) if is_draft(word.line) else 1)


def is_doubtful_word(word: Word) -> bool:
    return word_confidence(word) < DOUBTFUL_BELOW or word.marks.text_doubtful


def text_doubt(line: Line) -> float:
    """From 0 to 1: how likely it is that the line's text is wrong. It is 1 for a draft with no confidence at all."""
    if is_draft(line):
        if (confidence := line.text_confidence) is not None:
            return 1 - confidence
        rated = [confidence for word in line.words if (confidence := word.text_confidence) is not None]
        return 1 - math.prod(rated) if rated else 1.0
    return max(line.marks.text_doubt or 0.0, 1 - _or_sure(line.text_confidence) if is_judged(line) else 0.0)


def has_doubtful_text(line: Line) -> bool:
    return text_doubt(line) > _TEXT_DOUBTFUL_ABOVE


def line_confidence(line: Line) -> float:
    """The probability that the text and all the words are right; 0 for a line that could not be aligned.

    It is 0 too on a page whose text may be another's, so that nothing there is accepted in bulk.
    """
    pages = (PageMarks(element) for element in line.element.iterancestors("{*}Page"))
    if problem(line) or any(marks.placed is Placement.SUSPECT for marks in pages):
        return 0.0
    words = math.prod(_or_sure(word.confidence) for word in line.words)
    counted_twice = math.prod(own.confidence for own in word_verdicts(line))
    return (min(words / counted_twice, 1) if counted_twice else 0) * (1 - text_doubt(line))


def expected_errors(line: Line) -> float:
    return max(
        sum(1 - word_confidence(word) for word in line.words),
        text_doubt(line) if is_draft(line) or is_judged(line) else 0,
    )


def problem(line: Line) -> str:
    """What is wrong with the line as a whole; empty if nothing is known to be."""
    if failure := line.marks.failed:
        return failure
    return "" if line.agrees_with_words else "the line's text disagrees with its words"


def is_doubtful(line: Line) -> bool:
    """Whether the line awaits review and should be looked at first."""
    if state_of(line) is not State.OPEN:
        return False
    return any(map(is_doubtful_word, line.words)) or has_doubtful_text(line) or bool(problem(line))


def _or_sure(confidence: float | None) -> float:
    return 1.0 if confidence is None else confidence
