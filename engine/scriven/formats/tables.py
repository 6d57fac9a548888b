"""A page as plain text, and as rows of a table."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from scriven.document.decisions import state_of
from scriven.document.elements import Line, Region, Word
from scriven.document.origin import is_draft, origin_of
from scriven.document.page import Page
from scriven.document.points import format_points
from scriven.formats.blocks import MOST_COLUMNS, blocks_of, grid_of
from scriven.geometry.values import Box
from scriven.text import exportable

COLUMNS = (
    *("page", "region", "region_label", "line", "line_label", "state", "word", "text"),
    *("confidence", "italic", "x", "y", "width", "height", "points", "origin", "text_confidence"),
)
_DRAFT = "[draft] "


def plain_text(page: Page) -> str:
    """A row a line, and a blank row between regions. A table has tabs between its cells."""
    texts = (_tabbed(region) if lines is None else _rows(region, lines) for region, lines in blocks_of(page))
    paragraphs = ("\n".join(row for row in rows if row.strip()) for rows in texts)
    return "\n".join(f"{paragraph}\n" for paragraph in paragraphs if paragraph)


def table_sheets(page: Page) -> list[str]:
    """Each table as CSV, cell for cell."""
    tables = (region for region, lines in blocks_of(page) if lines is None)
    return [csv_rows([_cell_text(cell, "\n") for cell in row] for row in _grid(table)) for table in tables]


def page_rows(stem: str, page: Page) -> str:
    """CSV without its header: a row a word, or one for the line where it has none."""
    return csv_rows(_row(stem, line, word) for line in page.lines for word in [*line.words] or (None,))


def csv_rows(rows: Iterable[Sequence[object]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer).writerows([_inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    return buffer.getvalue()


def has_lines(region: Region) -> bool:
    return region.element.find(".//{*}TextLine") is not None


def _rows(region: Region, lines: Sequence[Line]) -> list[str]:
    """A region without lines gives its own text."""
    own = [] if has_lines(region) else region.text.splitlines()
    return list(map(exportable, [_DRAFT * is_draft(line) + line.transcription for line in lines] or own))


def _grid(table: Region) -> Iterator[list[Region | None]]:
    """A cell that spans several rows or columns stands in the first, and the others are empty."""
    for _, cells in grid_of(table):
        row: list[Region | None] = []
        for place, region in cells:
            row += [*[None] * (min(place.column, MOST_COLUMNS) - len(row)), region]
        yield row + [None] * (min(place.column + place.columns, MOST_COLUMNS) - len(row))


def _tabbed(table: Region) -> Iterator[str]:
    """A row that holds any draft starts with the mark, by which it is known when it comes back as a transcript."""
    for row in _grid(table):
        text = "\t".join(_cell_text(cell, " ") for cell in row)
        has_draft = any(is_draft(line) for cell in row if cell for line in cell.lines)
        yield _DRAFT + text.replace(_DRAFT, "") if has_draft else text


def _cell_text(cell: Region | None, between_lines: str) -> str:
    return between_lines.join(filter(None, _rows(cell, cell.lines))) if cell else ""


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
