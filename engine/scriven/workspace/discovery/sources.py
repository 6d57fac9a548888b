"""Where a page's files are."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Generic, TypeVar

from scriven.formats.transcript_options import TranscriptOptions
from scriven.workspace.discovery.pairing import POINTS_ENDING
from scriven.workspace.discovery.transcripts import is_one_of_several

if TYPE_CHECKING:
    from scriven.review.ink import PageInk

STATE_FOLDER = ".scriven"
DERIVED_MARK = "derived"
"""A file in the state folder of an export that lies among its own sources. Searches from above pass it by."""
T = TypeVar("T")


class Deferred(Generic[T]):
    """A field that may be given as a function, which is called when the field is first read."""

    def __init__(self, *default: T) -> None:
        self._default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __set__(self, instance: object, value: T | Callable[[], T]) -> None:
        vars(instance)[self._name] = value

    def __get__(self, instance: object, owner: type) -> T:
        if instance is None:  # dataclass() asks for the default
            if not self._default:
                raise AttributeError(self._name)
            return self._default[0]
        fields = vars(instance)
        if callable(fields[self._name]):
            fields[self._name] = fields[self._name]()
        value: T = fields[self._name]
        return value


@dataclass(frozen=True)
class PageSource:
    """Reading `stem` costs nothing. The first reading of `record` or `original` looks into the page's files."""

    stem: str
    """The page's name: its image's path below `root`, without the suffix."""
    root: Path
    """The folder that was opened. Its state folder holds the index and the models."""
    record: Deferred[Path] = Deferred()
    """The PAGE file that edits go to. It need not exist yet."""
    image: Deferred[Path | None] = Deferred(None)
    """None where only the record can say."""
    original: Deferred[Path | None] = Deferred(None)
    """The ALTO, hOCR or early PAGE file that is read until the record exists. It is never written."""
    transcript: Deferred[Path | None] = Deferred(None)
    """Of this page alone: `STEM.gt.txt`, `STEM.txt`, `STEM.docx` and so on."""
    frame: int = 0
    """Which page of a TIFF or PDF that has several."""
    markup: tuple[str, ...] = field(default=(), compare=False)
    """The paths of all the XML files that were found for the page, unopened."""
    ink: "PageInk | None" = field(default=None, compare=False, repr=False)
    """What an earlier stage of the same run has extracted, which spares the next stage the scan."""
    shared_transcript: Deferred[Path | None] = Deferred(None)
    """One that runs over this page and others. A page's own transcript comes before it."""
    transcript_options: TranscriptOptions = field(default=TranscriptOptions(), compare=False)
    parts: tuple[tuple[str, int], ...] = ()
    """The paths of its ALTO and hOCR files that hold several pages, each with this page's place there."""

    @property
    def part(self) -> int | None:
        """Its place in `original`, if that holds several pages."""
        return dict(self.parts).get(str(self.original))

    @property
    def has_transcript(self) -> bool:
        return (self.transcript or self.shared_transcript) is not None

    @property
    def points_file(self) -> Path:
        return self.record.with_suffix(POINTS_ENDING)

    @property
    def file(self) -> Path:
        """The file that the page is read from now."""
        return self.record if self.record.exists() else self.original or self.image or self.record

    @property
    def name(self) -> str:
        """What a message calls the page: its `file`, with its number if that file holds several."""
        return self.scan_name if self.file == self.image else str(self.file)

    @property
    def scan_name(self) -> str:
        """The same, for a message about its picture."""
        if self.image and is_one_of_several(self.stem, self.image.name):
            return f"{self.image}, page {self.frame + 1}"
        return str(self.image or self.file)
