"""Keeping the search index in step with the pages. Only what has changed is read, and scans only when needed."""

import os
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from scriven.alignment.hand import Hand
from scriven.document.elements import Word
from scriven.document.page import Page
from scriven.errors import FileError
from scriven.imaging.arrays import Floats
from scriven.imaging.strip import BODY
from scriven.jobs.learning import last_learnt, learn
from scriven.jobs.report import Report
from scriven.recognition.effort import Effort
from scriven.review.catalogue import Entry, entries_of, nodes_of, shapes_digest
from scriven.spotting.descriptors import Sketched, line_descriptor, word_descriptor
from scriven.spotting.method import Method
from scriven.spotting.passages import word_ink
from scriven.text import digest
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.indexes.search_file import PageRow, SearchFile
from scriven.workspace.running.batch import BatchOptions, run
from scriven.workspace.storage.files import signature
from scriven.workspace.storage.loading import find_image, read_page
from scriven.workspace.storage.scan import Scan

_WORTH_WORKERS = 8  # pages


class Index:
    """Pages go by their number in `sources`. Making one brings the words' texts and states up to date."""

    def __init__(self, file: SearchFile, sources: Sequence[PageSource], options: BatchOptions, report: Report) -> None:
        self.file, self.sources, self.report = file, sources, report
        self._options = options
        self.unreadable: set[int] = set()
        """Pages whose ink could not be read. Each is tried, and reported, once."""
        self.rows: dict[int, PageRow] = {}
        """Of the pages that can be read."""
        known, changed = file.pages(), {}
        for number, source in enumerate(sources):
            if (row := known.get(source.stem)) and row.stamp == _stamp(source, row.files):
                self.rows[number] = row
            else:
                changed[source.stem] = number
        outcomes = run(_catalogue, [sources[number] for number in changed.values()], self._spread(len(changed) // 10))
        for listing in report.results("Listing words", outcomes, len(changed)) if changed else ():
            self.rows[changed[listing[0]]] = file.store_page(*listing)
        self.rows = dict(sorted(self.rows.items()))
        self.numbers = {row.page: number for number, row in self.rows.items()}
        """From the file's page keys."""

    @property
    def text_lines(self) -> int:
        return sum(row.text_lines for row in self.rows.values())

    def hand(self, *, retrain: bool = False) -> Hand:
        """The collection's. Its pages are asked whether it is up to date only if one of them has changed."""

        def stamp(hand: Hand) -> str:
            return digest((hand.key, [row.stamp for row in self.rows.values()]), 8)

        if not retrain and (last := last_learnt(self.sources)) and self.file.learnt() == stamp(last):
            return last
        if not self.text_lines:
            return last_learnt(self.sources) or Hand()
        hand = learn(self.sources, self._options, self.report, Effort.SEARCHING, afresh=retrain).hand
        self.file.store_learnt(stamp(hand))
        return hand

    def frames(self, method: Method, page: int, number: int) -> Floats | None:
        """Of an entry on any page. None if it has no ink."""
        found = self.read_ink(method, [page]) and self.file.descriptor(self.rows[page].page, method.name, number)
        return found.frames(method) if found else None

    def read_ink(self, method: Method, numbers: Iterable[int]) -> set[int]:
        """Bring these pages' descriptors up to date. Returns those that now are."""
        stored = self.file.sketch_keys(method.name)
        keys = {
            number: f"{method.key} {self.rows[number].shapes}" for number in numbers if number not in self.unreadable
        }
        stale = {self.sources[n].stem: n for n, key in keys.items() if stored.get(self.rows[n].page) != key}
        outcomes = run(
            partial(_descriptors, method), [self.sources[n] for n in stale.values()], self._spread(len(stale))
        )
        for stem, shapes, usual, descriptors in self.report.results("Indexing", outcomes, len(stale)) if stale else ():
            row = self.rows[stale[stem]]
            if shapes == row.shapes:  # else it was edited meanwhile, and waits for the next search
                self.file.store_descriptors(row.page, method.name, keys[stale.pop(stem)], usual, descriptors)
        self.unreadable.update(stale.values())
        return keys.keys() - self.unreadable

    def _spread(self, pages: int) -> BatchOptions:
        return self._options if pages >= _WORTH_WORKERS else replace(self._options, jobs=1, scheduler=None)


def _stamp(source: PageSource, files: bytes) -> str:
    """A row names its own files, since asking `source` for them would open each page."""
    return ascii([str(source.root), source.markup, *map(signature, os.fsdecode(files).split("\0"))])


def _scan(source: PageSource, page: Page) -> Path | None:
    with suppress(FileError):  # its text can be searched all the same
        return find_image(source, page)
    return None


def _shapes(source: PageSource, page: Page) -> str:
    """Of the scan, its date and size alone, so that a collection that is moved or copied keeps its index."""
    scan = _scan(source, page)
    stamp = signature(scan) if scan else None
    return f"{shapes_digest(page)} {stamp and stamp[1:]}"


def _catalogue(source: PageSource) -> tuple[str, bytes, str, str, list[Entry]]:
    markup = source.file, source.record
    before = list(map(signature, markup))
    page = read_page(source)
    files = b"\0".join(os.fsencode(path) for path in (*markup, _scan(source, page)) if path)
    stamp = _stamp(source, files)
    is_settled = before == list(map(signature, markup))  # else it was written during the reading
    return source.stem, files, stamp if is_settled else "", _shapes(source, page), entries_of(page)


def _descriptors(method: Method, source: PageSource) -> tuple[str, str, tuple[float, float], dict[int, Sketched]]:
    """The page's name, its shapes' digest, its usual body height and slant, and the descriptors by entry."""
    page = read_page(source)
    inks = Scan(source, page).ink().lines if page.lines else {}
    descriptors = {}
    for number, node in enumerate(nodes_of(page)):
        line = node.line if isinstance(node, Word) else node
        if isinstance(node, Word):
            if not method.whole_lines and (ink := word_ink(inks[line.id], node.outline)):
                descriptors[number] = word_descriptor(method, ink)
        elif (method.whole_lines or not line.words) and inks[line.id].has_ink:
            descriptors[number] = line_descriptor(method, inks[line.id])
    maps = [(ink.map.body_height, ink.map.slant) for ink in inks.values() if ink.has_ink]
    body_height, slant = np.median(maps or [(BODY, 0)], axis=0).tolist()
    return source.stem, _shapes(source, page), (body_height, slant), descriptors
