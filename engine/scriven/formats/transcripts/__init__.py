"""Transcripts as editors keep them: plain text, Word documents and TEI."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from scriven.errors import FileError
from scriven.formats.decoding import WINDOWS, decode, evident_encoding
from scriven.formats.limits import MAX_PAGE_TEXT_BYTES, MAX_TEXT_BYTES, is_past, read_limited
from scriven.formats.transcripts.docx import docx_text
from scriven.formats.transcripts.marks import PageMark, Row, split_at_marks
from scriven.formats.transcripts.tei import is_tei, tei_rows
from scriven.formats.xml import parse_xml

_MOST_PAGE_WORDS = 20_000  # twice a newspaper sheet's
_OTHER_FORMATS = {b"%PDF": "a PDF", b"{\\rtf": "RTF", b"\xd0\xcf\x11\xe0": "an old Word file"}
_MARKUP = re.compile(r"\ufeff?\s*<(?:\?xml|!DOCTYPE|html|(?:\w+:)?(?:TEI|teiCorpus))\b", re.IGNORECASE)
_INVISIBLE = re.compile(r"[\ufeff\u200b]|\xad(?=\S)")  # a soft hyphen shows only at the end of a row
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1b\x7f\ufffe\uffff]")
_TWICE_ENCODED = re.compile(r"Ã[\xa1-\xbf]|â€[™œ“”˜]")


@dataclass(frozen=True)
class TranscriptPage:
    label: str
    """What its page mark calls it, such as `12r` or an image's name. May be empty."""
    rows: tuple[str, ...]
    """Lines or paragraphs, as the editor broke them. None is blank, and words are separated by single spaces."""


@dataclass(frozen=True)
class Transcript:
    pages: tuple[TranscriptPage, ...]
    """One, where the file has no page marks. A marked page may have no rows."""
    warnings: tuple[str, ...] = ()

    @property
    def rows(self) -> tuple[str, ...]:
        return tuple(row for page in self.pages for row in page.rows)


def read_transcript(path: Path) -> Transcript:
    """Editorial matter stays in the rows, in the square brackets that `scriven.text.inkless` knows."""
    return parse_transcript(read_limited(path, MAX_TEXT_BYTES), path)


def read_page_transcript(path: Path) -> Transcript:
    """The transcript of one page. A whole volume's is refused before any work is spent on it."""
    if not is_past(MAX_PAGE_TEXT_BYTES, path):
        transcript = read_transcript(path)
        if sum(row.count(" ") + 1 for row in transcript.rows) <= _MOST_PAGE_WORDS:
            return transcript
    raise FileError(
        path, "it has far more text than a page has room for; if it runs over several pages, give it with --transcript"
    )


def parse_transcript(data: bytes, path: Path) -> Transcript:
    for start, name in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise FileError(path, f"it is {name}: save it as plain text or .docx")
    if data.startswith(b"PK\x03\x04"):
        return _gathered(split_at_marks(docx_text(data, path)), path, [])
    if path.suffix.lower() in (".xml", ".tei") or _MARKUP.match(
        data[:200].decode(evident_encoding(data) or "UTF-8", "ignore")
    ):
        if not is_tei(root := parse_xml(data, path)):
            raise FileError(path, "it is not TEI: a transcript is plain text, .docx or TEI")
        return _gathered(tei_rows(root), path, [])
    decoded = decode(data, path)
    warnings = [f"{path} is not UTF-8, and was read as {WINDOWS}"] if decoded.encoding == WINDOWS else []
    if odd := _TWICE_ENCODED.search(decoded.text):
        warnings.append(f"{path} holds {odd[0]!r}, which looks like UTF-8 that was once opened as {WINDOWS}")
    return _gathered(split_at_marks(decoded.text), path, warnings)


def _gathered(rows: Iterable[Row], path: Path, warnings: list[str]) -> Transcript:
    pages: list[tuple[PageMark | None, list[str]]] = [(None, [])]
    for row in rows:
        if isinstance(row, PageMark):
            mark, held = pages[-1]
            if not held and (mark is None or (row.label and not mark.label)):  # two marks for one break
                pages.pop()
            elif not held and mark and mark.label and not row.label:
                continue
            pages.append((row, []))
        elif bad := _CONTROL.search(row):
            name = unicodedata.name(bad[0], f"U+{ord(bad[0]):04X}")
            raise FileError(path, f"it holds the control character {name} in {row[:40]!r}: is it a text file?")
        elif text := " ".join(_INVISIBLE.sub("", row).split()):
            pages[-1][1].append(text)
    if len(pages) > 1 and pages[-1] == (PageMark(), []):
        pages.pop()
    found = (TranscriptPage(mark.label if mark else "", tuple(held)) for mark, held in pages)
    return Transcript(tuple(found), tuple(warnings))
