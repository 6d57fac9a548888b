"""From the mouse to the mode: a click selects, a drag is a gesture that ends with the button, the wheel scrolls."""

from functools import partial

from scriven_tui.controls import DragProtocol, Grab
from scriven_tui.desk.desk import Desk
from scriven_tui.dispatch import Dispatcher

_STEADY = 1  # cells that a hand may slip during a click without starting a drag
_SCROLLING = ("list", "reading", "rows")  # the scopes of gestures in which up and down only move about


class Mouse:
    """Rows and columns are those of the main canvas. While keys are waiting, the screen is out of date: it rests."""

    def __init__(self, desk: Desk, dispatcher: Dispatcher) -> None:
        self._desk, self._dispatcher = desk, dispatcher
        self._pressed_at = 0, 0
        self._grab: Grab | None = None
        self._drag: DragProtocol | None = None

    def press(self, row: int, col: int) -> None:
        if self._dispatcher.waiting:
            return
        if self._drag:  # its release never came
            self._desk.end(self._drag)
        self._pressed_at, self._grab, self._drag = (row, col), None, None
        if not self._desk.gestures and not self._desk.trouble:
            self._dispatcher.carry_out(partial(self._click, row, col))

    def move(self, row: int, col: int) -> None:
        slip = max(abs(row - self._pressed_at[0]), abs(col - self._pressed_at[1]))
        if self._grab and slip > _STEADY and not self._desk.gestures and not self._dispatcher.waiting:
            grab, self._grab = self._grab, None
            self._dispatcher.carry_out(partial(self._begin, grab))
        if (drag := self._drag) and drag in self._desk.gestures:
            self._dispatcher.carry_out(partial(drag.drag_to, row, col))

    def release(self, row: int, col: int) -> None:
        self.move(row, col)
        drag, self._grab, self._drag = self._drag, None, None
        if drag and drag in self._desk.gestures:
            self._dispatcher.carry_out(partial(self._drop, drag))

    def scroll(self, down: int, right: int) -> None:
        desk = self._desk
        if self._dispatcher.waiting:
            return
        self._grab = None
        if not desk.gestures:
            self._dispatcher.carry_out(partial(desk.mode.scroll, down, right))
        elif down and desk.gestures[-1].scopes[0] in _SCROLLING:
            name = "down" if down > 0 else "up"
            for action in [action for action in self._dispatcher.available() if action.name == name]:
                self._dispatcher.carry_out(partial(self._dispatcher.run, action))

    def forget_press(self) -> None:
        """A key may have changed what lies under the pointer."""
        self._grab = None

    def _click(self, row: int, col: int) -> None:
        self._grab = self._desk.mode.click(row, col)

    def _begin(self, grab: Grab) -> None:
        self._drag = grab()
        self._desk.begin(self._drag)

    def _drop(self, drag: DragProtocol) -> None:
        """A drop that is refused ends the drag too, since no button holds it any more."""
        self._desk.end(drag)
        drag.drop()
