"""Placing a new point, and the table of rounds."""

from collections.abc import Callable

import numpy as np
from rich.text import Text

from scriven.imaging.strip import BODY
from scriven.jobs import unloaded
from scriven.points.extrema import contour_heights
from scriven.review.points import Round, rounds_table
from scriven.workspace.running.worker import Task
from scriven_tui.controls import Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.gesture import Gesture
from scriven_tui.graphics.scene import Scene, TextAt
from scriven_tui.modes.points.labels import Labelled
from scriven_tui.modes.points.view import Spot

_STEP, _FAR = BODY // 4, 2 * BODY


class NewPoint(Gesture):
    """A cursor that rides on a contour."""

    scopes = ("new_point",)

    def __init__(self, desk: Desk, line: Labelled, start: Spot | None, add: Callable[[Spot], object]) -> None:
        super().__init__(desk)
        self._ink, self._add = line.ink, add
        mask = line.ink.mask
        self._inked = np.flatnonzero(mask.any(axis=0))
        self._contours = {True: len(mask) - contour_heights(mask), False: contour_heights(mask[::-1]) - 1}
        self.spot = start or Spot(0, 0, True)
        self._move(BODY // 2)

    def status(self, width: int) -> Text:
        x, y = self._ink.map.to_page(self.spot.column, self.spot.row)
        contour = "top" if self.spot.upper else "bottom"
        return Text(f" A new point on the {contour} contour, at {x:.0f}, {y:.0f}", self.desk.theme.accent)

    def do_confirm(self) -> None:
        self._add(self.spot)
        self.desk.end(self)

    def do_left(self) -> None:
        self._move(-_STEP)

    def do_right(self) -> None:
        self._move(_STEP)

    def do_far_left(self) -> None:
        self._move(-_FAR)

    def do_far_right(self) -> None:
        self._move(_FAR)

    def do_up(self) -> None:
        self.spot = self.spot._replace(row=max(self.spot.row - _STEP // 2, 1))

    def do_down(self) -> None:
        self.spot = self.spot._replace(row=min(self.spot.row + _STEP // 2, len(self._ink.darkness) - 2))

    def do_contour(self) -> None:
        self.spot = self.spot._replace(upper=not self.spot.upper)
        self._move(0)

    def _move(self, columns: int) -> None:
        """By that many columns with ink: blanks are passed over."""
        index = int(np.searchsorted(self._inked, self.spot.column)) + columns
        column = int(self._inked[min(max(index, 0), len(self._inked) - 1)])
        self.spot = self.spot._replace(column=column, row=int(self._contours[self.spot.upper][column]))


class Rounds(Gesture):
    scopes = ("rounds",)

    def __init__(self, desk: Desk, current: int) -> None:
        super().__init__(desk)
        self._current, self._rows = current, ["Counting…"]
        task = Task(unloaded.point_models.collection_rounds, desk.session.sources)
        desk.assistant.quick.submit(task, self._counted, self._failed, urgent=True)

    def over(self, scene: Scene, viewport: Viewport) -> Scene:
        theme, keys = self.desk.theme, self.desk.keymap
        heading, *rounds = self._rows
        rows = [
            Text("The saved lines that were accepted in each round", "bold"),
            Text(),
            Text(heading, theme.accent),
            *map(Text, rounds[-max(viewport.rows - 7, 1) :]),
            Text(),
            Text(f"{keys.shown('retrain')} learns from all labels so far, and starts the next round.", theme.dim),
        ]
        return Scene([TextAt(index, 2, row) for index, row in enumerate(rows, 1)])

    def _counted(self, rounds: dict[int, Round]) -> None:
        self._rows = rounds_table(dict(sorted(({self._current: Round()} | rounds).items())))

    def _failed(self, cause: str) -> None:
        self._rows = [cause]
