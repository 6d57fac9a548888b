"""Importing hOCR, which is HTML and often not well-formed XML."""

import copy
import re

from lxml import etree

from scriven.document.elements import Word
from scriven.document.page import Page
from scriven.document.points import parse_points
from scriven.document.tree import Element
from scriven.errors import Refused
from scriven.formats.building import Builder, add_text
from scriven.formats.parts import not_one_page
from scriven.geometry.values import Box, Shape
from scriven.text import storable

_LINES = ("ocr_line", "ocrx_line", "ocr_header", "ocr_caption", "ocr_textfloat")
_AREAS = ("ocr_carea", "ocrx_block", "ocr_par")
_WORDS = ("ocrx_word", "ocr_word")
_NUMBER = r"(-?\d{1,7}(?:\.\d*)?)"


def import_hocr(text: str, image_size: tuple[int, int] | None = None) -> Page:
    if not re.search(r"</(?:html|body)\s*>", text[-1000:], re.IGNORECASE) and "<body" in text.lower():
        raise Refused("the file is cut short")
    root = etree.fromstring(storable(text), etree.HTMLParser(no_network=True))
    pages = [] if root is None else _of_class(root, ("ocr_page",))
    if len(pages) != 1:
        raise not_one_page(len(pages))
    image = re.search(r'\bimage\s+(?:"([^"]*)|([^;]*))', pages[0].get("title", ""))
    bounds = _outline(pages[0])
    size = Box.around(bounds)[2:] if bounds else image_size or (0, 0)
    builder = Builder(storable("".join(image.groups("")).strip()) if image else "", size)
    regions: dict[Element, Element] = {}
    _give_lines_to_loose_words(pages[0])
    holders = {line for line in _of_class(pages[0], _LINES) if len(_of_class(line, _LINES)) > 1}
    for line in _of_class(pages[0], _LINES):
        above = (*reversed(list(line.iterancestors())), line)
        area = next((element for element in above if element in holders or _has_class(element, _AREAS)), pages[0])
        if area not in regions:
            outline = () if area is pages[0] else _outline(area)
            regions[area] = builder.add(builder.page.element, "TextRegion", area.get("id"), outline)
        if line not in holders:
            _add_line(builder, regions[area], line)
        elif _text(rest := _outside_lines(line)):
            _add_line(builder, regions[area], rest)
    return builder.finish()


def _give_lines_to_loose_words(page: Element) -> None:
    """Whatever holds words that are in no line counts as a line, so that their text is not lost."""
    for word in _of_class(page, _WORDS):
        above = list(word.iterancestors())
        if above and not any(_has_class(element, _LINES) for element in above):
            above[0].set("class", f"{above[0].get('class', '')} ocr_line")


def _outside_lines(holder: Element) -> Element:
    """What a caption or the like holds besides its lines."""
    rest = copy.deepcopy(holder)
    for line in _of_class(rest, _LINES)[1:]:
        line.clear(keep_tail=True)
    rest.attrib.pop("id", "")
    if _of_class(rest, _WORDS):
        rest.attrib.pop("title", "")  # its words give a tighter outline
    return rest


def _add_line(builder: Builder, region: Element, source: Element) -> None:
    outline = _outline(source)
    line = builder.add(region, "TextLine", source.get("id"), outline, _baseline(source, outline))
    spans = _of_class(source, _WORDS)
    for span in spans:
        if text := _text(span):
            word = builder.add(line, "Word", span.get("id"), _outline(span))
            add_text(word, text, _style(span))
            if confidence := re.search(rf"\bx_wconf\s+{_NUMBER}", span.get("title", "")):
                Word(word).set_confidence(min(max(float(confidence[1]) / 100, 0), 1))
    add_text(line, " ".join(filter(None, map(_text, spans))) or _text(source))


def _style(word: Element) -> dict[str, str]:
    tags = {element.tag for element in (*word.iter(), *word.iterancestors())}
    return {flag: "true" for flag, names in (("italic", {"em", "i"}), ("bold", {"strong", "b"})) if tags & names}


def _outline(element: Element) -> Shape:
    title = element.get("title", "")
    polygon, box = re.search(r"\bpoly\s([-\d\s.]*)", title), re.search(r"\bbbox\s([-\d\s.]*)", title)
    if polygon and len(points := parse_points(polygon[1])) > 2:
        return points
    return Box.around(points).corners if box and len(points := parse_points(box[1])) == 2 else ()


def _baseline(line: Element, outline: Shape) -> Shape:
    """hOCR gives a slope, and an offset from the bottom left corner of the box."""
    found = re.search(rf"\bbaseline\s+{_NUMBER}\s+{_NUMBER}", line.get("title", ""))
    if not found or not outline:
        return ()
    box, slope, offset = Box.around(outline), float(found[1]), float(found[2])
    return tuple((x, round(box.bottom + offset + slope * (x - box.left))) for x in (box.left, box.right))


def _text(element: Element) -> str:
    letters = _of_class(element, ("ocrx_cinfo",)) if _has_class(element, _WORDS) else []
    text = "".join(map(_text, letters)) or "".join(element.xpath(".//text()"))
    return storable(" ".join(text.split()))


def _of_class(parent: Element, names: tuple[str, ...]) -> list[Element]:
    return [element for element in parent.iter("{*}*") if _has_class(element, names)]


def _has_class(element: Element, names: tuple[str, ...]) -> bool:
    return any(name in names for name in element.get("class", "").split())
