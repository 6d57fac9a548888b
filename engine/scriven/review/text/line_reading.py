"""Reading a page's lines for placing, in parts where they have wide gaps, and making lines of those parts again."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from scriven.alignment.transcript.flowing import ReadLine
from scriven.alignment.transcript.parts import first_parts, on_whole_lines
from scriven.alignment.transcript.pieces import Piece
from scriven.alignment.transcript.readings import Reading, reading_of
from scriven.document.elements import Line
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.geometry.values import Box, Point, Shape
from scriven.imaging.arrays import Grey
from scriven.imaging.gaps import cut_at, possible_borders
from scriven.imaging.strip import LineInk
from scriven.recognition.images import COLUMNS_A_FRAME, COLUMNS_A_LETTER, PITCHES, line_image, written_width
from scriven.recognition.reader import Reader
from scriven.review.ink import PageInk
from scriven.review.lines.segmenting import is_engines
from scriven.review.lines.splitting import split_shapes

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
    cut: Point | None = None
    """Where it starts, if it is a later part of its line."""


def read_page_lines(
    page: Page,
    ink: PageInk,
    reader: Reader,
    right_to_left: bool,
    lines: Sequence[Line] | None = None,
    *,
    in_parts: bool = False,
) -> list[SeenLine]:
    """Those of the lines that have ink, or of all the page's.

    `in_parts`, a line that Scriven found is seen as several where it has wide gaps, since a note or a page number that
    stands level with a line is often taken for part of it. `settle_parts` makes lines of them again.
    """
    inked = [line for line in (page.lines if lines is None else lines) if ink.lines[line.id].has_ink]
    inks, regions = [ink.lines[line.id] for line in inked], page.regions
    telling = sorted(inks, key=lambda own: -written_width(own) * own.map.step)[:_TELLING_LINES]
    read = {own: _at_own_pitch(reader, own, right_to_left) for own in telling}
    letter = float(np.median([pitch * own.map.step for own, (_, pitch) in read.items()] or [1]))
    borders = possible_borders(inks, letter) if in_parts else [[] for _ in inks]
    seen = []
    for line, whole, blanks, following in zip(inked, inks, borders, [*inks[1:], None], strict=False):
        may_part = is_engines(line) and not (line.transcription or line.words)
        gaps = blanks if may_part and line.right_to_left == right_to_left else []
        order = -1 if right_to_left else 1
        parts, cuts = cut_at(whole, gaps)[::order], [_point_at(whole, sum(gap) / 2) for gap in gaps][::order]
        is_aside = line.marks.doubtful or not line.kind.is_running_text
        for own, cut in zip(parts, [None, *cuts], strict=True):
            reading, pitch = _best_reading(reader, own, right_to_left, letter, read.get(own))
            runs_on = own is not parts[-1] or (following is not None and _beside(whole.outline, following.outline))
            parted = own is not parts[0], own is not parts[-1]
            room = written_width(own) * own.map.step / letter
            found = ReadLine(reading, room, 0, regions.index(line.region), is_aside, runs_on, parted)
            seen.append(SeenLine(line.id, found, line_image(own, pitch).pixels, line.baseline or line.outline, cut))
    return seen


class Parted(NamedTuple):
    lines: list[Line]
    read: list[ReadLine]
    """Of each line's last part."""
    pieces: list[Piece]


def settle_parts(page: Page, seen: Sequence[SeenLine], pieces: Sequence[Piece]) -> Parted:
    """Split the lines whose parts the transcript tells apart. The pieces are given by part, and come back by line."""
    lines: dict[int, Line] = {}
    for number in first_parts(pieces, [part.cut is not None for part in seen]):
        if (cut := seen[number].cut) is None:
            lines[number] = page.line(seen[number].id)
            continue
        with suppress(Refused):  # the baseline does not reach the gap
            lines[number] = split_shapes(page, next(reversed(lines.values())), cut)
    read = [seen[following - 1].read for following in [*lines, len(seen)][1:]]
    return Parted(list(lines.values()), read, on_whole_lines(pieces, list(lines)))


def _best_reading(
    reader: Reader, ink: LineInk, right_to_left: bool, letter: float, known: tuple[Reading, float] | None
) -> tuple[Reading, float]:
    """At the page's width of a letter, or at the line's own pitch, at which it may be `known` already."""
    tried = [known] if known else []
    if not (known and known[0].clarity > _CLEAR):
        pitch = float(np.clip(letter / ink.map.step, PITCHES[0] / 2, PITCHES[1] * 2))
        logs = reader.recogniser.emissions(ink, pitch).log_probabilities
        tried.append((reading_of(logs, reader.alphabet, right_to_left), pitch))
    if not known and tried[0][0].clarity <= _CLEAR:
        tried.append(_at_own_pitch(reader, ink, right_to_left))
    return max(tried, key=lambda attempt: attempt[0].length * (2 * attempt[0].clarity - 1))


def _point_at(ink: LineInk, column: float) -> Point:
    x, y = ink.map.to_page(column, ink.map.middle)
    return round(float(x)), round(float(y))


def _at_own_pitch(reader: Reader, ink: LineInk, right_to_left: bool) -> tuple[Reading, float]:
    emissions = reader.emissions(ink)
    pitch = emissions.stride * COLUMNS_A_LETTER / COLUMNS_A_FRAME
    return reading_of(emissions.log_probabilities, reader.alphabet, right_to_left), pitch


def _beside(one: Shape, other: Shape) -> bool:
    first, second = Box.around(one), Box.around(other)
    across = min(first.right, second.right) - max(first.left, second.left)
    down = min(first.bottom, second.bottom) - max(first.top, second.top)
    return across < min(first.width, second.width) / 2 and down > min(first.height, second.height) / 2
