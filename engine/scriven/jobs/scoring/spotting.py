"""`scriven eval spotting`: judging the rows of `scriven spot --json` by transcribed words."""

import json
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, TypeAlias

from scriven.errors import FileError
from scriven.evaluation.spotting import Ranking
from scriven.formats.decoding import decode
from scriven.jobs.report import Report
from scriven.jobs.scoring.pages import pages_at
from scriven.spotting.keys import search_key
from scriven.workspace.storage.files import read_bytes
from scriven.workspace.storage.loading import read_page

Place: TypeAlias = tuple[str, str]
"""A page's name, and the id of a word or a line."""


class _Hit(NamedTuple):
    page: str
    line: str
    word: str | None
    score: float


def judge_hits(
    truth: Path, hits: Path, report: Report, *, level: str | None = None, only: Sequence[str] = ()
) -> dict[str, dict[str, Ranking]]:
    """Each query's ranking, under `by_text` and `by_example` where there are any. `only` names the queries wanted.

    The pages searched are taken to be those with a hit for some query. `level` is word or line; without it, hits are
    judged by line if any lacks a word.
    """
    rows = dict(_rows(hits))
    by_line = level == "line" or (level is None and any(hit.word is None for row in rows.values() for hit in row))
    searched = {hit.page for row in rows.values() for hit in row}
    examples: dict[str, tuple[str, Place]] = {}
    places: defaultdict[str, set[Place]] = defaultdict(set)
    for source in pages_at(truth):
        for word in read_page(source).words:
            key, place = search_key(word.text), (source.stem, word.line.id if by_line else word.id)
            examples[f"{source.stem}#{word.id}"] = key, place
            if source.stem in searched:
                places[key].add(place)
    everywhere = set().union(*places.values())
    pages = {page for page, _ in everywhere}
    if absent := [query for query in only if query not in rows]:
        raise FileError(hits, f"it has no row for the query “{absent[0]}”")
    rows = {query: rows[query] for query in only or rows}
    rankings: defaultdict[str, dict[str, Ranking]] = defaultdict(dict)
    for query, row in rows.items():
        key, itself = examples.get(query, (search_key(query), None))
        scores: dict[Place, float] = {}
        for hit in row:
            if hit.page in pages and (place := (hit.page, (hit.line if by_line else hit.word) or "")) != itself:
                scores.setdefault(place, hit.score)
        if key and (wanted := places.get(key, set()) - {itself}):
            ranking = Ranking(
                [place in wanted for place in scores], list(scores.values()), len(wanted), len(everywhere)
            )
            rankings["by_example" if itself else "by_text"][query] = ranking
    if not rankings:
        raise FileError(hits, f"none of the queries has a right answer among the words of {truth}")
    if left_out := len(rows) - sum(map(len, rankings.values())):
        report.warn(f"{left_out} of the queries have no right answer on the pages searched, and are left out")
    return dict(rankings)


def _rows(path: Path) -> Iterator[tuple[str, list[_Hit]]]:
    """A hit without a score gets one from its rank."""
    for number, text in enumerate(decode(read_bytes(path), path).text.split("\n"), 1):
        if text.strip():
            try:
                row = json.loads(text)
                query = str(row["query"])
                hits = [
                    _Hit(
                        str(hit["page"]),
                        str(hit["line"]),
                        hit.get("word") and str(hit["word"]),
                        float(hit.get("score", -rank)),
                    )
                    for rank, hit in enumerate(row["hits"])
                ]
                if not all(math.isfinite(hit.score) for hit in hits):
                    raise ValueError("a score is no number")
            except (ValueError, KeyError, TypeError, OverflowError, RecursionError) as error:
                raise FileError(path, f"row {number} is not a row of scriven spot --json") from error
            yield query, hits
