"""Ranking cut words, and places in uncut lines, against what is searched for."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Ints
from scriven.spotting.queries import Query
from scriven.spotting.warping import BARRIER

_HOPELESS = 50.0  # a cost beyond any real match's: the path crossed a barrier or could not keep its slope
_SLACK = 5  # frames within which the matches of several queries count as ending together
_MOST_A_LINE = 4
_LONGEST = 2.5  # of the query's length


@dataclass(frozen=True, eq=False)
class Passage:
    frames: Floats
    is_word: bool
    """A word is matched as a whole. In a line, a match may start and end anywhere."""


class Match(NamedTuple):
    cost: float
    passage: int
    start: int
    stop: int


def best_matches(queries: Sequence[Query], passages: Sequence[Passage], most: int) -> list[Match]:
    """The cheapest first. Several queries count by the mean of their average and their best."""
    if not passages:
        return []
    frames, starts, stops = _end_to_end([passage.frames for passage in passages])
    is_word = np.array([passage.is_word for passage in passages])
    owners = np.repeat(np.arange(len(passages)), stops - starts + 1)
    before, after = np.arange(len(frames)) - starts[owners], stops[owners] - np.arange(len(frames))
    wholes, ends = [], []
    for query in queries:
        skip = query.skip_cost * is_word[owners]
        costs = query.costs(frames, stops, np.r_[before * skip, BARRIER])[:-1] + after * skip
        wholes.append(np.minimum.reduceat(costs, starts) * (len(query.frames) / (stops - starts)) ** query.leniency)
        ends.append(costs if len(queries) == 1 else _least_nearby(costs))
    whole, ending = _combined(wholes), _combined(ends)
    found = [Match(float(whole[at]), int(at), 0, int(stops[at] - starts[at])) for at in np.flatnonzero(is_word)]
    for at in np.flatnonzero(~is_word):
        found += _in_line(int(at), ending[starts[at] : stops[at] + 1].copy(), len(queries[0].frames))
    best = sorted(match for match in found if match.cost < _HOPELESS)[:most]
    return sorted([match for match in best if is_word[match.passage]] + _started(queries[0], passages, best))


def _end_to_end(sequences: Sequence[Floats]) -> tuple[Floats, Ints, Ints]:
    """One array with a barrier frame after each sequence, and where each starts and stops."""
    lengths = np.array([len(frames) for frames in sequences])
    stops = np.cumsum(lengths + 1) - 1
    barrier = np.zeros_like(sequences[0][:1])
    return np.concatenate([part for frames in sequences for part in (frames, barrier)]), stops - lengths, stops


def _combined(costs: Sequence[Floats]) -> Floats:
    bounded = np.minimum(costs, 2 * _HOPELESS)
    best = bounded.min(axis=0)
    return np.asarray((best + np.minimum(bounded, best + 2).mean(axis=0)) / 2)


def _least_nearby(costs: Floats) -> Floats:
    return np.asarray(cv2.erode(np.minimum(costs, BARRIER)[None], np.ones((1, _SLACK), np.uint8))[0], float)


def _in_line(passage: int, costs: Floats, length: int) -> list[Match]:
    """The best ends that lie a query's length apart. Their starts are yet to be found."""
    found = []
    for _ in range(_MOST_A_LINE):
        stop = int(costs.argmin())
        if stop:
            found.append(Match(float(costs[stop]), passage, max(stop - round(_LONGEST * length), 0), stop))
        costs[max(stop - length + 1, 0) : stop + length] = np.inf
    return found


def _started(query: Query, passages: Sequence[Passage], matches: Sequence[Match]) -> list[Match]:
    """The matches in lines, each with its true start, found by matching backwards from its end."""
    matches = [match for match in matches if not passages[match.passage].is_word]
    if not matches:
        return []
    frames, starts, stops = _end_to_end([passages[at].frames[start:stop][::-1] for _, at, start, stop in matches])
    entering = np.full(len(frames) + 1, BARRIER)
    entering[starts] = 0
    costs = query.costs(frames, stops, entering, backwards=True)
    lengths = [1 + int(costs[start + 1 : stop + 1].argmin()) for start, stop in zip(starts, stops, strict=True)]
    return [match._replace(start=match.stop - length) for match, length in zip(matches, lengths, strict=True)]
