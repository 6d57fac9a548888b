"""Pairing each page of the ground truth with a result's page, for the `eval` commands."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TypeVar

from scriven.document.page import Page
from scriven.errors import FileError
from scriven.jobs.report import Report
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, run
from scriven.workspace.storage.loading import read_page

T = TypeVar("T")


def compare_pages(score: Callable[[PageSource, Page, Page], T], truth: Path, result: Path, report: Report) -> list[T]:
    """`score(source, true page, found page)` of each true page. Pages pair by name; a missing one counts as empty."""
    true, found = pages_at(truth), pages_at(result)
    partners = {source.stem: source for source in found}
    if truth.is_file() and result.is_file():
        partners = {true[0].stem: found[0]}
    if missing := [source.stem for source in true if source.stem not in partners]:
        if len(missing) == len(true):
            raise FileError(result, f"none of its pages is named like a page of {truth}")
        report.warn(f"{result}: counted as empty, since they are missing: {', '.join(missing)}")
    outcomes = run(partial(_compare, score, partners), true, BatchOptions(jobs=1))
    return list(report.results("Scoring", outcomes, len(true)))


def pages_at(path: Path) -> Sequence[PageSource]:
    if not (sources := find_pages([path])):
        raise FileError(path, "no pages found")
    return sources


def _compare(score: Callable[[PageSource, Page, Page], T], partners: dict[str, PageSource], source: PageSource) -> T:
    true = read_page(source)
    partner = partners.get(source.stem)
    return score(source, true, read_page(partner) if partner else Page.blank("", true.size))
