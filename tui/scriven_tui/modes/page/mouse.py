"""The mouse on the page: what a click is on, and dragging a vertex or an edge."""

import math
from collections.abc import Iterable, Sequence

import shapely

from scriven.geometry import polygons
from scriven.geometry.editing import Figure, Handle
from scriven.geometry.values import Box, Point, Shape
from scriven_tui.controls import DragProtocol
from scriven_tui.modes.page.steering import Carrying

REACH = 1.0
"""Cell heights. The terminal tells only the cell, so a click this near to something is on it."""


def handle_at(point: Point, figure: Figure, handles: Sequence[Handle], reach: float) -> int | None:
    """The index of the nearest vertex or edge's middle within reach."""
    distances = [
        (math.dist(point, Box.around(figure.held_by(handle)).centre), index)
        for index, handle in enumerate(handles)
        if handle.part != "whole"
    ]
    return min((found for found in distances if found[0] <= reach), default=(0, None))[1]


def shape_at(point: Point, shapes: Iterable[tuple[str, Figure, Shape]], reach: float) -> str | None:
    """Of names with their figures and outlines. Where several cover the point, the nearest stroke decides."""
    place, found = shapely.Point(point), []
    for name, figure, outline in shapes:
        if points := figure.points or outline:
            stroke = place.distance(shapely.LineString([*points, points[0 if figure.closed else -1]]))
            inside = len(outline) > 2 and polygons.contains(outline, point)
            if inside or stroke <= reach:
                found.append((figure.closed and not inside, stroke, name))
    return min(found)[2] if found else None


class Dragging(Carrying, DragProtocol):
    """The handle moves as far as the pointer does, so that it does not leap to the middle of a cell."""

    def held_at(self, row: int, col: int) -> "Dragging":
        x, y = self.mode.view.point_at(row, col)
        self._offset = self.at[0] - x, self.at[1] - y
        return self

    def drag_to(self, row: int, col: int) -> None:
        x, y = self.mode.view.point_at(row, col)
        self.move_to(x + self._offset[0], y + self._offset[1])
        self.mode.view.camera.stay()

    def drop(self) -> None:
        self.mode.view.camera.stay()
        self.do_confirm()
