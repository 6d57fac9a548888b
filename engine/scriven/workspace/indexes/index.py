"""Each page's progress, from a cache that parses only the pages whose files have changed."""

import json
import os
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from scriven.errors import FileError
from scriven.review import work
from scriven.review.summary import Summary, summarise
from scriven.review.text.progress import Judged, judged
from scriven.review.work import Flag
from scriven.workspace.discovery.pairing import POINTS_ENDING
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.indexes.index_file import IndexFile, Row
from scriven.workspace.running import batch
from scriven.workspace.storage import side_file
from scriven.workspace.storage.files import signature
from scriven.workspace.storage.loading import read_page

Progress = Callable[[int, int], object]
"""Told how many of how many changed pages have been parsed."""

_STORE_EVERY = 1.0
"""Seconds: what an interruption costs, and how soon others see the new rows."""
_WORTH_WORKERS = 100
"""Fewer pages are parsed before a worker process would have started."""


class Entry(NamedTuple):
    """What the index knows of a page."""

    summary: Summary | None
    """None if the page cannot be read."""
    error: str | None = None
    stored_work: str = ""

    @property
    def work(self) -> tuple[dict[str, work.Tally], list[Flag]]:
        """Each reviewer's share, and the flagged lines."""
        tallies, flags, *_ = json.loads(self.stored_work) if self.stored_work else ({}, [])
        return {name: work.Tally(*tally) for name, tally in tallies.items()}, [Flag(*flag) for flag in flags]

    @property
    def judged_drafts(self) -> list[Judged]:
        return [Judged(*line) for line in json.loads(self.stored_work)[2]] if self.stored_work else []

    @property
    def point_flags(self) -> list[Flag]:
        return [Flag(*flag) for flag in json.loads(self.stored_work)[3]] if self.stored_work else []


def survey(sources: Sequence[PageSource], progress: Progress | None = None, *, jobs: int = 1) -> list[Summary | None]:
    """The current summary of each page; None where it cannot be read."""
    return [entry.summary for entry in entries(sources, progress, batch.BatchOptions(jobs=jobs))]


def known(sources: Sequence[PageSource]) -> list[Summary | None]:
    """What the index holds, however old, without touching a page; None where it holds nothing."""
    return [Summary._make(row[4:]) if row else None for row in _stored_rows(sources)]


def entries(sources: Sequence[PageSource], progress: Progress | None, options: batch.BatchOptions) -> list[Entry]:
    """The current entry of each page. Failures are not stored, since another account may be able to read the page."""
    found, changed = [], []
    for number, (source, row) in enumerate(zip(sources, _stored_rows(sources), strict=True)):
        if row and _is_current(row, source):
            found.append(_entry(row))
        else:
            found.append(Entry(None))
            changed.append(number)
    if len(changed) < _WORTH_WORKERS:
        options = replace(options, jobs=1)
    fresh: list[tuple[PageSource, Row]] = []
    due = time.monotonic() + _STORE_EVERY
    try:
        for done, outcome in enumerate(batch.run(parse_row, [sources[number] for number in changed], options)):
            found[changed[done]] = _entry(outcome.result) if outcome.result else Entry(None, outcome.error)
            if outcome.result:
                fresh.append((outcome.source, outcome.result))
            if time.monotonic() > due:
                _store(fresh)
                fresh, due = [], time.monotonic() + _STORE_EVERY
            if progress:
                progress(done + 1, len(changed))
    finally:
        _store(fresh)
    return found


def parse_row(source: PageSource) -> Row:
    record = _record(source)
    stamp = _stamp(source, record)  # taken first, so that a write during the reading is noticed later
    page = read_page(source)
    try:
        points = side_file.read_rows(source.points_file)
    except FileError:  # the page counts without them, and Points mode names the fault
        points = {}
    done = (
        work.tallies(page),
        work.flags(page),
        [*filter(None, map(judged, page.lines))],
        work.point_flags(page, points),
    )
    return _name(source), os.fsencode(record), stamp, json.dumps(done) if any(done) else "", *summarise(page)


def _entry(row: Row) -> Entry:
    return Entry(Summary._make(row[4:]), None, row[3])


def _stored_rows(sources: Sequence[PageSource]) -> Iterator[Row | None]:
    for root, group in groupby(sources, lambda source: source.root):
        names = [_name(source) for source in group]
        yield from map(IndexFile(root).read(names).get, names)


def _store(fresh: list[tuple[PageSource, Row]]) -> None:
    for root, group in groupby(fresh, lambda pair: pair[0].root):
        IndexFile(root).write([row for _, row in group])


def _name(source: PageSource) -> bytes:
    """Bytes, since a file's name need not be valid Unicode."""
    return os.fsencode(source.stem)


def _is_current(row: Row, source: PageSource) -> bool:
    record = os.fsdecode(row[1])
    if record and source.markup and f"{source.root}/{record}" not in source.markup:
        record = _record(source)
    return bool(row[2] == _stamp(source, record))


def _record(source: PageSource) -> str:
    """Its path from the root; empty while there is none."""
    return os.path.relpath(source.record, source.root) if signature(source.record) else ""


def _stamp(source: PageSource, record: str) -> str:
    """Of the files that `parse_row` reads. The row names an existing record, since asking `source` opens files."""
    if record:
        path = f"{source.root}/{record}"
        points = path.rpartition(".")[0] + POINTS_ENDING
        return f"{signature(path)} of {max(len(source.markup), 1)} with {signature(points)}"
    return str([signature(path) for path in (source.file, source.transcript) if path])
