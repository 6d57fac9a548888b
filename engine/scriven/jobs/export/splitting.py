"""Each picture's name and split. Pages that show the same scan go together."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from scriven.errors import ScrivenError
from scriven.formats import datasets
from scriven.jobs.export.pairs import candidates
from scriven.jobs.export.values import INDEXED_FORMATS, ExportOptions, PageOutput
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.loading import find_image, read_page
from scriven.workspace.storage.scan import Scan

_DEFAULT_SPLIT = (80, 10, 10)


class Arranger:
    """Gives each picture its name, its split and its place."""

    def __init__(self, sources: Sequence[PageSource], options: ExportOptions, out: Path) -> None:
        self._format = options.format
        self._names = datasets.plain_names(source.stem for source in sources)
        self._scans: dict[str, str] = {}
        self._splits: dict[str, str] | None = None
        if shares := options.split or (_DEFAULT_SPLIT if options.format in INDEXED_FORMATS else None):
            self._scans = {source.stem: scan for source in sources if (scan := _useful_scan(source, options, out))}
            firsts = {scan: stem for stem, scan in sorted(self._scans.items(), reverse=True)}
            splits = datasets.split_pages(firsts.values(), shares, options.seed)
            self._splits = {stem: splits[firsts[scan]] for stem, scan in self._scans.items()}

    def place(self, output: PageOutput) -> PageOutput:
        split = "" if self._splits is None else self._splits.get(output.stem, "train")
        names = datasets.plain_names(element for element, _, _ in output.pictures)
        for element, text, png in output.pictures:
            sample = datasets.Sample(f"{self._names[output.stem]}-{names[element]}", text, output.stem, element, split)
            path = "/".join(filter(None, ("images" if self._format == "pylaia" else split, sample.name)))
            output.samples.append(sample)
            output.files[f"{path}.png"] = png
            if self._format in ("lines", "words"):
                output.files[f"{path}.gt.txt"] = f"{text}\n".encode()
        output.pictures, output.scan = [], self._scans.get(output.stem, "")
        return output


def _useful_scan(source: PageSource, options: ExportOptions, out: Path) -> str | None:
    """A name that all variants of the page's scan share, wherever the search for pages began.

    None for a page without samples, which must not be all that val or test gets.
    """
    with suppress(ScrivenError):  # the export itself reports it
        page = read_page(source)
        if any(not reason for _, _, reason in candidates(source, page, options)):
            image = find_image(source, page)
            path = os.path.relpath(image.parent.resolve() / image.stem, out.resolve())
            return f"{datasets.without_variant(Path(path).as_posix())}#{Scan(source, page).frame}"
    return None
