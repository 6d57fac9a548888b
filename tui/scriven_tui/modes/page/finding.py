"""Running the line finder in the background, for the page or one region."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from scriven.errors import Refused
from scriven.jobs import unloaded
from scriven.text import counted
from scriven.workspace.running.worker import Task
from scriven_tui.desk.desk import Desk
from scriven_tui.modes.flow.step import follow_lines

if TYPE_CHECKING:
    from scriven.document.page import Page
    from scriven.layout.page import Layout


class LineFinder:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self.is_busy = False

    def start(self, region: str = "") -> None:
        desk = self._desk
        if self.is_busy or desk.trouble:
            raise Refused(desk.trouble or "the line finder is still at work")
        task = Task(unloaded.turning.layout_of, desk.source, desk.page.to_bytes())
        self.is_busy = True
        desk.assistant.quick.submit(task, partial(self._found, desk.number, region), self._failed, urgent=True)

    def _found(self, number: int, region: str, found: tuple[Layout, int]) -> None:
        from scriven.review.lines.missing import add_missing_lines

        desk, added = self._desk, list[str]()
        self.is_busy = False
        layout, turn = found

        def add(page: Page) -> None:
            if layout.lines and not page.lines and page.marks.turn is None and turn != page.turn:
                page.marks.turn = turn
            added.extend(add_missing_lines(page, layout, region))

        desk.change_pages("find lines", {number: add})
        if not added:
            desk.warn((layout.trouble.value if layout.trouble else "no further lines found").capitalize() + ".")
            return
        desk.cache.forget(number)
        if number == desk.number and not desk.gestures:
            desk.go(number, added[0])
        desk.say(f"Found {counted(len(added), 'line')}.", desk.theme.good)
        if number == desk.number:
            follow_lines(desk, added)

    def _failed(self, cause: str) -> None:
        self.is_busy = False
        self._desk.warn(cause)
