"""Transcripts that are kept in a table: a text column, and perhaps columns for the page and the line."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from scriven.errors import FileError
from scriven.formats.limits import MAX_TEXT_BYTES, refuse_past
from scriven.formats.transcripts.columns import WHOLE_NUMBER, Columns, are_headings, cell_at, columns_of, heading_row
from scriven.formats.transcripts.marks import PageMark, Row, split_at_marks

MOST_COLUMNS = 256
_MOST_ROWS = 2**20  # as many as a spreadsheet holds
_RATED_ROWS = 200
_NEARLY_ALL = 0.9
_SEPARATOR_ROW = re.compile(r"sep=(.)\r?\n")


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[list[str]]


def bounded(rows: Iterable[list[str]], path: Path) -> list[list[str]]:
    """The rows that are not blank, each without its empty last cells."""
    kept, size = [], 0
    for number, row in enumerate(rows):
        if number == _MOST_ROWS:
            raise FileError(path, f"it has more than {_MOST_ROWS:,} rows")
        if filled := [place for place, cell in enumerate(row[:MOST_COLUMNS]) if cell.strip()]:
            kept.append(row[: filled[-1] + 1])
            refuse_past(MAX_TEXT_BYTES, size := size + filled[-1] + sum(map(len, row)), path)
    return kept


def delimited_sheet(text: str, path: Path) -> Sheet:
    """CSV or TSV. The separator is the one that gives a row of headings, or else parts nearly every row."""
    if declared := _SEPARATOR_ROW.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        rated = {sign: _rating(text[: 2**16], sign) for sign in "\t;,|"}
        separator = max(rated, key=rated.__getitem__) if any(map(any, rated.values())) else "\t"
    csv.field_size_limit(MAX_TEXT_BYTES)
    try:
        return Sheet("", bounded(_cells(text, separator, strict=True), path))
    except (csv.Error, ValueError) as error:
        if separator != "\t":
            raise FileError(path, f"the table is cut short, or its quotation marks do not pair: {error}") from error
        return Sheet("", bounded((row.split("\t") for row in text.splitlines()), path))  # scripts quote nothing in TSV


def is_tab_table(text: str) -> bool:
    """Whether a text file is what a spreadsheet saves as text: it starts with headings, parted by tabs."""
    return are_headings(text[:1000].partition("\n")[0].split("\t"))


def table_rows(sheets: Sequence[Sheet], column: str, path: Path, warnings: list[str]) -> Iterator[Row]:
    """Where some sheets have a text column by its heading, the others are left out, with a warning."""
    filled = [sheet for sheet in sheets if sheet.rows]
    headed = [sheet for sheet in filled if heading_row(sheet.rows, column) is not None] or filled
    warnings += [
        f"{path}: the sheet {sheet.name} has no text column, and is not read" for sheet in filled if sheet not in headed
    ]
    for sheet in headed:
        columns = columns_of(sheet.rows, column, path)
        for label, rows in _by_page(columns, sheet.name if len(headed) > 1 and columns.page is None else ""):
            yield from [PageMark(label)] * bool(label)
            for row in _in_line_order(rows, columns.line):
                yield from split_at_marks(cell_at(row, columns.text))


def _cells(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(
        io.StringIO(text, newline=""), delimiter=separator, strict=strict, skipinitialspace=separator != "\t"
    )


def _rating(sample: str, separator: str) -> tuple[bool, bool]:
    try:
        rows = [row for row in islice(_cells(sample, separator, strict=False), _RATED_ROWS) if row]
    except csv.Error:
        return False, False
    start = heading_row(rows)
    if start is not None:
        return len(rows[start]) > 1, len(rows[start]) > 1 or all(len(row) == 1 for row in rows)
    return False, bool(rows) and sum(len(row) > 1 for row in rows) >= _NEARLY_ALL * len(rows)


def _by_page(columns: Columns, label: str) -> Iterable[tuple[str, list[Sequence[str]]]]:
    """A page's rows may be scattered, if their line numbers do not repeat. Otherwise several pages have one label."""
    runs: list[tuple[str, list[Sequence[str]]]] = []
    pages: dict[str, list[Sequence[str]]] = {}
    lines = set()
    for row in columns.body:
        label = _label(cell_at(row, columns.page)) or label  # it may stand in the page's first row alone
        if not runs or runs[-1][0] != label:
            runs.append((label, []))
        runs[-1][1].append(row)
        pages.setdefault(label, []).append(row)
        lines.add((label, cell_at(row, columns.line)))
    return pages.items() if len(lines) == len(columns.body) else runs


def _in_line_order(rows: list[Sequence[str]], line: int | None) -> list[Sequence[str]]:
    """As they stand, unless each has a number of its own."""
    numbers = {int(found[1]): row for row in rows if (found := WHOLE_NUMBER.fullmatch(cell_at(row, line).strip()))}
    return [numbers[number] for number in sorted(numbers)] if len(numbers) == len(rows) else rows


def _label(cell: str) -> str:
    """Empty for a dash or a ditto mark."""
    label = " ".join(cell.replace("\\", "/").split())
    if whole := WHOLE_NUMBER.fullmatch(label):
        return unicodedata.normalize("NFKC", whole[1])
    return label if any(map(str.isalnum, label)) else ""
