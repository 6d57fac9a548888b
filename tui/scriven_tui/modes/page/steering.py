"""The gestures that h, j, k and l steer over the page: moving a handle, drawing and panning."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial
from typing import Protocol

from rich.text import Text

from scriven.errors import Refused
from scriven.geometry import polygons
from scriven.geometry.editing import Figure, Handle
from scriven.geometry.values import Box, Point, Shape
from scriven_tui.desk.desk import Desk
from scriven_tui.drawing.page import Pen, Stroke
from scriven_tui.gestures.gesture import Gesture
from scriven_tui.gestures.jump import Jump
from scriven_tui.modes.page.view import PageView, Spotlight

_FINE = 0.1  # of a cell's height, or one pixel of the picture if that is more
_COARSE = 1.5  # cell heights
_LATTICE = 8, 6  # columns and rows of labels to leap to: each takes one letter
_PANS = 8, 2  # fine and coarse steps that cross the window


class PageModeProtocol(Protocol):
    desk: Desk
    view: PageView
    noun: str
    closed: bool

    @property
    def bounds(self) -> Box: ...

    @property
    def scale(self) -> float: ...


class PageGesture(Gesture):
    def __init__(self, mode: PageModeProtocol) -> None:
        super().__init__(mode.desk)
        self.mode = mode

    def spotlight(self, selection: Spotlight) -> Spotlight:
        """What to draw in place of the selection."""
        return selection


class Steering(PageGesture, ABC):
    def __init__(self, mode: PageModeProtocol) -> None:
        super().__init__(mode)
        for name, (dx, dy) in {"left": (-1, 0), "right": (1, 0), "up": (0, -1), "down": (0, 1)}.items():
            setattr(self, f"do_{name}", partial(self.steer, dx, dy, far=False))
            setattr(self, f"do_far_{name}", partial(self.steer, dx, dy, far=True))
        for name in ("zoom_in", "zoom_out", "fit", "fit_height"):
            setattr(self, f"do_{name}", getattr(mode, f"do_{name}"))

    @abstractmethod
    def steer(self, dx: int, dy: int, *, far: bool) -> None: ...


class Pointing(Steering):
    """It moves a place on the page. Steps are the same on screen at every zoom."""

    at: Point

    @abstractmethod
    def move_to(self, x: int, y: int) -> None: ...

    def steer(self, dx: int, dy: int, *, far: bool) -> None:
        pixels = max(1, (_COARSE if far else _FINE) * self.mode.view.viewport.cell[1])
        step = max(1, round(pixels / self.mode.scale))
        dx, dy = self.mode.view.turn.back.step(dx, dy)
        self.move_to(self.at[0] + dx * step, self.at[1] + dy * step)

    def do_jump(self) -> None:
        view, (columns, rows) = self.mode.view, _LATTICE
        window = view.camera.window
        places = [
            window.page_point((column + 0.5) * window.size[0] / columns, (row + 0.5) * window.size[1] / rows)
            for row in range(rows)
            for column in range(columns)
        ]
        self.desk.begin(Jump(self.desk, view.targets((place, partial(self.move_to, *place)) for place in places)))

    def row(self, doing: str, figure: Figure) -> Text:
        theme = self.desk.theme
        row = Text.assemble((f" {doing}", f"bold {theme.accent}"), f"  {self.at[0]}, {self.at[1]}")
        return row.append(f"  it {figure.fault}", theme.bad) if figure.exists and figure.fault else row


class Carrying(Pointing):
    """Nothing is changed until the drop, so that a move is one step to undo."""

    scopes = ("carrying", "steering")

    def __init__(
        self, mode: PageModeProtocol, figure: Figure, handle: Handle, drop: Callable[[Figure], object]
    ) -> None:
        super().__init__(mode)
        self._original = self._figure = figure
        self._handle, self._drop = handle, drop
        self._start = self.at = Box.around(figure.held_by(handle)).centre

    def move_to(self, x: int, y: int) -> None:
        self._figure = self._original.moved(self._handle, x - self._start[0], y - self._start[1], self.mode.bounds)
        (x0, y0), (x1, y1) = (figure.held_by(self._handle)[0] for figure in (self._original, self._figure))
        self.at = self._start[0] + x1 - x0, self._start[1] + y1 - y0

    def spotlight(self, selection: Spotlight) -> Spotlight:
        figure = self._figure
        chosen = () if self._handle.part == "whole" else figure.held_by(self._handle)
        faulty = bool(figure.within(self.mode.bounds).fault)
        return Spotlight(figure, figure.handles(), chosen, faulty, [Stroke(self._original, Pen.CONTEXT)])

    def status(self, width: int) -> Text:
        part = self.mode.noun if self._handle.part == "whole" else self._handle.part
        row = self.row(f"Moving the {part}", self._figure.within(self.mode.bounds))
        return row.append(f"  ({self.at[0] - self._start[0]:+}, {self.at[1] - self._start[1]:+})", self.desk.theme.dim)

    def do_confirm(self) -> None:
        if self._figure != self._original:
            self._drop(self._figure)
        self.desk.end(self)


class Drawing(Pointing):
    """A new polygon or polyline, which runs through the points set so far to the cursor."""

    scopes = ("drawing", "steering")

    def __init__(self, mode: PageModeProtocol, start: Point, finish: Callable[[Shape], object]) -> None:
        super().__init__(mode)
        self._finish = finish
        self.points: Shape = ()
        self.move_to(*start)

    @property
    def figure(self) -> Figure:
        return Figure((*self.points, self.at), self.mode.closed).within(self.mode.bounds)

    def move_to(self, x: int, y: int) -> None:
        self.at = polygons.clamped(((x, y),), self.mode.bounds)[0]

    def spotlight(self, selection: Spotlight) -> Spotlight:
        figure, (x, y), bounds = self.figure, self.at, self.mode.bounds
        cross = ((bounds.left, y), (bounds.right, y)), ((x, bounds.top), (x, bounds.bottom))
        guides = [Stroke(Figure(hair, closed=False), Pen.CONTEXT) for hair in cross]
        guides.append(Stroke(selection.figure, Pen.PLAIN, 2))
        return Spotlight(figure, figure.handles(), (self.at,), figure.exists and bool(figure.fault), guides)

    def status(self, width: int) -> Text:
        return self.row(f"New {self.mode.noun}, point {len(self.points) + 1}", self.figure)

    def do_set_point(self) -> None:
        self.points = polygons.rounded((*self.points, self.at))

    def do_erase(self) -> None:
        if self.points:
            self.at, self.points = self.points[-1], self.points[:-1]

    def do_confirm(self) -> None:
        if not self.figure.exists:
            raise Refused(f"it needs more points: {self.desk.keymap.shown('drawing.set_point')} sets one")
        self._finish(self.figure.points)
        self.desk.end(self)


class DrawingRectangle(Drawing):
    """From one corner to the opposite one."""

    @property
    def figure(self) -> Figure:
        corners = Box.around((*self.points, self.at)).corners if self.points else (self.at,)
        return Figure(corners, closed=True).within(self.mode.bounds)

    def status(self, width: int) -> Text:
        row = self.row(f"New region, {'opposite' if self.points else 'first'} corner", self.figure)
        box = Box.around(self.figure.points)
        return row.append(f"  {box.width} × {box.height}", self.desk.theme.dim) if self.points else row

    def do_set_point(self) -> None:
        if not self.points:
            self.points = (self.at,)
        elif self.figure.exists:
            super().do_confirm()
        else:
            raise Refused("the rectangle needs a width and a height")

    do_confirm = do_set_point


class Panning(Steering):
    scopes = ("panning", "steering")

    def __init__(self, mode: PageModeProtocol) -> None:
        super().__init__(mode)
        self._before = mode.view.camera.window

    def steer(self, dx: int, dy: int, *, far: bool) -> None:
        camera = self.mode.view.camera
        width, height = (size // _PANS[far] for size in camera.window.size)
        camera.pan(dx * width, dy * height)

    def status(self, width: int) -> Text:
        return Text(" Panning", f"bold {self.desk.theme.accent}")

    def do_confirm(self) -> None:
        self.desk.end(self)

    def do_cancel(self) -> None:
        self.mode.view.camera.window = self._before
        self.desk.end(self)
