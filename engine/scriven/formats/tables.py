"""A page as plain text, and as rows of a table."""

import csv
import io
from collections.abc import Iterable, Sequence
from itertools import groupby

from scriven.document.decisions import state_of
from scriven.document.elements import Line, Region, Word
from scriven.document.origin import is_draft, origin_of
from scriven.document.page import Page
from scriven.document.points import format_points
from scriven.geometry.values import Box
from scriven.text import exportable

COLUMNS = (
    *("page", "region", "region_label", "line", "line_label", "state", "word", "text"),
    *("confidence", "italic", "x", "y", "width", "height", "points", "origin", "text_confidence"),
)
_DRAFT = "[draft] "


def plain_text(page: Page) -> str:
    """A row a line, and a blank row between regions. A region without lines gives its own text."""
    blocks = {
        region: [_DRAFT * is_draft(line) + line.transcription for line in lines]
        for region, lines in groupby(page.lines, key=lambda line: line.region)
    }
    ordered = dict.fromkeys([*page.regions, *blocks])
    texts = (blocks.get(region) or ([] if has_lines(region) else region.text.splitlines()) for region in ordered)
    paragraphs = ("\n".join(exportable(row) for row in rows if row.strip()) for rows in texts)
    return "\n".join(f"{paragraph}\n" for paragraph in paragraphs if paragraph)


def page_rows(stem: str, page: Page) -> str:
    """CSV without its header: a row a word, or one for the line where it has none."""
    return csv_rows(_row(stem, line, word) for line in page.lines for word in [*line.words] or (None,))


def csv_rows(rows: Iterable[Sequence[object]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer).writerows([_inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    return buffer.getvalue()


def has_lines(region: Region) -> bool:
    return region.element.find(".//{*}TextLine") is not None


def _row(stem: str, line: Line, word: Word | None) -> list[object]:
    outline = (word or line).outline
    box = Box.around(outline) if outline else None
    italic = None if word is None or word.italic is None else str(word.italic).lower()
    return [
        *(stem, line.region.id, line.region.label, line.id, line.label, str(state_of(line))),
        *((word.id, word.text, word.confidence) if word else ("", line.transcription, None)),
        italic,
        *((box.left, box.top, box.width, box.height) if box else [None] * 4),
        format_points(outline),
        str(origin_of(line) or ""),
        (word or line).text_confidence,
    ]


def _inert(cell: str) -> str:
    """A spreadsheet would run a cell that starts with one of these signs. A leading `'` makes it text."""
    text = exportable(cell)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
