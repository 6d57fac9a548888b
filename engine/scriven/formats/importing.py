"""Reading a file of any page format as PAGE."""

from pathlib import Path

from scriven.document.page import Page
from scriven.errors import FileError, Refused
from scriven.formats.limits import MAX_XML_BYTES, read_limited
from scriven.formats.parts import with_one_page
from scriven.formats.sniffing import Kind
from scriven.formats.xml import markup_text, parse_markup


def read_as_page(path: Path, kind: Kind, image_size: tuple[int, int] | None = None, part: int | None = None) -> Page:
    """PAGE since 2013 comes on its own tree. Anything else is converted to PAGE 2019.

    `part` is the page, from 0, of ALTO or hOCR that has several.
    """
    text = markup_text(read_limited(path, MAX_XML_BYTES), path)
    try:
        if part is not None and kind in (Kind.ALTO, Kind.HOCR):
            text = with_one_page(text, kind, part)
        if kind is Kind.HOCR:
            from scriven.formats.hocr import import_hocr

            return import_hocr(text, image_size)
        root = parse_markup(text, path)
        if kind is Kind.ALTO:
            from scriven.formats.alto_reader import import_alto

            return import_alto(root, image_size)
        if kind is Kind.OLD_PAGE:
            from scriven.formats.old_page import import_old_page

            return import_old_page(root)
        return Page(root)
    except Refused as error:
        raise FileError(path, str(error)) from error
