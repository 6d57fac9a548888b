"""Importing ALTO 1 to 4."""

import math
import re
from collections.abc import Iterator

from scriven.document.broken_words import note_whole_words
from scriven.document.elements import Line, Region, Word
from scriven.document.mark_fields import read_probability
from scriven.document.origin import Origin, set_origin
from scriven.document.page import Page
from scriven.document.points import parse_points
from scriven.document.tables import set_cell
from scriven.document.tree import Element, name_of
from scriven.formats.building import Builder, add_text
from scriven.formats.parts import not_one_page
from scriven.geometry.values import Box, Cell, Shape

FONT_STYLES = {
    "bold": "bold",
    "italics": "italic",
    "smallcaps": "smallCaps",
    "strikethrough": "strikethrough",
    "subscript": "subscript",
    "superscript": "superscript",
    "underline": "underlined",
}
"""ALTO's words for the flags of PAGE's `TextStyle`."""
PICTURE_KINDS = tuple(
    f"{kind}Region"
    for kind in (
        *("Image", "LineDrawing", "Graphic", "Table", "Chart", "Map", "Maths"),
        *("Chem", "Music", "Advert", "Noise", "Unknown", "Custom"),
    )
)
DRAFT_STEP = "draft: read by a recogniser, and accepted by nobody"
"""Describes the processing step that the lines with drafts refer to."""
SOFT_HYPHEN = "\xad"
"""As a `HYP`, it stands for an ordinary hyphen on the page."""
CELL_TAG = "TableCell"
"""Labels a cell's tag, which is described by its table's id, its row and column, and how many of each it spans."""
_CELL_PLACE = re.compile(r"(\S+)" + r" ([0-9]{1,9})" * 4)
_BLOCKS = ("{*}TextBlock", "{*}Illustration", "{*}GraphicalElement")
_UNITS_AN_INCH = {"mm10": 254, "inch1200": 1200}
_ASSUMED_DPI = 300  # for physical units where there is no image to measure by
_FARTHEST = 1e6


def import_alto(root: Element, image_size: tuple[int, int] | None = None) -> Page:
    """The page in pixels. `image_size` sets the scale where the file counts in mm10 or inch1200."""
    pages = root.findall("{*}Layout/{*}Page")
    if len(pages) != 1:
        raise not_one_page(len(pages))
    return _Importer(root, pages[0], image_size).run()


class _Importer:
    def __init__(self, root: Element, page: Element, image_size: tuple[int, int] | None) -> None:
        self.root, self.source = root, page
        space = page.find("{*}PrintSpace")
        sized = page if _number(page, "WIDTH") or space is None else space
        width, height = _number(sized, "WIDTH") or 0, _number(sized, "HEIGHT") or 0
        unit = (root.findtext("{*}Description/{*}MeasurementUnit") or "pixel").strip().lower()
        self.scale = _ASSUMED_DPI / _UNITS_AN_INCH.get(unit, _ASSUMED_DPI)
        size = round(width * self.scale), round(height * self.scale)
        if image_size and unit in _UNITS_AN_INCH and width >= 1:
            self.scale, size = image_size[0] / width, image_size
        name = (root.findtext("{*}Description/{*}sourceImageInformation/{*}fileName") or "").strip()
        self.builder = Builder(name, size if all(size) else image_size or size)
        self.labels = {tag.get("ID"): tag.get("LABEL", "") for tag in root.iterfind("{*}Tags/{*}*")}
        tags = root.iterfind(f"{{*}}Tags/{{*}}LayoutTag[@LABEL='{CELL_TAG}']")
        self.cells = {tag.get("ID"): it for tag in tags if (it := _CELL_PLACE.fullmatch(tag.get("DESCRIPTION", "")))}
        self.labels |= dict.fromkeys(self.cells, "")
        self.styles = {style.get("ID"): _font(style) for style in root.iterfind("{*}Styles/{*}TextStyle")}
        steps = root.iterfind("{*}Description/{*}Processing")
        self.draft_steps = {it.get("ID") for it in steps if it.findtext("{*}processingStepDescription") == DRAFT_STEP}
        self.marks_spaces = page.find(".//{*}SP") is not None or root.findtext(".//{*}softwareName") == "Scriven"
        self.has_words = any(len(line.findall("{*}String")) > 1 for line in page.iter("{*}TextLine"))
        self.whole_words: dict[Line, str] = {}

    def run(self) -> Page:
        made, listed = {}, self._listed()
        for block in self.source.iter(*_BLOCKS):
            made[block] = region = self._region(block)
            for line in sorted(block.iterchildren("{*}TextLine"), key=lambda line: listed.get(line, len(listed))):
                self._line(region, line)
            add_text(region, "", self._style(block) if name_of(block) == "TextBlock" else None)
        self._fill_tables(made)
        page = self.builder.finish([made[block] for block in listed if block in made])
        if self.whole_words:
            note_whole_words(page, self.whole_words)
        return page

    def _fill_tables(self, made: dict[Element, Element]) -> None:
        tables = {block.get("ID"): region for block, region in made.items() if name_of(region) == "TableRegion"}
        for block, region in made.items():
            place = next(filter(None, map(self.cells.get, block.get("TAGREFS", "").split())), None)
            if place and place[1] in tables and name_of(region) == "TextRegion":
                tables[place[1]].append(region)
                set_cell(Region(region), Cell(*map(int, place.groups()[1:])))

    def _listed(self) -> dict[Element, int]:
        """The place of each block and line that `ReadingOrder` names, whether itself, by a part or by a whole."""
        names = [name for ref in self.root.iter("{*}ElementRef") for name in ref.get("REF", "").split()]
        by_id = {element.get("ID"): element for element in self.source.iter("{*}*")} if names else {}
        listed: dict[Element, int] = {}
        for element in (by_id[name] for name in names if name in by_id):
            for found in (*element.iterancestors(*_BLOCKS, "{*}TextLine"), element, *element.iter(*_BLOCKS)):
                listed.setdefault(found, len(listed))
        return listed

    def _region(self, block: Element) -> Element:
        kind = {"TextBlock": "TextRegion", "GraphicalElement": "SeparatorRegion"}.get(name_of(block))
        kind = kind or next((kind for kind in PICTURE_KINDS if kind == block.get("TYPE")), "ImageRegion")
        region = self.builder.add(self.builder.page.element, kind, block.get("ID"), self._outline(block))
        if label := self._label(block):
            Region(region).set_label(label)
        return region

    def _line(self, region: Element, source: Element) -> None:
        outline = self._outline(source)
        element = self.builder.add(region, "TextLine", source.get("ID"), outline, self._baseline(source, outline))
        line, text = Line(element), ""
        if label := self._label(source):
            line.set_label(label)
        pieces = list(self._pieces(source))
        for string, space, content, shape in pieces:
            text += space
            style = self._style(string)
            if shape and content.strip() and not (len(pieces) == 1 and self._is_whole_line(string)):
                word = self.builder.add(element, "Word", string.get("ID"), shape)
                add_text(word, content, style)
                if (confidence := _number(string, "WC")) is not None and 0 <= confidence <= 1:
                    Word(word).set_confidence(confidence)
            elif shape and string.find("{*}Shape") is not None and not content:
                self.builder.add(element, "Word", string.get("ID"), shape)
            elif content and style.get("italic") == "true":
                span = f"textStyle {{offset:{len(text)}; length:{len(content)}; italic:true;}}"
                element.set("custom", f"{line.custom} {span}".lstrip())
            text += content
        add_text(element, text if text.strip() else "", self._style(source))
        if pieces and _goes_on_as_written(pieces[-1][0], pieces[-1][2]):
            line.marks.broken = True
        if pieces and pieces[-1][0].get("SUBS_TYPE") == "HypPart1":
            self.whole_words[line] = pieces[-1][0].get("SUBS_CONTENT", "")
        if len(pieces) == 1 and not line.words:
            line.set_text_confidence(read_probability(pieces[0][0].get("WC", "")))
        if text.strip() and self.draft_steps.intersection(source.get("PROCESSINGREFS", "").split()):
            set_origin(line, Origin.DRAFT)
            for drafted in line.words:
                drafted.set_text_confidence(drafted.confidence)

    def _pieces(self, line: Element) -> Iterator[tuple[Element, str, str, Shape]]:
        """Each `String` with the space before it, its text and its outline. A `HYP` joins the string before it."""
        first, spaced = True, False
        for part in line.iterchildren("{*}String", "{*}SP"):
            if name_of(part) == "SP":
                spaced = True
                continue
            content, shape = part.get("CONTENT", ""), self._outline(part)
            hyphen = next(part.itersiblings("{*}String", "{*}HYP"), None)
            if hyphen is not None and name_of(hyphen) == "HYP":
                sign = hyphen.get("CONTENT", "-")
                content += "-" if sign.isdigit() or sign == SOFT_HYPHEN else sign  # some write the character's code
                if shape and part.find("{*}Shape") is None and (left := _number(hyphen, "HPOS")) is not None:
                    right = round((left + (_number(hyphen, "WIDTH") or 0)) * self.scale)
                    shape = Box.around((*shape, (right, shape[0][1]))).corners
            yield part, " " if not first and (spaced or not self.marks_spaces) else "", content, shape
            first, spaced = False, False

    def _is_whole_line(self, string: Element) -> bool:
        """Whether a line's only string stands for the line, as eScriptorium and Transkribus write it."""
        several = len(string.get("CONTENT", "").split()) > 1
        return string.find("{*}Shape") is None and (several or not self.has_words)

    def _outline(self, element: Element) -> Shape:
        polygon = element.find("{*}Shape/{*}Polygon")
        if polygon is not None and len(points := parse_points(polygon.get("POINTS", ""))) > 2:
            return self._scaled(points)
        left, top, width, height = (_number(element, name) for name in ("HPOS", "VPOS", "WIDTH", "HEIGHT"))
        if left is None or top is None or width is None or height is None:
            return ()
        return Box(*(round(value * self.scale) for value in (left, top, left + width, top + height))).corners

    def _baseline(self, line: Element, outline: Shape) -> Shape:
        level = _number(line, "BASELINE")
        if level is None or not outline:
            return self._scaled(parse_points(line.get("BASELINE", "")))
        box, y = Box.around(outline), round(level * self.scale)
        return ((box.left, y), (box.right, y)) if box.top <= y <= box.bottom + box.height else ()

    def _scaled(self, shape: Shape) -> Shape:
        return tuple((round(x * self.scale), round(y * self.scale)) for x, y in shape)

    def _label(self, element: Element) -> str:
        return next((label for name in element.get("TAGREFS", "").split() if (label := self.labels.get(name))), "")

    def _style(self, element: Element) -> dict[str, str]:
        style: dict[str, str] = {}
        for name in element.get("STYLEREFS", "").split():
            style |= self.styles.get(name, {})
        return style | _flags(element.get("STYLE", ""))


def _goes_on_as_written(string: Element, content: str) -> bool:
    """Whether it is the start of a broken word that has no hyphen, or keeps it. Any other hyphen speaks for itself."""
    if string.get("SUBS_TYPE") != "HypPart1" or not content.strip():
        return False
    return content[-1].isalnum() or string.get("SUBS_CONTENT", "").startswith(content)


def _font(style: Element) -> dict[str, str]:
    """A style is whole: one that does not say italics is upright, even inside an italic block."""
    size = _number(style, "FONTSIZE")
    font = {"fontFamily": style.get("FONTFAMILY", ""), "fontSize": f"{size:g}" if size else "", "italic": "false"}
    return {name: value for name, value in font.items() if value} | _flags(style.get("FONTSTYLE", ""))


def _flags(styles: str) -> dict[str, str]:
    names = ("italics" if name == "italic" else name for name in styles.lower().split())
    return {FONT_STYLES[name]: "true" for name in names if name in FONT_STYLES}


def _number(element: Element, name: str) -> float | None:
    try:
        value = float(element.get(name, ""))
    except ValueError:
        return None
    return min(max(value, -_FARTHEST), _FARTHEST) if math.isfinite(value) else None
