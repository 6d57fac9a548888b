"""Ink that the engine gave to another line, or to nobody, and that a reviewer claims for a word."""

import cv2
import numpy as np

from scriven.alignment.values import Stroke
from scriven.document.decisions import state_of
from scriven.document.elements import Line, Word
from scriven.document.page import Page
from scriven.geometry import polygons
from scriven.geometry.values import Box, Shape
from scriven.imaging.arrays import Grey
from scriven.imaging.binarise import darkness_of, ink_level, ink_mask

_SMALLEST = 0.015  # square body heights: a faint full stop
_HALO = 0.12  # body heights round a piece of ink, which also joins the parts of a broken hairline


def loose_ink(grey: Grey, line: Line, body_height: float) -> list[Stroke]:
    """The pieces of ink inside the line's outline that none of its words has."""
    if len(line.outline) < 3:
        return []
    box = Box.around(polygons.clamped(line.outline, Box(0, 0, grey.shape[1] - 1, grey.shape[0] - 1)))
    darkness = darkness_of(grey[box.top : box.bottom + 1, box.left : box.right + 1], round(2 * body_height))
    free = np.zeros(darkness.shape, np.uint8)
    for shape, value in ((line.outline, 1), *((word.outline, 0) for word in line.words if word.outline)):
        cv2.fillPoly(free, [np.array(shape, np.int32) - box[:2]], (value,))
    ink = ink_mask(darkness, ink_level(darkness)) & (free > 0)
    reach = 2 * max(1, round(_HALO * body_height)) + 1
    blots = cv2.dilate(ink.astype(np.uint8), cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (reach, reach)))
    strokes = []
    for contour in cv2.findContours(blots, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        x, y, width, height = cv2.boundingRect(contour)
        rows, columns = np.nonzero(ink[y : y + height, x : x + width])
        if len(rows) >= _SMALLEST * body_height**2:
            middle = len(rows) // 2
            outline = polygons.rounded(cv2.approxPolyDP(contour, 1, True).reshape(-1, 2) + box[:2])
            strokes.append(Stroke((box.left + x + int(columns[middle]), box.top + y + int(rows[middle])), outline))
    return strokes


def claim(page: Page, word: Word, ink: Shape) -> None:
    """Record the claim, and take the ink from the open lines' words that have it. The caller redraws the word."""
    word.marks.claims += (ink,)
    word.marks.no_ink = False
    area = polygons.as_area(ink)
    for line in page.lines:
        if line == word.line or state_of(line).is_done:
            continue
        losers = [other for other in line.words if polygons.as_area(other.outline).intersects(area)]
        for loser in losers:
            loser.set_outline(polygons.from_area(polygons.as_area(loser.outline) - area) or loser.outline)
        if losers:
            line.marks.not_words += (ink,)
