"""The ways to a sheet, from any mode."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from scriven.errors import Refused
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.prompt import Prompt

if TYPE_CHECKING:
    from scriven_tui.modes.sheet.mode import SheetMode
    from scriven_tui.modes.words.mode import WordsMode


class SheetOpeners:
    """The sheet itself, with the engine that it imports, loads only when one of these is used."""

    def __init__(self, desk: Desk) -> None:
        self.desk = desk

    def do_search(self) -> None:
        self.desk.begin(Prompt(self.desk, "Search", self._search))

    def do_search_like(self) -> None:
        from scriven.review.words.verdicts import known_text

        desk = self.desk
        if desk.mode.name == "sheet":
            page, name, text = self._sheet.example()
        elif desk.mode.name == "words":
            word = cast("WordsMode", desk.mode).selected()
            page, name, text = desk.number, word.id, known_text(word)
        else:
            raise Refused(f"select a word first: {desk.keymap.shown('words_mode')} is Words mode")
        self._sheet.open_like(f"{desk.session.sources[page].stem}#{name}", text)

    def do_doubtful_sheet(self) -> None:
        self._sheet.open_list("doubtful", "The most doubtful words")

    def do_italic_sheet(self) -> None:
        self._sheet.open_list("italic", "Italic words, least certain first")

    def do_odd_sheet(self) -> None:
        self._sheet.open_list("odd", "Words unlike others with their text")

    def do_last_sheet(self) -> None:
        self._sheet.resume()

    def _search(self, typed: str) -> None:
        text = typed.strip()
        exact = len(text) > 1 and text[0] == text[-1] == '"'
        if not (text := text[1:-1].strip() if exact else text):
            raise Refused("type a word to search for")
        self._sheet.open_text(text, exact=exact)

    @property
    def _sheet(self) -> SheetMode:
        return cast("SheetMode", self.desk.mode_named("sheet"))
