"""A decision on the text and the flow that follows from it, as one step over the pages that it reaches."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, partial
from typing import TYPE_CHECKING

from scriven.document.elements import Line
from scriven.document.page import Page
from scriven.errors import FileError, Refused
from scriven.review.unplaced import unplaced_words
from scriven.review.words.constraints import count_constraints
from scriven.text import counted
from scriven.workspace.storage.session import Step
from scriven_tui.controls import Wait
from scriven_tui.desk.desk import Desk
from scriven_tui.modes.retyping import telling_releases

if TYPE_CHECKING:
    from scriven.alignment.transcript.flowing import ReadLine
    from scriven.review.text.flow import TextFlow


class FlowStep:
    """On a page, and on those beside it that its transcript runs over and that nobody else has."""

    def __init__(self, desk: Desk, number: int) -> None:
        from scriven.review.text.flow import TextFlow

        self._desk, self._number = desk, number
        self.left_out: list[str] = []
        """Why the text cannot flow to a neighbouring page."""
        pages = {number: desk.session.page(number)}
        for other in desk.cache.readings.neighbours(number):
            try:
                pages[other] = desk.session.free_page(other)
            except FileError as error:
                self.left_out.append(str(error))
        self._readings = cache(desk.cache.readings.of)
        self._has_ink = number == desk.number and desk.cache.is_ready
        self.flow = TextFlow(pages, self._reading)

    def commit(self, label: str, follows: Step | None = None) -> str:
        """Returns what has moved, for the reviewer; nothing if no text has."""
        desk, stretch = self._desk, self.flow.stretch
        changed, numbers = stretch.changed_lines(), self.flow.pages_to_write()
        arrivals = [stretch.arrivals(line) for _, line in changed]
        loose = -sum(unplaced_words(stretch.pages[number]) for number in numbers)
        changes = {number: partial(self._write, number) for number in numbers}
        if not (changes and desk.session.change(label, changes, desk.cursor, follows)):
            return ""
        desk.cache.readings.moved = {
            (at, line.id): (line.transcription, words) for (at, line), words in zip(changed, arrivals, strict=True)
        }
        for number in sorted(numbers, key=lambda number: number == desk.number):
            desk.progress.recount(number)
            loose += unplaced_words(stretch.pages[number])
            if any(at == number and line.transcription and not line.words for at, line in changed):
                desk.cache.find_words(number)
        desk.background.count_samples()
        others = [desk.session.sources[number].stem for number in numbers if number != self._number]
        said = [f"{counted(len(changed), 'line')} changed{f', also on {others[0]}' if others else ''}"] * bool(changed)
        said += [f"{counted(loose, 'word')} now unplaced", *self.left_out] * (loose > 0)
        return f"{'; '.join(said)}." if said else ""

    def _reading(self, number: int, line: Line) -> ReadLine | None:
        """None keeps a line's text where it is, as it must if a reviewer's work on its words would be dropped."""
        is_at_risk = not (self._has_ink and number == self._number) and _has_worked_words(line)
        return None if is_at_risk else self._readings(number).get(line.id)

    def _write(self, number: int, page: Page) -> None:
        self.flow.write(number, page, self._desk.session.reviewer, partial(self._realign, number, page))

    def _realign(self, number: int, page: Page, line: Line, before: str) -> bool:
        """The current line, and any with work to keep. More would delay the screen, so a worker does the rest."""
        if not (
            self._has_ink and number == self._number and (line.id == self._desk.line_id or _has_worked_words(line))
        ):
            return False
        self._desk.cache.corrector(page, line.id).retype(line.text, before)
        return line.agrees_with_words


def decide(desk: Desk, label: str, decision: Callable[[TextFlow, Line], object]) -> None:
    """About the current line."""
    line = desk.require_line()
    with suppress(Refused):  # the scan cannot be read, and the text moves without it
        if line.words:
            desk.cache.current()
    step = FlowStep(desk, desk.number)
    try:
        decision(step.flow, line)
    except Refused as refusal:
        raise Refused("; ".join([str(refusal), *step.left_out])) from refusal
    with telling_releases(desk):
        desk.say(step.commit(label))


def follow_lines(desk: Desk, names: Sequence[str], *, reordered: bool = False) -> None:
    """Flow a placed transcript round lines that the last step changed, as part of it, once they have been read."""
    number, cause = desk.number, desk.session.last_step
    if cause is None or not desk.page.marks.transcript:
        return

    def flow() -> None:
        if not desk.session.has_done(cause):
            return
        desk.cache.readings.of(number)
        if desk.gestures:
            raise Wait("the reviewer is in the middle of something")
        step, lines = FlowStep(desk, number), [it for it in desk.session.page(number).lines if it.id in names]
        if not reordered:
            step.flow.follow_lines(lines)
        elif len(lines) == 2:
            step.flow.follow_order(*lines)
        if said := step.commit("flow the text", cause):
            desk.say(f"The text has flowed: {said}")

    desk.cache.readings.when_read(flow)


def _has_worked_words(line: Line) -> bool:
    return bool(line.marks.by and count_constraints([line]).total()) or any(word.marks.by for word in line.words)
