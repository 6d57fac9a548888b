"""The `scriven` command. Each public module here is one subcommand, and names it `command`.

These modules import the engine inside their functions, so that `--help` loads none of it.
"""

import io
import os
import sys

import click

from scriven.errors import ScrivenError
from scriven.workspace.running.cores import ONE_THREAD
from scriven_tui.cli._groups import PackageGroup


class Commands(PackageGroup):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """`scriven PATH` is short for `scriven review PATH`."""
        if args and args[0] not in self.list_commands(ctx) and (args[0] == "-l" or os.path.lexists(args[0])):
            args = ["review", *args]
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except ScrivenError as error:
            from scriven.text import printable

            raise click.ClickException(printable(str(error))) from error


@click.group(
    cls=Commands, package=__name__, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(package_name="scriven")
def main() -> None:
    """Turn scans and their transcripts into word-level ground truth.

    Try `scriven demo`. `scriven PATH` is short for `scriven review PATH`.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):  # a locale that lacks a transcript's letters must not stop a command
        sys.stdout.reconfigure(errors="backslashreplace")
    os.environ.update(ONE_THREAD | os.environ)
