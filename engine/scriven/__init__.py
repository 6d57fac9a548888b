"""Word-level ground truth from scans and their transcripts.

The names here are the public API. They load on first use, so that importing the package costs nothing.
"""

from scriven.errors import FileError, Refused, ScrivenError

TYPE_CHECKING = False  # importing it from `typing` would take longer than all the rest
if TYPE_CHECKING:
    from scriven.api.analyses import Hit, ItalicWord, LinePoints, Listing, Point, classify_points, classify_style, spot
    from scriven.api.collections import Finding, Result, align, check, export, read, segment, status
    from scriven.api.importing import import_
    from scriven.api.pages import Line, Page, Word, open_page, open_pages

__all__ = [
    "FileError",
    "Finding",
    "Hit",
    "ItalicWord",
    "Line",
    "LinePoints",
    "Listing",
    "Page",
    "Point",
    "Refused",
    "Result",
    "ScrivenError",
    "Word",
    "align",
    "check",
    "classify_points",
    "classify_style",
    "export",
    "import_",
    "open_page",
    "open_pages",
    "read",
    "segment",
    "spot",
    "status",
]


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from scriven.api import analyses, collections, importing, pages

    return next(getattr(module, name) for module in (pages, collections, analyses, importing) if hasattr(module, name))


def __dir__() -> list[str]:
    return __all__
