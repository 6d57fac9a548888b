"""What jobs hand back. It imports no analysis, so that `import scriven` can offer these."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import TypeVar

from scriven.jobs.report import Report


@dataclass
class Done:
    """What a job did to one page, or to all the pages of a run."""

    pages: int = 0
    warnings: list[str] = field(default_factory=list)
    """Of one page. A run passes them on to its report."""


D = TypeVar("D", bound=Done)


def add_up(total: D, pages: Iterable[D], report: Report) -> D:
    """Add each field of each page to the total, and report the page's warnings as it comes."""
    names = [each.name for each in fields(total) if each.name not in ("pages", "warnings")]
    for done in pages:
        total.pages += 1
        for name in names:
            vars(total)[name] += getattr(done, name)
        for warning in done.warnings:
            report.warn(warning)
    return total


@dataclass(frozen=True)
class ItalicWord:
    """The fields of `scriven style --json`."""

    page: str
    line: str
    word: str
    text: str
    confidence: float
