"""Where a line's words stand in its text."""

from typing import NamedTuple

from scriven.document.elements import Line, Word


class WordSpan(NamedTuple):
    word: Word
    start: int
    end: int


def word_spans(line: Line) -> list[WordSpan] | None:
    """Offsets into the line's transcription. None unless the words occur in it, in order."""
    spans = []
    text, end = line.transcription, 0
    for word in line.words:
        spelling = word.text.strip()
        if (start := text.find(spelling, end)) < 0:
            return None
        end = start + len(spelling)
        spans.append(WordSpan(word, start, end))
    return spans
