"""Fetching the pages that a manifest or METS file offers. What an earlier run has fetched is not fetched again."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

from scriven.errors import FileError, Refused
from scriven.formats.iiif.transcriptions import has_annotations, transcription_in
from scriven.formats.iiif.values import string
from scriven.formats.importing import read_as_page
from scriven.formats.limits import MAX_PAGE_TEXT_BYTES, MAX_XML_BYTES
from scriven.formats.offers import Offer, Provenance
from scriven.formats.sniffing import Kind, sniff
from scriven.jobs.importing.folder import Folder, Unwritable
from scriven.jobs.importing.links import Links
from scriven.jobs.importing.scans import fetch_scan
from scriven.jobs.importing.web import Deferred, Unreachable
from scriven.jobs.report import Report
from scriven.text import counted, storable
from scriven.workspace.discovery.pairing import IMAGE_SUFFIXES, SOURCE_ENDING
from scriven.workspace.storage import provenance

_LONGEST_LABEL = 40  # characters of a label that go into a name
_MOST_LISTS = 10  # of annotations on a canvas: one for each grain of its text, and some comments
_MOST_UNREACHABLE = 3  # pages in a row, after which the server is left in peace


@dataclass
class Imported:
    pages: int = 0
    """Of those asked for, the ones that are in the folder now."""
    earlier: int = 0
    """Of those, the ones that were there already."""


class Fetcher:
    def __init__(self, folder: Folder, links: Links, max_side: int | None, report: Report) -> None:
        self._folder, self._links, self._max_side, self._report = folder, links, max_side, report
        self._imported = Imported()

    def fetch(self, offers: Mapping[int, Offer]) -> Imported:
        """`offers` are by their numbers in the source, from 1."""
        names, unreachable = self._names(offers), 0
        for done, (number, offer) in enumerate(offers.items()):
            self._report.progress("Fetching", done / len(offers))
            try:
                self._page(names[number], offer)
                unreachable = 0
            except Unwritable:
                raise
            except FileError as error:
                self._report.fail(f"page {number}: {error}")
                unreachable = unreachable + 1 if isinstance(error, Unreachable) else 0
                if (left := len(offers) - done - 1) and (
                    isinstance(error, Deferred) or unreachable == _MOST_UNREACHABLE
                ):
                    self._report.fail(
                        f"stopped with {counted(left, 'page')} to go: run this again later, or skip these with --pages"
                    )
                    break
        return self._imported

    def _names(self, offers: Mapping[int, Offer]) -> dict[int, str]:
        """Its number, for the order, and its label. A page that is there keeps its name, should the label change."""
        names = {number: _name(number, offer.provenance.label) for number, offer in offers.items()}
        for path in self._folder.path.glob(f"[0-9]*{SOURCE_ENDING}"):
            number = int(re.split(r"[^0-9]", path.name)[0])
            if number in offers and (stored := provenance.read_source(path)):
                if stored[0] != offers[number].id:
                    raise FileError(path, f"the folder holds another page {number}: import into a new one")
                names[number] = path.name.removesuffix(SOURCE_ENDING)
        return names

    def _page(self, name: str, offer: Offer) -> None:
        folder, source = self._folder, name + SOURCE_ENDING

        def warn(message: str) -> None:
            self._report.warn(f"{name}: {message}")

        if not (offer.images or offer.service):
            warn("it has no image, so it is left out")
            return
        scans = [name + suffix for suffix in IMAGE_SUFFIXES if folder.has(name + suffix)]
        if scans and not folder.has(source):
            raise FileError(folder.path / scans[0], "no import made this file, and it is kept")
        if not scans:
            with folder.draft() as (draft, file):
                suffix = fetch_scan(offer, self._links, draft, file, self._max_side, warn)
                if not folder.has(source):
                    folder.write(source, provenance.format_source(offer.id, offer.provenance))
                folder.keep(draft, file, name + suffix)
            if offer.caveat:
                warn(offer.caveat)
        self._imported.pages += 1
        self._imported.earlier += bool(scans)
        self._texts(name, offer)

    def _texts(self, name: str, offer: Offer) -> None:
        markup, text, rows = offer.markup, offer.text, ""
        has_markup, has_text = (self._folder.has(name + suffix) for suffix in (".xml", ".txt"))
        if not (markup or text or has_markup or has_text):
            lists = [each for each in offer.annotations if has_annotations(each) or string(each, "id")][:_MOST_LISTS]
            whole = (each if has_annotations(each) else self._links.json(string(each, "id")) for each in lists)
            markup, text, rows = transcription_in(whole)
        if markup and not has_markup:
            self._markup(name, markup, offer.provenance)
        if text and not has_text:
            with self._folder.draft() as (draft, file):
                self._links.fetch(text, file, MAX_PAGE_TEXT_BYTES)
                file.seek(0)
                if re.match(rb"\s*<(?:!doctype|html)", file.read(100), re.IGNORECASE):
                    raise FileError(text, "it is a web page, not the page's text")
                self._folder.keep(draft, file, f"{name}.txt")
        elif rows and not markup:
            self._folder.write(f"{name}.txt", "".join(f"{storable(row)}\n" for row in rows.splitlines()).encode())

    def _markup(self, name: str, link: str, origin: Provenance) -> None:
        """PAGE is the record from the start, so it gets its marks here."""
        with self._folder.draft() as (draft, file):
            self._links.fetch(link, file, MAX_XML_BYTES)
            file.flush()
            kind = sniff(draft).kind
            if kind is not Kind.PAGE and not kind.is_imported:
                self._report.warn(f"{name}: {link} is not PAGE, ALTO or hOCR, so it is left out")
                return
            try:
                page = read_as_page(draft, kind)
            except FileError as error:
                raise FileError(link, error.cause) from error
            if kind is not Kind.PAGE:
                self._folder.keep(draft, file, f"{name}.xml")
                return
        with suppress(Refused):  # the marks of a later release stay as they are
            provenance.mark(page, origin)
        self._folder.write(f"{name}.xml", page.to_bytes())


def _name(number: int, label: str) -> str:
    """Without dots and spaces, which trainers cannot take. `0012_f-6v`."""
    words = "-".join(re.findall(r"[^\W_]+", label))[:_LONGEST_LABEL].rstrip("-")
    return f"{number:04}" if words.lstrip("0") in ("", str(number)) else f"{number:04}_{words}"
