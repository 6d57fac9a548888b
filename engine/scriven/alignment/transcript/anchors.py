"""Finding where in a text, however long and in whatever order, the clearer lines stand.

Short runs of letters that a line's reading shares with the text suggest a few places, at which the line is matched. A
chain of matches then prefers those that follow each other as their lines do. The time is linear in the lines.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from scriven.alignment.transcript.matching import Match
from scriven.alignment.transcript.readings import GAP, Reading
from scriven.alignment.transcript.wording import Wording
from scriven.imaging.arrays import Floats, Ints

_SEED = 4  # letters
_LONG_TEXT = 30_000  # symbols: from here on a seed has one letter more
_COMMONEST = 48  # a seed that the text has more often suggests nothing
_NEIGHBOURS = 3  # lines on either side whose seeds count too, for a line that has few
_OWN_DRIFT, _NEIGHBOURS_DRIFT = 8, 30  # symbols by which seeds of one place may disagree
_MARGIN = 25  # symbols round a suggested place
_TOLL = 4.0  # nats that a match must earn to be worth anything
_JUMP = 4.0  # and for not following the one before, plus the log of the distance
_LOOK_BACK = 8  # matches: one that follows an earlier one than these counts as a jump


@dataclass(frozen=True)
class Anchor:
    line: int
    start: int
    """Roughly: it is reckoned from the stop."""
    stop: int
    score: float


@dataclass(frozen=True)
class _Link:
    anchor: Anchor
    total: float
    before: "_Link | None"
    follows: bool


def find_anchors(readings: Sequence[Reading], text: Wording) -> list[Anchor]:
    """In the lines' order. No two hold the same text."""
    seeds, before = _Seeds(text), np.cumsum([0, *(reading.length + 1 for reading in readings)])
    hits: dict[int, tuple[Floats, Floats]] = {}
    best = _Link(Anchor(-1, 0, 0, 0), 0, None, False)
    recent = [best]
    for line, reading in enumerate(readings):
        near = range(max(line - _NEIGHBOURS, 0), min(line + _NEIGHBOURS + 1, len(readings)))
        hits = {other: hits.get(other) or seeds.hits(readings[other]) for other in near}
        if len(reading.best) < _SEED:
            continue
        shifted = np.concatenate([hits[other][0] + before[line] - before[other] for other in near])
        expected = best.anchor.stop + before[line] - before[best.anchor.line + 1]
        places = [
            expected,
            *_peaks(*hits[line], _OWN_DRIFT, expected),
            *_peaks(shifted, np.concatenate([hits[other][1] for other in near]), _NEIGHBOURS_DRIFT, expected),
        ]
        links = [
            max((_linked(link, anchor, before) for link in (best, *recent)), key=lambda link: link.total)
            for anchor in _matches(line, reading, text, places)
        ]
        recent = [*recent, *links][-_LOOK_BACK:]
        best = max((best, *links), key=lambda link: link.total)
    return _exclusive(best, len(text))


class _Seeds:
    def __init__(self, text: Wording) -> None:
        self._size = _SEED + (len(text) > _LONG_TEXT)
        keys, positions = self._of(text.codes)
        order = np.argsort(keys, kind="stable")
        self._keys, self._positions = keys[order], positions[order]

    def hits(self, reading: Reading) -> tuple[Floats, Floats]:
        """Where the line would start by each seed that it shares with the text, and how telling that seed is."""
        keys, offsets = self._of(reading.best)
        firsts = np.searchsorted(self._keys, keys)
        counts = np.searchsorted(self._keys, keys, "right") - firsts
        counts[counts > _COMMONEST] = 0
        seed = np.repeat(np.arange(len(keys)), counts)
        found = firsts[seed] + np.arange(len(seed)) - (np.cumsum(counts) - counts)[seed]
        return (self._positions[found] - offsets[seed]).astype(float), 1 / np.sqrt(counts[seed])

    def _of(self, codes: Ints) -> tuple[Ints, Ints]:
        """Spaces do not count, since scribes and editors set them differently."""
        positions = np.flatnonzero(codes != GAP)
        count = max(len(positions) - self._size + 1, 0)
        keys = np.zeros(count, np.int64)
        for offset in range(self._size):
            keys = keys * 4093 + codes[positions[offset : offset + count]]
        return keys, positions[:count]


def _peaks(places: Floats, weights: Floats, drift: int, expected: float) -> list[float]:
    """The two places with the most votes round them. Of equals, the one next after the expected place."""
    order = np.argsort(places)
    places, total = places[order], np.r_[0, np.cumsum(weights[order])]
    votes = total[np.searchsorted(places, places + drift, "right")] - total[np.searchsorted(places, places - drift)]
    votes -= (np.log1p(np.abs(places - expected)) + (places < expected)) / 100
    found: list[float] = []
    while len(found) < 2 and votes.max(initial=0) > 0:
        found.append(float(places[votes.argmax()]))
        votes[np.abs(places - found[-1]) <= 2 * drift] = 0
    return found


def _matches(line: int, reading: Reading, text: Wording, places: Sequence[float]) -> list[Anchor]:
    """The line's best match near each place at which it may start."""
    windows = [text.widened(place - _MARGIN, place + 1.2 * reading.length + _MARGIN) for place in places]
    symbols = np.unique(np.concatenate([np.arange(window.start, window.stop) for window in windows]))
    if not len(symbols):
        return []
    scores = Match(reading, text, symbols).forwards(np.zeros(len(symbols) + 1))[1:]
    found = {}
    for window in filter(None, windows):
        first, last = np.searchsorted(symbols, (window.start, window.stop)).tolist()
        end = first + int(scores[first:last].argmax())
        found[int(symbols[end]) + 1] = float(scores[end])
    return [
        Anchor(line, max(stop - round(reading.length), 0), stop, score)
        for stop, score in found.items()
        if score > _TOLL
    ]


def _linked(link: _Link, anchor: Anchor, before: Floats) -> _Link:
    between = before[anchor.line] - before[link.anchor.line + 1]
    gap = anchor.start - link.anchor.stop
    slack = (anchor.stop - anchor.start) / 3 + _OWN_DRIFT
    follows = bool(-slack < gap < 1.5 * between + 2 * slack)
    cost = math.log1p(abs(gap - between) / slack) if follows else _JUMP + math.log1p(abs(gap)) + (gap < 0)
    return _Link(anchor, link.total + anchor.score - _TOLL - cost, link, follows)


def _exclusive(last: _Link, length: int) -> list[Anchor]:
    """The chain's anchors. Where two runs of them hold the same text, the better one keeps it."""
    runs: list[list[Anchor]] = [[]]
    while last.before:
        runs[-1].append(last.anchor)
        runs += [] if last.follows else [[]]
        last = last.before
    taken, kept = np.zeros(length, bool), []
    for run in sorted(runs, key=lambda run: -sum(anchor.score for anchor in run)):
        free = [anchor for anchor in run if taken[anchor.start : anchor.stop].mean() < 0.5]
        for anchor in free:
            taken[anchor.start : anchor.stop] = True
        kept += free
    return sorted(kept, key=lambda anchor: anchor.line)
