"""Asking for a path, and finding the pages there."""

import os
from collections.abc import Callable
from pathlib import Path

from rich.text import Text

from scriven.errors import Refused
from scriven.workspace.discovery.opening import Opened, pages_to_open
from scriven.workspace.running.worker import Task
from scriven_tui.controls import Viewport, Wait
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.leaving import leave, typed_path
from scriven_tui.gestures.prompt import Prompt
from scriven_tui.graphics.scene import Scene, TextAt

_MOST_ROWS = 8


class Opener:
    def __init__(self, desk: Desk, open_pages: Callable[[Opened], object]) -> None:
        self._desk, self._open_pages = desk, open_pages

    def do_open_pages(self) -> None:
        self._desk.begin(OpenPrompt(self._desk, lambda opened: leave(self._desk, lambda _: self._open_pages(opened))))


class OpenPrompt(Prompt):
    """A worker finds the pages, since a large folder takes long. Escape gives up waiting for it."""

    scopes = ("path", "prompt")

    def __init__(self, desk: Desk, then: Callable[[Opened], object]) -> None:
        super().__init__(desk, "Open a file, folder or list", self._open, f"{desk.source.root}".rstrip("/") + "/")
        self._then, self._start = then, self.text
        self._found: dict[Path, Opened | str | None] = {}
        """Or why not; None while the worker looks."""
        self._listing: tuple[str | None, list[str]] = None, []
        self._offered: list[str] = []
        """The paths that Tab goes round."""

    def typed(self, text: str) -> None:
        """A whole path replaces the folder that the prompt starts with."""
        if self.text == self._start and self.cursor == len(self.text) and text.startswith(("/", "~")):
            self.do_erase_all()
        super().typed(text.strip("\r\n"))

    def do_erase_word(self) -> None:
        self._replace(self.text[: self.cursor].rstrip("/").rfind("/") + 1, self.cursor)

    def do_complete(self) -> None:
        if not (fitting := self._fitting()):
            raise Refused("nothing there starts like that")
        if self.text in self._offered:
            text = fitting[(fitting.index(self.text) + 1) % len(fitting)]
        elif len(text := os.path.commonprefix(fitting)) <= len(self.text):  # noqa: RUF071 (by letters, on purpose)
            text, self._offered = fitting[0], fitting if len(fitting) > 1 else []
        self._replace(0, len(self.text), text)

    def over(self, scene: Scene, viewport: Viewport) -> Scene:
        theme, fitting = self.desk.theme, self._fitting()
        height = min(_MOST_ROWS, viewport.rows, len(fitting))
        first = max(0, fitting.index(self.text) - height + 1) if self.text in fitting else 0
        rows = []
        for at, path in enumerate(fitting[first : first + height], viewport.rows - height):
            name = path[path.rstrip("/").rfind("/") + 1 :]
            row = Text(f"   {self.desk.shown(name)}", theme.selected if path == self.text else f"on {theme.bar}")
            row.truncate(viewport.columns, overflow="ellipsis", pad=True)
            rows.append(TextAt(at, 0, row))
        return Scene([*scene.texts, *rows], scene.pictures)

    def _fitting(self) -> list[str]:
        """Folders first. Hidden files only once their dot has been typed."""
        if self.text in self._offered:
            return self._offered
        self._offered = []
        cut = self.text.rfind("/") + 1
        folder, start = self.text[:cut], self.text[cut:]
        if self._listing[0] != folder:
            self._listing = folder, _names_in(folder)
        return [folder + name for name in self._listing[1] if name.startswith(start) and (start or name[0] != ".")]

    def _open(self, typed: str) -> None:
        if not typed.strip():
            raise Refused("type the path of a file, a folder or a list")
        if (path := typed_path(typed)) not in self._found:
            self.desk.assistant.stop_searching()
            self._found = {path: None}

            def store(found: Opened | str) -> None:
                self._found[path] = found

            self.desk.assistant.searches.submit(Task(pages_to_open, path), store, store)
        if (found := self._found[path]) is None:
            raise Wait("finding the pages")
        del self._found[path]
        if isinstance(found, str):
            raise Refused(found)
        self._then(found)


def _names_in(folder: str) -> list[str]:
    try:
        with os.scandir(typed_path(folder)) as entries:
            names = [entry.name + "/" * entry.is_dir() for entry in entries]
    except (OSError, ValueError, Refused):
        return []
    return sorted(names, key=lambda name: (not name.endswith("/"), name))
