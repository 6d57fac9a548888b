"""Accepting all lines above a confidence, after seeing how many errors that is likely to let in."""

from __future__ import annotations

from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING

from scriven.document.decisions import accept
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.jobs import unloaded
from scriven.text import counted
from scriven.workspace.running.worker import Task
from scriven_tui.desk.desk import Desk
from scriven_tui.desk.progress import open_lines
from scriven_tui.gestures.prompt import Chooser, Entry

if TYPE_CHECKING:
    from scriven.jobs.for_app.background import SureLine

_THRESHOLDS = (0.99, 0.98, 0.95, 0.9, 0.8, 0.7, 0.5)
_MOST_PAGES = 200  # in one undoable step, which holds them all in memory


def offer_bulk_acceptance(desk: Desk) -> None:
    sources, pages = desk.session.sources, desk.progress.pages
    numbers = [number for number in desk.progress.onward(desk.number) if (page := pages[number]) and open_lines(page)]
    scope = f" on the next {_MOST_PAGES} pages" if len(numbers) > _MOST_PAGES else ""
    chooser = Chooser(desk, f"Accept in bulk{scope}", [Entry("", "Counting…", partial(offer_bulk_acceptance, desk))])

    def counted(lines: list[SureLine]) -> None:
        chooser.entries = [_entry(desk, lines, threshold) for threshold in _THRESHOLDS]

    task = Task(unloaded.background.sure_lines, {number: sources[number] for number in numbers[:_MOST_PAGES]})
    desk.assistant.quick.submit(task, counted, desk.warn)
    desk.begin(chooser)


def _entry(desk: Desk, lines: list[SureLine], threshold: float) -> Entry:
    sure = [line for line in lines if line.confidence >= threshold]
    words, errors = sum(line.words for line in sure), sum(line.expected_errors for line in sure)
    text = f"{len(sure)} of {counted(len(lines), 'open line')}"
    if sure:
        text += f": expect {errors:.1f} wrong in {counted(words, 'word')}"
    return Entry(f"above {threshold:.0%}", text, partial(_accept, desk, sure))


def _accept(desk: Desk, lines: list[SureLine]) -> None:
    accepted = []

    def accept_unchanged(sure: list[SureLine], page: Page) -> None:
        revisions = {line.line: line.revision for line in sure}
        for line in page.lines:
            if revisions.get(line.id) == line.revision:
                accept(line, desk.session.reviewer, in_bulk=True)
                accepted.append(line.id)

    changes = {
        number: partial(accept_unchanged, list(sure))
        for number, sure in groupby(lines, lambda line: line.page)
        if number == desk.number or desk.progress.is_free(number)
    }
    if not desk.change_pages("accept in bulk", changes):
        raise Refused("no line is above that confidence" if not lines else "those lines have changed; count again")
    left = f"; left {len(lines) - len(accepted)} changed or in use" if len(accepted) < len(lines) else ""
    desk.say(f"Accepted {counted(len(accepted), 'line')} in bulk{left}.", desk.theme.good)
