"""Points mode's keys."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain

import numpy as np
from rich.text import Text

from scriven.document.decisions import State
from scriven.document.elements import Line
from scriven.errors import Refused, ScrivenError
from scriven.points.record import LinePoints
from scriven.points.values import ContourPoint, PointClass
from scriven.review import points as review
from scriven.review.point_progress import points_state
from scriven_tui.controls import Target, Viewport, Wait
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.prompt import Prompt
from scriven_tui.graphics.picture import Picture
from scriven_tui.graphics.scene import Scene, TextAt
from scriven_tui.modes.mode import Mode
from scriven_tui.modes.points import details
from scriven_tui.modes.points.gestures import NewPoint, Rounds
from scriven_tui.modes.points.labels import Labelled, Labels
from scriven_tui.modes.points.progress import PointsProgress
from scriven_tui.modes.points.view import PointsView, Spot

_FIRST_DOUBTFUL, _LAST_DOUBTFUL = -1, -2  # the desk's item until the line's points are known


class PointsMode(Mode):
    name = "points"
    scopes = ("points",)
    main_keys = (*(kind.label for kind in PointClass), "contour", "next_doubtful", "retrain", "undo")

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.labels, self.view = Labels(desk), PointsView(desk)
        self.progress = PointsProgress(desk, self.labels)
        for kind in PointClass:
            setattr(self, f"do_{kind.label}", partial(self._relabel, kind))

    def current(self) -> Labelled:
        """The current line, with the desk's item on one of its points. Raises Wait while its ink is being read."""
        desk = self.desk
        line = self.labels.of(desk.require_line())
        if desk.item < 0:
            desk.item = (line.doubtful or [0])[0 if desk.item == _FIRST_DOUBTFUL else -1]
        desk.item = min(desk.item, max(len(line.points) - 1, 0))
        return line

    def selected(self) -> ContourPoint:
        if not (points := self.current().points):
            raise Refused(f"this line has no points: {self.desk.keymap.shown('points.add')} adds one")
        return points[self.desk.item]

    def scene(self, viewport: Viewport) -> Scene:
        desk, line = self.desk, self.desk.line
        desk.lines_on_screen, self.view.targets = (), []
        if line is None:
            return Scene([TextAt(1, 2, Text(desk.cache.why_no_lines(), desk.theme.dim))])
        try:
            labelled = self.current()
        except Wait:
            return Scene([TextAt(1, 2, Text("Reading the page's ink…", desk.theme.dim))])
        desk.lines_on_screen = (line.id,)
        spot = next((gesture.spot for gesture in desk.gestures if isinstance(gesture, NewPoint)), self._spot())
        standings = self.progress.recount(desk.number, labelled.record)
        return self.view.scene(line, labelled, standings, viewport, self.zoom, spot)

    def tally(self) -> Text:
        return self.progress.tally()

    def note_shown(self) -> None:
        self.progress.attend()

    def legend(self) -> list[tuple[Text, str]]:
        return details.legend(self.desk)

    def upcoming(self, viewport: Viewport) -> Iterator[Picture]:
        with suppress(ScrivenError, Wait, StopIteration):
            if (following := self.labels.of(next(self._open_lines(1)))).ink.has_ink:
                yield from self.view.first_pictures(following, viewport, self.zoom)

    def targets(self) -> Sequence[Target]:
        return self.view.targets

    def details(self) -> list[Text]:
        with suppress(ScrivenError, Wait):
            return details.panel(self.desk, self.current(), self.labels.learning)
        return []

    def remark(self) -> Text:
        with suppress(ScrivenError, Wait):
            return details.remark(self.desk, self.current(), self.labels.learning)
        return Text()

    def first_item(self, line: Line) -> int:
        return _FIRST_DOUBTFUL

    def do_left(self) -> None:
        self._step_point(-1)

    def do_right(self) -> None:
        self._step_point(1)

    def do_contour(self) -> None:
        upper, line = self.selected().upper, self.current()
        if (other := line.nearest(line.places.columns[self.desk.item], not upper)) is None:
            raise Refused("the other contour has no points")
        self.desk.item = other

    def do_cycle(self) -> None:
        point = self.selected()
        kinds = [kind for kind in PointClass if kind.fits(point.upper)]
        self._relabel(next((kind for kind in kinds if kind > (point.kind or 0)), kinds[0]))

    def do_add(self) -> None:
        if not (line := self.current()).ink.has_ink:
            raise Refused("this line has no ink to put a point on")
        self.desk.begin(NewPoint(self.desk, line, self._spot(), self._add))

    def do_delete(self) -> None:
        point, line = self.selected(), self.current()
        column = line.places.columns[self.desk.item]
        self._decide("delete a point", review.without_point(line.record, point))
        self.desk.item = self.current().nearest(column, point.upper) or 0

    def do_accept(self) -> None:
        if not (record := self.current().record).accepted:
            self._decide("accept the points", review.accepted(record))
        self._go_on()

    def do_flag(self) -> None:
        def flag(note: str) -> None:
            self._decide("flag the points", review.flagged(self.current().record, note))
            self._go_on()

        if (record := self.current().record).flag is not None:
            self._decide("unflag the points", replace(record, flag=None))
        else:
            self.desk.begin(Prompt(self.desk, "Flag the points, with a note", flag, decides=True))

    def do_reopen(self) -> None:
        if not (record := self.current().record).accepted:
            raise Refused("this line's points are not accepted")
        self._decide("reopen the points", replace(record, accepted=False))

    def do_accept_screen(self) -> None:
        self.do_accept()

    def do_next_doubtful(self) -> None:
        self._step_doubtful(1)

    def do_previous_doubtful(self) -> None:
        self._step_doubtful(-1)

    def do_most_doubtful(self) -> None:
        desk = self.desk
        passed = set() if desk.queue is None else desk.queue | {(desk.number, desk.line_id)}
        if (found := self.progress.most_doubtful(passed)) is None:
            desk.queue = None
            early = "No doubtful point is known yet: the pages are still being classified."
            desk.say(early if self.progress.is_classifying else "The queue is empty: no open point is in doubt.")
            return
        if desk.queue is None:
            accept, again, cancel = map(desk.keymap.shown, ("accept", "most_doubtful", "cancel"))
            desk.say(f"Most doubtful points first: {accept} accepts, {again} passes over, {cancel} leaves.")
        desk.queue = passed
        desk.go(*found)

    def do_retrain(self) -> None:
        self.labels.retrain()

    def do_rounds(self) -> None:
        self.desk.begin(Rounds(self.desk, self.labels.classifier.round))

    def _spot(self) -> Spot | None:
        line = self.current()
        places, at = line.places, self.desk.item
        return Spot(places.columns[at], places.rows[at], bool(places.upper[at])) if line.points else None

    def _relabel(self, kind: PointClass) -> None:
        self._decide("relabel a point", review.relabelled(self.current().record, self.selected(), kind))

    def _add(self, spot: Spot) -> None:
        line = self.current()
        x, y = np.rint(line.ink.map.to_page(spot.column, spot.row)).clip(0).astype(int).tolist()
        kind = line.zones.likeliest(spot.column, spot.row, spot.upper)
        self._decide("add a point", review.with_point(line.record, (x, y), spot.upper, kind))
        self.desk.item = self.current().nearest(spot.column, spot.upper) or 0

    def _decide(self, label: str, points: LinePoints) -> None:
        self.desk.change(label, lambda page: review.decide(page, points, self.desk.session.reviewer))
        self.progress.recount(self.desk.number)

    def _go_on(self) -> None:
        if self.desk.queue is not None:
            self.do_most_doubtful()
        elif (line := next(self._open_lines(1), None)) is not None:
            self.desk.go(self.desk.number, line.id)
        elif not self._go_to_open_page(1):
            self.desk.say("No line with open points is left nearby.", self.desk.theme.good)

    def _step_point(self, step: int) -> None:
        """Round the line's ends."""
        upper = self.selected().upper
        contour = [index for index, point in enumerate(self.current().points) if point.upper == upper]
        self.desk.item = contour[(contour.index(self.desk.item) + step) % len(contour)]

    def _step_doubtful(self, step: int) -> None:
        desk, arriving = self.desk, _FIRST_DOUBTFUL if step > 0 else _LAST_DOUBTFUL
        if desk.line and (ahead := [at for at in self.current().doubtful[::step] if (at - desk.item) * step > 0]):
            desk.item = ahead[0]
        elif (
            line := next((line for line in self._open_lines(step) if self.labels.of(line).doubtful), None)
        ) is not None:
            desk.go(desk.number, line.id, arriving)
        elif self._go_to_open_page(step):
            desk.item = arriving
        else:
            desk.say("No point is in doubt.", desk.theme.good)

    def _open_lines(self, step: int) -> Iterator[Line]:
        """Those of this page beyond the current one whose points are neither accepted nor flagged."""
        page, current = self.desk.page, self.desk.line
        lines = page.lines[::step]
        beyond = lines[lines.index(current) + 1 if current else 0 :]
        return (line for line in beyond if points_state(page, line) is State.OPEN)

    def _go_to_open_page(self, step: int) -> bool:
        """To the first open line of the next page that has one and is free; at last, of this page."""
        desk = self.desk
        for number in chain(desk.progress.free_pages(desk.number, step, lambda page: page.lines), [desk.number]):
            page = desk.session.page(number)
            for line in page.lines[::step]:
                if points_state(page, line) is State.OPEN:
                    desk.go(number, line.id)
                    return True
        return False
