"""Transcripts as editors keep them: plain text, documents, tables and TEI."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from scriven.errors import FileError
from scriven.formats.decoding import WINDOWS, decode, evident_encoding
from scriven.formats.limits import MAX_PAGE_TEXT_BYTES, MAX_TEXT_BYTES, MAX_XML_BYTES, is_past, read_limited
from scriven.formats.transcript_options import TranscriptOptions
from scriven.formats.transcripts.apparatus import without_apparatus
from scriven.formats.transcripts.archives import opened
from scriven.formats.transcripts.docx import docx_text
from scriven.formats.transcripts.line_marks import has_many_slashes, without_line_marks
from scriven.formats.transcripts.marks import PageMark, Row, split_at_marks
from scriven.formats.transcripts.opendocument import opendocument
from scriven.formats.transcripts.rtf import rtf_text
from scriven.formats.transcripts.tables import Sheet, delimited_sheet, is_tab_table, table_rows
from scriven.formats.transcripts.tei import is_tei, tei_rows
from scriven.formats.transcripts.xlsx import xlsx_sheets
from scriven.formats.xml import parse_xml

_AS_USUAL = TranscriptOptions()
_MOST_PAGE_WORDS = 20_000  # twice a newspaper sheet's
_WITH_PICTURES = (".docx", ".odt", ".rtf", ".xlsx", ".ods")  # their size says little of their text
_TEI_SUFFIXES = (".xml", ".tei")
_OTHER_FORMATS = {b"%PDF": "a PDF", b"\xd0\xcf\x11\xe0": "an old Word or Excel file, or locked with a password"}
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


def read_transcript(path: Path, options: TranscriptOptions = _AS_USUAL) -> Transcript:
    """Editorial matter stays in the rows, in the square brackets that `scriven.text.inkless` knows."""
    limit = MAX_XML_BYTES if path.suffix.lower() in _TEI_SUFFIXES else MAX_TEXT_BYTES  # zones outweigh the text
    return parse_transcript(read_limited(path, limit), path, options)


def read_page_transcript(path: Path, options: TranscriptOptions = _AS_USUAL) -> Transcript:
    """The transcript of one page. A whole volume's is refused before any work is spent on it."""
    if path.suffix.lower() in _WITH_PICTURES or not is_past(MAX_PAGE_TEXT_BYTES, path):
        transcript = read_transcript(path, options)
        if sum(row.count(" ") + 1 for row in transcript.rows) <= _MOST_PAGE_WORDS:
            return transcript
    raise FileError(
        path, "it has far more text than a page has room for; if it runs over several pages, give it with --transcript"
    )


def parse_transcript(data: bytes, path: Path, options: TranscriptOptions = _AS_USUAL) -> Transcript:
    """An edition's marks are sought in all but TEI, which has elements for them."""
    for start, name in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise FileError(path, f"it is {name}: save it as plain text, .docx or .xlsx")
    warnings: list[str] = []
    if data.startswith(b"PK\x03\x04"):
        content = _office_content(data, path)
    elif data.startswith(b"{\\rtf"):
        content = rtf_text(data, path)
    elif path.suffix.lower() in _TEI_SUFFIXES or _MARKUP.match(
        data[:200].decode(evident_encoding(data) or "UTF-8", "ignore")
    ):
        if not is_tei(root := parse_xml(data, path)):
            raise FileError(path, "it is not TEI: a transcript is plain text, a document, a table or TEI")
        return _gathered(tei_rows(root), path, [])
    else:
        content = _decoded(data, path, warnings)
        if path.suffix.lower() in (".csv", ".tsv") or is_tab_table(content):
            content = [delimited_sheet(content, path)]
    rows = split_at_marks(content) if isinstance(content, str) else table_rows(content, options.column, path, warnings)
    transcript = _gathered(rows, path, warnings)
    return transcript if options.literal else _without_edition_marks(transcript, path)


def _office_content(data: bytes, path: Path) -> str | list[Sheet]:
    with opened(data, path) as archive:
        if "content.xml" in archive.namelist():
            return opendocument(archive, path)
        return xlsx_sheets(archive, data, path) if "xl/workbook.xml" in archive.namelist() else docx_text(archive, path)


def _decoded(data: bytes, path: Path, warnings: list[str]) -> str:
    decoded = decode(data, path)
    if decoded.encoding == WINDOWS:
        warnings.append(f"{path} is not UTF-8, and was read as {WINDOWS}")
    if odd := _TWICE_ENCODED.search(decoded.text):
        warnings.append(f"{path} holds {odd[0]!r}, which looks like UTF-8 that was once opened as {WINDOWS}")
    return decoded.text


def _without_edition_marks(transcript: Transcript, path: Path) -> Transcript:
    rows, marks = without_line_marks([list(page.rows) for page in transcript.pages])
    rows, matter = without_apparatus(rows)
    warnings = list(transcript.warnings)
    if found := " and ".join(marks + matter):
        warnings.append(f"{path}: its {found} are taken as the editor's; scriven align --literal takes them as ink")
    if has_many_slashes(rows):
        warnings.append(
            f"{path}: its slashes are taken as ink, being unevenly spaced; if they end lines, write | instead"
        )
    pages = (TranscriptPage(page.label, tuple(held)) for page, held in zip(transcript.pages, rows, strict=True))
    return Transcript(tuple(pages), tuple(warnings))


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
