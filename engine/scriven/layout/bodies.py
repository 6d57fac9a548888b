"""The body zone of a line (the band that its short letters fill), found near a rough guide.

The evidence is the horizontal gradient. Letters are rich in upright strokes, while rules, underlines and the edges
of a stain have none, and no threshold has to tell ink from paper.
"""

from dataclasses import dataclass

import cv2
import numpy as np

from scriven.geometry.polygons import rounded
from scriven.geometry.values import Shape
from scriven.imaging.arrays import Floats, Grey
from scriven.imaging.centre_lines import ridge_of
from scriven.imaging.components import pixels_of

_HALF_ROWS = 48  # a band is sampled with at most this many rows on each side of its guide
_BODY_LEVEL = 0.55  # of the peak's strokes; ascenders and descenders stay below it
_MIN_ROWS = 3.0
_WANDER = 2.0  # body heights that a line may rise or fall from its usual level
_THICKNESS = 6.0  # body heights: more than a line has, which stiffens its ridge, as a baseline should not wobble
_STRAIGHT = 0.12  # body heights that a baseline may stray from the ink to save a vertex


@dataclass(frozen=True)
class Body:
    baseline: Shape
    height: float
    """In page pixels."""


@dataclass(frozen=True)
class Band:
    """The page along a guide, straightened so that the guide is its middle row."""

    strokes: Floats
    """Rows × columns: the strength of upright edges."""
    guide: Floats
    """Columns × 2: the page point of each column's middle."""
    down: Floats
    """The page vector from one row to the next."""

    def page_points(self, rows: Floats) -> Floats:
        """Where one row of each column lies on the page."""
        return np.asarray(self.guide + (rows - len(self.strokes) // 2)[:, None] * self.down)


def resampled(polyline: Shape | Floats, step: float) -> Floats:
    """Two or more points at even distances, about one step apart, from end to end."""
    points = np.asarray(polyline, float)
    along = np.r_[0, np.cumsum(np.hypot(*np.diff(points, axis=0).T))]
    at = np.linspace(0, along[-1], max(2, round(along[-1] / step) + 1))
    return np.column_stack([np.interp(at, along, points[:, axis]) for axis in (0, 1)])


def simplified(polyline: Floats, tolerance: float) -> Shape:
    """The polyline with as few vertices as the tolerance allows (Douglas and Peucker, 1973)."""
    return rounded(cv2.approxPolyDP(polyline.astype(np.float32), tolerance, closed=False).reshape(-1, 2))


def downwards(polyline: Shape | Floats) -> Floats:
    """The unit vector from a line's ascenders to its descenders."""
    dx, dy = np.subtract(polyline[-1], polyline[0])
    length = np.hypot(dx, dy)
    return np.array([-dy, dx]) / length if length else np.array([0.0, 1.0])


def band_along(grey: Grey, guide: Shape | Floats, reach: float, within: Shape = ()) -> Band:
    """The strokes up to `reach` pixels from the guide, and inside the polygon `within` if one is given."""
    step = max(1, round(reach / _HALF_ROWS))
    middle, down = resampled(guide, step), downwards(guide) * step
    half = max(2, round(reach / step))
    points = middle + np.arange(-half, half + 1)[:, None, None] * down
    size = np.array(grey.shape[::-1])
    low = np.clip(points.min((0, 1)), 0, size - 1).astype(int)
    high = np.clip(points.max((0, 1)) + 2, low + 1, size).astype(int)
    crop = cv2.blur(grey[low[1] : high[1], low[0] : high[0]], (step, step))
    where = (points - low).astype(np.float32)
    pixels = cv2.remap(crop, where[..., 0], where[..., 1], cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
    strokes = np.abs(cv2.Sobel(pixels, cv2.CV_32F, 1, 0))
    strokes = np.maximum(strokes - 2 * np.median(strokes[::2, ::3]), 0)  # the grain of the paper
    if within:
        inside = np.zeros(crop.shape, np.uint8)
        cv2.fillPoly(inside, [(np.array(within) - low).astype(np.int32)], 1)
        strokes *= cv2.remap(inside, where[..., 0], where[..., 1], cv2.INTER_NEAREST)
    return Band(strokes, middle, down)


def body_rows(strokes: Floats, near: float, spread: float) -> tuple[float, float] | None:
    """The top and bottom row of the body zone about `spread` rows from `near`, or None where there is no ink."""
    profile = np.convolve(strokes.mean(1), (0.25, 0.5, 0.25), "same")
    if not profile.any():
        return None
    rows = np.arange(len(profile))
    inner = np.pad(profile, 1)
    is_peak = (profile >= inner[:-2]) & (profile >= inner[2:])
    peak = int(np.argmax(is_peak * profile / (1 + ((rows - near) / spread) ** 2)))
    floor = np.quantile(profile, 0.1)
    outside = np.r_[-1, rows[profile < floor + _BODY_LEVEL * (profile[peak] - floor)], len(profile)]
    bottom = outside[outside > peak].min() - 0.5
    return min(outside[outside < peak].max() + 0.5, bottom - _MIN_ROWS), bottom


def follow_body(band: Band, near: float, spread: float) -> Body | None:
    """The body zone about `spread` rows from `near`, followed as it rises and falls along the band."""
    zone = body_rows(band.strokes, near, spread)
    if zone is None:
        return None
    height = zone[1] - zone[0]
    ridge = _ridge(band.strokes, sum(zone) / 2, height)
    offsets = np.arange(-round(2 * height), round(2 * height) + 1)
    rows = np.rint(ridge + offsets[:, None]).astype(int).clip(0, len(band.strokes) - 1)
    level = np.take_along_axis(band.strokes, rows, axis=0)
    top, bottom = body_rows(level, -offsets[0], height / 2) or (-offsets[0] - height / 2, -offsets[0] + height / 2)
    pixels = float((bottom - top) * np.hypot(*band.down))
    return Body(simplified(band.page_points(ridge + offsets[0] + bottom), _STRAIGHT * pixels), pixels)


def _ridge(strokes: Floats, start: float, height: float) -> Floats:
    """For each column, the row of the smooth path through most strokes, near the row `start`."""
    top = max(0, round(start - _WANDER * height))
    near = strokes[top : round(start + _WANDER * height) + 1]
    rows, columns = pixels_of(near > 0)
    if not len(rows):
        return np.full(strokes.shape[1], start)
    knots, heights = ridge_of(columns.astype(float), rows + float(top), near[rows, columns], _THICKNESS * height)
    return np.asarray(np.interp(np.arange(strokes.shape[1]), knots, heights))
