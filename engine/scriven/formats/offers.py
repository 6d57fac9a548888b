"""What a IIIF manifest or a METS file offers for each page. None of it is trusted."""

from dataclasses import dataclass
from typing import Any

from scriven.text import printable, storable

_LONGEST_FACT = 2000  # characters: every page keeps them, ahead of its lines


@dataclass(frozen=True)
class Provenance:
    """The page's marks of the same names."""

    label: str = ""
    title: str = ""
    url: str = ""
    rights: str = ""
    credit: str = ""


@dataclass(frozen=True)
class Service:
    """A IIIF image service."""

    url: str
    version: int


@dataclass(frozen=True)
class Offer:
    id: str
    """Tells this page from those of other sources."""
    provenance: Provenance
    images: tuple[str, ...] = ()
    """Links to the scan, the best first."""
    service: Service | None = None
    markup: str = ""
    """A link to its PAGE, ALTO or hOCR."""
    text: str = ""
    """A link to its plain text."""
    annotations: tuple[dict[str, Any], ...] = ()
    """IIIF lists that may hold its text, or link to it."""
    caveat: str = ""


def fact(text: str) -> str:
    """A label or the like on one row, fit to be stored and shown."""
    return " ".join(storable(printable(" ".join(text.split())[:_LONGEST_FACT])).split())
