"""Selecting, moving and drawing shapes on the page, whichever shapes a mode edits."""

import math
from abc import abstractmethod
from collections.abc import Callable, Sequence
from functools import partial

from rich.text import Text

from scriven.document.elements import Line, Region
from scriven.errors import Refused
from scriven.geometry.editing import Figure, Handle
from scriven.geometry.values import Box, Point, Shape
from scriven_tui.controls import Grab, Target, Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.graphics.scene import Scene
from scriven_tui.modes.mode import Mode
from scriven_tui.modes.page import labels, mouse
from scriven_tui.modes.page.camera import Camera
from scriven_tui.modes.page.finding import LineFinder
from scriven_tui.modes.page.steering import Carrying, Drawing, PageGesture, Panning
from scriven_tui.modes.page.view import Layers, PageView, Spotlight

_FILL = 0.9  # of the window, for a shape that is zoomed to
_READABLE_ROWS = 10  # of character cells, for a line of handwriting
_CLOSE_UP_STEPS = 3  # beyond the whole shape, for one of its handles
_NOTCH = 4  # cell heights that a notch of the wheel pans by
_CLOSEST = 4.0  # pixels of the picture for one of the scan


class PageMode(Mode):
    """`desk.item` is the index of the selected handle, and 0 is the whole shape."""

    noun: str
    closed = True
    has_edge_handles = False
    starts_whole = False
    """Whether it opens on the whole page, not on its width."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.view = PageView(desk, Camera(fits_height=self.starts_whole))
        self.finder = LineFinder(desk)
        self._layers: tuple[object, Layers] = None, Layers()

    @abstractmethod
    def nodes(self) -> Sequence[Region | Line]:
        """What the mode edits, in reading order."""

    @abstractmethod
    def selection(self) -> Region | Line | None: ...

    @abstractmethod
    def select(self, name: str, item: int = 0) -> None: ...

    @abstractmethod
    def layers(self) -> Layers: ...

    @abstractmethod
    def reshape(self, label: str, name: str, points: Shape) -> None: ...

    @abstractmethod
    def shift(self, name: str, dx: int, dy: int) -> None: ...

    @abstractmethod
    def create(self, points: Shape) -> None: ...

    @abstractmethod
    def delete(self, name: str) -> None: ...

    @abstractmethod
    def reorder(self, name: str, step: int) -> None: ...

    @abstractmethod
    def facts(self) -> list[Text]:
        """What to say of the selection besides its id, label and coordinates, or how to begin where there is none."""

    def figure_of(self, node: Region | Line) -> Figure:
        return Figure(node.outline, closed=True)

    def selected(self) -> Region | Line:
        if (node := self.selection()) is None:
            raise Refused(self.desk.trouble or self.facts()[0].plain)
        return node

    def in_hand(self) -> tuple[Figure, Handle]:
        node = self.selection()
        figure = self.figure_of(node) if node else Figure((), self.closed)
        handles = figure.handles(edges=self.has_edge_handles)
        return figure, handles[min(self.desk.item, len(handles) - 1)]

    @property
    def bounds(self) -> Box:
        page = self.desk.page
        return page.bounds if all(page.size) else Box(0, 0, *(side - 1 for side in self.view.turn.size))

    @property
    def scale(self) -> float:
        return self.view.camera.fitting_scale(self.view.turn.upright_size, self.view.viewport) * self.zoom

    def scene(self, viewport: Viewport) -> Scene:
        self.view.viewport = viewport
        desk, (figure, handle) = self.desk, self.in_hand()
        chosen = () if handle.part == "whole" else figure.held_by(handle)
        spotlight = Spotlight(figure, figure.handles(edges=self.has_edge_handles), chosen)
        for gesture in desk.gestures:
            if isinstance(gesture, PageGesture):
                spotlight = gesture.spotlight(spotlight)
        if not spotlight.focus and isinstance(node := self.selection(), Line):  # it has only its other shape
            spotlight = Spotlight(Figure(node.outline or node.baseline, closed=bool(node.outline)), faulty=True)
        desk.line_id = line.id if (line := desk.line) else ""
        desk.lines_on_screen = (desk.line_id,) if line else ()
        during = desk.gestures[:1], desk.page, viewport, self.scale, self.view.turn
        if not desk.gestures or during != self._layers[0]:  # a gesture changes nothing until it ends
            self._layers = during, self.layers()
        return self.view.scene(self.zoom, self._layers[1], spotlight)

    def details(self) -> list[Text]:
        if (node := self.selection()) is None:
            return self.facts()
        desk, (figure, handle) = self.desk, self.in_hand()
        rows = [Text(desk.shown(node.id), "bold"), Text(desk.shown(labels.described(node)), desk.theme.accent)]
        if handle.part != "whole":
            rows.append(Text(f"{handle.part} {handle.index + 1} of {len(figure.points)}"))
            rows.append(Text(" – ".join(f"{x}, {y}" for x, y in figure.held_by(handle))))
        elif figure.points:
            box = Box.around(figure.points)
            rows += [Text(f"x {box.left}–{box.right}"), Text(f"y {box.top}–{box.bottom}")]
        if not figure.exists:
            rows.append(Text(f"no {self.noun}: {self.how_to_make()}", desk.theme.bad))
        elif fault := figure.within(self.bounds).fault:
            rows.append(Text(f"it {fault}", desk.theme.bad))
        return rows + self.facts()

    def how_to_make(self) -> str:
        """The keys that give the selection the shape that it lacks."""
        return f"{self.desk.keymap.shown('page.draw')} draws it"

    def remark(self) -> Text:
        if self.finder.is_busy:
            return Text("Finding lines…", self.desk.theme.accent)
        return Text("  ").join(self.details())

    def targets(self) -> Sequence[Target]:
        """The selection's handles, then the other shapes."""
        figure, current = self.in_hand()[0], self.selection()
        handles = list(enumerate(figure.handles(edges=self.has_edge_handles)))[1:]
        places = [
            (Box.around(figure.held_by(handle)).centre, partial(self.select, current.id, item))
            for item, handle in handles
            if current
        ]
        for node in self.nodes():
            if points := self.figure_of(node).points or node.outline:
                places.append((self._middle_in_view(Box.around(points)), partial(self.select, node.id, 0)))
        return self.view.targets(places)

    def click(self, row: int, col: int) -> Grab | None:
        """A handle of the selection, which can then be dragged; else a shape."""
        point, figure = self.view.point_at(row, col), self.in_hand()[0]
        reach = mouse.REACH * self.view.viewport.cell[1] / self.scale
        self.view.camera.stay()
        if item := mouse.handle_at(point, figure, figure.handles(edges=self.has_edge_handles), reach):
            self.desk.item = item
            return lambda: mouse.Dragging(self, *self._to_carry()).held_at(row, col)
        if name := mouse.shape_at(point, ((it.id, self.figure_of(it), it.outline) for it in self.nodes()), reach):
            self.select(name)
        return None

    def scroll(self, down: int, right: int) -> None:
        step = _NOTCH * self.view.viewport.cell[1]
        self.view.camera.pan(right * step, down * step)

    def do_left(self) -> None:
        self._step_handle(-1)

    def do_right(self) -> None:
        self._step_handle(1)

    def do_cancel(self) -> None:
        self.desk.item, self.desk.queue = 0, None

    def do_pick_up(self) -> None:
        self.desk.begin(Carrying(self, *self._to_carry()))

    def _to_carry(self) -> tuple[Figure, Handle, Callable[[Figure], None]]:
        """What is in hand, and how to put it down."""
        name, (figure, handle) = self._shaped().id, self.in_hand()

        def drop(moved: Figure) -> None:
            if (node := self.selection()) is None or (node.id, self.figure_of(node)) != (name, figure):
                raise Refused(f"{name} has changed meanwhile: cancel, and look again")
            if handle.part == "whole":
                self.shift(name, *(new - old for new, old in zip(moved.points[0], figure.points[0], strict=True)))
            else:
                self.reshape(f"move {'a vertex' if handle.part == 'vertex' else 'an edge'}", name, moved.points)
                self._select_handle(moved.held_by(handle))

        return figure, handle, drop

    def do_add_vertex(self) -> None:
        name, (figure, handle) = self._shaped().id, self.in_hand()
        figure, handle = figure.with_vertex(handle)
        self.reshape("add a vertex", name, figure.points)
        self._select_handle(figure.held_by(handle))

    def do_delete(self) -> None:
        name, (figure, handle) = self.selected().id, self.in_hand()
        if handle.part == "edge":
            raise Refused("an edge cannot be deleted: select a vertex, or the whole")
        if handle.part == "vertex":
            figure = figure.without_vertex(handle.index)
            self.reshape("delete a vertex", name, figure.points)
            self._select_handle((figure.points[min(handle.index, len(figure.points) - 1)],))
            return
        names = [node.id for node in self.nodes()]
        self.delete(name)
        left, index = {node.id for node in self.nodes()}, names.index(name)
        self.select(next((other for other in (*names[index:], *names[:index][::-1]) if other in left), ""))

    def do_draw(self) -> None:
        self.desk.begin(Drawing(self, self.cursor_start(), self.create))

    def do_later(self) -> None:
        self.reorder(self.selected().id, 1)

    def do_earlier(self) -> None:
        self.reorder(self.selected().id, -1)

    def do_next_label(self) -> None:
        labels.cycle(self.desk, self.selected())

    def do_choose_label(self) -> None:
        labels.choose(self.desk, self.selected())

    def do_find_lines(self) -> None:
        self.finder.start()

    def do_pan(self) -> None:
        self.desk.begin(Panning(self))

    def do_fit(self) -> None:
        self.zoom_steps, self.view.camera.fits_height = 0, False

    def do_fit_height(self) -> None:
        self.zoom_steps, self.view.camera.fits_height = 0, True

    def do_zoom_to(self) -> None:
        node, viewport = self.selected(), self.view.viewport
        box = self.view.turn.box(Box.around(node.outline or self._shaped_points()))
        width, height = viewport.columns * viewport.cell[0], viewport.rows * viewport.cell[1]
        scale = _FILL * min(width / max(box.width, 1), height / max(box.height, 1))
        if viewport.coarse and isinstance(node, Line):
            scale = max(scale, _READABLE_ROWS * viewport.cell[1] / max(box.height, 1))
        elif self.desk.item:
            scale *= 2 ** (_CLOSE_UP_STEPS / 2)
        steps = math.floor(2 * math.log2(min(scale, _CLOSEST) * self.zoom / self.scale))
        self.zoom_steps = 0 if steps == self.zoom_steps else steps

    def cursor_start(self) -> Point:
        """Where drawing begins: near the top left of what is in view."""
        window = self.view.camera.window
        return window.page_point(window.size[0] / 16, window.size[1] / 12)

    def _shaped(self) -> Region | Line:
        self._shaped_points()
        return self.selected()

    def _shaped_points(self) -> Shape:
        if not (figure := self.figure_of(node := self.selected())).exists:
            raise Refused(f"{node.id} has no {self.noun}: {self.how_to_make()}")
        return figure.points

    def _step_handle(self, step: int) -> None:
        """Round the shape, by way of the whole: clockwise, or along a baseline to the right."""
        figure = self.figure_of(self.selected())
        if Figure(self.view.turn.shape(figure.points), figure.closed).runs_backwards:
            step = -step
        count = len(figure.handles(edges=self.has_edge_handles))
        self.desk.item = (min(self.desk.item, count - 1) + step) % count

    def _select_handle(self, held: Shape) -> None:
        """The handle nearest to this vertex or edge, as a change may have added or removed others."""
        figure, wanted = self.in_hand()[0], Box.around(held).centre
        found = [
            (math.dist(Box.around(points).centre, wanted), item)
            for item, handle in enumerate(figure.handles(edges=self.has_edge_handles))
            if item and len(points := figure.held_by(handle)) == len(held)
        ]
        self.desk.item = min(found, default=(0, 0))[1]

    def _middle_in_view(self, box: Box) -> Point:
        """The middle of the part of the box that is in view; a point out of view if none is."""
        window = self.view.camera.window
        left, top, right, bottom = Box.around((window.page_point(0, 0), window.page_point(*window.size)))
        seen = Box(max(box.left, left), max(box.top, top), min(box.right, right), min(box.bottom, bottom))
        return seen.centre if seen.width >= 0 and seen.height >= 0 else box.centre
