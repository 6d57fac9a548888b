"""Telling whether a scan still has its ink where it had, from a short code of its rows and columns."""

import cv2
import numpy as np

from scriven.imaging.arrays import Grey

_STEPS = 64  # along each side: a few to a line of writing, so that a shift of part of a line shows
_STRONG = 0.75  # the quantile at which steps are capped, so that a scan's dark edges do not drown its writing
_ALIKE = 0.97  # correlation, which saving again, scaling or brightening stays above


def fingerprint_of(grey: Grey) -> str:
    """A hexadecimal digit for each step in brightness down the page, then across it."""
    digits = []
    for axis in (1, 0):
        profile = grey.mean(axis=axis, dtype=np.float32)[None]
        steps = np.diff(cv2.resize(profile, (_STEPS + 1, 1), interpolation=cv2.INTER_AREA)[0])
        cap = float(np.quantile(np.abs(steps), _STRONG)) or 1.0
        digits += np.rint(7.5 + 7.5 * np.clip(steps / cap, -1, 1)).astype(int).tolist()
    return "".join(f"{digit:x}" for digit in digits)


def are_alike(one: str, other: str) -> bool:
    if one == other:
        return True
    if not len(one) == len(other) == 2 * _STEPS or not set(one + other) <= set("0123456789abcdef"):
        return False
    first, second = (np.reshape([int(digit, 16) for digit in look], (2, _STEPS)) for look in (one, other))
    sides = zip(first, second, strict=True)
    return all(np.ptp(a) and np.ptp(b) and np.corrcoef(a, b)[0, 1] > _ALIKE for a, b in sides)
