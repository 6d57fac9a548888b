"""A line's ink in reading order, with each pixel tied to the column that decides its word.

A cut is a column, and it splits the pixels by their anchors rather than by where they lie. An ascender is anchored
where it leaves the body zone, and the thin ends of a component are anchored to its bulk, so a cut bends round
overhanging capitals, tails and dots.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import cv2
import numpy as np

from scriven.geometry.values import Point, Shape
from scriven.imaging.arrays import Floats, Ints, Mask
from scriven.imaging.components import components_of, extremes, labels_at
from scriven.imaging.strip import BODY, LineInk

CORE = 0.6 * BODY
"""Rows either side of the ridge in which words are split."""
_UPRIGHT_MARKS = 0.25  # of the slant is put back for dots, accents and commas, which writers place more upright
_HALO = np.ones((7, 7), np.uint8)  # the grey rim of a stroke
_SMALLEST_LETTER = 0.15  # square body heights of ink: a smaller component has no tail, and covers none
_SMALLEST_TAIL, _SMALLEST_HEAD = 0.05, 0.1  # likewise, of the ink under other writing and of that before it
_UNCOVERED = 0.5  # what a pixel with nothing above it counts against being part of a tail
_LOOSE_END = 0.35  # square body heights of ink: less than a letter, so it is not cut off its component


@dataclass(frozen=True, eq=False)
class OrderedInk:
    """Columns count in the reading direction. The arrays have one entry for each pixel of `ink.own`."""

    ink: LineInk
    right_to_left: bool
    columns: Ints
    roots: Ints
    """The pixel's column, or for a pixel outside the body zone the nearest at which its limb enters the zone."""
    anchors: Ints
    in_core: Mask
    afloat: Mask
    """True in components that do not reach the body zone."""
    kept: Mask
    """False for ink that the reviewer has said is no word."""

    @cached_property
    def extents(self) -> tuple[Ints, Ints]:
        """The first and last anchor of each component's kept pixels."""
        return extremes(self.ink.own.labels[self.kept], self.anchors[self.kept], self.ink.own.count)


def order_ink(ink: LineInk, right_to_left: bool, not_words: Sequence[Shape] = ()) -> OrderedInk:
    columns = ink.own.columns.astype(np.int32)
    if right_to_left:
        columns = ink.width - 1 - columns
    in_core = np.abs(ink.own.rows - ink.map.middle) <= CORE
    afloat = np.bincount(ink.own.labels[in_core], minlength=ink.own.count) == 0
    loose = afloat.take(ink.own.labels)
    lean = _UPRIGHT_MARKS * ink.map.slant * (-1 if right_to_left else 1)
    roots = _roots(ink, columns, in_core)
    roots[loose] = np.rint(roots[loose] + lean * (ink.map.middle - ink.own.rows[loose])).clip(0, ink.width - 1)
    roots = _tails_drawn_in(ink, columns, roots, afloat)
    kept = ~inside(ink, not_words) if not_words else np.ones(len(roots), bool)
    return OrderedInk(ink, right_to_left, columns, roots, _anchors(ink, roots, afloat), in_core, loose, kept)


def column_of(ink: LineInk, point: Point, right_to_left: bool) -> float:
    column = float(ink.map.to_strip(*point)[0])
    return ink.width - 1 - column if right_to_left else column


def points_at(ink: LineInk, columns: Floats | Ints, right_to_left: bool) -> list[Point]:
    """Where the columns cross the ridge, on the page."""
    x, y = ink.map.to_page(ink.width - 1 - columns if right_to_left else columns, ink.map.middle)
    return list(zip(np.rint(x).astype(int).tolist(), np.rint(y).astype(int).tolist(), strict=True))


def inside(ink: LineInk, polygons: Sequence[Shape]) -> Mask:
    """For each pixel of the line's ink, whether it lies in one of these page polygons."""
    covered = np.zeros(ink.darkness.shape, np.uint8)
    for polygon in filter(None, polygons):
        ring = np.array([*polygon, polygon[0]], float)
        steps = np.arange(0, len(polygon), 0.25)  # straight edges bend with the ridge
        x, y = (np.interp(steps, np.arange(len(ring)), values) for values in ring.T)
        cv2.fillPoly(covered, [np.rint(np.column_stack(ink.map.to_strip(x, y))).astype(np.int32)], (1,))
    return covered.view(bool)[ink.own.rows, ink.own.columns]


def without_ink(ink: LineInk, unwanted: Mask) -> LineInk:
    """The strip with these pixels of its own ink wiped out, and the grey round them."""
    if not unwanted.any():
        return ink
    wiped, kept = np.zeros(ink.darkness.shape, np.uint8), ink.mask
    wiped[ink.own.rows[unwanted], ink.own.columns[unwanted]] = 1
    kept &= wiped == 0
    darkness = ink.darkness * ((cv2.dilate(wiped, _HALO) == 0) | kept)
    return replace(ink, darkness=darkness, own=components_of(kept))


def _roots(ink: LineInk, columns: Ints, in_core: Mask) -> Ints:
    outer = ~in_core
    rows, places = ink.own.rows[outer], columns[outer]
    # The body zone is folded to one blank row, which leaves less to label.
    folded = rows - (rows > ink.map.middle) * np.int16(2 * int(CORE))
    spots = folded.astype(np.intp) * ink.width + places
    mask = np.zeros((int(folded.max(initial=0)) + 1, ink.width), bool)
    mask.ravel()[spots] = True
    limbs, count = labels_at(mask, spots)
    entering = np.abs(rows - ink.map.middle) <= CORE + 1
    first, last = extremes(limbs[entering], places[entering], count)
    first, last = np.minimum(first, last), np.maximum(first, last)  # no bounds for a limb that never enters
    roots = columns.copy()
    roots[outer] = np.minimum(np.maximum(places, first.take(limbs)), last.take(limbs))
    return roots


def _tails_drawn_in(ink: LineInk, columns: Ints, roots: Ints, afloat: Mask) -> Ints:
    """The roots, with those of a tail or a bowl that runs on under other writing moved back to where that starts."""
    labels, areas = ink.own.labels.astype(np.intp), ink.own.areas
    is_letter = ~afloat & (areas >= _SMALLEST_LETTER * BODY**2)
    solid = np.flatnonzero(is_letter.take(labels))[::-1]
    places, owners = columns.take(solid).astype(np.intp), labels.take(solid)
    topmost = np.full(ink.width, -1)
    topmost[places] = owners  # pixels come in raster order, so the highest is written last
    is_under = topmost.take(places) != owners
    if not is_under.any():
        return roots
    spots = (np.cumsum(is_letter) - 1).take(owners) * ink.width + places
    votes = np.bincount(spots, np.where(is_under, 1, -_UNCOVERED), np.count_nonzero(is_letter) * ink.width)
    onwards = np.cumsum(votes.reshape(-1, ink.width)[:, ::-1], axis=1)[:, ::-1]
    starts = np.full(ink.own.count, ink.width)
    starts[is_letter] = np.where(
        onwards.max(axis=1) >= _SMALLEST_TAIL * BODY**2, ink.width - 1 - onwards[:, ::-1].argmax(axis=1), ink.width
    )
    before = np.bincount(labels, columns < starts.take(labels), ink.own.count)
    starts[before < _SMALLEST_HEAD * BODY**2] = ink.width
    return np.asarray(np.minimum(roots, (starts - 1).take(labels)), np.int32)


def _anchors(ink: LineInk, roots: Ints, afloat: Mask) -> Ints:
    labels, areas = ink.own.labels.astype(np.intp), ink.own.areas
    keys = labels * ink.width + roots
    ordered = np.sort(keys.astype(np.int32) if keys.max(initial=0) < 1 << 31 else keys)  # which is twice as quick
    ends = np.cumsum(areas)
    loose = np.where(afloat, areas // 2, np.minimum(areas // 2, round(_LOOSE_END * BODY**2)))
    first = ordered[ends - areas + loose] % ink.width
    last = np.maximum(first, ordered[ends - 1 - loose] % ink.width)
    return np.asarray(np.minimum(np.maximum(roots, first.take(labels)), last.take(labels)), np.int32)
