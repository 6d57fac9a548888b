"""Operations on polygons. Every result is one simple ring of whole pixels."""

from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from scriven.geometry.values import Box, Point, Shape

_BRIDGE_HALF_WIDTH = 1.0  # the thinnest link between two parts that survives rounding to pixels


def rounded(points: Iterable[Iterable[float]]) -> Shape:
    """Any rows of x and y as a shape, without immediate repeats."""
    shape: list[Point] = []
    for x, y in points:
        point = round(float(x)), round(float(y))
        if not shape or point != shape[-1]:
            shape.append(point)
    return tuple(shape)


def moved(shape: Shape, dx: int, dy: int) -> Shape:
    return tuple((x + dx, y + dy) for x, y in shape)


def clamped(shape: Shape, box: Box) -> Shape:
    """The shape with each point moved to the nearest place inside the box."""
    if all(box.left <= x <= box.right and box.top <= y <= box.bottom for x, y in shape):
        return rounded(shape)
    return rounded((min(max(x, box.left), box.right), min(max(y, box.top), box.bottom)) for x, y in shape)


def is_simple(polygon: Shape) -> bool:
    """Whether the polygon has an area and never crosses or touches itself."""
    return len(set(polygon)) >= 3 and bool(_polygon(polygon).is_valid)


def as_area(polygon: Shape) -> BaseGeometry:
    """The polygon as valid shapely geometry, whatever its faults."""
    if len(set(polygon)) < 3:
        return shapely.Polygon()
    area = _polygon(polygon)
    return area if area.is_valid else shapely.make_valid(area, method="structure", keep_collapsed=False)


def from_area(area: BaseGeometry) -> Shape:
    """One ring round shapely geometry: holes are filled, and separate parts are joined by thin bridges."""
    parts = _parts(area)
    if not parts:
        return ()
    whole: BaseGeometry = parts.pop()
    while parts:
        nearest = min(parts, key=whole.distance)
        parts.remove(nearest)
        bridge = shapely.shortest_line(whole, nearest).buffer(_BRIDGE_HALF_WIDTH, cap_style="square")
        whole = shapely.union_all([whole, nearest, bridge])
    pieces = _parts(shapely.set_precision(whole, 1))
    if len(pieces) > 1:  # rounding pinched a neck off
        pieces = _parts(shapely.set_precision(whole.buffer(_BRIDGE_HALF_WIDTH, join_style="mitre"), 1))
    return rounded(max(pieces, key=lambda piece: piece.area).exterior.coords)[:-1] if pieces else ()


def largest_part(area: BaseGeometry) -> BaseGeometry:
    return max(_parts(area), key=lambda part: part.area, default=shapely.Polygon())


def repaired(polygon: Shape, bounds: Box) -> Shape:
    """The polygon made simple and kept inside the bounds. A sound one comes back as it is."""
    inside = clamped(polygon, bounds)
    if not inside or is_simple(inside):
        return inside
    mended = clamped(from_area(as_area(inside)), bounds)
    return mended if is_simple(mended) else clamped(Box.around(inside).grown(1).corners, bounds)


def union(polygons: Iterable[Shape]) -> Shape:
    return from_area(shapely.union_all([as_area(polygon) for polygon in polygons]))


def covers(outer: Shape, inner: Shape, tolerance: float = 0) -> bool:
    """Whether no part of the inner polygon lies further than the tolerance outside the outer one."""
    area = as_area(outer).buffer(tolerance) if tolerance else as_area(outer)
    return bool(area.covers(as_area(inner)))


def fit_within(shapes: Sequence[Shape], outer: Shape, bounds: Box, tolerance: float = 0) -> list[bool]:
    """For each shape, whether it is a simple polygon, inside the bounds, and within the tolerance of `outer`."""
    fitting = np.array([len(shape) >= 3 for shape in shapes], bool)
    if rings := [shape for shape in shapes if len(shape) >= 3]:
        indices = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])
        points = _coordinates(chain.from_iterable(rings))
        areas = np.asarray(shapely.polygons(shapely.linearrings(points, indices=indices)))
        boxes, limit = shapely.bounds(areas), as_area(outer)
        sound = shapely.is_valid(areas) & ((boxes[:, :2] >= bounds[:2]) & (boxes[:, 2:] <= bounds[2:])).all(axis=1)
        shapely.prepare(limit)
        covered = shapely.covers(limit, areas[sound])
        if tolerance and not covered.all():  # growing a polygon is slow
            shapely.prepare(limit := limit.buffer(tolerance, quad_segs=2))
            covered = shapely.covers(limit, areas[sound])
        sound[sound] = covered
        fitting[fitting] = sound
    return list(fitting.tolist())


def contains(polygon: Shape, point: Point) -> bool:
    return bool(as_area(polygon).covers(shapely.Point(point)))


def _parts(area: BaseGeometry) -> list[shapely.Polygon]:
    return [part for part in shapely.get_parts(area) if isinstance(part, shapely.Polygon) and not part.is_empty]


def _polygon(shape: Shape) -> shapely.Polygon:
    return shapely.Polygon(shapely.linearrings(_coordinates(shape)))


def _coordinates(points: Iterable[Point]) -> NDArray[np.float64]:
    """Shapely converts tuples one by one, and an array at once."""
    return np.fromiter(chain.from_iterable(points), np.float64).reshape(-1, 2)
