"""The zoom and the moves from line to line, which the modes share."""

from scriven_tui.controls import ModeProtocol
from scriven_tui.desk.desk import Desk

_ZOOM_STEP = 2**0.5
_ZOOM_RANGE = -2, 8


class Mode(ModeProtocol):
    zoom_steps = 0

    def __init__(self, desk: Desk) -> None:
        self.desk = desk

    @property
    def zoom(self) -> float:
        return float(_ZOOM_STEP**self.zoom_steps)

    def do_zoom_in(self) -> None:
        self.zoom_steps = min(self.zoom_steps + 1, _ZOOM_RANGE[1])

    def do_zoom_out(self) -> None:
        self.zoom_steps = max(self.zoom_steps - 1, _ZOOM_RANGE[0])

    def do_fit(self) -> None:
        self.zoom_steps = 0

    def do_down(self) -> None:
        self.step_line(1)

    def do_up(self) -> None:
        self.step_line(-1)

    def scroll(self, down: int, right: int) -> None:
        if down:
            (self.do_down if down > 0 else self.do_up)()

    def do_first(self) -> None:
        self.desk.go(self.desk.number)

    def do_last(self) -> None:
        self.desk.go(self.desk.number, next((line.id for line in reversed(self.desk.page.lines)), ""))

    def step_line(self, step: int) -> None:
        """To the next or previous line, over the page's end too."""
        desk = self.desk
        lines, current = desk.page.lines, desk.line
        index = (lines.index(current) if current else 0) + step
        if 0 <= index < len(lines):
            desk.go(desk.number, lines[index].id)
        elif 0 <= desk.number + step < len(desk.session.sources):
            desk.go(desk.number + step)
            if step < 0:
                self.do_last()
        else:
            desk.say("This is the last line." if step > 0 else "This is the first line.")
