"""The editor's screen. The picture keeps its place, just above the cursor's row, and the rows pass by it."""

import math

from rich.text import Text

from scriven.document.elements import Line
from scriven.errors import ScrivenError
from scriven_tui.controls import Viewport
from scriven_tui.drawing.bidi import marked
from scriven_tui.drawing.strips import line_extent
from scriven_tui.graphics.scene import Scene, TextAt
from scriven_tui.modes.text.editor import Editor
from scriven_tui.modes.text.view import Caret, TextView
from scriven_tui.modes.words import layout
from scriven_tui.modes.words.layout import GUTTER

_ABOVE = 1 / 3  # of the rows of text
_COARSE_ROWS = 10  # the fewest in which character cells show handwriting legibly


class EditorView(TextView):
    def editing(self, editor: Editor, viewport: Viewport) -> Scene:
        self._texts, self._placed, self.targets = [], [], []
        editor.follow()
        desk, rows, lines, here = self._desk, editor.rows, editor.lines(), editor.row
        wanted = _COARSE_ROWS if viewport.coarse else desk.settings.line_rows + 1
        height = max(1, min(math.ceil(wanted * self._mode.zoom), viewport.rows // 2))
        above = int((viewport.rows - height) * _ABOVE)
        self._draw_ink(editor, above, height, viewport)
        shown = range(max(here - above, 0), min(len(rows), here + viewport.rows - above - height))
        for index in shown:
            self._draw_row(editor, lines[index], index, above + index - here + height * (index >= here), viewport)
        desk.lines_on_screen = tuple(line.id for index in shown if (line := lines[index]))
        return Scene(self._texts, self._placed)

    def _draw_ink(self, editor: Editor, top: int, height: int, viewport: Viewport) -> None:
        theme, note = self._desk.theme, "This row has no line." if editor.subject.names else "The region's own text."
        if line := editor.lines()[editor.row]:
            extent, text = line_extent(line), editor.rows[editor.row]
            scale = layout.page_scale([extent], viewport, height) * self._mode.zoom
            scale = height * viewport.cell[1] / extent.thickness if viewport.coarse else scale
            fit = layout.fit(extent, scale, height, viewport, editor.runs_leftwards(text))
            fit = self._following(fit, line, Caret((editor.column, editor.column)), text)
            try:
                self._draw_picture(line, top + height - fit.rows, fit, viewport, first=True)
                note = ""
            except ScrivenError as error:  # a missing scan need not stop the typing
                note = str(error)
        if note:
            self._texts.append(TextAt(top + height // 2, GUTTER + 1, Text(note, theme.dim)))
        self._texts += [TextAt(at, GUTTER - 1, Text("▌", theme.accent)) for at in range(top, top + height + 1)]

    def _draw_row(self, editor: Editor, line: Line | None, index: int, row: int, viewport: Viewport) -> None:
        desk, theme, width = self._desk, self._desk.theme, viewport.columns - GUTTER - 1
        typed, is_current = editor.rows[index], index == editor.row
        column = editor.column if is_current else 0
        text = marked(typed, (column, column), desk.ordering, "reverse" * is_current, max(width, 3))
        padding = Text(" " * (width - text.cell_len))
        parts = (padding, text) if editor.runs_leftwards(typed) else (text, padding)
        if line and editor.subject.row_of(line) == typed.strip():
            gutter = self._gutter(line, index + 1, is_current)
        else:
            sign = ("*", theme.accent) if line else ("+" if editor.subject.names else " ", theme.bad)
            gutter = Text.assemble(sign, (f"{index + 1:>3}", theme.selected if is_current else theme.dim))
        style = f"on {theme.bar}" if is_current else ""
        self._texts += [TextAt(row, 0, gutter), TextAt(row, GUTTER, Text.assemble(*parts, style=style))]
