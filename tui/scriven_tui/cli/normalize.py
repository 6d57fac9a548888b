"""`scriven normalize`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from scriven_tui.cli._options import PATH, pages, workers

if TYPE_CHECKING:
    from scriven.workspace.discovery.sources import PageSource


@click.command("normalize")
@pages
@click.option("--out", type=PATH, required=True, metavar="DIR", help="Write DIR/STEM/LINE.png.")
@click.option(
    "--method",
    type=click.Choice(["polylines", "straight"]),
    default="polylines",
    show_default=True,
    help="Bound the zones by the classified points, or by two straight lines.",
)
@click.option(
    "--slope",
    type=click.Choice(["ridge", "segments"]),
    default="ridge",
    show_default=True,
    help="Level the line along its ink, or segment by segment as published.",
)
@click.option("--height", type=click.IntRange(8, 512), metavar="PIXELS", help="Scale every line to this height.")
@click.option("--stages", is_flag=True, help="Also write a picture of each stage, in DIR/STEM/stages.")
@click.option("--model", type=PATH, metavar="FILE", help="Use a classifier that `scriven train points` saved.")
@workers
def command(
    sources: list[PageSource],
    out: Path,
    method: str,
    slope: str,
    height: int | None,
    stages: bool,
    model: Path | None,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Write each line level, upright and with letters of one size."""
    from scriven.jobs.normalize import Normalizing, normalize_pages
    from scriven.jobs.point_models import classifier_for
    from scriven.text import counted
    from scriven.workspace.running.batch import BatchOptions
    from scriven_tui.cli._reporting import reporting

    classifier = classifier_for(sources[0].root, model=model)
    how = Normalizing(out.absolute(), classifier, method == "straight", slope == "segments", height, stages)
    with reporting() as report:
        lines = normalize_pages(sources, BatchOptions(jobs=jobs, scheduler=scheduler), report, how)
        report.say(f"Wrote {counted(lines, 'line')} to {out}.")
