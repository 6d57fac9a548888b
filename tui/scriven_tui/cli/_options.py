"""Arguments that several commands share."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

Command = Callable[..., None]
PATH = click.Path(path_type=Path)
minutes = click.option(
    "--minutes",
    type=click.FloatRange(0, 24 * 60),
    metavar="N",
    help="Learn the hand for this long; 0 takes the model as it is.  [default: by the amount of text]",
)


def pages(command: Command) -> Command:
    """Add `PATH...` and `-l LIST`, pass the pages found as `sources`, and warn of the files that none took."""
    return _finding(command, passes_unused=False)


def pages_and_unused(command: Command) -> Command:
    """The same, but the files that no page took are passed as `unused`."""
    return _finding(command, passes_unused=True)


def _finding(command: Command, *, passes_unused: bool) -> Command:
    @click.argument("paths", nargs=-1, type=PATH, metavar="PATH...")
    @click.option("-l", "--list", "lists", multiple=True, type=PATH, metavar="LIST", help="A file with a path a row.")
    @functools.wraps(command)
    def with_pages(paths: tuple[Path, ...], lists: tuple[Path, ...], **arguments: Any) -> None:
        from scriven.errors import ScrivenError
        from scriven.text import printable
        from scriven.workspace.discovery.finding import find_files

        if not paths and not lists:
            raise click.UsageError("Give a folder, a file or -l LIST.")
        given = [*lists, *(value for value in arguments.values() if isinstance(value, Path))]
        found = find_files(paths, lists, given)
        if passes_unused and found.pages:
            arguments["unused"] = found.unused(given, thorough=True)
        else:
            for warning in found.warnings(given):
                click.echo(printable(f"warning: {warning}"), err=True)
        if not found.pages:
            raise ScrivenError(f"{', '.join(map(str, paths + lists))}: no page images or XML files found")
        command(sources=found.pages, **arguments)

    return with_pages


def workers(command: Command) -> Command:
    """Add `--jobs` and `--scheduler`."""
    jobs = click.option("--jobs", type=click.IntRange(1), metavar="N", help="Processes to use.  [default: all cores]")
    scheduler = click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
    return jobs(scheduler(command))


def batch(command: Command) -> Command:
    """Add `--out`, `--force`, `--jobs` and `--scheduler`, and pass them as `options`."""

    @click.option("--out", type=PATH, metavar="DIR", help="Write DIR/STEM.xml instead of working in place.")
    @click.option("--force", is_flag=True, help="Also replace reviewers' decisions and other tools' elements.")
    @workers
    @functools.wraps(command)
    def with_options(out: Path | None, force: bool, jobs: int | None, scheduler: str | None, **arguments: Any) -> None:
        from scriven.workspace.running.batch import BatchOptions, without_results

        arguments["sources"] = without_results(arguments["sources"], out)
        command(options=BatchOptions(out, jobs, force, scheduler), **arguments)

    return with_options
