import json
from dataclasses import asdict
from pathlib import Path

import click

from scriven_tui.cli._options import PATH


@click.command("style")
@click.argument("truth", type=PATH)
@click.argument("result", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def command(truth: Path, result: Path, as_json: bool) -> None:
    """Score italic and roman recall, by word length. Words pair by id."""
    from scriven.evaluation.style import score_by_length, score_styles
    from scriven.jobs.scoring.pages import judge_styles
    from scriven_tui.cli._reporting import reporting

    with reporting() as report:
        words = judge_styles(truth, result, report)
        report.clear()
        total, lengths = score_styles(words), score_by_length(words)
        if as_json:
            click.echo(json.dumps(asdict(total) | {"by_length": {name: asdict(row) for name, row in lengths.items()}}))
            return
        click.echo("letters   italic  recall    roman  recall")
        for name, row in (*lengths.items(), ("all 2+", total)):
            italic, roman = ("-" if recall is None else f"{recall:.2f}" for recall in (row.italic, row.roman))
            click.echo(f"{name:7}{row.italic_words:9}{italic:>8}{row.roman_words:9}{roman:>8}")
