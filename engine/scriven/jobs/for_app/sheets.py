"""Filling a sheet with the hits of a search."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Literal

from scriven.alignment.hand import Hand
from scriven.geometry.values import Shape
from scriven.jobs.for_app.drafting import words_read_as
from scriven.jobs.report import Relay, unheard
from scriven.jobs.searching.ranking import Hit
from scriven.jobs.spot import Answer, Searcher, SpotOptions, searching
from scriven.review.catalogue import Only
from scriven.spotting.cutting import words_round
from scriven.text import counted
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan

MOST_HITS = 500


@dataclass(frozen=True)
class Request:
    kind: Literal["transcripts", "text", "like", "doubtful", "italic", "odd", "misread"]
    """`transcripts` is the quick part of `text`. `misread` lists the words of drafts that read as the query."""
    query: str = ""
    """A text, or STEM#WORD_ID."""
    exact: bool = False
    marked: tuple[Hit, ...] = ()
    only: Only = ""


def fill(
    sources: Sequence[PageSource], request: Request, hand: Hand | None, progress: Callable[[str, float], None] = unheard
) -> Answer:
    """`hand` is the app's, which spares the index from learning one."""

    if request.kind == "misread":
        return Answer(words_read_as(request.query, dict(enumerate(sources)), MOST_HITS))
    report = Relay(progress)
    options = SpotOptions(
        top=MOST_HITS, only=request.only, exact=request.exact, offered=hand, batch=BatchOptions(jobs=1)
    )
    answer = searching(sources, options, report, lambda searcher: _ask(searcher, request))
    failed = [f"{counted(len(report.failures), 'page')} left out, the first {first}" for first in report.failures[:1]]
    return replace(answer, ignored="; ".join(filter(None, (answer.ignored, *failed, *report.warnings))))


def cut_lines(source: PageSource, places: dict[str, list[Shape]]) -> dict[str, list[Shape]]:
    """For each of these lines, the outlines of words among which are the given places."""
    page = read_page(source)
    inks = Scan(source, page).ink().lines
    return {
        line: words_round(inks[line], found, page.line(line).right_to_left)
        for line, found in places.items()
        if line in inks
    }


def _ask(searcher: Searcher, request: Request) -> Answer:
    match request.kind:
        case "transcripts":
            return searcher.in_transcripts(request.query)
        case "text":
            return searcher.by_text(request.query, request.marked)
        case "like":
            return searcher.by_word(request.query, request.marked)
        case "odd":
            return searcher.odd_words()
    file = searcher.index.file
    found = file.doubtful_words() if request.kind == "doubtful" else file.italic_words()
    wanted = (hit for hit in searcher.listed(found) if hit.entry.is_among(request.only))
    return Answer(list(islice(wanted, MOST_HITS)))
