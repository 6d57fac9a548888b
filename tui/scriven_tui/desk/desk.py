"""Where the reviewer is, and the one way in which modes move and change things."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from rich.text import Text

from scriven.document.decisions import state_of
from scriven.document.elements import Line, Region
from scriven.document.page import Page
from scriven.errors import Refused, ScrivenError, fault
from scriven.geometry.values import Shape
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.worker import Worker
from scriven.workspace.storage import places
from scriven.workspace.storage.scan import Scan
from scriven.workspace.storage.session import Change, Session
from scriven_tui.actions import MODE_NAMES
from scriven_tui.controls import GestureProtocol, ModeProtocol
from scriven_tui.desk.assistant import Assistant
from scriven_tui.desk.background import BackgroundTasks
from scriven_tui.desk.cache import PageCache
from scriven_tui.desk.characters import SpecialCharacters
from scriven_tui.desk.progress import Progress
from scriven_tui.desk.scans import Scans
from scriven_tui.drawing.bidi import ordering_for, visual
from scriven_tui.drawing.theme import THEMES
from scriven_tui.keymap import Keymap
from scriven_tui.settings import Settings

if TYPE_CHECKING:
    from scriven.alignment.hand import Hand


class Cursor(NamedTuple):
    page: int
    line: str = ""
    item: int = 0
    """The index of the word, point or vertex."""
    mode: str = "words"


class Desk:
    def __init__(
        self,
        sources: Sequence[PageSource],
        settings: Settings,
        make_mode: Callable[[str, Desk], ModeProtocol],
        make_worker: Callable[[int], Worker],
        *,
        mode: str | None = None,
        labels: Sequence[str] = (),
        hand: Hand | None = None,
        terminal_name: str = "",
    ) -> None:
        self.settings = settings
        self.labels = labels
        """The reviewer's own labels for regions and lines."""
        self.theme = THEMES[settings.theme]
        self.keymap = Keymap(settings.keys)
        self.ordering = ordering_for(terminal_name, settings.right_to_left)
        self.session = Session(sources, settings.reviewer, autosave=settings.autosave)
        self.scans = Scans(self.session)
        self.progress = Progress(self.session)
        self.assistant = Assistant(self, make_worker, hand)
        self.background = BackgroundTasks(self, self.assistant)
        self.cache = PageCache(self, self.assistant, self.background)
        self.characters = SpecialCharacters(self, self.assistant)
        self.another = partial(
            Desk,
            settings=settings,
            make_mode=make_mode,
            make_worker=make_worker,
            labels=labels,
            hand=hand,
            terminal_name=terminal_name,
        )
        """Makes a desk like this one for other pages."""

        self.redraw: Callable[[], None] = lambda: None
        """Keys and workers' answers redraw anyway."""
        self.lend_terminal: Callable[[], AbstractContextManager[object]] = nullcontext
        """Within it, another program may use the terminal."""
        self.message = Text()
        self.original = False
        """Whether to show the colour scan."""
        self.lines_on_screen: tuple[str, ...] = ()
        """Their ids. The mode sets them as it lays out its scene."""
        self.lines_seen: set[str] = set()
        """Those of them that have reached the terminal."""
        self.queue: set[tuple[int, str]] | None = None
        """While the reviewer works most doubtful first: the lines passed over."""
        self.trouble: str | None = None
        """Why the page in hand cannot be read."""
        self.first_fault: Exception | None = None
        """The first exception that Scriven did not mean to raise."""
        self.chosen_region = -1, "", ""
        """A page, a line and a region: while the reviewer is at the first two, the third is the current one."""
        self.found: Shape = ()
        """The ink of the hit that led to the current line, where that is no single word."""
        self.gestures: list[GestureProtocol] = []

        self._make_mode = make_mode
        self._modes: dict[str, ModeProtocol] = {}
        place = places.recall(sources, settings.reviewer) or places.Place(0)
        self.number, self.line_id, self.item = -1, "", 0
        self.mode = self.mode_named(mode or (place.mode if place.mode in MODE_NAMES else "words"))
        self.go(place.page, place.line)
        if not place.line:
            self.go_to_open_line(place.page)

    @property
    def source(self) -> PageSource:
        return self.session.sources[self.number]

    @property
    def page(self) -> Page:
        """Ask for it afresh each time. A page that cannot be read stands in as an empty one."""
        return Page.blank("", (0, 0)) if self.trouble else self.session.page(self.number)

    @property
    def line(self) -> Line | None:
        """The current line; the first, if that has gone; None on a page without lines."""
        try:
            return self.page.line(self.line_id)
        except Refused:
            return next(iter(self.page.lines), None)

    def require_line(self) -> Line:
        if (line := self.line) is None:
            raise Refused(self.trouble or "this page has no lines")
        return line

    @property
    def region(self) -> Region | None:
        """The one chosen in Regions mode; else the current line's; else the first."""
        regions = self.page.regions
        chosen = [region for region in regions if self.chosen_region == (self.number, self.line_id, region.id)]
        around = [line.region] if not chosen and (line := self.line) and line.region in regions else []
        return next(iter(chosen or around or regions), None)

    @property
    def cursor(self) -> Cursor:
        return Cursor(self.number, self.line_id, self.item, self.mode.name)

    def go(self, number: int, line_id: str = "", item: int | None = None) -> None:
        """Without `item`, the mode picks the one most worth a look."""
        if number != self.number:
            self.number, self.lines_on_screen, self.lines_seen = number, (), set()
            self.take_page()
            self.progress.recount(number)
            self.cache.try_again(number)
            self._warn_of_image()
        self.line_id, self.found = line_id, ()
        line = self.line
        self.line_id = line.id if line else ""
        self.item = item if item is not None else self.mode.first_item(line) if line else 0
        places.remember(self.session.sources, self.session.reviewer, places.Place(number, self.line_id, self.mode.name))

    def go_to_open_line(self, number: int) -> None:
        self.go(number)
        self.go(number, next((line.id for line in self.page.lines if not state_of(line).is_done), ""))

    def follow_line(self) -> None:
        """Put the cursor on a line again, if its own has gone or the page has only now got some."""
        if not self.gestures and (line := self.line) and line.id != self.line_id:
            self.go(self.number, line.id)

    def return_to(self, cursor: Cursor) -> None:
        self.switch(cursor.mode)
        self.go(cursor.page, cursor.line, cursor.item)

    def take_page(self) -> None:
        """Also notices outside changes and a lock that has come free."""
        try:
            self.session.take(self.number)
            self.trouble = None
        except ScrivenError as error:
            self.trouble = str(error)

    def mode_named(self, name: str) -> ModeProtocol:
        if name not in self._modes:
            self._modes[name] = self._make_mode(name, self)
        return self._modes[name]

    def switch(self, name: str) -> None:
        if name != self.mode.name:
            if "points" in (name, self.mode.name):  # it has a queue of its own
                self.queue = None
            self.mode, self.gestures, self.lines_seen = self.mode_named(name), [], set()
            self.go(self.number, self.line_id)

    def begin(self, gesture: GestureProtocol) -> None:
        self.gestures.append(gesture)

    def end(self, gesture: GestureProtocol) -> None:
        if gesture in self.gestures:
            self.gestures.remove(gesture)

    def change(self, label: str, change: Change) -> bool:
        """One undoable, saved step on the page in hand. False if it changed nothing."""
        if self.trouble:
            raise Refused(self.trouble)
        return self.change_pages(label, {self.number: change})

    def change_pages(self, label: str, changes: Mapping[int, Change]) -> bool:
        changed = self.session.change(label, changes, self.cursor)
        for number in changes:
            self.progress.recount(number)
        return changed

    def attend(self) -> None:
        """Start whatever is due. Call it after the reviewer has moved, or a worker has answered."""
        self.cache.prefetch()
        self.assistant.take_held()
        if not self.assistant.slow.pending and self.cache.has_current:
            self.background.start_next()

    def shown(self, text: str) -> str:
        """A user's text as it is to be written to this terminal."""
        return visual(text, self.ordering)

    def say(self, message: str, style: str = "") -> None:
        """It stays until the next key."""
        self.message = Text(message, style)

    def warn(self, message: str) -> None:
        self.say(message, self.theme.doubt)

    def explain(self, error: Exception) -> str:
        """What to tell the reviewer. No fault ends a review, since that would cost the undo history."""
        if isinstance(error, ScrivenError):
            return str(error)
        self.first_fault = self.first_fault or error
        return fault(error)

    def close(self) -> None:
        self.assistant.close()
        self.scans.close()
        self.session.close()

    def _warn_of_image(self) -> None:
        try:
            if not self.trouble and (warning := Scan(self.source, self.page).warning()):
                self.warn(warning)
        except ScrivenError:
            return  # the mode shows why in place of the scan
