"""`scriven check`."""

from __future__ import annotations

import json
import sys
from typing import TYPE_CHECKING

import click

from scriven_tui.cli._options import batch, pages_and_unused

if TYPE_CHECKING:
    from scriven.jobs.check import Checked
    from scriven.workspace.discovery.sources import PageSource
    from scriven.workspace.discovery.unused import Unused
    from scriven.workspace.running.batch import BatchOptions


@click.command("check")
@pages_and_unused
@click.option("--fix", is_flag=True, help="Mend the faults that can be mended safely.")
@click.option("--json", "as_json", is_flag=True, help="Print a row of JSON for each finding.")
@batch
def command(sources: list[PageSource], unused: list[Unused], options: BatchOptions, fix: bool, as_json: bool) -> None:
    """Find faults in files, ids, shapes, images and transcripts.

    Exits non-zero if an error remains. Warnings alone do not count.
    """
    from scriven.jobs.check import check_pages, unused_findings
    from scriven.text import counted, printable
    from scriven_tui.cli._reporting import reporting

    if not fix and (options.out or options.force):
        raise click.UsageError("--out and --force go with --fix.")
    with reporting() as report:
        found = [*check_pages(sources, options, report, fix=fix), *unused_findings(unused)]
        report.clear()
        for checked in found:
            row = json.dumps(checked.fields) if as_json else printable(_sentence(checked))
            click.echo(row.encode(sys.stdout.encoding or "utf-8", "backslashreplace"))
        left = [checked for checked in found if not checked.fixed]
        errors, fixable = sum(each.finding.is_error for each in left), sum(each.fixable for each in left)
        mending = f" {len(found) - len(left)} fixed." if fix else f" --fix mends {fixable}." * bool(fixable)
        tally = f"{counted(errors, 'error')}, {counted(len(left) - errors, 'warning')}"
        report.say(f"{counted(len(sources), 'page')}: {tally}.{mending}")
    if errors:
        raise SystemExit(1)


def _sentence(checked: Checked) -> str:
    finding = checked.finding
    place = ": ".join(filter(None, (finding.file, finding.element)))
    if checked.fixed:
        return f"{place}: fixed: {finding.message}"
    return f"{place}: {finding.severity}: {finding.message}. Remedy: {finding.remedy}{' (--fix)' * checked.fixable}"
