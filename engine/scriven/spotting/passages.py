"""The strips that are searched or searched for: a word cut from its line, or a picture of one."""

import math
from dataclasses import replace

import cv2
import numpy as np

from scriven.alignment.ordered_ink import inside
from scriven.errors import Refused
from scriven.geometry.values import Shape
from scriven.imaging.arrays import Grey, Mask
from scriven.imaging.binarise import darkness_of, ink_level, ink_mask, without_noise
from scriven.imaging.centre_lines import body_zone
from scriven.imaging.components import components_of
from scriven.imaging.strip import BODY, STROKE_DARKNESS, LineInk, StripMap

_MARGIN = BODY // 2  # strip columns of paper on either side
_HALO = np.ones((5, 5), np.uint8)  # the grey rim of a stroke belongs to it
_ROWS = 6 * BODY
_SIZES = 0.75, 1.0, 1.33  # one word shows its body height only roughly
_LIKELY_SIZE = 2.0  # within this factor of its own estimate, a picture may come from the collection's scans
_WIDEST = 40 * BODY
_MOST_STROKES = 200
_LEAST_CONTRAST = 32  # grey levels; the grain of bare paper spans fewer


def word_ink(line: LineInk, outline: Shape) -> LineInk | None:
    """The line's strip, cut down to the ink inside a page polygon. None if there is none."""
    chosen = inside(line, [outline]) if line.has_ink and len(outline) >= 3 else np.zeros(0, bool)
    if not chosen.any():
        return None
    rows, columns = line.own.rows[chosen], line.own.columns[chosen].astype(np.intp)
    left, right = max(int(columns.min()) - _MARGIN, 0), min(int(columns.max()) + _MARGIN + 1, line.width)
    mask = np.zeros((len(line.darkness), right - left), bool)
    mask[rows, columns - left] = True
    return _strip(replace(line.map, start=line.map.start + left * line.map.step), line.darkness[:, left:right], mask)


def picture_inks(grey: Grey, body_height: float, slant: float) -> list[LineInk]:
    """A picture of one word as a strip, at each size that it may have. The two numbers are the collection's."""
    grey = np.pad(grey, max(len(grey) // 4, 2), constant_values=int(np.median(grey)))
    darkness = darkness_of(grey, len(grey) // 3)
    level = ink_level(darkness)
    ink = without_noise(ink_mask(darkness, level), darkness, level)
    if not ink.count or np.ptp(grey) < _LEAST_CONTRAST:
        raise Refused("the picture is blank")
    middle, own = body_zone(ink.rows.astype(float), np.ones(len(ink.rows)))
    own = max(own, 2.0)
    upright = ink.columns + slant * (ink.rows - middle)
    if np.ptp(upright) / own * BODY > _WIDEST or ink.count > _MOST_STROKES:
        raise Refused("the picture holds more than a word or two")
    contrast = STROKE_DARKNESS / float(np.percentile(darkness[ink.rows, ink.columns], 80))
    layers = cv2.merge([cv2.convertScaleAbs(darkness, alpha=contrast), ink.mask(grey.shape) * np.uint8(255)])
    heights = [own * size for size in _SIZES] + [body_height] * (1 / _LIKELY_SIZE < body_height / own < _LIKELY_SIZE)
    strips = []
    for height in heights:
        step = height / BODY
        start = float(upright.min()) - _MARGIN * step
        strip = StripMap(0.0, (np.zeros(1), np.full(1, middle)), slant, height, start, _ROWS // 2)
        columns, rows = np.meshgrid(np.arange(math.ceil(np.ptp(upright) / step) + 2 * _MARGIN), np.arange(_ROWS))
        x, y = (values.astype(np.float32) for values in strip.to_page(columns, rows))
        warped = np.asarray(cv2.remap(cv2.blur(layers, (int(step) | 1,) * 2), x, y, cv2.INTER_LINEAR), np.uint8)
        strips.append(_strip(strip, warped[..., 0], warped[..., 1] > 100))
    return strips


def _strip(strip: StripMap, darkness: Grey, mask: Mask) -> LineInk:
    own = darkness * cv2.dilate(mask.view(np.uint8), _HALO).astype(np.uint8)
    return LineInk("", (), strip, own, components_of(mask), np.packbits(np.zeros_like(mask), axis=1))
