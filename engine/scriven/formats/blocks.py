"""A page as HTML and TEI have it: blocks of lines, and tables in which a cell's place follows from those before it."""

from collections.abc import Iterator
from itertools import groupby

from scriven.document.elements import Line, Region
from scriven.document.page import Page
from scriven.document.tables import cells_of, table_of
from scriven.geometry.values import Cell

MOST_COLUMNS = 1000  # an index past this is damage, and is not padded with empty cells


def blocks_of(page: Page) -> Iterator[tuple[Region, list[Line] | None]]:
    """Each region with its lines, in reading order. A table, with None, stands in for all its cells."""
    lines = {region: list(own) for region, own in groupby(page.lines, key=lambda line: line.region)}
    tables = set()
    for region in dict.fromkeys([*page.regions, *lines]):
        if (table := table_of(region)) is None:
            yield region, lines.get(region, [])
        elif table not in tables:
            tables.add(table)
            yield table, None


def grid_of(table: Region) -> Iterator[tuple[int, list[tuple[Cell, Region | None]]]]:
    """Each row that has a cell, by its number. Empty cells keep the others in their columns."""
    cells = cells_of(table)
    width = min(max((cell.column + cell.columns for cell, _ in cells), default=0), MOST_COLUMNS)
    for row, own in groupby(cells, key=lambda pair: pair[0].row):
        crossing = [cell for cell, _ in cells if cell.row <= row < cell.row + cell.rows]
        free = (at for at in range(width) if not any(it.column <= at < it.column + it.columns for it in crossing))
        filled: list[tuple[Cell, Region | None]] = [*own, *((Cell(row, column, 1, 1), None) for column in free)]
        yield row, sorted(filled, key=lambda pair: pair[0].column)
