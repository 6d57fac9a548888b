"""What the Baselines and Outlines modes share."""

from __future__ import annotations

import math
import statistics
from abc import abstractmethod
from collections.abc import Callable
from typing import TypeVar

from rich.text import Text

from scriven.document.decisions import State, state_of
from scriven.document.elements import Line
from scriven.document.tables import table_of
from scriven.errors import Refused
from scriven.geometry.editing import Figure
from scriven.geometry.turns import Turn
from scriven.geometry.values import Box, Point
from scriven.review.lines import splitting
from scriven.review.lines.corrections import LineCorrector
from scriven.review.words.labels import text_to_edit
from scriven.text import counted
from scriven_tui.drawing.page import Pen, Stroke
from scriven_tui.gestures.prompt import Prompt
from scriven_tui.modes.flow.step import follow_lines
from scriven_tui.modes.page.captions import Caption, Side
from scriven_tui.modes.page.mode import PageMode
from scriven_tui.modes.page.splitting import Splitting
from scriven_tui.modes.page.view import Layers
from scriven_tui.modes.retyping import change_text, telling_releases, where_kept
from scriven_tui.modes.side_acceptance import SideAcceptanceMode

T = TypeVar("T")
_NUMBERED_FROM = 0.9  # cell heights: thinner lines would hide behind their numbers
_BOLD_FROM = 3  # cell heights: smaller writing would hide under bold baselines
_OUTLINED_FROM = 6  # cell heights: in character cells, smaller writing would hide under the other lines' outlines


class LinesMode(PageMode, SideAcceptanceMode):
    scopes = ("lines", "page")
    main_keys = ("refit", "split", "merge", "pick_up", "delete", "undo")

    @abstractmethod
    def refit(self, corrector: LineCorrector, names: list[str]) -> None:
        """Have the engine draw the mode's shape for these lines."""

    def nodes(self) -> list[Line]:
        return self.desk.page.lines

    def selection(self) -> Line | None:
        return self.desk.line

    def select(self, name: str, item: int = 0) -> None:
        self.desk.go(self.desk.number, name, item)

    def needs_review(self, line: Line) -> bool:
        return bool(self.figure_of(line).within(self.desk.page.bounds).fault)

    def layers(self) -> Layers:
        desk, current, region = self.desk, self.desk.line, self.desk.region
        layers = Layers()
        for other in desk.page.regions:
            layers.strokes.append(Stroke(Figure(other.outline, closed=True), Pen.CONTEXT, 1 + (other == region)))
        turn = self.view.turn
        heights = [turn.box(Box.around(line.outline)).height for line in self.nodes() if line.outline]
        rows = statistics.median(heights or [math.inf]) * self.scale / self.view.viewport.cell[1]
        crowded = self.closed and self.view.viewport.coarse and rows < _OUTLINED_FROM
        for number, line in enumerate(desk.page.lines, 1):
            is_flagged, is_accepted = state_of(line) is State.FLAGGED, self.is_accepted(line)
            pen = Pen.FAULTY if is_flagged else Pen.ACCEPTED if is_accepted else Pen.PLAIN
            if line != current and (is_flagged or not crowded):
                layers.strokes.append(Stroke(self.figure_of(line), pen, 1 + (rows > _BOLD_FROM and not self.closed)))
            has_room = rows > _NUMBERED_FROM and (is_flagged or table_of(line.region) is None)
            if (line.outline or line.baseline) and (line == current or has_room):
                text = f"{'!' if is_flagged else '✓' * is_accepted}{number}"
                caption = Caption(
                    text, Pen.SELECTED if line == current else pen, _ends(line, turn), filled=line == current
                )
                layers.captions.insert(0 if line == current else len(layers.captions), caption)
        return layers

    def how_to_make(self) -> str:
        return f"{self.desk.keymap.shown('lines.refit')} finds it, {super().how_to_make()}"

    def facts(self) -> list[Text]:
        desk, line = self.desk, self.desk.line
        if line is None:
            find, add, draw = (desk.keymap.shown(f"page.{name}") for name in ("find_lines", "add", "draw"))
            return [Text(f"No lines yet: {find} finds them, {add} adds one, {draw} draws one", desk.theme.dim)]
        return [*self.verdicts(line), Text(desk.shown(line.transcription), desk.theme.dim)]

    def correct(self, label: str, correction: Callable[[LineCorrector], T]) -> T:
        """One step, after which the engine realigns the words, and flows the text over any new line."""
        desk, results = self.desk, list[T]()
        grey = desk.scans.grey(desk.number)
        before = {line.id for line in desk.page.lines}
        with telling_releases(desk):
            if desk.change(
                label, lambda page: results.append(correction(LineCorrector(page, grey, desk.session.reviewer)))
            ):
                desk.cache.forget(desk.number)
        if added := [line.id for line in desk.page.lines if line.id not in before]:
            follow_lines(desk, [*self._beside(added[0], -1), *added, *self._beside(added[-1], 1)])
        return results[-1]

    def delete(self, name: str) -> None:
        beside = self._beside(name, -1) + self._beside(name, 1)
        kept = self.correct("delete a line", lambda lines: lines.delete(name))
        self.desk.say(f"Deleted line {name}{where_kept(kept)}. {self.desk.keymap.shown('undo')} brings it back.")
        if kept:
            follow_lines(self.desk, beside)

    def reorder(self, name: str, step: int) -> None:
        pair = [name, *self._beside(name, step)]
        self.correct("reorder", lambda lines: lines.reorder(name, step))
        follow_lines(self.desk, pair, reordered=True)

    def cursor_start(self) -> Point:
        """Under the start of the current line, if that is in view."""
        if (line := self.desk.line) and (shape := line.outline or line.baseline):
            box = self.view.turn.box(Box.around(shape))
            start = self.view.turn.back.point((box.left, box.bottom + (0 if self.closed else box.height // 2)))
            if self.view.cell_of(start):
                return start
        return super().cursor_start()

    def bare_line(self) -> str:
        """The current line's id if it lacks the mode's shape, which drawing then gives it."""
        line = self.desk.line
        return line.id if line and not self.figure_of(line).exists else ""

    def do_add(self) -> None:
        desk = self.desk
        if (region := desk.region) is None:
            keys = desk.keymap.shown("regions_mode"), desk.keymap.shown("page.draw")
            raise Refused("there is no region yet: add one after {}, or draw the line with {}".format(*keys))
        name, after = region.id, desk.line_id
        self.select(self.correct("add a line", lambda lines: lines.add_across(name, after).id))

    def do_refit(self) -> None:
        name = self.selected().id
        self.correct(f"fit the {self.noun}", lambda lines: self.refit(lines, [name]))
        self.desk.item = 0

    def do_refit_all(self) -> None:
        self.selected()
        names = [line.id for line in self.nodes() if not self.is_accepted(line) and (line.outline or line.baseline)]
        self.correct(f"fit all {self.noun}s", lambda lines: self.refit(lines, names))
        self.desk.say(f"Fitted {counted(len(names), 'line')} to the ink. {self.desk.message.plain}".strip())

    def do_split(self) -> None:
        self._shaped()
        desk, line, (figure, handle) = self.desk, self.desk.require_line(), self.in_hand()
        name, digest = line.id, (line.transcription, line.outline)
        gaps = splitting.gaps_between_words(line) or splitting.gaps_in_ink(line, desk.cache.current().ink.lines[name])
        if not gaps:
            raise Refused("this line is too short to split")
        if handle.part == "vertex":
            first = min(gaps, key=lambda gap: math.dist(gap.at, figure.points[handle.index]))
        else:
            first = max(gaps, key=lambda gap: gap.reward)

        def split(at: Point) -> None:
            if (desk.require_line().transcription, desk.require_line().outline) != digest:
                raise Refused(f"{name} has changed meanwhile: cancel, and look again")
            self.correct("split a line", lambda lines: splitting.split_line(lines.page, name, at, lines.reviewer))
            desk.item = 0

        desk.begin(Splitting(self, line, [gap.at for gap in gaps], first.at, split))

    def do_merge(self) -> None:
        name = self.selected().id
        self.correct("join two lines", lambda lines: splitting.join_lines(lines.page, name, lines.reviewer))
        self.select(name)
        self.desk.say(f"Joined the two lines. {self.desk.message.plain}".strip())

    def do_edit(self) -> None:
        desk, line = self.desk, self.desk.require_line()
        name = line.id

        def retype(typed: str) -> None:
            change_text(desk, "edit the text", [name], lambda texts: texts.retype(name, typed.strip()))

        desk.begin(Prompt(desk, "Text", retype, text_to_edit(line), decides=True))

    def _beside(self, name: str, step: int) -> list[str]:
        """The id of the next line, or of the previous, if there is one."""
        names = [line.id for line in self.desk.page.lines][::step]
        return names[names.index(name) + 1 :][:1]


def _ends(line: Line, turn: Turn) -> list[tuple[Point, Side]]:
    """Before the line's start, and after its end."""
    box = turn.box(Box.around(line.outline or line.baseline))
    left, right = (end(turn.shape(line.baseline) or (box.centre,))[1] - box.height // 8 for end in (min, max))
    first, last = turn.back.shape(((box.left, left), (box.right, right)))
    ends: list[tuple[Point, Side]] = [(first, "left"), (last, "right")]
    return ends[::-1] if line.right_to_left else ends
