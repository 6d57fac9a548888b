"""Fetching one page's scan."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import BinaryIO

from PIL import Image

from scriven.errors import FileError, Refused
from scriven.formats.iiif.images import image_requests
from scriven.formats.offers import Offer, Service
from scriven.formats.signatures import Content, content_of
from scriven.imaging import loading
from scriven.jobs.importing.links import Links
from scriven.jobs.importing.web import NotOffered, Unreachable

MAX_IMAGE_BYTES = 10**9
_SUFFIXES = {"JPEG": ".jpg", "MPO": ".jpg", "TIFF": ".tif", "JPEG2000": ".jp2"}  # the rest go by their format's name
_JPEG_QUALITY = 95  # a second compression then does no visible harm


def fetch_scan(
    offer: Offer, links: Links, draft: Path, file: BinaryIO, max_side: int | None, warn: Callable[[str], None]
) -> str:
    """Leave a sound image in the draft, and return its suffix. A lesser one is taken only if the better is refused."""
    refusals: list[FileError] = []
    for link in _candidates(offer, links, max_side, refusals):
        try:
            links.fetch(link, file, MAX_IMAGE_BYTES)
        except NotOffered as error:
            refusals.append(error)
            continue
        if refusals and link in offer.images:
            warn(f"{refusals[0]}, so {link} is taken, which may be smaller")
        file.flush()
        try:
            return _fitted(draft, file, max_side)
        except FileError as error:
            raise FileError(link, error.cause) from error
    raise refusals[0]


def _candidates(offer: Offer, links: Links, max_side: int | None, refusals: list[FileError]) -> Iterator[str]:
    if offer.service:
        try:
            yield from _requests(offer.service, links, max_side)
        except Unreachable:
            raise
        except FileError as error:
            refusals.append(error)
            yield f"{offer.service.url}/full/{'max' if offer.service.version == 3 else 'full'}/0/default.jpg"
    yield from offer.images


def _requests(service: Service, links: Links, max_side: int | None) -> list[str]:
    link = f"{service.url}/info.json"
    try:
        return image_requests(service, links.json(link), max_side, loading.MAX_PIXELS)
    except Refused as error:
        raise FileError(link, str(error)) from error


def _fitted(draft: Path, file: BinaryIO, max_side: int | None) -> str:
    """Every pixel is decoded, since a server may send half an image as if it were whole."""
    if content_of(str(draft)) is not Content.IMAGE:
        raise FileError(draft, "it is no image of a format that Scriven reads")
    size = loading.load_grey(draft).shape
    with Image.open(draft) as image:
        kind = image.format or ""
    if max_side and max(size) > max_side:
        smaller, kind = Image.fromarray(loading.load_colour(draft)), "JPEG" if kind.startswith("JPEG") else "PNG"
        smaller.thumbnail((max_side, max_side), Image.Resampling.LANCZOS)
        file.seek(0)
        file.truncate()
        smaller.save(file, kind, quality=_JPEG_QUALITY)
    return _SUFFIXES.get(kind, f".{kind.lower()}")
