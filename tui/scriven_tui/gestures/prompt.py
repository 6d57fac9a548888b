"""One row of text to type or edit, and a list that narrows as one types. Either can call up a list of characters."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate
from typing import NamedTuple

import regex
from rich.text import Text

from scriven.errors import Refused
from scriven.text import is_right_to_left
from scriven_tui.controls import Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.drawing.bidi import marked
from scriven_tui.gestures import characters
from scriven_tui.gestures.gesture import Gesture
from scriven_tui.graphics.scene import Scene, TextAt

_MOST_ROWS = 10


class Prompt(Gesture):
    """It stays open, with its text, if `confirm` refuses that. With `decides`, it waits for the line to be shown."""

    scopes: tuple[str, ...] = ("prompt",)

    def __init__(
        self,
        desk: Desk,
        title: str,
        confirm: Callable[[str], object],
        text: str = "",
        cursor: int | None = None,
        *,
        decides: bool = False,
    ) -> None:
        super().__init__(desk)
        self.title, self.text = title, text
        self.cursor = len(text) if cursor is None else cursor
        self._confirm, self._decides = confirm, decides
        self._opened_on = self._line_text()

    def typed(self, text: str) -> None:
        self._replace(self.cursor, self.cursor, regex.sub(r"\s*[\t\r\n]\s*", " ", text))

    def status(self, width: int) -> Text:
        title = Text(f" {self.title}: ", f"bold {self.desk.theme.accent}")
        return Text.assemble(title, self.field(width - title.cell_len))

    def field(self, width: int) -> Text:
        """The text with its cursor, scrolled so that the cursor is within the width."""
        return marked(self.text, (self.cursor, self.cursor), self.desk.ordering, "reverse", width)

    def do_confirm(self) -> None:
        self.require_unchanged()
        self._confirm(self.text)
        self.desk.end(self)

    def require_unchanged(self) -> None:
        if self._decides and self.desk.line_id not in self.desk.lines_seen:
            raise Refused("this line is not on screen yet")
        if self._decides and self._opened_on != (now := self._line_text()):
            self._opened_on = now
            raise Refused("someone else has changed this line, so look again; confirming once more replaces their text")

    def do_left(self) -> None:
        self.cursor = self._neighbour(1 if is_right_to_left(self.text) else -1)

    def do_right(self) -> None:
        self.cursor = self._neighbour(-1 if is_right_to_left(self.text) else 1)

    def do_word_back(self) -> None:
        self.cursor = self._word_start()

    def do_word_on(self) -> None:
        self.cursor = len(self.text) - len(regex.sub(r"^\s*\S*", "", self.text[self.cursor :]))

    def do_first(self) -> None:
        self.cursor = 0

    def do_last(self) -> None:
        self.cursor = len(self.text)

    def do_erase(self) -> None:
        """One character, so that an accent can be taken off its letter."""
        self._replace(max(self.cursor - 1, 0), self.cursor)

    def do_delete(self) -> None:
        self._replace(self.cursor, self._neighbour(1))

    def do_erase_word(self) -> None:
        self._replace(self._word_start(), self.cursor)

    def do_erase_all(self) -> None:
        self._replace(0, self.cursor)

    def do_special(self) -> None:
        self.desk.begin(CharacterChooser(self.desk, self.typed))

    def _line_text(self) -> str:
        return line.transcription if (line := self.desk.line) else ""

    def _replace(self, start: int, end: int, text: str = "") -> None:
        self.text, self.cursor = self.text[:start] + text + self.text[end:], start + len(text)

    def _neighbour(self, step: int) -> int:
        """The next boundary between graphemes."""
        bounds = list(accumulate(map(len, regex.findall(r"\X", self.text)), initial=0))
        return next((at for at in bounds[::step] if (at - self.cursor) * step > 0), self.cursor)

    def _word_start(self) -> int:
        return len(regex.sub(r"\S*\s*$", "", self.text[: self.cursor], count=1))


class Entry(NamedTuple):
    lead: str
    """A short first column: a key, a character, an id."""
    text: str
    choose: Callable[[], object]


class Chooser(Prompt):
    scopes = ("list", "prompt")

    def __init__(self, desk: Desk, title: str, entries: Sequence[Entry]) -> None:
        super().__init__(desk, title, lambda _: None)
        self.entries = entries
        self._chosen = 0

    def matches(self) -> list[Entry]:
        words = self.text.casefold().split()
        found = [entry for entry in self.entries if all(w in f"{entry.lead} {entry.text}".casefold() for w in words)]
        return sorted(found, key=lambda entry: not entry.text.casefold().startswith(" ".join(words)))

    def typed(self, text: str) -> None:
        super().typed(text)
        self._chosen = 0

    def do_down(self) -> None:
        self._chosen += 1

    def do_up(self) -> None:
        self._chosen -= 1

    def do_confirm(self) -> None:
        if not (matches := self.matches()):
            raise Refused(f"nothing matches “{self.text}”")
        self.desk.end(self)
        matches[self._chosen % len(matches)].choose()

    def over(self, scene: Scene, viewport: Viewport) -> Scene:
        theme, matches = self.desk.theme, self.matches()
        height = min(_MOST_ROWS, viewport.rows, len(matches))
        chosen = self._chosen % max(len(matches), 1)
        first = max(0, chosen - height + 1)
        lead = max((len(entry.lead) for entry in matches[first : first + height]), default=0)
        rows = []
        for offset, entry in enumerate(matches[first : first + height]):
            selected = first + offset == chosen
            row = Text(" ▸ " if selected else "   ", theme.selected if selected else f"on {theme.bar}")
            row.append(f"{entry.lead:<{lead}}  ", "" if selected else theme.accent)
            row.append(self.desk.shown(entry.text))
            row.truncate(viewport.columns, overflow="ellipsis", pad=True)
            rows.append(TextAt(viewport.rows - height + offset, 0, row))
        return Scene([*scene.texts, *rows], scene.pictures)


class CharacterChooser(Chooser):
    def __init__(self, desk: Desk, insert: Callable[[str], object]) -> None:
        self._insert = insert
        super().__init__(desk, "Character, by name or U+code", list(map(self._entry, characters.offered(desk.page))))

    def matches(self) -> list[Entry]:
        return [self._entry(coded)] if (coded := characters.by_code(self.text)) else super().matches()

    def _entry(self, character: str) -> Entry:
        return Entry(*characters.described(character), partial(self._insert, character))
