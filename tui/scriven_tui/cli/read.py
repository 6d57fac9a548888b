"""`scriven read`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from scriven_tui.cli._options import PATH, batch, pages

if TYPE_CHECKING:
    from scriven.workspace.discovery.sources import PageSource
    from scriven.workspace.running.batch import BatchOptions


@click.command("read")
@pages
@click.option(
    "--from", "from_", type=PATH, metavar="DIR", required=True, help="Take another recogniser's PAGE or ALTO files."
)
@batch
def command(sources: list[PageSource], options: BatchOptions, from_: Path) -> None:
    """Give a draft to each line that has no text.

    A bare scan gets its lines first. A draft never replaces other text, even with --force.
    """
    from scriven.jobs.read import read_pages
    from scriven.text import counted
    from scriven_tui.cli._reporting import reporting

    with reporting() as report:
        done = read_pages(sources, options, report, from_=from_)
        drafted = f"{counted(done.words, 'word')} in {counted(done.lines, 'line')}"
        report.say(f"Drafted {drafted} on {counted(done.pages, 'page')}.")
