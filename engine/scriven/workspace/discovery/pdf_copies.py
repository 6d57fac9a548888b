"""PDFs that only repeat the scans beside them. Opening both would give every page twice."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from scriven.errors import FileError
from scriven.workspace.discovery.names import in_natural_order
from scriven.workspace.discovery.pairing import Group, home_of, is_frame_name, is_pdf

_MOST_COVERS = 2  # pages that a library adds to the scans: a title page, and its terms of use
_MOST_COMPARED = 3  # PDFs in a search: comparing one means reading some of its pages, at every start
_NUMBERED = re.compile(r"[-_ ./]\D*\d+")


def pdf_copies(groups: Sequence[Group]) -> set[str]:
    """Never one of which a page has been saved, or has markup of its own."""
    pdfs: dict[str, list[Group]] = {}
    scans: dict[str, list[Group]] = {}
    for group in groups:
        if group.image and is_pdf(group.image):
            pdfs.setdefault(group.image, []).append(group)
    for group in groups if pdfs else ():
        if group.image and group.image not in pdfs:
            scans.setdefault(_folder(group.name), []).append(group)
    copies, comparisons = set(), _MOST_COMPARED
    for file, pages in pdfs.items() if scans else ():
        if any(page.markup or page.rank for page in pages):
            continue
        name = home_of(file).rpartition(".")[0]
        near = scans.get(name) or scans.get(_folder(file), [])
        named = [scan for scan in near if (own := home_of(scan.name)).startswith(name) and _is_page_of(name, own)]
        with suppress(FileError):  # reading its pages says why
            if near and (len(named) == len(pages) > 1 or _is_export(file)):
                copies.add(file)
            elif near and comparisons and 0 <= (covers := len(pages) - len(named or near)) <= _MOST_COVERS:
                comparisons -= 1
                first = min(named or near, key=lambda scan: in_natural_order(scan.name))
                copies |= {file} if _shows(pages[: covers + 1], first) else set()
    return copies


def _folder(name: str) -> str:
    return home_of(name).rpartition("/")[0]


def _is_page_of(pdf: str, scan: str) -> bool:
    """As `book-01` is of `book`. A scan named `book_p001` has taken the place of the PDF's own page."""
    rest = scan.removeprefix(pdf)
    return bool(_NUMBERED.fullmatch(rest)) and not is_frame_name(rest)


def _is_export(file: str) -> bool:
    from scriven.imaging.pdf import producer_of

    return producer_of(Path(file)) == "Scriven"


def _shows(pages: Sequence[Group], scan: Group) -> bool:
    """Whether one of these pages is the same picture as the scan."""
    from scriven.imaging.likeness import are_alike, fingerprint_of
    from scriven.imaging.loading import load_grey

    looks = (fingerprint_of(load_grey(Path(page.image), frame=page.frame)) for page in (scan, *pages))
    wanted = next(looks)
    return any(are_alike(wanted, look) for look in looks)
