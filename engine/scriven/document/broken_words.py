"""Words that the scribe broke over two lines."""

from collections.abc import Iterator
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
    """Empty without a next line."""


def broken_words(page: Page) -> Iterator[BrokenWord]:
    """Those that placing a transcript broke, and those that a hyphen shows."""
    lines = [line for line in page.lines if without_remarks(line.transcription)]
    for line, after in zip_longest(lines, lines[1:]):
        text = line.transcription
        hyphen = text[-1] if _HYPHEN.search(text) else ""
        if not (line.marks.broken or (hyphen and (after is None or _may_go_on(line, after)))):
            continue
        if after is None:
            yield BrokenWord(line, hyphen, None, "")
            continue
        first, rest = without_remarks(text).split()[-1], without_remarks(after.transcription).split()[0]
        is_compound = line.marks.broken or (hyphen == "-" and rest[0].isupper() and not first.isupper())
        yield BrokenWord(line, hyphen, after, first + rest if is_compound else first[:-1] + rest.lstrip(_SIGNS))


def _may_go_on(line: Line, after: Line) -> bool:
    """A word runs on into another region only as it would into the next column."""
    text, region = after.transcription, line.region
    if not _STARTS_WORD.match(text):
        return False
    if after.region == region:
        return True
    return after.region.label == region.label and table_of(region) is None and not text[0].isupper()
