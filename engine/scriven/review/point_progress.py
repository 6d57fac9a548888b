"""How far the review of a page's points has come, line by line."""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from scriven.document.decisions import State
from scriven.document.elements import Line
from scriven.document.page import Page
from scriven.points.classifier import Classifier
from scriven.points.record import LinePoints
from scriven.review.points import is_accepted, is_current, stored_points


class Doubt(NamedTuple):
    """What a classifier doubts in a line."""

    points: int
    errors: float
    """How many of those points are likely to be wrong."""
    round: int

    @classmethod
    def of(cls, line: LinePoints) -> "Doubt":
        doubtful = [point for point in line.points if point.is_doubtful]
        return cls(len(doubtful), sum(1 - point.confidence for point in doubtful), line.round)


class Standing(NamedTuple):
    state: State
    """That of the line's points, whatever that of its words."""
    doubt: Doubt | None = None
    """None until the line has been classified."""


Standings: TypeAlias = Mapping[str, Standing]
"""By the line's id."""


def points_state(page: Page, line: Line) -> State:
    if (stored := stored_points(page, line.id)) and stored.flag is not None:
        return State.FLAGGED
    return State.ACCEPTED if is_accepted(page, line) else State.OPEN


def standings_of(page: Page, classifier: Classifier) -> dict[str, Standing]:
    """As far as the points file tells, without a look at the ink."""

    def doubt(line: Line) -> Doubt | None:
        stored = stored_points(page, line.id)
        return Doubt.of(stored) if stored and is_current(page, line, classifier) else None

    return {line.id: Standing(points_state(page, line), doubt(line)) for line in page.lines}
