"""The angles of writing: the direction of a line, and the slant of its strokes."""

import math
from collections.abc import Sequence

import cv2
import numpy as np

from scriven.geometry.turns import angle_of
from scriven.geometry.values import LineSpec
from scriven.imaging.arrays import Floats, Ints
from scriven.text import graphemes

_LEVEL = math.radians(2)  # up to this slope the ridge alone straightens a line
_CHANCE_RISE = 0.3  # of its thickness: an outline may rise this much through its ascenders alone
_ELONGATED = 2.5  # a stubbier outline does not show a direction
_SLANTS = np.radians(sorted(range(-30, 61, 6), key=abs))  # copperplate leans 45° or more
_REFINEMENTS = np.radians((0, -2, 2, -4, 4))
_GOLDEN = 0.618034


def direction_of(line: LineSpec) -> float:
    """The angle from the page's x axis to the line's, in radians, clockwise. It is 0 for a nearly level line."""
    if len(set(line.baseline)) >= 2:
        angle = angle_of(line.baseline)
        return angle if abs(angle) > _LEVEL else 0.0
    angle = 0.0
    if len(line.outline) >= 3 and not 0 < len(graphemes(line.text)) <= _ELONGATED:
        _, (length, thickness), degrees = cv2.minAreaRect(np.array(line.outline, np.float32))
        if length < thickness:
            length, thickness, degrees = thickness, length, degrees + 90
        angle = math.radians((degrees - math.degrees(line.angle) + 100) % 180 - 100)
        if length < _ELONGATED * thickness or length * abs(math.sin(angle)) < _CHANCE_RISE * thickness:
            angle = 0.0
    return line.angle + (angle if abs(angle) > _LEVEL else 0.0)


def sharpest_angle(
    along: Floats | Ints,
    across: Floats | Ints,
    angles: Floats,
    changes: Floats | None = None,
    weights: Floats | None = None,
) -> float:
    """The angle at which the points' projection profile is sharpest (Postl, 1986). The first of equals wins.

    The profile counts across − tan(angle) · along in bins of 1, and its sharpness is its sum of squares.
    The best of `angles` is then refined by the best of `changes`. All angles are in radians.
    """

    def sharpness(angle: float) -> float:
        bins = np.floor(across - math.tan(angle) * along).astype(np.intp)
        profile = np.bincount(bins - bins.min(), weights)
        return float(profile @ profile)

    rough = max(angles, key=sharpness)
    return float(rough if changes is None else max(rough + changes, key=sharpness))


def estimate_slant(lines: Sequence[tuple[Floats, Floats]]) -> float:
    """The tangent of the lean, positive to the right, given each straightened line's ink as x and y (down)."""
    lines = [(x, y) for x, y in lines if len(x)]
    if not lines:
        return 0.0
    # Lines are laid end to end. Rows are dithered, or the pixel grid would favour 0° and 45°.
    room = 4 * max(float(np.abs(y).max()) for _, y in lines) + 1
    starts = np.cumsum([room] + [np.ptp(x) + room for x, _ in lines])
    y = np.concatenate([y for _, y in lines])
    x = np.concatenate([x - x.min() + start for (x, _), start in zip(lines, starts, strict=False)])
    x += np.floor(y) * _GOLDEN % 1
    return math.tan(sharpest_angle(-y, x, _SLANTS, _REFINEMENTS))
