"""How far a stored line is to be trusted. Reads the document alone."""

import math

from scriven.document.decisions import State, state_of
from scriven.document.elements import Line, Word

DOUBTFUL_BELOW = 0.85
"""A word is worth a look once it is wrong about one time in seven."""
_TEXT_DOUBTFUL_ABOVE = 0.5


def word_confidence(word: Word) -> float:
    """Another tool's word, which comes with no confidence, is not in doubt."""
    confidence = word.confidence
    return 1.0 if confidence is None else confidence


def is_doubtful_word(word: Word) -> bool:
    return word_confidence(word) < DOUBTFUL_BELOW or word.marks.text_doubtful


def text_doubt(line: Line) -> float:
    """From 0 to 1: how likely it is that the line's transcript is wrong."""
    return line.marks.text_doubt or 0.0


def has_doubtful_text(line: Line) -> bool:
    return text_doubt(line) > _TEXT_DOUBTFUL_ABOVE


def line_confidence(line: Line) -> float:
    """The probability that the text and all the words are right; 0 for a line that could not be aligned."""
    if problem(line):
        return 0.0
    return math.prod(map(word_confidence, line.words)) * (1 - text_doubt(line))


def expected_errors(line: Line) -> float:
    return sum(1 - word_confidence(word) for word in line.words)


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
