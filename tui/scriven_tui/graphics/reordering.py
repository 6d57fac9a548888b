"""Writing right-to-left text so that a terminal which reorders its rows shows every letter in the cell meant for it.

Such a terminal takes a row for a sentence: it would swap the words that stand under their ink, and PuTTY would turn
the whole row round. Blanks that count as Latin letters confine it to single words, and those are written backwards.
"""

import re
import unicodedata

import numpy as np

from scriven_tui.graphics.grid import GLYPH, PIXELS, Grid

FENCE = "\u2800"
"""Empty braille: it looks like a space, but Unicode counts it as a left-to-right letter."""

_KINDS = {"R": "r", "AL": "r", "L": "l", "EN": "d", "AN": "d"}
_TURNED = re.compile("r(?:[rdn]*r)?")
_NUMBER = re.compile("d+")
_FIRST_BLANK = re.compile("(?<! ) ")
_MIRRORED = str.maketrans("()[]{}<>«»", ")(][}{><»«")


def for_reordering(grid: Grid) -> Grid:
    """The cells to write, given those that are to be seen."""
    written = grid.copy()
    for row in written:
        glyphs = row[:, GLYPH].tolist()
        if not any(_kind(glyph) == "r" for glyph in set(glyphs)):
            continue
        kinds = "".join(map(_kind, glyphs))
        order = np.arange(len(row))
        for word in _TURNED.finditer(kinds):
            start, stop = word.span()
            row[start:stop, GLYPH] = [glyph.translate(_MIRRORED) for glyph in glyphs[start:stop]]
            for number in _NUMBER.finditer(kinds, start, stop):  # the terminal will not turn these
                order[slice(*number.span())] = order[slice(*number.span())][::-1]
            order[start:stop] = order[start:stop][::-1]
        row[:] = row[order]
        row[[blank.start() for blank in _FIRST_BLANK.finditer(kinds)], GLYPH] = FENCE
    return written


def _kind(glyph: str) -> str:
    """Right-to-left, left-to-right, a digit, neutral or blank. What cannot be moved counts as left-to-right."""
    if glyph in ("", PIXELS):
        return "l"
    return " " if glyph == " " else _KINDS.get(unicodedata.bidirectional(glyph[0]), "n")
