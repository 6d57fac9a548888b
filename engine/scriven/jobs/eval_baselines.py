"""`scriven eval baselines`."""

from pathlib import Path

from scriven.document.page import Page
from scriven.errors import FileError
from scriven.evaluation.baselines import BaselineScore, score_baselines
from scriven.jobs.comparing import compare_pages
from scriven.jobs.report import Report
from scriven.workspace.discovery.sources import PageSource


def evaluate_baselines(truth: Path, result: Path, report: Report) -> BaselineScore:
    total = sum(compare_pages(_score_page, truth, result, report), BaselineScore())
    if not total.lines:
        raise FileError(truth, "it has no baselines to score against")
    return total


def _score_page(source: PageSource, true: Page, found: Page) -> BaselineScore:
    return score_baselines([line.baseline for line in true.lines], [line.baseline for line in found.lines])
