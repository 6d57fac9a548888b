"""A line as the network sees it: a small grey picture, scaled so that its letters have one width."""

import math
from dataclasses import dataclass

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey, Ints
from scriven.imaging.strip import BODY, STROKE_DARKNESS, LineInk

ROWS = 32
IMAGE_ROWS = 64
"""A line image has twice the rows that the network sees."""
COLUMNS_A_FRAME = 4
COLUMNS_A_LETTER = 11
USUAL_PITCH = 1.55 * BODY
"""Strip columns to a letter, spaces counted, over many hands."""
PITCHES = 0.3 * BODY, 5 * BODY
"""The least and the most that writing has."""

_FINENESS = 1.25  # a line image has this many columns for each of the network's, so that distorting it loses little
_IMAGE_BODY = 10.5  # rows
_PLACES = np.linspace(-1, 1, ROWS, dtype=np.float32)
_HEIGHTS = _IMAGE_BODY * (1.75 * _PLACES + 0.95 * _PLACES**3)  # 2.7 body heights either way, most finely in the body
_HEIGHT_FROM_PITCH = 0.35  # a measured body height is rough, and the letters' width says something of their size too
_MARGIN = 6  # columns of paper on either side
_SPACE = 1.5 * BODY  # a wider blank counts as this wide in measuring a line's pitch
_USUAL_WEIGHT = 8  # letters: a shorter line's own pitch counts for less than the usual one

# How far training distorts a line, so that the network meets more hands than it is given. Most are deviations.
_STRETCH = 0.11  # of the log of the width
_GROWTH = 0.11  # and of the height
_LEAN = 0.18  # of the slant's tangent
_WAVE = 0.13 * _IMAGE_BODY  # of the baseline's height, from one word to the next
_JITTER = 0.9  # of the letters' places, in image columns
_ELASTIC = 0.65  # of the places of the parts of a letter, in image pixels
_PEN = 0.3  # of the strokes' thickening or thinning, where 1 is by a pixel
_GAMMA, _CONTRAST = 0.25, 0.15  # of their logs
_LETTERS_A_STRIPE = 22  # a stripe of half a letter is blanked out this often
_RULED_SHARE = 0.06
_PEN_TIP = np.array([[0, 1, 0], [1, 1, 1], [0, 1, 0]], np.uint8)


@dataclass(frozen=True, eq=False)
class LineImage:
    pixels: Grey
    """Columns × rows, from left to right whatever the script: 0 on paper, about STROKE_DARKNESS on ink."""
    scale: float
    """Strip columns to one of its own."""

    @property
    def stride(self) -> float:
        """Strip columns to a frame."""
        return COLUMNS_A_FRAME * _FINENESS * self.scale

    @property
    def start(self) -> float:
        """The strip column at which the first frame starts, in the margin before the strip's own first."""
        return -_MARGIN * _FINENESS * self.scale


@dataclass(frozen=True, eq=False)
class Emissions:
    """What a recogniser makes of a line."""

    log_probabilities: Floats
    """Frames × classes."""
    start: float
    """The strip column at which the first frame starts."""
    stride: float
    """Strip columns to a frame."""

    def mirrored(self, width: int) -> "Emissions":
        """From right to left, for a strip of this width whose columns are counted that way."""
        end = self.start + len(self.log_probabilities) * self.stride
        return Emissions(self.log_probabilities[::-1], width - end, self.stride)

    def frames_at(self, columns: Ints) -> Ints:
        """The nearest boundary between frames to each strip column."""
        return np.asarray(np.rint((columns - self.start) / self.stride).clip(0, len(self.log_probabilities)), np.intp)


def written_width(ink: LineInk) -> float:
    """The strip columns that the writing takes up, without the long blanks of a form or a table."""
    inked = np.flatnonzero(np.bincount(ink.own.columns[np.abs(ink.own.rows - ink.map.middle) <= BODY]))
    return float(np.minimum(np.diff(inked), _SPACE).sum()) + _SPACE / 2


def pitch_of(ink: LineInk, letters: int, usual: float) -> float:
    """The strip columns to a letter on a line of so many letters, drawn towards the usual pitch."""
    own = np.clip(written_width(ink) / max(letters, 1), *PITCHES)
    return float(usual * (own / usual) ** (letters / (letters + _USUAL_WEIGHT)))


def line_image(ink: LineInk, pitch: float) -> LineImage:
    row_height = BODY / _IMAGE_BODY * (pitch / USUAL_PITCH) ** _HEIGHT_FROM_PITCH
    reach = round(IMAGE_ROWS / 2 * row_height)
    band = np.pad(ink.darkness, ((reach, reach), (0, 0)))[ink.map.middle : ink.map.middle + 2 * reach + 1]
    columns = max(1, round(ink.width / pitch * COLUMNS_A_LETTER * _FINENESS))
    small = cv2.resize(band, (columns, IMAGE_ROWS), interpolation=cv2.INTER_AREA)
    return LineImage(np.ascontiguousarray(small.T, np.uint8), ink.width / columns)


def network_input(pixels: Grey) -> Floats:
    """From a line image's pixels, (frames · COLUMNS_A_FRAME) × ROWS: 0 on paper, about 1 on ink."""
    columns = _columns(frame_count(pixels), _FINENESS)
    return _sampled(pixels, *np.broadcast_arrays(columns, _HEIGHTS))


def distorted_input(pixels: Grey, least_frames: int, random: np.random.Generator) -> Floats:
    """The network's input for a line image as it might have been written another time."""
    spreads = _STRETCH, _GROWTH, _LEAN, _PEN, _GAMMA, _CONTRAST
    stretch, growth, lean, pen, gamma, contrast = (random.normal(size=6).clip(-2.2, 2.2) * spreads).tolist()
    step = min(_FINENESS * math.exp(stretch), len(pixels) / (COLUMNS_A_FRAME * max(least_frames, 1)))
    columns = _columns(frame_count(pixels, step), step)

    def wander(letters: float, rows: int = 1) -> Floats:
        knots = random.standard_normal((int(len(columns) / COLUMNS_A_LETTER / letters) + 2, rows), np.float32)
        return np.asarray(cv2.resize(knots, (ROWS if rows > 1 else 1, len(columns)), interpolation=cv2.INTER_CUBIC))

    heights = _HEIGHTS * np.exp(growth + _GROWTH / 2 * wander(3)) + _WAVE * wander(4) + _ELASTIC * wander(0.6, 6)
    columns = columns + _JITTER * wander(1) + (lean + _LEAN / 3 * wander(3)) * heights + _ELASTIC * wander(0.6, 6)
    changed = (cv2.dilate if pen > 0 else cv2.erode)(pixels, _PEN_TIP)
    pixels = np.asarray(cv2.addWeighted(pixels, 1 - abs(pen), changed, abs(pen), 0), np.uint8)
    shades = STROKE_DARKNESS * (np.arange(256) / STROKE_DARKNESS) ** math.exp(gamma) * math.exp(contrast)
    found = _sampled(np.asarray(cv2.LUT(pixels, shades.clip(0, 255).astype(np.uint8)), np.uint8), columns, heights)
    for start in random.integers(len(found), size=random.poisson(len(found) / COLUMNS_A_LETTER / _LETTERS_A_STRIPE)):
        found[start : start + random.integers(2, COLUMNS_A_LETTER // 2 + 1)] = 0
    if random.random() < _RULED_SHARE:
        shade, squared = random.uniform(0.15, 0.7), random.random() < 0.3
        rules = found[:, random.integers(ROWS // 2 + 2, ROWS - 4)], found[:: random.integers(20, 50)]
        for rule in rules[: 1 + squared]:
            np.maximum(rule, shade, out=rule)
    return found


def frame_count(pixels: Grey, step: float = _FINENESS) -> int:
    """Of a line image, with `step` of its columns to each of the network's."""
    return math.ceil((len(pixels) / step + 2 * _MARGIN) / COLUMNS_A_FRAME)


def _columns(frames: int, step: float) -> Floats:
    return (np.arange(frames * COLUMNS_A_FRAME, dtype=np.float32)[:, None] + 0.5 - _MARGIN) * step - 0.5


def _sampled(pixels: Grey, columns: Floats, heights: Floats) -> Floats:
    rows = np.asarray(heights + (IMAGE_ROWS - 1) / 2, np.float32)
    found = cv2.remap(pixels, rows, np.ascontiguousarray(columns, np.float32), cv2.INTER_LINEAR)
    return np.asarray(found * np.float32(1 / STROKE_DARKNESS), np.float32)
