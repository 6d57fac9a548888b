"""The one place that parses XML files. It resolves no entity and reads no DTD."""

import re
from pathlib import Path

from lxml import etree

from scriven.document.tree import Element
from scriven.errors import FileError
from scriven.formats.decoding import decode
from scriven.formats.limits import MAX_XML_BYTES, read_limited

_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*\?>")
_ENCODING = re.compile(rb"\s*<\?xml\s[^>]*encoding\s*=\s*[\"']([\w.-]+)")
_DECLARES_ENTITY = re.compile(r"<!ENTITY\s")


def read_xml(path: Path) -> Element:
    return parse_xml(read_limited(path, MAX_XML_BYTES), path)


def parse_xml(data: bytes, path: Path) -> Element:
    return parse_markup(markup_text(data, path), path)


def parse_markup(text: str, path: Path) -> Element:
    if not text.strip():
        raise FileError(path, "the file is empty")
    parser = etree.XMLParser(resolve_entities=False, load_dtd=False, no_network=True)
    try:
        root = etree.fromstring(text, parser)
    except (etree.XMLSyntaxError, ValueError) as error:
        cause = error.msg if isinstance(error, etree.XMLSyntaxError) else error
        raise FileError(path, f"broken XML: {cause}") from error
    for entry in parser.error_log:
        if "UNDECLARED_ENTITY" in entry.type_name:  # it would be in the DTD, and would now vanish from the text
            raise FileError(path, f"{entry.message} (row {entry.line}), and Scriven reads no DTD: write the character")
    return root


def markup_text(data: bytes, path: Path) -> str:
    """The text of an XML or HTML file, less its declaration."""
    declared = _ENCODING.match(data)
    text = decode(data, path, declared[1].decode() if declared else "").text
    if _DECLARES_ENTITY.search(text):
        raise FileError(path, "it declares entities, and Scriven resolves none: write their characters instead")
    declaration = _DECLARATION.match(text)
    return "\n" * declaration[0].count("\n") + text[declaration.end() :] if declaration else text
