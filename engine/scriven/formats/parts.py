"""ALTO and hOCR files with several pages. They are cut as text, so that reading one page parses no other."""

import html
import re
from bisect import bisect
from pathlib import Path
from typing import NamedTuple

from scriven.errors import Refused
from scriven.formats.limits import MAX_XML_BYTES, read_limited
from scriven.formats.sniffing import Kind, image_name_in, sniff
from scriven.formats.xml import markup_text

_UNREAD = re.compile(r"<!(?:--.*?(?:-->|\Z)|\[CDATA\[.*?(?:\]\]>|\Z))", re.DOTALL)
_SIGNS = {Kind.ALTO: re.compile("Page"), Kind.HOCR: re.compile("ocr_page")}  # many times quicker to find than a tag
_STARTS = {
    Kind.ALTO: re.compile(r"<(?:[\w.-]++:)?Page(?:[\s/][^<>]*+)?>"),
    Kind.HOCR: re.compile(r"""<\w++\s[^<>]*?\bclass\s*=\s*(?:["'](?:[^"'<>]*\s)?)?ocr_page\b[^<>]*+>""", re.IGNORECASE),
}
_ALTO_END = re.compile(r"</(?:[\w.-]++:)?Layout\s*>")
_NUMBER = re.compile(r"""\b(?:ppageno\s+|PHYSICAL_IMG_NR\s*=\s*["']\s*)(\d{1,9})""")
_BARE_IMAGE = re.compile(r"""\bimage\s+(?:["']([^"']*)|([^;"']*))""")
_ID = re.compile(r"""\sID\s*=\s*["']([^"']*)""")


class Part(NamedTuple):
    image_name: str
    """ALTO names one image for all its pages."""
    frame: int | None
    """Its place among the scans, from 0, if it says."""
    id: str


def parts_of(path: Path) -> list[Part]:
    """The pages of an ALTO or hOCR file; none for any other file."""
    head = sniff(path)
    if head.kind not in _STARTS:
        return []
    tags = [found[0] for found in _page_starts(markup_text(read_limited(path, MAX_XML_BYTES), path), head.kind)]
    numbers = [int(found[1]) if (found := _NUMBER.search(tag)) else None for tag in tags]
    first = int(head.kind is Kind.ALTO and 0 not in numbers)  # ALTO counts from 1, but not as Tesseract writes it
    return [
        Part(
            head.image_name if head.kind is Kind.ALTO else _hocr_image(tag),
            None if number is None else number - first,
            found[1] if (found := _ID.search(tag)) else "",
        )
        for tag, number in zip(tags, numbers, strict=True)
    ]


def with_one_page(text: str, kind: Kind, part: int) -> str:
    """The file less its other pages. Their rows stay, so that an error names the right one."""
    starts = [found.start() for found in _page_starts(text, kind)]
    if part >= len(starts):
        raise Refused(f"it has no page {part + 1} any more")
    closing = _ALTO_END.search(text, starts[-1]) if kind is Kind.ALTO else None
    last = closing.start() if closing else len(text)
    start, end = starts[part], [*starts, last][part + 1]
    ending = "</body>" if kind is Kind.HOCR and end < last else text[last:]
    return text[: starts[0]] + "\n" * text.count("\n", starts[0], start) + text[start:end] + ending


def not_one_page(count: int) -> Refused:
    """For a file that was taken for one page, as in a folder too large to look into every file."""
    return Refused(f"it holds {count} pages" + ": name the file itself to open them" * (count > 1))


def _page_starts(text: str, kind: Kind) -> list[re.Match[str]]:
    edges = [edge for found in _UNREAD.finditer(text) for edge in found.span()]
    starts, searched = [], 0
    for sign in _SIGNS[kind].finditer(text):
        at, searched = text.rfind("<", searched, sign.start()), sign.start()
        if at >= 0 and bisect(edges, at) % 2 == 0 and (found := _STARTS[kind].match(text, at)):
            starts.append(found)
    return starts


def _hocr_image(tag: str) -> str:
    bare = _BARE_IMAGE.search(html.unescape(tag))
    return image_name_in(tag) or ("".join(bare.groups("")).strip() if bare else "")
