"""`scriven style`: italic or roman for every word."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

from scriven.document.page import Page
from scriven.jobs.report import Report
from scriven.jobs.results import Done, ItalicWord, add_up
from scriven.review.words.styling import may_restyle, store_style, style_confidence
from scriven.style.page import styles_of
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, change_page, run
from scriven.workspace.storage.scan import Scan


@dataclass
class Styled(Done):
    words: int = 0
    kept: int = 0
    """Words whose style a reviewer or another tool had set."""
    italics: list[ItalicWord] = field(default_factory=list)
    """All of them, whoever said so."""


def style_pages(
    sources: Sequence[PageSource], options: BatchOptions, report: Report, *, published: bool = False
) -> Styled:
    outcomes = run(partial(_change, options, published), sources, options)
    return add_up(Styled(), report.results("Styling", outcomes, len(sources)), report)


def style_page(source: PageSource, page: Page, *, published: bool = False, force: bool = False) -> Styled:
    """The scan is read only if some word may be restyled."""
    words = page.words
    free = {word for word in words if force or may_restyle(word)}
    if free:
        outlines = [[word.outline for word in line.words] for line in page.lines]
        for word, style in zip(words, styles_of(Scan(source, page).grey(), outlines, published=published), strict=True):
            if word in free:
                store_style(word, style)
    italics = [ItalicWord(source.stem, w.line.id, w.id, w.text, style_confidence(w)) for w in words if w.italic]
    warnings = [] if words else [f"{source.name}: it has no words; run scriven align first"]
    return Styled(warnings=warnings, words=len(free), kept=len(words) - len(free), italics=italics)


def _change(options: BatchOptions, published: bool, source: PageSource) -> Styled:
    change = partial(style_page, source, published=published, force=options.force)
    return change_page(source, options, change)
