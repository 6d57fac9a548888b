"""Choosing where to split a line."""

from collections.abc import Callable, Sequence
from functools import partial

from rich.text import Text

from scriven.document.elements import Line
from scriven.geometry.editing import Figure
from scriven.geometry.values import Point
from scriven.review.lines.splitting import Axis, passages_at
from scriven_tui.drawing.page import Pen, Stroke
from scriven_tui.drawing.strips import line_extent
from scriven_tui.gestures.jump import Jump
from scriven_tui.modes.page.steering import PageGesture, PageModeProtocol
from scriven_tui.modes.page.view import Spotlight


class Splitting(PageGesture):
    scopes = ("parting",)

    def __init__(
        self,
        mode: PageModeProtocol,
        line: Line,
        places: Sequence[Point],
        first: Point,
        split: Callable[[Point], object],
    ) -> None:
        super().__init__(mode)
        self._places, self._split = sorted(places, key=mode.view.turn.point), split
        self._index = self._places.index(first)
        self._texts = [[passage.text for passage in passages_at(line, place)] for place in self._places]
        self._axis, self._reach = Axis.of(line), line_extent(line).thickness / 2

    def spotlight(self, selection: Spotlight) -> Spotlight:
        guides = [Stroke(self._across(place, 0.4), Pen.PLAIN, 2) for place in self._places]
        chosen = self._places[self._index]
        return Spotlight(
            selection.figure, (), (chosen,), guides=[*guides, Stroke(self._across(chosen, 1.2), Pen.FAULTY, 3)]
        )

    def status(self, width: int) -> Text:
        """The text on each side of the cut."""
        title, room = Text(" Split: ", f"bold {self.desk.theme.accent}"), max(2, width - 12)
        before, after = self._texts[self._index]
        before = before[-max(room // 2, room - len(after)) :]
        leftwards = self._axis.along(self.mode.view.turn.back.step(1, 0)) < 0
        left, right = map(self.desk.shown, (before, after[: room - len(before)])[:: -1 if leftwards else 1])
        return Text.assemble(title, left, (" ┃ ", self.desk.theme.bad), right)

    def do_left(self) -> None:
        self._index = max(self._index - 1, 0)

    def do_right(self) -> None:
        self._index = min(self._index + 1, len(self._places) - 1)

    def do_jump(self) -> None:
        targets = self.mode.view.targets((place, partial(self._split_at, place)) for place in self._places)
        self.desk.begin(Jump(self.desk, targets))

    def do_confirm(self) -> None:
        self._split_at(self._places[self._index])

    def _split_at(self, place: Point) -> None:
        self._split(place)
        self.desk.end(self)

    def _across(self, place: Point, length: float) -> Figure:
        dx, dy = round(-self._axis.y * self._reach * length), round(self._axis.x * self._reach * length)
        return Figure(((place[0] - dx, place[1] - dy), (place[0] + dx, place[1] + dy)), closed=False)
