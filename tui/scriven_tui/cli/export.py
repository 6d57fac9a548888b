"""`scriven export`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from scriven_tui.cli._options import PATH, pages, workers

if TYPE_CHECKING:
    from scriven.workspace.discovery.sources import PageSource

_FORMATS = ("page", "alto", "text", "csv", "lines", "words", "pylaia", "imagefolder", "html", "pdf", "tei")


def _shares(ctx: click.Context, param: click.Parameter, value: str | None) -> tuple[float, ...] | None:
    try:
        return None if value is None else tuple(float(share) for share in value.replace("/", ",").split(","))
    except ValueError:
        raise click.BadParameter("give up to three numbers, such as 80,10,10") from None


@click.command("export")
@pages
@click.option("--format", type=click.Choice(_FORMATS), required=True, help="What to write.")
@click.option("--out", type=PATH, required=True, metavar="DIR", help="The folder to write to.")
@click.option("--accepted", is_flag=True, help="Only the lines that a reviewer accepted.")
@click.option("--bulk", is_flag=True, help="With --accepted: also lines accepted unseen, by their confidence.")
@click.option("--training", is_flag=True, help="page, alto: only true training pairs, as in the picture formats.")
@click.option("--keep-doubtful", is_flag=True, help="Training pairs: also unaccepted ones that are probably wrong.")
@click.option("--keep-brackets", is_flag=True, help="Training pairs: also those with brackets, such as w[hi]ch.")
@click.option("--strict", is_flag=True, help="page: make it valid PAGE 2019, and say what was moved or dropped.")
@click.option("--label-codes", is_flag=True, help="page, alto, csv: write labels as numbers, from 1.")
@click.option("-e", "--labels", type=PATH, metavar="LABELS", help="The labels to number, a label a row.")
@click.option("--mask/--no-mask", default=True, show_default=True, help="Pictures: blank what is outside the outline.")
@click.option("--normalize", is_flag=True, help="Pictures: remove slope and slant, and even out the size.")
@click.option("--height", type=int, metavar="PX", help="Pictures: scale to this height.")
@click.option(
    "--unicode",
    type=click.Choice(["NFC", "NFD", "NFKC", "NFKD"], case_sensitive=False),
    help="Pictures: write their text in this form.",
)
@click.option("--split", callback=_shares, metavar="80,10,10", help="Pictures: shares of pages for train, val, test.")
@click.option("--seed", default=0, show_default=True, help="Decides the split.")
@click.option("--force", is_flag=True, help="Also replace files in DIR that no earlier export wrote.")
@workers
def command(
    sources: list[PageSource],
    out: Path,
    force: bool,
    jobs: int | None,
    scheduler: str | None,
    label_codes: bool,
    labels: Path | None,
    **choices: Any,
) -> None:
    """Write the pages for other tools, for trainers, or as an edition to read and search.

    The formats lines, words, pylaia and imagefolder are pictures with their text.
    """
    from scriven.document.elements import TEXT_TYPES
    from scriven.formats.decoding import read_rows
    from scriven.jobs.export import ExportOptions, export_pages, left_out_file
    from scriven.text import counted
    from scriven.workspace.running.batch import BatchOptions
    from scriven_tui.cli._reporting import reporting

    codes = tuple(read_rows(labels)) if labels else TEXT_TYPES if label_codes else None
    what = ExportOptions(label_codes=codes, **choices)
    with reporting() as report:
        done = export_pages(sources, BatchOptions(out, jobs, force, scheduler), report, what)
        for change, count in sorted(done.changes.items()):
            report.say(f"{count:6} × {change}")
        splits = ", ".join(f"{count} {split}" for split, count in done.pictures.most_common() if split)
        pictures = f" as {counted(done.pictures.total(), 'picture')}" if done.pictures else ""
        pictures += f" ({splits})" if splits else ""
        report.say(f"Exported {counted(done.lines, 'line')} of {counted(done.pages, 'page')}{pictures} to {out}.")
        if reasons := ", ".join(f"{count} {reason}" for reason, count in done.left_out.most_common()):
            report.say(f"Left out: {reasons}. {out / left_out_file(what)} lists them.")
