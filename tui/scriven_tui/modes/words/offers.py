"""The row under a draft's selected word: its other readings, or how what is typed for it may go on."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from rich.text import Text

from scriven.text import graphemes
from scriven_tui.desk.desk import Desk

if TYPE_CHECKING:
    from scriven.recognition.rereading import Reading

TAKES_IN = "↦"
"""After a reading, for each following word that it replaces too."""


def offer_row(desk: Desk, readings: Sequence[Reading], keys: Sequence[str], width: int) -> tuple[Text, int]:
    """And how many of the readings have room in it."""
    theme = desk.theme
    word = desk.shown(desk.require_line().words[desk.item].text)
    row = Text(style=f"on {theme.bar}")
    for count, (key, reading) in enumerate(zip(keys, readings, strict=False)):
        takes_in = TAKES_IN * reading.replaces, theme.doubt
        entry = Text.assemble(
            (f" {key} ", f"bold {theme.accent}"), _contrasted(desk.shown(reading.text), word), takes_in, " "
        )
        if row.cell_len + entry.cell_len > width:
            return row, count
        row.append(entry)
    return row, min(len(keys), len(readings))


def _contrasted(reading: str, word: str) -> Text:
    """Readings differ by a letter or two, so those stand out from the start and the end that are the word's."""
    letters, others = graphemes(reading), graphemes(word)
    start = _shared(letters, others)
    stop = len(letters) - _shared(letters[start:][::-1], others[start:][::-1])
    parts = letters[:start], letters[start:stop], letters[stop:]
    return Text.assemble(*zip(map("".join, parts), ("", "bold underline", ""), strict=True))


def _shared(one: Sequence[str], other: Sequence[str]) -> int:
    return next((at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), min(len(one), len(other)))
