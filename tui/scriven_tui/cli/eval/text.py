import json
from pathlib import Path

import click

from scriven_tui.cli._options import PATH

_MOST_CONFUSIONS = 20


@click.command("text")
@click.argument("truth", type=PATH)
@click.argument("result", type=PATH)
@click.option("--drafts", is_flag=True, help="Score only the pages with drafts, less their lines with other text.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def command(truth: Path, result: Path, drafts: bool, as_json: bool) -> None:
    """Score line text: character and word error rates, and the commonest confusions.

    Lines pair by their place on the page. Ink that the truth leaves without text is not scored.
    """
    from scriven.jobs.scoring.pages import evaluate_text
    from scriven.text import printable
    from scriven_tui.cli._reporting import reporting

    with reporting() as report:
        score = evaluate_text(truth, result, report, only_drafts=drafts)
        report.clear()
        confusions = score.confusions.most_common(_MOST_CONFUSIONS)
        if as_json:
            listed = [{"true": true, "read": read, "count": count} for (true, read), count in confusions]
            rates = {"cer": round(score.cer, 2), "wer": round(score.wer, 2)}
            click.echo(json.dumps(vars(score) | rates | {"confusions": listed}))
            return
        click.echo(f"{score.lines} true lines, {score.words} words, {score.characters} characters")
        click.echo(f"CER {score.cer:6.2f}%\nWER {score.wer:6.2f}%")
        for (true, read), count in confusions:
            click.echo(printable(f"{count:6}  “{true}” read as “{read}”"))
