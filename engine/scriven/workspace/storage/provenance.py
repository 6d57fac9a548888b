"""The file beside an imported scan that says where it came from. A new page takes its marks from there."""

import json
from dataclasses import asdict, fields
from pathlib import Path

from scriven.document.marks import PageMarks
from scriven.document.page import Page
from scriven.errors import FileError
from scriven.formats.limits import MAX_PAGE_TEXT_BYTES, read_limited
from scriven.formats.offers import Provenance, fact
from scriven.imaging.loading import is_pdf
from scriven.workspace.discovery.pairing import SOURCE_ENDING

VERSION = 1
_FORMAT = "scriven-source"


def format_source(page_id: str, provenance: Provenance) -> bytes:
    stored = {"format": _FORMAT, "version": VERSION, "id": page_id, **asdict(provenance)}
    return f"{json.dumps(stored, ensure_ascii=False, indent=1)}\n".encode()


def read_source(path: Path) -> tuple[str, Provenance] | None:
    """The page's id in its source, and its provenance. None where there is no such file of Scriven's."""
    data = read_limited(path, MAX_PAGE_TEXT_BYTES) if path.is_file() else b""
    if _FORMAT.encode() not in data:
        return None
    try:
        stored = json.loads(data)
        if stored["version"] != VERSION:
            raise FileError(path, f"version {stored['version']} needs a newer Scriven")
        return str(stored["id"]), Provenance(*(fact(stored.get(field.name, "")) for field in fields(Provenance)))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise FileError(path, f"it is damaged ({error}): remove it, and import the page again") from error


def note_provenance(page: Page, image: Path, frame: int) -> None:
    if is_pdf(image):
        from scriven.imaging.pdf import names_of

        mark(page, Provenance(*map(fact, names_of(image, frame))))
    elif stored := read_source(image.with_suffix(SOURCE_ENDING)):
        mark(page, stored[1])


def mark(page: Page, provenance: Provenance) -> None:
    page.marks.store({getattr(PageMarks, name).key: value for name, value in asdict(provenance).items()})
