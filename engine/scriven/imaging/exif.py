"""Telling whether lines were drawn on a picture as it is stored, or as its EXIF orientation has it shown."""

import math
from collections.abc import Sequence

import cv2
import numpy as np

from scriven.geometry.turns import angle_of
from scriven.geometry.values import LineSpec
from scriven.imaging.arrays import Grey, turned_picture
from scriven.imaging.binarise import darkness_of

_UNDOING = {2: (0, 1), 3: (180, 0), 4: (180, 1), 5: (90, 1), 6: (270, 0), 7: (270, 1), 8: (90, 0)}  # turn, then mirror
_SIDE = 900  # pixels along the longer side, at which lines still stand apart
_BAND = 4  # of those: half the height of the letters on a baseline that has no outline
_BETTER = 0.015  # in correlation: the picture as it is shown wins in doubt


def as_stored(shown: Grey, orientation: int) -> Grey:
    """A grey or colour picture without the turn or the mirroring that EXIF gave it."""
    degrees, is_mirrored = _UNDOING.get(orientation, (0, 0))
    return np.ascontiguousarray(turned_picture(shown, degrees)[:, :: -1 if is_mirrored else 1])


def fits_better(lines: Sequence[LineSpec], stored: Grey, shown: Grey) -> bool:
    """Whether the lines lie clearly better on the ink of the stored picture."""
    return _fit(lines, stored) > _fit(lines, shown) + _BETTER


def _fit(lines: Sequence[LineSpec], grey: Grey) -> float:
    """The correlation of the picture's darkness with the depth inside the lines."""
    step = min(math.ceil(max(grey.shape) / _SIDE), *grey.shape)
    darkness = darkness_of(np.ascontiguousarray(cv2.blur(grey, (step, step))[::step, ::step]))
    inside = np.zeros(darkness.shape, np.uint8)
    outlines = [np.array(line.outline, np.int32) // step for line in lines if len(line.outline) >= 3]
    for outline in outlines:
        cv2.fillPoly(inside, [outline], 1)
    cv2.polylines(inside, outlines, True, 0)
    for baseline in (line.baseline for line in lines if len(line.outline) < 3 and line.baseline):
        up = _BAND * np.array([math.sin(angle := angle_of(baseline)), -math.cos(angle)])
        cv2.polylines(inside, [(np.array(baseline) / step + up).astype(np.int32)], False, 1, 2 * _BAND)
    depth = cv2.distanceTransform(np.pad(inside, 1), cv2.DIST_L1, 3)[1:-1, 1:-1]
    blurred = cv2.blur(darkness, (2 * _BAND + 1, 2 * _BAND + 1))
    return float(np.corrcoef(depth.ravel(), blurred.ravel())[0, 1]) if depth.any() and np.ptp(blurred) else 0.0
