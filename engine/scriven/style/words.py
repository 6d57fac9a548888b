"""Each word's ink, cut from the page, and the page's skew."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import cv2
import numpy as np

from scriven.geometry.values import Shape
from scriven.imaging.arrays import Floats, Grey
from scriven.imaging.binarise import darkness_of, ink_level, masked_window
from scriven.imaging.components import pixels_of
from scriven.imaging.slope import sharpest_angle

_TALLEST = 96  # pixels: a taller word is reduced, which loses no stem and bounds the time
_LOWEST = 36  # and a lower one is enlarged, or the pixel grid would make its stems upright
_ROUGH = np.radians(np.arange(-15, 15.1, 1.0))
_FINE = np.radians(np.arange(-0.75, 0.8, 0.25))
_SKEW_LINES = 9  # the longest; their median is the page's skew
_SKEW_PIXELS = 4000  # of a line


@dataclass(frozen=True, eq=False)
class WordInk:
    darkness: Floats
    """Rows × columns, 0 outside the word's outline, and scaled so that ink is above 1."""
    corner: tuple[int, int]
    step: float
    """Page pixels to one of these."""


def cut_words(grey: Grey, lines: Sequence[Sequence[Shape]]) -> list[list[WordInk]]:
    darkness = darkness_of(grey)
    level = ink_level(darkness[::3, ::3])
    return [[_cut(darkness, level, outline) for outline in line] for line in lines]


def skew_of(lines: Sequence[Sequence[WordInk]]) -> float:
    """The angle of the lines, in radians clockwise: that at which their horizontal projections are sharpest."""
    longest = sorted(lines, key=lambda line: -sum(word.darkness.shape[1] * word.step for word in line))
    angles = [angle for line in longest[:_SKEW_LINES] if line and (angle := _slope(line)) is not None]
    return float(np.median(angles)) if angles else 0.0


def _slope(line: Sequence[WordInk]) -> float | None:
    pixels = [np.column_stack(pixels_of(word.darkness > 1)[::-1]) * word.step + word.corner for word in line]
    x, y = np.vstack(pixels).T
    if not len(x) or np.ptp(x) < 3 * np.ptp(y):  # a stubby line shows no direction
        return None
    x, y = x[:: len(x) // _SKEW_PIXELS + 1], y[:: len(x) // _SKEW_PIXELS + 1]
    y = y + np.random.default_rng(0).random(len(y)) * max(line[0].step, 1)  # or the pixel grid would favour no skew
    return sharpest_angle(x, y, _ROUGH, _FINE)


def _cut(page: Grey, level: int, outline: Shape) -> WordInk:
    corners = np.array(outline or ((0, 0),))
    (left, top), (patch, inside) = corners.min(axis=0).clip(0).tolist(), masked_window(page, corners.astype(float))
    if len(outline) < 3 or min(patch.shape) < 2:
        return WordInk(np.zeros((2, 2), np.float32), (left, top), 1)
    darkness = (patch * inside).astype(np.float32) / level
    step = 0.5 if len(patch) < _LOWEST else min(math.ceil(len(patch) / _TALLEST), min(patch.shape) // 2)
    if step != 1:
        method = cv2.INTER_AREA if step > 1 else cv2.INTER_CUBIC
        darkness = np.asarray(cv2.resize(darkness, None, fx=1 / step, fy=1 / step, interpolation=method))
    return WordInk(darkness, (left, top), step)
