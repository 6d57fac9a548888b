"""A page as TEI: its surface in the facsimile, and its share of the text."""

import os
from dataclasses import dataclass
from urllib.parse import quote

from lxml import etree

from scriven.document.broken_words import broken_words
from scriven.document.elements import Line, Region
from scriven.document.node import Node
from scriven.document.page import Page
from scriven.document.points import format_points
from scriven.document.tables import cells_of
from scriven.document.tree import Element
from scriven.formats.blocks import blocks_of, grid_of
from scriven.formats.building import Ids
from scriven.formats.tables import has_lines
from scriven.formats.tei_writer.lines import append_text, write_line, write_text
from scriven.formats.transcripts.tei_spelling import READ_BY_NUMBER
from scriven.geometry.values import Box
from scriven.text import digest, exportable, storable

_ID = "{http://www.w3.org/XML/1998/namespace}id"
_ELEMENTS: dict[str, tuple[str, dict[str, str]]] = {
    "": ("ab", {}),
    "paragraph": ("p", {}),
    "marginalia": ("note", {"place": "margin"}),
    "header": ("fw", {"type": "header"}),
    "footer": ("fw", {"type": "footer"}),
    "page-number": ("fw", {"type": "pageNum"}),
    "catch-word": ("fw", {"type": "catch"}),
    "signature-mark": ("fw", {"type": "sig"}),
}
"""By a region's label. Any other label is the type of an `ab`."""


@dataclass(frozen=True)
class TeiPage:
    surface: str
    text: str
    credit: str


def tei_page(page: Page, stem: str, label: str, image: str | None, credit: str) -> TeiPage:
    """`image` is a path from the TEI file."""
    writer = _Writer(page, f"p{digest(stem, 5)}", storable(exportable(label)))
    surface = writer.surface(image)
    etree.indent(surface, " ")
    texts = (etree.tostring(element, encoding="unicode") for element in writer.text())
    return TeiPage(etree.tostring(surface, encoding="unicode"), "\n".join(texts), credit)


class _Writer:
    """Its elements have no namespace, and get TEI's from the document in which they are put."""

    def __init__(self, page: Page, name: str, label: str) -> None:
        self.page, self.name, self.label = page, name, label
        self.ids = Ids()
        self.zones: dict[Node, str] = {}
        self.broken = {broken.line: broken for broken in broken_words(page)}
        self.resuming = {broken.next_line for broken in self.broken.values()}

    def surface(self, image: str | None) -> Element:
        width, height = self.page.size
        sides = {"ulx": "0", "uly": "0", "lrx": str(width), "lry": str(height)} if width and height else {}
        surface = etree.Element("surface", {_ID: self.name, "n": self.label} | sides)
        if image:
            etree.SubElement(surface, "graphic", url=quote(os.fsencode(image)))
        regions = {region: self._zone(surface, region, "region") for region in self.page.regions}
        for line in self.page.lines:
            zone = self._zone(regions.get(line.region, surface), line, "line")
            for word in line.words:
                if not word.marks.no_ink:
                    self._zone(zone, word, "word")
        return surface

    def text(self) -> list[Element]:
        blocks = [etree.Element("pb", n=self.label, facs=f"#{self.name}")]
        for region, lines in blocks_of(self.page):
            name, attributes = _ELEMENTS.get(region.label) or ("ab", {"type": _token(region.label)})
            if lines is None:
                blocks.append(self._table(region))
            elif len(block := self._filled(etree.Element(name, attributes), region, lines)):
                blocks.append(block)
        return blocks

    def _zone(self, parent: Element, node: Node, kind: str) -> Element:
        """The parent again, for what has no shape."""
        shape = node.outline if len(node.outline) > 2 or not isinstance(node, Line) else node.baseline
        if len(shape) < 2:
            return parent
        name = self.ids.claim(f"{self.name}-{node.id}")
        self.zones[node] = f"#{name}"
        sides = dict(zip(("ulx", "uly", "lrx", "lry"), map(str, Box.around(shape)), strict=True))
        points = {"points": format_points(shape)} if len(shape) > 2 else {}
        return etree.SubElement(parent, "zone", {_ID: name, "type": kind} | sides | points)

    def _table(self, region: Region) -> Element:
        table = etree.Element("table", self._facsimile(region))
        by_rows = [inner for _, inner in cells_of(region) if inner.lines]
        places = {inner: place for place, inner in enumerate(filter(set(by_rows).__contains__, self.page.regions), 1)}
        if is_numbered := by_rows != list(places):
            table.set("rend", READ_BY_NUMBER)
        for number, cells in grid_of(region):
            append_text(table, "\n")
            row = etree.SubElement(table, "row", n=str(number + 1))
            for cell, inner in cells:
                spans = {name: str(count) for name, count in (("rows", cell.rows), ("cols", cell.columns)) if count > 1}
                element = etree.SubElement(row, "cell", spans)
                if inner is not None:
                    element.attrib.update({"n": str(places[inner])} if is_numbered and inner in places else {})
                    self._filled(element, inner, inner.lines)
        return table

    def _filled(self, block: Element, region: Region, lines: list[Line]) -> Element:
        block.attrib.update(self._facsimile(region))
        for line in lines:
            resumes = line in self.resuming
            if not resumes:  # there, white space would part the word
                append_text(block, "\n")
            etree.SubElement(block, "lb", self._facsimile(line) | ({"break": "no"} if resumes else {}))
            write_line(block, line, self.zones, self.broken.get(line), resumes)
        for row in () if has_lines(region) else filter(str.strip, region.text.splitlines()):
            append_text(block, "\n")
            etree.SubElement(block, "lb")
            write_text(block, row.strip())
        return block

    def _facsimile(self, node: Node) -> dict[str, str]:
        return {"facs": self.zones[node]} if node in self.zones else {}


def _token(label: str) -> str:
    """TEI's types are single words."""
    return "".join(sign if sign.isprintable() and not sign.isspace() else "_" for sign in label)
