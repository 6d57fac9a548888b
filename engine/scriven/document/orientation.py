"""What a file says of which way its writing runs."""

import math

from scriven.document.marks import PageMarks
from scriven.document.tree import Element, name_of
from scriven.geometry.turns import Turn, turn_for

_SKEW = 45  # degrees: a region's smaller orientation is only skew, which its lines' shapes show better


def turn_of(page: Element) -> int:
    """The degrees by which the scan is turned clockwise to be read: Scriven's mark, or else PAGE's `orientation`."""
    stored = PageMarks(page).turn
    return turn_for(-math.radians(_degrees(page, "orientation") if stored is None else stored))


def expected_angle(element: Element) -> float:
    """How the nearest region that says so has its writing run, or else the page: radians, clockwise of the x axis."""
    for ancestor in (element, *element.iterancestors()):
        if name_of(ancestor) == "Page":
            return Turn(turn_of(ancestor)).angle
        degrees = math.remainder(_degrees(ancestor, "orientation") + _degrees(ancestor, "readingOrientation"), 360)
        if abs(degrees) >= _SKEW:
            return -math.radians(degrees)
    return 0.0


def follows_page(element: Element) -> bool:
    """Whether its page's baselines are known to be drawn with no regard to which way is up."""
    return any(PageMarks(page).baselines_either_way for page in element.iterancestors("{*}Page"))


def _degrees(element: Element, name: str) -> float:
    try:
        return degrees if math.isfinite(degrees := float(element.get(name, 0))) else 0.0
    except ValueError:
        return 0.0
