"""Looking, after a correction, for other drafts with the same wrong reading."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from scriven.errors import Refused
from scriven.jobs import unloaded
from scriven.review.words.verdicts import bare
from scriven.text import counted
from scriven.workspace.running.worker import Task
from scriven_tui.desk.desk import Desk

if TYPE_CHECKING:
    from scriven.jobs.searching.ranking import Hit

_MOST_PAGES = 200  # from the reviewer's on: the look takes a moment, and comes after every correction
_MOST_COUNTED = 50


class Misreadings:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._last = "", ""
        self._is_seeking = False

    @property
    def last(self) -> tuple[str, str]:
        """The wrong reading and the right one, without their punctuation."""
        if not self._last[0]:
            raise Refused("correct a word of a draft first")
        return self._last

    def seek(self, wrong: str, right: str) -> None:
        """Say so if it stands elsewhere. A known word is likely to be right there, so it is sought only on request."""
        desk = self._desk
        if len(right.split()) != 1 or bare(wrong) == bare(right):
            return
        self._last = last = bare(wrong), bare(right)
        if wrong not in desk.assistant.vocabulary and not self._is_seeking:
            self._is_seeking = True
            desk.assistant.quick.submit(self._task(), partial(self._found, last), lambda _: self._found(last, []))

    def _task(self) -> Task[list[Hit]]:
        desk, pages = self._desk, self._desk.progress.pages
        ahead = desk.progress.onward(desk.number)
        numbers = [number for number in ahead if (page := pages[number]) and page.draft_lines][:_MOST_PAGES]
        return Task(
            unloaded.drafting.words_read_as, self.last[0], {n: desk.session.sources[n] for n in numbers}, _MOST_COUNTED
        )

    def _found(self, sought: tuple[str, str], hits: list[Hit]) -> None:
        desk, self._is_seeking = self._desk, False
        if hits and sought == self._last and not desk.gestures:
            key, places = desk.keymap.shown("words.misreadings"), counted(len(hits), "other place")
            places += " or more" * (len(hits) == _MOST_COUNTED)
            desk.say(f"{desk.message.plain} “{desk.shown(sought[0])}” stands in {places}: {key} shows.".strip())
