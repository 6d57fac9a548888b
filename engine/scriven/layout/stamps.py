"""Round and oval stamps, and the lines of lettering in them."""

from collections.abc import Sequence

import cv2
import numpy as np

from scriven.layout.sheet import BODY, Sheet
from scriven.layout.tracing import Trace

_MARK = 30  # of 255: stamping ink is often pale
_SIZES = 7 * BODY, 45 * BODY  # a smaller ring is a letter, or drawn round a number
_FLATTEST = 0.45  # of an oval's length: its width
_RIM = 0.8  # of the oval that fits a mark's hull: so much must be inked for it to be a stamp's rim
_ANGLES = np.linspace(0, 2 * np.pi, 90, endpoint=False)


def stamped(lines: Sequence[Trace], sheet: Sheet) -> list[list[int]]:
    """For each stamp that has any, the lines that lie wholly within its rim."""
    marks = cv2.dilate((sheet.strokes(BODY, BODY) > _MARK).view(np.uint8), np.ones((3, 3), np.uint8))
    stamps, free = [], dict(enumerate(lines))
    for contour in cv2.findContours(marks, cv2.RETR_LIST, cv2.CHAIN_APPROX_NONE)[0]:
        if len(contour) < 2 * _SIZES[0] or len(hull := cv2.convexHull(contour)) < 12:
            continue
        centre, sides, degrees = cv2.fitEllipse(hull)
        if not (max(_SIZES[0], _FLATTEST * max(sides)) < min(sides) and max(sides) < _SIZES[1]):
            continue
        cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
        axes = np.array([(cos, sin), (-sin, cos)]) * np.array(sides)[:, None] / 2
        rim = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]) @ axes + centre
        if np.mean([abs(cv2.pointPolygonTest(contour, point, True)) < BODY / 3 for point in rim.tolist()]) < _RIM:
            continue
        inward = np.linalg.inv(axes)
        radii = {at: np.hypot(*((sheet.pixels(it.points) - centre) @ inward).T).max() for at, it in free.items()}
        if inside := [at for at, radius in radii.items() if radius < 1.1]:
            stamps.append(inside)
            free = {at: line for at, line in free.items() if at not in inside}
    return stamps
