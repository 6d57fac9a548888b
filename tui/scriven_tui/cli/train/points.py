"""`scriven train points`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from scriven_tui.cli._options import PATH, pages, workers

if TYPE_CHECKING:
    from scriven.workspace.discovery.sources import PageSource


@click.command("points")
@pages
@click.option("--method", type=click.Choice(["context", "fisheye"]), default="context", show_default=True)
@click.option(
    "--start",
    type=click.Choice(["shipped", "nothing"]),
    help="Go on from the shipped weights, or learn from these labels alone.  [default: as last time, else shipped]",
)
@click.option("--model", type=PATH, metavar="FILE", help="Also save it here, for --model elsewhere.")
@workers
def command(
    sources: list[PageSource],
    method: str,
    start: str | None,
    model: Path | None,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Learn from the points that reviewers have labelled or accepted.

    The app, `scriven points` and `scriven normalize` then use the result for this collection.
    """
    from scriven.jobs.point_models import collection_rounds, train_points
    from scriven.review.points import rounds_table
    from scriven.workspace.running.batch import BatchOptions
    from scriven_tui.cli._reporting import reporting

    with reporting() as report:
        options, from_nothing = BatchOptions(jobs=jobs, scheduler=scheduler), start == "nothing" if start else None
        done = train_points(sources, options, report, method, model, from_nothing)
        alone = " alone" * done.classifier.from_nothing
        report.say(f"Learnt round {done.classifier.round} from {done.points} points{alone}.")
        click.echo("\n".join(rounds_table(collection_rounds(sources))))
