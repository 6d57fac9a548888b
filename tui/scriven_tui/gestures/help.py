"""The list of keys and signs."""

import re
from collections.abc import Sequence
from itertools import groupby

from rich.text import Text

from scriven_tui.actions import SCOPES, Action
from scriven_tui.controls import Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.gesture import Gesture
from scriven_tui.graphics.scene import Scene, TextAt
from scriven_tui.keymap import shown_key

_KEY_WIDTH = 11
_COLUMN_WIDTH = 80


class Help(Gesture):
    scopes = ("reading",)

    def __init__(self, desk: Desk, actions: Sequence[Action]) -> None:
        super().__init__(desk)
        self._rows: list[Text] = []
        for scope in dict.fromkeys(action.scope for action in actions):
            self._rows += [Text(), Text(f" {SCOPES[scope]}", "bold")]
            own = (action for action in actions if action.scope == scope)
            for _, alike in groupby(own, key=lambda action: _unnumbered(action.name)):
                first, *others = alike
                keys = " ".join(map(shown_key, desk.keymap.keys(first))) or desk.keymap.shown("palette")
                if others:
                    keys += f"…{desk.keymap.shown(others[-1].id)}"
                self._rows.append(
                    _row(Text(keys, desk.theme.accent), _unnumbered(first.help) if others else first.help)
                )
        if legend := desk.mode.legend():
            self._rows += [Text(), Text(" Signs", "bold")]
            self._rows += [_row(sign, meaning) for sign, meaning in legend]
        self._top, self._room = 0, 1

    def over(self, scene: Scene, viewport: Viewport) -> Scene:
        height = max(viewport.rows, 1)
        self._room = height * max(1, viewport.columns // _COLUMN_WIDTH)
        self._top = max(0, min(self._top, len(self._rows) - self._room))
        rows = enumerate(self._rows[self._top : self._top + self._room])
        return Scene([TextAt(index % height, index // height * _COLUMN_WIDTH, row) for index, row in rows])

    def status(self, width: int) -> Text:
        more = len(self._rows) - self._top - self._room
        return Text(f" ↓ {more} more" if more > 0 else "", self.desk.theme.dim)

    def do_down(self) -> None:
        self._top += 1

    def do_up(self) -> None:
        self._top -= 1

    def do_next_page(self) -> None:
        self._top += self._room

    def do_previous_page(self) -> None:
        self._top -= self._room


def _unnumbered(text: str) -> str:
    """Actions that differ only in a number share a row."""
    return re.sub(r"(?<=[_ ])\d\b", "N", text)


def _row(sign: Text, meaning: str) -> Text:
    return Text.assemble(" " * (1 + _KEY_WIDTH - sign.cell_len), sign, "  ", meaning)
