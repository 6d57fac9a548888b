"""Flagging the current line, in any mode that shows it."""

from collections.abc import Callable

from scriven.document import decisions
from scriven.document.decisions import State, state_of
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.prompt import Prompt


def toggle_flag(desk: Desk, go_on: Callable[[], object]) -> None:
    """Take its flag off; or else ask for a note, flag it and go on."""
    line = desk.require_line()
    name = line.id

    def flag(note: str) -> None:
        desk.change("flag", lambda page: decisions.flag(page.line(name), desk.session.reviewer, note))
        go_on()

    if state_of(line) is State.FLAGGED:
        desk.change("unflag", lambda page: decisions.unflag(page.line(name)))
    else:
        desk.begin(Prompt(desk, "Flag, with a note", flag, decides=True))
