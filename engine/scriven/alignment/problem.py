"""A line, its words and the reviewer's constraints, turned into the cuts that a search may use."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from scriven.alignment.candidates import Candidates, measure_cuts, natural_cuts
from scriven.alignment.ordered_ink import OrderedInk, column_of, inside, order_ink, points_at
from scriven.alignment.values import Constraints
from scriven.errors import Refused
from scriven.geometry.values import Point, Shape
from scriven.imaging.arrays import Ints, Mask
from scriven.imaging.strip import BODY, LineInk
from scriven.text import as_abbreviated, inked_words

_SAME_GAP = BODY // 4  # columns: a join also forbids the cuts this near
_MOST_CUTS = 1200  # twice what a line of sixty words has: the memory grows as the square
_OVERHANG = 0.01  # this share of an outlined word may lie over the next


@dataclass(frozen=True)
class Problem:
    ordered: OrderedInk
    cuts: Candidates
    words: tuple[str, ...]
    """Only those that are to have ink, less any remark within them."""
    places: tuple[int, ...]
    """Each of those words' place in the whole transcript."""
    pins: Mapping[int, int]
    """From an index into `words` to the index of the cut at which that word ends."""


def pose(ink: LineInk, words: Sequence[str], right_to_left: bool, constraints: Constraints) -> Problem:
    """Raises Refused if there is no way to place the words."""
    places = tuple(place for place in range(len(words)) if place not in constraints.inkless)
    for place in (*constraints.ends, *constraints.strokes.values()):
        if not 0 <= place < len(words):
            raise Refused(f"the line has no word {place + 1}")
    ordered = order_ink(ink, right_to_left, constraints.not_words)
    if places and not ordered.kept.any():
        raise Refused("all of the line's ink is marked as no word" if ink.has_ink else "the line has no ink")

    if np.count_nonzero(np.bincount(ordered.anchors[ordered.kept])) * min(ink.map.step, 1) < len(places):
        ordered = replace(ordered, anchors=ordered.columns)  # a few blots must be cut straight through
    natural = natural_cuts(ordered)
    if len(natural) > _MOST_CUTS:
        natural = np.sort(natural[np.argsort(-measure_cuts(ordered, natural).rewards[1:-1])[:_MOST_CUTS]])
    pinned = {index: constraints.ends[place] for index, place in enumerate(places) if place in constraints.ends}
    ordered, columns = with_cuts_at(ordered, natural, list(pinned.values()))
    pins = dict(zip(pinned, columns, strict=True))
    forbidden = _joined(ordered, constraints.joins)
    inner = _enough_cuts(ordered, natural[~forbidden[natural]], forbidden, pins, places)
    cuts = measure_cuts(ordered, inner)
    indices = {word: int(np.searchsorted(inner, column)) + 1 for word, column in pins.items()}
    inked = [constraints.written.get(place) or as_abbreviated(word) for place, word in enumerate(inked_words(words))]
    return Problem(ordered, cuts, tuple(inked[place] or words[place] for place in places), places, indices)


def pose_known(
    ink: LineInk, words: Sequence[str], right_to_left: bool, constraints: Constraints, outlines: Sequence[Shape]
) -> Problem:
    """The problem of a line whose words have these outlines: each is pinned, and other ink is no word."""
    if len(outlines) != len(words) or not ink.has_ink:
        raise Refused("the outlines do not fit the line")
    ordered = order_ink(ink, right_to_left)
    anchors, kept = ordered.anchors.copy(), np.zeros(len(ordered.kept), bool)
    places: list[int] = []
    columns = [0]
    for place, outline in enumerate(outlines):
        own = inside(ink, [outline]) & ~kept
        if place in constraints.inkless or not own.any() or anchors[own].max() < columns[-1]:
            continue
        last = max(int(np.quantile(anchors[own], 1 - _OVERHANG)), columns[-1])
        anchors[own] = anchors[own].clip(columns[-1], last)
        kept |= own
        places.append(place)
        columns.append(last + 1)
    if not places:
        raise Refused("the outlines hold no ink")
    ordered = replace(ordered, anchors=anchors, kept=kept)
    inner = [(last + int(anchors[kept & (anchors >= last)].min())) // 2 for last in columns[1:-1]]
    pins = {word: word + 1 for word in range(len(places))}
    return Problem(ordered, measure_cuts(ordered, inner), tuple(words[place] for place in places), tuple(places), pins)


def with_cuts_at(ordered: OrderedInk, natural: Ints, points: Sequence[Point]) -> tuple[OrderedInk, list[int]]:
    """The column of each cut, and the ordered ink in which those cuts hold.

    A natural cut bends round loose ends. Any other was put there on purpose, so it goes straight through the body zone.
    """
    if not points:
        return ordered, []
    ink, backwards = ordered.ink, ordered.right_to_left
    named = dict(zip(points_at(ink, natural, backwards), natural.tolist(), strict=True))
    anchors, columns = ordered.anchors, []
    for point in points:
        column = named.get(point)
        if column is None:
            column = int(np.clip(round(column_of(ink, point, backwards)), 1, ink.width - 1))
            anchors = np.where((anchors < column) == (ordered.roots < column), anchors, ordered.roots)
        columns.append(column)
    return replace(ordered, anchors=anchors), columns


def _joined(ordered: OrderedInk, joins: Sequence[Point]) -> Mask:
    """For each column, whether it lies in a gap in which no word may end."""
    forbidden = np.zeros(ordered.ink.width + 1, bool)
    for point in joins:
        column = round(column_of(ordered.ink, point, ordered.right_to_left))
        anchors = ordered.anchors[ordered.in_core & ordered.kept]
        before, after = anchors[anchors < column], anchors[anchors >= column]
        first, last = (int(before.max()) + 1, int(after.min())) if len(before) and len(after) else (column, column)
        forbidden[max(min(first, column - _SAME_GAP), 0) : max(last + 1, column + _SAME_GAP + 1, 0)] = True
    return forbidden


def _enough_cuts(
    ordered: OrderedInk, cuts: Ints, forbidden: Mask, pins: Mapping[int, int], places: Sequence[int]
) -> Ints:
    """The cuts and the pins, with evenly spaced cuts added wherever the words outnumber the pieces of ink."""
    inked = np.flatnonzero(np.bincount(ordered.anchors[ordered.kept]))
    fixed = [(-1, 0), *sorted(pins.items()), (len(places) - 1, ordered.ink.width)]
    added = [np.array(list(pins.values()), np.intp)]
    for (done, start), (word, stop) in pairwise(fixed):
        wanted = word - done
        if not wanted:
            continue
        columns = inked[(inked >= start) & (inked < stop)]
        spare = columns[1:][~forbidden[columns[1:]]]
        if not len(columns) or len(spare) * min(ordered.ink.map.step, 1) < wanted - 1:
            if not pins and not forbidden.any():
                raise Refused(f"the line has more words ({wanted}) than its ink has room for")
            first, last = places[done + 1] + 1, places[word] + 1
            raise Refused(f"that leaves no ink for word{f' {last}' if wanted == 1 else f's {first} to {last}'}")
        pieces = 1 + np.count_nonzero(np.diff(np.searchsorted(cuts, columns, side="right")))
        if pieces < wanted:
            added.append(spare[np.linspace(0, len(spare) - 1, 2 * wanted + 1).astype(int)])
    return np.union1d(cuts, np.concatenate(added))
