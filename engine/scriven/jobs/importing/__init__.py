"""`scriven import`: a folder of pages from a zip, a IIIF manifest or a METS file."""

import re
from collections.abc import Iterable
from pathlib import Path

from scriven.errors import FileError, Refused
from scriven.formats.decoding import decode
from scriven.formats.iiif.manifests import read_manifest
from scriven.formats.iiif.values import parse_json
from scriven.formats.limits import MAX_TEXT_BYTES, read_limited
from scriven.formats.mets_offers import read_offers
from scriven.formats.offers import Offer
from scriven.formats.signatures import Content, content_of
from scriven.formats.sniffing import Kind, sniff
from scriven.formats.xml import read_xml
from scriven.jobs.importing.archives import MAX_MEMBER_BYTES, unpack
from scriven.jobs.importing.folder import Folder, filling
from scriven.jobs.importing.links import Links
from scriven.jobs.importing.pages import Fetcher, Imported
from scriven.jobs.importing.web import Web, is_url
from scriven.jobs.report import Report
from scriven.text import counted
from scriven.workspace.discovery.finding import find_files

MAX_PAGES = 100_000
_RANGE = re.compile(r"(\d{1,9})?\s*(-)?\s*(\d{1,9})?", re.ASCII)


def import_pages(
    source: str, out: Path, report: Report, *, pages: str | Iterable[int] | None = None, max_size: int | None = None
) -> Imported:
    """`pages` are numbers from 1, or ranges such as `1-5,9,20-`. `max_size` bounds an image's longer side."""
    if max_size is not None and max_size < 1:
        raise Refused("the largest size must be at least one pixel")
    ranges = None if pages is None else _ranges(pages if isinstance(pages, str) else ",".join(map(str, pages)))
    if not is_url(source) and not Path(source).is_file():
        scheme = re.match(r"[A-Za-z][\w+.-]+:/", source)
        raise FileError(source, "only http and https are followed" if scheme else "no such file")
    web = Web(report.warn)
    with filling(out) as folder, folder.draft() as (draft, file):
        path, base = Path(source), ""
        if is_url(source):
            limit = MAX_MEMBER_BYTES if ".zip" in source.lower() else MAX_TEXT_BYTES
            path, base = draft, web.fetch(source, file, limit)
            file.flush()
        if content_of(str(path)) is Content.ZIP:
            if ranges or max_size:
                raise FileError(source, "a zip is unpacked whole, so it takes no choice of pages or size")
            return _from_zip(path, source, folder, report)
        try:
            offers, is_mets = _offers(path, source if base else "")
            chosen = _chosen(offers, ranges)
        except (FileError, Refused) as error:
            raise FileError(source, error.cause if isinstance(error, FileError) else str(error)) from error
        links = Links(web, base, path.parent if is_mets and not base else None)
        return Fetcher(folder, links, max_size, report).fetch(chosen)


def _from_zip(path: Path, source: str, folder: Folder, report: Report) -> Imported:
    earlier = len(find_files([folder.path]).pages)
    unpack(path, source, folder, report)
    found = find_files([folder.path])
    for warning in found.warnings([path]):
        report.warn(warning)
    if not found.pages:
        report.fail(f"{source}: no page images or XML files found")
    elif bare := sum(page.image is None for page in found.pages):
        remedy = "export it with its images, or import its mets.xml if that links to them"
        report.warn(f"{source}: no scan came with {counted(bare, 'page')}; {remedy}")
    return Imported(len(found.pages), min(earlier, len(found.pages)))


def _offers(path: Path, url: str) -> tuple[list[Offer], bool]:
    """And whether the file is METS."""
    if content_of(str(path)) in (Content.PDF, Content.IMAGE):
        raise Refused("PDFs and images need no import: every command opens them from disk")
    data = read_limited(path, MAX_TEXT_BYTES)
    if (head := data[:1000]).lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{"):
        return read_manifest(parse_json(decode(data, path).text.encode()), url), False
    is_xml = b"OAI-PMH" in head or sniff(path).kind is Kind.METS  # repositories wrap it in that
    if is_xml and (mets := next(read_xml(path).iter("{*}mets"), None)) is not None:
        return read_offers(mets, url), True
    raise Refused(
        "it is no zip, IIIF manifest or METS file" + ": give the manifest's address, not a viewer's" * bool(url)
    )


def _ranges(pages: str) -> list[tuple[int, int | None]]:
    ranges = []
    for part in pages.replace("–", "-").split(","):
        found = _RANGE.fullmatch(part.strip())
        if found and (found[1] or found[3]) and (found[2] or not found[3]):
            first = int(found[1] or 1)
            last = (int(found[3]) if found[3] else None) if found[2] else first
            if 1 <= first <= (first if last is None else last):
                ranges.append((first, last))
                continue
        raise Refused(f"{part.strip()!r} is no page or range of pages: count from 1, as in 1-5,9,20-")
    return ranges


def _chosen(offers: list[Offer], ranges: list[tuple[int, int | None]] | None) -> dict[int, Offer]:
    if len(offers) > MAX_PAGES:
        raise Refused(f"it has {len(offers):,} pages, and the limit is {MAX_PAGES:,}")
    if not any(offer.images or offer.service for offer in offers):
        raise Refused("it links to no images")
    numbers: set[int] = set()
    for first, last in ranges or [(1, None)]:
        if first > len(offers):
            raise Refused(f"it has {counted(len(offers), 'page')}, so there is no page {first}")
        numbers.update(range(first, min(last or len(offers), len(offers)) + 1))
    return {number: offers[number - 1] for number in sorted(numbers)}
