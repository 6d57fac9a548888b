import json
from pathlib import Path
from statistics import fmean

import click

from scriven_tui.cli._options import PATH


@click.command("spotting")
@click.argument("truth", type=PATH)
@click.argument("hits", type=PATH)
@click.option("--level", type=click.Choice(["word", "line"]), help="What a hit names.  [default: words, if all do]")
@click.option("--plot", type=PATH, metavar="FILE.png", help="Also draw the curves in this picture.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def command(truth: Path, hits: Path, level: str | None, plot: Path | None, as_json: bool) -> None:
    """Score the output of `scriven spot --json`: average precision, equal error rate and curves."""
    from scriven.evaluation import charts
    from scriven.evaluation.spotting import average_precision, curves_of
    from scriven.jobs.eval_spotting import judge_hits
    from scriven.workspace.storage.files import write_atomically
    from scriven_tui.cli._reporting import reporting

    if plot and plot.suffix.lower() != ".png":
        raise click.BadParameter("its name must end in .png", param_hint="--plot")
    with reporting() as report:
        kinds = judge_hits(truth, hits, report, level=level)
    curves = {kind: curves_of(rankings) for kind, rankings in kinds.items()}
    figures = {
        kind: {
            "queries": len(rankings),
            "map": round(100 * fmean(map(average_precision, rankings)), 2),
            "eer": round(100 * curves[kind].equal_error_rate, 2),
        }
        for kind, rankings in kinds.items()
    }
    if plot:
        write_atomically(plot, charts.as_png({kind.replace("_", " "): curve for kind, curve in curves.items()}))
    if as_json:
        click.echo(json.dumps(figures))
        return
    summary = "{}: {queries} {noun}, mean average precision {map:.2f}%, equal error rate {eer:.2f}%\n"
    for kind, curve in curves.items():
        noun = "query" if figures[kind]["queries"] == 1 else "queries"
        click.echo(summary.format(kind.replace("_", " ").capitalize(), noun=noun, **figures[kind]))
        rows = zip(*map(charts.as_text, charts.charts_of(curve)), strict=True)
        click.echo("\n".join("    ".join(row).rstrip() for row in rows) + "\n")
