"""Typing the lines' texts, one after another."""

from rich.text import Text

from scriven.document.elements import Line
from scriven.review.words.labels import text_to_edit
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.prompt import Prompt
from scriven_tui.modes.retyping import change_text


def text_of(line: Line, plain: bool) -> str:
    return line.plain_text if plain else text_to_edit(line)


class LinePrompt(Prompt):
    """It stands under the line's picture, and goes from line to line until Escape or the page's end."""

    scopes = ("typing", "prompt")

    def __init__(self, desk: Desk, plain: bool, cursor: int | None = None) -> None:
        super().__init__(desk, "", self._keep, text_of(desk.require_line(), plain), cursor, decides=True)
        self._plain = plain

    def status(self, width: int) -> Text:
        return Text(f" Typing {'PlainText' if self._plain else 'the text'}", f"bold {self.desk.theme.accent}")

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
            desk.begin(LinePrompt(desk, self._plain))
        else:
            desk.say(f"That was the page's {'last' if step > 0 else 'first'} line.")

    def _keep(self, typed: str) -> None:
        line, text = self.desk.require_line(), typed.strip()
        name = line.id
        if self._plain:
            change_text(self.desk, "edit the PlainText", [name], lambda texts: texts.set_plain_text(name, text))
        elif text != line.transcription or not line.agrees_with_words:
            change_text(self.desk, "edit the text", [name], lambda texts: texts.retype(name, text))
