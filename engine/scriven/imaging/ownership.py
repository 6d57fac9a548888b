"""Which line each ink pixel belongs to, where outlines overlap or take in a neighbour's strokes."""

from collections.abc import Sequence

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Ints, Mask
from scriven.imaging.centre_lines import CentreLine
from scriven.imaging.components import Components, extremes

NOBODY = -1
_CORE = 0.4  # body heights from the ridge: ink this near is surely the line's
_ROOTED = 0.03  # square body heights of core ink tie a component to a line
_CELL = 0.2  # body heights: the precision of distances between strokes
_HEIGHT_COST = 0.5  # for a loose mark's height above the ridge, where its distance from the line's ink costs 1
_DEPTH_COST = 0.9  # and for its depth below: dots, accents and superscripts stand above their line
_OUTSIDE_COST = 3.0  # for lying wholly outside the line's outline
_RULE = 12.0  # body heights: a loose stroke this long is a rule or an underline


def owners_of(
    ink: Components, centres: Sequence[CentreLine | None], reach: float = np.inf, rule: float = _RULE
) -> Ints:
    """For each ink pixel, the index of its line, or NOBODY.

    A component that reaches into one line's body zone is wholly that line's. One that joins several lines is parted
    between their ridges. One that reaches none, such as a dot, goes whole to the line whose ink is nearest,
    if that is within `reach` body heights and it is shorter than `rule`.
    """
    lines = {number: centre for number, centre in enumerate(centres) if centre}
    owners = np.full(len(ink.rows), NOBODY, np.int32)
    least = np.full(len(ink.rows), np.inf)
    loose = np.ones(ink.count, bool)
    areas = ink.areas
    for number, centre in lines.items():
        labels = ink.labels.take(centre.pixels)
        distance = np.maximum(np.abs(centre.below), centre.beyond) / centre.body_height
        in_core = np.bincount(labels[distance < _CORE], minlength=ink.count)
        rooted = in_core >= np.minimum(_ROOTED * centre.body_height**2, areas / 2)
        loose &= ~rooted
        better = rooted.take(labels) & (distance < least.take(centre.pixels))
        taken = centre.pixels[better]
        least[taken], owners[taken] = distance[better], number
    adopters = _adopters(ink, lines, owners, loose, reach, rule)
    afloat = np.flatnonzero(loose.take(ink.labels))
    owners[afloat] = adopters[ink.labels[afloat]]
    return owners


def _adopters(
    ink: Components, lines: dict[int, CentreLine], owners: Ints, loose: Mask, reach: float, rule: float
) -> Ints:
    """For each loose component, the line that takes it."""
    adopters = np.full(ink.count, NOBODY, np.int32)
    least = np.full(ink.count, np.inf)
    areas = ink.areas
    is_loose = loose.take(ink.labels)
    first, last = extremes(ink.labels[is_loose], ink.columns[is_loose], ink.count)
    for number, centre in lines.items():
        afloat = is_loose.take(centre.pixels)
        if not afloat.any():
            continue
        labels, below = ink.labels[centre.pixels[afloat]], centre.below[afloat] / centre.body_height
        nearest = np.full(ink.count, np.inf)
        np.minimum.at(nearest, labels, _distances(centre, owners.take(centre.pixels) == number, afloat))
        inside = np.bincount(labels, minlength=ink.count)
        height = np.bincount(labels, np.maximum(_DEPTH_COST * below, -_HEIGHT_COST * below), ink.count)
        cost = nearest + height / np.maximum(inside, 1) + _OUTSIDE_COST * (1 - inside / areas)
        better = (cost < least) & (nearest < reach) & (last - first < rule * centre.body_height)
        least[better], adopters[better] = cost[better], number
    return adopters


def _distances(centre: CentreLine, sources: Mask, targets: Mask) -> Floats:
    """From each target pixel to the nearest source pixel, in body heights."""
    cell = max(_CELL * centre.body_height, 1)
    rows, columns = (((place - place.min()) / cell).astype(np.intp) for place in (centre.below, centre.along))
    paper = np.ones((rows.max() + 1, columns.max() + 1), np.uint8)
    spots = rows * paper.shape[1] + columns
    paper.ravel()[spots[sources]] = 0
    cells = cv2.distanceTransform(paper, cv2.DIST_L2, 3).take(spots[targets])
    return np.asarray(np.minimum(cells * (cell / centre.body_height), _RULE), float)
