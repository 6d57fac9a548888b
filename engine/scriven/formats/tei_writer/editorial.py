"""The editorial matter in a line, as the TEI elements that say the same."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import regex

from scriven.document import custom
from scriven.document.elements import Line
from scriven.text import has_unread, inkless


@dataclass(frozen=True, eq=False)
class Markup:
    """An element that holds a stretch of a line's text."""

    name: str
    start: int
    end: int
    attributes: dict[str, str] = field(default_factory=dict)
    content: range | None = None
    """For editorial matter: the part of the stretch that is its text. The rest is only the transcript's notation."""

    def is_within(self, other: "Markup") -> bool:
        return other.start <= self.start and self.end <= other.end


_BRACKETED = regex.compile(r"\[[^\[\]]*\]|⟦[^⟦⟧]*⟧|⟨[^⟨⟩]*⟩|\([^()\[\]]*\)|\?{3,}")
_SIC = regex.compile(r".\ ?(?:sic[.!]?|!)\ ?.", regex.IGNORECASE)
_WORD_BEFORE = regex.compile(r"(?r)(?<!\S)([^\s\[\]⟦⟧⟨⟩()?]+) ?\Z")
_KINDS: tuple[tuple[str, str, dict[str, str]], ...] = (
    (r"⟦(.*)⟧", "del", {}),
    (r"⟨(.*)⟩", "supplied", {"reason": "omitted"}),
    (r"\[supplied: ?(.*)\]", "supplied", {}),
    (r"\[(?:note|editor|ed) ?: ?(.*)\]", "note", {"type": "editorial"}),
    (r"\[ ?(?:torn|tear|hole|damaged) ?\]", "gap", {"reason": "damage"}),
    (r"\[ ?(?:blank|space|blank space|blank line) ?\]", "space", {}),
    (r"\[ ?(?:[. …]+|gap|lacuna) ?\]", "gap", {}),
    (r"\[([^?]*\w[^?]*?) ?\?\]", "unclear", {}),
)
NAMES = {"person": "persName", "place": "placeName", "organization": "orgName", "date": "date"}
"""Transkribus's tags whose elements may not stand inside a word's."""
_TAGS = {"unclear": "unclear", "supplied": "supplied", "sic": "sic", "add": "add", "abbrev": "abbr", **NAMES}


def editorial_markup(text: str) -> Iterator[Markup]:
    """In order, and without overlap."""
    for found in _BRACKETED.finditer(text):
        start, end = found.span()
        if _SIC.fullmatch(found[0]) and (word := _WORD_BEFORE.search(text, endpos=start)):
            yield Markup("sic", word.start(), end, {}, range(*word.span(1)))
        elif kind := _kind(found[0]):
            name, attributes, (first, last) = kind
            yield Markup(name, start, end, attributes, range(start + first, start + last))


def tagged_markup(line: Line) -> Iterator[Markup]:
    """What `custom` says of some of the line's letters."""
    indent = len(line.text) - len(line.text.lstrip())
    for span in custom.read_spans(line.custom):
        is_struck = span.name == "textStyle" and span.fields.get("strikethrough") == "true"
        if name := "del" if is_struck else _TAGS.get(span.name):
            start, end = span.start - indent, span.end - indent
            yield Markup(name, start, end, {}, range(start, end))


def _kind(matter: str) -> tuple[str, dict[str, str], tuple[int, int]] | None:
    """The element, and where its text lies in the matter. None for the scribe's own round brackets."""
    for pattern, name, attributes in _KINDS:
        if found := regex.fullmatch(pattern, matter, regex.IGNORECASE):
            return name, attributes, found.span(1) if found.groups() else (0, 0)
    inside = 1, len(matter) - 1
    is_remark = all(inkless(matter.split()))
    if has_unread(matter) and not (is_remark and regex.search(r"\w", matter)):
        return "gap", {"reason": "illegible"}, (0, 0)
    if is_remark:
        return "note", {"type": "editorial"}, inside
    return ("supplied", {}, inside) if matter[0] == "[" and matter[1:-1].strip() else None
