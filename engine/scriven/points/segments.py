"""The published slope removal: one straight slope for each segment between wide blanks."""

from dataclasses import replace

import cv2
import numpy as np

from scriven.imaging.arrays import Floats
from scriven.imaging.centre_lines import body_zone
from scriven.imaging.components import components_of
from scriven.imaging.slope import sharpest_angle
from scriven.imaging.strip import BODY, LineInk, turned

_WIDE_BLANK = 1.0  # body heights
_SHORTEST = 10  # body heights: a shorter segment shows its letters' shapes rather than a slope
_SLOPES = np.radians(sorted(np.arange(-8, 8.1, 0.5), key=abs))


def levelled_by_segment(ink: LineInk) -> LineInk:
    """The strip again, with each segment at the slope that makes its horizontal projection sharpest."""
    if not ink.has_ink:
        return ink
    along, across = turned(*ink.map.to_page(ink.own.columns, ink.own.rows), ink.map.angle)
    order = np.argsort(along)
    starts = _segment_starts(along[order] / ink.map.body_height)
    ends = [_middle_line(along[part], across[part], ink.map.step) for part in np.split(order, starts)]
    knots, heights = np.hstack(ends)
    return along_ridge(ink, (knots, heights))


def along_ridge(ink: LineInk, ridge: tuple[Floats, Floats]) -> LineInk:
    """The strip as it is when another polyline is taken for the middle of its body zone."""
    moved = replace(ink.map, ridge=ridge)
    columns, rows = moved.to_strip(*ink.map.to_page(ink.own.columns, ink.own.rows))
    left, top = (int(min(values.min(), BODY // 2)) - BODY // 2 for values in (columns, rows))
    moved = replace(moved, start=moved.start + left * moved.step, middle=moved.middle - top)
    every_row, every_column = np.indices(
        (int(max(rows.max(), ink.map.middle)) - top + BODY, int(columns.max()) - left + BODY)
    )
    x, y = (values.astype(np.float32) for values in ink.map.to_strip(*moved.to_page(every_column, every_row)))
    own, foreign = (cv2.remap(mask.view(np.uint8), x, y, cv2.INTER_NEAREST) > 0 for mask in (ink.mask, ink.foreign))
    darkness = np.asarray(cv2.remap(ink.darkness, x, y, cv2.INTER_LINEAR), np.uint8)
    return replace(ink, map=moved, darkness=darkness, own=components_of(own), foreign_bits=np.packbits(foreign, axis=1))


def _segment_starts(along: Floats) -> list[int]:
    """Indices into the ink's sorted positions, which are in body heights."""
    starts = [0]
    for start in np.flatnonzero(np.diff(along) > _WIDE_BLANK) + 1:
        if min(along[start - 1] - along[starts[-1]], along[-1] - along[start]) >= _SHORTEST:
            starts.append(int(start))
    return starts[1:]


def _middle_line(along: Floats, across: Floats, step: float) -> Floats:
    """2 × 2: where the middle of a segment's body zone starts and ends, along and across."""
    slope = np.tan(sharpest_angle(along / (2 * step), across / (2 * step), _SLOPES))
    middle, _ = body_zone(across - slope * along, np.ones(len(along)))
    ends = np.array([along.min(), along.max()])
    return np.array([ends, middle + slope * ends])
