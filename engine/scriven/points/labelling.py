"""Classified points for a line's ink, in page pixels, round those that a reviewer has decided."""

from collections.abc import Sequence

import numpy as np

from scriven.imaging.arrays import Floats, Ints
from scriven.imaging.strip import BODY, LineInk
from scriven.points.classifier import Classifier
from scriven.points.extrema import Extrema, find_extrema
from scriven.points.levels import IN_BODY, STRAY, TALL
from scriven.points.record import in_order
from scriven.points.values import ContourPoint, PointClass

_SAME = 0.45 * BODY  # an extremum this near a decided point is that point, found again; true neighbours lie further
_MOVED = 2  # strip pixels: a decided point of the other contour that is this near was moved there by its class
_CLASSES = {
    True: {TALL: PointClass.ASCENDER, IN_BODY: PointClass.UPPER, STRAY: PointClass.OTHER},
    False: {TALL: PointClass.DESCENDER, IN_BODY: PointClass.LOWER, STRAY: PointClass.OTHER},
}
_ROLES = {kind: role for classes in _CLASSES.values() for role, kind in classes.items()}


def label_points(
    ink: LineInk, classifier: Classifier, decided: Sequence[ContourPoint] = ()
) -> tuple[ContourPoint, ...]:
    """Every extremum of the line with its class. The decided points stay, and take the place of extrema under them."""
    found, known = find_extrema(ink.mask), locate(ink, decided)
    roles, confidences = classifier.judge(ink, found)
    distances = np.hypot(found.columns[:, None] - known.columns, found.rows[:, None] - known.rows)
    taken = (distances < np.where(found.upper[:, None] == known.upper, _SAME, _MOVED)).any(axis=1)
    places = np.rint(np.column_stack(ink.map.to_page(found.columns, found.rows))).clip(0).astype(int).tolist()
    points = list(decided)
    for index in np.flatnonzero(~taken):
        (x, y), upper = places[index], bool(found.upper[index])
        kind = _CLASSES[upper][roles[index]]
        points.append(ContourPoint((x, y), upper, kind, round(float(confidences[index]), 2), kind))
    return in_order(points)


def locate(ink: LineInk, points: Sequence[ContourPoint]) -> Extrema:
    """Where the points lie in the line's strip."""
    x, y = np.array([point.place for point in points], float).reshape(-1, 2).T
    return Extrema(*ink.map.to_strip(x, y), np.array([point.upper for point in points], bool))


def present(ink: LineInk, points: Sequence[ContourPoint]) -> list[ContourPoint]:
    """The points that are neither deleted nor cut off by a change of the line's outline."""
    found = locate(ink, points)
    height, width = ink.darkness.shape
    inside = (found.rows >= 0) & (found.rows <= height - 1) & (found.columns >= 0) & (found.columns <= width - 1)
    return [point for point, shown in zip(points, inside, strict=True) if shown and point.kind and ink.has_ink]


def role_of(point: ContourPoint) -> int:
    """Its class as a classifier names it."""
    return _ROLES[point.kind or PointClass.OTHER]


def training_sample(ink: LineInk, points: Sequence[ContourPoint], classifier: Classifier) -> tuple[Floats, Ints] | None:
    """The features and the roles of the line's decided points, if it has any."""
    points = present(ink, points)
    decided = np.array([point.decided for point in points], bool)
    if not decided.any():
        return None
    roles = np.array([role_of(point) for point in points])
    return classifier.features(ink, locate(ink, points))[decided].astype(np.float16), roles[decided]
