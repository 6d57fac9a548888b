"""Each line's centre line: the ridge of its ink, in the middle of its body zone."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Ints
from scriven.imaging.components import Components
from scriven.imaging.strip import turned

_SHARED_WEIGHT = 0.3  # ink that also lies in another line's outline may well be that line's
_LEAST_FILL = 0.25  # of its hull: the area of an outline that crosses itself cancels out
_SMALLEST_BODY = 3.0  # pixels
_OWN_SIZE = 1.6  # a line whose body differs from the page's by more than this factor is written in another size
_TELLING_LENGTH = 12  # body heights: a shorter line's own body height is mostly chance
_ROWS = 32  # cells across the line's thickness
_MOST_ROWS = 256  # bounds the search in an outline that is a thin sliver across much of the page
_CELL_LENGTH = 0.5  # of the thickness
_BLUR = 1.5, 2.2  # cells along and across: about two words by half a body height
_STIFFNESS = 0.06  # the cost of a step of one cell across, where a typical cell on the ridge gains 1
_DENSEST_SHARE = 0.6  # the narrowest band with this share of the ink is centred on the body zone
_BULK_SHARE = 0.75  # the band with this share varies less with the pen and the script, so it gives the size
_BODY_OF_BULK = 0.68  # the body zone's height over that band's, in Latin cursive


@dataclass(frozen=True)
class CentreLine:
    angle: float
    ridge: tuple[Floats, Floats]
    body_height: float
    pixels: Ints
    """The page's ink pixels inside the outline, as indices into its components' arrays."""
    along: Floats
    below: Floats
    """Each of those pixels' distance under the ridge."""
    beyond: Floats | float = 0.0
    """And past the line's ends, where those are known."""


def thickness_of(outline: Floats, angle: float) -> float:
    """A polygon's mean extent across the given direction."""
    along, _ = turned(outline[:, 0], outline[:, 1], angle)
    points = outline.astype(np.float32)
    area = max(cv2.contourArea(points), _LEAST_FILL * cv2.contourArea(cv2.convexHull(points)))
    return max(area / max(float(np.ptp(along)), 1), _SMALLEST_BODY)


def trace_centre_lines(ink: Components, outlines: Sequence[Floats], angles: Sequence[float]) -> list[CentreLine | None]:
    """A centre line for each outline (points × 2) that has ink inside it."""
    inside = [pixels_inside(ink, outline) for outline in outlines]
    claims = np.bincount(np.concatenate(inside), minlength=len(ink.rows))
    centres = [
        _trace(ink, pixels, np.where(claims.take(pixels) > 1, _SHARED_WEIGHT, 1), thickness_of(outline, angle), angle)
        if len(pixels)
        else None
        for pixels, outline, angle in zip(inside, outlines, angles, strict=True)
    ]
    traced = sorted((centre for centre in centres if centre), key=lambda centre: centre.body_height)
    if not traced:
        return centres
    lengths = np.cumsum([np.ptp(centre.along) for centre in traced])
    usual = traced[int(np.searchsorted(lengths, lengths[-1] / 2))].body_height
    return [centre and _sized(centre, usual) for centre in centres]


def ridge_of(x: Floats, y: Floats, weights: Floats, thickness: float) -> tuple[Floats, Floats]:
    """A smooth polyline, as its x and its y, along the densest ink of a roughly level line.

    `thickness` is the height of the line's outline. The path is the best through a blurred grid of the ink's weights.
    """
    length, height = _CELL_LENGTH * thickness, max(thickness / _ROWS, float(np.ptp(y)) / _MOST_ROWS)
    left, top = float(x.min()), float(y.min())
    columns, rows = ((x - left) / length).astype(np.intp), ((y - top) / height).astype(np.intp)
    shape = int(columns.max()) + 1, int(rows.max()) + 1
    grid = np.bincount(columns * shape[1] + rows, weights, shape[0] * shape[1]).reshape(shape)
    blurred = cv2.GaussianBlur(grid, (0, 0), sigmaX=_BLUR[1], sigmaY=_BLUR[0], borderType=cv2.BORDER_CONSTANT)
    gain = blurred / max(float(np.median(blurred.max(axis=1)[grid.any(axis=1)])), 1e-9)

    cells = np.arange(shape[1])
    bend = _STIFFNESS * (cells[:, None] - cells) ** 2
    totals = [gain[0]]
    for column in gain[1:]:
        totals.append(column + (totals[-1][:, None] - bend).max(axis=0))
    path = [int(totals.pop().argmax())]
    while totals:
        path.append(int((totals.pop() - bend[path[-1]]).argmax()))
    smooth = cv2.GaussianBlur(np.array([path[::-1]], float), (0, 0), _BLUR[0], borderType=cv2.BORDER_REPLICATE)[0]
    return left + (np.arange(shape[0]) + 0.5) * length, top + (smooth + 0.5) * height


def body_zone(offsets: Floats, weights: Floats) -> tuple[float, float]:
    """The middle and the height of the body zone, given the ink's offsets from the ridge."""
    top = math.floor(offsets.min())
    above = np.r_[0, np.cumsum(np.bincount((offsets - top).astype(np.intp), weights) + 1e-9)]
    edges = top + np.arange(len(above))

    def narrowest(share: float) -> tuple[float, float]:
        starts = np.linspace(0, 1 - share, 21) * above[-1]
        upper, lower = np.interp(starts, above, edges), np.interp(starts + share * above[-1], above, edges)
        best = int((lower - upper).argmin())
        return float(upper[best] + lower[best]) / 2, float(lower[best] - upper[best])

    return narrowest(_DENSEST_SHARE)[0], _BODY_OF_BULK * narrowest(_BULK_SHARE)[1]


def pixels_inside(ink: Components, outline: Floats) -> Ints:
    """Indices into the components' arrays."""
    if not len(ink.rows):
        return np.empty(0, np.intp)
    corners = np.rint(outline).astype(np.int32)
    left, top = np.maximum(corners.min(axis=0), 0)
    right, bottom = np.minimum(corners.max(axis=0), (1 << 16, ink.rows[-1]))
    first, last = np.searchsorted(ink.rows, np.array([top, bottom + 1], ink.rows.dtype))
    near: Ints = first + np.flatnonzero((ink.columns[first:last] >= left) & (ink.columns[first:last] <= right))
    if not len(near):
        return near
    rows, columns = ink.rows.take(near) - top, ink.columns.take(near) - left
    mask = np.zeros((bottom - top + 1, columns.max() + 1), np.uint8)
    cv2.fillPoly(mask, [corners], (1,), offset=(-int(left), -int(top)))
    return np.asarray(near[mask.view(bool).take(rows * mask.shape[1] + columns)])


def _trace(ink: Components, pixels: Ints, weights: Floats, thickness: float, angle: float) -> CentreLine:
    along, across = turned(ink.columns.take(pixels).astype(float), ink.rows.take(pixels).astype(float), angle)
    knots, heights = ridge_of(along, across, weights, thickness)
    below = across - np.interp(along, knots, heights)
    middle, body = body_zone(below, weights)
    return CentreLine(angle, (knots, heights + middle), max(body, _SMALLEST_BODY), pixels, along, below - middle)


def _sized(centre: CentreLine, usual: float) -> CentreLine:
    differs = not 1 / _OWN_SIZE < centre.body_height / usual < _OWN_SIZE
    telling = np.ptp(centre.along) > _TELLING_LENGTH * centre.body_height
    return centre if differs and telling else replace(centre, body_height=usual)
