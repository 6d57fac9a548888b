"""The collection's progress, page by page, and the routes through it that follow from that."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain
from typing import NamedTuple

from scriven.document.decisions import State, state_of
from scriven.document.elements import Line
from scriven.errors import ScrivenError
from scriven.review.doubts import line_confidence
from scriven.review.summary import Summary, summarise_line, total
from scriven.review.text.progress import Judged, judged, latest_error, lesson
from scriven.review.unplaced import unplaced_words
from scriven.workspace.storage.locks import holder
from scriven.workspace.storage.session import Session

_MOST_PAGES_OPENED = 50  # in one search, so that a key never waits long where the index is unfinished


class QueueOrder(NamedTuple):
    """The lowest rank comes first. A line of rank 1 or more is not in the queue."""

    name: str
    of_line: Callable[[Line], float]
    of_page: Callable[[Summary], float]
    """The lowest of its open lines'."""
    when_empty: str


BY_DOUBT = QueueOrder("Most doubtful", line_confidence, lambda page: page.least_confidence, "line is in any doubt")
BY_LESSON = QueueOrder(
    "Most instructive", lambda line: 1 - lesson(line), lambda page: 1 - page.greatest_lesson, "draft has more to teach"
)


class Progress:
    def __init__(self, session: Session) -> None:
        self._session = session
        self.pages: list[Summary | None] = [None] * len(session.sources)
        """None where nothing is known yet."""
        self.lines = self.done = self.doubtful = self.unplaced = 0
        self.drafts = 0
        """The lines that have a draft, or await one."""
        self.fresh: set[int] = set()
        """Counted here since the survey was asked, so its answer for them is out of date."""
        self.recounts: Counter[int] = Counter()
        """By page. It rises with every change that the app makes or notices."""
        self.queue_order = BY_DOUBT
        self.draft_error: float | None = None
        """On the drafts that were accepted last, among the pages that have been opened."""
        self._judged: dict[int, list[Judged]] = {}
        self._counted: dict[bytes, tuple[Summary, Judged | None]] = {}
        """The lines of the page last counted, by their XML: an edit changes only one."""

    def take_survey(self, start: int, summaries: list[Summary | None]) -> None:
        unsaved = [opened.source for opened in self._session.unsaved]
        for number, summary in enumerate(summaries, start):
            if number not in self.fresh and not any(source is self._session.sources[number] for source in unsaved):
                self.note(number, summary)

    def note(self, number: int, summary: Summary | None) -> None:
        for sign, counted in ((-1, self.pages[number]), (1, summary)):
            if counted is not None:
                self.lines += sign * counted.lines
                self.done += sign * (counted.accepted_lines + counted.bulk_lines)
                self.doubtful += sign * counted.doubtful_lines
                self.unplaced += sign * counted.unplaced_words
                self.drafts += sign * (counted.draft_lines + counted.unread_lines)
        self.pages[number] = summary

    def recount(self, number: int) -> Summary | None:
        self.fresh.add(number)
        self.recounts[number] += 1
        try:
            page = self._session.page(number)
            lines = {line.xml: line for line in page.lines}
            self._counted = {
                xml: self._counted.get(xml) or (summarise_line(line), judged(line)) for xml, line in lines.items()
            }
            of_lines = total(summary for summary, _ in self._counted.values())
            self.note(number, of_lines._replace(unplaced_words=unplaced_words(page)))
            if (drafts := [it for _, it in self._counted.values() if it]) != self._judged.get(number, []):
                self._judged[number] = drafts
                self.draft_error = latest_error(chain.from_iterable(self._judged.values()))
        except ScrivenError:
            self.note(number, None)
        return self.pages[number]

    def onward(self, here: int) -> Iterator[int]:
        """Every page, from this one on and round the end."""
        return chain(range(here, len(self.pages)), range(here))

    def free_pages(self, here: int, step: int, wanted: Callable[[Summary], object]) -> Iterator[int]:
        """The other pages that are wanted and that nobody else has, from here on and round the end."""
        count, opened = len(self.pages), 0
        for distance in range(1, count):
            number = (here + step * distance) % count
            if ((summary := self.pages[number]) is None or wanted(summary)) and self.is_free(number):
                if (summary := self.recount(number)) and wanted(summary):
                    yield number
                if (opened := opened + 1) == _MOST_PAGES_OPENED:
                    return

    def first_in_queue(self, here: int, passed: set[tuple[int, str]]) -> tuple[int, str] | None:
        """The page and id of the open line that comes first, other than those passed over."""
        ranked = sorted((self.queue_order.of_page(page), number) for number, page in enumerate(self.pages) if page)
        best: tuple[float, int, str] | None = None
        opened = 0
        for least, number in ranked:
            if least >= (best[0] if best else 1) or (best and opened >= _MOST_PAGES_OPENED):
                break
            if (number == here or self.is_free(number)) and self.recount(number):
                opened += 1
                for line in self._session.page(number).lines:
                    if state_of(line) is State.OPEN and (number, line.id) not in passed:
                        found = self.queue_order.of_line(line), number, line.id
                        best = min(best or found, found)
        return None if best is None or best[0] >= 1 else best[1:]

    def is_free(self, number: int) -> bool:
        """Whether nobody has the page open, this reviewer included."""
        try:
            return holder(self._session.sources[number].record) is None
        except ScrivenError:
            return False


def open_lines(summary: Summary) -> int:
    return summary.lines - summary.accepted_lines - summary.bulk_lines - summary.flagged_lines
