"""Whose word a style is: the engine's, a reviewer's or another tool's."""

from scriven.document.decisions import state_of
from scriven.document.elements import Word
from scriven.document.marks import StyleVerdict
from scriven.style.page import Style


def may_restyle(word: Word) -> bool:
    """Whether the word has no style, or the engine's own in a line that nobody has accepted."""
    if word.italic is None:
        return True
    return word.marks.style == _verdict(bool(word.italic)) and not state_of(word.line).is_done


def store_style(word: Word, style: Style) -> None:
    """The mark repeats the verdict, so that a later change by another tool shows."""
    word.set_italic(style.italic)
    word.marks.style = _verdict(style.italic)
    word.marks.style_confidence = style.confidence


def style_confidence(word: Word) -> float:
    """1 for a reviewer's or another tool's style."""
    confidence = word.marks.style_confidence
    return confidence if confidence is not None and word.marks.style is _verdict(bool(word.italic)) else 1.0


def _verdict(italic: bool) -> StyleVerdict:
    return StyleVerdict.ITALIC if italic else StyleVerdict.ROMAN
