"""Lines that have no text yet, but some words that a reviewer has labelled."""

from scriven.document.decisions import count_correction
from scriven.document.elements import Line
from scriven.document.origin import Origin, set_origin
from scriven.errors import Refused
from scriven.review.words.constraints import pin_round
from scriven.text import counted

BLANK = "_"
"""Stands for a word without a label while such a line is being typed."""


def labels_of(line: Line) -> list[str]:
    """Empty for a line that has text."""
    return [] if line.transcription else [word.text for word in line.words if word.text]


def text_to_edit(line: Line) -> str:
    """What a reviewer starts from to type the line's text."""
    return " ".join(word.text or BLANK for word in line.words) if labels_of(line) else line.transcription


def take_labels(line: Line, typed: str, reviewer: str) -> bool:
    """Label the words from text that still has blanks. False, with nothing done, if this is a line's whole text."""
    texts, words = typed.split(), line.words
    if not labels_of(line) or BLANK not in texts:
        return False
    if len(texts) != len(words):
        raise Refused(f"the line is cut into {counted(len(words), 'word')}: type as many, or fill in every {BLANK}")
    if typed != text_to_edit(line):
        for word, text in zip(words, texts, strict=True):
            word.set_text("" if text == BLANK else text)
        settle_labels(line)
        count_correction(line, reviewer)
    return True


def settle_labels(line: Line) -> None:
    """After a change to the words of a line without text. Once all have labels, those are its text."""
    texts = [word.text for word in line.words]
    line.marks.partial = any(texts) and not all(texts)
    if texts and all(texts):
        line.set_text(" ".join(texts))
        set_origin(line, Origin.REVIEWER)
        pin_round(line, range(len(texts)))
