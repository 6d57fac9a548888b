"""`scriven review`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from scriven_tui.actions import MODE_NAMES
from scriven_tui.cli._options import PATH, pages

if TYPE_CHECKING:
    from scriven.workspace.discovery.sources import PageSource

graphics_option = click.option(
    "--graphics",
    type=click.Choice(["auto", "kitty", "sixel", "text"]),
    help="How to draw pictures.  [default: auto, which asks the terminal]",
)


@click.command("review")
@pages
@graphics_option
@click.option("--mode", type=click.Choice(MODE_NAMES), help="The mode to start in.  [default: the last one used]")
@click.option("-e", "--labels", type=PATH, metavar="LABELS", help="Labels for regions and lines, one a row.")
@click.option("--model", type=PATH, metavar="FILE", help="Use this letter model instead of learning one.")
def command(
    sources: list[PageSource], graphics: str | None, mode: str | None, labels: Path | None, model: Path | None
) -> None:
    """Check and correct pages by keyboard."""
    from scriven_tui.launch import launch

    raise SystemExit(launch(sources, graphics, mode, labels, model))
