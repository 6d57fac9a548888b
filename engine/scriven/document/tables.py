"""Tables: regions whose cells are the regions inside them."""

from scriven.document import custom, tree
from scriven.document.elements import Region
from scriven.document.tree import Element
from scriven.geometry.values import Cell

_ROLE_FIELDS = "rowIndex", "columnIndex", "rowSpan", "colSpan"
_TRANSKRIBUS_FIELDS = "row", "col", "rowSpan", "colSpan"
_ROLES_SINCE = 2018  # an older file has no place for a cell's row and column but `custom`
_TAG = "tableCell"


def table_of(region: Region) -> Region | None:
    """The table of which the region is a cell."""
    parent = region.element.getparent()
    return Region(parent) if parent is not None and _is_table(parent) and cell_of(region) else None


def cell_of(region: Region) -> Cell | None:
    """Its place in its table, from PAGE's `TableCellRole` or Transkribus's `TableCell`."""
    role = region.element.find("{*}Roles/{*}TableCellRole")
    if role is not None:
        values = [role.get(name, "") for name in _ROLE_FIELDS]
    else:
        fields = dict(region.element.items()) if region.kind == "TableCell" else custom.read_tag(region.custom, _TAG)
        values = [fields.get(name, "") for name in _TRANSKRIBUS_FIELDS]
    row, column, rows, columns = (int(value[:9]) if value.isdecimal() else None for value in values)
    return None if row is None or column is None else Cell(row, column, rows or 1, columns or 1)


def cells_of(table: Region) -> list[tuple[Cell, Region]]:
    """Row by row. An empty cell may have no region, and a region that is no table has no cells."""
    inner = [Region(child) for child in table.element if tree.is_region(child)] if _is_table(table.element) else []
    return sorted(((cell, region) for region in inner if (cell := cell_of(region))), key=lambda pair: pair[0])


def set_cell(region: Region, cell: Cell) -> None:
    """Give a region inside a table its place there. The table's count of rows and columns grows to hold it."""
    stated = (True, True, cell.rows > 1, cell.columns > 1)
    values = [str(value) if is_stated else "" for value, is_stated in zip(cell, stated, strict=True)]
    if region.kind == "TableCell":
        region.element.attrib.update(dict(zip(_TRANSKRIBUS_FIELDS, map(str, cell), strict=True)))
    elif region.schema_year < _ROLES_SINCE:
        region.set_tag(_TAG, {name: value for name, value in zip(_TRANSKRIBUS_FIELDS, values, strict=True) if value})
    else:
        role = tree.ensure_child(tree.ensure_child(region.element, "Roles"), "TableCellRole")
        for name, value in zip(_ROLE_FIELDS, values, strict=True):
            tree.set_attribute(role, name, value)
    if (table := table_of(region)) is not None:
        for name, needed in (("rows", cell.row + cell.rows), ("columns", cell.column + cell.columns)):
            count = table.element.get(name, "")
            table.element.set(name, str(max(needed, int(count[:9]) if count.isdecimal() else 0)))


def _is_table(element: Element) -> bool:
    return tree.name_of(element) == "TableRegion"
