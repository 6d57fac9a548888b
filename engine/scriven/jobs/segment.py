"""`scriven segment`: regions and lines for bare scans, and the shapes that existing lines lack."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from scriven.alignment.finding import word_outlines
from scriven.alignment.hand import Hand
from scriven.document.decisions import State, state_of
from scriven.document.elements import Line
from scriven.document.origin import kept_text
from scriven.document.page import Page
from scriven.document.structure import add_word
from scriven.errors import FileError, Refused
from scriven.imaging.arrays import Grey
from scriven.jobs.learning import learn
from scriven.jobs.lines.finding import lay_out_scan
from scriven.jobs.lines.replaced_scans import FOUND_AGAIN, drop_outdated_lines
from scriven.jobs.report import Report
from scriven.jobs.results import Done, add_up
from scriven.layout.page import Trouble
from scriven.review.lines.segmenting import clear_layout, derive_baselines, derive_outlines, is_engines
from scriven.review.words.aligning import inside
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, change_page, run
from scriven.workspace.running.memory import roomy_heap
from scriven.workspace.storage.scan import Scan


@dataclass(frozen=True)
class Request:
    words: bool = False
    """Also find the words of lines that have no text."""
    outlines: bool = False
    """Instead of finding lines, draw the outlines of those that there are from their baselines."""
    baselines: bool = False
    """Or their baselines from their outlines."""
    lines: tuple[str, ...] = ()
    """The ids of the only lines to redraw."""
    right_to_left: bool = False
    hand: Hand = field(default_factory=Hand)
    """By which the words are read. `segment_pages` learns it from the lines that have text."""


@dataclass
class Segmented(Done):
    regions: int = 0
    lines: int = 0
    words: int = 0
    shapes: int = 0
    """Outlines and baselines derived for existing lines."""
    kept_lines: int = 0
    """Left as they were, for want of --force."""


@roomy_heap()
def segment_pages(sources: Sequence[PageSource], options: BatchOptions, report: Report, request: Request) -> Segmented:
    if request.words:
        request = replace(request, hand=learn(sources, options, report).hand)
    outcomes = run(partial(_segment, options, request), sources, options)
    return add_up(Segmented(), report.results("Segmenting", outcomes, len(sources)), report)


def segment_page(source: PageSource, page: Page, request: Request, force: bool) -> Segmented:
    done, name, had_text = Segmented(), source.scan_name, any(map(kept_text, page.lines))
    scan = Scan(source, page)
    if not (request.outlines or request.baselines) and drop_outdated_lines(scan, force=force):
        done.warnings.append(f"{name}: {FOUND_AGAIN}{'; their text is kept as unplaced text' * had_text}")
    grey = scan.grey()
    if request.outlines or request.baselines or (page.lines and not force):
        scan.settle()
        _derive(page, grey, request, force, done)
    else:
        if page.lines and (kept := clear_layout(page)):
            done.warnings.append(f"{name}: the old lines' text is kept as unplaced text, in region {kept.id}")
        before = len(page.regions)
        trouble = lay_out_scan(scan, request.right_to_left)
        if trouble is Trouble.SIDEWAYS:
            raise FileError(name, trouble.value)
        done.warnings += [f"{name}: {trouble.value}"] if trouble else []
        done.regions, done.lines = len(page.regions) - before, len(page.lines)
    if request.words:
        done.words = _add_words(page, scan, request.hand)
    return done


def _segment(options: BatchOptions, request: Request, source: PageSource) -> Segmented:
    return change_page(source, options, lambda page: segment_page(source, page, request, options.force))


def _derive(page: Page, grey: Grey, request: Request, force: bool, done: Segmented) -> None:
    """Shapes that are missing are always drawn; those that are there, only on request."""
    lines = [page.line(name) for name in request.lines] or page.lines
    if not lines:
        raise Refused("it has no lines to redraw: run scriven segment without --outlines or --baselines")

    def is_drawn(line: Line, is_missing: bool, is_asked: bool) -> bool:
        return (is_missing and (force or not state_of(line).is_done)) or (is_asked and (force or is_engines(line)))

    outlined = [line for line in lines if is_drawn(line, len(line.outline) < 3, request.outlines)]
    based = [line for line in lines if is_drawn(line, len(line.baseline) < 2, request.baselines)]
    done.shapes = derive_outlines(page, grey, outlined) + derive_baselines(grey, based)
    done.kept_lines = len(set(lines) - {*outlined, *based})


def _add_words(page: Page, scan: Scan, hand: Hand) -> int:
    lines = [line for line in page.lines if not line.transcription and not line.words and state_of(line) is State.OPEN]
    inks, decoder = scan.ink().lines if lines else {}, hand.any_reader.decoder()
    for line in lines:
        ink, backwards = inks[line.id], line.right_to_left
        if ink.has_ink:
            for outline in word_outlines(ink, hand, backwards, decoder):
                add_word(page, line, inside(outline, line.outline, page.bounds)).marks.is_own = True
    return sum(len(line.words) for line in lines)
