"""Searching the indexed ink of some pages: a shortlist by sketches, then matching frame by frame."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby

import numpy as np

from scriven.geometry.values import Box, Shape
from scriven.imaging.arrays import Floats
from scriven.jobs.searching.indexing import Index
from scriven.review.catalogue import Entry
from scriven.spotting.descriptors import Descriptor
from scriven.spotting.matching import Passage, best_matches
from scriven.spotting.method import Method
from scriven.spotting.queries import Query
from scriven.spotting.sketches import oddness, rough_costs

_SHORTLIST_FRAMES = 20_000  # about 800 words or 100 lines, and a tenth of a second
_FEWEST_LINES = 200  # their sketches rest on guessed spaces, so they are trusted less
_DESCRIPTORS_KEPT = 2000


@dataclass(frozen=True)
class Hit:
    page: int
    """Its number among the pages searched."""
    entry: Entry
    outline: Shape
    """The word's; in an uncut line, round the place that matched."""
    score: float
    """From 0 to 1; 1 for a match in the transcript."""
    frames: tuple[int, int, int] | None = None
    """For a match in the ink: the entry's number, and the start and the stop of its frames."""


class Ranker:
    def __init__(self, index: Index, method: Method, pages: Sequence[int]) -> None:
        self._index, self.method = index, method
        self._read = lru_cache(_DESCRIPTORS_KEPT)(self._load_descriptor)
        self._words = lru_cache(_DESCRIPTORS_KEPT)(self._load_words)
        current = index.read_ink(method, pages)
        found = {
            n: sketches for n in sorted(current) if (sketches := index.file.sketches(index.rows[n].page, method.name))
        }
        self.usual = np.median([(page.body_height, page.slant) for page in found.values()] or [(1, 0)], axis=0).tolist()
        """The body height and the slant."""
        self._pages = np.repeat(list(found), [len(page.spans) for page in found.values()]).astype(int)
        self._spans = np.concatenate([page.spans for page in found.values()] or [np.zeros((0, 3), int)])
        self._codes = [page.codes for page in found.values()]
        """By page, as joining them would double the memory that they take."""
        flags = [np.frombuffer(index.rows[n].untranscribed, bool)[page.spans[:, 0]] for n, page in found.items()]
        self._untranscribed = np.concatenate(flags or [np.zeros(0, bool)])

    def rank(self, queries: Sequence[Query], most: int, *, untranscribed: bool = False) -> list[Hit]:
        """With `untranscribed`, words and lines that have text are passed over."""
        shortlist = self._shortlist(queries, most, untranscribed)
        read = [(page, number, *found) for page, number in shortlist if (found := self._read(page, number))]
        passages = [Passage(frames, not descriptor.track) for _, _, descriptor, frames in read]
        hits = []
        for cost, at, start, stop in best_matches(queries, passages, most):
            page, number, descriptor, _ = read[at]
            if entry := self._index.file.entry(self._index.rows[page].page, number):
                outline = descriptor.outline(start, stop) if descriptor.track else entry.outline
                hits.append(Hit(page, entry, outline, float(np.exp(-max(cost, 1e-4))), (number, start, stop)))
        return hits

    def on_words(self, hits: Iterable[Hit]) -> Iterator[Hit]:
        """Hits in lines, each as the word that it covers most if its line has words. Those with text are left out."""
        seen = set()
        for hit in hits:
            place, words = (
                Box.around(hit.outline),
                [] if hit.entry.is_searched else self._words(hit.page, hit.entry.line),
            )
            shared, word = max(((_shared(place, box), word) for box, word in words), default=(0, hit.entry))
            if not shared:
                yield hit
            elif not word.text and (hit.page, word.word) not in seen:
                seen.add((hit.page, word.word))
                yield replace(hit, entry=word, outline=word.outline)

    def odd_words(self, most: int) -> list[Hit]:
        """The words that look least like the others with their text. The score is the likeness."""
        index = self._index
        places = {
            pair: at for at, pair in enumerate(zip(self._pages.tolist(), self._spans[:, 0].tolist(), strict=True))
        }
        odd, codes = np.zeros(len(self._pages)), np.concatenate(self._codes or [np.zeros((0, 1), np.int8)])
        for _, words in groupby(index.file.word_keys(), lambda row: row[0]):
            group = [
                places[pair] for _, page, number in words if (pair := (index.numbers.get(page, -1), number)) in places
            ]
            odd[group] = oddness(self.method, codes[group], self._spans[group, 1])
        hits = []
        for at in np.argsort(-odd, kind="stable")[: min(most, np.count_nonzero(odd > 0))]:
            page = int(self._pages[at])
            if entry := index.file.entry(index.rows[page].page, int(self._spans[at, 0])):
                hits.append(Hit(page, entry, entry.outline, max(0.0, 1 - float(odd[at]))))
        return hits

    def _shortlist(self, queries: Sequence[Query], most: int, untranscribed: bool) -> list[tuple[int, int]]:
        if not len(self._pages):
            return []
        costs = rough_costs(self.method, [query.frames for query in queries], self._codes, self._spans[:, 1])
        order = np.argsort(costs, kind="stable")
        chosen: dict[tuple[int, int], int] = {}
        frames = 0
        for at in order[self._untranscribed[order]] if untranscribed else order:
            number, _, length = self._spans[at].tolist()
            if (pair := (int(self._pages[at]), number)) not in chosen:
                chosen[pair] = length
                frames += length
                if frames >= _SHORTLIST_FRAMES and len(chosen) >= max(most, _FEWEST_LINES):
                    break
        return sorted(chosen)

    def _load_words(self, page: int, line: str) -> list[tuple[Box, Entry]]:
        words = self._index.file.words_of(self._index.rows[page].page, line)
        return [(Box.around(outline), word) for word in words if (outline := word.outline)]

    def _load_descriptor(self, page: int, number: int) -> tuple[Descriptor, Floats] | None:
        descriptor = self._index.file.descriptor(self._index.rows[page].page, self.method.name, number)
        return None if descriptor is None else (descriptor, descriptor.frames(self.method))


def _shared(one: Box, other: Box) -> float:
    """The share of two boxes' area that is common to them."""
    across, down = (
        min(one.right, other.right) - max(one.left, other.left),
        min(one.bottom, other.bottom) - max(one.top, other.top),
    )
    common = max(across, 0) * max(down, 0)
    return common / max(one.width * one.height + other.width * other.height - common, 1)
