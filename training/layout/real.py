"""The corpus's pages, with their baselines brought to one convention: at the foot of the short letters."""

import csv
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np

from scriven.geometry.turns import runs_against
from scriven.geometry.values import Shape
from scriven.imaging.arrays import Floats, Grey
from scriven.layout.bodies import band_along, body_rows, downwards
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan
from training.books import STACKED_LINES, book_of, is_left_out

LEFT_OUT_TABLES = "lyon-tables/lyon-tables", "lectaurep-repertoires/lectaurep-riant-4"
"""The tenth of the books that is left out holds no tables."""
_PARTLY_MARKED = "poilus-wills", "timeus", "copiste"
_EXPECTED_BODY = {"under": -0.14, "through": 0.0, "over": 0.14}  # pitches from a drawn line down to its body's middle
_SEARCH = 0.15  # pitches from there to a body that counts half as much
_STRAY = 0.12  # pitches: a line whose shift differs more from its page's was misread
_BODY_RATIO = 1.7  # and so was one whose height differs by more than this factor


@dataclass(frozen=True)
class Sheet:
    """A picture with its truth."""

    grey: Grey
    baselines: list[Floats]
    bodies: list[float]
    """The body height of each line, in pixels."""
    name: str = ""
    outlines: Sequence[Shape] = ()

    @property
    def source(self) -> str:
        return self.name.partition("/")[0]

    @property
    def partly_marked(self) -> bool:
        """Whether its makers left some of the writing without lines."""
        return self.source in _PARTLY_MARKED


def is_for_training(page: str) -> bool:
    return not (is_left_out(page) or book_of(page) in LEFT_OUT_TABLES or page.startswith(STACKED_LINES))


def real_sheets(corpus: Path) -> Iterator[Sheet]:
    with (corpus / "PAGES.tsv").open(encoding="utf-8") as table:
        facts = {row["page"]: row for row in csv.DictReader(table, delimiter="\t")}
    for source in find_pages([corpus]):
        if is_for_training(source.stem):
            page, fact = read_page(source), facts[source.stem]
            grey, lines = Scan(source, page).grey(), [line for line in page.lines if len(set(line.baseline)) > 1]
            feet, bodies = at_foot(grey, [line.baseline for line in lines], float(fact["pitch"]), fact["baselines"])
            yield Sheet(grey, feet, bodies, source.stem, [line.spec.outline for line in lines])


def at_foot(grey: Grey, drawn: Sequence[Shape], pitch: float, convention: str) -> tuple[list[Floats], list[float]]:
    """Baselines drawn `under`, `through` or `over` the letters, each shifted to their foot; and the body heights."""
    lines = [np.array(line[::-1] if runs_against(line, 0) else line, float) for line in drawn]
    zones = np.full((len(lines), 2), np.nan)
    for zone, line in zip(zones, lines, strict=True):
        band = band_along(grey, line, 0.9 * pitch)
        middle, step = len(band.strokes) // 2, np.hypot(*band.down)
        if rows := body_rows(band.strokes, middle + _EXPECTED_BODY[convention] * pitch / step, _SEARCH * pitch / step):
            zone[:] = (np.array(rows) - middle) * step
    shifts, bodies = zones[:, 1], zones[:, 1] - zones[:, 0]
    shift, body = np.nanmedian(shifts), np.nanmedian(bodies)
    sound = (np.abs(shifts - shift) < _STRAY * pitch) & (np.abs(np.log(bodies / body)) < np.log(_BODY_RATIO))
    feet = [line + by * downwards(line) for line, by in zip(lines, np.where(sound, shifts, shift), strict=True)]
    return feet, np.where(sound, bodies, body).tolist()


def shrunk(sheet: Sheet, body: float) -> Sheet:
    """The sheet with writing no larger than this, and without its outlines."""
    scale = min(1.0, body / float(np.median(sheet.bodies)))
    grey = np.asarray(cv2.resize(sheet.grey, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA), np.uint8)
    return Sheet(grey, [line * scale for line in sheet.baselines], [each * scale for each in sheet.bodies], sheet.name)
