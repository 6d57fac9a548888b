"""Giving a bare scan its lines, and its transcript if it has one."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING

from scriven.document.decisions import has_decisions
from scriven.document.origin import awaits_region_text, awaits_transcript, kept_text
from scriven.errors import ScrivenError
from scriven.jobs import unloaded
from scriven.workspace.running.worker import Task, Worker
from scriven_tui.desk.assistant import DeskProtocol

if TYPE_CHECKING:
    from scriven.document.edits import Edit
    from scriven.document.page import Page

_SAMPLES_A_PAGE = 50  # so that the hand is learnt again after every second page that gets its text


class Preparations:
    def __init__(self, desk: DeskProtocol, count_samples: Callable[[int], object]) -> None:
        self._desk, self._count_samples = desk, count_samples
        self.said: dict[int, list[str]] = {}
        """The bare pages whose lines have been sought, with what there was to say."""
        self._told: set[int] = set()

    def start(self, number: int, worker: Worker, done: Callable[[], object]) -> bool:
        """False if the page needs nothing, or cannot be read."""
        session = self._desk.session
        try:
            page = session.page(number)
        except ScrivenError:
            return False
        if number in self.said or not self._is_bare(number, page):
            return False

        def take(preparation: tuple[Edit | None, list[str]]) -> None:
            try:
                if number not in self.said:  # else the other worker was sooner
                    self._take(number, *preparation)
            finally:
                done()

        task = Task(unloaded.background.prepare, session.sources[number], page.to_bytes())
        worker.submit(task, take, lambda why: take((None, [why])))
        return True

    def tell(self, number: int) -> None:
        """Once, when the reviewer comes near the page."""
        if self.said.get(number) and number not in self._told:
            self._told.add(number)
            self._desk.warn(f"{self._desk.session.sources[number].stem}: {'; '.join(self.said[number])}")

    def _is_bare(self, number: int, page: Page) -> bool:
        """In the page modes the reviewer may mean to draw the lines, so there they are found only for a transcript."""
        if awaits_region_text(page) or (self._desk.session.sources[number].has_transcript and awaits_transcript(page)):
            return True
        if has_decisions(page):
            return False
        if self._desk.session.sources[number].has_transcript:
            return not any(line.transcription for line in page.lines)
        return not page.lines and self._desk.mode.name in ("words", "points", "sheet")

    def _take(self, number: int, edit: Edit | None, messages: list[str]) -> None:
        desk, self.said[number] = self._desk, messages
        with suppress(ScrivenError):  # it has changed meanwhile, or someone else has it
            if edit and desk.session.improve(number, lambda page: page.apply(edit, strict=True)):
                desk.progress.recount(number)
                if any(map(kept_text, desk.session.page(number).lines)):
                    self._count_samples(_SAMPLES_A_PAGE)
