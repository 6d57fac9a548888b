"""A baseline from a line's outline, and a drawn baseline snapped to the ink."""

import cv2
import numpy as np
import shapely
from shapely.ops import substring

from scriven.geometry.polygons import as_area, clamped, rounded
from scriven.geometry.turns import Turn, turn_for
from scriven.geometry.values import Box, Shape
from scriven.imaging.arrays import Grey, turned_picture
from scriven.layout.bodies import Body, band_along, body_rows, follow_body, resampled, simplified

_REACH = 1 / 30  # of the page's longer side: more than a body height even where a page holds six lines
_MIN_REACH = 24
_NEAR = 0.25  # of the reach: ink this far from a drawn baseline attracts it half as much
_GUIDE_COLUMNS = 200
_INSET = 2.0  # pixels inside an outline, which survive simplifying and rounding
_PULLS = 4  # each halves what a baseline still cuts off a notch in its outline
_UPRIGHT = 3  # an outline this many times taller than wide holds text that runs down the page


def baseline_from_outline(grey: Grey, outline: Shape, angle: float = 0.0) -> Shape:
    """The baseline of the writing inside a polygon, which runs at about this angle. Without ink, its own midline."""
    if not outline:
        return ()
    if (turn := Turn(turn_for(angle), (grey.shape[1], grey.shape[0]))).degrees:
        return turn.back.shape(baseline_from_outline(turned_picture(grey, turn.degrees), turn.shape(outline)))
    box = Box.around(outline)
    if box.height > _UPRIGHT * max(box.width, 1):
        guide, thickness = _midline(tuple((y, x) for x, y in outline))
        guide = tuple((x, y) for y, x in guide)
    else:
        guide, thickness = _midline(outline)
    band = band_along(grey, guide, 0.75 * thickness, within=outline)
    body = follow_body(band, len(band.strokes) // 2, len(band.strokes) / 3)
    return within(clamped(body.baseline if body else (guide[0], guide[-1]), box), outline)


def within(baseline: Shape, outline: Shape) -> Shape:
    """The baseline, shortened and bent as little as keeps it inside the outline."""
    area = as_area(outline)
    if len(baseline) < 2 or area.covers(line := shapely.LineString(baseline)):
        return baseline
    inner = area.buffer(-_INSET)
    crossings = shapely.points(shapely.get_coordinates(line.intersection(inner)))
    held = np.asarray(shapely.line_locate_point(line, crossings))
    if len(held) < 2:
        return baseline
    pulled = np.array(substring(line, held.min(), held.max()).coords)
    for _ in range(_PULLS):
        pulled = shapely.get_coordinates(shapely.shortest_line(inner, shapely.points(resampled(pulled, _INSET))))[::2]
    return shape if len(shape := simplified(pulled, _INSET / 3)) >= 2 else baseline


def snap_baseline(grey: Grey, baseline: Shape, reach: float | None = None) -> Shape:
    """The baseline moved onto the foot of the nearest writing, whose tops are on its left, with its ends kept.

    `reach` is how many pixels to look up and down. Without ink in reach, the baseline comes back as it is.
    """
    if len(set(baseline)) < 2:
        return baseline
    band = band_along(grey, baseline, reach or _default_reach(grey))
    body = follow_body(band, *_just_above(len(band.strokes)))
    return clamped(body.baseline, Box(0, 0, grey.shape[1] - 1, grey.shape[0] - 1)) if body else baseline


def body_on(grey: Grey, baseline: Shape) -> Body | None:
    """The body zone of the writing on a baseline, which is moved to the zone's foot but not bent."""
    band = band_along(grey, baseline, _default_reach(grey))
    zone = body_rows(band.strokes, *_just_above(len(band.strokes)))
    if zone is None:
        return None
    shift = (zone[1] - len(band.strokes) // 2) * band.down
    return Body(rounded(np.array(baseline) + shift), float((zone[1] - zone[0]) * np.hypot(*band.down)))


def _default_reach(grey: Grey) -> float:
    return float(max(_MIN_REACH, _REACH * max(grey.shape)))


def _just_above(rows: int) -> tuple[float, float]:
    """The row of a band where the body of its baseline is expected, and how far off it may be."""
    spread = _NEAR * rows / 2
    return rows // 2 - spread / 3, spread


def _midline(outline: Shape) -> tuple[Shape, float]:
    """A gentle curve through the middle of a polygon, and the polygon's usual thickness."""
    box = Box.around(outline)
    scale = min(1, _GUIDE_COLUMNS / max(box.width, 1))
    mask = np.zeros((round(box.height * scale) + 1, round(box.width * scale) + 1), np.uint8)
    cv2.fillPoly(mask, [np.rint((np.array(outline) - box[:2]) * scale).astype(np.int32)], 1)
    thickness = np.maximum(mask.sum(0), 1)
    middles = np.arange(len(mask)) @ mask / thickness
    degree = int(np.searchsorted((3, 10), len(middles) / np.median(thickness)))  # a word is level, a long line may sag
    xs = np.linspace(0, len(middles) - 1, 9)
    ys = np.polyval(np.polyfit(np.arange(len(middles)), middles, degree), xs)
    guide = rounded(np.column_stack([xs, ys]) / scale + box[:2])
    return guide * 2 if len(guide) == 1 else guide, float(np.quantile(thickness, 0.8) / scale)
