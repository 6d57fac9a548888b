"""Words mode's screen."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

from rich.text import Text

from scriven.document.decisions import state_of
from scriven.document.elements import Line
from scriven.document.origin import is_draft
from scriven.document.page import Page
from scriven.errors import ScrivenError
from scriven.geometry.values import Box, Point, Shape
from scriven.imaging.strip import LineInk
from scriven.review import doubts
from scriven_tui.controls import Target, Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.drawing.ink import Tint
from scriven_tui.drawing.strips import Strip, cut_out, line_extent, strip_picture
from scriven_tui.graphics.cache import Cache
from scriven_tui.graphics.picture import Picture
from scriven_tui.graphics.scene import PictureAt, Scene, TextAt
from scriven_tui.modes.flow import notes
from scriven_tui.modes.words import layout, rows
from scriven_tui.modes.words.layout import GUTTER, TEXT_ROWS, Band, Fit

_PIXELS_KEPT = 8_000_000  # about six screens
_ZOOMED_ROWS = 16  # handwriting in character cells needs 10 to 14 rows to be read
_OVERVIEW_ROWS = 3, 5  # the least and the most: with more rows it is longer, and its words have room beneath it


@dataclass
class Emphasis:
    """What to point out in the current line."""

    chosen: Shape = ()
    """Ink to tint."""
    focus: Point | None = None
    """A place to keep in view, if not the selected word."""
    moved: set[int] = field(default_factory=set)
    changed: set[int] = field(default_factory=set)
    """The words that were read again."""
    typed: str | None = None
    """What stands in place of the selected word's text."""


@dataclass(frozen=True)
class _Drawn:
    """One line's share of the scene."""

    texts: list[TextAt]
    placed: PictureAt
    band: Band
    targets: list[tuple[Target, bool]]
    """With whether each is a doubtful word."""


class WordsView:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._pictures = Cache[Picture](_PIXELS_KEPT, lambda picture: picture.pixels.size)
        self._resting = Cache[_Drawn](_PIXELS_KEPT // 4, lambda drawn: drawn.placed.picture.pixels.size)
        self._fitted = Cache[list[Fit]](2, lambda _: 1)  # this page and the next
        self._texts: list[TextAt] = []
        self._placed: list[PictureAt] = []
        self._bands: list[Band] = []
        self._current: tuple[int, Fit, int] | None = None
        self._wiped: dict[str, LineInk] = {}
        self.targets: list[Target] = []

    def scene(self, viewport: Viewport, zoom: float, emphasis: Emphasis) -> Scene:
        desk = self._desk
        lines, current = desk.page.lines, desk.line
        self._texts, self._placed, self._bands, self.targets, self._current = [], [], [], [], None
        desk.scans.grey(desk.number)  # a missing scan says so, lines or none
        if current is None:
            desk.lines_on_screen = ()
            return Scene([TextAt(1, 2, Text(desk.cache.why_no_lines(), desk.theme.dim))])
        inks = desk.cache.current().ink.lines if desk.cache.is_ready else {}
        self._wiped = {name: ink for name, ink in inks.items() if ink.wiped_bits is not None}
        here = lines.index(current)
        if viewport.coarse:
            self._close_up(lines, here, viewport, zoom, emphasis)
        else:
            fits = self._fits(desk.page, viewport, zoom)
            screen = next(screen for screen in layout.screenfuls(fits, viewport.rows) if here in screen)
            desk.lines_on_screen = tuple(lines[index].id for index in screen)
            row = 0
            for index in screen:
                self._draw(lines[index], index, row, fits[index], viewport, emphasis if index == here else None)
                row += fits[index].rows + TEXT_ROWS
        shown = {band.line_id: (band.row, band.row + 1 + band.fit.rows) for band in self._bands}
        return Scene([*self._texts, *notes.notes(desk, shown, viewport, GUTTER)], self._placed)

    def cell_of(self, point: Point) -> tuple[int, int]:
        """The ruler's row and the column above a point of the current line."""
        if self._current is None:
            return -1, -1
        row, fit, cell_width = self._current
        col = int(fit.strip.place((point,))[0, 0] // cell_width)
        return (row, fit.col + col) if col >= 0 else (-1, -1)

    def under_selection(self, text: Text, viewport: Viewport) -> list[TextAt]:
        """A row beneath the selected word, where the next line's ruler would be; or, for want of room, above it."""
        line = self._desk.line
        if self._current is None or line is None or not line.words:
            return []
        row, fit, cell_width = self._current
        start = fit.col + int(rows.stretch_of(line.words[self._desk.item].outline, fit.strip)[0] // cell_width)
        below = row + fit.rows + TEXT_ROWS
        col = max(min(start, viewport.columns - text.cell_len), GUTTER)
        return [TextAt(below if below < viewport.rows else row, col, text)]

    def band_at(self, row: int) -> Band | None:
        return next((band for band in self._bands if 0 <= row - band.row < band.fit.rows + TEXT_ROWS), None)

    def upcoming(self, viewport: Viewport, zoom: float) -> Iterator[Picture]:
        """The next screenful, which may be the next page's first."""
        desk = self._desk
        number, lines, current = desk.number, desk.page.lines, desk.line
        if viewport.coarse or current is None:
            return
        with suppress(ScrivenError, LookupError):  # the page may have changed between two pictures
            fits = self._fits(desk.page, viewport, zoom)
            later = [screen for screen in layout.screenfuls(fits, viewport.rows) if screen[0] > lines.index(current)]
            if not later and desk.scans.is_ready(number + 1) and (lines := desk.session.page(number + 1).lines):
                number, fits = number + 1, self._fits(desk.session.page(number + 1), viewport, zoom)
                later = layout.screenfuls(fits, viewport.rows)
            for index in later[0] if later else ():
                yield self._picture(number, lines[index], _at_start(fits[index], lines[index]).strip, viewport)

    def _fits(self, page: Page, viewport: Viewport, zoom: float) -> list[Fit]:
        def fit_lines() -> list[Fit]:
            lines = page.lines
            extents = [line_extent(line) for line in lines]
            directions = [line.right_to_left for line in lines]
            return layout.fit_lines(extents, directions, viewport, self._desk.settings.line_rows, zoom)

        return self._fitted.get((page.version, viewport, zoom), fit_lines)

    def _close_up(self, lines: list[Line], here: int, viewport: Viewport, zoom: float, emphasis: Emphasis) -> None:
        """For character cells: the whole line small, the selection large, and the lines that follow as text."""
        desk, line = self._desk, lines[here]
        desk.lines_on_screen = (line.id,)
        extent, right_to_left = line_extent(line), line.right_to_left
        (least, most), spare = _OVERVIEW_ROWS, viewport.rows - _ZOOMED_ROWS - 2 * TEXT_ROWS
        height = min(max(spare // 2, least), most)
        overview = layout.fit(extent, layout.page_scale([extent], viewport, height), height, viewport, right_to_left)
        self._draw(line, here, 0, overview, viewport, emphasis)
        top, targets = overview.rows + TEXT_ROWS, list(self.targets)
        height = max(1, min(math.ceil(_ZOOMED_ROWS * zoom), viewport.rows - top - TEXT_ROWS))
        large = layout.fit(extent, height * viewport.cell[1] / extent.thickness, height, viewport, right_to_left)
        self._draw(line, None, top, large, viewport, emphasis)
        self.targets = targets
        for row, index in zip(
            range(top + large.rows + TEXT_ROWS + 1, viewport.rows), range(here + 1, len(lines)), strict=False
        ):
            text = Text(desk.shown(lines[index].transcription), desk.theme.dim)
            self._texts.append(
                TextAt(row, 0, Text.assemble(rows.gutter(lines[index], index + 1, False, desk.theme), " ", text))
            )
            area = range(row, row + 1), range(viewport.columns)
            self.targets.append(Target(row, GUTTER - 1, partial(desk.go, desk.number, lines[index].id), area))

    def _draw(
        self, line: Line, index: int | None, row: int, fit: Fit, viewport: Viewport, emphasis: Emphasis | None
    ) -> None:
        """One line with its ruler at `row`. Only the current line has an emphasis; the others rarely change."""
        lay_out = partial(self._lay_out, line, index, row, fit, viewport, emphasis)
        seen = self._desk.scans.key(self._desk.number), line.id in self._wiped, self._desk.original
        key = seen, line.revision, notes.arrived(self._desk, line) is None, index, row, fit, viewport
        drawn = lay_out() if emphasis else self._resting.get(key, lay_out)
        self._texts += drawn.texts
        self._bands.append(drawn.band)
        self._placed.insert(0 if emphasis else len(self._placed), drawn.placed)  # the first is sent first
        for target, doubtful in drawn.targets:  # doubtful words come first, to get the shortest labels
            self.targets.insert(0 if doubtful else len(self.targets), target)

    def _lay_out(
        self, line: Line, index: int | None, row: int, fit: Fit, viewport: Viewport, emphasis: Emphasis | None
    ) -> _Drawn:
        desk, theme, cell_width = self._desk, self._desk.theme, viewport.cell[0]
        outlines = [word.outline for word in line.words]
        if emphasis and (outlines or emphasis.focus):
            shape = (emphasis.focus,) if emphasis.focus else outlines[min(desk.item, len(outlines) - 1)]
            fit = fit.showing(*rows.stretch_of(shape, fit.strip))
        else:
            fit = _at_start(fit, line)
        picture = self._picture(desk.number, line, fit.strip, viewport, emphasis.chosen if emphasis else ())

        # The words may use the whole row, however short the picture.
        shift, width, below = fit.col - GUTTER, viewport.columns - GUTTER, row + 1 + fit.rows
        spans = rows.spans_of(outlines, fit.strip, cell_width, line.right_to_left)
        spans = [(start + shift, end + shift) for start, end in spans]
        labels = rows.labels_of(line, desk.shown)
        if emphasis and emphasis.typed is not None and labels:
            labels[desk.item] = rows.Label(desk.shown(emphasis.typed), False, False, False, True)
        selected, changed = (desk.item, emphasis.changed) if emphasis else (None, set())
        changed = changed | (notes.arrived(desk, line) or set())
        words = rows.word_row(spans, labels, selected, line.right_to_left, width, theme, changed)
        texts = [TextAt(below, GUTTER + col, text) for col, text in words or [(shift, self._bare_text(line))]]
        if emphasis:
            self._current = row, fit, cell_width
            brackets = rows.ruler(spans, desk.item, emphasis.moved, theme)
            texts += [TextAt(row, GUTTER + col, text) for col, text in brackets]
            texts.append(TextAt(row, 0, Text(" " * GUTTER)))
            texts += [TextAt(at, GUTTER - 1, Text("▌", theme.accent)) for at in range(row + 1, below + 1)]
        elif is_draft(line):
            texts += [TextAt(at, GUTTER - 1, Text("┊", theme.doubt)) for at in range(row + 1, below + 1)]
        if not state_of(line).is_done:
            for shape in line.marks.unmatched:
                if (col := fit.col + int(sum(rows.stretch_of(shape, fit.strip)) / 2 / cell_width)) >= GUTTER:
                    texts.append(TextAt(row, col, Text("✗", f"bold {theme.unmatched}")))
        if index is not None:
            texts.append(TextAt(row + 1 + (fit.rows - 1) // 2, 0, rows.gutter(line, index + 1, bool(emphasis), theme)))
        targets = [
            (
                Target(row, GUTTER + col, partial(desk.go, desk.number, line.id, item)),
                bool(labels) and labels[item].doubtful,
            )
            for item, (start, end) in enumerate(spans or [(0, 1)])
            if 0 <= (col := (start + end) // 2) < width
        ]
        return _Drawn(texts, PictureAt(row + 1, fit.col, picture), Band(line.id, row, fit, cell_width), targets)

    def _bare_text(self, line: Line) -> Text:
        theme = self._desk.theme
        text = Text(self._desk.shown(line.transcription) or "no text", theme.dim)
        return text.append(f"  {doubts.problem(line)}", theme.bad)

    def _picture(self, number: int, line: Line, strip: Strip, viewport: Viewport, chosen: Shape = ()) -> Picture:
        desk = self._desk
        if desk.original:
            return self._pictures.get(
                (number, strip), lambda: Picture.from_rgb(cut_out(desk.scans.colour(number), strip))
            )
        words = tuple((word.outline, Tint.ODD if index % 2 else Tint.EVEN) for index, word in enumerate(line.words))
        unmatched = tuple((shape, Tint.UNMATCHED) for shape in line.marks.unmatched)
        tints = (*unmatched, *words, (chosen, Tint.CHOSEN))
        if not words:
            tints = ((line.outline or Box(0, 0, *desk.scans.grey(number).shape[::-1]).corners, Tint.PLAIN), *tints[-1:])
        levels = viewport.levels(desk.settings.ink_levels)
        ink = self._wiped.get(line.id) if number == desk.number else None
        key = desk.scans.key(number), strip, tints, levels, ink is None
        return self._pictures.get(key, lambda: strip_picture(desk.scans.grey(number), strip, tints, levels, ink))


def _at_start(fit: Fit, line: Line) -> Fit:
    return fit.showing(*(fit.hidden + fit.strip.size[0],) * 2) if fit.hidden and line.right_to_left else fit
