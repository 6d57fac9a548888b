"""Taking Scriven's lines off a page whose scan is no longer the one that they were found on."""

from contextlib import suppress

from scriven.document.decisions import has_decisions
from scriven.document.mark_fields import Change
from scriven.document.origin import kept_text
from scriven.document.page import Page
from scriven.errors import FileError
from scriven.formats.sniffing import sniff
from scriven.review.lines.segmenting import is_engines
from scriven.review.placed_text import remove_keeping_text
from scriven.review.unplaced import is_unplaced
from scriven.review.words.aligning import is_own
from scriven.text import text_digest
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, output_of
from scriven.workspace.storage.loading import locate_image
from scriven.workspace.storage.scan import Scan, scan_digest

FOUND_AGAIN = "the scan has been replaced, so its lines were found again"


def may_be_replaced(source: PageSource, options: BatchOptions) -> bool:
    """Whether the scan's file has changed since lines were found on it. Parses neither the page nor the scan."""
    for each in dict.fromkeys((output_of(source, options), source)):
        if noted := (head := sniff(each.record)).scan:
            with suppress(FileError):  # whoever reads the scan says why
                return noted != scan_digest(locate_image(each, head.image_name))
    return False


def drop_outdated_lines(scan: Scan, *, force: bool) -> bool:
    """Returns whether the lines went. Their text stays, as unplaced text. Without `force`, anyone's work keeps them."""
    page = scan.page
    if not page.marks.scan:
        return False
    try:
        image = scan.file
    except FileError:  # whoever needs the scan says so
        return False
    if not scan.is_replaced():
        page.marks.scan = scan_digest(image)  # if it was only saved again, that spares the next look at its pixels
        return False
    if not force and not is_untouched(page):
        return False
    if all(region.marks.is_own or is_unplaced(region) for region in page.regions):
        page.set_size(scan.upright_size())
    had_lines = bool(page.lines)
    remove_found_lines(page)
    page.marks.outdate(Change.SCAN_REPLACED)
    return had_lines


def remove_found_lines(page: Page) -> None:
    """With the regions that Scriven made. Their text stays, as unplaced text."""
    own = [region for region in page.regions if region.marks.is_own and not is_unplaced(region)]
    remove_keeping_text(page, [*page.lines, *own])


def is_untouched(page: Page) -> bool:
    """Whether every shape is Scriven's, and all text as a transcript gave it."""
    return not has_decisions(page) and all(
        is_engines(line)
        and all(map(is_own, line.words))
        and (not kept_text(line) or line.marks.given == text_digest(line.transcription))
        for line in page.lines
    )
