"""`scriven import`."""

from pathlib import Path

import click

from scriven_tui.cli._options import PATH


@click.command("import")
@click.argument("source")
@click.option("--out", type=PATH, metavar="DIR", required=True, help="The folder to fill.")
@click.option("--pages", metavar="RANGES", help="Only these, counted from 1, as in 1-5,9,20-.")
@click.option("--max-size", type=click.IntRange(1), metavar="PIXELS", help="The most for an image's longer side.")
def command(source: str, out: Path, pages: str | None, max_size: int | None) -> None:
    """Make a folder of pages from a zip, a IIIF manifest or a METS file.

    SOURCE is a file, or an http or https address. No file in DIR is replaced, so a second run fetches only what is
    missing.
    """
    from scriven.jobs.importing import import_pages
    from scriven.text import counted
    from scriven_tui.cli._reporting import reporting

    with reporting() as report:
        done = import_pages(source, out, report, pages=pages, max_size=max_size)
        earlier = f", which had {done.earlier} already" if done.earlier else ""
        report.say(f"Imported {counted(done.pages - done.earlier, 'page')} into {out}{earlier}.")
