"""Driving the real app by its keys."""

import itertools
import shutil
from contextlib import asynccontextmanager
from dataclasses import replace
from functools import partial

from textual.events import Key

from scriven.errors import ScrivenError
from scriven.workspace.discovery.finding import find_pages
from scriven_samples import PAGES
from scriven_tui.app import ScrivenApp
from scriven_tui.desk.desk import Desk
from scriven_tui.graphics.app import KeyParser
from scriven_tui.graphics.probe import Terminal
from scriven_tui.modes import make_mode
from scriven_tui.settings import Settings
from tests.support.pages import load


def sample_folder(folder, *stems):
    """A copy of some sample pages, with lines and text but no words."""
    for stem in stems or ("1-letter",):
        for suffix in (".jpg", ".xml"):
            shutil.copyfile(PAGES / f"{stem}{suffix}", folder / f"{stem}{suffix}")
    return folder


class InlineWorker:
    """Runs tasks in the test's own process, which spares each test two interpreters."""

    def __init__(self, app, skip):
        self._app, self._skip = app, skip
        self.pending = 0

    def submit(self, task, done, failed, *, progress=None, urgent=False):
        def work():
            try:
                skipped = getattr(task, "name", "").endswith(self._skip)
                answer = partial(done, None if skipped else task(progress=progress) if progress else task())
            except ScrivenError as error:
                answer = partial(failed, str(error))
            self.pending -= 1
            answer()

        self.pending += 1
        self._app().deliver(work)

    def close(self):
        pass


class Reviewer:
    def __init__(self, app, pilot):
        self.app, self.pilot, self.desk = app, pilot, app.desk
        self.keys = 0

    async def press(self, *keys):
        """Textual's key names, or characters. Waits for the screen and the workers after each."""
        for key in keys:
            self.keys += 1
            await self._send(key)
            await self.settle()

    async def type(self, text):
        self.keys += len(text)
        for character in text:
            await self._send(character)
        await self.settle()

    async def _send(self, key):
        """The event that a terminal's key makes. `pilot.press` would sleep for 40 ms after each."""
        (event,) = KeyParser().feed(key) if len(key) == 1 else [Key(key, " " if key == "space" else None)]
        self.app.post_message(event)
        await self.pilot.pause(0)

    async def settle(self):
        desk, calm = self.desk, 0
        workers = desk.assistant.quick, desk.assistant.slow, desk.assistant.searches
        for tries in itertools.count():
            await self.pilot.pause(0.002)
            if desk.first_fault:
                return
            busy = any(worker.pending for worker in workers) or self.app.dispatcher.waiting
            shown = self.app.graphics.shown and desk.lines_seen >= set(desk.lines_on_screen)
            calm = calm + 1 if shown and not busy else 0
            if calm == 2:  # showing a screen can start more work
                return
            assert tries < 100_000, "the app never came to rest"

    @property
    def screen(self):
        """The whole screen as text, with ▒ for pictures."""
        return "\n".join(self.app.graphics.rows())

    def saved(self, number=None):
        """The page in hand, or another, as its file has it."""
        return load(self.desk.session.sources[self.desk.number if number is None else number].record)


@asynccontextmanager
async def reviewing(folder, protocol="kitty", size=(140, 40), *, learn=False, drafts=False, settings=None, **desk):
    """The app on a folder, at rest. It learns the letter model, and drafts, only if asked to."""

    def open_desk(_):
        skip = () if learn else ("background:train",)
        chosen = replace(settings or Settings(reviewer="ann"), drafts=drafts)
        return Desk(find_pages([folder]), chosen, make_mode, lambda niceness: InlineWorker(lambda: app, skip), **desk)

    app = ScrivenApp(Terminal(protocol, (10, 20)), open_desk)
    async with app.run_test(size=size) as pilot:
        reviewer = Reviewer(app, pilot)
        await reviewer.settle()
        try:
            yield reviewer
        finally:
            if app.desk.first_fault:
                raise app.desk.first_fault
