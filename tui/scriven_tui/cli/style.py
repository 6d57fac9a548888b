import json
from dataclasses import asdict
from typing import TYPE_CHECKING

import click

from scriven_tui.cli._options import batch, pages

if TYPE_CHECKING:
    from scriven.workspace.discovery.sources import PageSource
    from scriven.workspace.running.batch import BatchOptions


@click.command("style")
@pages
@batch
@click.option("--method", type=click.Choice(["auto", "published"]), default="auto", show_default=True)
@click.option("--italics", is_flag=True, help="List the italic words: STEM#WORD_ID, confidence and text.")
@click.option("--json", "as_json", is_flag=True, help="List the italic words as JSON, a row each.")
def command(sources: "list[PageSource]", options: "BatchOptions", method: str, italics: bool, as_json: bool) -> None:
    """Tell italic words from roman in print, and write each word's TextStyle.

    The published method is the vote of Eynard and Emptoz (2009).
    """
    from scriven.jobs.style import style_pages
    from scriven.text import printable
    from scriven_tui.cli._reporting import reporting

    with reporting() as report:
        done = style_pages(sources, options, report, published=method == "published")
        kept = f"; {done.kept} keep the style they had (--force replaces it)" if done.kept else ""
        report.say(f"{done.words} words styled{kept}; {len(done.italics)} are italic")
        for word in done.italics:
            if as_json:
                click.echo(json.dumps(asdict(word)))
            elif italics:
                name = printable(f"{word.page}#{word.word}")
                click.echo(f"{name}\t{word.confidence:.2f}\t{printable(word.text)}")
