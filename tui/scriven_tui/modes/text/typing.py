"""Typing the lines' texts, one after another."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rich.text import Text

from scriven_tui.gestures.prompt import Prompt
from scriven_tui.modes.retyping import change_text

if TYPE_CHECKING:
    from scriven_tui.modes.text.mode import TextMode


class LinePrompt(Prompt):
    """It stands under the line's picture, and goes from line to line until Escape or the page's end."""

    scopes = ("typing", "prompt")

    def __init__(self, mode: TextMode, cursor: int | None = None) -> None:
        text = mode.text_of(mode.desk.require_line())
        super().__init__(mode.desk, "", self._keep, text, cursor, decides=True)
        self._mode = mode

    def status(self, width: int) -> Text:
        return Text(f" Typing {'PlainText' if self._mode.plain else 'the text'}", f"bold {self.desk.theme.accent}")

    def do_confirm(self) -> None:
        self._go(1)

    def do_down(self) -> None:
        self._go(1)

    def do_up(self) -> None:
        self._go(-1)

    def _go(self, step: int) -> None:
        desk = self.desk
        super().do_confirm()
        lines = desk.page.lines
        if 0 <= (index := lines.index(desk.require_line()) + step) < len(lines):
            desk.go(desk.number, lines[index].id)
            desk.begin(LinePrompt(self._mode))
        else:
            desk.say(f"That was the page's {'last' if step > 0 else 'first'} line.")

    def _keep(self, typed: str) -> None:
        line, text = self.desk.require_line(), typed.strip()
        name = line.id
        if self._mode.plain:
            change_text(self.desk, "edit the PlainText", [name], lambda texts: texts.set_plain_text(name, text))
        elif text != line.transcription or not line.agrees_with_words:
            change_text(self.desk, "edit the text", [name], lambda texts: texts.retype(name, text))
