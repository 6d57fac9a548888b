"""Words that the scribe broke over two lines."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import zip_longest

import regex

from scriven.document.elements import Line
from scriven.document.page import Page
from scriven.document.tables import table_of
from scriven.text import without_remarks

_SIGNS = "-‐‑¬=⸗\xad"
_HYPHEN = regex.compile(rf"(?<=[\p{{L}}\p{{M}}\]])[{_SIGNS}]\Z")
_STARTS_WORD = regex.compile(rf"[{_SIGNS}\[]?\p{{L}}")


@dataclass(frozen=True)
class BrokenWord:
    line: Line
    hyphen: str
    """The sign that ends the line's text and shows the break. Many scribes make none."""
    next_line: Line | None
    """None where the word goes on overleaf."""
    whole: str
    """Empty without a next line, unless a file has stated it."""


def broken_words(page: Page) -> Iterator[BrokenWord]:
    """Those that placing a transcript broke, those that a hyphen shows, and those that an imported file stated."""
    for line, after, first, rest in _line_ends(page):
        text, noted = line.transcription, line.marks.whole_word
        hyphen = text[-1] if _HYPHEN.search(text) else ""
        if len(noted) == 3 and noted[:2] == (first, rest):
            yield BrokenWord(line, hyphen, after, noted[2])
        elif line.marks.broken or (hyphen and (after is None or _may_go_on(line, after))):
            is_compound = line.marks.broken or (hyphen == "-" and rest[:1].isupper() and not first.isupper())
            whole = first + rest if is_compound else first[:-1] + rest.lstrip(_SIGNS)
            yield BrokenWord(line, hyphen, after, whole if after else "")


def note_whole_words(page: Page, stated: Mapping[Line, str]) -> None:
    """Keep each line's broken word where its parts do not spell it, as `Zuk-` and `ker` do not spell `Zucker`.

    The note holds for as long as both parts stay the same.
    """
    spelt = {broken.line: broken.whole for broken in broken_words(page)}
    for line, _, first, rest in _line_ends(page):
        if (whole := stated.get(line)) and whole != spelt.get(line):
            line.marks.whole_word = first, rest, whole


def _line_ends(page: Page) -> Iterator[tuple[Line, Line | None, str, str]]:
    """Each line that has text with the next such line, its own last word and that line's first."""
    words = {line: own for line in page.lines if (own := without_remarks(line.transcription).split())}
    lines = list(words)
    for line, after in zip_longest(lines, lines[1:]):
        yield line, after, words[line][-1], words[after][0] if after else ""


def _may_go_on(line: Line, after: Line) -> bool:
    """A word runs on into another region only as it would into the next column."""
    text, region = after.transcription, line.region
    if not _STARTS_WORD.match(text):
        return False
    if after.region == region:
        return True
    return after.region.label == region.label and table_of(region) is None and not text[0].isupper()
