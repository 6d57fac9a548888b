"""Editing several rows of text: the cursor, the undo history and the rows that were cut."""

from collections.abc import Callable
from itertools import accumulate

import regex

from scriven.errors import Refused
from scriven.text import is_right_to_left, scribes_letters, storable
from scriven_tui.desk.desk import Desk
from scriven_tui.modes.text.prompt import TextPrompt

_PAGE_STEP = 10  # rows


class RowsPrompt(TextPrompt):
    """`text` has all the rows, parted by line feeds. `changed` is called after each change to it."""

    def __init__(self, desk: Desk, text: str, changed: Callable[[], object]) -> None:
        super().__init__(desk, lambda _: None, text, 0)
        self._changed = changed
        self._done: list[tuple[str, int]] = []
        self._undone: list[tuple[str, int]] = []
        self._word_ends = self._cut_at = -1
        """Where the last key left the cursor, if it typed a letter; if it cut a row."""
        self._cut = ""
        self._aim = -1, 0
        """Where the last move up or down left the cursor, and the letter that it aimed for."""

    @property
    def rows(self) -> list[str]:
        return self.text.split("\n")

    @property
    def row(self) -> int:
        return self.text.count("\n", 0, self.cursor)

    @property
    def column(self) -> int:
        return self.cursor - self.text.rfind("\n", 0, self.cursor) - 1

    @property
    def is_untouched(self) -> bool:
        return not (self._done or self._undone)

    def runs_leftwards(self, row: str) -> bool:
        """A row without letters goes as the others do."""
        return is_right_to_left(row if scribes_letters(row) else self.text)

    def place(self, row: int, column: int) -> None:
        rows = self.rows
        row = min(max(row, 0), len(rows) - 1)
        self.cursor = sum(map(len, rows[:row])) + row + min(column, len(rows[row]))

    def typed(self, text: str) -> None:
        """Pasted rows fill the empty ones that follow, before they push any down."""
        text = storable(regex.sub(r"\r\n?|[\v\f\x85\u2028\u2029]", "\n", text).replace("\t", " "))
        empty = regex.match(r"\n*(?=\n|\Z)", self.text, pos=self.cursor)
        end = self.cursor + min(len(empty[0]) if empty else 0, text.count("\n"))
        self._replace(self.cursor, end, text, goes_on=len(text) == 1 and self.cursor == self._word_ends)
        self._word_ends = self.cursor if len(text) == 1 and not text.isspace() else -1

    def replace_all(self, text: str) -> None:
        row, column = self.row, self.column
        self._replace(0, len(self.text), storable(text))
        self.place(row, column)

    def do_confirm(self) -> None:
        """At a row's end a new row would push all later text off its lines, so there it only goes on."""
        if self.text.startswith("\n", self.cursor):
            self.cursor += 1
        else:
            self.do_new_row()

    def do_new_row(self) -> None:
        self._replace(self.cursor, self.cursor, "\n")

    def do_left(self) -> None:
        self.cursor = self._neighbour(1 if self.runs_leftwards(self.rows[self.row]) else -1)

    def do_right(self) -> None:
        self.cursor = self._neighbour(-1 if self.runs_leftwards(self.rows[self.row]) else 1)

    def do_down(self) -> None:
        self._step(1)

    def do_up(self) -> None:
        self._step(-1)

    def do_next_page(self) -> None:
        self._step(_PAGE_STEP)

    def do_previous_page(self) -> None:
        self._step(-_PAGE_STEP)

    def do_first(self) -> None:
        self.place(self.row, 0)

    def do_last(self) -> None:
        self.place(self.row, len(self.text))

    def do_erase_word(self) -> None:
        if self.column:
            self._replace(max(self._word_start(), self.cursor - self.column), self.cursor)
        else:
            self.do_erase()

    def do_erase_all(self) -> None:
        self._replace(self.cursor - self.column, self.cursor)

    def do_clear(self) -> None:
        self._replace(0, len(self.text), "\n" * self.text.count("\n"))
        self.cursor = 0

    def do_cut(self) -> None:
        """Rows that are cut one after another are put back together."""
        start, row = self.cursor - self.column, self.rows[self.row]
        self._cut = f"{self._cut if self._cut_at == self.cursor else ''}{row}\n"
        is_last = self.row == len(self.rows) - 1
        self._replace(max(start - is_last, 0), start + len(row) + 1)
        self._cut_at = -1 if is_last else self.cursor

    def do_put(self) -> None:
        """Above the cursor's row; below it from the end of the last."""
        if not self._cut:
            raise Refused(f"no row has been cut: {self.desk.keymap.shown('rows.cut')} cuts one")
        if self.column and self.cursor == len(self.text):
            self._replace(self.cursor, self.cursor, f"\n{self._cut[:-1]}")
        else:
            self._replace(start := self.cursor - self.column, start, self._cut)

    def do_undo(self) -> None:
        self._replay(self._done, self._undone, "undo")

    def do_redo(self) -> None:
        self._replay(self._undone, self._done, "redo")

    def _replay(self, source: list[tuple[str, int]], target: list[tuple[str, int]], verb: str) -> None:
        if not source:
            raise Refused(f"nothing to {verb} in this text")
        target.append((self.text, self.cursor))
        self.text, self.cursor = source.pop()
        self._word_ends = self._cut_at = -1
        self._changed()

    def _replace(self, start: int, end: int, text: str = "", *, goes_on: bool = False) -> None:
        """With `goes_on`, it is undone together with the change before it."""
        before = self.text, self.cursor
        super()._replace(start, end, text)
        self._word_ends = self._cut_at = -1
        if self.text != before[0]:
            self._done += [] if goes_on else [before]
            self._undone.clear()
            self._changed()

    def _step(self, step: int) -> None:
        """Letters are counted with their accents, so that the cursor never parts the two."""
        rows, at = self.rows, self.row
        letters = self._aim[1] if self._aim[0] == self.cursor else len(regex.findall(r"\X", rows[at][: self.column]))
        at = min(max(at + step, 0), len(rows) - 1)
        bounds = list(accumulate(map(len, regex.findall(r"\X", rows[at])), initial=0))
        self.place(at, bounds[min(letters, len(bounds) - 1)])
        self._aim = self.cursor, letters
