"""A METS file as a list of things to fetch, with what libraries say of their items in MODS and for the DFG Viewer."""

import re
from collections.abc import Iterator

from scriven.document.tree import Element
from scriven.formats.mets import Listed, files_by_page, links_of
from scriven.formats.offers import Offer, Provenance, fact

_SIZES = ("MAX|MASTER|ORIGINAL|ARCHIVE", "DEFAULT|PRESENTATION|REFERENCE|IMG|IMAGES?")  # the largest first
_SMALL = re.compile(r"\b(?:MIN|PREVIEW|TEASER)\b|THUMB")
_IMAGE_LINK = re.compile(r"\.(?:jpe?g|png|tiff?|jp2|webp|gif)(?:\?|\Z)", re.IGNORECASE)
_MARKUP_LINK = re.compile(r"\.(?:xml|hocr)(?:\?|\Z)", re.IGNORECASE)
_HREF = "{http://www.w3.org/1999/xlink}href"


def read_offers(root: Element, url: str) -> list[Offer]:
    """An offer for each page, in order. `url` is where the file came from, if that is known."""
    title = _first(root, "titleInfo/{*}title") or _first(root, "trpDocMetadata/{*}title") or fact(root.get("LABEL", ""))
    rights = _first(root, "rights/{*}license") or _first(root, "accessCondition")
    credit, url = _first(root, "rights/{*}owner"), fact(url) or _first(root, "links/{*}presentation")
    offers = []
    for div, files in files_by_page(root):
        linked = [Listed(link, False, group, file.get("MIMETYPE", "")) for file, group in files for link in _best(file)]
        images = sorted(filter(_is_image, linked), key=_rank)
        scans = [image.path for image in images if not image.is_processed and not _SMALL.search(image.group)]
        scans = scans or [image.path for image in images[:1] if "THUMB" not in image.group]
        steps = sorted(filter(_is_markup, reversed(linked)), key=lambda file: not file.is_truth)
        label = next(filter(None, (fact(div.get(name, "")).strip("- ") for name in ("ORDERLABEL", "LABEL"))), "")
        offers.append(
            Offer(
                id=fact(f"{div.get('ID', '')} {''.join(scans[:1])}"),
                provenance=Provenance(label, title, url, rights, credit),
                images=tuple(scans),
                markup=steps[0].path if steps else "",
                text=next((file.path for file in linked if file.media_type.startswith("text/plain")), ""),
            )
        )
    return offers


def _best(file: Element) -> list[str]:
    """Its link to a server, or else its first."""
    return sorted(links_of(file), key=lambda link: not link.lower().startswith(("http:", "https:")))[:1]


def _is_image(file: Listed) -> bool:
    return file.media_type.startswith("image/") or bool(_IMAGE_LINK.search(file.path))


def _is_markup(file: Listed) -> bool:
    if "tei" in file.media_type or "TEI" in file.group.split() or _is_image(file):
        return False
    return file.media_type.endswith(("xml", "hocr+html")) or bool(_MARKUP_LINK.search(file.path))


def _rank(image: Listed) -> tuple[bool, int]:
    sizes = (rank for rank, names in enumerate(_SIZES) if re.search(rf"\b(?:{names})\b", image.group))
    return image.is_processed, next(sizes, len(_SIZES))


def _first(root: Element, path: str) -> str:
    def facts() -> Iterator[str]:
        for element in root.iterfind(f".//{{*}}{path}"):
            yield fact(f"{element.text or ''} {element.get(_HREF, '')}")

    return next(filter(None, facts()), "")
