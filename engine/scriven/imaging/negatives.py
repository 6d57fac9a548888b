"""Telling a negative, as microfilm gives, from a positive."""

import math

import cv2
import numpy as np

from scriven.imaging.arrays import Grey

_SAMPLED = 120_000  # pixels: taken singly, so that thin strokes keep their contrast
_WINDOW = 21  # of those: wider than a word is high, so that its median is the paper
_GRAIN, _FULL = 14, 50  # grey levels from the paper: less is no mark, and more counts no more
_CLEARLY = 1.3  # times as much light marking as dark: real positives stay under half of that
_LEAST = 0.001  # of the page: less light marking is dust


def is_negative(grey: Grey) -> bool:
    """Whether the thin marks are lighter than what lies round them. Borders of either shade do not count."""
    step = math.ceil(math.sqrt(grey.size / _SAMPLED))
    sample = np.ascontiguousarray(grey[::step, ::step])
    paper = cv2.medianBlur(sample, _WINDOW)
    light, dark = (
        float(cv2.subtract(*pair).clip(_GRAIN, _FULL).mean() - _GRAIN) / (_FULL - _GRAIN)
        for pair in ((sample, paper), (paper, sample))
    )
    return light > max(_CLEARLY * dark, _LEAST)
