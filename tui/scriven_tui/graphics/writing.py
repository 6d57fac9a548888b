"""The fewest characters that turn one grid into another on the terminal."""

import re
from itertools import groupby
from operator import itemgetter

import numpy as np
from rich.cells import cell_len

from scriven_tui.graphics import kitty
from scriven_tui.graphics.grid import GLYPH, PIXELS, UNKNOWN, Grid, runs
from scriven_tui.graphics.probe import Terminal

_LONG_BLANK = re.compile(" {12,}")  # shorter ones cost less as spaces
_COLOURS_ONLY = re.compile(r"(?:[34]8;(?:5|2;\d+;\d+);\d+;?)*")


def move_to(row: int, column: int) -> str:
    return f"\x1b[{row + 1};{column + 1}H"


def erase(cells: int) -> str:
    return f"\x1b[{cells}X"


def difference(shown: Grid, wanted: Grid, terminal: Terminal) -> str:
    changed = (shown != wanted).any(axis=2)
    if not changed.any():
        return ""
    changed[:, :-1] |= changed[:, 1:] & ((wanted[:, 1:, GLYPH] == "") | (shown[:, 1:, GLYPH] == ""))
    output, style = [], None
    for row, start, stop in runs(changed):
        after = wanted[row, stop, GLYPH] if stop < wanted.shape[1] else " "
        # A wide glyph's second half goes with its first; a placeholder may have relied on its old neighbour.
        if after == "" or after.startswith(kitty.PLACEHOLDER):
            stop += 1
        output.append(move_to(row, start))
        before = shown[row, start:stop, GLYPH]
        # Text alone does not remove a sixel everywhere, and tmux skips text that it believes to be there already.
        must_erase = (
            terminal.protocol == "sixel" and _may_erase(terminal) and np.any((before == PIXELS) | (before == UNKNOWN))
        )
        for new_style, cells in groupby(wanted[row, start:stop].tolist(), itemgetter(1)):
            if new_style != style:
                style = new_style
                output.append(f"\x1b[0;{style}m" if style else "\x1b[m")
            if must_erase:
                output.append(erase(stop - start))
                must_erase = False
            output.append(_text([glyph for glyph, _ in cells], new_style, terminal))
    return "".join(output) + "\x1b[m"


def _may_erase(terminal: Terminal) -> bool:
    """Every terminal that shows pixels erases in the background colour; some others do not."""
    return terminal.protocol != "text" and not terminal.erases_whole_sixels


def _text(glyphs: list[str], style: str, terminal: Terminal) -> str:
    if glyphs[0].startswith(kitty.PLACEHOLDER) and terminal.protocol == "kitty":
        return kitty.abbreviated(glyphs, may_repeat=not terminal.tmux)
    text = "".join(glyphs)
    if "" in glyphs or (not text.isascii() and cell_len(text) != len(glyphs)):
        text = _without_halves(glyphs)
    if _may_erase(terminal) and _COLOURS_ONLY.fullmatch(style):
        return _LONG_BLANK.sub(lambda blank: f"{erase(len(blank[0]))}\x1b[{len(blank[0])}C", text)
    return text


def _without_halves(glyphs: list[str]) -> str:
    """The text, with a space for what is left of a wide glyph whose other half is covered."""
    text, wide = "", False
    for glyph, following in zip(glyphs, [*glyphs[1:], " "], strict=True):
        if glyph == "":
            text += "" if wide else " "
        wide = cell_len(glyph) == 2
        text += " " if wide and following != "" else glyph
    return text
