"""The text of a Word document, with tracked changes accepted, hidden text left out and footnotes as remarks."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from zipfile import ZipFile

from scriven.document.tree import Element, name_of
from scriven.errors import FileError
from scriven.formats.transcripts.archives import attribute, xml_part
from scriven.formats.transcripts.marks import remark

_SIGNS = {"tab": " ", "cr": "\n", "noBreakHyphen": "-", "softHyphen": "\xad"}
_UNSEEN = ("del", "moveFrom", "Fallback", "pPr", "rPr")  # a fallback repeats a text box for older programs
_ON_A_NEW_PAGE = "\x01"  # asks for a page break unless there has just been one; no XML can hold it


@dataclass(frozen=True)
class _Context:
    """What the rest of the file says about the text."""

    styles: Mapping[str, Element]
    notes: Mapping[tuple[str, str], str] = field(default_factory=dict)
    page_ends: Collection[Element | None] = ()
    """The `sectPr` of each section that a new page follows."""


def docx_text(archive: ZipFile, path: Path) -> str:
    """A row for each paragraph or manual line break, and a form feed for each page break that the writer asked for."""
    parts = {
        name: xml_part(archive, f"word/{name}.xml", path) for name in ("document", "footnotes", "endnotes", "styles")
    }
    if (document := parts.pop("document")) is None:
        raise FileError(path, "it is an archive but no document or spreadsheet: save it as plain text or .docx")
    sheet = parts.pop("styles")
    context = _Context(
        {} if sheet is None else {attribute(style, "styleId"): style for style in sheet.iter("{*}style")}
    )
    notes = {
        (f"{name_of(note)}Reference", attribute(note, "id")): "".join(_pieces(note, context))
        for part in parts.values()
        if part is not None
        for note in part.iterchildren("{*}*")
    }
    text = "".join(_pieces(document, replace(context, notes=notes, page_ends=_page_ends(document))))
    return re.sub(f"(?:\f\n?)?{_ON_A_NEW_PAGE}", "\f", text)


def _page_ends(document: Element) -> set[Element]:
    """A section's properties stand at its end, and say how it starts: on a new page, unless they say otherwise."""
    sections = [found for found in document.iter("{*}sectPr") if next(found.iterancestors("{*}sectPr"), None) is None]
    return {
        section
        for section, following in zip(sections, [*sections[1:], None], strict=False)
        if _setting(section if following is None else following, "type") not in ("continuous", "nextColumn")
    }


def _pieces(parent: Element, context: _Context) -> Iterator[str]:
    for element in parent.iterchildren("{*}*"):
        name = name_of(element)
        if name == "t":
            yield _raised(element.text or "", parent)
        elif name == "br":
            yield "\f" if attribute(element, "type") == "page" else "\n"
        elif name in _SIGNS:
            yield _SIGNS[name]
        elif name.endswith("noteReference"):
            yield remark("note", context.notes.get((name, attribute(element, "id")), ""))
        elif name == "p":
            yield from _paragraph(element, context)
        elif name not in _UNSEEN and not (name == "r" and _is_hidden(element, context)):
            yield from _pieces(element, context)


def _paragraph(paragraph: Element, context: _Context) -> Iterator[str]:
    if _is_on("pPr/{*}pageBreakBefore", [paragraph, *_styles(paragraph, "pPr/{*}pStyle", context)]):
        yield _ON_A_NEW_PAGE
    yield from _pieces(paragraph, context)
    yield "\f" if paragraph.find("{*}pPr/{*}sectPr") in context.page_ends else "\n"


def _raised(text: str, run: Element) -> str:
    """A number in superscript, as a footnote's mark is typed, stays apart from the word that it follows."""
    is_raised = text.strip().isdecimal() and _setting(run, "rPr/{*}vertAlign") == "superscript"
    return text.translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")) if is_raised else text


def _is_hidden(run: Element, context: _Context) -> bool:
    paragraph = next(run.iterancestors("{*}p"), run)
    styles = [*_styles(run, "rPr/{*}rStyle", context), *_styles(paragraph, "pPr/{*}pStyle", context)]
    return _is_on("rPr/{*}vanish", [run, *styles])


def _styles(element: Element, reference: str, context: _Context) -> list[Element]:
    """The element's style, then those that it is based on."""
    styles: list[Element] = []
    name = _setting(element, reference)
    while name and (style := context.styles.get(name)) is not None and style not in styles:
        styles.append(style)
        name = _setting(style, "basedOn")
    return styles


def _is_on(switch: str, holders: list[Element]) -> bool:
    """As the first of them that has the switch sets it."""
    settings = (_setting(holder, switch) for holder in holders)
    return next((setting not in ("0", "false", "off") for setting in settings if setting is not None), False)


def _setting(holder: Element, path: str) -> str | None:
    found = holder.find(f"{{*}}{path}")
    return None if found is None else attribute(found, "val")
