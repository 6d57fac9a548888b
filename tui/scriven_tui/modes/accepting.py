"""Accepting and flagging lines, and the routes from one line that needs a look to the next."""

from collections.abc import Sequence
from functools import partial

from scriven.document import decisions
from scriven.document.decisions import State, state_of
from scriven.document.elements import Line
from scriven.document.origin import is_draft
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.geometry.values import Box
from scriven.review import doubts
from scriven.review.acceptance import reopen
from scriven.review.summary import Summary
from scriven.review.unplaced import lines_by_unplaced
from scriven.text import counted
from scriven_tui.desk.progress import BY_DOUBT, QueueOrder, open_lines
from scriven_tui.gestures.bulk import offer_bulk_acceptance
from scriven_tui.modes.flagging import toggle_flag
from scriven_tui.modes.mode import Mode


class AcceptingMode(Mode):
    """A mode in which Enter accepts a line's text and words."""

    def do_accept(self) -> None:
        line = self.desk.require_line()
        if _lacks_words(line):
            hint = f"{self.desk.keymap.shown('flag')} flags it"
            raise Refused(f"this line has no words: {doubts.problem(line) or 'they are being placed'}; {hint}")
        self._accept("accept", [line.id])
        self._go_on(line.id)

    def do_accept_screen(self) -> None:
        desk = self.desk
        lines = [line for line in desk.page.lines if line.id in desk.lines_on_screen]
        if not lines or any(line.id not in desk.lines_seen for line in lines):
            raise Refused("the screen is not complete yet")
        ready = [line.id for line in lines if state_of(line) is not State.FLAGGED and not _lacks_words(line)]
        self._accept("accept the screen", ready)
        self._go_on(lines[-1].id)
        if left := len(lines) - len(ready):
            desk.warn(f"Accepted {counted(len(ready), 'line')}; left {left} with a flag or without words.")

    def do_accept_sure(self) -> None:
        offer_bulk_acceptance(self.desk)

    def do_reopen(self) -> None:
        desk, name = self.desk, self.desk.require_line().id
        desk.change("reopen", lambda page: reopen(page.line(name), None, desk.session.reviewer))

    def do_flag(self) -> None:
        toggle_flag(self.desk, partial(self._go_on, self.desk.require_line().id))

    def do_next_doubtful(self) -> None:
        self._step_doubtful(1)

    def do_previous_doubtful(self) -> None:
        self._step_doubtful(-1)

    def do_most_doubtful(self) -> None:
        self.step_queue(BY_DOUBT, "most_doubtful")

    def step_queue(self, order: QueueOrder, action: str) -> None:
        """Start the queue in this order; or if it has that order, pass the line over. `action` is what does so."""
        desk = self.desk
        if desk.queue is None or desk.progress.queue_order is not order:
            accept, again, cancel = map(desk.keymap.shown, ("accept", action, "cancel"))
            desk.say(f"{order.name} first: {accept} accepts, {again} passes over, {cancel} leaves the queue.")
            desk.progress.queue_order = order
            self._next_in_queue(set())
        else:
            self._next_in_queue(desk.queue | {(desk.number, desk.line_id)})

    def _next_in_queue(self, passed: set[tuple[int, str]]) -> None:
        desk = self.desk
        if (found := desk.progress.first_in_queue(desk.number, passed)) is None:
            desk.queue = None
            desk.say(f"The queue is empty: no open {desk.progress.queue_order.when_empty}.")
        else:
            desk.queue = passed
            desk.go(*found)

    def _accept(self, label: str, names: Sequence[str]) -> None:
        desk = self.desk
        lines = list(map(desk.page.line, names))
        if desk.settings.drafts and not desk.cache.has_current and not all(line.transcription for line in lines):
            raise Refused("key ignored: the page is still being read")
        words = [word for line in lines for word in line.transcription.split()]
        desk.change(label, partial(_accept_lines, names, desk.session.reviewer))
        desk.assistant.vocabulary.add(words)
        desk.background.count_samples(len(names))

    def _go_on(self, after: str) -> None:
        """To the next open line: further down, on a page that nobody else has, or else further up."""
        desk = self.desk
        if desk.queue is not None:
            self._next_in_queue(desk.queue | {(desk.number, desk.line_id)})
            return
        lines = desk.page.lines
        index = [line.id for line in lines].index(after)
        waiting = [(at, line.id) for at, line in enumerate(lines) if state_of(line) is State.OPEN]
        if below := [name for at, name in waiting if at > index]:
            desk.go(desk.number, below[0])
        elif (number := next(desk.progress.free_pages(desk.number, 1, open_lines), None)) is not None:
            desk.go_to_open_line(number)
        elif waiting:
            desk.go(desk.number, waiting[0][1])
        else:
            desk.say("No open line is left for you.", desk.theme.good)

    def _step_doubtful(self, step: int) -> None:
        desk = self.desk
        stops, current = _doubtful_stops(desk.page)[::step], desk.line
        here = (desk.page.lines.index(current) if current else 0), desk.item
        if ahead := [stop for stop in stops if (stop[:2] > here if step > 0 else stop[:2] < here)]:
            number, stop = desk.number, ahead[0]
        elif (other := next(desk.progress.free_pages(desk.number, step, _has_stops), None)) is not None:
            number, stop = other, _doubtful_stops(desk.session.page(other))[::step][0]
        elif stops:
            number, stop = desk.number, stops[0]
        else:
            desk.say("Nothing is in doubt.", desk.theme.good)
            return
        desk.go(number, stop[2], stop[1])


def suspects(line: Line) -> list[int]:
    """The doubtful words' indices; else that of the word after which the transcript may lack one; else 0."""
    if doubtful := [index for index, word in enumerate(line.words) if doubts.is_doubtful_word(word)]:
        return doubtful
    if not (doubts.has_doubtful_text(line) and (unmatched := line.marks.unmatched)):
        return [0]
    gap, onwards = max(map(Box.around, unmatched), key=lambda box: box.width).centre[0], -1 if line.right_to_left else 1
    centres = {index: Box.around(word.outline).centre[0] for index, word in enumerate(line.words) if word.outline}
    return [max((index for index, x in centres.items() if (gap - x) * onwards > 0), default=0)]


def _accept_lines(names: Sequence[str], reviewer: str, page: Page) -> None:
    for name in names:
        decisions.accept(page.line(name), reviewer)


def _lacks_words(line: Line) -> bool:
    return bool(line.transcription) and not line.words


def _has_stops(page: Summary) -> bool:
    return bool(page.doubtful_lines or (page.unplaced_words and page.lines))


def _doubtful_stops(page: Page) -> list[tuple[int, int, str]]:
    """Line index, word index and line id of the first word in each run of doubtful ones; in a draft, of each.

    A line at which unplaced text stands has one too.
    """
    stops, beside_unplaced = [], lines_by_unplaced(page)
    for number, line in enumerate(page.lines):
        if doubts.is_doubtful(line):
            doubtful = suspects(line)
            stops += [(number, index, line.id) for index in doubtful if index - 1 not in doubtful or is_draft(line)]
        elif line.id in beside_unplaced:
            stops.append((number, max(len(line.words) - 1, 0), line.id))
    return stops
