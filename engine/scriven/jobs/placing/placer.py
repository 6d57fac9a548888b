"""The first stage of `scriven align`: read the pages, place their transcripts, learn the hand, and place them again."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from scriven.alignment.hand import Hand
from scriven.alignment.transcript.adapting import Task, place_adapting, read_again
from scriven.alignment.transcript.dividing import by_page, known_line
from scriven.alignment.transcript.fitting import Fit, fit_of
from scriven.alignment.transcript.flowing import ReadLine
from scriven.alignment.transcript.pieces import Piece
from scriven.alignment.transcript.placing import place
from scriven.alignment.transcript.revising import mended, revised
from scriven.alignment.transcript.tokens import Token, text_of
from scriven.alignment.transcript.wording import Wording, runs_right_to_left
from scriven.document.page import Page
from scriven.jobs.placing.one_page import Survey, Surveyor, suspicion
from scriven.jobs.report import Report
from scriven.recognition.model import Recogniser
from scriven.recognition.reader import Reader
from scriven.recognition.samples import Sample, Samples
from scriven.review.ink import PageInk
from scriven.review.lines.segmenting import drop_doubtful
from scriven.review.placed_text import quoted
from scriven.review.text.line_reading import settle_parts
from scriven.review.text.placing import store_placing, too_long
from scriven.review.training_samples import key_of
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, Outcome, change_page, output_of, run

_PAGES_KEPT = 20  # a run of no more keeps their ink for the later stages: learning holds about as many anyway
_SITTING = 64  # pages are placed and saved so many at a time, unless one text runs over more


@dataclass
class _Item:
    """A transcript and the pages that it may lie on."""

    name: Path | str
    is_shared: bool
    pages: list[tuple[PageSource, Survey]]
    task: Task
    report: Report

    def lines(self) -> list[list[ReadLine]]:
        """Of each page."""
        lines: list[list[ReadLine]] = [[] for _ in self.pages]
        for line in self.task.lines:
            lines[line.page].append(line)
        return lines

    def fits(self) -> list[Fit]:
        """Of each page. A page's part of a shared text is judged however little it is."""
        if not self.is_shared:
            return [fit_of(self.task.lines, self.task.pieces)]
        pieces, _ = by_page(self.task.pieces, self.task.lines)
        fits = [fit_of(lines, pieces.get(number, [])) for number, lines in enumerate(self.lines())]
        return [replace(fit, text=round(fit.ink)) for fit in fits]


class Placer:
    """Takes transcripts with their pages, and places them together, so that the hand is learnt once for many."""

    def __init__(
        self,
        options: BatchOptions,
        report: Report,
        pages: int,
        *,
        update: bool = False,
        learns: bool = False,
        hand: Hand | None = None,
    ) -> None:
        """`pages` is how many the run has. The `hand` reads them first, unless it turns out to have learnt them."""
        self._options, self._report = options, report
        self._hand = hand if hand and hand.reader and isinstance(hand.reader.recogniser, Recogniser) else Hand()
        self._surveyor = Surveyor(options, update, learns, self._hand.reader, pages <= _PAGES_KEPT)
        self._items: list[_Item] = []
        self._pictures = Samples()
        self._done: dict[str, PageSource] = {}

    def give(
        self,
        sources: Sequence[PageSource],
        report: Report,
        texts: dict[str, Sequence[Token]] | None = None,
        path: Path | None = None,
    ) -> None:
        """Each page its own transcript, or its entry in `texts`, which are from the file at `path`."""
        for start in range(0, len(sources), _SITTING):
            batch = sources[start : start + _SITTING]
            own = {source.stem: texts.get(source.stem, ()) for source in batch} if texts is not None else {}
            outcomes = run(partial(self._surveyor.for_own_text, own), batch, self._options)
            for source, survey in _surveys(outcomes, report, start, len(sources)):
                if survey.lines:
                    name = path or source.transcript or "its earlier text"
                    self._add(name, False, iter([(source, survey)]), survey.tokens, report)
                else:
                    self._finish(source, survey.messages, None, report)
            self._settle(_SITTING)

    def spread(self, sources: Sequence[PageSource], report: Report, tokens: Sequence[Token], path: Path) -> None:
        """One text over all these pages, which the ink divides."""
        outcomes = run(partial(self._surveyor.for_shared_text, runs_right_to_left(tokens)), sources, self._options)
        self._add(path, True, _surveys(outcomes, report, 0, len(sources)), tokens, report)
        self._settle(_SITTING)

    def results(self) -> dict[str, PageSource]:
        """The pages to go on with, by their stems: results in place of sources, less failures."""
        while self._items:
            self._settle(0)
        return self._done

    def _add(
        self,
        name: Path | str,
        is_shared: bool,
        surveys: Iterator[tuple[PageSource, Survey]],
        tokens: Sequence[Token],
        report: Report,
    ) -> None:
        text, pages, lines = Wording(tokens), list[tuple[PageSource, Survey]](), list[ReadLine]()
        pictures: list[int | None] = []
        for source, survey in surveys:
            known = [] if survey.lines else [known_line(piece.tokens, text.right_to_left) for piece in survey.former]
            lines += [replace(line, page=len(pages)) for line in [*known, *(seen.read for seen in survey.lines)]]
            pictures += [*[None] * len(known), *range(len(self._pictures), len(self._pictures) + len(survey.lines))]
            self._pictures.extend(Sample("", seen.pixels) for seen in survey.lines)
            without_pixels = [replace(seen, pixels=seen.pixels[:0].copy()) for seen in survey.lines]
            pages.append((source, replace(survey, lines=without_pixels)))
        self._items.append(_Item(name, is_shared, pages, Task(text, lines, pictures, place(lines, text)), report))

    def _settle(self, least_pages: int) -> None:
        """Place and save what is waiting, if that is enough."""
        if sum(len(item.pages) for item in self._items) < least_pages:
            return
        items, pictures = self._items, self._pictures
        self._items, self._pictures = [], Samples()
        reader = self._hand.reader or Reader()
        if any(key in self._hand.lines for item in items for key in _keys(item)):
            reader = Reader()
            for item in items:
                read_again(item.task, pictures, [reader])
        if self._surveyor.learns:
            tasks = [item.task for item in items if not all(fit.is_wrong(()) or fit.is_too_long for fit in item.fits())]
            place_adapting(tasks, pictures, reader, partial(self._report.progress, "Placing the text"))
        fits = [item.fits() for item in items]
        every = [fit for own in fits for fit in own if fit.ink]
        for item, own in zip(items, fits, strict=True):
            wrong = {number for number, fit in enumerate(own) if fit.is_wrong(every)}
            if item.is_shared:
                self._save_shared(item, own, wrong)
            else:
                self._save_own(item, own[0], bool(wrong))

    def _save_own(self, item: _Item, fit: Fit, is_wrong: bool) -> None:
        (source, survey), task = item.pages[0], item.task
        is_known = bool(survey.former) and revised(survey.former, survey.tokens) is not None
        if fit.is_too_long:
            item.report.fail(f"{source.scan_name}: {too_long(survey.tokens)}")
        elif is_wrong and not (self._options.force or is_known):
            item.report.fail(
                f"{source.scan_name}: {item.name} is the transcript of another page, it seems: "
                "its words do not fit this ink; --force places it all the same"
            )
        else:
            self._save(item, 0, task.pieces, fit)

    def _save_shared(self, item: _Item, fits: Sequence[Fit], wrong: set[int]) -> None:
        without = {number for number in wrong if not (self._options.force and item.pages[number][1].lines)}
        pieces, left = by_page(item.task.pieces, item.task.lines, without)
        if not pieces:
            item.report.fail(f"{item.name}: no part of it fits these pages: is it the transcript of other pages?")
            return
        for passage in left:
            item.report.warn(f"{item.name}: no page found for {quoted(passage)}")
        revisions: dict[str, Sequence[Token]] = {}
        for number, (source, survey) in enumerate(item.pages):
            if survey.former and not (survey.lines and number in pieces):
                revisions[source.stem] = mended(pieces.get(number, []))
            else:
                self._save(item, number, pieces.get(number, []), fits[number])
        self.give(
            [source for source, _ in item.pages if source.stem in revisions], item.report, revisions, Path(item.name)
        )

    def _save(self, item: _Item, number: int, pieces: Sequence[Piece], fit: Fit) -> None:
        source, survey = item.pages[number]

        def store(page: Page) -> tuple[list[str], PageInk | None]:
            if survey.edit:
                page.apply(survey.edit, strict=True)
            if not pieces:
                drop_doubtful(page)
                return ["no part of the transcript fits this page"] * bool(page.lines), None
            said = store_placing(page, *settle_parts(page, survey.lines, pieces), fit, is_final=self._surveyor.learns)
            return said + [suspicion(item.name)] * fit.is_suspect, survey.ink and survey.ink.with_text(page)

        (outcome,) = run(partial(change_page, options=self._options, change=store), [source], BatchOptions(jobs=1))
        if outcome.result is None:
            item.report.fail(outcome.error or "")
        else:
            self._finish(source, survey.messages + outcome.result[0], outcome.result[1], item.report)

    def _finish(self, source: PageSource, messages: Sequence[str], ink: PageInk | None, report: Report) -> None:
        self._done[source.stem] = replace(output_of(source, self._options), ink=ink)
        for message in messages:
            report.warn(f"{source.scan_name}: {message}")


def _surveys(
    outcomes: Iterator[Outcome[Survey]], report: Report, done: int, total: int
) -> Iterator[tuple[PageSource, Survey]]:
    report.progress("Reading the pages", done / total)
    for count, outcome in enumerate(outcomes, done + 1):
        report.progress("Reading the pages", count / total)
        if outcome.result is None:
            report.fail(outcome.error or "")
        else:
            yield outcome.source, outcome.result


def _keys(item: _Item) -> Iterator[int]:
    """Those by which a hand would know the lines, with the text that they have got."""
    shapes = [
        shape
        for _, survey in item.pages
        for shape in [seen.shape for seen in survey.lines] or [()] * len(survey.former)
    ]
    for piece in item.task.pieces:
        if piece.line is not None and shapes[piece.line]:
            yield key_of(text_of(piece.tokens), shapes[piece.line])
