"""The batch commands whose results are listed: search, points and style."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from scriven.api.collections import optional_path, pages_for
from scriven.api.pages import AnyPath, Paths
from scriven.errors import Refused
from scriven.geometry.values import Box, Shape
from scriven.jobs.report import Report
from scriven.jobs.results import ItalicWord
from scriven.workspace.running.batch import BatchOptions

__all__ = ["Hit", "ItalicWord", "LinePoints", "Listing", "Point", "classify_points", "classify_style", "spot"]

T = TypeVar("T")


@dataclass(frozen=True)
class Listing(Generic[T]):
    """A page that fails stops no other, so look at `failures`."""

    rows: tuple[T, ...]
    warnings: tuple[str, ...]
    failures: tuple[str, ...]


@dataclass(frozen=True)
class Hit:
    """The fields of a hit in `scriven spot --json`."""

    page: str
    line: str
    word: str | None
    score: float
    box: tuple[int, int, int, int] | None
    text: str


@dataclass(frozen=True)
class Point:
    x: int
    y: int
    contour: str
    kind: str | None
    confidence: float
    decided: bool


@dataclass(frozen=True)
class LinePoints:
    page: str
    line: str
    points: tuple[Point, ...]
    polylines: Mapping[str, Shape]


def spot(
    paths: Paths,
    text: str | None = None,
    *,
    like: str | None = None,
    image: AnyPath | None = None,
    top: int = 50,
    untranscribed: bool = False,
    exact: bool = False,
    method: str = "auto",
    model: AnyPath | None = None,
    retrain: bool = False,
    jobs: int = 1,
) -> Listing[Hit]:
    """`scriven spot`: the places where a word is written, with the likeliest first."""
    from scriven.jobs.spot import Answer, Searcher, SpotOptions, searching

    if sum(query is not None for query in (text, like, image)) != 1:
        raise Refused("give one of text, like and image")
    if top < 1:
        raise Refused("top must be at least 1")
    _check_method(method, "auto", "letters", "gradients", "published", "published-separate", "published-free")

    def ask(searcher: Searcher) -> Answer:
        if image is not None:
            return searcher.by_picture(Path(image))
        return searcher.by_word(like) if like is not None else searcher.by_text(text or "")

    report, batch = Report(), BatchOptions(jobs=jobs)
    sources = pages_for(paths, batch, report)
    options = SpotOptions(method, top, untranscribed, exact, optional_path(model), retrain, batch=batch)
    answer = searching(sources, options, report, ask)
    report.warnings += filter(None, [answer.ignored])
    hits = []
    for hit in answer.hits:
        entry, box = hit.entry, Box.around(hit.outline) if hit.outline else None
        hits.append(Hit(sources[hit.page].stem, entry.line, entry.word or None, float(hit.score), box, entry.text))
    return _listing(hits, report)


def classify_points(
    paths: Paths,
    *,
    out: AnyPath | None = None,
    method: str | None = None,
    model: AnyPath | None = None,
    force: bool = False,
    jobs: int = 1,
) -> Listing[LinePoints]:
    """`scriven points`: classify the extrema of each line's contours, and save them."""
    from scriven.jobs.point_models import classifier_for
    from scriven.jobs.points import classify_pages

    _check_method(method or "context", "context", "fisheye", "heuristic")
    report, options = Report(), BatchOptions(optional_path(out), jobs, force)
    sources, lines = pages_for(paths, options, report), []
    for line in classify_pages(sources, options, report, classifier_for(sources[0].root, method, optional_path(model))):
        found = tuple(
            Point(*it.place, it.contour, it.kind.label if it.kind else None, it.confidence, it.decided)
            for it in line.points
        )
        lines.append(LinePoints(line.page, line.line, found, line.polylines))
    return _listing(lines, report)


def classify_style(
    paths: Paths, *, out: AnyPath | None = None, method: str = "auto", force: bool = False, jobs: int = 1
) -> Listing[ItalicWord]:
    """`scriven style`: tell italic words from roman, save that, and list the italic ones."""
    from scriven.jobs.style import style_pages

    _check_method(method, "auto", "published")
    report, options = Report(), BatchOptions(optional_path(out), jobs, force)
    done = style_pages(pages_for(paths, options, report), options, report, published=method == "published")
    return _listing(done.italics, report)


def _check_method(method: str, *methods: str) -> None:
    if method not in methods:
        raise Refused(f"there is no method {method!r}: choose {', '.join(methods)}")


def _listing(rows: list[T], report: Report) -> Listing[T]:
    return Listing(tuple(rows), tuple(report.warnings), tuple(report.failures))
