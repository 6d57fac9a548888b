"""Classifying the points of every line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from scriven.document.page import Page
from scriven.geometry.polygons import clamped
from scriven.geometry.values import Shape
from scriven.jobs.report import Report
from scriven.points.classifier import Classifier
from scriven.points.labelling import present
from scriven.points.values import ContourPoint
from scriven.points.zones import BOUNDS, join_points
from scriven.review.points import propose, store
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, change_page, run
from scriven.workspace.storage.scan import Scan
from scriven.workspace.storage.side_file import read_rows

POINT_COLUMNS = "page", "line", "x", "y", "contour", "class", "confidence", "decided"


@dataclass(frozen=True)
class ClassifiedLine:
    page: str
    line: str
    points: list[ContourPoint]
    polylines: dict[str, Shape]
    """`ascender`, `upper`, `lower` and `descender`, in page pixels. They are empty for a line without ink."""

    def rows(self, *, codes: bool) -> Iterator[list[object]]:
        """A row of POINT_COLUMNS for each point, with its class as a code or as text."""
        for point in self.points:
            kind = point.kind and (point.kind.value if codes else point.kind.label)
            yield [self.page, self.line, *point.place, point.contour, kind, point.confidence, int(point.decided)]


def classify_pages(
    sources: Sequence[PageSource], options: BatchOptions, report: Report, classifier: Classifier
) -> Iterator[ClassifiedLine]:
    """Write each page's points file, and yield its lines."""
    outcomes = run(partial(_classify, options, classifier), sources, options)
    for source, lines in report.results("Classifying points", outcomes, len(sources)):
        if not lines:
            report.warn(f"{source}: it has no lines; `scriven segment` finds them")
        yield from lines


def _classify(options: BatchOptions, classifier: Classifier, source: PageSource) -> tuple[str, list[ClassifiedLine]]:
    def change(page: Page) -> list[ClassifiedLine]:
        inks, done = Scan(source, page).ink().lines, []
        for line in page.lines:
            ink = inks[line.id]
            found = propose(page, line, ink, classifier, afresh=options.force)
            store(page, found)
            nothing: dict[str, Shape] = {kind.label: () for kind in BOUNDS}
            polylines = join_points(ink, found.points).on_page(ink) if ink.has_ink else nothing
            polylines = {name: clamped(shape, page.bounds) for name, shape in polylines.items()}
            done.append(ClassifiedLine(source.stem, line.id, present(ink, found.points), polylines))
        return done

    read_rows(source.points_file)  # a damaged one stops the page even with --out, where its labels would go missing
    return str(source.file), change_page(source, options, change)
