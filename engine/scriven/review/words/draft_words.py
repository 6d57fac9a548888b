"""The words of a draft: rating them, confirming them, and taking them away with its text."""

from scriven.document import structure
from scriven.document.elements import Line, Word
from scriven.document.mark_fields import Change
from scriven.document.page import Page
from scriven.text import text_digest


def rate_draft_words(line: Line) -> None:
    """Give new words the confidences that the line keeps for its draft."""
    words, confidences = line.words, line.marks.word_confidences
    if line.has_drafted_text and len(words) == len(confidences):
        for word, confidence in zip(words, confidences, strict=True):
            if word.text_confidence is None:
                word.set_text_confidence(confidence)


def confirm_text(word: Word) -> None:
    """A reviewer vouches for the word's text, whatever becomes of its outline."""
    word.marks.confirmed = text_digest(word.text)
    word.set_text_confidence(1.0)


def withdraw_draft(page: Page, line: Line) -> None:
    """Take away a draft's text and the engine's words. Words that someone else drew stay, without text."""
    words = line.words
    is_cut = line.marks.by and not any(word.text for word in words)  # a reviewer may have cut the line
    are_kept = is_cut or any(not word.marks.is_own or word.marks.pin or word.marks.by for word in words)
    for word in words:
        if are_kept:
            word.set_text("")
        else:
            structure.remove(page, word)
    line.set_text("")
    line.marks.outdate(Change.TEXT_WITHDRAWN)
