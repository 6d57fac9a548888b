"""The editor for a page's or a region's text: a row for each line."""

from contextlib import suppress

from rich.text import Text

from scriven.document.elements import Line
from scriven.errors import FileError, Refused, ScrivenError
from scriven.text import scribes_letters
from scriven.workspace.storage.files import write_atomically
from scriven.workspace.storage.typed_text import TypingFile
from scriven_tui.controls import Wait
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.question import Question
from scriven_tui.modes.text.outside import editor_command, run_editor
from scriven_tui.modes.text.rows import RowsPrompt
from scriven_tui.modes.text.subject import Subject


class Editor(RowsPrompt):
    """The page changes when the text is kept. Until then every key goes to a `TypingFile`."""

    scopes = ("rows", "prompt", "characters")

    def __init__(self, desk: Desk, subject: Subject) -> None:
        super().__init__(desk, subject.text, self._store)
        self.subject = subject
        self._kept = self.text
        self._came_from = desk.mode.name

    @classmethod
    def open(cls, desk: Desk, region: str = "", *, plain: bool = False, column: int = 0) -> "Editor":
        """At the current line. Text that was typed on this page and never kept comes first."""
        if editor := cls.resume(desk):
            return editor
        if not region:
            desk.require_line()
        editor = cls(desk, subject := Subject(desk, region, plain))
        if desk.line_id in subject.names:
            editor.place(subject.names.index(desk.line_id), column)
        return editor._begin()

    @classmethod
    def resume(cls, desk: Desk) -> "Editor | None":
        if desk.trouble or (file := TypingFile.waiting(desk.source)) is None:
            return None
        try:
            typed = file.read()
        except FileError:
            file.release()
            raise
        editor = cls(desk, Subject(desk, typed.region, typed.plain, typed))
        editor.file = file
        editor.replace_all(typed.text)
        editor.cursor = min(typed.cursor, len(editor.text))
        editor._store()
        file.lent.unlink(missing_ok=True)
        desk.warn(f"This is the text that you were typing. {desk.keymap.shown('rows.cancel')} keeps it on the page.")
        return editor._begin()

    def lines(self) -> list[Line | None]:
        """For each row, the line that it would go to."""
        lines = {line.id: line for line in self.desk.page.lines}
        return [*map(lines.get, self.subject.names), *[None] * len(self.rows)][: len(self.rows)]

    def runs_leftwards(self, row: str) -> bool:
        line = self.desk.line
        return line.right_to_left if line and not scribes_letters(self.text) else super().runs_leftwards(row)

    def follow(self) -> None:
        """Make the cursor's line the current one. Until a key changes the text, it follows the page's drafts too."""
        if self.is_untouched:
            row, column = self.row, self.column
            with suppress(Refused):  # the region has gone
                self.subject.look_again()
            self.text = self._kept = self.subject.text
            self.place(row, column)
        if (line := self.lines()[self.row]) and line.id != self.desk.line_id:
            self.desk.go(self.desk.number, line.id)

    def status(self, width: int) -> Text:
        theme = self.desk.theme
        row = Text.assemble((f" {self.subject.title}{' *' * (self.text != self._kept)}", f"bold {theme.accent}"))
        if misfit := self.subject.misfit(self.text):
            row.append(f"  {misfit}", f"bold {theme.doubt}")
        return self.with_characters(row, width)

    def do_save(self) -> None:
        self._keep()
        if self.desk.session.save() and not self.desk.message:
            self.desk.say("Saved.", self.desk.theme.good)

    def do_cancel(self) -> None:
        try:
            if self.text != self._kept:
                self._keep()
        except ScrivenError as error:
            self._store()
            self.desk.warn(f"Not on the page yet: {error}.")
            answers = {"back to it": lambda: None, "leave it for later": self._leave, "discard it": self._close}
            self.desk.begin(Question(self.desk, "Your text:", answers))
        else:
            self._close()

    def do_outside(self) -> bool:
        """Whether the text came back whole and is on the page."""
        desk, command, sent = self.desk, editor_command(), self.text
        self.file = file = self.file or TypingFile.new(desk.source)
        self._store()
        write_atomically(file.lent, f"{sent}\n".encode())
        with desk.lend_terminal():
            trouble = run_editor(command, file.lent)
        self.replace_all(file.read_lent())
        file.lent.unlink()
        if trouble:
            undo = desk.keymap.shown("rows.undo")
            desk.warn(f"{trouble}. " + ("The text is as it was." if self.text == sent else f"{undo} undoes its work."))
        elif self.text == self._kept:
            self.forget_file()
            desk.say("The text came back unchanged. An editor with a window of its own may need --wait.")
            return True
        elif misfit := self.subject.misfit(self.text):
            desk.warn(f"The text came back with {misfit}. Break or join rows until each stands under its picture.")
        else:
            with suppress(Wait):  # trying this key again would start the editor again
                self._keep()
                return True
        return False

    def _begin(self) -> "Editor":
        self.desk.switch("text")
        self.desk.begin(self)
        return self

    def _keep(self) -> None:
        self.subject.keep(self.text)
        self._kept = self.text
        self.forget_file()

    def _store(self) -> None:
        self.keep_safe(self.subject.typed(self.text, self.cursor))

    def _leave(self) -> None:
        if self.file is None:
            raise Refused("there is no folder in which to keep the text")
        self.file.release()
        self.file = None
        self._close()
        self.desk.say(f"Set aside. {self.desk.keymap.shown('text.edit_page')} in Text mode takes it up on this page.")

    def _close(self) -> None:
        self.forget_file()
        self.desk.end(self)
        self.desk.switch(self._came_from)
