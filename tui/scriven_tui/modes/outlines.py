"""Outlines mode: correct the polygon round each line."""

from scriven.geometry.values import Shape
from scriven.review.lines.corrections import LineCorrector
from scriven_tui.drawing.ink import Tint
from scriven_tui.modes.page.lines import LinesMode
from scriven_tui.modes.page.view import Layers


class OutlinesMode(LinesMode):
    name = "outlines"
    noun = side = "outline"

    def layers(self) -> Layers:
        """Each line's ink in one of two tints, so that a stroke in the wrong outline stands out."""
        layers = super().layers()
        tints = (Tint.PLAIN,) * 2 if self.view.viewport.coarse else (Tint.EVEN, Tint.ODD)  # cells muddy colours
        layers.tints = [(line.outline, tints[index % 2]) for index, line in enumerate(self.nodes())]
        return layers

    def reshape(self, label: str, name: str, points: Shape) -> None:
        self.correct(label, lambda lines: lines.set_outline(name, points))

    def shift(self, name: str, dx: int, dy: int) -> None:
        self.correct("move a line", lambda lines: lines.shift(name, dx, dy))

    def create(self, points: Shape) -> None:
        if name := self.bare_line():
            self.reshape("draw an outline", name, points)
        else:
            self.select(self.correct("add a line", lambda lines: lines.add_outline(points).id))

    def refit(self, corrector: LineCorrector, names: list[str]) -> None:
        corrector.redraw_outlines(names)


MODE = OutlinesMode
