"""Cutting a line or word out of the scan: level, and without the ink that a reviewer excluded."""

import math
from collections.abc import Callable, Iterable

import cv2
import numpy as np

from scriven.document.elements import Line, Word
from scriven.document.page import Page
from scriven.geometry.values import Box, LineSpec, Shape
from scriven.imaging.arrays import Grey, Mask
from scriven.imaging.slope import direction_of
from scriven.review.ink import with_outlines

_PAPER_PERCENTILE = 75  # most of a line's area is paper, even in a heavy hand
_CHANCE_SLOPE = math.radians(10)  # a level line's outline may seem to slope this much, if it tapers
_SOFT_EDGE = np.ones((3, 3), np.uint8)  # a stroke's grey rim may lie just outside the shape round it


def cutter(page: Page, grey: Grey, mask: bool) -> Callable[[Line | Word], Grey | None]:
    """A mask paints what lies outside the outline in the paper's own tone. None where the shape is off the scan."""
    specs = {line.id: line for line in with_outlines(grey, [line.spec for line in page.lines])}

    def picture(node: Line | Word) -> Grey | None:
        line = node.line if isinstance(node, Word) else node
        spec = specs[line.id]
        return _cut_out(grey, spec.outline if node is line else node.outline, line, _slope(spec), mask)

    return picture


def without_excluded_ink(darkness: Grey, line: Line) -> Grey:
    """A whole page's darkness, less what a reviewer has excluded from this line."""
    if not line.marks.not_words:
        return darkness
    return darkness * ~_excluded_ink(line, Box(0, 0, darkness.shape[1] - 1, darkness.shape[0] - 1))


def _excluded_ink(line: Line, window: Box) -> Mask:
    """Which pixels of the window a reviewer has said are none of the line's words, and not given back to one."""
    shapes = line.marks.not_words
    excluded = _filled(shapes, window)
    if not shapes:
        return excluded
    claimed = _filled((claim for word in line.words for claim in word.marks.claims), window)
    return np.asarray((cv2.dilate(excluded.view(np.uint8), _SOFT_EDGE) > 0) & ~claimed)


def _slope(line: LineSpec) -> float:
    angle = direction_of(line)
    return angle if len(set(line.baseline)) > 1 or abs(angle - line.angle) > _CHANCE_SLOPE else line.angle


def _cut_out(grey: Grey, outline: Shape, line: Line, angle: float, mask: bool) -> Grey | None:
    if len(outline) < 3:
        return None
    box = Box.around(outline)
    height, width = grey.shape
    window = Box(max(box.left, 0), max(box.top, 0), min(box.right, width - 1), min(box.bottom, height - 1))
    if window.width < 0 or window.height < 0 or not (inside := _filled([outline], window)).any():
        return None
    part = grey[window.top : window.bottom + 1, window.left : window.right + 1]
    paper = int(np.percentile(part[inside], _PAPER_PERCENTILE))
    hidden = _excluded_ink(line, window) | (~inside if mask else False)
    part = np.where(hidden, paper, part).astype(np.uint8)
    return _levelled(part, inside, angle, paper) if angle else part


def _levelled(part: Grey, inside: Mask, angle: float, paper: int) -> Grey:
    """Turned back by the angle, and trimmed to what is `inside`."""
    cos, sin = math.cos(angle), math.sin(angle)
    turn = np.array([[cos, sin], [-sin, cos]])
    corners = cv2.convexHull(np.argwhere(inside)[:, ::-1].astype(np.int32))[:, 0] @ turn.T
    width, height = (np.ptp(corners, axis=0).round().astype(int) + 1).tolist()
    matrix = np.column_stack([turn, -corners.min(axis=0)])
    return np.asarray(cv2.warpAffine(part, matrix, (width, height), flags=cv2.INTER_CUBIC, borderValue=(paper,)))


def _filled(shapes: Iterable[Shape], window: Box) -> Mask:
    canvas = np.zeros((window.height + 1, window.width + 1), np.uint8)
    for shape in shapes:
        cv2.fillPoly(canvas, [np.array(shape, np.int32) - window[:2]], (1,))
    return canvas > 0
