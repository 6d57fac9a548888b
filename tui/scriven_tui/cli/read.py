"""`scriven read`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from scriven_tui.cli._options import PATH, batch, minutes, pages

if TYPE_CHECKING:
    from scriven.workspace.discovery.sources import PageSource
    from scriven.workspace.running.batch import BatchOptions


@click.command("read")
@pages
@minutes
@click.option("--model", type=PATH, metavar="FILE", help="Use this model instead of learning the hand.")
@click.option("--lexicon", type=PATH, metavar="FILE", help="More text in the pages' language, or a word a row.")
@click.option("--from", "from_", type=PATH, metavar="DIR", help="Take another recogniser's files, or a PDF's text.")
@batch
def command(
    sources: list[PageSource],
    options: BatchOptions,
    minutes: float | None,
    model: Path | None,
    lexicon: Path | None,
    from_: Path | None,
) -> None:
    """Give a draft to each line that has no text.

    A bare scan gets its lines found, and its transcript if it has one. The hand is then learnt from the lines that
    have text, if there are any.
    A draft never replaces other text, even with --force.
    """
    from scriven.jobs.read import read_pages
    from scriven.text import counted
    from scriven_tui.cli._reporting import reporting

    with reporting() as report:
        done = read_pages(sources, options, report, model=model, minutes=minutes, lexicon=lexicon, from_=from_)
        if done.placed_lines:
            report.say(f"Placed the transcript on {counted(done.placed_lines, 'line')}.")
        drafted = f"{counted(done.words, 'word')} in {counted(done.lines, 'line')}"
        where = counted(done.drafted_pages or done.pages, "page")
        report.say(f"Drafted {drafted} on {where}. {done.why_none or done.quality}".strip())
