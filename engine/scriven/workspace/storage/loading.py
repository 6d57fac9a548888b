"""Loading a page and its scan, without a lock and without writing anything."""

import hashlib
import os
import unicodedata
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING
from urllib.parse import unquote

from scriven.document import structure
from scriven.document.page import Page
from scriven.errors import FileError
from scriven.formats.decoding import read_rows
from scriven.formats.importing import read_as_page
from scriven.formats.limits import MAX_PAGE_TEXT_BYTES, is_past
from scriven.formats.sniffing import Kind, sniff
from scriven.geometry.values import Box
from scriven.imaging import loading
from scriven.text import storable
from scriven.workspace.discovery.pairing import IMAGE_FOLDERS, IMAGE_SUFFIXES
from scriven.workspace.discovery.sources import PageSource

if TYPE_CHECKING:
    from scriven.imaging.arrays import Colour, Grey

REPLACED = "the scan has been replaced since its lines were found"
REPLACED_REMEDY = "put the old one back, or run scriven align, with --force if the page has been worked on"
_LINE_ASPECT = 4  # no page is this many times wider than high
_TALLEST_SHORT_LINE = 400  # pixels: no legible page is this low
_SAMPLES, _SAMPLE_BYTES = 64, 4096  # of a scan's file, which is too large to read whole at every run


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


def read_grey(source: PageSource, page: Page) -> "Grey":
    """The scan, in the page's own coordinates."""
    return loading.load_grey(find_image(source, page), page.size, frame_of(source, page))


def read_colour(source: PageSource, page: Page) -> "Colour":
    return loading.load_colour(find_image(source, page), page.size, frame_of(source, page))


def frame_of(source: PageSource, page: Page) -> int:
    return source.frame if (stored := page.marks.frame) is None else stored


def image_warning(source: PageSource, page: Page) -> str | None:
    """What to tell the user if the scan has been replaced, or if its size is not the page's nor a multiple of it."""
    if page.lines and is_scan_replaced(source, page):
        return f"{source.stem}: {REPLACED}; {REPLACED_REMEDY}"
    size = loading.image_size(find_image(source, page), frame_of(source, page), page.size)
    if not all(page.size) or loading.has_one_scale(size, page.size):
        return None
    return "the image is {} × {} but the XML says {} × {}; its coordinates are used as they are".format(
        *size, *page.size
    )


def note_scan(source: PageSource, page: Page, grey: "Grey") -> None:
    """Record the picture that the page's lines are found on."""
    from scriven.imaging.likeness import look_of

    page.marks.scan = scan_digest(find_image(source, page))
    page.marks.look = look_of(grey)


def is_scan_replaced(source: PageSource, page: Page) -> bool:
    """Whether the ink has moved since `note_scan`. The pixels are read only if the file has changed."""
    if not page.marks.scan or page.marks.scan == scan_digest(image := find_image(source, page)):
        return False
    from scriven.imaging.likeness import look_alike, look_of

    if all(page.size) and not loading.has_one_scale(loading.image_size(image, frame_of(source, page)), page.size):
        return True
    return not look_alike(page.marks.look, look_of(read_grey(source, page)))


def scan_digest(image: Path) -> str:
    """Of the file's size and of samples spread over it. Copying the file does not change it."""
    try:
        with image.open("rb", buffering=0) as file:
            size = file.seek(0, os.SEEK_END)
            digest = hashlib.blake2b(str(size).encode(), digest_size=6)
            for start in (*range(0, size, max(size // _SAMPLES, _SAMPLE_BYTES)), max(size - _SAMPLE_BYTES, 0)):
                digest.update(os.pread(file.fileno(), _SAMPLE_BYTES, start))
    except OSError as error:
        raise FileError(image, f"cannot read the image: {error.strerror}") from error
    return digest.hexdigest()


def image_name_from(folder: Path, image: Path) -> str:
    """How an XML file in that folder names the image."""
    return storable(Path(os.path.relpath(image.parent.resolve() / image.name, folder.resolve())).as_posix())


def _imported(source: PageSource, original: Path) -> Page:
    head, image, size = sniff(original), None, None
    with suppress(FileError):  # text and shapes can be used without the image
        image = locate_image(source, head.image_name)
        size = loading.image_size(image)
    page = read_as_page(original, head.kind, size)
    if image is not None:
        page.set_image_name(image_name_from(source.record.parent, image))
    return page


def _new_page(source: PageSource, image: Path) -> Page:
    width, height = loading.image_size(image, source.frame)
    page = Page.blank(image_name_from(source.record.parent, image), (width, height))
    if source.frame:
        page.marks.frame = source.frame
    if source.transcript is None:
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
