"""What an XML or HTML file is, judged from its first bytes."""

import html
import re
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

from scriven.document.marks import PageMarks
from scriven.formats.decoding import evident_encoding

FIRST_EDITABLE_YEAR = 2013
_HEAD = 16_384  # bytes: past the metadata of every tool seen
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_ROOT = re.compile(r"<(?:[\w.-]+:)?([A-Za-z_][\w.-]*)([\s/][^>]*)?>")
_YEAR = re.compile(r"xmlns[^=]*=\s*[\"'][^\"']*/pagecontent/(\d{4})")
_PAGE_CUSTOM = re.compile(r"<(?:[\w.-]+:)?Page\s[^>]*?\bcustom\s*=\s*[\"']([^\"'>]*)")
_IMAGE = re.compile(
    r"image_?[Ff]ilename\s*=\s*(?:\"([^\"]*)|'([^']*))|fileName>([^<]*)|\bimage (?:\"|&quot;)(.*?)(?:\"|&quot;)"
)


class Kind(Enum):
    PAGE = auto()
    OLD_PAGE = auto()
    ALTO = auto()
    HOCR = auto()
    METS = auto()
    TEI = auto()
    OTHER = auto()
    """Sound markup that is no page."""
    DAMAGED = auto()

    @property
    def is_imported(self) -> bool:
        return self in (Kind.OLD_PAGE, Kind.ALTO, Kind.HOCR)


@dataclass(frozen=True)
class Head:
    kind: Kind
    image_name: str = ""
    is_stub: bool = False
    """A whole PAGE file without a region."""
    scan: str = ""
    frame: int | None = None
    """The page's marks of these names."""


def sniff(path: Path) -> Head:
    text, whole = _start(path, _HEAD)
    if not whole and not _ROOT.search(text):  # a long licence comes first
        text, whole = _start(path, 64 * _HEAD)
    root = _ROOT.search(text)
    if root is None:
        return Head(Kind.DAMAGED)
    name, image_name = root[1].lower(), image_name_in(text)
    if name == "pcgts":
        year = _YEAR.search(root[0])
        old = root[1] == "pcGts" or (year is not None and int(year[1]) < FIRST_EDITABLE_YEAR)
        stub = whole and text.rstrip().lower().endswith("pcgts>") and "region" not in text.lower()
        custom = found[1] if (found := _PAGE_CUSTOM.search(text)) else ""
        return Head(
            Kind.OLD_PAGE if old else Kind.PAGE,
            image_name,
            stub,
            PageMarks.scan.read(custom),
            PageMarks.frame.read(custom),
        )
    if name == "alto":
        return Head(Kind.ALTO, image_name)
    if re.search(r"class\s*=\s*[\"']?ocr_page", text):
        return Head(Kind.HOCR, image_name)
    return Head(Kind.METS if name == "mets" else Kind.TEI if name in ("tei", "tei.2", "teicorpus") else Kind.OTHER)


def image_name_in(text: str) -> str:
    image = _IMAGE.search(text)
    return html.unescape("".join(image.groups(""))).strip() if image else ""


def _start(path: Path, length: int) -> tuple[str, bool]:
    """The first characters without comments, and whether that is the whole file."""
    try:
        with path.open("rb") as file:
            data = file.read(length)
    except OSError:
        return "", True
    return _COMMENT.sub("", data.decode(evident_encoding(data) or "UTF-8", "replace")), len(data) < length
