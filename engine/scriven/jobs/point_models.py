"""Which point classifier a collection uses, how far its review has come, and training it on the labels."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from scriven.document.page import Page
from scriven.errors import FileError, Refused, ScrivenError
from scriven.imaging.arrays import Floats, Ints
from scriven.jobs.report import Report
from scriven.points.classifier import Classifier, load_classifier, shipped_classifier, untrained_classifier
from scriven.points.labelling import training_sample
from scriven.review.point_progress import Standings, standings_of
from scriven.review.points import Round, current_points, rounds_of, store, stored_points
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.indexes.models import StoredModel
from scriven.workspace.running.batch import BatchOptions, run
from scriven.workspace.storage.files import write_atomically
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan
from scriven.workspace.storage.side_file import read_rows

_MOST_POINTS = 60_000  # bounds time and memory; more teach so small a network nothing


@dataclass(frozen=True)
class Training:
    classifier: Classifier
    points: int
    """How many it was trained on."""


def classifier_for(root: Path, method: str | None = None, model: Path | None = None) -> Classifier:
    """That of the model file; else the collection's own, if it has one of that method; else the shipped one."""
    own = StoredModel(root, "points").path
    if model is None and (method == "heuristic" or not own.is_file()):
        return shipped_classifier(method or "context")
    found = load_classifier(model or own)
    if method in (None, found.method):
        return found
    if model is not None:
        raise Refused(f"{model} holds a {found.method} network: leave out --method {method}")
    return shipped_classifier(method)


def read_with_points(source: PageSource) -> Page:
    page = read_page(source)
    page.rows = read_rows(source.points_file)
    return page


def train_points(
    sources: Sequence[PageSource],
    options: BatchOptions,
    report: Report,
    method: str = "context",
    model: Path | None = None,
    from_nothing: bool | None = None,
) -> Training:
    """Train the shipped network, or one of random weights, on every label that a reviewer set or accepted.

    Unless told, it starts as the collection's classifier did. The result replaces that, and is also saved as `model`.
    """
    last = shipped_classifier(method)
    with suppress(FileError):  # a damaged model is about to be replaced
        last = classifier_for(sources[0].root)
    from_nothing = last.from_nothing if from_nothing is None else from_nothing
    start = untrained_classifier(method) if from_nothing else shipped_classifier(method)
    labelled = [source for source in sources if source.points_file.exists()]
    samples: list[tuple[Floats, Ints]] = []
    last_round = last.round
    outcomes = run(partial(_samples, start), labelled, replace(options, out=None))
    for page_round, taught in report.results("Reading labels", outcomes, len(labelled)):
        last_round = max(last_round, page_round)
        if sum(len(roles) for _, roles in samples) < _MOST_POINTS:
            samples += taught
    if not samples:
        raise Refused("there are no labels to learn from yet: correct or accept some lines in Points mode")
    report.progress("Learning the points", 0)
    features, roles = (np.concatenate(parts) for parts in zip(*samples, strict=True))
    trained = start.tuned(features, roles, last_round + 1)
    if model is not None:
        write_atomically(model, trained.to_bytes())
    try:
        StoredModel(sources[0].root, "points").write(trained.to_bytes())
    except FileError as error:
        (report.warn if model else report.fail)(str(error))
    return Training(trained, len(roles))


def retrain(sources: Sequence[PageSource]) -> tuple[Training, list[str]]:
    """`train_points` for the app's worker, with the faults that it met."""
    report, method = Report(), "context"
    with suppress(FileError):
        method = classifier_for(sources[0].root).method
    return train_points(sources, BatchOptions(jobs=1), report, method), report.failures


def collection_rounds(sources: Sequence[PageSource]) -> dict[int, Round]:
    """Damaged points files are left out: whatever opens their pages reports them."""

    def rows() -> Iterator[dict[str, str]]:
        for source in sources:
            with suppress(FileError):
                yield read_rows(source.points_file)

    return rounds_of(rows())


def stored_standings(sources: Sequence[PageSource], classifier: Classifier) -> dict[int, Standings]:
    """Of the pages that have a points file and can be read, by their index."""
    pages: dict[int, Standings] = {}
    for index, source in enumerate(sources):
        with suppress(ScrivenError):
            if source.points_file.exists():
                pages[index] = standings_of(read_with_points(source), classifier)
    return pages


def classified_standings(sources: Sequence[PageSource], classifier: Classifier) -> dict[int, Standings]:
    """Of the pages that can be read, by their index, with every line classified. Nothing is written."""
    pages: dict[int, Standings] = {}
    for index, source in enumerate(sources):
        with suppress(ScrivenError):
            page = read_with_points(source)
            inks = Scan(source, page).ink().lines if page.lines else {}
            for line in page.lines:
                store(page, current_points(page, line, inks[line.id], classifier))
            pages[index] = standings_of(page, classifier)
    return pages


def _samples(classifier: Classifier, source: PageSource) -> tuple[int, list[tuple[Floats, Ints]]]:
    """The page's latest round, and what its lines teach."""
    page = read_with_points(source)
    stored = [points for line in page.lines if (points := stored_points(page, line.id))]
    decided = [line for line in stored if any(point.decided for point in line.points)]
    inks = Scan(source, page).ink().lines if decided else {}
    samples = (training_sample(inks[line.line], line.points, classifier) for line in decided)
    return max((line.round for line in stored), default=0), [found for found in samples if found]
