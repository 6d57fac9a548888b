"""Who did what on a page, and what they flagged."""

from collections.abc import Mapping
from typing import NamedTuple

from scriven.document.decisions import State, state_of
from scriven.document.page import Page
from scriven.points.record import LinePoints


class Tally(NamedTuple):
    """One reviewer's share. A line records only its last reviewer, to whom all its corrections count."""

    accepted_lines: int = 0
    bulk_lines: int = 0
    flagged_lines: int = 0
    corrections: int = 0

    def plus(self, other: "Tally") -> "Tally":
        return Tally(*(mine + theirs for mine, theirs in zip(self, other, strict=True)))


class Flag(NamedTuple):
    line: str
    text: str
    reviewer: str
    note: str


def tallies(page: Page) -> dict[str, Tally]:
    """By reviewer."""
    found: dict[str, Tally] = {}
    for line in page.lines:
        if reviewer := line.marks.by:
            state = state_of(line)
            share = Tally(state is State.ACCEPTED, state is State.BULK, state is State.FLAGGED, line.marks.corrections)
            found[reviewer] = found.get(reviewer, Tally()).plus(share)
    return found


def flags(page: Page) -> list[Flag]:
    return [
        Flag(line.id, line.transcription, marks.by, marks.note)
        for line in page.lines
        if (marks := line.marks).state is State.FLAGGED
    ]


def point_flags(page: Page, rows: Mapping[str, str]) -> list[Flag]:
    """From the rows of the page's points file."""
    stored = ((line, LinePoints.from_row(rows[line.id])) for line in page.lines if line.id in rows)
    return [Flag(line.id, line.transcription, it.by, it.flag) for line, it in stored if it.flag is not None]
