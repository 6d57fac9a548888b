"""A reviewer's verdicts on single words, given on a sheet of many, away from their lines."""

import zlib
from collections.abc import Sequence

import regex

from scriven.document import decisions
from scriven.document.elements import Line, Word
from scriven.document.marks import StyleVerdict
from scriven.document.origin import is_draft, note_edit
from scriven.document.page import Page
from scriven.document.structure import add_word
from scriven.errors import Refused
from scriven.geometry.polygons import as_area
from scriven.geometry.values import Shape
from scriven.review.acceptance import sign
from scriven.review.words.constraints import pin_round
from scriven.review.words.labels import settle_labels
from scriven.text import text_digest

_REJECTIONS_KEPT = 8
_AROUND = regex.compile(r"^\W+|\W+$")


def bare(text: str) -> str:
    """Without the punctuation round it, unless that is all there is."""
    return _AROUND.sub("", text) or text


def word_at(line: Line, place: Shape) -> Word | None:
    """The largest of the words that lie mostly in this place."""
    area = as_area(place)
    shapes = {word: shape for word in line.words if (shape := as_area(word.outline)).area}
    shared = {
        word: inside for word, shape in shapes.items() if (inside := shape.intersection(area).area) > shape.area / 2
    }
    return max(shared, key=shared.__getitem__, default=None)


def give_words(page: Page, line: Line, outlines: Sequence[Shape]) -> None:
    """Cut a line that has neither words nor text."""
    if not line.words and not line.transcription:
        for outline in outlines:
            add_word(page, line, outline).marks.is_own = True


def is_checked(word: Word) -> bool:
    """Whether a reviewer has accepted the word as it now is."""
    return bool(word.marks.checked) and word.marks.checked == _digest(word)


def is_confirmed(word: Word) -> bool:
    """Whether a reviewer has vouched for the text that a draft's word has now."""
    return (bool(word.marks.confirmed) and word.marks.confirmed == text_digest(word.text)) or is_checked(word)


def known_text(node: Line | Word) -> str:
    """Empty for a draft, and for a word of one until a reviewer has accepted that word."""
    if isinstance(node, Line):
        return "" if is_draft(node) else node.transcription
    return "" if is_draft(node.line) and not is_confirmed(node) else node.text.strip()


def accept_word(word: Word, reviewer: str) -> None:
    """Its two ends are pinned, so that it stays through realignment. With its last word, an open line is accepted."""
    line = word.line
    words = line.words
    if word.marks.is_own:  # the engine leaves another tool's words alone as it is
        pin_round(line, [words.index(word)])
    if word.confidence is not None:
        word.set_confidence(1.0)
    if is_draft(line):
        word.set_text_confidence(1.0)
        note_edit(line)
    word.marks.checked = _digest(word)
    word.marks.by = reviewer
    word.marks.why = ""
    word.marks.text_doubtful = False
    if line.transcription and decisions.state_of(line) is decisions.State.OPEN and all(map(is_checked, words)):
        decisions.accept(line, reviewer)


def label_word(word: Word, text: str, reviewer: str) -> None:
    """The word keeps the punctuation round it, unless the label brings its own. The line's text follows.

    In a draft, labelling a word accepts it.
    """
    if len(text.split()) != 1:
        raise Refused("a label is one word")
    line, old, text = word.line, word.text, text.strip()
    if old and bare(text) == text:
        text = old.replace(bare(old), text, 1)
    if text != old:
        _respell(word, text, reviewer)
    if is_draft(line):
        accept_word(word, reviewer)


def _respell(word: Word, text: str, reviewer: str) -> None:
    line, old = word.line, word.text
    start, had_text = _offset(line, word), bool(line.transcription)
    word.set_text(text)
    texts = [other.text for other in line.words]
    if start is not None:
        line.set_text(line.text[:start] + text + line.text[start + len(old) :])
    elif all(texts) and had_text:
        line.set_text(" ".join(texts))
    elif not line.text.strip():
        settle_labels(line)
    decisions.count_correction(line, reviewer)


def restyle_word(word: Word, italic: bool, reviewer: str) -> None:
    word.set_italic(italic)
    word.marks.style = StyleVerdict.REVIEWER
    word.marks.style_confidence = None
    word.marks.by = reviewer
    note_edit(word.line)


def reject(node: Word | Line, query: str, reviewer: str, *, withdraw: bool = False) -> None:
    """Record that this is not what the query sought, so that the same search passes it over; or take that back."""
    known = [code for code in node.marks.rejected.split("|") if code and code != _code(query)]
    sign(node, reviewer)
    node.marks.rejected = "|".join([*known, *[_code(query)] * (not withdraw)][-_REJECTIONS_KEPT:])


def is_rejected(mark: str, query: str) -> bool:
    return bool(mark) and _code(query) in mark.split("|")


def flag_word(word: Word, reviewer: str) -> None:
    """Something is wrong with the word that only its line can show: flag the line, naming the word."""
    line, note = word.line, f"check {word.text or word.id}"
    earlier = line.marks.note if decisions.state_of(line) is decisions.State.FLAGGED else ""
    word.marks.checked = ""
    is_noted = note in earlier.split("; ")
    decisions.flag(line, reviewer, earlier if is_noted else "; ".join(filter(None, (earlier, note))))


def _offset(line: Line, word: Word) -> int | None:
    """Where the word stands in the line's own text, if it and those before it do."""
    end = 0
    for other in line.words:
        if (start := line.text.find(other.text, end)) < 0:
            break
        if other == word:
            return start if word.text else None
        end = start + len(other.text)
    return None


def _digest(word: Word) -> str:
    return _code(ascii((word.text, word.outline)))


def _code(text: str) -> str:
    return f"{zlib.crc32(text.encode(errors='replace')):08x}"
