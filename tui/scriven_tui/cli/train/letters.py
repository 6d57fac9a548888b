"""`scriven train letters`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from scriven_tui.cli._options import PATH, minutes, pages, workers

if TYPE_CHECKING:
    from scriven.workspace.discovery.sources import PageSource


@click.command("letters")
@pages
@click.option("--model", type=PATH, default="letters.npz", show_default=True, metavar="FILE", help="Where to save it.")
@minutes
@workers
def command(
    sources: list[PageSource], model: Path, minutes: float | None, jobs: int | None, scheduler: str | None
) -> None:
    """Learn the hand from its transcripts, for --model elsewhere."""
    from scriven.jobs.learning import held_out_error, train_letters
    from scriven.text import counted
    from scriven.workspace.running.batch import BatchOptions
    from scriven_tui.cli._reporting import reporting

    with reporting() as report:
        learnt = train_letters(sources, BatchOptions(jobs=jobs, scheduler=scheduler), report, model, minutes)
        report.say(
            f"Learnt from {counted(learnt.lines, 'line')} and saved {model}. {held_out_error(learnt.hand)}".strip()
        )
