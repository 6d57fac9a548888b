"""Text mode's screen: each line's picture, with its text beneath."""

import math
from functools import partial
from typing import NamedTuple, Protocol

import regex
from rich.text import Text

from scriven.document.decisions import State, state_of
from scriven.document.elements import Line
from scriven.document.origin import is_draft
from scriven.geometry.values import Box
from scriven_tui.controls import Target, Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.drawing.bidi import marked
from scriven_tui.drawing.ink import Tint
from scriven_tui.drawing.strips import Strip, cut_out, line_extent, strip_picture
from scriven_tui.gestures.prompt import Prompt
from scriven_tui.graphics.cache import Cache
from scriven_tui.graphics.picture import Picture
from scriven_tui.graphics.scene import PictureAt, Scene, TextAt
from scriven_tui.modes.flow import notes
from scriven_tui.modes.words import layout
from scriven_tui.modes.words.layout import GUTTER, TEXT_ROWS, Fit
from scriven_tui.modes.words.rows import DRAFT_SIGN, stretch_of

_PIXELS_KEPT = 10_000_000
_ZOOMED_ROWS = 11  # handwriting in character cells needs about so many to be read
_OVERVIEW_ROWS = 3
_CELLS_A_LETTER = 7  # likewise: it tells how far a typist has come along a line


class Caret(NamedTuple):
    """Where the reviewer is in the current line's text."""

    span: tuple[int, int] | None
    prompt: Prompt | None = None


class TextModeProtocol(Protocol):
    desk: Desk

    @property
    def zoom(self) -> float: ...

    def text_of(self, line: Line) -> str: ...

    def is_accepted(self, line: Line) -> bool: ...

    def needs_review(self, line: Line) -> bool: ...


class TextView:
    def __init__(self, mode: TextModeProtocol) -> None:
        self._mode, self._desk = mode, mode.desk
        self._pictures = Cache[Picture](_PIXELS_KEPT, lambda picture: picture.pixels.size)
        self._texts: list[TextAt] = []
        self._placed: list[PictureAt] = []
        self._rows: dict[str, tuple[int, int]] = {}
        """For each line, the row above its picture and that of its text."""
        self.targets: list[Target] = []

    def scene(self, viewport: Viewport, caret: Caret) -> Scene:
        desk = self._desk
        lines, current = desk.page.lines, desk.line
        self._texts, self._placed, self.targets = [], [], []
        if current is None:
            desk.lines_on_screen = ()
            region, keys = desk.keymap.shown("text.edit_region"), desk.keymap.shown("baselines_mode")
            hint = f"This page has no lines: {keys} finds or draws them, {region} types a region's text."
            return Scene([TextAt(1, 2, Text(hint, desk.theme.dim))])
        here = lines.index(current)
        shown = (self._close_up if viewport.coarse else self._screenful)(lines, here, viewport, caret)
        desk.lines_on_screen = tuple(lines[index].id for index in shown)
        rows = {name: self._rows[name] for name in desk.lines_on_screen}
        return Scene([*self._texts, *notes.notes(desk, rows, viewport, GUTTER)], self._placed)

    def _screenful(self, lines: list[Line], here: int, viewport: Viewport, caret: Caret) -> range:
        extents, directions = [line_extent(it) for it in lines], [it.right_to_left for it in lines]
        fits = layout.fit_lines(extents, directions, viewport, self._desk.settings.line_rows, self._mode.zoom)
        screen = next(screen for screen in layout.screenfuls(fits, viewport.rows) if here in screen)
        row = 1
        for index in screen:
            line, own = lines[index], caret if index == here else None
            self._draw_picture(line, row, self._following(fits[index], line, own), viewport, first=index == here)
            self._draw_text(line, index, row + fits[index].rows, viewport, own)
            self._rows[line.id] = row - 1, row + fits[index].rows
            if own:
                bar = Text("▌", self._desk.theme.accent)
                self._texts += [TextAt(at, GUTTER - 1, bar) for at in range(row, row + fits[index].rows + 1)]
            row += fits[index].rows + TEXT_ROWS
        return screen

    def _close_up(self, lines: list[Line], here: int, viewport: Viewport, caret: Caret) -> range:
        """For character cells: the whole line small, a part of it large, and the lines round it as text."""
        line = lines[here]
        extent, direction = line_extent(line), line.right_to_left
        small = layout.fit(
            extent, layout.page_scale([extent], viewport, _OVERVIEW_ROWS), _OVERVIEW_ROWS, viewport, direction
        )
        height = max(1, min(math.ceil(_ZOOMED_ROWS * self._mode.zoom), viewport.rows - small.rows - 4))
        large = layout.fit(extent, height * viewport.cell[1] / extent.thickness, height, viewport, direction)
        large = self._following(large, line, caret)
        if here:
            self._draw_text(lines[here - 1], here - 1, 0, viewport, None)
        self._draw_picture(line, 1, small, viewport, first=True)
        self._draw_picture(line, 2 + small.rows, large, viewport, first=True)
        share = small.strip.scale / large.strip.scale / viewport.cell[0]
        bracket = Text("━" * max(1, round(large.strip.size[0] * share)), self._desk.theme.accent)
        self._texts.append(TextAt(1 + small.rows, small.col + round(large.strip.offset * share), bracket))
        for row, index in zip(range(2 + small.rows + large.rows, viewport.rows), range(here, len(lines)), strict=False):
            self._draw_text(lines[index], index, row, viewport, caret if index == here else None)
        self._rows[line.id] = 0, 2 + small.rows + large.rows
        return range(here, here + 1)

    def _following(self, fit: Fit, line: Line, caret: Caret | None, typed: str | None = None) -> Fit:
        """Moved to the ink that goes with the caret, going by the words, or else by its share of the text."""
        if not fit.hidden:
            return fit
        text, words = self._mode.text_of(line) if typed is None else typed, line.words
        if caret and caret.span and not caret.prompt and words and len(words) == len(text.split()):
            return fit.showing(*stretch_of(words[max(len(text[: caret.span[1]].split()) - 1, 0)].outline, fit.strip))
        length, share = fit.hidden + fit.strip.size[0], 0.0
        if caret and caret.span:
            letters = len(text) or length / fit.strip.size[1] * 2 * _ZOOMED_ROWS / _CELLS_A_LETTER
            share = min(1.0, sum(caret.span) / 2 / letters)
        x = length * (1 - share if line.right_to_left else share)
        return fit.showing(x, x)

    def _draw_picture(self, line: Line, row: int, fit: Fit, viewport: Viewport, *, first: bool) -> None:
        self._placed.insert(
            0 if first else len(self._placed), PictureAt(row, fit.col, self._picture(line, fit.strip, viewport))
        )

    def _draw_text(self, line: Line, index: int, row: int, viewport: Viewport, caret: Caret | None) -> None:
        desk, theme, width = self._desk, self._desk.theme, viewport.columns - GUTTER - 1
        stored = self._mode.text_of(line)
        if caret and caret.prompt:
            text = caret.prompt.field(width)
        elif caret and caret.span:
            text = marked(stored, caret.span, desk.ordering, theme.selected, width)
        else:
            text = marked(stored, (0, 0), desk.ordering, "", max(width, 3)) if stored else Text("no text", theme.dim)
            words = list(regex.finditer(r"\S+", stored)) if text.plain == stored == line.transcription else []
            for at in (notes.arrived(desk, line) or ()) if words else ():
                text.stylize(f"bold {theme.background} on {theme.good}", *words[at].span())
        text.truncate(width, overflow="ellipsis")
        padding = Text(" " * (width - text.cell_len))
        parts = (padding, text) if line.right_to_left else (text, padding)
        style = f"on {theme.bar}" if caret and caret.prompt else "bold" if caret else ""
        self._texts += [
            TextAt(row, 0, self._gutter(line, index + 1, bool(caret))),
            TextAt(row, GUTTER, Text.assemble(*parts, style=style)),
        ]
        area = (
            range(self.targets[-1].row + 1 if self.targets else 0, row + 1),
            range(viewport.columns),
        )  # with its picture
        self.targets.append(Target(row, GUTTER - 1, partial(desk.go, desk.number, line.id), area))

    def _gutter(self, line: Line, number: int, is_current: bool) -> Text:
        theme, mark = self._desk.theme, (" ", "")
        if state_of(line) is State.FLAGGED:
            mark = "!", theme.bad
        elif self._mode.is_accepted(line):
            mark = "✓", theme.good
        elif is_draft(line):
            mark = DRAFT_SIGN, theme.doubt if self._mode.needs_review(line) else theme.dim
        elif line.transcription and self._mode.needs_review(line):
            mark = "?", theme.doubt
        return Text.assemble(mark, (f"{number:>3}", theme.selected if is_current else theme.dim))

    def _picture(self, line: Line, strip: Strip, viewport: Viewport) -> Picture:
        desk, number = self._desk, self._desk.number
        if desk.original:
            return self._pictures.get(
                (number, strip), lambda: Picture.from_rgb(cut_out(desk.scans.colour(number), strip))
            )
        grey = desk.scans.grey(number)
        tints = ((line.outline or Box(0, 0, *grey.shape[::-1]).corners, Tint.PLAIN),)
        levels = viewport.levels(desk.settings.ink_levels)
        key = desk.scans.key(number), strip, tints, levels
        return self._pictures.get(key, lambda: strip_picture(grey, strip, tints, levels))
