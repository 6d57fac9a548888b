"""Writing that runs at a steep angle to the page's, as up a margin or across a corner."""

import math
from dataclasses import dataclass

import cv2
import numpy as np

from scriven.imaging.arrays import Floats
from scriven.imaging.components import components_of
from scriven.layout.network import STRIDE, Maps

_LIKELY = 0.5
_LINK = 7  # map pixels over which marks belong to one patch: the words of a line, and the lines of a note
_MARK_WIDTH = 2.5  # body heights across the mark that the network learnt to put on a line
_LEAST_LENGTH = 4.0  # body heights of writing
_ANGLES = np.radians(np.arange(-88, 91, 2))
_MOST_POINTS = 5000  # of the darkest, which are enough to tell the angle
_LEAST_ANGLE = math.radians(22)  # writing that is more level than this has baselines already


@dataclass(frozen=True)
class Patch:
    """Askew writing that runs one way."""

    points: Floats
    """n × 2, all over it."""
    angle: float
    """Of its lines, clockwise from level, and at most a right angle either way. They may run in either direction."""
    body: float
    length: float
    """Of its lines together, in body heights."""

    def scaled(self, factor: float) -> "Patch":
        return Patch((self.points + 0.5) * factor - 0.5, self.angle, self.body * factor, self.length)


def patches_in(maps: Maps, dark: Floats) -> list[Patch]:
    """In map pixels, with the longest first. `dark` is the picture that the maps are of."""
    likely = maps.askew > _LIKELY
    linked = components_of(cv2.dilate(likely.view(np.uint8), np.ones((_LINK, _LINK), np.uint8)) > 0)
    marked = likely[linked.rows, linked.columns]
    patches = []
    for label in np.unique(linked.labels):
        own = marked & (linked.labels == label)
        rows, columns = linked.rows[own], linked.columns[own]
        body, points = float(np.median(maps.body[rows, columns])), np.column_stack([columns, rows]).astype(float)
        if (length := len(rows) / _MARK_WIDTH / body**2) > _LEAST_LENGTH:
            angle = _angle_of(points, dark[rows * STRIDE, columns * STRIDE], body)
            if abs(angle) > _LEAST_ANGLE:
                patches.append(Patch(points, angle, body, length))
    return sorted(patches, key=lambda patch: -patch.length)


def _angle_of(points: Floats, darkness: Floats, body: float) -> float:
    """The angle at which the ink falls most clearly into bands of about a body height.

    The points are turned. `sharpest_angle` shears them, which fails near a right angle.
    """
    some = np.argsort(-darkness)[: min(len(points) // 3, _MOST_POINTS)]
    across = points[some] @ (-np.sin(_ANGLES), np.cos(_ANGLES))
    bands = np.rint(across - across.min(0) + 4 * body).astype(int)
    profiles = np.array([np.bincount(own, minlength=bands.max() + round(4 * body)) for own in bands.T], float)
    near, far = (cv2.GaussianBlur(profiles, (0, 1), width * body) for width in (0.3, 1.2))
    return float(_ANGLES[np.argmax(((near - far) ** 2).sum(1))])
