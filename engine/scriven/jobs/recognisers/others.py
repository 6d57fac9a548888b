"""`scriven read --from DIR`: finding another recogniser's file for each page, and taking its lines and text."""

from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import NamedTuple

from scriven.document.elements import Line
from scriven.errors import FileError
from scriven.formats.importing import read_as_page
from scriven.formats.sniffing import sniff
from scriven.imaging.loading import is_pdf
from scriven.jobs.lines.finding import lay_out_scan
from scriven.jobs.report import Report
from scriven.layout.page import Trouble
from scriven.review.text.drafts import Draft
from scriven.review.text.foreign_drafts import ForeignPage
from scriven.text import counted, digest
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.files import real_path, signature
from scriven.workspace.storage.scan import Scan
from scriven.workspace.storage.text_layer import is_bare, read_text_layer

_MOST_NAMED = 5  # pages or words in one warning
_SAME_PROPORTIONS = 0.03  # a scaled copy of a scan differs by less; a cropped or turned one by more


class _Reading(NamedTuple):
    """Where their text for a page is."""

    file: Path
    part: int | None = None
    """Its place in ALTO or hOCR with several pages."""
    frame: int | None = None
    """Its place in a PDF, whose text layer has it."""


class OtherRecogniser:
    def __init__(self, folder: Path, sources: Sequence[PageSource], report: Report) -> None:
        ours = {real_path(source.record) for source in sources}
        theirs = [(source, _reading_of(source, folder, ours)) for source in find_pages([folder])]
        self.files = _paired([source.stem for source in sources], {it.stem: found for it, found in theirs if found})
        """By the name of our page."""
        if not self.files:
            raise FileError(
                folder, "it has no PAGE or ALTO file that is named like one of the pages, or names its scan"
            )
        if missing := [source.stem for source in sources if source.stem not in self.files]:
            report.warn(f"{folder}: it has no file for {counted(len(missing), 'page')}: {_some(missing, ', ')}")
        if bare := [stem for stem, it in self.files.items() if it.frame is not None and is_bare(it.file, it.frame)]:
            if len(bare) == len(self.files):
                raise FileError(folder, "it has no text layer: scriven read without --from reads the scans")
            report.warn(f"{folder}: it has no text layer on {counted(len(bare), 'page')}: {_some(bare, ', ')}")
            for stem in bare:
                del self.files[stem]
        self.stamp = digest([(stem, signature(found.file)) for stem, found in self.files.items()], 8)

    def find_lines(self, scan: Scan) -> Trouble | None:
        """Their lines suit their text best. Only a page with regions of its own has its lines found here."""
        if scan.page.regions:
            return lay_out_scan(scan)
        self._page_for(scan).copy_lines(scan.page)
        return None

    def drafts(self, scan: Scan, lines: Sequence[Line], warnings: list[str]) -> list[tuple[Line, Draft]]:
        drafts, lost = self._page_for(scan).drafts(scan.page)
        file = self.files[scan.source.stem].file
        if lost:
            warnings.append(f"no line found for {counted(len(lost), 'word')} of {file}: {_some(lost, ' ')}")
        if bare := [line.id for line in lines if line.id not in drafts]:
            warnings.append(f"{file} has no text for {counted(len(bare), 'line')}: {_some(bare, ', ')}")
        return [(line, drafts[line.id]) for line in lines if line.id in drafts]

    def _page_for(self, scan: Scan) -> ForeignPage:
        (file, part, frame), size = self.files[scan.source.stem], scan.page.size
        if frame is None:
            kind = sniff(file).kind
            page, is_converted = read_as_page(file, kind, size if all(size) else None, part), kind.is_imported
        else:
            page, is_converted = read_text_layer(file, frame), True
        if all(size + page.size) and abs(size[0] * page.size[1] / (size[1] * page.size[0]) - 1) > _SAME_PROPORTIONS:
            sizes = "{} × {}, but the page is {} × {}".format(*page.size, *size)
            raise FileError(file, f"it was read from another picture: that is {sizes}")
        return ForeignPage(page, size, is_converted=is_converted)


def _reading_of(source: PageSource, given: Path, ours: set[Path]) -> _Reading | None:
    """A PDF's text layer, unless the PDF is only in a folder that has other text for the page."""
    has_text = bool(source.markup) and (source.original is not None or real_path(source.record) not in ours)
    if source.image and (given.is_file() and is_pdf(given) if has_text else is_pdf(source.image)):
        return _Reading(source.image, frame=source.frame)
    return _Reading(source.file, source.part) if source.markup else None


def _paired(stems: Sequence[str], theirs: dict[str, _Reading]) -> dict[str, _Reading]:
    """By the whole name; else, where that leaves no choice, by its last part or by the scan that the file names."""
    files = {stem: theirs.pop(stem) for stem in stems if stem in theirs}
    keys: list[Callable[[str], str]] = [
        lambda stem: PurePosixPath(stem).name,
        lambda stem: PureWindowsPath(sniff(theirs[stem].file).image_name).stem,
    ]
    for key in keys:
        if not (left := {stem: PurePosixPath(stem).name for stem in stems if stem not in files}):
            break
        named = [(key(stem), stem) for stem in theirs]
        offered, wanted, stem_of = Counter(name for name, _ in named), Counter(left.values()), dict(named)
        for stem, name in left.items():
            if offered[name] == wanted[name] == 1:
                files[stem] = theirs.pop(stem_of[name])
    return files


def _some(names: Sequence[str], joint: str) -> str:
    return joint.join(names[:_MOST_NAMED]) + " …" * (len(names) > _MOST_NAMED)
