"""The labelled lines of the page in hand, and the classifier that labels them."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from scriven.document.elements import Line
from scriven.errors import FileError, Refused
from scriven.imaging.strip import LineInk
from scriven.jobs import unloaded
from scriven.jobs.point_models import Training, classifier_for
from scriven.points.classifier import Classifier, shipped_classifier
from scriven.points.extrema import Extrema
from scriven.points.labelling import locate, present
from scriven.points.record import LinePoints
from scriven.points.values import ContourPoint
from scriven.points.zones import Zones, join_points
from scriven.review.points import current_points
from scriven.text import counted
from scriven.workspace.running.worker import Task
from scriven_tui.desk.desk import Desk


@dataclass(frozen=True, eq=False)
class Labelled:
    ink: LineInk
    record: LinePoints

    @cached_property
    def points(self) -> list[ContourPoint]:
        """Those to show, from left to right whatever their contour. The desk's item is an index into them."""
        shown = present(self.ink, self.record.points)
        return [shown[index] for index in np.argsort(locate(self.ink, shown).columns, kind="stable")]

    @cached_property
    def places(self) -> Extrema:
        return locate(self.ink, self.points)

    @cached_property
    def zones(self) -> Zones:
        return join_points(self.ink, self.points)

    @cached_property
    def doubtful(self) -> list[int]:
        return [index for index, point in enumerate(self.points) if point.is_doubtful]

    def nearest(self, column: float, upper: bool) -> int | None:
        """The index of that contour's point nearest the column."""
        on_contour = np.flatnonzero(self.places.upper == upper)
        return min(on_contour.tolist(), key=lambda index: abs(self.places.columns[index] - column), default=None)


class Labels:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self.learning = False
        try:
            self.classifier = classifier_for(desk.session.sources[0].root)
        except FileError as error:
            self.classifier = shipped_classifier()
            desk.warn(f"{error}. The shipped classifier stands in.")
        self._held: tuple[tuple[int, str], Classifier] | None = None
        """A line that was on screen when a new classifier came, and the one that it keeps until the reviewer leaves."""
        self._labelled = lru_cache(maxsize=64)(self._label)

    def of(self, line: Line) -> Labelled:
        """Raises Wait while the page's ink is being read."""
        desk = self._desk
        if error := desk.session.opened(desk.number).points_error:
            raise error
        if self._held and self._held[0] != (desk.number, desk.line_id):
            self._held = None
        classifier = self._held[1] if self._held and line.id == desk.line_id else self.classifier
        return self._labelled(desk.cache.current().ink.lines[line.id], desk.page.rows.get(line.id), classifier)

    def retrain(self) -> None:
        desk = self._desk
        if self.learning:
            raise Refused("the points are being learnt already")
        if desk.session.unsaved:
            raise Refused(f"only saved labels can be learnt from: {desk.keymap.shown('save')} saves")
        self.learning = True
        task = Task(unloaded.point_models.retrain, desk.session.sources)
        desk.assistant.slow.submit(task, self._trained, self._failed, urgent=True)

    def _label(self, ink: LineInk, row: str | None, classifier: Classifier) -> Labelled:
        """`row` is only part of the cache's key."""
        page = self._desk.page
        return Labelled(ink, current_points(page, page.line(ink.id), ink, classifier))

    def _trained(self, result: tuple[Training, list[str]]) -> None:
        desk, (training, faults) = self._desk, result
        self._held = self._held or ((desk.number, desk.line_id), self.classifier)
        self.classifier, self.learning = training.classifier, False
        news = (
            f"Learnt round {self.classifier.round} from {counted(training.points, 'point')}: "
            "the other open lines are relabelled."
        )
        desk.say(" ".join([news, *faults[:1]]), desk.theme.doubt if faults else desk.theme.good)

    def _failed(self, cause: str) -> None:
        self.learning = False
        self._desk.warn(f"Nothing was learnt: {cause}")
