"""The text that a page gets before it is aligned: from its own transcript, from a shared one, or from its regions."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from scriven.alignment.hand import Hand
from scriven.document.marks import Placement
from scriven.document.origin import kept_text
from scriven.document.page import Page
from scriven.errors import FileError, ScrivenError
from scriven.formats.signatures import TABLE_SUFFIXES
from scriven.formats.transcript_options import TranscriptOptions, UnclearColumn
from scriven.formats.transcripts import read_transcript
from scriven.jobs.lines.replaced_scans import may_be_replaced
from scriven.jobs.placing.long_transcripts import give_long_transcript, transcript_digest
from scriven.jobs.placing.placer import Placer
from scriven.jobs.placing.region_text import place_region_text
from scriven.jobs.report import Report
from scriven.review.text.placing import has_text
from scriven.spotting.keys import search_key
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, change_page, starting_point
from scriven.workspace.storage.loading import read_page

_SAME_PAIRS = 0.25  # of a page's pairs of neighbouring words: a revision keeps that many if it changes half the words
_NAME_IT = "if it is their transcript, give it to scriven align --transcript"


def give_text(
    sources: Sequence[PageSource],
    options: BatchOptions,
    report: Report,
    transcript: Path | None = None,
    *,
    update: bool = False,
    reading: TranscriptOptions | None = None,
    learns: bool = False,
    hand: Hand | None = None,
) -> list[PageSource]:
    """Returns the pages to go on with, in their order. `transcript` runs over them all, whatever others they have.

    The `hand` reads the pages first. If the run `learns`, they are read again by what their sure lines teach.
    """
    columns = _ColumnChoice(reading or TranscriptOptions(), report)
    placer = Placer(options, report, len(sources), update=update, learns=learns, hand=hand)
    kept: list[PageSource] = []
    if transcript is not None:
        give_long_transcript(placer, columns.tell(sources, transcript), transcript, report)
    else:
        items: dict[Path | None, list[PageSource]] = {}
        for source in sources:
            items.setdefault(None if source.transcript else source.shared_transcript, []).append(source)
        own: list[PageSource] = []
        for source in items.pop(None, ()):
            is_given = source.transcript is not None or may_be_replaced(source, options)
            (own if is_given else kept).extend(columns.tell([source], source.transcript))
        placer.give(own, report)
        for path, pages in items.items():
            assert path is not None
            kept += _give_shared(placer, pages, path, options, report, columns, update)
    placed = placer.results()
    for source in placed.values():
        if path := transcript or (None if source.transcript else source.shared_transcript):
            _note_if_left_out(source, path)
    done = {source.stem: source for source in kept} | placed
    return place_region_text([done[source.stem] for source in sources if source.stem in done], options, report)


def give_waiting_text(
    sources: Sequence[PageSource], options: BatchOptions, report: Report, hand: Hand | None, *, learns: bool
) -> dict[str, PageSource]:
    """Place the transcripts of the pages that have no text yet, for a job that can also do without them.

    It changes no text that is there, and fails no page. Returns the pages to go on with, by their stems.
    """
    options = replace(options, force=False)
    waiting = {source.stem: source for source in sources if _awaits_text(source, options)}
    shared = {source.shared_transcript for source in waiting.values() if not source.transcript}
    pages = [it for it in sources if it.stem in waiting or (not it.transcript and it.shared_transcript in shared)]
    given = give_text(pages, options, _Lenient(report), learns=learns, hand=hand) if pages else []
    return {source.stem: source for source in given if source.stem in waiting}


def unplaced_transcripts(sources: Sequence[PageSource], options: BatchOptions) -> list[Path]:
    """Those of which no page has any text."""
    waits: dict[Path, bool] = {}
    for source in sources:
        if path := source.transcript or source.shared_transcript:
            waits[path] = waits.get(path, True) and _awaits_text(source, options)
    return [path for path in waits if waits[path]]


def _awaits_text(source: PageSource, options: BatchOptions) -> bool:
    """Whether the page has no text, and a transcript that is not known to leave it out."""
    with suppress(ScrivenError):  # the job itself says why
        if path := source.transcript or source.shared_transcript:
            page = read_page(starting_point(source, options))
            return not (has_text(page) or (page.marks.not_in and page.marks.not_in == transcript_digest(path)))
    return False


def _note_if_left_out(result: PageSource, path: Path) -> None:
    """So that the app and `scriven read` do not search for the page again each time."""

    def note(page: Page) -> None:
        page.marks.not_in = transcript_digest(path)

    with suppress(ScrivenError):  # it only saves time
        if not has_text(read_page(result)):
            change_page(result, BatchOptions(), note)


class _ColumnChoice:
    """Asks for a table's text column where that is unclear. The first answer holds for all the tables of a run."""

    def __init__(self, reading: TranscriptOptions, report: Report) -> None:
        self._reading, self._report = reading, report
        self._answer: str | None = None

    def tell(self, pages: Sequence[PageSource], path: Path | None) -> list[PageSource]:
        """The pages, with the options by which this transcript of theirs is to be read."""
        reading = self._reading
        if path is not None and path.suffix.lower() in TABLE_SUFFIXES and not reading.column:
            with suppress(FileError):  # placing it says why
                try:
                    read_transcript(path, reading)
                except UnclearColumn as unclear:
                    if self._answer is None:
                        self._answer = self._report.choose(f"Which column of {path} holds the text?", unclear.columns)
                    reading = replace(reading, column=self._answer)
        return [
            page if reading == page.transcript_options else replace(page, transcript_options=reading) for page in pages
        ]


class _Lenient(Report):
    """Passes failures on as warnings."""

    def __init__(self, report: Report) -> None:
        super().__init__()
        self._report = report

    def progress(self, stage: str, share: float) -> None:
        self._report.progress(stage, share)

    def warn(self, message: str) -> None:
        self._report.warn(message)

    fail = warn


def _give_shared(
    placer: Placer,
    pages: list[PageSource],
    path: Path,
    options: BatchOptions,
    report: Report,
    columns: _ColumnChoice,
    update: bool,
) -> list[PageSource]:
    """Returns the pages to go on with even if it is not placed on them.

    Nobody named this file. So among pages that have text already, it is no failure if it is not their transcript,
    and not even --force puts it in place of a text that it is no version of.
    """
    written, foreign = _texts_of(pages, options)
    if len(foreign) == len(pages) and not update:
        return pages
    wanted = columns.tell(pages, path)
    is_stray = bool(written) and _is_stray(path, wanted[0].transcript_options, written.values())
    if is_stray:
        wanted = [source for source in wanted if source.stem not in written]
        if update or options.force or not wanted:
            report.warn(f"{path}: it is unlike the text that the pages have, which stays; {_NAME_IT}")
    is_lenient = is_stray or ((bool(foreign) or len(written) == len(pages)) and not update)
    told = _Lenient(report) if is_lenient else report
    try:
        if wanted:
            give_long_transcript(placer, wanted, path, told)
    except FileError as error:
        told.fail(str(error))
    return [source for source in pages if is_lenient or source.stem in written]


def _texts_of(pages: Sequence[PageSource], options: BatchOptions) -> tuple[dict[str, str | None], set[str]]:
    """The text of each page that has one, by its stem, and the stems of those on which Scriven did not place it.

    A text that is suspected to be another page's is None.
    """
    written: dict[str, str | None] = {}
    foreign = set()
    for source in pages:
        with suppress(ScrivenError):  # placing says why
            if has_text(page := read_page(starting_point(source, options))):
                is_suspect = page.marks.placed is Placement.SUSPECT
                written[source.stem] = None if is_suspect else " ".join(map(kept_text, page.lines))
                foreign |= set() if page.marks.transcript else {source.stem}
    return written, foreign


def _is_stray(path: Path, reading: TranscriptOptions, texts: Iterable[str | None]) -> bool:
    """Whether the file holds a version of none of these pages' texts."""
    try:
        offered = _word_pairs(" ".join(read_transcript(path, reading).rows))
    except FileError:  # placing says why
        return False
    own = (_word_pairs(text or "") for text in texts if text is not None)
    shares = [len(pairs & offered) / len(pairs) for pairs in own if pairs]
    return bool(shares) and max(shares) < _SAME_PAIRS


def _word_pairs(text: str) -> set[tuple[str, str]]:
    return set(pairwise(filter(None, map(search_key, text.split()))))
