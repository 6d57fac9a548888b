"""OpenDocument text and spreadsheets, with tracked changes accepted, hidden text left out and footnotes as remarks."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from zipfile import ZipFile

from scriven.document.tree import Element, name_of
from scriven.errors import FileError
from scriven.formats.transcripts.archives import attribute, xml_part
from scriven.formats.transcripts.marks import remark
from scriven.formats.transcripts.tables import MOST_COLUMNS, Sheet, bounded

_SIGNS = {"s": " ", "tab": " ", "line-break": "\n"}
_UNSEEN = ("tracked-changes", "annotation", "note-citation", "number", "desc", "binary-data", "forms", "hidden-text")


def opendocument(archive: ZipFile, path: Path) -> str | list[Sheet]:
    """A document's text, in the form that `docx_text` gives, or a spreadsheet's sheets."""
    manifest = xml_part(archive, "META-INF/manifest.xml", path)
    if manifest is not None and manifest.find(".//{*}encryption-data") is not None:
        raise FileError(path, "it is locked with a password: save it without one")
    parts = [part for name in ("styles", "content") if (part := xml_part(archive, f"{name}.xml", path)) is not None]
    styles = {attribute(style, "name"): style for part in parts for style in part.iter("{*}style")}
    if (book := parts[-1].find("{*}body/{*}spreadsheet")) is not None:
        tables = book.iterchildren("{*}table")
        return [Sheet(attribute(table, "name"), bounded(_rows(table, styles), path)) for table in tables]
    if (text := parts[-1].find("{*}body/{*}text")) is None:
        raise FileError(path, "it is neither an OpenDocument text nor a spreadsheet")
    return "".join(_pieces(text, styles))


def _pieces(parent: Element, styles: Mapping[str, Element]) -> Iterator[str]:
    yield _spaced(parent.text)
    for element in parent:
        name = name_of(element)
        if name in _SIGNS:
            yield _SIGNS[name]
        elif name == "note":
            yield remark("note", "".join(_pieces(element, styles))).rstrip()
        elif name and name not in _UNSEEN and _setting(element, "display", styles) != "none":
            yield "\f" * (_setting(element, "break-before", styles) == "page")
            yield from _pieces(element, styles)
            if name in ("p", "h"):
                yield "\f" if _setting(element, "break-after", styles) == "page" else "\n"
        yield _spaced(element.tail)


def _spaced(text: str | None) -> str:
    return (text or "").replace("\n", " ").replace("\r", " ")


def _setting(element: Element, name: str, styles: Mapping[str, Element]) -> str:
    """From the element's style, or else from those that it is based on."""
    seen: list[Element] = []
    style = styles.get(attribute(element, "style-name"))
    while style is not None and style not in seen:
        if value := next(filter(None, (attribute(group, name) for group in style.iterchildren("{*}*"))), ""):
            return value
        seen.append(style)
        style = styles.get(attribute(style, "parent-style-name"))
    return ""


def _rows(table: Element, styles: Mapping[str, Element]) -> Iterator[list[str]]:
    for row in table.iter("{*}table-row"):
        cells: list[str] = []
        for cell in row.iterchildren("{*}table-cell", "{*}covered-table-cell"):
            text = "".join(_pieces(cell, styles)).strip()
            cells += [text] * min(_count(cell, "number-columns-repeated"), MOST_COLUMNS - len(cells))
        for _ in range(_count(row, "number-rows-repeated") if any(cells) else 0):
            yield cells


def _count(element: Element, name: str) -> int:
    value = attribute(element, name)
    return int(value[:9]) if value.isdecimal() else 1
