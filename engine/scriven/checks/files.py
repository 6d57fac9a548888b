"""Checks of a page's image and of the other files that have its name."""

from collections.abc import Iterator
from pathlib import Path, PureWindowsPath

from scriven.checks.findings import Finding
from scriven.errors import FileError
from scriven.formats.sniffing import Kind, sniff
from scriven.imaging.loading import page_frames
from scriven.workspace.discovery.choosing import record_for
from scriven.workspace.discovery.pairing import RECORD_ENDING, is_frame_name
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage import loading
from scriven.workspace.storage.scan import REPLACED, REPLACED_REMEDY, Scan


def rival_findings(source: PageSource) -> Iterator[Finding]:
    """Work that would otherwise go unnoticed, since only one file of a page is read."""
    for other in map(Path, source.markup):
        if other == source.file or not source.record.exists():
            continue
        if (head := sniff(other)).kind is Kind.PAGE and not head.is_stub:
            yield Finding("rival", "", f"{other} also holds this page, and is not read", "remove the one not wanted")
        elif head.kind.is_imported and _is_imported_from(other, source) and _is_newer(other, source.record):
            message = f"{other.name} has changed since it was imported, and is not read again"
            yield Finding("rival", "", message, f"to import it afresh, move {source.record.name} away")


def image_fault(source: PageSource, error: FileError) -> Finding:
    message = error.cause if error.path == source.file else str(error)
    return Finding("image", "", message, "put a sound copy of the image beside the XML", file=str(source.file))


def image_findings(scan: Scan) -> Iterator[Finding]:
    source, page, image, size = scan.source, scan.page, scan.file, scan.size()
    if PureWindowsPath(page.image_name).name != image.name:
        name = loading.image_name_from(source.record.parent, image)
        message = f"the XML names the image “{page.image_name}”, and {image.name} is used"
        yield Finding("image-name", "", message, f"name it {name}", fix=lambda page: page.set_image_name(name))
    if not all(page.size):
        yield Finding(
            "image-size", "", "the XML gives no size", "enter the image's", fix=lambda page: page.set_size(size)
        )
    elif page.lines and scan.is_replaced():
        yield Finding("image-replaced", "", REPLACED, REPLACED_REMEDY)
    elif warning := scan.warning():
        yield Finding("image-size", "", warning, "see whether the lines fit; if not, find the scan they were drawn on")
    elif size != page.size:
        message = "the image is {} × {} and is scaled to the XML's {} × {}".format(*size, *page.size)
        yield Finding("image-size", "", message, "for tools that do not scale, use the scan at the XML's size")
    if not is_frame_name(source.stem) and (count := len(page_frames(image))) > 1:
        message = f"{image.name} has {count} pages, and only the first is used"
        yield Finding("image-pages", "", message, "split it into an image a page")


def _is_imported_from(original: Path, source: PageSource) -> bool:
    if str(original) in dict(source.parts):
        return source.record.name.endswith(RECORD_ENDING)
    return record_for(original) == source.record


def _is_newer(path: Path, other: Path) -> bool:
    return path.stat().st_mtime > other.stat().st_mtime
