"""What the slow worker does unasked: survey the collection, learn the hand, and read and realign the open lines."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING

from scriven.jobs import unloaded
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.indexes.index import survey
from scriven.workspace.running.worker import Task
from scriven_tui.desk.assistant import Assistant, DeskProtocol
from scriven_tui.desk.preparing import Preparations
from scriven_tui.desk.progress import open_lines

if TYPE_CHECKING:
    from scriven.alignment.hand import Hand

_SURVEY_PAGES = 500  # in one task
_SURVEY_SECONDS = 30  # for each task's worth of pages, until the survey looks again for others' work
_TRAINING_PAGES = 2000  # offered to the trainer, which takes what it needs
_LINES_A_ROUND = 100  # newly accepted or corrected: fewer do not move the model
_FIRST_DRAFTING_ROUND, _DRAFTING_GROWTH = 8, 0.4  # but for drafts so many lines do, or this share of those learnt
_RECENT_PAGES = 8  # whose new lines a round of learning is sure to take
_PAGES_FIRST = 10  # realigned before the survey goes on
_PAGES_NEAR = 2  # read again after every round of learning
_SWEEP_GROWTH = 3  # and the others once the model has had this many times the training
_PAGES_AHEAD = 500  # realigned before the reviewer gets there; `scriven align` is for whole archives


class BackgroundTasks:
    def __init__(self, desk: DeskProtocol, assistant: Assistant) -> None:
        self.activity: tuple[str, float] | None = None
        """What is being done, and how far it is."""
        self._desk, self._assistant = desk, assistant
        self._learns = self._training_due = assistant.hand is None
        self.preparations = Preparations(desk, self.count_samples)
        self._samples = 0
        self._recent: list[int] = []
        """The pages that the reviewer has worked on, the latest first."""
        self._is_behind = False
        """The last round of learning taught something, so another may."""
        self._swept_frames = 0
        """The training of the model that last read all the pages ahead."""
        self._has_vocabulary = False
        self._unread: Iterator[int] | None = None
        self._surveyed = 0
        """How many pages this round of the survey has covered."""
        self._survey_again = math.inf
        self._failures: set[str] = set()
        """Those already shown: the survey comes round again, and would repeat its own."""

    def count_samples(self, lines: int = 1) -> None:
        here, hand = self._desk.number, self._assistant.hand
        self._samples += lines
        self._recent = list(dict.fromkeys([here, *self._recent]))[:_RECENT_PAGES]
        due = max(_FIRST_DRAFTING_ROUND, _DRAFTING_GROWTH * len(hand.lines if hand else ()))
        if self._learns and self._samples >= min(due, _LINES_A_ROUND):
            self._training_due |= self._samples >= _LINES_A_ROUND or self._has_drafts()

    def retrain(self) -> None:
        self._learns = self._training_due = True

    def start_next(self) -> None:
        sources = self._desk.session.sources
        self.activity = None
        if time.monotonic() > self._survey_again:
            self._surveyed, self._survey_again = 0, math.inf
        surveying = self._surveyed < len(sources)
        if not self._surveyed:
            self._survey()
        elif not self._has_vocabulary and self._has_drafts():
            self._has_vocabulary = True
            task = Task(unloaded.drafting.vocabulary_of, self._offered())
            self._assistant.slow.submit(
                task, self._assistant.vocabulary.merge, partial(self._failed, "Listing the words")
            )
        elif self._training_due:
            self._train()
        elif (number := self._page_to_improve(_PAGES_FIRST if surveying else _PAGES_NEAR)) is not None:
            self._improve(number)
        elif surveying:
            self._survey()
        elif (number := self._page_to_read()) is not None:
            self._read(number)
        elif self._is_behind:
            self._train()
        else:
            self._sweep()

    def _has_drafts(self) -> bool:
        """Or will have."""
        return self._desk.settings.drafts and self._desk.progress.drafts > 0

    def _sweep(self) -> None:
        """Drafts far ahead are not worth reading again for each small step of the model's."""
        frames = hand.schooling.frames if (hand := self._assistant.hand) else 0
        if 0 < frames < _SWEEP_GROWTH * self._swept_frames:
            return
        if (number := self._page_to_improve(_PAGES_AHEAD)) is not None:
            self._improve(number)
        elif frames and self._has_drafts():
            self._swept_frames = frames

    def _page_to_read(self) -> int | None:
        """Each page of the collection comes up once, from the reviewer's on."""
        desk = self._desk
        if not (desk.settings.drafts and desk.session.autosave and desk.mode.name in ("words", "sheet")):
            return None
        self._unread = self._unread or desk.progress.onward(desk.number)
        summaries = ((number, desk.progress.pages[number]) for number in self._unread)
        return next((number for number, page in summaries if page and (page.unread_lines or not page.lines)), None)

    def _read(self, number: int) -> None:
        pages = self._desk.progress.pages
        self.activity = (
            "Drafting",
            sum(bool(page and page.lines and not page.unread_lines) for page in pages) / len(pages),
        )
        if not self.preparations.start(number, self._assistant.slow, partial(self._propose, number)):
            self._propose(number)

    def _improve(self, number: int) -> None:
        sources = self._desk.session.sources
        self.activity = "Realigning", min(1.0, (len(self._assistant.realigned) + 1) / min(len(sources), _PAGES_AHEAD))
        self._propose(number)

    def _propose(self, number: int) -> None:
        desk, assistant = self._desk, self._assistant
        source = desk.session.sources[number]
        assistant.realigned.add(number)
        assistant.slow.submit(
            Task(unloaded.background.improve, source, assistant.hand, drafts=desk.settings.drafts),
            partial(assistant.take, number),
            partial(self._failed, f"{'Realigning' if assistant.hand else 'Reading'} {source.stem}"),
        )

    def _survey(self) -> None:
        sources, progress, start = self._desk.session.sources, self._desk.progress, self._surveyed
        self._surveyed += _SURVEY_PAGES
        if start and progress.pages[start] is None:
            self.activity = "Surveying", start / len(sources)
        if self._surveyed >= len(sources):
            self._survey_again = time.monotonic() + _SURVEY_SECONDS * math.ceil(len(sources) / _SURVEY_PAGES)
        progress.fresh.clear()
        task = Task(survey, sources[start : self._surveyed])
        self._assistant.slow.submit(
            task, partial(progress.take_survey, start), partial(self._failed, "Counting the lines")
        )

    def _train(self) -> None:
        desk = self._desk
        self._training_due, self._is_behind, self._samples, self.activity = False, False, 0, ("Reading", 0)
        offered, for_drafts = self._offered(), self._has_drafts()
        if self._assistant.hand is None:
            self._assistant.slow.submit(
                Task(unloaded.learning.last_learnt, offered),
                self._assistant.adopt,
                partial(self._failed, "Loading the hand's model"),
            )
        self._assistant.slow.submit(
            Task(unloaded.background.train, offered, [desk.session.sources[n] for n in self._recent], for_drafts),
            partial(self._take_hand, for_drafts),
            lambda cause: desk.warn(f"Learning the hand failed: {cause}"),
            progress=self._note_activity,
        )

    def _take_hand(self, in_rounds: bool, hand: Hand | None) -> None:
        before = self._assistant.hand.schooling.frames if self._assistant.hand else 0
        self._is_behind = in_rounds and hand is not None and hand.schooling.frames > before
        self._assistant.adopt(hand)

    def _offered(self) -> list[PageSource]:
        pages = self._desk.progress.pages
        step = -(-len(pages) // _TRAINING_PAGES)
        reviewed = [number for number, page in enumerate(pages) if page and page.accepted_lines][:_TRAINING_PAGES]
        return [self._desk.session.sources[n] for n in sorted({*range(0, len(pages), step), *reviewed, len(pages) - 1})]

    def _failed(self, task: str, cause: str) -> None:
        if (message := f"{task} failed: {cause}") not in self._failures:
            self._failures.add(message)
            self._desk.warn(message)

    def _note_activity(self, stage: str, share: float) -> None:
        self.activity = stage, share

    def _page_to_improve(self, ahead: int) -> int | None:
        desk = self._desk
        if self._assistant.hand is None:
            return None
        for number in islice(desk.progress.onward(desk.number), ahead if desk.session.autosave else 1):
            if (
                number not in self._assistant.realigned
                and (summary := desk.progress.pages[number])
                and open_lines(summary)
            ):
                return number
        return None
