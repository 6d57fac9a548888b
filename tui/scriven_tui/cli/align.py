"""`scriven align`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from scriven_tui.cli._options import PATH, batch, pages

if TYPE_CHECKING:
    from scriven.workspace.discovery.sources import PageSource
    from scriven.workspace.running.batch import BatchOptions


@click.command("align")
@pages
@click.option(
    "--method",
    type=click.Choice(["auto", "solver", "local", "global", "combined"]),
    default="auto",
    show_default=True,
    help="auto learns the hand; solver goes by gaps and widths; the rest are the published methods.",
)
@click.option("--model", type=PATH, metavar="FILE", help="Use this letter model instead of learning one.")
@click.option("--transcript", type=PATH, metavar="FILE", help="A text, document or table that runs over all the pages.")
@click.option("--column", default="", metavar="NAME", help="The heading or number of a table's text column.")
@click.option("--literal", is_flag=True, help="Line numbers, bars, running heads and footnote marks are ink.")
@click.option("--update", is_flag=True, help="Take a revised transcript, and reopen only the lines that changed.")
@batch
def command(
    sources: list[PageSource],
    options: BatchOptions,
    method: str,
    model: Path | None,
    transcript: Path | None,
    update: bool,
    column: str,
    literal: bool,
) -> None:
    """Place each word of the transcript on its ink.

    A bare image gets its lines first. Its transcript has its name, or the start of its name, or is the only one in
    its folder, and holds a row a line or running prose.
    """
    from scriven.formats.transcript_options import TranscriptOptions
    from scriven.jobs.align import align_pages
    from scriven.text import counted
    from scriven_tui.cli._reporting import reporting

    reading = TranscriptOptions(column, literal)
    with reporting() as report:
        done = align_pages(
            sources, options, report, method=method, model=model, transcript=transcript, update=update, reading=reading
        )
        aligned = f"{counted(done.words, 'word')} in {counted(done.lines, 'line')}"
        report.say(f"Aligned {aligned} on {counted(done.pages, 'page')}.")
        if done.foreign_lines:
            report.say(f"Kept another tool's words in {counted(done.foreign_lines, 'line')}; --force replaces them.")
