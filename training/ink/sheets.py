"""Pages with another showing through from the back."""

import cv2
import numpy as np

from scriven.imaging.arrays import Grey
from scriven.imaging.binarise import darkness_of


def shown_through(front: Grey, back: Grey, contrast: float, blur: float = 0.0) -> Grey:
    """The front, darkened by the mirrored back at this share of its contrast, blurred by so many pixels."""
    behind = cv2.resize(darkness_of(back)[:, ::-1], front.shape[::-1], interpolation=cv2.INTER_AREA).astype(np.float32)
    behind = cv2.GaussianBlur(behind, (0, 0), blur).astype(np.float32) if blur else behind
    return np.asarray(np.rint(front * (1 - np.minimum(contrast * behind / 255, 1))), np.uint8)
