"""Wiping from a page what is not the writing on this side of it: ruling, and show-through."""

import math
from collections.abc import Sequence

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey
from scriven.imaging.binarise import ink_level, masked_window
from scriven.imaging.ruling import ruling_of, stroke_kernel
from scriven.imaging.show_through import THICKNESS, show_through_of

PLAIN, SUSPECTED = 0.11, 0.045
"""Shares of the ink taken for show-through: one that faint or grainy pages hardly reach, and one that some do."""
_MOST_PIXELS = 4e6  # of the reduced page: bounds time and memory
_DARKER = 1.2, 0.15  # times its rule, plus this much of the ink's level: a pixel that is darker still is writing
_MOST_GAIN = 1.7  # from a thin rule on the reduced page to its crest
_CROSSING = 0.16  # line thicknesses: the longest gap that is mended in a stroke that crosses a rule
_SURELY, _EVEN, _POSSIBLY = 12, 128, 170  # chances in 255 of being the other side's
_CEILING = 90, 1.1  # the percentile of the other side's darkness, and the factor on it, that it does not pass
_LEAST_LEFT = 0.4  # of a line's ink: a line that would keep less is faint writing, and is left as it is


def cleaned(
    darkness: Grey, thickness: float, outlines: Sequence[Floats], angle: float = 0.0, least: float = PLAIN
) -> Grey:
    """The darkness with ruling and show-through at 0; or the very same array, on a page that has next to none.

    The lines have these outlines, this usual thickness and about this direction. `least` is the share of the ink
    that must show through for any to be wiped.
    """
    scale = min(1.0, THICKNESS / thickness, math.sqrt(_MOST_PIXELS / darkness.size))
    small = _reduced(darkness, scale)
    level = ink_level(small[::2, ::2])
    length = scale * sum(math.hypot(*np.ptp(outline, axis=0)) for outline in outlines)
    written = np.zeros_like(small)
    for outline in outlines:
        cv2.fillPoly(written, [np.rint(outline * scale).astype(np.int32)], 1)
    found = ruling_of(small, level, thickness * scale, angle, written > 0, length)
    if ruled := [rules for rules in found if rules is not None]:
        crossings = [angle + turn for turn, rules in zip((math.pi / 2, 0), found, strict=True) if rules is not None]
        darkness = _without_rules(darkness, np.maximum.reduce(ruled), scale, thickness, crossings)
        small = _reduced(darkness, scale)
        level = ink_level(small[::2, ::2])
    chances = show_through_of(small, level, least)
    if chances is None or not (behind := small[(chances > _EVEN) & (small > level / 2)]).size:
        return darkness
    ceiling = _CEILING[1] * float(np.percentile(behind, _CEILING[0]))
    dark = small * (small > level / 2)
    left = _without_show_through(dark, chances, ceiling)
    for outline in outlines:
        windows = (masked_window(each, outline * scale) for each in (dark, left, chances))
        (before, inside), (after, _), (part, _) = windows
        if after[inside > 0].sum() < _LEAST_LEFT * before[inside > 0].sum():
            part[inside > 0] = 0
    return _without_show_through(darkness, np.asarray(cv2.resize(chances, darkness.shape[::-1]), np.uint8), ceiling)


def _without_show_through(darkness: Grey, chances: Grey, ceiling: float) -> Grey:
    """What is no darker than the other side gets must be surely writing, and what is darker only possibly."""
    return np.asarray(darkness * ((chances < _SURELY) | ((chances < _POSSIBLY) & (darkness > int(ceiling)))), np.uint8)


def _reduced(darkness: Grey, scale: float) -> Grey:
    size = max(1, round(darkness.shape[1] * scale)), max(1, round(darkness.shape[0] * scale))
    return np.asarray(cv2.resize(cv2.blur(darkness, (round(1 / scale),) * 2) if scale < 0.5 else darkness, size))


def _without_rules(darkness: Grey, rules: Grey, scale: float, thickness: float, crossings: Sequence[float]) -> Grey:
    """`rules` is of the reduced page, where a thin one is paler than it really is."""
    zone = cv2.resize(cv2.dilate(rules, np.ones((3, 3), np.uint8)), darkness.shape[::-1])
    crests = cv2.dilate(darkness, np.ones((2 * round(1 / scale) + 1,) * 2, np.uint8))[::3, ::3]
    sampled = zone[::3, ::3]
    gains = crests[sampled > 0] / sampled[sampled > 0]
    gain = float(np.clip(np.median(gains), 1, _MOST_GAIN)) if gains.size else 1.0
    limits = np.arange(256) * gain * _DARKER[0] + _DARKER[1] * ink_level(darkness[::3, ::3])
    limits[0] = 0
    kept = np.asarray(darkness * (darkness > cv2.LUT(zone, limits.clip(0, 255).astype(np.uint8))), np.uint8)
    mended = kept
    for angle in crossings:
        bridged = cv2.morphologyEx(kept, cv2.MORPH_CLOSE, stroke_kernel(_CROSSING * thickness, angle))
        mended = np.maximum(mended, np.minimum(bridged, darkness))
    return mended
