"""`scriven eval words`, `text`, `baselines` and `style`, which score each true page against a result's."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from scriven.document.origin import is_draft
from scriven.document.page import Page
from scriven.errors import FileError
from scriven.evaluation.baselines import BaselineScore, score_baselines
from scriven.evaluation.style import Judged
from scriven.evaluation.text import TextScore, grouped, score_text
from scriven.evaluation.words import PlacedWord, WordScore, score_words
from scriven.geometry.values import LineSpec
from scriven.imaging.binarise import darkness_of, ink_level
from scriven.jobs.report import Report
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, run
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan

T = TypeVar("T")


def _compare_pages(score: Callable[[PageSource, Page, Page], T], truth: Path, result: Path, report: Report) -> list[T]:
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


def evaluate_words(truth: Path, result: Path, report: Report) -> WordScore:
    total = sum(_compare_pages(_score_words, truth, result, report), WordScore())
    if not total.words:
        raise FileError(truth, "it has no words with ink to score against")
    return total


def _score_words(source: PageSource, true: Page, found: Page) -> WordScore:
    darkness = darkness_of(Scan(source, true).grey())
    return score_words(darkness > ink_level(darkness), _placed(true), _placed(found))


def _placed(page: Page) -> list[PlacedWord]:
    return [PlacedWord(word.text, word.outline, at) for at, line in enumerate(page.lines) for word in line.words]


def evaluate_text(truth: Path, result: Path, report: Report, *, only_drafts: bool = False) -> TextScore:
    total = sum(_compare_pages(partial(_score_text, only_drafts), truth, result, report), TextScore())
    if not total.characters:
        raise FileError(truth, f"it has no text to score {'the drafts ' * only_drafts}against")
    return total


def _score_text(only_drafts: bool, source: PageSource, true: Page, found: Page) -> TextScore:
    drafts = {line.id for line in found.lines if is_draft(line)}
    groups = grouped(_with_text(true), _with_text(found))
    if only_drafts:
        groups = [group for group in groups if drafts and all(line.id in drafts or not line.text for line in group[1])]
    return sum((score_text(*group) for group in groups), TextScore())


def _with_text(page: Page) -> list[LineSpec]:
    return [replace(line.spec, text=line.transcription) for line in page.lines]


def evaluate_baselines(truth: Path, result: Path, report: Report) -> BaselineScore:
    total = sum(_compare_pages(_score_baselines, truth, result, report), BaselineScore())
    if not total.lines:
        raise FileError(truth, "it has no baselines to score against")
    return total


def _score_baselines(source: PageSource, true: Page, found: Page) -> BaselineScore:
    return score_baselines([line.baseline for line in true.lines], [line.baseline for line in found.lines])


def judge_styles(truth: Path, result: Path, report: Report) -> list[Judged]:
    """Each true word that has a style, with the result's for the same id. No answer counts as roman."""
    words = [word for page in _compare_pages(_judge_styles, truth, result, report) for word in page]
    if not words:
        raise FileError(truth, "none of its words says whether it is italic")
    return words


def _judge_styles(source: PageSource, true: Page, found: Page) -> list[Judged]:
    italics = {word.id for word in found.words if word.italic}
    return [Judged(word.text, style, word.id in italics) for word in true.words if (style := word.italic) is not None]
