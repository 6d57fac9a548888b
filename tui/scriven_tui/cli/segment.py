"""`scriven segment`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import click

from scriven_tui.cli._options import batch, pages

if TYPE_CHECKING:
    from scriven.workspace.discovery.sources import PageSource
    from scriven.workspace.running.batch import BatchOptions


@click.command("segment")
@pages
@click.option("--words", is_flag=True, help="Also find the words of lines that have no text.")
@click.option("--right-to-left", is_flag=True, help="Order columns and words from the right.")
@click.option("--outlines", is_flag=True, help="Keep the lines, and redraw their outlines from their baselines.")
@click.option("--baselines", is_flag=True, help="Keep the lines, and redraw their baselines from their outlines.")
@click.option("--line", "lines", multiple=True, metavar="ID", help="Redraw only this line. May be repeated.")
@batch
def command(
    sources: list[PageSource],
    options: BatchOptions,
    words: bool,
    right_to_left: bool,
    outlines: bool,
    baselines: bool,
    lines: tuple[str, ...],
) -> None:
    """Find regions, baselines, line outlines and reading order.

    A page that has lines keeps them, and gets any outline or baseline that they lack.
    """
    from scriven.jobs.segment import Request, segment_pages
    from scriven.text import counted
    from scriven_tui.cli._reporting import reporting

    if outlines and baselines:
        raise click.UsageError("Give --outlines or --baselines: each is drawn from the other.")
    if lines and not (outlines or baselines):
        raise click.UsageError("--line goes with --outlines or --baselines.")
    with reporting() as report:
        done = segment_pages(sources, options, report, Request(words, outlines, baselines, lines, right_to_left))
        if not (outlines or baselines):
            found = f"{counted(done.lines, 'line')} and {counted(done.regions, 'region')}"
            report.say(f"Found {found} on {counted(done.pages, 'page')}.")
        if words:
            report.say(f"Found {counted(done.words, 'word')}.")
        if done.shapes or outlines or baselines:
            report.say(f"Drew {counted(done.shapes, 'shape')} for existing lines.")
        if done.kept_lines:
            loss = "redraws them" if outlines or baselines else "finds the lines afresh, and leaves their text unplaced"
            report.say(f"Left {counted(done.kept_lines, 'existing line')} unchanged; --force {loss}.")
