"""Connected components, held as a list of ink pixels: ink is a small share of a page."""

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from scriven.imaging.arrays import Ints, Mask

_SAMPLED_ROWS = 300
_SQUARE_RUNS = 0.4  # this share of the runs cross their stroke squarely, and the rest are longer


@dataclass(frozen=True)
class Components:
    """One entry a pixel in each array, in raster order."""

    rows: Ints
    columns: Ints
    labels: Ints
    """The pixel's component, from 0 to count − 1."""
    count: int

    @cached_property
    def areas(self) -> Ints:
        return np.bincount(self.labels, minlength=self.count)

    def only(self, wanted: Mask) -> "Components":
        """The components whose entry in `wanted` is true, numbered afresh."""
        kept = wanted.take(self.labels)
        numbers = np.cumsum(wanted) - 1
        return Components(self.rows[kept], self.columns[kept], numbers.take(self.labels[kept]), int(wanted.sum()))

    def near_row(self, row: int, reach: float) -> slice:
        """The pixels that are at most `reach` rows from this one."""
        limits = np.array([row - int(reach), row + int(reach) + 1], self.rows.dtype)
        return slice(*self.rows.searchsorted(limits).tolist())

    def spots(self, width: int) -> Ints:
        """Each pixel's flat index in an image of this width."""
        return self.rows.astype(np.intp) * width + self.columns

    def mask(self, shape: tuple[int, ...]) -> Mask:
        mask = np.zeros(shape, bool)
        mask.ravel()[self.spots(shape[1])] = True
        return mask


def components_of(mask: Mask) -> Components:
    """The 8-connected components."""
    spots = np.flatnonzero(mask)
    return Components(*_rows_and_columns(spots, mask.shape[1]), *labels_at(mask, spots))


def labels_at(mask: Mask, spots: Ints) -> tuple[Ints, int]:
    """The component of each true pixel, given by its flat index, and the number of components."""
    if not len(spots):
        return np.empty(0, np.intp), 0
    depth = cv2.CV_16U if len(spots) < np.iinfo(np.uint16).max else cv2.CV_32S
    count, labels = cv2.connectedComponents(np.ascontiguousarray(mask).view(np.uint8), ltype=depth)
    return np.subtract(labels.take(spots), 1, dtype=np.intp), count - 1


def pixels_of(mask: Mask) -> tuple[Ints, Ints]:
    """Rows and columns of the true pixels, several times faster than np.nonzero."""
    return _rows_and_columns(np.flatnonzero(mask), mask.shape[1])


def _rows_and_columns(spots: Ints, width: int) -> tuple[Ints, Ints]:
    spots = spots.astype(np.int32)
    rows = spots // max(width, 1)
    return rows, spots - rows * width


def extremes(labels: Ints, values: Ints, count: int) -> tuple[Ints, Ints]:
    """The least and the greatest value for each label. Where a label is absent, least > greatest."""
    limits = np.iinfo(values.dtype)
    least, greatest = np.full(count, limits.max, values.dtype), np.full(count, limits.min, values.dtype)
    labels = labels.astype(np.intp, copy=False)
    np.minimum.at(least, labels, values)
    np.maximum.at(greatest, labels, values)
    return least, greatest


def stroke_width(mask: Mask) -> float:
    """The pen's width in pixels, from the lengths of level runs of ink. Blots and black borders do not sway it."""
    rows = np.pad(mask[:: max(1, len(mask) // _SAMPLED_ROWS)], ((0, 0), (1, 1))).ravel()
    edges = np.flatnonzero(rows[1:] != rows[:-1])
    return float(np.quantile(edges[1::2] - edges[::2], _SQUARE_RUNS)) if len(edges) else 1.0
