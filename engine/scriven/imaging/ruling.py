"""Finding printed ruling and squares, which run on straight and even where writing does not."""

import math

import cv2
import numpy as np

from scriven.imaging.arrays import Grey, Mask
from scriven.imaging.components import components_of, extremes

_RUN = 1.6  # line thicknesses over which a rule is straight: more than any letter, and little of a bent sheet
_LONG = 4.0  # line thicknesses: a dash or a lengthened letter is shorter
_TAPS = 16  # places along a run at which it must be dark
_SKEWS = np.radians((0, -2, 2))  # from the writing
_VISIBLE = 0.3  # of the ink's level: a paler rule never gets into the ink
_RULED = 0.5  # of the lines' length: less ruling inside them is a margin or some underlining, which is left alone
_BARE = 0.35  # of a rule has paper on both sides, which the tops and feet of close-set letters have not
_UNEVEN = 1.5  # times the usual rule's darkness: anything more is writing on it
_WIDEST = 0.25  # line thicknesses: anything wider is a border, or dense writing


def ruling_of(
    darkness: Grey, level: int, thickness: float, angle: float, written: Mask, length: float
) -> list[Grey | None]:
    """The darkness of the rules that run along the lines, and of those across. None where there are too few.

    `thickness` is that of a line, `angle` the lines' direction, `written` their area and `length` their total length.
    """
    return [_rules(darkness, level, thickness, angle + turn, written, length) for turn in (0, math.pi / 2)]


def stroke_kernel(length: float, angle: float, taps: int | None = None) -> Grey:
    """A straight structuring element through its own middle, solid or of so many points."""
    along = np.linspace(-length / 2, length / 2, taps or 2 * math.ceil(length) + 1)
    x, y = (np.rint(along * part).astype(int) for part in (math.cos(angle), math.sin(angle)))
    kernel = np.zeros((2 * y.max() + 1, 2 * x.max() + 1), np.uint8)
    kernel[y + y.max(), x + x.max()] = 1
    return kernel


def _rules(darkness: Grey, level: int, thickness: float, angle: float, written: Mask, length: float) -> Grey | None:
    def opened(picture: Grey, kernel: Grey) -> Grey:
        return np.asarray(cv2.dilate(cv2.erode(picture, kernel, borderValue=(0,)), kernel), np.uint8)

    along, across = stroke_kernel(4, angle), angle + math.pi / 2
    even = cv2.dilate(cv2.filter2D(darkness, -1, along / along.sum()), stroke_kernel(2, across))
    runs = np.zeros_like(darkness)
    for skew in _SKEWS:
        np.maximum(runs, opened(np.asarray(even), stroke_kernel(_RUN * thickness, angle + skew, _TAPS)), out=runs)
    if np.count_nonzero((runs > _VISIBLE * level) & written) < _RULED * length:
        return None
    runs = opened(runs, stroke_kernel(_RUN * thickness / 2, angle))  # writing is dark at some points only by chance
    thin = components_of(
        cv2.subtract(runs, opened(runs, stroke_kernel(_WIDEST * thickness, across))) > _VISIBLE * level
    )
    spots, labels = thin.spots(darkness.shape[1]), thin.labels
    shades, flanks = runs.take(spots), cv2.dilate(darkness, stroke_kernel(_WIDEST * thickness, across, 2)).take(spots)
    (top, bottom), (left, right) = (extremes(labels, places, thin.count) for places in (thin.rows, thin.columns))
    lengths = np.hypot(bottom - top, right - left)
    is_bare = np.bincount(labels, flanks < shades / 2, thin.count) > _BARE * thin.areas
    is_long = is_bare & (lengths > _LONG * thickness)
    if (lengths * np.bincount(labels, written.take(spots), thin.count) / thin.areas)[is_long].sum() <= _RULED * length:
        return None
    # A short run is a piece of a rule only if the ruling is too pale to be taken for a pen's stroke, and it is as pale.
    usual = float(np.median(shades[is_long.take(labels)]))
    is_piece = (np.bincount(labels, shades, thin.count) < _UNEVEN * usual * thin.areas) & (usual < level)
    rules = np.zeros_like(runs)
    rules.ravel()[spots] = np.minimum(shades, _UNEVEN * usual) * (is_long | is_piece).take(labels)
    return rules
