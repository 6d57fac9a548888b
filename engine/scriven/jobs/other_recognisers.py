"""`scriven read --from DIR`: finding another recogniser's file for each page, and taking its lines and text."""

from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path, PurePosixPath, PureWindowsPath

from scriven.document.elements import Line
from scriven.errors import FileError
from scriven.formats.importing import read_as_page
from scriven.formats.sniffing import sniff
from scriven.jobs.report import Report
from scriven.jobs.segment import lay_out_scan
from scriven.layout.page import Trouble
from scriven.review.text.drafts import Draft
from scriven.review.text.foreign_drafts import ForeignPage
from scriven.text import counted, digest
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.files import signature
from scriven.workspace.storage.scan import Scan

_MOST_NAMED = 5  # pages or words in one warning
_SAME_PROPORTIONS = 0.03  # a scaled copy of a scan differs by less; a cropped or turned one by more


class OtherRecogniser:
    def __init__(self, folder: Path, sources: Sequence[PageSource], report: Report) -> None:
        theirs = [source for source in find_pages([folder]) if source.markup]
        self.files = _paired([source.stem for source in sources], theirs)
        """By the name of our page."""
        if not self.files:
            raise FileError(
                folder, "it has no PAGE or ALTO file that is named like one of the pages, or names its scan"
            )
        if missing := [source.stem for source in sources if source.stem not in self.files]:
            report.warn(f"{folder}: it has no file for {counted(len(missing), 'page')}: {_some(missing, ', ')}")
        self.stamp = digest([(stem, signature(file)) for stem, file in self.files.items()], 8)

    def find_lines(self, scan: Scan) -> Trouble | None:
        """Their lines suit their text best. Only a page with regions of its own has its lines found here."""
        if scan.page.regions:
            return lay_out_scan(scan)
        self._page_for(scan).copy_lines(scan.page)
        return None

    def drafts(self, scan: Scan, lines: Sequence[Line], warnings: list[str]) -> list[tuple[Line, Draft]]:
        drafts, lost = self._page_for(scan).drafts(scan.page)
        file = self.files[scan.source.stem]
        if lost:
            warnings.append(f"no line found for {counted(len(lost), 'word')} of {file}: {_some(lost, ' ')}")
        if bare := [line.id for line in lines if line.id not in drafts]:
            warnings.append(f"{file} has no text for {counted(len(bare), 'line')}: {_some(bare, ', ')}")
        return [(line, drafts[line.id]) for line in lines if line.id in drafts]

    def _page_for(self, scan: Scan) -> ForeignPage:
        file, size = self.files[scan.source.stem], scan.page.size
        kind = sniff(file).kind
        page = read_as_page(file, kind, size if all(size) else None)
        if all(size + page.size) and abs(size[0] * page.size[1] / (size[1] * page.size[0]) - 1) > _SAME_PROPORTIONS:
            sizes = "{} × {}, but the page is {} × {}".format(*page.size, *size)
            raise FileError(file, f"it was read from another picture: that is {sizes}")
        return ForeignPage(page, size, is_converted=kind.is_imported)


def _paired(stems: Sequence[str], theirs: Sequence[PageSource]) -> dict[str, Path]:
    """By the whole name; else, where that leaves no choice, by its last part or by the scan that the file names."""
    by_stem = {source.stem: source for source in theirs}
    files = {stem: by_stem.pop(stem).file for stem in stems if stem in by_stem}
    keys: list[Callable[[PageSource], str]] = [
        lambda source: PurePosixPath(source.stem).name,
        lambda source: PureWindowsPath(sniff(source.file).image_name).stem,
    ]
    for key in keys:
        if not (left := {stem: PurePosixPath(stem).name for stem in stems if stem not in files}):
            break
        named = [(key(source), source.stem) for source in by_stem.values()]
        offered, wanted, stem_of = Counter(name for name, _ in named), Counter(left.values()), dict(named)
        for stem, name in left.items():
            if offered[name] == wanted[name] == 1:
                files[stem] = by_stem.pop(stem_of[name]).file
    return files


def _some(names: Sequence[str], joint: str) -> str:
    return joint.join(names[:_MOST_NAMED]) + " …" * (len(names) > _MOST_NAMED)
