"""Settling the unsaved edits before the reviewer leaves a collection."""

from collections.abc import Callable
from pathlib import Path

from scriven.errors import Refused
from scriven.text import counted
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.prompt import Prompt
from scriven_tui.gestures.question import Question


def leave(desk: Desk, go: Callable[[str | None], object]) -> None:
    """Call `go` once no edit is unsaved. It is told where they went, if elsewhere."""
    session = desk.session

    def save() -> None:
        if session.save():
            go(None)

    def discard() -> None:
        session.discard()
        go(None)

    if not session.unsaved or (session.autosave and session.save()):
        go(None)
    else:
        answers = {"save": save, "elsewhere": lambda: save_elsewhere(desk, go), "discard": discard}
        desk.begin(Question(desk, f"{counted(len(session.unsaved), 'unsaved page')}.", answers))


def save_elsewhere(desk: Desk, then: Callable[[str], object] = lambda _: None) -> None:
    def save(folder: str) -> None:
        written = desk.session.save_elsewhere(typed_path(folder))
        desk.say(message := f"Saved {', '.join(map(str, written))}.", desk.theme.good)
        then(message)

    desk.begin(Prompt(desk, "Save the unsaved pages in the folder", save, "~/"))


def typed_path(typed: str) -> Path:
    try:
        return Path(typed.strip()).expanduser().absolute()
    except RuntimeError as error:
        raise Refused(f"{typed}: there is no such home folder") from error
