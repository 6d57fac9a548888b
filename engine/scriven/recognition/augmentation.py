"""Distorting a line image for training, so that the network meets more hands than it is given."""

import math

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey
from scriven.imaging.strip import STROKE_DARKNESS
from scriven.recognition.images import (
    COLUMNS_A_FRAME,
    COLUMNS_A_LETTER,
    FINENESS,
    HEIGHTS,
    IMAGE_BODY,
    ROWS,
    frame_count,
    sampled,
    sampled_columns,
)

# Most of these are standard deviations.
_STRETCH = 0.11  # of the log of the width
_GROWTH = 0.11  # and of the height
_LEAN = 0.18  # of the slant's tangent
_WAVE = 0.13 * IMAGE_BODY  # of the baseline's height, from one word to the next
_JITTER = 0.9  # of the letters' places, in image columns
_ELASTIC = 0.65  # of the places of the parts of a letter, in image pixels
_PEN = 0.3  # of the strokes' thickening or thinning, where 1 is by a pixel
_GAMMA, _CONTRAST = 0.25, 0.15  # of their logs
_LETTERS_A_STRIPE = 22  # a stripe of half a letter is blanked out this often
_RULED_SHARE = 0.06
_PEN_TIP = np.array([[0, 1, 0], [1, 1, 1], [0, 1, 0]], np.uint8)


def distorted_input(pixels: Grey, least_frames: int, random: np.random.Generator) -> Floats:
    """The network's input for a line image as it might have been written another time."""
    spreads = _STRETCH, _GROWTH, _LEAN, _PEN, _GAMMA, _CONTRAST
    stretch, growth, lean, pen, gamma, contrast = (random.normal(size=6).clip(-2.2, 2.2) * spreads).tolist()
    step = min(FINENESS * math.exp(stretch), len(pixels) / (COLUMNS_A_FRAME * max(least_frames, 1)))
    columns = sampled_columns(frame_count(pixels, step), step)

    def wander(letters: float, rows: int = 1) -> Floats:
        knots = random.standard_normal((int(len(columns) / COLUMNS_A_LETTER / letters) + 2, rows), np.float32)
        return np.asarray(cv2.resize(knots, (ROWS if rows > 1 else 1, len(columns)), interpolation=cv2.INTER_CUBIC))

    heights = HEIGHTS * np.exp(growth + _GROWTH / 2 * wander(3)) + _WAVE * wander(4) + _ELASTIC * wander(0.6, 6)
    columns = columns + _JITTER * wander(1) + (lean + _LEAN / 3 * wander(3)) * heights + _ELASTIC * wander(0.6, 6)
    changed = (cv2.dilate if pen > 0 else cv2.erode)(pixels, _PEN_TIP)
    pixels = np.asarray(cv2.addWeighted(pixels, 1 - abs(pen), changed, abs(pen), 0), np.uint8)
    shades = STROKE_DARKNESS * (np.arange(256) / STROKE_DARKNESS) ** math.exp(gamma) * math.exp(contrast)
    found = sampled(np.asarray(cv2.LUT(pixels, shades.clip(0, 255).astype(np.uint8)), np.uint8), columns, heights)
    for start in random.integers(len(found), size=random.poisson(len(found) / COLUMNS_A_LETTER / _LETTERS_A_STRIPE)):
        found[start : start + random.integers(2, COLUMNS_A_LETTER // 2 + 1)] = 0
    if random.random() < _RULED_SHARE:
        shade, squared = random.uniform(0.15, 0.7), random.random() < 0.3
        rules = found[:, random.integers(ROWS // 2 + 2, ROWS - 4)], found[:: random.integers(20, 50)]
        for rule in rules[: 1 + squared]:
            np.maximum(rule, shade, out=rule)
    return found
