"""Baselines mode: draw, move, split and join lines by their baselines."""

from scriven.document.elements import Line, Region
from scriven.geometry import polygons
from scriven.geometry.editing import Figure
from scriven.geometry.values import Shape
from scriven.review.lines.corrections import LineCorrector
from scriven_tui.modes.page.lines import LinesMode


class BaselinesMode(LinesMode):
    name = "baselines"
    noun = side = "baseline"
    closed = False

    def figure_of(self, node: Region | Line) -> Figure:
        return Figure(node.baseline if isinstance(node, Line) else (), closed=False)

    def reshape(self, label: str, name: str, points: Shape) -> None:
        self.correct(label, lambda lines: lines.set_baselines({name: points}))

    def shift(self, name: str, dx: int, dy: int) -> None:
        self.reshape("move a baseline", name, polygons.moved(self.desk.page.line(name).baseline, dx, dy))

    def create(self, points: Shape) -> None:
        if name := self.bare_line():
            self.reshape("draw a baseline", name, points)
        else:
            self.select(self.correct("add a line", lambda lines: lines.add_baseline(points).id))

    def refit(self, corrector: LineCorrector, names: list[str]) -> None:
        corrector.snap(names)


MODE = BaselinesMode
