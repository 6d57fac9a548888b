"""The base of all gestures."""

from scriven_tui.controls import GestureProtocol
from scriven_tui.desk.desk import Desk


class Gesture(GestureProtocol):
    def __init__(self, desk: Desk) -> None:
        self.desk = desk

    def do_cancel(self) -> None:
        self.desk.end(self)
