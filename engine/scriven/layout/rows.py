"""The rows of writing in a region that no line holds yet."""

import math
from collections.abc import Sequence

import cv2
import numpy as np
import shapely

from scriven.geometry.polygons import as_area, rounded
from scriven.geometry.values import Box, Point, Shape
from scriven.imaging.arrays import Floats, Grey, Mask
from scriven.imaging.slope import sharpest_angle
from scriven.layout.bodies import Body

_WORKING_SIDE = 1000  # pixels of the page's longer side: a body is then still several rows high
_GRAIN = 4  # times the median gradient: anything weaker is paper
_LEAST_EDGE = 24  # Sobel's answer to a step of six grey levels
_WRITTEN = 0.15  # of the region's densest row: a row this dense holds at least a word or two
_ANGLES = np.linspace(-0.15, 0.15, 61)  # radians
_SAMPLE = 20_000  # pixels of strokes, which are enough to tell the slope
_SMOOTHING = np.array([1, 4, 6, 4, 1]) / 16
_VALLEY = 0.7  # of a row's peak: the writing thins out so far between it and any denser row


def free_rows(grey: Grey, area: Shape, taken: Sequence[Shape]) -> list[Body]:
    """The rows of writing in the area that `taken` does not cover, from the top down, each straight across it.

    They are the peaks of the projection profile of upright strokes, at the slope that makes it sharpest.
    """
    box, step = Box.around(area), max(1, round(max(grey.shape) / _WORKING_SIDE))
    left, top = max(box.left, 0), max(box.top, 0)
    crop = grey[top : max(box.bottom, 0), left : max(box.right, 0)]
    if min(crop.shape) < 3 * step:
        return []
    strokes = np.abs(cv2.Sobel(cv2.blur(crop, (step, step))[::step, ::step].copy(), cv2.CV_32F, 1, 0))

    def mask(shapes: Sequence[Shape]) -> Mask:
        filled = np.zeros(strokes.shape, np.uint8)
        for shape in (shape for shape in shapes if len(shape) >= 3):
            cv2.fillPoly(filled, [((np.array(shape) - (left, top)) // step).astype(np.int32)], 1)
        return filled > 0

    rows, columns = np.nonzero(mask([area]) & (strokes > max(_GRAIN * float(np.median(strokes)), _LEAST_EDGE)))
    if not len(rows):
        return []
    weights, some = strokes[rows, columns], slice(None, None, 1 + len(rows) // _SAMPLE)
    slope = math.tan(sharpest_angle(columns[some], rows[some] + 0.5, _ANGLES, weights=weights[some]))
    margin = math.ceil(abs(slope) * strokes.shape[1]) + len(_SMOOTHING)
    levels = np.rint(rows - slope * columns).astype(int) + margin
    whole, free = (
        np.convolve(np.bincount(levels, counted), _SMOOTHING, "same").astype(float)
        for counted in (weights, weights * ~mask(taken)[rows, columns])
    )
    written = np.flatnonzero((free > _WRITTEN * whole.max()) & (free > whole / 2)).tolist()
    return [
        Body(baseline, float((body.stop - body.start) * step))
        for row in written
        if free[row] >= free[body := _body(free, row)].max()
        and (baseline := chord(area, slope, (body.stop - margin) * step + top - slope * left))
    ]


def chord(area: Shape, slope: float, row: float) -> Shape:
    """The longest stretch of a row inside the area, left to right. Empty if the row misses the area."""
    box = Box.around(area)
    across = shapely.LineString([(x, row + slope * x) for x in (box.left - 1, box.right + 1)])
    pieces = shapely.get_parts(as_area(area).intersection(across))
    longest = max(pieces, key=lambda piece: piece.length, default=None)
    return rounded(sorted(shapely.get_coordinates(longest).tolist())) if longest and longest.length > 1 else ()


def row_of(point: Point, slope: float) -> float:
    """The y at x = 0 of the row through a point."""
    return point[1] - slope * point[0]


def _body(profile: Floats, row: int) -> slice:
    """The rows round this one that are nearly as dense."""
    lower = np.r_[-1, np.flatnonzero(profile < _VALLEY * profile[row]), len(profile)]
    return slice(lower[lower < row].max() + 1, lower[lower > row].min())
