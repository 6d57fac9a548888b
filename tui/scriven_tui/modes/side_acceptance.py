"""Accepting and flagging in the modes that show one side of a line, and not its words."""

from abc import abstractmethod

from rich.text import Text

from scriven.document.decisions import Side, State, is_side_accepted, state_of
from scriven.document.elements import Line
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.review.acceptance import accept_side, reopen
from scriven_tui.modes.flagging import toggle_flag
from scriven_tui.modes.mode import Mode


class SideAcceptanceMode(Mode):
    """Enter accepts only what the mode shows. Words that nobody has seen must not become ground truth."""

    side: Side

    @abstractmethod
    def needs_review(self, line: Line) -> bool:
        """Whether the mode's side of the line is missing or in doubt."""

    def is_accepted(self, line: Line) -> bool:
        return is_side_accepted(line, self.side) or state_of(line) is State.ACCEPTED

    def first_to_visit(self, page: Page, lines: list[Line]) -> Line | None:
        """Of these lines of the page."""
        return next((line for line in lines if not self.is_accepted(line) and self.needs_review(line)), None)

    def verdicts(self, line: Line) -> list[Text]:
        desk = self.desk
        if state_of(line) is State.FLAGGED:
            return [Text(f"! flagged: {desk.shown(line.marks.note)}", desk.theme.bad)]
        return [Text(f"✓ {self.side} accepted", desk.theme.good)] if self.is_accepted(line) else []

    def do_accept(self) -> None:
        desk, line = self.desk, self.desk.require_line()
        name = line.id
        if not getattr(line, "transcription" if self.side == "text" else self.side):
            raise Refused(f"this line has no {self.side} to accept")
        desk.change(
            f"accept the {self.side}", lambda page: accept_side(page.line(name), self.side, desk.session.reviewer)
        )
        self.step_line(1)

    def do_reopen(self) -> None:
        desk, name = self.desk, self.desk.require_line().id
        desk.change("reopen", lambda page: reopen(page.line(name), self.side, desk.session.reviewer))

    def do_flag(self) -> None:
        toggle_flag(self.desk, lambda: self.step_line(1))

    def do_next_doubtful(self) -> None:
        self._step_doubtful(1)

    def do_previous_doubtful(self) -> None:
        self._step_doubtful(-1)

    def _step_doubtful(self, step: int) -> None:
        """Further on this page, on one of the next pages that nobody else has, or else back on this one."""
        desk = self.desk
        lines = desk.page.lines[::step]
        ahead = lines.index(desk.line) + 1 if desk.line else 0
        if self._go_to_first(desk.number, lines[ahead:]):
            return
        for number in desk.progress.free_pages(desk.number, step, lambda summary: summary.lines):
            if self._go_to_first(number, desk.session.page(number).lines[::step]):
                return
        if not self._go_to_first(desk.number, desk.page.lines[::step]):
            desk.say(f"No {self.side} on this page or the next ones is missing or in doubt.", desk.theme.good)

    def _go_to_first(self, number: int, lines: list[Line]) -> bool:
        if (found := self.first_to_visit(self.desk.session.page(number), lines)) is not None:
            self.desk.go(number, found.id)
        return found is not None
