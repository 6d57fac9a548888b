"""What each correction of a region means."""

from dataclasses import dataclass

from scriven.document import structure
from scriven.document.decisions import count_correction
from scriven.document.elements import Line, Region
from scriven.document.mark_fields import Change
from scriven.document.node import Node
from scriven.document.page import Page
from scriven.document.tables import cell_of, cells_of, set_cell, table_of
from scriven.errors import Refused
from scriven.geometry import polygons
from scriven.geometry.editing import Figure, hull, is_upright_rectangle
from scriven.geometry.polygons import as_area
from scriven.geometry.values import Box, Cell, Shape
from scriven.kinds import kind_of
from scriven.review.acceptance import sign
from scriven.review.lines.nesting import grow_parents, holding, parent_region, sound
from scriven.review.placed_text import remove_keeping_text
from scriven.review.unplaced import is_unplaced

_TAKEN_IN = 0.8  # of a line's area: a new region that covers so much of it was drawn round it


def holds_lines(region: Region) -> bool:
    return region.kind in ("TextRegion", "TableCell")


@dataclass(frozen=True)
class RegionCorrector:
    """Corrections to the regions of one page, which go by their ids."""

    page: Page
    reviewer: str

    def add(self, outline: Shape) -> Region:
        """A new text region, last in the reading order. It takes in the lines round which it is drawn."""
        page = self.page
        outline = sound(Figure(outline, closed=True), page.bounds)
        area = as_area(outline)
        taken = [
            line
            for line in page.lines
            if (own := as_area(line.outline)).area and own.intersection(area).area >= _TAKEN_IN * own.area
        ]
        region = structure.add_region(page, holding(outline, [line.outline for line in taken], page.bounds))
        region.marks.is_own = True
        region.marks.by = self.reviewer
        self._take(region, taken)
        return region

    def reshape(self, name: str, outline: Shape) -> bool:
        """True if the region had to stay larger than that, to hold what is in it."""
        region, bounds = self.page.region(name), self.page.bounds
        old = as_area(region.outline)
        outline = sound(Figure(outline, closed=True), bounds, region.outline)
        children = [*region.lines, *(other for other in self.page.regions if parent_region(other) == region)]
        held = [polygons.from_area(as_area(child.outline) & old) for child in children]
        region.set_outline(holding(outline, held, bounds))
        self._changed(region)
        return region.outline != outline

    def shift(self, name: str, dx: int, dy: int) -> None:
        """Move a region with all that is in it."""
        region, bounds = self.page.region(name), self.page.bounds
        for node in map(Node, region.element.iter("{*}*")):
            if node.outline:
                node.set_outline(polygons.repaired(polygons.moved(node.outline, dx, dy), bounds))
        for line in map(Line, region.element.iter("{*}TextLine")):
            line.set_baseline(polygons.clamped(polygons.moved(line.baseline, dx, dy), bounds))
            line.marks.outdate(Change.MOVED)
            grow_parents(self.page, line)
            count_correction(line, self.reviewer)
        self._changed(region)

    def delete(self, name: str) -> Region | None:
        """Its text stays, in the region that is returned; unless it is unplaced text, and nothing else."""
        region = self.page.region(name)
        sign(self.page, self.reviewer)
        if not is_unplaced(region):
            return remove_keeping_text(self.page, [region])
        structure.remove(self.page, region)
        return None

    def reorder(self, name: str, step: int) -> None:
        """Have it read one place later or earlier. A table counts as one."""
        regions, region = self.page.regions, self.page.region(name)
        if table_of(region):
            raise Refused("cells are read row by row: select the table to move it as a whole")
        units = [other for other in regions if not table_of(other)]
        index = units.index(region)
        if not 0 <= index + step < len(units):
            raise Refused(f"this region is read {'last' if step > 0 else 'first'} already")
        units.insert(index + step, units.pop(index))
        cells = {unit: [other for other in regions if table_of(other) == unit] for unit in units if cells_of(unit)}
        structure.reorder_regions(self.page, [each for unit in units for each in (unit, *cells.get(unit, ()))])
        sign(self.page, self.reviewer)

    def merge(self, name: str) -> None:
        """With the region that is read next."""
        regions, region = self.page.regions, self.page.region(name)
        if region == regions[-1]:
            raise Refused("this is the last region")
        other = regions[regions.index(region) + 1]
        if region.kind != other.kind or any(parent_region(inner) in (region, other) for inner in regions):
            raise Refused(f"{other.id} is of another kind, or one of the two holds other regions")
        joint = _joint_cell(region, other)
        if is_unplaced(region) != is_unplaced(other):
            raise Refused("one of the two is unplaced text, which has no area to merge")
        texts, both = [each.text or lines_text(each) for each in (region, other)], region.outline + other.outline
        has_text = bool(region.text or other.text)
        plain = [each.plain_text or text for each, text in zip((region, other), texts, strict=True)]
        has_plain_text = bool(region.plain_text or other.plain_text)
        if is_upright_rectangle(region.outline) and is_upright_rectangle(other.outline):
            region.set_outline(Box.around(both).corners)
        elif Figure(both, closed=True).exists:
            region.set_outline(polygons.repaired(hull(both), self.page.bounds))
        self._take(region, other.lines)
        structure.remove(self.page, other)
        if joint:
            set_cell(region, joint)
        if has_text:
            region.set_text("\n".join(filter(None, texts)))
        if has_plain_text:
            region.set_plain_text("\n".join(filter(None, plain)))
        self._changed(region)

    def _take(self, region: Region, lines: list[Line]) -> None:
        for line in lines:
            structure.move_line(line, region, len(region.lines))

    def _changed(self, region: Region) -> None:
        grow_parents(self.page, region)
        region.marks.by = self.reviewer


def relabel_region(region: Region, label: str) -> None:
    """Its lines lose the labels by which Scriven only repeated the region's."""
    repeated = kind_of("", region.label).value
    for line in region.lines:
        if line.marks.is_own and line.label == repeated:
            line.set_label("")
    region.set_label(label)


def _joint_cell(region: Region, other: Region) -> Cell | None:
    """The place that two cells take together. None for regions that are no cells."""
    one, two = cell_of(region), cell_of(other)
    if not one and not two:
        return None
    if one and two and table_of(region) == table_of(other):
        if (one.row, one.rows, one.column + one.columns) == (two.row, two.rows, two.column):
            return one._replace(columns=one.columns + two.columns)
        if (one.column, one.columns, one.row + one.rows) == (two.column, two.columns, two.row):
            return one._replace(rows=one.rows + two.rows)
    raise Refused("a table's cell can be merged only with the cell next to it")


def lines_text(region: Region) -> str:
    """Its lines' texts, a row each. Empty if none has any."""
    rows = [line.transcription for line in region.lines]
    return "\n".join(rows) if any(rows) else ""
