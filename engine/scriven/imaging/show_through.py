"""Telling the writing on this side of a sheet from what shows through it, pixel by pixel.

A small network judges each dark pixel by its darkness, its sharpness and its lean, all set against the page's own
writing, and by how the page's strokes are spread over the shades.
"""

from functools import cache
from importlib.resources import files

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey, Ints
from scriven.imaging.binarise import ink_mask
from scriven.nn.archive import unpacked, weights_like
from scriven.nn.layers import Dense, Rectifier, Sequential, Weights
from scriven.nn.losses import sigmoid

VERSION = 1
THICKNESS = 40
"""The pixels to a line's thickness at which the network sees a page."""
FEATURES = 27
NETWORK = Sequential(
    Dense("first", FEATURES, 32, first=True), Rectifier(), Dense("second", 32, 24), Rectifier(), Dense("odds", 24, 1)
)
_JUDGED = 0.25  # of the ink's level: anything paler is paper
_STROKES = 80  # the percentile of the ink's darkness that counts as a full stroke
_SHADES = 0, 0.25, 0.35, 0.45, 0.55, 0.7, 0.9, 9  # of a full stroke: the bins of the page's crests
_SURE = 1.0  # log odds
_SAMPLED = 23  # one pixel in so many tells whether a page has show-through
_CHUNK = 1 << 14  # pixels at a time, which stay in the processor's cache


def show_through_of(darkness: Grey, level: int, least: float) -> Grey | None:
    """For each pixel, the chance in 255 that it is the other side's. None if less than `least` of the ink is."""
    if darkness.max() <= level or _share_behind(darkness, level) < least:
        return None
    spots, features = pixel_features(darkness, level)
    odds = _odds(features)
    chances = np.full(darkness.shape, 160, np.uint8)  # paper leans to the other side, so that no rim is left
    chances.ravel()[spots] = 255 * sigmoid(odds)
    return chances


def _share_behind(darkness: Grey, level: int) -> float:
    """Of what would count as ink, the share that is surely the other side's. Some pixel must be above the level."""
    spots, features = pixel_features(darkness, level, _SAMPLED)
    is_ink = ink_mask(darkness, level, reach=1).take(spots)
    return float((_odds(features)[is_ink] > _SURE).mean()) if is_ink.any() else 0.0


def pixel_features(darkness: Grey, level: int, step: int = 1) -> tuple[Ints, Floats]:
    """The flat indices of the pixels to judge, and FEATURES × those pixels. Some pixel must be above the level."""
    spots = np.flatnonzero(darkness > _JUDGED * level)
    shades, spots = darkness.take(spots), spots[::step]
    full = np.percentile(shades[shades > level], _STROKES).astype(np.float32)

    def at(picture: cv2.typing.MatLike) -> Floats:
        return np.asarray(picture.take(spots) / full, np.float32)

    def darkest(width: int, height: int) -> Floats:
        return at(cv2.dilate(darkness, np.ones((height, width), np.uint8)))

    soft, own, near = cv2.GaussianBlur(darkness, (0, 0), 1), at(darkness), darkest(3, 3)
    dx, dy, xx, yy, xy = (
        at(cv2.Sobel(soft, cv2.CV_16S, *order)) / 3 for order in ((1, 0), (0, 1), (2, 0), (0, 2), (1, 1))
    )
    slants = cv2.Sobel(soft, cv2.CV_16S, 1, 0, scale=0.125) * cv2.Sobel(soft, cv2.CV_16S, 0, 1, scale=0.125)
    around = at(cv2.blur(soft, (9, 9)))
    lean = float(np.tanh(10 * (dx * dy)[own > 0.7].sum() / max((dx**2 + dy**2)[own > 0.7].sum(), 1)))
    crests = np.histogram(own[own >= 0.9 * near], _SHADES)[0]
    rows = (
        *(own, near, darkest(5, 5), darkest(9, 9), darkest(17, 17), darkest(81, 15), own / near),
        *(at(soft), at(cv2.blur(soft, (5, 5))), around, at(cv2.erode(darkness, np.ones((3, 3), np.uint8)))),
        *(np.hypot(dx, dy), np.abs(dx), xx, yy, lean * xy, np.abs(xy)),
        np.tanh(lean * at(cv2.blur(slants, (7, 7))) / full / (around + 0.05) ** 2 * 20),
        *(abs(lean), level / full, *(3 * crests / max(crests.sum(), 1))),
    )
    features = np.empty((FEATURES, len(spots)), np.float16)
    for feature, row in zip(features, rows, strict=True):
        feature[:] = np.asarray(row)
    return spots, features


def _odds(features: Floats) -> Floats:
    parts = (features[:, start : start + _CHUNK].T.astype(np.float32) for start in range(0, features.shape[1], _CHUNK))
    return np.concatenate([NETWORK.forward(_shipped(), part)[:, 0] for part in parts])


@cache
def _shipped() -> Weights:
    """The weights that `training/ink` makes."""
    path = files("scriven.imaging") / "show_through.npz"
    with unpacked(path.read_bytes(), str(path), "show-through classifier", {VERSION}) as arrays:
        return weights_like(NETWORK.initial(), arrays)
