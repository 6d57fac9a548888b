"""`scriven eval points`."""

import json
from pathlib import Path

import click

from scriven_tui.cli._options import PATH


@click.command("points")
@click.argument("truth", type=PATH)
@click.argument("result", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def command(truth: Path, result: Path, as_json: bool) -> None:
    """Score the classes of points against those of accepted lines.

    TRUTH and RESULT are points files, or folders that hold them.
    """
    from scriven.jobs.scoring.points import evaluate_points
    from scriven.points.values import PointClass
    from scriven_tui.cli._reporting import reporting

    with reporting() as report:
        score = evaluate_points(truth, result, report)
        table = {true.label: {given.label: score.pairs[true, given] for given in PointClass} for true in PointClass}
        counts = {"matched": score.matched, "wrong": score.wrong, "missed": score.missed, "extra": score.extra}
        if as_json:
            click.echo(json.dumps(counts | {"error": round(score.error, 2), "confusion": table}))
            return
        click.echo(f"Error {score.error:.2f}%: " + ", ".join(f"{count} {name}" for name, count in counts.items()))
        click.echo("true \\ given" + "".join(f"{label:>10}" for label in table))
        for label, row in table.items():
            click.echo(f"{label:12}" + "".join(f"{count:10}" for count in row.values()))
