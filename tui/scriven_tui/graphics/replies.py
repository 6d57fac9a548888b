"""The questions that Scriven asks a terminal, and a reader of its answers."""

import re
from dataclasses import dataclass

ASK_NAME = "\x1b[>0q"  # XTVERSION
ASK_MODEL = "\x1b[>c"  # DA2
ASK_REORDERING = "\x1b7\x1b[8$p\x1b8\x1b[K"  # DECRQM for BDSM; macOS Terminal prints its last letter, so wipe that
ASK_CELL = "\x1b[16t"
ASK_CURSOR = "\x1b[6n"
ASK_COLOURS = "\x1b[?1;1;0S"  # XTSMGRAPHICS; ask only sixel terminals, since some others take it for a scroll
ASK_ATTRIBUTES = "\x1b[c"  # DA1: every terminal answers, and in order, so this ends an exchange

ATTRIBUTES = re.compile(rb"\x1b\[\?([\d;]{0,200})c")
_NAME = re.compile(rb"\x1bP>\|([ -~]{1,100})\x1b\\")
_CELL = re.compile(rb"\x1b\[6;(\d{1,4});(\d{1,4})t")
_CURSOR = re.compile(rb"\x1b\[\d{1,5};\d{1,5}R")
_COLOURS = re.compile(rb"\x1b\[\?1;0;(\d{1,8})S")
_SIXEL_ATTRIBUTE = b"4"
_REORDERING = re.compile(rb"\x1b\[8;[13]\$y")
_MODELS = {
    "PuTTY": rb"0;136;0",
    "Konsole": rb"[01];115;0",
    "Apple Terminal": rb"1;95;0",
    "GNU Screen": rb"83;\d+;0",
    "VTE": rb"6[15];\d{4};1",
    "xterm.js": rb"0;276;0",
}
"""How the terminals that may give no name answer DA2."""


@dataclass(frozen=True)
class Replies:
    answered: bool = False
    name: str = ""
    sixel: bool = False
    cell: tuple[int, int] | None = None
    colours: int | None = None
    reports_cursor: bool = False
    reorders: bool = False


def plausible_cell(width: int, height: int) -> tuple[int, int] | None:
    """The size, if a font could have it. Terminals that do not know theirs report zeros or nonsense."""
    return (width, height) if 3 <= width <= 100 and width <= height <= 200 else None


def read_replies(data: bytes) -> Replies:
    """What the terminal said. Keys typed meanwhile, and anything else, are passed over."""
    attributes, name, cell, colours = (pattern.search(data) for pattern in (ATTRIBUTES, _NAME, _CELL, _COLOURS))
    return Replies(
        answered=attributes is not None,
        name=name[1].decode() if name else _model(data),
        # The first attribute is the terminal's class, not a feature.
        sixel=attributes is not None and _SIXEL_ATTRIBUTE in attributes[1].split(b";")[1:],
        cell=plausible_cell(int(cell[2]), int(cell[1])) if cell else None,
        colours=int(colours[1]) if colours and int(colours[1]) >= 2 else None,
        reports_cursor=_CURSOR.search(data) is not None,
        reorders=_REORDERING.search(data) is not None,
    )


def _model(data: bytes) -> str:
    return next((name for name, answer in _MODELS.items() if re.search(rb"\x1b\[>%bc" % answer, data)), "")
