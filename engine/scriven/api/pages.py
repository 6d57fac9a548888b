"""One page at a time."""

import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from scriven.document import elements
from scriven.document.decisions import state_of
from scriven.document.origin import Origin, origin_of, set_origin
from scriven.document.page import Page as Document
from scriven.document.structure import remove
from scriven.errors import FileError, Refused
from scriven.geometry.values import Shape
from scriven.workspace.discovery.finding import Found, find_files
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.open_page import ENGINE, OpenPage
from scriven.workspace.storage.scan import Scan

if TYPE_CHECKING:
    from scriven.imaging.arrays import Grey

__all__ = ["Line", "Page", "Word", "open_page", "open_pages"]

AnyPath: TypeAlias = str | PathLike[str]
Paths: TypeAlias = AnyPath | Iterable[AnyPath]


@dataclass(frozen=True)
class Word:
    id: str
    text: str
    outline: Shape
    confidence: float | None
    italic: bool | None
    text_confidence: float | None = None


@dataclass(frozen=True)
class Line:
    id: str
    region: str
    text: str
    outline: Shape
    baseline: Shape
    state: str
    """`open`, `accepted`, `bulk` or `flagged`."""
    words: tuple[Word, ...]
    origin: str | None = None
    """Of the text: `transcript`, `reviewer` or `draft`."""
    confidence: float | None = None
    """A recogniser's, in the text."""


class Page:
    """A page in memory. It holds no lock, and its file changes only on `save`."""

    def __init__(self, source: PageSource) -> None:
        self._source = source
        self._opened = OpenPage(source)

    def __repr__(self) -> str:
        return f"<scriven.Page {self.name!r}>"

    @property
    def name(self) -> str:
        return self._source.stem

    @property
    def size(self) -> tuple[int, int]:
        return self._opened.page.size

    @property
    def lines(self) -> tuple[Line, ...]:
        """In reading order, as they are now."""
        return tuple(map(_line, self._opened.page.lines))

    @property
    def words(self) -> tuple[Word, ...]:
        return tuple(word for line in self.lines for word in line.words)

    def image(self) -> "Grey":
        """The scan as rows × columns of 8-bit grey, in the coordinates of the outlines."""
        return Scan(self._source, self._opened.page).grey()

    def align(self, *, model: AnyPath | None = None, force: bool = False) -> list[str]:
        """Place the words of each line that has text, and return any warnings.

        The hand is learnt from this page alone, unless `model` names a file from `scriven train letters`.
        """
        from scriven.alignment.learning import learn_hand
        from scriven.jobs.align import align_page
        from scriven.jobs.learning import read_hand
        from scriven.review.training_samples import transcribed_lines
        from scriven.review.words.aligning import Aligner

        scan = Scan(self._source, self._opened.page)
        hand = learn_hand(transcribed_lines(scan.page, scan.ink())) if model is None else read_hand(Path(model))
        notes: list[str] = []

        def place_words(_: Document) -> None:
            notes.extend(align_page(scan, Aligner(hand), force=force).warnings)

        self._opened.edit(ENGINE, place_words)
        return notes

    def set_text(self, line: str, text: str) -> None:
        """Change the text of the line with this id. That reopens it, and takes its words away until `align`."""

        def retype(page: Document) -> None:
            found = page.line(line)
            if text != found.text:
                found.set_text(text)
                set_origin(found, Origin.REVIEWER)
                found.marks.aligned = ""
                for word in found.words:
                    remove(page, word)

        self._opened.edit("set text", retype)

    def save(self) -> Path:
        """Write the changes, keeping those that others made meanwhile. Returns the path of the PAGE file."""
        self._opened.lock("a Python program")
        try:
            notice = self._opened.save()
        finally:
            self._opened.unlock()
        if notice:
            warnings.warn(notice, stacklevel=2)
        return self._source.record


def open_page(path: AnyPath) -> Page:
    """The page of an XML file or an image."""
    sources = files_at(path).pages
    if len(sources) > 1:
        raise Refused(f"{path} holds {len(sources)} pages: open_pages gives them one by one")
    return Page(sources[0])


def open_pages(paths: Paths) -> Iterator[Page]:
    """The pages in folders and files, each read when its turn comes."""
    return map(Page, files_at(paths).pages)


def files_at(paths: Paths, given: Iterable[Path] = ()) -> Found:
    named = [Path(paths)] if isinstance(paths, str | PathLike) else [Path(path) for path in paths]
    if not (found := find_files(named, given=given)).pages:
        raise FileError(", ".join(map(str, named)), ". ".join(["no page images or XML files found", *found.warnings()]))
    return found


def _line(line: elements.Line) -> Line:
    words = tuple(
        Word(word.id, word.text, word.outline, word.confidence, word.italic, word.text_confidence)
        for word in line.words
    )
    facts = line.id, line.region.id, line.transcription, line.outline, line.baseline, state_of(line).value
    origin = origin_of(line)
    return Line(*facts, words, origin.value if origin else None, line.text_confidence)
