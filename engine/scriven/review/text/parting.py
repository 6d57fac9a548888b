"""Making lines of the parts in which a page's lines were read, once those have their text."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from scriven.alignment.transcript.flowing import ReadLine
from scriven.alignment.transcript.parts import first_parts, on_whole_lines
from scriven.alignment.transcript.pieces import Piece
from scriven.document.elements import Line
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.review.lines.splitting import split_shapes
from scriven.review.text.line_reading import SeenLine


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
