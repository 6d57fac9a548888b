"""Marks of a letter's size that stand clear of every line. The network passes over a lone figure or initial."""

from collections.abc import Sequence

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey, Mask
from scriven.layout.sheet import Sheet
from scriven.layout.tracing import Trace, usual_body

# Lengths here are in body heights.
_DARK = 0.42  # of the writing's darkness: page numbers are often in pencil
_SPACE = 1.3  # marks that are closer than this are one sign
_HEIGHT, _WIDTH = (1.1, 5.0), (0.3, 9.0)
_OWN = -0.6, 1.6, 1.5  # a line owns what reaches this far below its baseline, above it, and beyond its ends
_LEAST_STROKE = 0.15  # a stroke of this width along its longer side: scattered specks have less ink
_MOST_FILLED = 0.75  # of its box: a blot, a hole or a piece of a rule has more
_PAPER = 0.75  # of the brightness of the paper under the lines: a darker ground is not the page
_MOST_SIGNS = 12  # the darkest. A page with more has stains or a picture
_CERTAINTY = 0.2


def lone_signs(lines: Sequence[Trace], turn: Floats, grey: Grey) -> list[Trace]:
    """A short line under each. `turn` takes the lines, which are level, to the page."""
    sheet = Sheet.of(grey, turn, usual_body(lines))
    body = usual_body(lines) * sheet.scale
    strokes, owned = sheet.strokes(round(body) | 1, round(body) | 1), _owned(lines, sheet)
    if not owned.any():
        return []
    ink = (strokes > _DARK * np.quantile(strokes[owned], 0.97)).view(np.uint8)
    near = cv2.dilate(ink, np.ones((3, round(_SPACE * body) | 1), np.uint8))
    count, labels, boxes, _ = cv2.connectedComponentsWithStats(near)
    is_free = np.bincount(labels[owned & (ink > 0)], minlength=count) == 0
    paper, found = _PAPER * np.median(sheet.grey[owned]), []
    for label in np.flatnonzero(is_free & (boxes[:, 3] > _HEIGHT[0] * body) & (boxes[:, 3] < _HEIGHT[1] * body)):
        left, top, width, height = boxes[label, :4].tolist()
        box = np.s_[top : top + height, left : left + width]
        own = (labels[box] == label) & (ink[box] > 0)
        x, y, across, down = cv2.boundingRect(own.view(np.uint8))
        is_sized = down > _HEIGHT[0] * body and _WIDTH[0] < across / body < _WIDTH[1]
        is_drawn = _LEAST_STROKE * body * max(across, down) < own.sum() < _MOST_FILLED * across * down
        if is_sized and is_drawn and np.quantile(sheet.grey[box], 0.4) > paper:
            xs = np.linspace(left + x - body / 2, left + x + across + body / 2, across + 2)
            points = sheet.points(np.column_stack([xs, np.full(len(xs), top + y + down)]))
            found.append(
                (float(strokes[box][own].mean()), Trace(points, max(body, down / 2) / sheet.scale, _CERTAINTY))
            )
    return [trace for _, trace in sorted(found, key=lambda entry: -entry[0])[:_MOST_SIGNS]]


def _owned(lines: Sequence[Trace], sheet: Sheet) -> Mask:
    zones = np.zeros(sheet.grey.shape, np.uint8)
    for line in lines:
        points, body = sheet.pixels(line.points), line.body * sheet.scale
        points[[0, -1], 0] += -_OWN[2] * body, _OWN[2] * body
        ring = np.vstack([points - (0, _OWN[0] * body), points[::-1] - (0, _OWN[1] * body)])
        cv2.fillPoly(zones, [np.rint(ring).astype(np.int32)], 1)
    return zones > 0
