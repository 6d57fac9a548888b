"""Polygons round chosen pixels of a line's ink.

An outline has one top and one bottom in each column of the strip, which keeps it simple. The columns of all the
outlines are laid end to end, so that one pass serves the whole line.
"""

from itertools import islice

import cv2
import numpy as np
import shapely

from scriven.geometry.polygons import as_area, from_area, is_simple, repaired, rounded
from scriven.geometry.values import Box, Shape
from scriven.imaging.arrays import Floats, Ints
from scriven.imaging.components import extremes, pixels_of
from scriven.imaging.strip import BODY, LineInk

_MARGIN = BODY // 4  # paper left round the ink, where no other ink is in the way
_BRIDGED = 3 * BODY // 4  # columns either side over which the outline passes from one stroke's top to the next's
_CLEARANCE = 2  # rows kept between an outline and other ink
_TOLERANCE = 1.2  # strip pixels by which simplifying may move the outline
_HALF_COLUMN = np.array([0.5, 0], np.float32)
_PAPER, _OTHER = -2, -1
_ANYWHERE = Box(0, 0, 1 << 30, 1 << 30)


def outlines_of(ink: LineInk, labels: Ints, count: int) -> list[Shape]:
    """A simple polygon for each label from 0 to count − 1; empty where no pixel has it. Label −1 is nobody's.

    Each polygon follows the top and the bottom of its own ink, keeps clear of other ink, and stays in the line's.
    """
    present = np.flatnonzero(np.bincount(labels + 1, minlength=count + 1)[1:])
    if not len(present):
        return [()] * count
    numbers = np.full(count + 1, _OTHER, np.int16)
    numbers[present] = np.arange(len(present))
    found = dict(zip(present.tolist(), _on_page(ink, _rings(ink, numbers.take(labels), len(present))), strict=True))
    return [found.get(label, ()) for label in range(count)]


def sliver_at(ink: LineInk, column: float) -> Shape:
    """The outline of a word without ink: a narrow upright across the body zone."""
    half = max(1.0, 1 / ink.map.step)
    ring = np.array([(-half, -BODY / 2), (half, -BODY / 2), (half, BODY / 2), (-half, BODY / 2)])
    return _on_page(ink, [np.add(ring, (column, ink.map.middle))])[0]


def _rings(ink: LineInk, labels: Ints, count: int) -> list[Floats]:
    """Each label's envelope, as columns and rows."""
    chosen = labels >= 0
    owners, rows, columns = labels[chosen].astype(np.intp), ink.own.rows[chosen], ink.own.columns[chosen]
    first, last = (ends.astype(np.intp) for ends in extremes(owners, columns, count))
    lengths = last - first + 1 + 2 * _BRIDGED
    shifts = np.cumsum(lengths) - lengths + _BRIDGED - first
    places = np.arange(lengths.sum())
    strip_columns = places - np.repeat(shifts, lengths)

    top, bottom = extremes(columns + shifts.take(owners), rows, len(places))
    inked = np.flatnonzero(top <= bottom)
    nearest = places.clip(np.repeat(first + shifts, lengths), np.repeat(last + shifts, lengths))
    upper, lower = np.interp(nearest, inked, top[inked]), np.interp(nearest, inked, bottom[inked])
    middle = (upper + lower) / 2
    reach = np.ones((1, 2 * _BRIDGED + 1), np.uint8)
    high = np.asarray(cv2.erode(upper[None], reach), float)[0] - _MARGIN
    low = np.asarray(cv2.dilate(lower[None], reach), float)[0] + _MARGIN

    picture = np.asarray(cv2.transpose(ink.foreign.view(np.uint8)), np.int16) + np.int16(_PAPER)  # 1 becomes _OTHER
    picture.ravel()[ink.own.columns.astype(np.intp) * picture.shape[1] + ink.own.rows] = labels
    seen = picture.take(strip_columns, axis=0, mode="clip")
    others = seen != _PAPER
    for label, stop in enumerate(np.cumsum(lengths).tolist()):
        others[stop - lengths[label] : stop] &= seen[stop - lengths[label] : stop] != label
    their_places, their_rows = pixels_of(others)
    offsets = their_rows - middle[their_places]
    np.maximum.at(high, their_places[offsets < 0], their_rows[offsets < 0] + float(_CLEARANCE))
    np.minimum.at(low, their_places[offsets >= 0], their_rows[offsets >= 0] - float(_CLEARANCE))
    # Where a word has no ink of its own, its outline may shrink to a neck to pass other ink.
    high = np.minimum(high, np.where(top <= bottom, upper, middle) - 1)
    low = np.maximum(low, np.where(top <= bottom, lower, middle) + 1)

    # The side margins stop halfway to any ink that they would run into.
    blocked = np.r_[-len(places), their_places[np.abs(offsets) <= _MARGIN], 2 * len(places)]
    first, last = first + shifts, last + shifts
    starts = np.maximum(first - _MARGIN, (blocked[np.searchsorted(blocked, first) - 1] + first + 1) // 2)
    ends = np.minimum(last + _MARGIN, (blocked[np.searchsorted(blocked, last, side="right")] + last) // 2)
    edges = np.empty((2, len(places), 2), np.float32)
    edges[:, :, 0], edges[0, :, 1], edges[1, :, 1] = strip_columns, high, low
    return [_simplified(edges[:, start : end + 1]) for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]


def _simplified(edges: Floats) -> Floats:
    """One ring from an envelope's two edges, stretched to the outer sides of their first and last pixel."""
    edges = np.concatenate([edges[:, :1] - _HALF_COLUMN, edges, edges[:, -1:] + _HALF_COLUMN], axis=1)
    upper, lower = (cv2.approxPolyDP(edge, _TOLERANCE, closed=False)[:, 0] for edge in edges)
    return np.concatenate([upper, lower[::-1]], dtype=float)


def _on_page(ink: LineInk, rings: list[Floats]) -> list[Shape]:
    points = np.rint(np.column_stack(ink.map.to_page(*np.concatenate(rings).T))).clip(0)
    indices = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])
    areas = shapely.polygons(shapely.linearrings(points, indices=indices))
    line = as_area(ink.outline)
    shapely.prepare(line)
    sound = shapely.covers(line, np.where(shapely.is_valid(areas), areas, None))
    corners = zip(*points.astype(int).T.tolist(), strict=True)
    shapes: list[Shape] = []
    for number, area in enumerate(np.atleast_1d(areas)):
        drawn = tuple(dict.fromkeys(islice(corners, len(rings[number]))))
        if sound[number]:
            shapes.append(drawn)
            continue
        within = area if area.is_valid else shapely.make_valid(area, method="structure", keep_collapsed=False)
        if not line.covers(within):
            within = shapely.intersection(within, line, grid_size=1)
        elif within is not area:
            within = shapely.set_precision(within, 1)
        if isinstance(within, shapely.Polygon) and not within.is_empty:
            ring = shapely.get_coordinates(within.exterior).astype(int).tolist()
            shapes.append(tuple(dict.fromkeys(map(tuple, ring))))
        else:
            shape = from_area(within)
            shapes.append(shape if is_simple(shape) else repaired(rounded(points[indices == number]), _ANYWHERE))
    return shapes
