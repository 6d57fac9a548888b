"""Typing the lines' texts, one after another."""

from rich.text import Text

from scriven_tui.desk.desk import Desk
from scriven_tui.modes.retyping import change_text
from scriven_tui.modes.text.prompt import TextPrompt
from scriven_tui.modes.text.subject import Subject, text_of


class LinePrompt(TextPrompt):
    """It stands under the line's picture, and goes from line to line until Escape or the page's end."""

    scopes = ("typing", "prompt", "characters")

    def __init__(self, desk: Desk, plain: bool, cursor: int | None = None) -> None:
        super().__init__(desk, self._keep, text_of(desk.require_line(), plain), cursor, decides=True)
        self._plain = plain
        self._page: Subject | None = None

    def status(self, width: int) -> Text:
        title = f" Typing {'PlainText' if self._plain else 'the text'}"
        return self.with_characters(Text.assemble((title, f"bold {self.desk.theme.accent}")), width)

    def do_cancel(self) -> None:
        self.forget_file()
        super().do_cancel()

    def do_confirm(self) -> None:
        self._go(1)

    def do_down(self) -> None:
        self._go(1)

    def do_up(self) -> None:
        self._go(-1)

    def _replace(self, start: int, end: int, text: str = "") -> None:
        """It is stored as a row of the page's text, so that the editor can take it up after a crash."""
        super()._replace(start, end, text)
        self._page = page = self._page or Subject(self.desk, "", self._plain)
        if self.desk.line_id in page.names:
            rows, at = page.text.split("\n"), page.names.index(self.desk.line_id)
            above = "".join(f"{row}\n" for row in rows[:at])
            self.keep_safe(page.typed(above + "\n".join([self.text, *rows[at + 1 :]]), len(above) + self.cursor))

    def _go(self, step: int) -> None:
        desk = self.desk
        super().do_confirm()
        self.forget_file()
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
