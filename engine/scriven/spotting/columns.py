"""The published method: four features a pixel column (Rath and Manmatha, 2003; Aebischer and Luyet)."""

import numpy as np

from scriven.imaging.arrays import Floats, Grey
from scriven.imaging.strip import BODY, LineInk
from scriven.spotting.method import Described, Method, unit

_REACH = 5 * BODY // 2  # rows either side of the ridge
_MOST_TRANSITIONS = 6
_FULLEST = 2 * BODY  # rows of ink in a column


class Columns(Method):
    """Rath and Manmatha warp the four features together. With `separately`, each has a path of its own."""

    zones = 12
    length_weight = 1.0

    def __init__(self, *, separately: bool = False, free_moves: bool = False) -> None:
        self.name = self.key = "columns"
        self.skip_cost = 0.1 if separately else 0.3
        self._separately, self.free_moves = separately, free_moves

    def describe(self, ink: LineInk, *, is_word: bool) -> Described:
        return Described(np.rint(255 * column_features(ink)).astype(np.uint8), 1)

    def decode(self, codes: Grey) -> Floats:
        return codes / np.float32(255)

    def distances(self, query: Floats, frames: Floats) -> Floats:
        if self._separately:
            return np.asarray(np.abs(query[:, :, None] - np.ascontiguousarray(frames.T)))
        squares = np.square(query).sum(axis=1)[:, None] + np.square(frames).sum(axis=1) - 2 * query @ frames.T
        return np.asarray(np.sqrt(np.maximum(squares, 0))[:, None])

    def sketch(self, frames: Floats) -> Floats:
        return unit(self.pooled(frames - frames.mean(axis=0)))


def column_features(ink: LineInk) -> Floats:
    """Columns × 4, each from 0 to 1: ink, the distances to it from above and from below, and transitions.

    In a blank column both distances are half the height.
    """
    band = np.pad(ink.mask, ((_REACH, _REACH), (0, 0)))[ink.map.middle : ink.map.middle + 2 * _REACH]
    inked = band.any(axis=0)
    above, below = (np.where(inked, side.argmax(axis=0) / len(band), 0.5) for side in (band, band[::-1]))
    transitions = np.count_nonzero(band[1:] & ~band[:-1], axis=0) + band[0]
    return np.column_stack([band.sum(axis=0) / _FULLEST, above, below, transitions / _MOST_TRANSITIONS]).clip(0, 1)
