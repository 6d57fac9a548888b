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

FINENESS = 1.25  # a line image has this many columns for each of the network's, so that distorting it loses little
IMAGE_BODY = 10.5  # rows
_PLACES = np.linspace(-1, 1, ROWS, dtype=np.float32)
HEIGHTS = IMAGE_BODY * (1.75 * _PLACES + 0.95 * _PLACES**3)  # 2.7 body heights either way, most finely in the body
_HEIGHT_FROM_PITCH = 0.35  # a measured body height is rough, and the letters' width says something of their size too
_MARGIN = 6  # columns of paper on either side
_SPACE = 1.5 * BODY  # a wider blank counts as this wide in measuring a line's pitch
_USUAL_WEIGHT = 8  # letters: a shorter line's own pitch counts for less than the usual one


@dataclass(frozen=True, eq=False)
class LineImage:
    pixels: Grey
    """Columns × rows, from left to right whatever the script: 0 on paper, about STROKE_DARKNESS on ink."""
    scale: float
    """Strip columns to one of its own."""

    @property
    def stride(self) -> float:
        """Strip columns to a frame."""
        return COLUMNS_A_FRAME * FINENESS * self.scale

    @property
    def start(self) -> float:
        """The strip column at which the first frame starts, in the margin before the strip's own first."""
        return -_MARGIN * FINENESS * self.scale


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
    row_height = BODY / IMAGE_BODY * (pitch / USUAL_PITCH) ** _HEIGHT_FROM_PITCH
    reach = round(IMAGE_ROWS / 2 * row_height)
    band = np.pad(ink.darkness, ((reach, reach), (0, 0)))[ink.map.middle : ink.map.middle + 2 * reach + 1]
    columns = max(1, round(ink.width / pitch * COLUMNS_A_LETTER * FINENESS))
    small = cv2.resize(band, (columns, IMAGE_ROWS), interpolation=cv2.INTER_AREA)
    return LineImage(np.ascontiguousarray(small.T, np.uint8), ink.width / columns)


def network_input(pixels: Grey) -> Floats:
    """From a line image's pixels, (frames · COLUMNS_A_FRAME) × ROWS: 0 on paper, about 1 on ink."""
    columns = sampled_columns(frame_count(pixels), FINENESS)
    return sampled(pixels, *np.broadcast_arrays(columns, HEIGHTS))


def frame_count(pixels: Grey, step: float = FINENESS) -> int:
    """Of a line image, with `step` of its columns to each of the network's."""
    return math.ceil((len(pixels) / step + 2 * _MARGIN) / COLUMNS_A_FRAME)


def sampled_columns(frames: int, step: float) -> Floats:
    """The image column under each of the network's, as columns × 1."""
    return (np.arange(frames * COLUMNS_A_FRAME, dtype=np.float32)[:, None] + 0.5 - _MARGIN) * step - 0.5


def sampled(pixels: Grey, columns: Floats, heights: Floats) -> Floats:
    """The network's input from these places in a line image. Heights count from its middle row."""
    rows = np.asarray(heights + (IMAGE_ROWS - 1) / 2, np.float32)
    found = cv2.remap(pixels, rows, np.ascontiguousarray(columns, np.float32), cv2.INTER_LINEAR)
    return np.asarray(found * np.float32(1 / STROKE_DARKNESS), np.float32)
