"""The engine's part in a review: its background processes, the hand, and what becomes of its proposals."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Protocol

from scriven.document.page import Page
from scriven.errors import ScrivenError
from scriven.recognition.vocabulary import Vocabulary
from scriven.review.proposals import Proposal, apply_proposals
from scriven.workspace.running.worker import Worker
from scriven.workspace.storage.session import Session
from scriven_tui.controls import GestureProtocol, ModeProtocol
from scriven_tui.desk.progress import Progress
from scriven_tui.keymap import Keymap
from scriven_tui.settings import Settings

if TYPE_CHECKING:
    from scriven.alignment.hand import Hand

_SEARCH_NICENESS, _BACKGROUND_NICENESS = 5, 15


class DeskProtocol(Protocol):
    """What work in the background may know of the reviewer, and how it tells them something."""

    session: Session
    progress: Progress
    settings: Settings
    keymap: Keymap
    gestures: list[GestureProtocol]
    mode: ModeProtocol
    number: int
    lines_on_screen: tuple[str, ...]
    lines_seen: set[str]
    redraw: Callable[[], None]

    @property
    def page(self) -> Page: ...

    def warn(self, message: str) -> None: ...


class Assistant:
    def __init__(self, desk: DeskProtocol, make_worker: Callable[[int], Worker], hand: Hand | None = None) -> None:
        self.quick = make_worker(0)
        """For what the reviewer is waiting for."""
        self.slow = make_worker(_BACKGROUND_NICENESS)
        self.searches = make_worker(_SEARCH_NICENESS)
        """For the sheet. Its process starts with the first search."""
        self.on_search_stopped: Callable[[], object] = lambda: None
        """A search that is stopped gives no answer, so this tells whoever awaits one."""
        self.hand = hand
        """Once it has been learnt."""
        self.vocabulary = Vocabulary()
        """Of the transcripts, and of what the reviewer has confirmed."""
        self.realigned: set[int] = set()
        """The pages that have had that model."""
        self._desk, self._make_worker = desk, make_worker
        self._held: dict[int, dict[str, Proposal]] = {}
        """For lines that were on screen."""

    def take(self, number: int, proposals: list[Proposal]) -> None:
        """Apply proposals, but hold those that would change the words of a line on screen."""
        desk = self._desk
        shown = desk.lines_on_screen if number == desk.number else ()

        def must_wait(proposal: Proposal) -> bool:
            if proposal.is_first:  # the reviewer may be typing that very text
                return proposal.is_draft and proposal.line in shown and bool(desk.gestures)
            return proposal.line in shown or (proposal.is_draft and not desk.mode.shows_page)  # a sheet shows any page

        latest = self._held.pop(number, {}) | {proposal.line: proposal for proposal in proposals}
        if held := {name: proposal for name, proposal in latest.items() if must_wait(proposal)}:
            self._held[number] = held
        if due := [proposal for name, proposal in latest.items() if name not in held]:
            desk.lines_seen -= {proposal.line for proposal in due if proposal.is_draft and proposal.line in shown}
            with suppress(ScrivenError):  # someone else has the page
                desk.session.improve(number, lambda page: apply_proposals(page, due))
                desk.progress.recount(number)
                desk.redraw()

    def take_held(self) -> None:
        for number in list(self._held):
            self.take(number, [])

    def adopt(self, hand: Hand | None) -> None:
        """Use this model from now on, and realign the open lines with it."""
        if hand is not None and (self.hand is None or hand.key != self.hand.key):
            self.hand = hand
            self.realigned.clear()

    def stop_searching(self) -> None:
        """So that a new search need not wait for an old one. What has been indexed so far is kept."""
        if self.searches.pending:
            self.searches.close()
            self.searches = self._make_worker(_SEARCH_NICENESS)
            self.on_search_stopped()

    def close(self) -> None:
        for worker in (self.quick, self.slow, self.searches):
            worker.close()
