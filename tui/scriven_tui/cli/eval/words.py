import json
from pathlib import Path

import click

from scriven_tui.cli._options import PATH


@click.command("words")
@click.argument("truth", type=PATH)
@click.argument("result", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def command(truth: Path, result: Path, as_json: bool) -> None:
    """Score word outlines by their ink: DR, RA and FM.

    A word is right when it has the true word's text and the two share 90% of their ink.
    """
    from scriven.jobs.scoring.pages import evaluate_words
    from scriven_tui.cli._reporting import reporting

    with reporting() as report:
        score = evaluate_words(truth, result, report)
        report.clear()
        rates = {
            "dr": (score.detection_rate, "of the true words were matched"),
            "ra": (score.recognition_accuracy, "of the found words were matched"),
            "fm": (score.fm, "is their harmonic mean"),
            "fm_strict": (score.fm_strict, "when other lines' ink counts against a word"),
        }
        if as_json:
            counts = {"words": score.words, "found": score.found, "hits": score.hits}
            click.echo(json.dumps(counts | {name: round(rate, 2) for name, (rate, _) in rates.items()}))
            return
        click.echo(f"{score.words} true words, {score.found} found, {score.hits} matched")
        for name, (rate, meaning) in rates.items():
            click.echo(f"{name.upper().replace('_STRICT', ' strict'):10}{rate:6.2f}% {meaning}")
