"""The tables among a page's level lines."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from scriven.geometry.values import Cell
from scriven.imaging.arrays import Floats
from scriven.layout.sheet import BODY, Sheet
from scriven.layout.tables.borders import gutter_borders, is_squared, ruled_borders, with_fold
from scriven.layout.tables.columns import Columns, shares
from scriven.layout.tables.entries import Entry, entries_of
from scriven.layout.tables.rows import row_borders
from scriven.layout.tables.rules import Rule, level_rules, upright_rules
from scriven.layout.tracing import Trace, usual_body

_CUT_OFF = 3.0  # body heights from the side of the scan: lines that end nearer run off it
_SPANNED = 6.0  # body heights: an entry that reaches less far into the next column only overhangs


@dataclass(frozen=True)
class TableCell:
    place: Cell
    corners: Floats
    entries: list[Entry]
    """In reading order."""


@dataclass(frozen=True)
class Table:
    cells: list[TableCell]
    """Row by row, the empty ones too."""


def find_tables(
    lines: Sequence[Trace], sheet: Sheet, pitch: float, right_to_left: bool
) -> tuple[list[Table], list[Entry]]:
    """The tables, and what is left of the lines."""
    body, strokes = usual_body(lines), sheet.strokes(BODY, 1)
    rules = upright_rules(sheet, strokes)
    free = entries_of(lines, sheet, strokes, rules)
    if is_squared(rules, free):
        return [], free
    middle = float(sheet.points(np.array(sheet.grey.shape[::-1]) / 2)[0])
    found: list[Columns] = []
    for is_ruled in (True, False):
        for borders in ruled_borders(rules, free, body, pitch) if is_ruled else gutter_borders(free, body, pitch):
            inside = _alongside(borders, free)
            columns = Columns.between(with_fold(borders, inside, middle, body), inside, body, pitch)
            pages = (part for part in columns.pages() if not _is_beside_stubs(part, sheet))
            if tables := [part for part in pages if part.is_table(body, pitch)]:
                taken = {entry for table in tables for entry in table.written}
                free = [entry for entry in free if entry not in inside]
                free += [entry for entry in columns.written if entry not in taken]
                found += tables
    across = level_rules(sheet) if found else []
    return [Table(list(_cells(columns, across, body, pitch, right_to_left))) for columns in found], free


def _is_beside_stubs(columns: Columns, sheet: Sheet) -> bool:
    """Whether it is one column with the ends of the facing page's lines, which run off the scan."""
    filled = [column for column in columns.entries if column]
    if len(filled) != 2:
        return False
    stubs = min(filled, key=lambda column: sum(entry.trace.length for entry in column))
    left, right = sheet.pixels(np.median([entry.trace.points[[0, -1]] for entry in stubs], 0))[:, 0]
    return bool(min(left, sheet.grey.shape[1] - right) < _CUT_OFF * BODY)


def _alongside(borders: Sequence[Rule], entries: Sequence[Entry]) -> list[Entry]:
    """The entries at the height of the borders. The odd one, such as the edge of the page, may run further."""
    top = np.quantile([border.top for border in borders], 0.3, method="higher")
    bottom = np.quantile([border.bottom for border in borders], 0.7, method="lower")
    return [entry for entry in entries if top < entry.y < bottom + entry.trace.body]


def _cells(
    columns: Columns, across: Sequence[Rule], body: float, pitch: float, right_to_left: bool
) -> Iterator[TableCell]:
    entries, count = columns.written, len(columns.entries)
    borders = row_borders(columns, across, pitch, right_to_left)
    ys = [min(entry.y for entry in entries) - 2 * body, *borders, max(entry.y for entry in entries) + body]
    left, right = min(it.trace.left for it in entries) - body, max(it.trace.right for it in entries) + body
    xs = [[left, *(border.x_at(y) for border in columns.borders), right] for y in ys]
    for row in range(len(ys) - 1):
        held = [[entry for entry in column if ys[row] < entry.y <= ys[row + 1]] for column in columns.entries]
        spans = _spans(held, columns.borders, body)
        for start, stop in reversed(spans) if right_to_left else spans:
            corners = [
                (xs[at][side], ys[at]) for at, side in ((row, start), (row, stop), (row + 1, stop), (row + 1, start))
            ]
            lines = [entry for column in held[start:stop] for entry in column]
            yield TableCell(
                Cell(row, count - stop if right_to_left else start, 1, stop - start), np.array(corners), lines
            )


def _spans(row: Sequence[Sequence[Entry]], borders: Sequence[Rule], body: float) -> list[tuple[int, int]]:
    """The columns of each cell: an entry's cell takes in the empty ones that it is written across."""
    owners = list(range(len(row)))
    for home, entries in enumerate(row):
        reached = {at for it in entries for at, share in enumerate(shares(it, borders)) if share > _SPANNED * body}
        for step, end in ((-1, min(reached, default=home)), (1, max(reached, default=home))):
            for at in range(home + step, end + step, step):
                if row[at] or owners[at] != at:
                    break
                owners[at] = home
    return [(owners.index(owner), owners.index(owner) + owners.count(owner)) for owner in dict.fromkeys(owners)]
