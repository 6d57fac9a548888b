"""`scriven status`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import click

from scriven_tui.cli._options import pages, workers

if TYPE_CHECKING:
    from scriven.jobs.status import Status
    from scriven.review.work import Flag
    from scriven.workspace.discovery.sources import PageSource

_MOST_LISTED = 40
"""More pages or flags would scroll the rest off a terminal."""


@click.command("status")
@pages
@click.option(
    "--all", "everything", is_flag=True, help=f"List every item, page and flag, not the first {_MOST_LISTED}."
)
@click.option("--json", "as_json", is_flag=True, help="Print everything as one JSON object.")
@workers
def command(
    sources: list[PageSource], everything: bool, as_json: bool, jobs: int | None, scheduler: str | None
) -> None:
    """Show progress by item, by page and by reviewer, and the flagged lines."""
    import json

    from scriven.jobs.status import status_of
    from scriven.workspace.running.batch import BatchOptions
    from scriven_tui.cli._reporting import reporting

    with reporting() as report:
        status = status_of(sources, BatchOptions(jobs=jobs, scheduler=scheduler), report)
        report.clear()
        click.echo(
            json.dumps(status.fields) if as_json else "\n".join(_text(status, None if everything else _MOST_LISTED))
        )


def _text(status: Status, most: int | None) -> Iterator[str]:
    from scriven.text import counted

    yield from _items(status, most)
    total = status.total
    rows = [
        (
            name,
            it.lines,
            it.words,
            it.accepted_lines + it.bulk_lines,
            it.flagged_lines,
            it.doubtful_lines,
            it.corrections,
        )
        for name, it in [*status.pages[:most], ("total", total)]
    ]
    *listed, last = _table(("page", "lines", "words", "accepted", "flagged", "doubtful", "corrections"), rows)
    yield from (*listed, *_more(len(status.pages), most, "page"), last)
    if status.reviewers:
        yield ""
        tallies = [(name, *tally) for name, tally in status.reviewers.items()]
        yield from _table(("reviewer", "accepted", "in bulk", "flagged", "corrections"), tallies)
    yield from _flags("flagged lines", status.flags, most)
    yield from _flags("lines with flagged points", status.point_flags, most)
    done = total.accepted_lines + total.bulk_lines
    bulk = f", {total.bulk_lines} of them in bulk" if total.bulk_lines else ""
    yield ""
    yield (
        f"{done} of {counted(total.lines, 'line')} accepted ({100 * done // max(total.lines, 1)}%){bulk}; "
        f"{status.finished_pages} of {counted(len(status.pages), 'page')} finished."
    )
    if total.draft_lines:
        yield f"{counted(total.draft_lines, 'line')} with a draft that no reviewer has accepted."
    yield from _drafting(status)
    if total.unplaced_words:
        on = counted(sum(bool(page.unplaced_words) for _, page in status.pages), "page")
        yield f"{counted(total.unplaced_words, 'word')} of the transcript unplaced, on {on}: scriven check lists them."
    if total.unaligned_lines:
        yield f"{counted(total.unaligned_lines, 'line')} with text and no words yet: scriven align places them."


def _flags(title: str, flags: Sequence[tuple[str, Flag]], most: int | None) -> Iterator[str]:
    from scriven.text import printable

    if flags:
        yield from ("", click.style(title, bold=True))
        for page, flag in flags[:most]:
            note = ": ".join(filter(None, (flag.reviewer, flag.note)))
            yield from (printable(f"{page}#{flag.line}  {note}"), printable(f"    {flag.text}"))
        yield from _more(len(flags), most, "flag")


def _drafting(status: Status) -> Iterator[str]:
    from scriven.text import counted

    if errors := status.draft_errors:
        trend = " → ".join(f"{error:.1%}" for error in errors)
        yield f"Characters misread in the {counted(len(status.judged_drafts), 'accepted draft')}, in order: {trend}."
    if wrong := round(status.total.wrong_draft_words):
        unread = sum(bool(page.unread_lines or not page.lines) for _, page in status.pages)
        besides = f", besides {counted(unread, 'page')} still to be read" if unread else ""
        yield f"About {counted(wrong, 'word')} left to correct, going by the drafts' confidences{besides}."


def _items(status: Status, most: int | None) -> Iterator[str]:
    """A lone item would only repeat the total."""
    from scriven.jobs.status import is_finished
    from scriven.review.summary import total

    if len(status.items) > 1:
        rows = []
        for item, own in list(status.items.items())[:most]:
            it, finished = total(own), sum(map(is_finished, own))
            accepted = it.accepted_lines + it.bulk_lines
            rows.append((item.name, len(own), finished, it.lines, accepted, it.flagged_lines, it.doubtful_lines))
        yield from _table(("item", "pages", "finished", "lines", "accepted", "flagged", "doubtful"), rows)
        yield from (*_more(len(status.items), most, "item"), "")


def _table(heads: Sequence[str], rows: Sequence[Sequence[object]]) -> Iterator[str]:
    """Names to the left, then numbers to the right."""
    from rich.cells import cell_len

    from scriven.text import printable

    cells = [heads, *([printable(str(name)), *(f"{number:,}" for number in numbers)] for name, *numbers in rows)]
    widths = [max(map(cell_len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        text = "  ".join([row[0] + " " * (widths[0] - cell_len(row[0])), *map(str.rjust, row[1:], widths[1:])])
        yield click.style(text, bold=True) if row is heads else text


def _more(count: int, most: int | None, noun: str) -> list[str]:
    from scriven.text import counted

    return [f"… {counted(count - most, f'more {noun}')}: --all lists them"] if most and count > most else []
