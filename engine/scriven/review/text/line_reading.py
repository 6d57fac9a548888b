"""A page's lines as placing sees them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from scriven.alignment.transcript.flowing import ReadLine
from scriven.alignment.transcript.readings import Reading, reading_of
from scriven.document.elements import Line
from scriven.document.page import Page
from scriven.geometry.values import Box, Shape
from scriven.imaging.arrays import Grey
from scriven.imaging.strip import LineInk
from scriven.recognition.images import COLUMNS_A_FRAME, COLUMNS_A_LETTER, PITCHES, line_image, written_width
from scriven.recognition.reader import Reader
from scriven.review.ink import PageInk

_TELLING_LINES = 5  # the longest, by which the width of the page's letters is measured
_CLEAR = 0.8  # a line that reads this clearly at that width is not tried at its own


@dataclass(frozen=True)
class SeenLine:
    id: str
    read: ReadLine
    pixels: Grey
    """Those of its `LineImage`, from which another recogniser can read it again."""
    shape: Shape
    """Its baseline, or else its outline."""


def read_page_lines(
    page: Page, ink: PageInk, reader: Reader, right_to_left: bool, lines: Sequence[Line] | None = None
) -> list[SeenLine]:
    """Those of the lines that have ink, or of all the page's."""
    inked = [line for line in (page.lines if lines is None else lines) if ink.lines[line.id].has_ink]
    inks, regions = [ink.lines[line.id] for line in inked], page.regions
    widths = [written_width(own) * own.map.step for own in inks]
    telling = sorted(range(len(inks)), key=lambda at: -widths[at])[:_TELLING_LINES]
    read = {at: _at_own_pitch(reader, inks[at], right_to_left) for at in telling}
    letter = float(np.median([pitch * inks[at].map.step for at, (_, pitch) in read.items()] or [1]))
    seen = []
    for at, (line, own) in enumerate(zip(inked, inks, strict=True)):
        tried = [read[at]] if at in read else []
        if not (tried and tried[0][0].clarity > _CLEAR):
            pitch = float(np.clip(letter / own.map.step, PITCHES[0] / 2, PITCHES[1] * 2))
            logs = reader.recogniser.emissions(own, pitch).log_probabilities
            tried.append((reading_of(logs, reader.alphabet, right_to_left), pitch))
        if at not in read and tried[0][0].clarity <= _CLEAR:
            tried.append(_at_own_pitch(reader, own, right_to_left))
        reading, pitch = max(tried, key=lambda attempt: attempt[0].length * (2 * attempt[0].clarity - 1))
        is_aside = line.marks.doubtful or not line.kind.is_running_text
        runs_on = at + 1 < len(inks) and _beside(own.outline, inks[at + 1].outline)
        found = ReadLine(reading, widths[at] / letter, 0, regions.index(line.region), is_aside, runs_on)
        seen.append(SeenLine(line.id, found, line_image(own, pitch).pixels, line.baseline or line.outline))
    return seen


def _at_own_pitch(reader: Reader, ink: LineInk, right_to_left: bool) -> tuple[Reading, float]:
    emissions = reader.emissions(ink)
    pitch = emissions.stride * COLUMNS_A_LETTER / COLUMNS_A_FRAME
    return reading_of(emissions.log_probabilities, reader.alphabet, right_to_left), pitch


def _beside(one: Shape, other: Shape) -> bool:
    first, second = Box.around(one), Box.around(other)
    across = min(first.right, second.right) - max(first.left, second.left)
    down = min(first.bottom, second.bottom) - max(first.top, second.top)
    return across < min(first.width, second.width) / 2 and down > min(first.height, second.height) / 2
