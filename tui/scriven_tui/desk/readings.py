"""What the recogniser makes of the lines near the reviewer, so that their text can flow at once."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from scriven.errors import ScrivenError
from scriven.jobs import unloaded
from scriven.workspace.running.worker import Task
from scriven_tui.controls import Wait
from scriven_tui.desk.assistant import Assistant, DeskProtocol

if TYPE_CHECKING:
    from scriven.alignment.transcript.flowing import ReadLine
    from scriven.document.page import Page
    from scriven.review.ink import PageInk

_PAGES_KEPT = 7


class Readings:
    def __init__(self, desk: DeskProtocol, assistant: Assistant, ink_of: Callable[[int], PageInk | None]) -> None:
        self._desk, self._assistant, self._ink_of = desk, assistant, ink_of
        self._read: dict[int, tuple[object, dict[str, ReadLine]]] = {}
        """By page, with the shapes that were read."""
        self._asked: set[int] = set()
        self._waiting: list[Callable[[], object]] = []
        self.moved: dict[tuple[int, str], tuple[str, set[int]]] = {}
        """For each page and line that the last flow changed: its text, and the indices of the words that came."""

    def neighbours(self, number: int) -> list[int]:
        """The pages before and after it, where one transcript runs over both."""
        session, found = self._desk.session, []
        own = session.sources[number]
        if own.transcript or not session.page(number).marks.transcript:
            return []
        for at in filter(range(len(session.sources)).__contains__, (number + 1, number - 1)):
            other = session.sources[at]
            is_shared = not other.transcript and other.shared_transcript == own.shared_transcript
            with suppress(ScrivenError):
                if is_shared and other.record.parent == own.record.parent and session.page(at).marks.transcript:
                    found.append(at)
        return found

    def of(self, number: int) -> dict[str, ReadLine]:
        """By the lines' ids; empty if the scan cannot be read. Raises Wait while they are being read."""
        page = self._desk.session.page(number)
        shapes, read = self._read.get(number, (None, {}))
        if shapes == (now := _shapes(page)):
            return read
        if number not in self._asked:
            self._asked.add(number)
            source = self._desk.session.sources[number]
            task = Task(unloaded.line_readings.read_lines, source, page.to_bytes(), self._ink_of(number))
            self._assistant.quick.submit(task, partial(self._take, number, now), lambda _: self._take(number, now, {}))
        raise Wait("reading the lines")

    def prefetch(self) -> None:
        """Only where a transcript has been placed, and while the worker has nothing else to do."""
        desk = self._desk
        self._resume()
        if desk.mode.name in ("words", "text") and not self._assistant.quick.pending:
            with suppress(Wait, ScrivenError):
                for number in [desk.number, *self.neighbours(desk.number)] if desk.page.marks.transcript else ():
                    self.of(number)

    def when_read(self, act: Callable[[], object]) -> None:
        """Do this now, or, for as long as it raises Wait, whenever something has happened."""
        try:
            act()
        except Wait:
            self._waiting.append(act)
        except ScrivenError as error:
            self._desk.warn(f"The text has not flowed: {error}")

    def _take(self, number: int, shapes: object, read: dict[str, ReadLine]) -> None:
        self._asked.discard(number)
        self._read.pop(number, None)
        self._read[number] = shapes, read
        for old in list(self._read)[:-_PAGES_KEPT]:
            del self._read[old]

    def _resume(self) -> None:
        waiting, self._waiting = self._waiting, []
        for act in waiting:
            self.when_read(act)


def _shapes(page: Page) -> object:
    marks = page.marks
    return marks.turn, marks.tone, marks.threshold, {line.id: (line.outline, line.baseline) for line in page.lines}
