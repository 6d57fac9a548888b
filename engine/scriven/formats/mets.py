"""The pages that a METS file lists, as OCR-D, Transkribus and libraries write it."""

import os
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from scriven.document.tree import Element
from scriven.formats.xml import read_xml

_TRUTH = re.compile(r"\b(?:GT\d*|GROUND ?TRUTH)\b")
_RECOGNITION = re.compile(r"\b(?:OCR|HTR|RECO\w*|PRED\w*|TESS\w*|CALA\w*|KRAKEN|OCRO\w*|MODEL|EVAL|ALIGN)\b")
_PROCESSING = re.compile(r"\b(?:BIN|CROP|DESKEW|DEWARP|DENOISE|DESPECK|CLIP|SEG|ROTAT|PREPROC)|THUMB")
_RENDITION = re.compile(
    r"(?:(?:IMG|IMAGES?|SCANS?|MAX|DEFAULT|MIN|MASTER|ORIGINAL|ARCHIVE|REFERENCE|PRESENTATION|LOCAL|JPE?G|JP2|PNG|TIFF?)"
    r"\b ?)+"
)
_SERVER = re.compile(r"(?!file:)[a-z][a-z0-9+.-]+://[^/]*", re.IGNORECASE)
_FILE_SCHEME = re.compile(r"\Afile:(?://(?:localhost(?=/))?)?", re.IGNORECASE)


@dataclass(frozen=True)
class Listed:
    path: str
    """Absolute: where it is, or else where it would be."""
    is_here: bool
    """A file on a server is not fetched."""
    group: str
    """The words of its file group's name, in capitals and without OCR-D's prefix."""
    media_type: str

    @property
    def is_truth(self) -> bool:
        """A step of recognition is often named after the ground truth that trained its model."""
        return bool(_TRUTH.search(self.group)) and not _RECOGNITION.search(self.group)

    @property
    def is_processed(self) -> bool:
        return bool(_PROCESSING.search(self.group)) or ".IMG-" in self.path.rpartition("/")[2]

    @property
    def is_rendition(self) -> bool:
        """Whether its group is known to hold whole scans, at one size or another."""
        return bool(_RENDITION.fullmatch(self.group)) and not self.is_processed


def read_mets(path: Path, exists: Callable[[str], bool]) -> list[list[Listed]]:
    """The files of each page, in the order of the pages and of the file groups."""
    folder = str(path.parent)

    def listed(file: Element, group: str) -> Iterator[Listed]:
        if places := [os.path.normpath(place) for place in _places(file, folder)]:
            here = next(filter(exists, places), "")
            yield Listed(here or places[0], bool(here), group, file.get("MIMETYPE", ""))

    return [[found for file in files for found in listed(*file)] for _, files in files_by_page(read_xml(path))]


def files_by_page(root: Element) -> list[tuple[Element, list[tuple[Element, str]]]]:
    """Each page's `div`, and its `file` elements with the names of their groups."""
    files: dict[str | None, tuple[int, Element, str]] = {}
    for group in root.iter("{*}fileGrp"):
        words = re.findall(r"[^\W_]+", (group.get("USE") or group.get("ID", "")).upper())
        name = " ".join(words).removeprefix("OCR D ")
        for file in group.iterchildren("{*}file"):
            files[file.get("ID")] = len(files), file, name
    maps = root.findall("{*}structMap")
    physical = next((found for found in maps if found.get("TYPE", "").upper() == "PHYSICAL"), maps[0] if maps else root)
    leaves = [div for div in physical.iter("{*}div") if next(div.iterchildren("{*}div"), None) is None]
    if all(div.get("ORDER", "").isdecimal() for div in leaves):
        leaves.sort(key=lambda div: int(div.get("ORDER", "")[:9]))
    pages = ([pointer.get("FILEID", "") for pointer in div.iter("{*}fptr", "{*}area")] for div in leaves)
    ranked = (sorted({files[name] for name in names if name in files}, key=lambda file: file[0]) for names in pages)
    return [(div, [file[1:] for file in page]) for div, page in zip(leaves, ranked, strict=True)]


def links_of(file: Element) -> list[str]:
    links = (
        at.get("{http://www.w3.org/1999/xlink}href") or at.get("href", "") for at in file.iterchildren("{*}FLocat")
    )
    return list(filter(None, map(str.strip, links)))


def _places(file: Element, folder: str) -> Iterator[str]:
    """Where the file may be, likeliest first. Links are URLs, though many tools write bare paths.

    The end of an absolute link is tried in the folder first, since a workspace may have been copied or downloaded.
    """
    for link in sorted(links_of(file), key=lambda link: bool(_SERVER.match(link))):
        server = _SERVER.match(link)
        written = (link[server.end() :] if server else _FILE_SCHEME.sub("", link)).replace("\\", "/")
        for name in dict.fromkeys((unquote(written), written)):
            if not re.match(r"/|[A-Za-z]:/", name):
                yield f"{folder}/{name}"
                continue
            if name.startswith(f"{folder}/"):
                yield name
                continue
            parts = name.split("/")
            yield from (f"{folder}/{'/'.join(parts[start:])}" for start in range(1, len(parts)))
            if not server and name.startswith("/"):
                yield name
