"""What the slow worker does unasked: survey the collection, learn the hand, and realign the open lines with it."""

import math
import time
from functools import partial

from scriven.jobs import unloaded
from scriven.workspace.indexes.index import survey
from scriven.workspace.running.worker import Task
from scriven_tui.desk.assistant import Assistant, DeskProtocol
from scriven_tui.desk.progress import open_lines

_SURVEY_PAGES = 500  # in one task
_SURVEY_SECONDS = 30  # for each task's worth of pages, until the survey looks again for others' work
_TRAINING_PAGES = 2000  # offered to the trainer, which takes what it needs
_LINES_A_ROUND = 100  # newly accepted or corrected: fewer do not move the model
_PAGES_FIRST = 10  # realigned before the survey goes on
_PAGES_AHEAD = 500  # realigned before the reviewer gets there; `scriven align` is for whole archives


class BackgroundTasks:
    def __init__(self, desk: DeskProtocol, assistant: Assistant) -> None:
        self.activity: tuple[str, float] | None = None
        """What is being done, and how far it is."""
        self._desk, self._assistant = desk, assistant
        self._learns = self._training_due = assistant.hand is None
        self._samples = 0
        self._surveyed = 0
        """How many pages this round of the survey has covered."""
        self._survey_again = math.inf
        self._failures: set[str] = set()
        """Those already shown: the survey comes round again, and would repeat its own."""

    def count_samples(self, lines: int = 1) -> None:
        self._samples += lines
        self._training_due |= self._learns and self._samples >= _LINES_A_ROUND

    def retrain(self) -> None:
        self._learns = self._training_due = True

    def start_next(self) -> None:
        sources = self._desk.session.sources
        self.activity = None
        if time.monotonic() > self._survey_again:
            self._surveyed, self._survey_again = 0, math.inf
        hand, surveying = self._assistant.hand, self._surveyed < len(sources)
        if not self._surveyed:
            self._survey()
        elif self._training_due:
            self._train()
        elif (
            hand is not None
            and (number := self._page_to_improve(_PAGES_FIRST if surveying else _PAGES_AHEAD)) is not None
        ):
            self._assistant.realigned.add(number)
            self.activity = "Realigning", min(1.0, len(self._assistant.realigned) / min(len(sources), _PAGES_AHEAD))
            self._assistant.slow.submit(
                Task(unloaded.background.improve, sources[number], hand),
                partial(self._assistant.take, number),
                partial(self._failed, f"Realigning {sources[number].stem}"),
            )
        elif surveying:
            self._survey()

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
        self._training_due, self._samples, self.activity = False, 0, ("Reading", 0)
        pages = desk.progress.pages
        step = -(-len(pages) // _TRAINING_PAGES)
        reviewed = [number for number, page in enumerate(pages) if page and page.accepted_lines][:_TRAINING_PAGES]
        offered = [desk.session.sources[n] for n in sorted({*range(0, len(pages), step), *reviewed, len(pages) - 1})]
        if self._assistant.hand is None:
            self._assistant.slow.submit(
                Task(unloaded.learning.last_learnt, offered),
                self._assistant.adopt,
                partial(self._failed, "Loading the hand's model"),
            )
        self._assistant.slow.submit(
            Task(unloaded.background.train, offered),
            self._assistant.adopt,
            lambda cause: desk.warn(f"Learning the hand failed: {cause}"),
            progress=self._note_activity,
        )

    def _failed(self, task: str, cause: str) -> None:
        if (message := f"{task} failed: {cause}") not in self._failures:
            self._failures.add(message)
            self._desk.warn(message)

    def _note_activity(self, stage: str, share: float) -> None:
        self.activity = stage, share

    def _page_to_improve(self, ahead: int) -> int | None:
        desk = self._desk
        count = len(desk.session.sources)
        for distance in range(min(count, ahead) if desk.session.autosave else 1):
            number = (desk.number + distance) % count
            if (
                number not in self._assistant.realigned
                and (summary := desk.progress.pages[number])
                and open_lines(summary)
            ):
                return number
        return None
