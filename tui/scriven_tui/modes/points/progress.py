"""The progress of the points across the collection, and the queue that follows from it.

Most pages have no points file until a reviewer gets there. So while Points mode is open, a worker classifies the pages
ahead, and only their counts are kept.
"""

import math
import time
from collections import Counter
from functools import partial
from itertools import islice
from operator import itemgetter

from rich.text import Text

from scriven.document.decisions import State
from scriven.errors import ScrivenError
from scriven.jobs import unloaded
from scriven.points.record import LinePoints
from scriven.review.point_progress import Doubt, Standing, Standings, standings_of
from scriven.workspace.running.worker import Task
from scriven_tui.desk.desk import Desk
from scriven_tui.modes.points.labels import Labels

_COUNTED_AT_ONCE = 500  # pages in one task
_COUNT_SECONDS = 30  # for each task's worth of pages, until the count looks again for others' work
_PAGES_AHEAD = 200  # classified before the reviewer gets there; `scriven points` is for whole archives


class PointsProgress:
    def __init__(self, desk: Desk, labels: Labels) -> None:
        self._desk, self._labels = desk, labels
        self.pages: dict[int, dict[str, Standing]] = {}
        self._totals: Counter[str] = Counter()
        self._counted, self._count_again = 0, math.inf
        self._classified: dict[int, tuple[int, int]] = {}
        """By page: the classifier's round, and the page's recounts, when it was last classified."""

    def tally(self) -> Text:
        """For the header. A plus says that some lines have not been classified yet."""
        theme, totals = self._desk.theme, self._totals
        lines = max(self._desk.progress.lines, totals["lines"], 1)
        doubtful, more = totals["doubtful"], "+" * (totals["classified"] < self._desk.progress.lines)
        return Text.assemble(
            (f"{totals[State.FLAGGED]} flagged  " * bool(totals[State.FLAGGED]), theme.bad),
            (f"{doubtful}{more} doubtful point{'s' * (doubtful != 1)}  ", theme.doubt if doubtful else theme.dim),
            (f"{100 * totals[State.ACCEPTED] // lines}% accepted ", theme.good),
        )

    def recount(self, number: int, shown: LinePoints | None = None) -> Standings:
        """From the page as the session has it, and from the line on screen, whose points may not be stored."""
        try:
            standings = standings_of(self._desk.session.page(number), self._labels.classifier)
        except ScrivenError:
            standings = {}
        if shown and shown.line in standings:
            standings[shown.line] = standings[shown.line]._replace(doubt=Doubt.of(shown))
        self._note(number, standings)
        return self.pages[number]

    def attend(self) -> None:
        """Give the worker its next task, if it is idle."""
        desk, classifier = self._desk, self._labels.classifier
        sources = desk.session.sources
        if desk.assistant.searches.pending or not desk.cache.has_current:
            return
        if time.monotonic() > self._count_again:
            self._counted, self._count_again = 0, math.inf
        if (start := self._counted) < len(sources):
            self._counted += _COUNTED_AT_ONCE
            self._count_again = time.monotonic() + _COUNT_SECONDS * math.ceil(len(sources) / _COUNTED_AT_ONCE)
            self._ask(start, Task(unloaded.point_models.stored_standings, sources[start : self._counted], classifier))
        elif (number := next(filter(self._needs_classifying, self._pages_ahead()), None)) is not None:
            self._classified[number] = classifier.round, desk.progress.recounts[number]
            self._ask(number, Task(unloaded.point_models.classified_standings, [sources[number]], classifier))

    @property
    def is_classifying(self) -> bool:
        return bool(self._desk.assistant.searches.pending) or any(map(self._needs_classifying, self._pages_ahead()))

    def most_doubtful(self, passed: set[tuple[int, str]]) -> tuple[int, str] | None:
        """The page and id of the open line with the most errors to expect; after those, of a flagged one."""

        def best_of(number: int) -> tuple[float, str] | None:
            ranks = ((_rank(it), name) for name, it in self.pages[number].items() if (number, name) not in passed)
            return max(((rank, name) for rank, name in ranks if rank is not None), key=itemgetter(0), default=None)

        ranked = {number: best for number in sorted(self.pages) if (best := best_of(number))}
        while ranked:
            number = max(ranked, key=lambda at: ranked[at][0])
            supposed = ranked.pop(number)
            if number == self._desk.number or self._desk.progress.is_free(number):
                self.recount(number)  # someone else may have been there
                if (best := best_of(number)) == supposed:
                    return number, supposed[1]
                if best:
                    ranked[number] = best
        return None

    def _pages_ahead(self) -> list[int]:
        return list(islice(self._desk.progress.onward(self._desk.number), _PAGES_AHEAD))

    def _needs_classifying(self, number: int) -> bool:
        latest = self._labels.classifier.round
        if self._classified.get(number) == (latest, self._desk.progress.recounts[number]):
            return False
        return number not in self.pages or any(
            line.state is State.OPEN and (line.doubt is None or line.doubt.round < latest)
            for line in self.pages[number].values()
        )

    def _ask(self, start: int, task: Task[dict[int, Standings]]) -> None:
        desk = self._desk
        done = partial(self._take, start, desk.progress.recounts.copy())
        desk.assistant.searches.submit(task, done, lambda cause: desk.warn(f"Counting the points failed: {cause}"))

    def _take(self, start: int, recounts: Counter[int], pages: dict[int, Standings]) -> None:
        """The worker read the files, which lack whatever is unsaved or has been decided since."""
        desk = self._desk
        unsaved = [opened.source for opened in desk.session.unsaved]
        for offset, standings in pages.items():
            self._note(number := start + offset, standings)
            if recounts[number] != desk.progress.recounts[number] or desk.session.sources[number] in unsaved:
                self.recount(number)

    def _note(self, number: int, standings: Standings) -> None:
        """A line that has not been classified now keeps its earlier doubt."""
        before = self.pages.get(number, {})
        self.pages[number] = {
            name: line._replace(doubt=line.doubt or before.get(name, line).doubt) for name, line in standings.items()
        }
        self._totals.subtract(_counts(before))
        self._totals.update(_counts(self.pages[number]))


def _rank(line: Standing) -> float | None:
    """None for a line that is not in the queue."""
    if line.state is State.FLAGGED:
        return 0
    return line.doubt.errors if line.state is State.OPEN and line.doubt and line.doubt.points else None


def _counts(standings: Standings) -> Counter[str]:
    counts: Counter[str] = Counter()
    for state, doubt in standings.values():
        counts.update({"lines": 1, state: 1, "classified": state is not State.OPEN or doubt is not None})
        counts["doubtful"] += doubt.points if doubt and state is State.OPEN else 0
    return counts
