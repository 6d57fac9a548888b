"""How a page's scan is seen: the keys that change it, from any mode, and what the engine finds."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from scriven.document.marks import Tone
from scriven.errors import Refused
from scriven.jobs import unloaded
from scriven.review import viewing
from scriven.workspace.running.worker import Task
from scriven.workspace.storage.scan import Scan
from scriven_tui.desk.desk import Desk

if TYPE_CHECKING:
    from scriven.document.edits import Edit


class ScanKeys:
    desk: Desk

    def do_turn_page(self) -> None:
        desk = self.desk
        desk.change("turn the page", viewing.turn_page)
        desk.say(f"The scan is turned by {desk.page.turn}°." if desk.page.turn else "The scan is not turned.")
        self._find_again()

    def do_invert_page(self) -> None:
        desk = self.desk
        tone = Tone.POSITIVE if Scan(desk.source, desk.page).is_negative() else Tone.NEGATIVE
        desk.change("invert the page", partial(viewing.set_tone, tone=tone))
        desk.say(f"The scan is taken as a {tone}.")
        self._find_again()

    def do_stricter_ink(self) -> None:
        self._step_threshold(1)

    def do_looser_ink(self) -> None:
        self._step_threshold(-1)

    def _step_threshold(self, step: int) -> None:
        desk = self.desk
        desk.change("change the ink threshold", partial(viewing.step_threshold, step=step))
        desk.cache.forget(desk.number)
        desk.say(f"This page's ink threshold is {desk.page.threshold:.0%} of the automatic one.")

    def _find_again(self) -> None:
        """Lines that Scriven found on the scan as it was seen before are of no use."""
        desk, number, xml = self.desk, self.desk.number, self.desk.page.to_bytes()
        desk.cache.forget(number)

        def found(edit: Edit | None) -> None:
            if edit and number == desk.number and not desk.gestures and desk.page.to_bytes() == xml:
                with suppress(Refused):  # someone else has the page by now
                    desk.change(edit.label, lambda page: page.apply(edit, strict=True))
                    desk.cache.forget(number)
                    desk.say(f"{desk.message.plain} Its lines have been found again.".strip())

        if desk.page.marks.scan:
            desk.assistant.quick.submit(Task(unloaded.turning.found_again, desk.source, xml), found, desk.warn)
