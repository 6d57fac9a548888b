"""Writing a size-normalised image of every line."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import cv2

from scriven.formats.datasets import plain_names
from scriven.imaging.arrays import Colour, Grey
from scriven.jobs.export.cutting import without_excluded_ink
from scriven.jobs.point_models import read_with_points
from scriven.jobs.report import Report
from scriven.points.classifier import Classifier
from scriven.points.normalize import black_on_white, normalize, page_darkness
from scriven.points.segments import levelled_by_segment
from scriven.points.stages import stage_pictures
from scriven.points.zones import join_points, straight_zones
from scriven.review.points import propose
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, run
from scriven.workspace.storage.files import write_atomically
from scriven.workspace.storage.scan import Scan


@dataclass(frozen=True)
class Normalizing:
    out: Path
    classifier: Classifier
    straight: bool = False
    """Two straight lines instead of the polylines."""
    by_segment: bool = False
    """Remove slope segment by segment instead of along the ink's ridge."""
    height: int | None = None
    stages: bool = False


def normalize_pages(sources: Sequence[PageSource], options: BatchOptions, report: Report, how: Normalizing) -> int:
    """Write `out/STEM/LINE.png`, leaving the pages as they are. Returns the number of lines written."""
    written = 0
    outcomes = run(partial(_normalize, how), sources, replace(options, out=None))
    for count, warnings in report.results("Normalising", outcomes, len(sources)):
        written += count
        for warning in warnings:
            report.warn(warning)
    return written


def _normalize(how: Normalizing, source: PageSource) -> tuple[int, list[str]]:
    page = read_with_points(source)
    scan = Scan(source, page)
    inks = scan.ink().lines
    lines = [line for line in page.lines if inks[line.id].has_ink]
    warnings = [
        f"{source.name}: line {name} has no ink, so it has no image" for name, ink in inks.items() if not ink.has_ink
    ]
    if not lines:
        return 0, warnings or [f"{source.name}: it has no lines; `scriven segment` finds them"]
    darkness = page_darkness(scan.grey(), inks.values())
    names = plain_names(inks)
    for line in lines:
        ink = levelled_by_segment(inks[line.id]) if how.by_segment else inks[line.id]
        points = () if how.straight else propose(page, line, ink, how.classifier).points
        zones = straight_zones(ink) if how.straight else join_points(ink, points)
        folder, own = how.out / source.stem, without_excluded_ink(darkness, line)
        _save(folder / f"{names[line.id]}.png", black_on_white(normalize(ink, zones, how.height, own)))
        if how.stages:
            for stage, picture in stage_pictures(scan.grey(), ink, points, zones).items():
                _save(folder / "stages" / f"{names[line.id]}-{stage}.png", picture)
    return len(lines), warnings


def _save(path: Path, picture: Grey | Colour) -> None:
    write_atomically(
        path, cv2.imencode(".png", picture[..., ::-1] if picture.ndim == 3 else picture)[1].tobytes(), sync=False
    )
