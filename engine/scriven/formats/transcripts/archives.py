"""The zip archives that office programs save."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from scriven.document.tree import Element
from scriven.errors import FileError
from scriven.formats.limits import MAX_XML_BYTES, refuse_past
from scriven.formats.xml import parse_xml

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError)


@contextmanager
def opened(data: bytes, path: Path) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            yield archive
    except _DAMAGE as error:
        raise FileError(path, f"the file is damaged: {error}") from error


def xml_part(archive: zipfile.ZipFile, member: str, path: Path) -> Element | None:
    if member not in archive.namelist():
        return None
    refuse_past(MAX_XML_BYTES, size := archive.getinfo(member).file_size, path)
    with archive.open(member) as file:
        return parse_xml(file.read(size), path)


def attribute(element: Element, name: str) -> str:
    """In any namespace. Empty if there is none."""
    return next((value for key, value in element.items() if key.endswith(f"}}{name}")), "")
