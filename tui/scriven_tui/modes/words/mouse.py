"""The mouse in Words mode: a click selects a word, and a drag from a word's end moves the cut."""

from functools import partial

from rich.text import Text

from scriven.errors import Refused
from scriven.geometry.polygons import rounded
from scriven_tui.controls import DragProtocol, Grab, Viewport
from scriven_tui.gestures.gesture import Gesture
from scriven_tui.graphics.scene import Scene, TextAt
from scriven_tui.modes.words.choosing import WordsModeProtocol
from scriven_tui.modes.words.layout import GUTTER, Band
from scriven_tui.modes.words.rows import Span, spans_of

_REACH = 2  # columns of a word, at each of its ends, by which the cut can be taken too


def click_in(mode: WordsModeProtocol, band: Band, col: int) -> Grab | None:
    desk, line = mode.desk, mode.desk.page.line(band.line_id)
    spans = spans_of([word.outline for word in line.words], band.fit.strip, band.cell_width, line.right_to_left)
    if col < GUTTER or not spans:
        desk.go(desk.number, line.id)
        return None
    at = col - band.fit.col
    desk.go(desk.number, line.id, min(range(len(spans)), key=lambda index: _distance(at, spans[index])))
    ends, starts = ([span[side] for span in spans] for side in ((0, 1) if line.right_to_left else (1, 0)))
    gaps = [(min(pair), max(pair)) for pair in zip(ends, [*starts[1:], ends[-1]], strict=True)]
    cut = min(range(len(gaps)), key=lambda index: _distance(at, gaps[index]))
    return partial(DraggingCut, mode, band, cut, col) if _distance(at, gaps[cut]) <= _REACH else None


def _distance(col: int, span: Span) -> int:
    return max(span[0] - col, col + 1 - span[1], 0)


class DraggingCut(Gesture, DragProtocol):
    """Only a mark moves until the drop, which is one correction."""

    scopes = ("letter",)

    def __init__(self, mode: WordsModeProtocol, band: Band, index: int, col: int) -> None:
        super().__init__(mode.desk)
        if band.line_id not in self.desk.lines_seen:
            raise Refused("this line is not on screen yet")
        self.desk.item = index
        self._mode, self._row, self._start, self._col = mode, band.row, col, col
        self._revision = self.desk.require_line().revision

    def drag_to(self, row: int, col: int) -> None:
        self._col = col

    def over(self, scene: Scene, viewport: Viewport) -> Scene:
        mark = TextAt(self._row, self._col, Text("▼", f"bold {self.desk.theme.good}"))
        return Scene([*scene.texts, mark], scene.pictures)

    def status(self, width: int) -> Text:
        return Text(" Let go to end the word at ▼", self.desk.theme.good)

    def drop(self) -> None:
        line, band = self.desk.require_line(), self._mode.view.band_at(self._row)
        if band is None or (line.id, line.revision) != (band.line_id, self._revision):
            raise Refused("the line has changed meanwhile, so the cut stays")
        if self._col != self._start:
            strip = band.fit.strip
            x = min(max((self._col - band.fit.col + 0.5) * band.cell_width, 0), strip.size[0])
            at, reach = rounded([strip.page_point(x, strip.size[1] / 2)])[0], band.cell_width / strip.scale
            self._mode.correct("move a cut", lambda words, index: words.end_near(index, at, reach))
