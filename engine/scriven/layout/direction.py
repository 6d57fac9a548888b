"""Which way up the writing on some lines is."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from scriven.geometry.polygons import moved, rounded
from scriven.geometry.values import Box, LineSpec
from scriven.imaging.arrays import Grey
from scriven.imaging.lines import LineInk, extract_lines
from scriven.layout.bodies import Body, downwards
from scriven.recognition.legibility import Leads

_BAND = -1.5, 2.5  # body heights above the baseline that hold a line's letters, whichever way up they are


def reads_reversed(grey: Grey, bodies: Sequence[Body], by: float = 0.0) -> bool:
    """Whether the writing in these bodies, taken together, reads better turned by 180°.

    A body lies on the left of its baseline. `by` is the lead that it takes: 0 where both ways are as likely, and
    `recognition.legibility.CLEAR` where the given way should win in doubt. A line costs about 0.03 CPU s.
    """
    lines = []
    for body in bodies:
        baseline, down = np.array(body.baseline), downwards(body.baseline) * body.height
        band = rounded(np.vstack([baseline - _BAND[0] * down, baseline[::-1] - _BAND[1] * down]))
        lines.append(LineSpec("", band, body.baseline))
    return leads_of(grey, lines).turned > by


def leads_of(grey: Grey, lines: Sequence[LineSpec]) -> Leads:
    """Of the outlined lines. Only the few that are needed get cut out."""
    return Leads(_each_alone(grey, lines))


def _each_alone(grey: Grey, lines: Sequence[LineSpec]) -> Iterator[LineInk]:
    boxed = [(Box.around(line.outline), line) for line in lines if len(line.outline) >= 3]
    for box, line in sorted(boxed, key=lambda pair: -math.hypot(pair[0].width, pair[0].height)):
        left, top = max(box.left, 0), max(box.top, 0)
        if (part := grey[top : max(box.bottom + 1, 0), left : max(box.right + 1, 0)]).size:
            alone = replace(line, outline=moved(line.outline, -left, -top), baseline=moved(line.baseline, -left, -top))
            yield extract_lines(np.ascontiguousarray(part), [alone])[line.id]
