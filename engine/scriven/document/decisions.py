"""A line's review state, kept in its marks."""

from typing import Literal, TypeAlias

from scriven.document.elements import Line, Region
from scriven.document.marks import State as State
from scriven.document.page import Page, now
from scriven.text import digest

Side: TypeAlias = Literal["outline", "baseline", "text"]


def state_of(line: Line) -> State:
    """An accepted line is open again once any program has changed its text or shapes."""
    marks = line.marks
    state = marks.state
    if state == State.FLAGGED:
        return State.FLAGGED
    if state in (State.ACCEPTED, State.BULK) and marks.digest == line.digest:
        return state
    return State.OPEN


def accept(line: Line, reviewer: str, *, in_bulk: bool = False) -> None:
    if state_of(line) is not State.ACCEPTED:
        state = State.BULK if in_bulk else State.ACCEPTED
        line.marks.state = state
        line.marks.digest = line.digest
        line.marks.by = reviewer
        line.marks.at = now()
        line.marks.note = ""


def flag(line: Line, reviewer: str, note: str) -> None:
    line.marks.state = State.FLAGGED
    line.marks.digest = ""
    line.marks.by = reviewer
    line.marks.at = now()
    line.marks.note = note


def unflag(line: Line) -> None:
    line.marks.state = None
    line.marks.note = ""


def count_correction(line: Line, reviewer: str) -> None:
    """Record that a reviewer changed the line. That reopens it, and batch commands keep what was decided."""
    line.reopen()
    line.marks.corrections += 1
    line.marks.by = reviewer
    line.marks.at = now()


def is_side_accepted(node: Line | Region, side: Side) -> bool:
    """Until any program changes that side."""
    marks = node.marks
    stored = marks.text_ok if side == "text" else marks.outline_ok if side == "outline" else marks.baseline_ok
    return bool(stored) and stored == _side_digest(node, side)


def set_side_accepted(node: Line | Region, side: Side, accepted: bool) -> None:
    value = _side_digest(node, side) if accepted else ""
    if side == "text":
        node.marks.text_ok = value
    elif side == "outline":
        node.marks.outline_ok = value
    else:
        node.marks.baseline_ok = value


def _side_digest(node: Line | Region, side: Side) -> str:
    return digest(getattr(node, side), 4)


def has_decisions(page: Page) -> bool:
    """Whether a person has decided anything on the page. The app leaves a name in `by`, and the API marks its text."""
    lines = page.lines
    return any(node.marks.by for node in (page, *page.regions, *lines, *page.words)) or any(
        line.marks.typed for line in lines
    )
