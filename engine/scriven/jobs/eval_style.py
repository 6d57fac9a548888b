"""`scriven eval style`."""

from pathlib import Path

from scriven.document.page import Page
from scriven.errors import FileError
from scriven.evaluation.style import Judged
from scriven.jobs.comparing import compare_pages
from scriven.jobs.report import Report
from scriven.workspace.discovery.sources import PageSource


def judge_styles(truth: Path, result: Path, report: Report) -> list[Judged]:
    """Each true word that has a style, with the result's for the same id. No answer counts as roman."""
    words = [word for page in compare_pages(_judge_page, truth, result, report) for word in page]
    if not words:
        raise FileError(truth, "none of its words says whether it is italic")
    return words


def _judge_page(source: PageSource, true: Page, found: Page) -> list[Judged]:
    italics = {word.id for word in found.words if word.italic}
    return [Judged(word.text, style, word.id in italics) for word in true.words if (style := word.italic) is not None]
