"""Whose word a style is: the engine's, a reviewer's or another tool's."""

from scriven.document.decisions import state_of
from scriven.document.elements import Word
from scriven.style.page import Style


def may_restyle(word: Word) -> bool:
    """Whether the word has no style, or the engine's own in a line that nobody has accepted."""
    if word.italic is None:
        return True
    return word.marks.get("style") == _name(bool(word.italic)) and not state_of(word.line).is_done


def store_style(word: Word, style: Style) -> None:
    """The mark repeats the verdict, so that a later change by another tool shows."""
    word.set_italic(style.italic)
    word.mark(style=_name(style.italic), styleConf=f"{style.confidence:.3f}")


def style_confidence(word: Word) -> float:
    """1 for a reviewer's or another tool's style."""
    marks = word.marks
    try:
        confidence = float(marks["styleConf"]) if marks.get("style") == _name(bool(word.italic)) else 1.0
    except (KeyError, ValueError):
        return 1.0
    return confidence if 0 <= confidence <= 1 else 1.0


def _name(italic: bool) -> str:
    return "italic" if italic else "roman"
