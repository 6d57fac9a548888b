"""Loading a page and finding its image, without a lock and without writing anything."""

import os
import unicodedata
from contextlib import suppress
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from scriven.document import structure
from scriven.document.page import Page
from scriven.errors import FileError
from scriven.formats.decoding import read_rows
from scriven.formats.importing import read_as_page
from scriven.formats.limits import MAX_PAGE_TEXT_BYTES, is_past
from scriven.formats.parts import parts_of
from scriven.formats.sniffing import Kind, sniff
from scriven.geometry.values import Box
from scriven.imaging import loading
from scriven.text import storable
from scriven.workspace.discovery.pairing import IMAGE_FOLDERS, IMAGE_SUFFIXES
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.provenance import note_provenance

_LINE_ASPECT = 4  # no page is this many times wider than high
_TALLEST_SHORT_LINE = 400  # pixels: no legible page is this low


def read_page(source: PageSource) -> Page:
    """The page, with an id of its own on every region, line and word."""
    page = read_as_stored(source)
    structure.give_ids(page)
    return page


def read_as_stored(source: PageSource) -> Page:
    """The record; or, while there is none, the imported original or a new page of the image's size."""
    if os.path.lexists(source.record) or not (source.original or source.image):
        if sniff(source.record).kind.is_imported:
            raise FileError(source.record, "it is not PAGE 2013 or later, so Scriven does not write over it")
        return read_as_page(source.record, Kind.PAGE)
    if source.original is not None:
        return _imported(source, source.original)
    return _new_page(source, locate_image(source, ""))


def find_image(source: PageSource, page: Page) -> Path:
    return locate_image(source, page.image_name)


def image_name_from(folder: Path, image: Path) -> str:
    """How an XML file in that folder names the image."""
    return storable(Path(os.path.relpath(image.parent.resolve() / image.name, folder.resolve())).as_posix())


def _imported(source: PageSource, original: Path) -> Page:
    head, image, size = sniff(original), None, None
    name = head.image_name if source.part is None else _own_image_name(source, original, source.part)
    with suppress(FileError):  # text and shapes can be used without the image
        image = locate_image(source, name)
        size = loading.image_size(image, source.frame)
    page = read_as_page(original, head.kind, size, source.part)
    if image is not None:
        page.set_image_name(image_name_from(source.record.parent, image))
        page.marks.frame = source.frame or None
    elif source.part is not None:
        page.set_image_name(storable(name))
    if image and size:
        note_provenance(page, image, source.frame)
    return page


def _own_image_name(source: PageSource, original: Path, part: int) -> str:
    """Of a page that its file holds with others. A name that they share is no guide to this one's scan."""
    if source.image is not None:
        return source.image.name
    names = [each.image_name for each in parts_of(original)]
    return names[part] if part < len(names) and names.count(names[part]) == 1 else ""


def _new_page(source: PageSource, image: Path) -> Page:
    width, height = loading.image_size(image, source.frame)
    page = Page.blank(image_name_from(source.record.parent, image), (width, height))
    if source.frame:
        page.marks.frame = source.frame
    note_provenance(page, image, source.frame)
    if source.transcript is None or source.transcript.suffix.lower() != ".txt":
        return page
    short = height <= _TALLEST_SHORT_LINE and source.transcript.name.lower().endswith(".gt.txt")
    is_line = (short or width >= _LINE_ASPECT * height) and not is_past(MAX_PAGE_TEXT_BYTES, source.transcript)
    if is_line and len(rows := read_rows(source.transcript)) <= 1:
        outline, text = Box(0, 0, width - 1, height - 1).corners, " ".join("".join(rows).split())
        structure.add_line(page, structure.add_region(page, outline), outline).set_text(storable(text))
    return page


def locate_image(source: PageSource, written: str) -> Path:
    """The image that is named like the page, else the one that the XML names, wherever tools are known to mean."""
    name = PurePosixPath(written.strip().replace("\\", "/").removeprefix("file://"))
    home = source.record.parent
    above = [home, home.parent, source.root, home.parent.parent]
    if source.image is not None and name.stem != source.image.stem and source.image.is_file():
        return source.image
    exact = [home / name, source.image, *(folder / name for folder in above)]
    if found := next((path for path in exact if path and os.path.isfile(path)), None):  # noqa: PTH113
        return Path(os.path.normpath(found)) if not home.is_symlink() and home == home.resolve() else found
    if source.image is not None:  # a METS file names it, and what lies about under its name may be derived from it
        raise FileError(source.file, f"its image is missing: looked for {source.image}")
    folders = list(dict.fromkeys([*above[:3], *(folder / side for folder in above[:2] for side in IMAGE_FOLDERS)]))
    stems = [name.stem, name.name, unquote(name.stem), PurePosixPath(source.stem).name]
    forms = dict.fromkeys(unicodedata.normalize(form, stem) for stem in stems if stem for form in ("NFC", "NFD"))
    present = [folder for folder in folders if folder.is_dir()]
    for stem in forms:
        for folder in present:
            for suffix in (*IMAGE_SUFFIXES, *map(str.upper, IMAGE_SUFFIXES)):
                if os.path.isfile(path := f"{folder}/{stem}{suffix}"):  # noqa: PTH113 (a bad name must not raise)
                    return Path(path)
    wanted = written.strip() or f"an image named {stems[-1]}"
    raise FileError(source.file, f"its image is missing: looked for {wanted} in {', '.join(map(str, present))}")
