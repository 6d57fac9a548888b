"""What a line keeps of how its text was judged when that was placed. It holds until the text changes."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from scriven.document.elements import Line
from scriven.document.marks import LineMarks

if TYPE_CHECKING:
    from scriven.alignment.transcript.pieces import Piece

SUSPECT_CONFIDENCE = 0.3
"""No line is surer than this where the whole text may be another page's."""
_EXPLAINED = 0.97  # a word surer than this needs no reason


class WordVerdict(NamedTuple):
    confidence: float = 1.0
    """That the word belongs on this line."""
    reads: str = ""
    """What the ink reads instead, if it clearly does."""
    written: str = ""
    """The letters that the ink has, where the transcript expands an abbreviation."""

    def reason(self, outline_confidence: float) -> str:
        """Why the word is in doubt, unless its outline is the more so."""
        return "it may not belong on this line" if self.confidence < min(outline_confidence, _EXPLAINED) else ""


def store_verdict(line: Line, pieces: Sequence["Piece"]) -> None:
    """Of the pieces that make up the line's text, if they were judged."""
    words: list[WordVerdict] = []
    for piece in pieces:
        if not (verdict := piece.verdict):
            return
        for token, *own in zip(piece.tokens, verdict.words, verdict.reads, verdict.written, strict=True):
            remarks = len(token.before.split()), len(f"{token.word}{token.after}".split()) - 1
            words += [*[WordVerdict()] * remarks[0], WordVerdict._make(own), *[WordVerdict()] * remarks[1]]
        line.set_text_confidence(verdict.confidence)
    store_word_verdicts(line, words)


def store_word_verdicts(line: Line, words: Sequence[WordVerdict]) -> None:
    line.marks.store(
        LineMarks.word_confidences.written(tuple(round(word.confidence, 3) for word in words))
        | LineMarks.reads.written(tuple(word.reads for word in words))
        | LineMarks.written.written(tuple(word.written for word in words))
    )


def is_judged(line: Line) -> bool:
    """Whether the confidence of the line's text is that of its placing."""
    return bool(line.marks.given) and not line.marks.draft and line.text_confidence is not None


def word_verdicts(line: Line) -> list[WordVerdict]:
    """For each word of the line's text, as spaces part them. Empty where there are none."""
    if not is_judged(line):
        return []
    marks, count = line.marks, len(line.text.split())
    confidences = [1.0 if confidence is None else confidence for confidence in marks.word_confidences]
    each = confidences, marks.reads or [""] * count, marks.written or [""] * count
    return list(map(WordVerdict, *each)) if {len(own) for own in each} == {count} else []


def verdicts_on(line: Line, words: Sequence[str]) -> list[WordVerdict]:
    """The same for these words, which have none if they are not the text's."""
    return (word_verdicts(line) if list(words) == line.text.split() else []) or [WordVerdict()] * len(words)
