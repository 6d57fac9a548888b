"""A reviewer who knows each line's true text, and corrects its draft from what the screen shows.

It reads the words, their badges, the selection, the readings on offer and the jump labels off the terminal's cells. It
cannot foresee what a key will do: it takes a right reading if one is shown, and else types until one is.
"""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import groupby, pairwise

from scriven.text import canonical, edit_distance
from scriven_tui.dispatch import Key
from scriven_tui.graphics.grid import GLYPH, STYLE
from scriven_tui.modes.words.layout import GUTTER
from scriven_tui.modes.words.offers import TAKES_IN

MOST_STEPS_A_LINE = 30
_NUMBER = re.compile(r"^[✎✓≈!? ] *(\d+)[▌┊ ]")


@dataclass
class ShownLine:
    number: int
    ruler: int
    """Its row."""
    words: list
    doubtful: list
    selected: int | None
    is_current: bool
    is_accepted: bool


class Screen:
    def __init__(self, app):
        self._cells = app.graphics.painter.shown[:, : app.main.size.width]
        self._theme, self.lines = app.desk.theme, {}
        pictured = ["▒" in row[: app.main.size.width] for row in app.graphics.rows()]
        rows = ["".join(row[:, GLYPH]) for row in self._cells]
        for has_picture, run in groupby(range(len(rows)), pictured.__getitem__):
            band = list(run)
            if has_picture and (found := next(filter(None, (_NUMBER.match(rows[at]) for at in band)), None)):
                self.lines[int(found[1])] = self._line(int(found[1]), band[0] - 1, band[-1] + 1, found[0])
        self.current = next(line for line in self.lines.values() if line.is_current)

    def offers(self):
        """By key: the words, and how many of the following they take in."""
        for row in self._cells[1:-2]:
            shown = [
                (glyph, _has(style, 38, self._theme.accent)) for glyph, style in row if _has(style, 48, self._theme.bar)
            ]
            runs = [(is_key, "".join(g for g, _ in run).strip()) for is_key, run in groupby(shown, lambda it: it[1])]
            pairs = [(key, text) for (is_key, key), (_, text) in pairwise(runs) if is_key]
            if pairs:
                return {key: (text.rstrip(TAKES_IN).split(), text.count(TAKES_IN)) for key, text in pairs}
        return {}

    def labels(self, line):
        """The jump labels over a line, from left to right."""
        cells = self._cells[line.ruler]
        return "".join(glyph if _has(style, 48, "#ffd75f") else " " for glyph, style in cells).split()

    def _line(self, number, ruler, row, gutter):
        shown = ShownLine(number, ruler, [], [], None, gutter.endswith("▌"), gutter.startswith("✓"))
        cells = self._cells[row, GUTTER:]
        if all(_has(style, 38, self._theme.dim) for glyph, style in cells if glyph.strip()):  # it has no words
            return shown
        for is_word, run in groupby(cells.tolist(), lambda cell: cell[GLYPH] != " "):
            if is_word:
                own = list(run)
                if _has(own[0][STYLE], 48, self._theme.selected.split()[-1]):
                    shown.selected = len(shown.words)
                letters = [glyph for glyph, style in own if not _has(style, 48, self._theme.doubt)]
                shown.doubtful.append(len(letters) < len(own))
                shown.words.append(canonical("".join(letters).strip("∅│✓")))
        return shown


def _has(style, ground, colour):
    return f"{ground};2;{';'.join(str(int(colour[at : at + 2], 16)) for at in (1, 3, 5))}" in style


def first_fault(shown, true):
    """The index of the first wrong word, the true words for it, and how many of the following those take in."""
    start = next((at for at, pair in enumerate(zip(shown, true, strict=False)) if pair[0] != pair[1]), None)
    if start is None:
        if len(shown) == len(true):
            return None
        start = min(len(shown), len(true))
    if start == len(shown):  # words are missing at the end
        return start - 1, true[start - 1 :], 0

    def cost(choice):
        count, taken = choice
        rest = edit_distance(" ".join(shown[start + 1 + taken :]), " ".join(true[start + count :]))
        own = edit_distance("".join(shown[start : start + 1 + taken]), "".join(true[start : start + count]))
        return own + rest + 0.6 * (abs(count - 1) + taken)

    counts = range(min(3, len(true) - start) + 1)
    choices = [(count, taken) for count in counts for taken in range(min(3, len(shown) - start) if count == 1 else 1)]
    count, taken = min(choices, key=cost)
    return start, true[start : start + count], taken


class DraftReviewer:
    def __init__(self, reviewer):
        self._reviewer, self.keys = reviewer, Counter()
        """By their purpose."""

    async def correct(self, number, true):
        for _ in range(MOST_STEPS_A_LINE):
            shown = self.look().lines[number]
            if shown.words == true:
                return
            if not (shown.words and true):
                break
            index, words, taken = first_fault(shown.words, true)
            await self._select(number, index)
            await self._mend(words, taken, true[index:])
        await self._select(number, None)
        await self.press("retype", "e", "ctrl+e", "ctrl+u", *" ".join(true), "enter")

    def look(self):
        return Screen(self._reviewer.app)

    async def press(self, purpose, *keys):
        for key in keys:
            self.keys[purpose] += 1
            app = self._reviewer.app
            app.dispatcher.press(Key("space", " ") if key in (" ", "space") else Key(key, key * (len(key) == 1)))
            app.redraw()
            await self._reviewer.settle()

    async def _mend(self, words, taken, rest):
        if not words:
            await self.press("remove", "x")
            return

        def right_offer():
            fitting = {key: offer for key, offer in self.look().offers().items() if key.isdecimal()}
            wanted = (key for key, offer in fitting.items() if offer == (words, taken))
            longer = (
                key for key, (text, took) in fitting.items() if text == rest[: len(text)] and len(text) > len(words)
            )
            return next(wanted, None) or next(longer, None)

        if key := right_offer():
            await self.press("choose", key)
            return
        await self.press("open", "space")
        text = " ".join(words)
        for at, character in enumerate(text):
            if character in self.look().offers():
                await self.press("type", "right")
            await self.press("type", character)
            if (key := right_offer()) and (at < len(text) - 1 or taken):
                await self.press("complete", key)
                return
        await self.press("confirm", "enter")

    async def _select(self, number, index):
        """By one key where the screen shows that one will do, else by a jump label."""
        screen = self.look()
        here, line = screen.current, screen.lines[number]
        if here is line and index in (None, here.selected):
            return
        doubts = [(it.number, at) for it in screen.lines.values() for at, mark in enumerate(it.doubtful) if mark]
        place, first = (here.number, here.selected or 0), next((at for at, it in enumerate(line.doubtful) if it), 0)
        if here is line and (index - here.selected) % len(line.words) in (1, len(line.words) - 1):
            await self.press("reach", "l" if (index - here.selected) % len(line.words) == 1 else "h")
        elif number == here.number + 1 and index in (None, first):
            await self.press("reach", "j")
        elif next((doubt for doubt in doubts if doubt > place), None) == (number, index):
            await self.press("reach", "n")
        else:
            await self.press("reach", "f")
            labels = self.look().labels(line)
            await self.press("reach", *labels[min(index or 0, len(labels) - 1)])
        for _ in range(MOST_STEPS_A_LINE):
            if (now := self.look().current).number != number:
                await self.press("reach", "j" if now.number < number else "k")
            elif index in (None, now.selected) or now.selected is None:
                return
            else:
                await self.press("reach", "l" if now.selected < index else "h")
        raise SystemExit(f"word {index} of line {number} cannot be reached:\n{self._reviewer.screen}")
