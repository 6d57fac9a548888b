"""Progress and messages on stderr."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import click

from scriven.jobs.report import Report
from scriven.text import printable

_BAR_WIDTH = 30


class TerminalReport(Report):
    def progress(self, stage: str, share: float) -> None:
        if sys.stderr.isatty():
            bar = ("━" * round(share * _BAR_WIDTH)).ljust(_BAR_WIDTH, "·")
            click.echo(f"\r\x1b[K{stage} {bar} {share:.0%}", nl=False, err=True)

    def warn(self, message: str) -> None:
        super().warn(message)
        self.say(f"warning: {message}")

    def fail(self, message: str) -> None:
        super().fail(message)
        self.say(f"error: {message}")

    def choose(self, question: str, answers: Mapping[str, str]) -> str:
        if not (answers and sys.stdin.isatty() and sys.stderr.isatty()):
            return ""
        for key, answer in answers.items():
            self.say(f"{key:>3}  {answer}")
        return str(click.prompt(printable(question), type=click.Choice(list(answers)), prompt_suffix=" ", err=True))

    def say(self, message: str) -> None:
        self.clear()
        click.echo(printable(message), err=True)

    def clear(self) -> None:
        if sys.stderr.isatty():
            click.echo("\r\x1b[K", nl=False, err=True)


@contextmanager
def reporting() -> Iterator[TerminalReport]:
    """A report to hand to a job. Exits non-zero afterwards if any page failed."""
    report = TerminalReport()
    try:
        yield report
    finally:
        report.clear()
    if report.failures:
        raise SystemExit(1)
