"""`scriven eval words`."""

from pathlib import Path

from scriven.document.page import Page
from scriven.errors import FileError
from scriven.evaluation.words import PlacedWord, WordScore, score_words
from scriven.imaging.binarise import darkness_of, ink_level
from scriven.jobs.comparing import compare_pages
from scriven.jobs.report import Report
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.loading import read_grey


def evaluate_words(truth: Path, result: Path, report: Report) -> WordScore:
    total = sum(compare_pages(_score_page, truth, result, report), WordScore())
    if not total.words:
        raise FileError(truth, "it has no words with ink to score against")
    return total


def _score_page(source: PageSource, true: Page, found: Page) -> WordScore:
    darkness = darkness_of(read_grey(source, true))
    return score_words(darkness > ink_level(darkness), _placed(true), _placed(found))


def _placed(page: Page) -> list[PlacedWord]:
    return [PlacedWord(word.text, word.outline, at) for at, line in enumerate(page.lines) for word in line.words]
