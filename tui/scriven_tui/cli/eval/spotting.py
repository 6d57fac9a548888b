from __future__ import annotations

import json
from collections.abc import Mapping
from pathlib import Path
from statistics import fmean
from typing import TYPE_CHECKING, Any

import click

from scriven_tui.cli._options import PATH

if TYPE_CHECKING:
    from scriven.evaluation.spotting import Ranking


@click.command("spotting")
@click.argument("truth", type=PATH)
@click.argument("hits", type=PATH)
@click.option("--level", type=click.Choice(["word", "line"]), help="What a hit names.  [default: words, if all do]")
@click.option("--each", is_flag=True, help="Also list each query's figures; with --json, its curves too.")
@click.option("--query", "queries", multiple=True, help="Score only this query, with curves of its own. Repeatable.")
@click.option("--plot", type=PATH, metavar="FILE.png", help="Also draw the curves in this picture.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def command(
    truth: Path, hits: Path, level: str | None, each: bool, queries: tuple[str, ...], plot: Path | None, as_json: bool
) -> None:
    """Score the output of `scriven spot --json`: average precision, equal error rate and curves."""
    from scriven.evaluation import charts
    from scriven.evaluation.spotting import curves_of
    from scriven.jobs.scoring.spotting import judge_hits
    from scriven.text import printable
    from scriven.workspace.storage.files import write_atomically
    from scriven_tui.cli._reporting import reporting

    if plot and plot.suffix.lower() != ".png":
        raise click.BadParameter("its name must end in .png", param_hint="--plot")
    if plot and len(queries) > len(charts.COLOURS):
        raise click.BadParameter(f"a picture has room for {len(charts.COLOURS)} queries", param_hint="--query")
    with reporting() as report:
        kinds = judge_hits(truth, hits, report, level=level, only=queries)
    if queries:
        groups = {printable(query): {query: it} for rankings in kinds.values() for query, it in rankings.items()}
    else:
        groups = {kind.replace("_", " ").capitalize(): rankings for kind, rankings in kinds.items()}
    curves = {name: curves_of(list(rankings.values())) for name, rankings in groups.items()}
    if plot:
        write_atomically(plot, charts.as_png(curves))
    if as_json:
        click.echo(json.dumps({kind: _figures(rankings, each or bool(queries)) for kind, rankings in kinds.items()}))
        return
    for name, rankings in groups.items():
        figures = _figures(rankings, each)
        count = "" if queries else f"{len(rankings)} {'query' if len(rankings) == 1 else 'queries'}, mean "
        click.echo(f"{name}: {count}average precision {figures['map']:.2f}%, equal error rate {figures['eer']:.2f}%\n")
        rows = zip(*map(charts.as_text, charts.charts_of(curves[name])), strict=True)
        click.echo("\n".join("    ".join(row).rstrip() for row in rows) + "\n")
        if each:
            click.echo("     AP     EER  wanted  query")
            for row in figures["by_query"]:
                click.echo(printable("{ap:6.2f}% {eer:6.2f}% {wanted:7}  {query}".format(**row)))
            click.echo()


def _figures(rankings: Mapping[str, Ranking], each: bool) -> dict[str, Any]:
    from scriven.evaluation.spotting import average_precision, curves_of

    def of_query(query: str, ranking: Ranking) -> dict[str, object]:
        curves = curves_of([ranking])
        return {
            "query": query,
            "wanted": ranking.wanted,
            "ap": round(100 * average_precision(ranking), 2),
            "eer": round(100 * curves.equal_error_rate, 2),
            **{name: rates.round(6).tolist() for name, rates in vars(curves).items()},
        }

    return {
        "queries": len(rankings),
        "map": round(100 * fmean(map(average_precision, rankings.values())), 2),
        "eer": round(100 * curves_of(list(rankings.values())).equal_error_rate, 2),
        **({"by_query": [of_query(*pair) for pair in rankings.items()]} if each else {}),
    }
