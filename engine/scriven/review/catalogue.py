"""A page's lines and words as plain rows, and their ink as the search index keeps it."""

from typing import Literal, NamedTuple, TypeAlias

from scriven.document.decisions import State, state_of
from scriven.document.elements import Line, Word
from scriven.document.page import Page
from scriven.document.points import format_points, parse_points
from scriven.geometry.values import Shape
from scriven.review.doubts import is_doubtful_word, word_confidence
from scriven.review.words.styling import style_confidence
from scriven.review.words.verdicts import is_checked, known_text
from scriven.text import digest

Only: TypeAlias = Literal["", "unreviewed", "untranscribed"]
"""What a search can be limited to."""


class Entry(NamedTuple):
    """A word, or with an empty `word` a line."""

    line: str
    word: str
    text: str
    points: str
    is_searched: bool
    """False for a line that is cut into words, which are searched instead."""
    doubt: float
    """Above 0 for a doubtful word that awaits review."""
    italic: float
    """The confidence of an italic word's style; 0 for any other."""
    is_checked: bool
    rejected: str
    """The mark in which `verdicts.reject` lists what it is not."""
    is_accepted: bool = False
    """Whether a reviewer who saw its line has accepted that."""

    def is_among(self, only: Only) -> bool:
        """A draft is no transcript, and accepting in bulk is no review."""
        if only == "unreviewed":
            return not (self.is_checked or self.is_accepted)
        return not (only and self.text)

    @property
    def outline(self) -> Shape:
        return parse_points(self.points)


def entries_of(page: Page) -> list[Entry]:
    """In the order of `nodes_of`."""
    entries: list[Entry] = []
    for line in page.lines:
        is_accepted = state_of(line) is State.ACCEPTED
        entries += (it._replace(is_accepted=is_accepted) for it in (_line_entry(line), *map(word_entry, line.words)))
    return entries


def nodes_of(page: Page) -> list[Line | Word]:
    nodes: list[Line | Word] = []
    for line in page.lines:
        nodes += line, *line.words
    return nodes


def shapes_digest(page: Page) -> str:
    """Changes with anything in the XML that decides which ink an entry has, and which way it runs."""
    shapes = [(line.outline, line.baseline, line.right_to_left, [w.outline for w in line.words]) for line in page.lines]
    return digest((page.image_name, shapes), 8)


def _line_entry(line: Line) -> Entry:
    points = format_points(line.outline or line.baseline)
    return Entry(line.id, "", known_text(line), points, not line.words, 0, 0, False, line.marks.rejected)


def word_entry(word: Word) -> Entry:
    checked, text = is_checked(word), known_text(word)
    is_drafted = text != word.text.strip()  # and so no more than ink, whose text a sheet cannot show
    waiting = not is_drafted and is_doubtful_word(word) and not checked and state_of(word.line) is State.OPEN
    doubt = max(1 - word_confidence(word), 0.5 * word.marks.text_doubtful) if waiting else 0
    italic = max(style_confidence(word), 0.5) if word.italic else 0
    points, rejected = format_points(word.outline), word.marks.rejected
    return Entry(word.line.id, word.id, text, points, True, doubt, italic, checked, rejected)
