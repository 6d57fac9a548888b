"""The places where a word might end, and how much each looks like it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import cv2
import numpy as np

from scriven.alignment.ordered_ink import CORE, OrderedInk
from scriven.imaging.arrays import Floats, Ints
from scriven.imaging.components import extremes
from scriven.imaging.strip import BODY

_BAND = 4  # rows that are taken together in measuring distances
_SPACING = BODY // 3  # columns: of two thin places this close only the thinner is a candidate
_SPECK = 0.02  # square body heights: a smaller component does not narrow a gap
# A sharp blur finds thin strokes, and a little of a wide one finds the middle of a blank.
_SMOOTHING = np.dot((1, 0.1), [cv2.getGaussianKernel(2 * BODY + 1, BODY / part)[:, 0] for part in (12, 3)])[None]
_FAR = 1 << 20
_HAIR = 0.15  # body heights: gaps narrower than this are all alike
_WIDEST = 4.0  # body heights: and so are gaps wider than this
_CORE_GAP_WEIGHT = 1.0
_DISTANCE_WEIGHT = 1.9
_SEVERING_COST = 2.0
_THICKNESS_COST = 6.0  # for each body height of ink cut through


@dataclass(frozen=True)
class Candidates:
    """Cuts in reading order. The first lies before all the ink, and the last after it."""

    columns: Ints
    """Pixels whose anchor is less than this come before the cut."""
    ends: Floats
    """The column at which the ink before the cut ends."""
    starts: Floats
    """The column at which the ink after the cut starts."""
    ink_before: Floats
    """In square body heights."""
    tall_before: Floats
    """The part of that ink which is above the body zone."""
    low_before: Floats
    """The part which is below the ridge."""
    gaps: Floats
    """The blank in the body zone, in body heights; negative where the two sides overlap."""
    severed: Floats
    """The thickness of the strokes that the cut goes through, in body heights."""
    rewards: Floats
    """Log odds, up to a constant, that a word ends here."""


def natural_cuts(ordered: OrderedInk) -> Ints:
    """One column in each space between components, and one at each thin place within them."""
    width = ordered.ink.width
    if not ordered.kept.any():
        return np.empty(0, np.intp)
    first, last = ordered.extents
    first, last = first[first <= last], last[first <= last]
    spanned = np.cumsum(np.bincount(first + 1, minlength=width + 1) - np.bincount(last + 1, minlength=width + 1))
    density = np.bincount(ordered.roots[ordered.kept], minlength=width + 1).astype(np.float32)[None]
    smooth = np.asarray(cv2.filter2D(density, -1, _SMOOTHING, borderType=cv2.BORDER_CONSTANT), np.float32)
    lowest = cv2.erode(smooth, np.ones((1, 2 * _SPACING + 1), np.uint8))
    thin = np.flatnonzero((smooth == lowest)[0] & (spanned > 0))
    thin = thin[np.diff(thin, prepend=-width) > _SPACING]

    anchors = sorted({*first.tolist(), *last.tolist()})
    spaces = [(start + 1, stop + 1) for start, stop in pairwise(anchors) if not spanned[stop]]
    middles = [start + _middle_of_least(smooth[0, start:stop]) for start, stop in spaces]
    return np.array(sorted({*thin.tolist(), *middles}), np.intp)


def measure_cuts(ordered: OrderedInk, inner: Sequence[int] | Ints) -> Candidates:
    """The candidates at these ascending columns, with the line's two ends added."""
    ink, kept = ordered.ink, ordered.kept
    columns = np.concatenate([[0], np.asarray(inner, np.intp), [ink.width]])
    count = len(columns) - 1
    piece_at = np.repeat(np.arange(count), np.diff(columns))
    pieces, places, rows = piece_at.take(ordered.anchors[kept]), ordered.columns[kept], ink.own.rows[kept]

    solid = (ink.own.areas >= _SPECK * BODY**2).take(ink.own.labels[kept])
    bands = ink.darkness.shape[0] // _BAND + 1
    least, most = extremes((rows // _BAND * np.intp(count) + pieces)[solid], places[solid], bands * count)
    ends, starts = _either_side(least.reshape(bands, count), most.reshape(bands, count))
    core = np.abs((np.arange(bands) + 0.5) * _BAND - ink.map.middle) <= CORE
    gaps = np.minimum((starts[core].min(axis=0) - ends[core].max(axis=0) - 1) / BODY, _WIDEST)
    distances = np.minimum(_distances(ends, starts) / BODY, _WIDEST)
    severed = _severed(ordered)[columns] / BODY
    rewards = (
        _CORE_GAP_WEIGHT * np.log1p(np.maximum(gaps, 0) / _HAIR)
        + _DISTANCE_WEIGHT * np.log1p(distances / _HAIR)
        - _SEVERING_COST * (severed > 0)
        - _THICKNESS_COST * severed
    )
    last, first = _either_side(*extremes(pieces, ordered.roots[kept], count))
    zones = np.split(pieces, rows.searchsorted(np.array([ink.map.middle - int(CORE), ink.map.middle], rows.dtype)))
    zoned = np.zeros((len(zones), count + 1))
    zoned[:, 1:] = np.cumsum([np.bincount(zone, minlength=count) for zone in zones], axis=1) / BODY**2
    (tall, _, low), before = zoned, zoned.sum(axis=0)
    return Candidates(
        columns, np.maximum(last + 1, 0), np.minimum(first, ink.width), before, tall, low, gaps, severed, rewards
    )


def _middle_of_least(values: Floats) -> int:
    (least,) = (values <= values[values.argmin()] + 1e-3).nonzero()
    return int(least[len(least) // 2])


def _either_side(least: Ints, most: Ints) -> tuple[Floats, Floats]:
    """Given each piece's extent along the last axis, the last column before each cut and the first after it."""
    edge = np.full((*least.shape[:-1], 1), _FAR)
    before = np.maximum.accumulate(np.concatenate([-edge, most], axis=-1), axis=-1)
    after = np.minimum.accumulate(np.concatenate([least, edge], axis=-1)[..., ::-1], axis=-1)[..., ::-1]
    return before.astype(np.float32), after.astype(np.float32)


def _distances(ends: Floats, starts: Floats) -> Floats:
    """The least distance across each cut, from the two sides' edges as bands × cuts."""
    bands = np.arange(len(ends), dtype=np.float32) * _BAND
    squares = np.maximum(starts[:, None] - (ends + 1), 0)
    squares *= squares
    squares += ((bands[:, None] - bands) ** 2)[..., None]
    return np.asarray(np.sqrt(squares.reshape(-1, ends.shape[1]).min(axis=0)))


def _severed(ordered: OrderedInk) -> Floats:
    """For each column, the ink there of the components that a cut would part."""
    first = ordered.extents[0].take(ordered.ink.own.labels)
    divisible = ordered.kept & (ordered.roots == ordered.anchors) & (ordered.anchors > first)
    return np.bincount(ordered.roots[divisible], minlength=ordered.ink.width + 1).astype(float)
