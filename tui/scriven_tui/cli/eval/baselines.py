"""`scriven eval baselines`."""

import json
from pathlib import Path

import click

from scriven_tui.cli._options import PATH


@click.command("baselines")
@click.argument("truth", type=PATH)
@click.argument("result", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def command(truth: Path, result: Path, as_json: bool) -> None:
    """Score baselines, line for line: recall, precision and FM.

    A line is right when three quarters of it and of a true line lie within a quarter of the line spacing of each other.
    """
    from scriven.jobs.scoring.pages import evaluate_baselines
    from scriven_tui.cli._reporting import reporting

    with reporting() as report:
        score = evaluate_baselines(truth, result, report)
        report.clear()
        if as_json:
            rates = {"recall": score.recall, "precision": score.precision, "fm": score.fm}
            click.echo(json.dumps(vars(score) | {name: round(rate, 2) for name, rate in rates.items()}))
            return
        click.echo(f"{score.lines} true lines, {score.found} found, {score.hits} matched")
        click.echo(f"Recall {score.recall:.2f}%, precision {score.precision:.2f}%, FM {score.fm:.2f}%")
