"""Cuts and strokes as page points, for corrections and for lines without text."""

from collections.abc import Sequence

import numpy as np

from scriven.alignment.candidates import measure_cuts, natural_cuts
from scriven.alignment.ordered_ink import column_of, inside, order_ink, points_at
from scriven.alignment.outlines import outlines_of, sliver_at
from scriven.alignment.problem import with_cuts_at
from scriven.alignment.values import Cut, Stroke
from scriven.geometry.polygons import rounded
from scriven.geometry.values import Point, Shape
from scriven.imaging.strip import LineInk

_GRAZED = 0.05  # a word with less than this share of a component only grazes it
_NARROWEST_SPACE = 0.3  # body heights
_WIDEST_JOIN = 1.5  # body heights: a wider blank always parts two words
_SMALLEST_WORD = 0.25  # square body heights of ink


def candidate_cuts(ink: LineInk, *, right_to_left: bool = False) -> list[Cut]:
    """Every place inside the line where a word might end, in reading order."""
    if not ink.has_ink:
        return []
    ordered = order_ink(ink, right_to_left)
    columns = natural_cuts(ordered)
    rewards = measure_cuts(ordered, columns).rewards[1:-1].tolist()
    named = dict(zip(points_at(ink, columns, right_to_left), rewards, strict=True))
    return [Cut(point, reward) for point, reward in named.items()]


def position(ink: LineInk, point: Point, *, right_to_left: bool = False) -> float:
    """A page point's place along the reading direction, once the slant is removed, in page pixels."""
    return column_of(ink, point, right_to_left) * ink.map.step


def point_at(ink: LineInk, position: float, *, right_to_left: bool = False) -> Point:
    """The page point in the middle of the body zone at this position."""
    return points_at(ink, np.array([position / ink.map.step]), right_to_left)[0]


def outlines_between(ink: LineInk, cuts: Sequence[Point], *, right_to_left: bool = False) -> list[Shape]:
    """The len(cuts) + 1 words that these cuts make, in reading order. One without ink is a sliver."""
    ordered = order_ink(ink, right_to_left)
    ordered, columns = with_cuts_at(ordered, natural_cuts(ordered), cuts)
    columns.sort()
    outlines = outlines_of(ink, np.searchsorted(columns, ordered.anchors, side="right"), len(cuts) + 1)
    middles = (np.r_[0, columns] + np.r_[columns, ink.width - 1]) / 2
    return [
        outline or sliver_at(ink, ink.width - 1 - middle if right_to_left else middle)
        for outline, middle in zip(outlines, middles, strict=True)
    ]


def strokes_of(ink: LineInk, outline: Shape) -> list[Stroke]:
    """The separate pieces of ink in a word, from left to right."""
    own, within = ink.own, inside(ink, [outline])
    held = np.flatnonzero(np.bincount(own.labels[within], minlength=own.count) > _GRAZED * own.areas)
    members = [np.flatnonzero(within & (own.labels == label)) for label in held]
    members.sort(key=lambda pixels: own.columns[pixels].mean())
    labels = np.full(len(within), -1)
    points: list[Point] = []
    for number, pixels in enumerate(members):
        labels[pixels] = number
        columns, rows = own.columns[pixels], own.rows[pixels]
        central = np.hypot(columns - columns.mean(), rows - rows.mean()).argmin()
        points += rounded([map(float, ink.map.to_page(columns[central], rows[central]))])
    return [Stroke(*stroke) for stroke in zip(points, outlines_of(ink, labels, len(members)), strict=True)]


def find_words(ink: LineInk, *, right_to_left: bool = False) -> list[Point]:
    """The cuts of a line with no transcript: the wider of the two classes into which its gaps fall (Otsu, 1979)."""
    if not ink.has_ink:
        return []
    ordered = order_ink(ink, right_to_left)
    cuts = measure_cuts(ordered, natural_cuts(ordered))
    gaps = np.sort(np.clip(cuts.gaps[1:-1][cuts.severed[1:-1] == 0], 0, _WIDEST_JOIN))
    least = _NARROWEST_SPACE
    if len(gaps) > 1:
        narrow = np.arange(1, len(gaps))
        sums = np.cumsum(gaps)[:-1]
        contrast = (gaps.sum() - sums) / narrow[::-1] - sums / narrow
        least = max(least, float(gaps[1 + (narrow * narrow[::-1] * contrast**2).argmax()]))
    chosen = [0, len(cuts.columns) - 1]
    for cut in np.argsort(-cuts.rewards, kind="stable"):
        if cuts.gaps[cut] >= least and np.abs(cuts.ink_before[chosen] - cuts.ink_before[cut]).min() >= _SMALLEST_WORD:
            chosen.append(int(cut))
    return points_at(ink, cuts.columns[sorted(chosen[2:])], right_to_left)
