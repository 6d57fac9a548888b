"""The page's picture in the frame in which its lines are level, at a size that suits their writing."""

from dataclasses import dataclass

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey

BODY = 7
"""Pixels of a sheet to a body height: a hairline still shows."""
_MOST_PIXELS = 3e6


@dataclass(frozen=True)
class Sheet:
    grey: Grey
    origin: Floats
    """The level point of its first pixel."""
    scale: float

    @classmethod
    def of(cls, grey: Grey, turn: Floats, body: float) -> "Sheet":
        """`turn` leads from the level frame to the page."""
        scale = min(BODY / body, float(np.sqrt(_MOST_PIXELS / grey.size)))
        corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * grey.shape[::-1] @ turn
        origin, size = corners.min(0), np.maximum(np.ptp(corners, axis=0) * scale, 1).astype(int)
        step = max(1, min(int(1 / scale), *grey.shape))
        small = cv2.resize(grey, None, fx=1 / step, fy=1 / step, interpolation=cv2.INTER_AREA)
        onto = np.column_stack([turn / scale, turn @ origin - (step - 1) / 2]) / step
        flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        level = cv2.warpAffine(small, onto, size.tolist(), flags=flags, borderMode=cv2.BORDER_REPLICATE)
        return cls(np.asarray(level, np.uint8), origin, scale)

    def pixels(self, points: Floats) -> Floats:
        return np.asarray((points - self.origin) * self.scale)

    def points(self, pixels: Floats) -> Floats:
        return np.asarray(pixels / self.scale + self.origin)

    def strokes(self, width: int, height: int) -> Grey:
        """How much darker than the paper beside it, out of 255, each mark is that such a window does not fit into."""
        paper = cv2.morphologyEx(self.grey, cv2.MORPH_CLOSE, np.ones((height, width), np.uint8))
        return np.asarray(cv2.divide(paper - self.grey, np.maximum(paper, 64), scale=255), np.uint8)
