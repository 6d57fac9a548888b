"""The screen of the modes that show the whole page."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from scriven.geometry.editing import Figure, Handle
from scriven.geometry.turns import Turn
from scriven.geometry.values import Box, Point, Shape
from scriven.imaging.arrays import Grey
from scriven.imaging.strip import LineInk
from scriven_tui.controls import Target, Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.drawing.ink import Tint, shades_of
from scriven_tui.drawing.page import Knob, Pen, Stroke, Window, backdrop, drawn_over
from scriven_tui.drawing.strips import cut_out
from scriven_tui.graphics.cache import Cache
from scriven_tui.graphics.picture import Picture
from scriven_tui.graphics.scene import PictureAt, Scene
from scriven_tui.modes.page.camera import Camera
from scriven_tui.modes.page.captions import Caption, Cell, knob_glyph, placed

_PIXELS_KEPT = 8_000_000
_CROWDED = 20  # vertices: more get small handles, which hide less ink


@dataclass
class Layers:
    """All that a mode draws, but for its selection."""

    tints: list[tuple[Shape, Tint]] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    captions: list[Caption] = field(default_factory=list)
    """One that would cover an earlier one is left out."""


@dataclass(frozen=True)
class Spotlight:
    """The selection, or what a gesture is making of it."""

    figure: Figure
    handles: Sequence[Handle] = ()
    chosen: Shape = ()
    """The vertex or the edge in hand, or the place of the cursor."""
    faulty: bool = False
    """Shown on what is in hand: recolouring a whole outline would send twenty times the bytes."""
    guides: Sequence[Stroke] = ()

    @property
    def focus(self) -> Box | None:
        return Box.around(shape) if (shape := self.chosen or self.figure.points) else None


class PageView:
    def __init__(self, desk: Desk, camera: Camera) -> None:
        self._desk, self.camera = desk, camera
        self._shades: tuple[object, Grey] | None = None
        self._wiped: tuple[object, tuple[LineInk, ...]] = None, ()
        self._backdrops = Cache[Picture](_PIXELS_KEPT, lambda picture: picture.pixels.size)
        self._last: tuple[object, Picture] | None = None
        self._col = 0
        self.viewport = Viewport(1, 1, (1, 1), coarse=False, slow=False)
        """The mode sets it before it lays out a scene."""

    @property
    def turn(self) -> Turn:
        """From the page's coordinates to those of the page as it is shown."""
        return self._desk.scans.turn(self._desk.number)

    def scene(self, zoom: float, layers: Layers, spotlight: Spotlight) -> Scene:
        viewport = self.viewport
        window = self.camera.aim(self._desk.number, self.turn, viewport, zoom, spotlight.focus)
        self._col = (viewport.columns - -(-window.size[0] // viewport.cell[0])) // 2
        pen = Pen.FAULTY if spotlight.faulty else Pen.SELECTED
        strokes = [
            *layers.strokes,
            *spotlight.guides,
            Stroke(spotlight.figure, Pen.SELECTED if spotlight.chosen else pen, 2),
        ]
        if len(spotlight.chosen) == 2:
            strokes.append(Stroke(Figure(spotlight.chosen, closed=False), pen, 5))
        knobs = _knobs(spotlight, pen)
        base = self._backdrop(window, layers, viewport)
        if self._last is None or self._last[0] != (base, strokes, knobs):
            drawn = drawn_over(base, window, strokes, () if viewport.coarse else knobs, coarse=viewport.coarse)
            self._last = (base, strokes, knobs), drawn
        cells = [(knob, cell) for knob in knobs if (cell := self.cell_of(knob.at))]
        texts = placed(layers.captions, self.cell_of, self._ink_in(base), {cell for _, cell in cells}, viewport.columns)
        if viewport.coarse:
            texts += [knob_glyph(knob, cell) for knob, cell in cells if knob.solid or len(cells) <= _CROWDED]
        return Scene(texts, [PictureAt(0, self._col, self._last[1])])

    def cell_of(self, point: Point) -> Cell | None:
        """The row and column of a point of the page, if it is in view."""
        window, (width, height) = self.camera.window, self.viewport.cell
        point = window.turn.point(point)
        x, y = point[0] * window.scale - window.corner[0], point[1] * window.scale - window.corner[1]
        if not (-1 <= x <= window.size[0] and -1 <= y <= window.size[1]):
            return None
        return int(min(max(y, 0), window.size[1] - 1) // height), self._col + int(
            min(max(x, 0), window.size[0] - 1) // width
        )

    def point_at(self, row: int, col: int) -> Point:
        """The point of the page in the middle of a cell."""
        width, height = self.viewport.cell
        return self.camera.window.page_point((col - self._col + 0.5) * width, (row + 0.5) * height)

    def targets(self, places: Iterable[tuple[Point, Callable[[], object]]]) -> list[Target]:
        """For the places in view, less those whose labels would cover an earlier one's."""
        targets, taken = [], set[Cell]()
        for point, go in places:
            if (cell := self.cell_of(point)) and cell not in taken:
                taken |= {(cell[0], cell[1] + offset) for offset in (-1, 0, 1)}
                targets.append(Target(*cell, go))
        return targets

    def _ink_in(self, base: Picture) -> Callable[[Cell], int]:
        """How many of a cell's pixels are ink. The colour scan does not tell."""
        width, height = self.viewport.cell

        def count(cell: Cell) -> int:
            top, left = cell[0] * height, (cell[1] - self._col) * width
            unknown = self._desk.original or left < 0
            return 0 if unknown else int(np.count_nonzero(base.pixels[top : top + height, left : left + width]))

        return count

    def _backdrop(self, window: Window, layers: Layers, viewport: Viewport) -> Picture:
        desk = self._desk
        if desk.original:
            return self._backdrops.get(
                (desk.number, window), lambda: Picture.from_rgb(cut_out(desk.scans.colour(desk.number), window.strip))
            )
        seen = desk.scans.key(desk.number)
        if self._shades is None or self._shades[0] != seen:
            self._shades = seen, shades_of(desk.scans.grey(desk.number), 255, 0)
        shades, tints = self._shades[1], tuple(layers.tints)
        levels = viewport.levels(desk.settings.ink_levels)
        inks = self._wiped_inks(seen) if tints else ()
        key = seen, window, tints, levels, tuple(ink.outline for ink in inks)
        return self._backdrops.get(key, lambda: backdrop(shades, window, tints, levels, inks))

    def _wiped_inks(self, seen: object) -> tuple[LineInk, ...]:
        """While an edited page is read again its last ink serves, so that the ruling does not flash up."""
        if (cache := self._desk.cache).is_ready:
            inks = cache.current().ink.lines.values()
            self._wiped = seen, tuple(ink for ink in inks if ink.wiped_bits is not None and ink.outline)
        return self._wiped[1] if self._wiped[0] == seen else ()


def _knobs(spotlight: Spotlight, pen: Pen) -> list[Knob]:
    radius = 4 if len(spotlight.figure.points) <= _CROWDED else 2
    knobs = [
        Knob(Box.around(spotlight.figure.held_by(handle)).centre, Pen.SELECTED, radius, round=handle.part == "edge")
        for handle in spotlight.handles
        if handle.part != "whole"
    ]
    if spotlight.chosen:
        at = Box.around(spotlight.chosen).centre
        knobs += [Knob(at, pen, 11, round=True, solid=spotlight.faulty), Knob(at, pen, 5, round=True, solid=True)]
    return knobs
