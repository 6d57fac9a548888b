"""Writing a page as ALTO 4."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from lxml import etree

from scriven.document import tree
from scriven.document.broken_words import BrokenWord, broken_words
from scriven.document.elements import Line, Region, Word
from scriven.document.node import Node
from scriven.document.origin import is_draft
from scriven.document.page import Page
from scriven.document.tables import cell_of, table_of
from scriven.document.tree import Element
from scriven.document.word_spans import word_spans
from scriven.formats.alto_reader import CELL_TAG, DRAFT_STEP, FONT_STYLES, PICTURE_KINDS, SOFT_HYPHEN
from scriven.formats.building import Ids
from scriven.formats.page_rules import conformed
from scriven.geometry.values import Box, Shape
from scriven.text import storable

_NAMESPACE = "http://www.loc.gov/standards/alto/ns-v4#"
_XSI = "http://www.w3.org/2001/XMLSchema-instance"
_SCHEMA = "http://www.loc.gov/standards/alto/v4/alto-4-4.xsd"


class _Text(NamedTuple):
    """Text without a shape of its own."""

    content: str
    italic: bool = False


_SPACE = _Text(" ")
_Run: TypeAlias = Word | _Text


def write_alto(page: Page, *, for_training: bool = False) -> bytes:
    """Blocks stand side by side in reading order, since trainers read neither nested blocks nor `ReadingOrder`.

    Nor do all read `HYP`, so `for_training` leaves a hyphen in its word.
    """
    return _Writer(page, for_training).run()


def spells_its_text(line: Line) -> bool:
    """Whether the words occur in the line's text, in order. If not, ALTO holds the words' text."""
    return word_spans(line) is not None


class _Writer:
    def __init__(self, page: Page, for_training: bool) -> None:
        self.page, self.for_training, self.ids = page, for_training, Ids()
        self.lines: dict[Line | None, Element] = {}
        self.names = {node: self.ids.claim(node.id) for node in (*page.regions, *page.lines, *page.words)}
        self.draft_step = self.ids.claim("draft")
        self.tags: dict[str, str] = {}
        self.cells: dict[str, str] = {}
        self.fonts: dict[tuple[tuple[str, str], ...], str] = {}

    def run(self) -> bytes:
        root = etree.Element(f"{{{_NAMESPACE}}}alto", nsmap={None: _NAMESPACE, "xsi": _XSI})
        root.set(f"{{{_XSI}}}schemaLocation", f"{_NAMESPACE} {_SCHEMA}")
        description = _add(root, "Description")
        _add(description, "MeasurementUnit").text = "pixel"
        _add(_add(description, "sourceImageInformation"), "fileName").text = self.page.image_name
        step = _add(description, "Processing", {"ID": self.ids.claim("export")})
        _add(_add(step, "processingSoftware"), "softwareName").text = "Scriven"
        if any(map(is_draft, self.page.lines)):
            _add(
                _add(description, "Processing", {"ID": self.draft_step}), "processingStepDescription"
            ).text = DRAFT_STEP
        styles, tags = _add(root, "Styles"), _add(root, "Tags")
        size = {"WIDTH": str(self.page.size[0]), "HEIGHT": str(self.page.size[1])}
        sheet = _add(_add(root, "Layout"), "Page", {"ID": self.ids.claim("page"), "PHYSICAL_IMG_NR": "1"} | size)
        space = _add(sheet, "PrintSpace", {"HPOS": "0", "VPOS": "0"} | size)
        for region in self.page.regions:
            self._block(space, region)
        housed = {line for region in self.page.regions for line in region.lines}
        if strays := [line for line in self.page.lines if line not in housed]:
            block = _add(space, "TextBlock", {"ID": self.ids.claim("block")})
            for line in strays:
                self._line(block, line)
        for broken in broken_words(self.page):
            self._break(broken)
        for font, name in self.fonts.items():
            _add(styles, "TextStyle", {"ID": name, **dict(font)})
        for label, name in self.tags.items():
            _add(tags, "OtherTag", {"ID": name, "LABEL": label})
        for name, place in self.cells.items():
            _add(tags, "LayoutTag", {"ID": name, "LABEL": CELL_TAG, "DESCRIPTION": place})
        return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)

    def _block(self, space: Element, region: Region) -> None:
        if region.kind == "SeparatorRegion":
            self._element(space, "GraphicalElement", region)
        elif region.kind in PICTURE_KINDS and not region.lines:
            self._element(space, "Illustration", region).set("TYPE", region.kind)
        else:
            block = self._element(space, "TextBlock", region)
            if (table := table_of(region)) and (cell := cell_of(region)):
                self.cells[name := self.ids.claim("", "cell")] = " ".join(map(str, (self.names[table], *cell)))
                block.set("TAGREFS", f"{block.get('TAGREFS', '')} {name}".lstrip())
            for line in region.lines:
                self._line(block, line)

    def _line(self, block: Element, line: Line) -> None:
        element = self.lines[line] = self._element(block, "TextLine", line)
        if len(line.baseline) > 1:
            element.set("BASELINE", _points(line.baseline))
        if line.right_to_left:
            element.set("BASEDIRECTION", "rtl")
        if is_draft(line):
            element.attrib.update({"CS": "false", "PROCESSINGREFS": self.draft_step})
        runs = _word_runs(line) if line.words else _styled_runs(line)
        if runs is None:
            runs = [run for word in line.words for run in (_SPACE, word)][1:]
        for run, before in zip(runs or [_Text("")], [_SPACE, *runs], strict=False):
            if isinstance(run, Word):
                self._word(element, run)
            elif run != _SPACE:
                _add(element, "String", {"CONTENT": run.content} | ({"STYLE": "italics"} if run.italic else {}))
            elif before != _SPACE:
                _add(element, "SP")

    def _word(self, line: Element, word: Word) -> None:
        string = self._element(line, "String", word)
        string.set("CONTENT", word.text.strip())
        if (confidence := word.text_confidence if is_draft(word.line) else word.confidence) is not None:
            string.set("WC", f"{confidence:g}")
        if flags := _font(word).get("FONTSTYLE"):
            string.set("STYLE", flags)

    def _break(self, broken: BrokenWord) -> None:
        """A string that holds a whole line is no part of a word, and is left as it is."""
        if not broken.line.words:
            return
        line = self.lines[broken.line]
        first = line.findall("{*}String")[-1]
        whole = {"SUBS_CONTENT": broken.whole} if broken.whole else {}
        first.attrib.update({"SUBS_TYPE": "HypPart1"} | whole)
        if broken.next_line is not None and broken.next_line.words:
            self.lines[broken.next_line].findall("{*}String")[0].attrib.update({"SUBS_TYPE": "HypPart2"} | whole)
        if not self.for_training:
            content = first.get("CONTENT", "")
            is_apart = content[1:] and content.endswith(broken.hyphen) and broken.hyphen != SOFT_HYPHEN
            hyphen = broken.hyphen if is_apart else ""
            first.set("CONTENT", content.removesuffix(hyphen))
            _add(line, "HYP", {"CONTENT": hyphen})

    def _element(self, parent: Element, kind: str, node: Node) -> Element:
        element = _add(parent, kind, {"ID": self.names[node]})
        if len(outline := node.outline) > 1:
            box = Box.around(outline)
            sides = {"HPOS": box.left, "VPOS": box.top, "WIDTH": box.width, "HEIGHT": box.height}
            element.attrib.update({name: str(value) for name, value in sides.items()})
            _add(_add(element, "Shape"), "Polygon", {"POINTS": _points(outline)})
        if label := storable(node.label):
            element.set("TAGREFS", self.tags.get(label) or self.tags.setdefault(label, self.ids.claim("", "tag")))
        if (font := tuple(_font(node).items())) or (isinstance(node, Word) and node.italic is not None):
            element.set("STYLEREFS", self.fonts.get(font) or self.fonts.setdefault(font, self.ids.claim("", "font")))
        return element


def _word_runs(line: Line) -> list[_Run] | None:
    """The words, with the spaces and any other text between them."""
    if (spans := word_spans(line)) is None:
        return None
    runs: list[_Run] = []
    text, end = line.transcription, 0
    for span in spans:
        runs += [*_spaced(text[end : span.start]), span.word]
        end = span.end
    return [*runs, *_spaced(text[end:])]


def _styled_runs(line: Line) -> list[_Run]:
    """A line without words is one string, or one for each stretch in italics or not."""
    text, spans = line.text.rstrip(), line.italic_spans
    ends = sorted({0, len(text), *(min(end, len(text)) for span in spans for end in span)})
    stretches = ((text[start:end], any(a <= start < b for a, b in spans)) for start, end in pairwise(ends))
    return [run for stretch, italic in stretches for run in _spaced(stretch, italic)]


def _spaced(text: str, italic: bool = False) -> Iterator[_Text]:
    if text[:1].isspace():
        yield _SPACE
    if text.strip():
        yield _Text(text.strip(), italic)
        if text[-1].isspace():
            yield _SPACE


def _font(node: Node) -> dict[str, str]:
    element = tree.child(node.element, "TextStyle")
    style = {} if element is None else dict(element.items())
    if isinstance(node, Word):
        style["italic"] = "true" if node.italic else ""
    font = {
        "FONTFAMILY": style.get("fontFamily", ""),
        "FONTSIZE": conformed(style.get("fontSize", ""), "float") or "",
        "FONTSTYLE": " ".join(name for name, flag in FONT_STYLES.items() if style.get(flag) in ("true", "1")),
    }
    return {name: value for name, value in font.items() if value}


def _points(shape: Shape) -> str:
    return " ".join(f"{max(x, 0)} {max(y, 0)}" for x, y in shape)


def _add(parent: Element, name: str, attributes: Mapping[str, str] | None = None) -> Element:
    return etree.SubElement(parent, f"{{{_NAMESPACE}}}{name}", dict(attributes or {}))
