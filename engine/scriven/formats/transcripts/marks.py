"""Page marks and remarks, as editors type them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

_NUMBER = r"\d{1,6} ?(?:[rvab]|recto|verso)?"
_NAMED = rf"(?:page|pp?\.?|pg\.?|fol(?:io|\.)?|ff?\.?|seite|s\.|bl(?:att|\.)|image|scan) ?:? ?({_NUMBER})\.?"
_IMAGE = r"([^\s\[\]<>=#*][^\[\]<>=]{0,200}?\.(?:jpe?g|png|tiff?|jp2|webp))"
_RULE = r"[-=#*_~—–]"
_UNNUMBERED = (
    r"page[ -]?break|(?:new|next) (?:page|leaf|folio)|end of page|page(?: ends?)?|pb|recto|verso|overleaf"
    r"|seitenwechsel|neue seite|rückseite|saut de page|nouvelle page|page suivante"
)
_ANYWHERE = re.compile(
    rf"\[ ?{_NAMED} ?\]|\[(\d{{1,6}}[rv])\]|\[ ?(?:{_UNNUMBERED}) ?\]"
    r"|<pb\b(?:[^<>]*?\bn=\"([^\"<>]*)\")?[^<>]*>",
    re.IGNORECASE,
)
_WHOLE_ROW = re.compile(
    rf"(?:{_RULE}{{2,}}|#) ?{_NAMED} ?{_RULE}*|{_RULE}{{2,}} ?({_NUMBER}) ?{_RULE}{{2,}}"
    rf"|(?:{_RULE}{{2,}}|#|\[|(?=\S+\Z)) ?{_IMAGE} ?(?:{_RULE}+|\]|:)?"
    rf"|(?:{_RULE}{{2,}}|[#(<]) ?(?:{_UNNUMBERED}) ?(?:{_RULE}*|[)>])|page[ -]?break|\|\||‖|//",
    re.IGNORECASE,
)
_BARE_RULE = re.compile(r"(?<=[\r\n])(?:-{3,}|={3,})(?= *[\r\n])")
_LONGEST_MARK = 250


@dataclass(frozen=True)
class PageMark:
    label: str = ""


Row: TypeAlias = str | PageMark


def split_at_marks(text: str) -> Iterator[Row]:
    """The rows and page marks of plain text. A bare number or `Page 3` is no mark, since it may be ink."""
    rules = set(_BARE_RULE.findall(text))
    if len(rules) == 1:  # rules of several lengths are a typist's underlining
        text = _BARE_RULE.sub("\f", text)
    for number, sheet in enumerate(text.split("\f")):
        if number:
            yield PageMark()
        for row in (" ".join(row.split()) for row in sheet.splitlines()):
            if len(row) <= _LONGEST_MARK and (mark := _WHOLE_ROW.fullmatch(row)):
                yield _mark(mark)
                continue
            start = 0
            for mark in _ANYWHERE.finditer(row):
                yield from (row[start : mark.start()], _mark(mark))
                start = mark.end()
            yield row[start:]


def remark(kind: str, text: str) -> str:
    """Text without ink, in the form that `scriven.text.inkless` knows."""
    words = " ".join(text.replace("[", "(").replace("]", ")").split())
    return f" [{kind}: {words}] " if words else ""


def _mark(found: re.Match[str]) -> PageMark:
    return PageMark("".join(found.groups("")).strip())
