"""Getting the page in hand and the next ready for corrections: their lines, their ink and their first words."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from scriven.errors import Refused, ScrivenError
from scriven.jobs import unloaded
from scriven.workspace.running.worker import Task
from scriven_tui.controls import Wait
from scriven_tui.desk.assistant import Assistant, DeskProtocol
from scriven_tui.desk.background import BackgroundTasks
from scriven_tui.desk.readings import Readings

if TYPE_CHECKING:
    from scriven.alignment.hand import Hand
    from scriven.alignment.values import Cut
    from scriven.document.page import Page
    from scriven.jobs.for_app.background import CachedPage
    from scriven.review.ink import PageInk
    from scriven.review.words.corrections import WordCorrector

_PAGES_KEPT = 3


class PageCache:
    def __init__(self, desk: DeskProtocol, assistant: Assistant, background: BackgroundTasks) -> None:
        self._desk, self._assistant = desk, assistant
        self._cached: dict[int, CachedPage | str] = {}
        """By page: what is cached, or why nothing is."""
        self._ranking: dict[object, list[Cut]] = {}
        self._fitted: tuple[CachedPage, object] | None = None
        """What was last found to fit, and the page's version then."""
        self._loading: set[int] = set()
        self._forgotten: set[int] = set()
        """Pages that changed while they were being loaded."""
        self._preparations = background.preparations
        self.readings = Readings(desk, assistant, self._ink_of)

    @property
    def has_current(self) -> bool:
        return self._desk.number in self._cached

    @property
    def is_ready(self) -> bool:
        """Whether `current` would answer at once."""
        cached = self._cached.get(self._desk.number)
        return cached is not None and not isinstance(cached, str) and self._fits(cached)

    def prefetch(self) -> None:
        """One page at a time, so that a reviewer who pages on does not wait for pages left behind."""
        desk = self._desk
        for number in range(desk.number, min(desk.number + 2, len(desk.session.sources))):
            if number not in self._cached and not self._loading:
                self._ask(number)
        self.readings.prefetch()

    def current(self) -> CachedPage:
        """Of the page in hand. Raises Wait while that is being made."""
        cached = self._cached.get(self._desk.number)
        if isinstance(cached, str):
            raise Refused(cached)
        if cached is None or not self._fits(cached):
            self._ask(self._desk.number)
            raise Wait("reading the page's ink")
        return cached

    def corrector(self, page: Page, line_id: str) -> WordCorrector:
        """For a line of the page in hand. Raises Wait while its ink is being read."""
        cached = self.current()
        from scriven.review.words.aligning import Aligner
        from scriven.review.words.corrections import WordCorrector

        aligner = Aligner(self._assistant.hand or cached.widths)
        ink, reviewer = cached.ink.lines[line_id], self._desk.session.reviewer
        return WordCorrector(page, page.line(line_id), ink, aligner, reviewer, self._ranking)

    def find_words(self, number: int) -> None:
        """For the lines of this page that have lost theirs."""
        session, assistant = self._desk.session, self._assistant
        if session.opened(number).unsaved:  # the worker would read the file
            self.forget(number)
        else:
            source = replace(session.sources[number], ink=self._ink_of(number))
            task = Task(unloaded.background.improve, source, assistant.hand)
            assistant.quick.submit(task, partial(assistant.take, number), self._desk.warn, urgent=True)

    def why_no_lines(self) -> str:
        desk = self._desk
        if desk.number in self._loading or desk.number not in self._cached:
            has_text = desk.session.sources[desk.number].has_transcript
            return "Finding the lines and placing the text…" if has_text else "Finding the lines…"
        cause = "; ".join(self._preparations.said.get(desk.number, ())) or "This page has no lines"
        return f"{cause}. Draw them in Baselines mode: {desk.keymap.shown('baselines_mode')}."

    def forget(self, number: int) -> None:
        """The page has changed in a way that outdates what is cached."""
        self._cached.pop(number, None)
        self._forgotten |= self._loading & {number}

    def try_again(self, number: int) -> None:
        """If loading it failed: the scan may have been put back, or there may be memory now."""
        if isinstance(self._cached.get(number), str):
            self.forget(number)

    def _ink_of(self, number: int) -> PageInk | None:
        cached = self._cached.get(number, "")
        return None if isinstance(cached, str) or not cached.ink.fits(self._desk.session.page(number)) else cached.ink

    def _fits(self, cached: CachedPage) -> bool:
        """Every frame asks several times."""
        page = self._desk.page
        if self._fitted is None or self._fitted[0] is not cached or self._fitted[1] is not page.version:
            self._fitted = (cached, page.version) if cached.ink.fits(page) else None
        return self._fitted is not None

    def _ask(self, number: int) -> None:
        if number in self._loading:
            return
        session = self._desk.session
        try:
            page = session.page(number)
        except ScrivenError as error:
            self._cached[number] = str(error)
            return
        self._loading.add(number)
        self._preparations.tell(number)
        if not self._preparations.start(number, self._assistant.quick, partial(self._prepared, number)):
            hand, drafts = self._assistant.hand, self._desk.settings.drafts
            task = Task(unloaded.background.cache_page, session.sources[number], page.to_bytes(), hand, drafts=drafts)
            done = partial(self._loaded, number, hand)
            self._assistant.quick.submit(task, done, done)

    def _prepared(self, number: int) -> None:
        self._loading.discard(number)
        self._forgotten.discard(number)
        self._preparations.tell(number)

    def _loaded(self, number: int, hand: Hand | None, cached: CachedPage | str) -> None:
        self._loading.discard(number)
        if number in self._forgotten:
            self._forgotten.remove(number)
            return
        self._cached[number] = cached
        for far in sorted(self._cached, key=lambda other: abs(other - self._desk.number))[_PAGES_KEPT:]:
            del self._cached[far]
        if not isinstance(cached, str):
            if cached.ink.findings:
                with suppress(ScrivenError):  # someone else has the page
                    self._desk.session.improve(number, cached.ink.store_findings)
            self._assistant.take(number, cached.proposals)
            if hand is not None and hand is self._assistant.hand:
                self._assistant.realigned.add(number)
