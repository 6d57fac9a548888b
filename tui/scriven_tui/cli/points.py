"""`scriven points`."""

from __future__ import annotations

import json
from pathlib import Path
from typing import TYPE_CHECKING

import click

from scriven_tui.cli._options import PATH, batch, pages

if TYPE_CHECKING:
    from scriven.workspace.discovery.sources import PageSource
    from scriven.workspace.running.batch import BatchOptions


@click.command("points")
@pages
@click.option(
    "--method",
    type=click.Choice(["context", "fisheye", "heuristic"]),
    help="fisheye is the published network.  [default: the collection's own classifier, else context]",
)
@click.option("--model", type=PATH, metavar="FILE", help="Use a classifier that `scriven train points` saved.")
@click.option("--json", "as_json", is_flag=True, help="Print a row a line, with its four polylines.")
@click.option("--csv", "labels", type=click.Choice(["text", "codes"]), help="Print a row a point, with such labels.")
@batch
def command(
    sources: list[PageSource],
    options: BatchOptions,
    method: str | None,
    model: Path | None,
    as_json: bool,
    labels: str | None,
) -> None:
    """Find and classify the extrema of each line's contours.

    They are saved beside the page, in STEM.points.jsonl. The classes are 1 ascender, 2 upper, 3 lower, 4 descender and
    5 other.
    """
    from scriven.formats.tables import csv_rows
    from scriven.jobs.point_models import classifier_for, collection_rounds
    from scriven.jobs.points import POINT_COLUMNS, classify_pages
    from scriven.text import counted
    from scriven_tui.cli._reporting import reporting

    if as_json and labels:
        raise click.UsageError("Give either --json or --csv.")
    classifier = classifier_for(sources[0].root, method, model)
    if labels:
        click.echo(csv_rows([POINT_COLUMNS]), nl=False)
    lines = points = 0
    with reporting() as report:
        for line in classify_pages(sources, options, report, classifier):
            lines, points = lines + 1, points + len(line.points)
            if as_json:
                report.clear()
                click.echo(json.dumps({"page": line.page, "line": line.line, **line.polylines}))
            elif labels:
                report.clear()
                click.echo(csv_rows(line.rows(codes=labels == "codes")), nl=False)
        report.say(f"Classified {counted(points, 'point')} in {counted(lines, 'line')}.")
        rounds = collection_rounds(sources) if classifier.round and model is None else {}
        if newer := sum(done.lines for number, done in rounds.items() if number >= classifier.round):
            report.say(
                f"The classifier has not learnt from {counted(newer, 'accepted line')}: run scriven train points."
            )
