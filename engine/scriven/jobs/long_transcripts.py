"""`scriven align --transcript FILE`: one file that runs over many pages."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import tee
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from scriven.alignment.transcript.dividing import PageContent, divide
from scriven.alignment.transcript.placing import Piece
from scriven.alignment.transcript.revising import mended
from scriven.alignment.transcript.tokens import Token, text_of, tokens_of
from scriven.document.edits import Edit
from scriven.document.page import Page
from scriven.errors import FileError
from scriven.formats.transcripts import Transcript, read_transcript
from scriven.jobs.replaced_scans import FOUND_AGAIN, drop_outdated_lines
from scriven.jobs.report import Report
from scriven.jobs.segment import lay_out_scan
from scriven.jobs.transcripts import PAGES_KEPT, Trial, carry_on, take_text, try_placing
from scriven.review.lines.segmenting import drop_doubtful
from scriven.review.placed_text import quoted, stored_pieces
from scriven.review.text.transcribing import Placed, has_text, open_lines, place_text
from scriven.text import is_right_to_left
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, Outcome, run, try_page
from scriven.workspace.storage.scan import Scan

_FOLIO = re.compile(r"0*(\d+) ?([rv]?)(?:ecto|erso)?$")
_PAGES_AT_ONCE = 64  # each worker is sent the text of this many


class _Survey(NamedTuple):
    content: PageContent
    found_lines: Edit | None
    """They are saved with their text, so that a page that fails stays as it was."""
    trouble: str


def place_long_transcript(
    sources: Sequence[PageSource], path: Path, options: BatchOptions, report: Report, update: bool
) -> list[PageSource]:
    """Returns the pages to go on with, as `place_own_transcripts` does."""
    transcript = read_transcript(path, sources[0].transcript_options)
    for warning in transcript.warnings:
        report.warn(warning)
    if not (tokens := tokens_of(transcript.rows)):
        raise FileError(path, "it has no words to place")
    surveys: dict[str, _Survey] = {}
    if (marked := pair_by_marks(transcript, [source.stem for source in sources])) is not None:
        texts = {stem: tokens_of(transcript.pages[number].rows) for stem, number in marked.items()}
        left = [tokens_of(page.rows) for number, page in enumerate(transcript.pages) if number not in marked.values()]
    else:
        if len(transcript.pages) > 1:
            report.warn(f"{path}: its {len(transcript.pages)} marked pages do not match the images, so the ink decides")
        surveys = _survey(sources, options, report, is_right_to_left(text_of(tokens[:2000])), update)
        sources = [source for source in sources if source.stem in surveys]
        contents = [survey.content for survey in surveys.values()]
        ranges = divide(contents, tokens, partial(report.progress, "Dividing the text"))
        texts = {stem: tokens[held.start : held.stop] for stem, held in zip(surveys, ranges, strict=True)}
        edges = [0, *(edge for held in ranges if held for edge in (held.start, held.stop)), len(tokens)]
        left = [tokens[start:stop] for start, stop in zip(edges[::2], edges[1::2], strict=True)]
    if not any(texts.values()):
        report.fail(f"{path}: no part of it fits these pages: is it the transcript of other pages?")
        return []
    for passage in filter(None, left):
        report.warn(f"{path}: no page found for {quoted(Piece(tuple(passage), None))}")

    def outcomes_of(batch: Sequence[PageSource]) -> Iterator[Outcome[Trial]]:
        work = {source.stem: (texts.get(source.stem, []), surveys.get(source.stem)) for source in batch}
        return run(partial(_place, work, options, update, len(sources) <= PAGES_KEPT), batch, options)

    batches = (sources[start : start + _PAGES_AT_ONCE] for start in range(0, len(sources), _PAGES_AT_ONCE))
    outcomes, watched = tee(outcome for batch in batches for outcome in outcomes_of(batch))
    list(report.results("Placing the text", watched, len(sources)))
    return carry_on(sources, list(outcomes), options, report, path)


def pair_by_marks(transcript: Transcript, stems: Sequence[str]) -> dict[str, int] | None:
    """Which marked page each image has: by name, else in order if they are as many, else by number."""
    labels = {number: page.label for number, page in enumerate(transcript.pages) if page.label}
    names = [PurePosixPath(stem).name for stem in stems]
    by_name = _paired({number: PurePosixPath(label).stem for number, label in labels.items()}, names, stems)
    by_folio = _paired({n: _folio(label) for n, label in labels.items()}, list(map(_folio, names)), stems)
    named = any(PurePosixPath(label).suffix[1:].isalpha() for label in labels.values())
    if by_name and (named or len(by_name) == min(len(labels), len(stems))):
        return by_name
    if len(transcript.pages) == len(stems) > 1:
        return {stem: number for number, stem in enumerate(stems)}
    return by_folio if by_folio and len(by_folio) == min(len(labels), len(stems)) else None


def _paired(labels: dict[int, str], names: Sequence[str], stems: Sequence[str]) -> dict[str, int]:
    """Empty if a label or a name is not unique."""
    numbers = {label.casefold(): number for number, label in labels.items() if label}
    pairs = {
        stem: numbers[name.casefold()] for name, stem in zip(names, stems, strict=True) if name.casefold() in numbers
    }
    unique = len(numbers) == sum(map(bool, labels.values())) and len(set(pairs.values())) == len(pairs)
    return pairs if unique else {}


def _folio(name: str) -> str:
    return "".join(found.groups()) if (found := _FOLIO.search(name.lower())) else ""


def _survey(
    sources: Sequence[PageSource], options: BatchOptions, report: Report, right_to_left: bool, update: bool
) -> dict[str, _Survey]:
    outcomes, watched = tee(run(partial(_survey_page, options, right_to_left, update), sources, options))
    for survey in report.results("Finding the lines", watched, len(sources)):
        if survey.trouble:
            report.warn(survey.trouble)
    return {outcome.source.stem: outcome.result for outcome in outcomes if outcome.result}


def _survey_page(options: BatchOptions, right_to_left: bool, update: bool, source: PageSource) -> _Survey:
    said = f"{source.image or source.file}: {FOUND_AGAIN}"

    def survey(page: Page) -> tuple[PageContent, str]:
        scan = Scan(source, page)
        is_outdated = drop_outdated_lines(scan, force=options.force)
        if has_text(page) and not (options.force and (update or page.marks.transcript)):
            return PageContent(words=[token.word for token in mended(stored_pieces(page, page.lines))]), ""
        if not page.lines and (trouble := lay_out_scan(scan, right_to_left, keep_doubtful=True)):
            return PageContent(), f"{source.image or source.file}: {trouble.value}"
        return PageContent(lines=open_lines(page, scan.ink(), right_to_left)[1]), said * is_outdated

    (content, trouble), found_lines = try_page(source, options, survey)
    return _Survey(content, found_lines, trouble)


def _place(
    work: dict[str, tuple[list[Token], _Survey | None]],
    options: BatchOptions,
    update: bool,
    keeps_ink: bool,
    source: PageSource,
) -> Trial:
    tokens, survey = work[source.stem]
    content = survey.content if survey else None

    def place(page: Page) -> Placed:
        if survey and survey.found_lines:
            page.apply(survey.found_lines, strict=True)
        if not tokens:
            drop_doubtful(page)
            return Placed(["no part of the transcript fits this page"] if page.lines or content is None else [])
        if (
            content and len(content.lines) == len(page.lines) > 0 and not has_text(page)
        ):  # spares reading the scan again
            return place_text(page, page.lines, content.lines, tokens)
        scan = Scan(source, page)
        said = [FOUND_AGAIN] * drop_outdated_lines(scan, force=options.force)
        placed = take_text(scan, tokens, update=update, force=options.force)
        return replace(placed, messages=[*said, *placed.messages], ink=placed.ink if keeps_ink else None)

    return try_placing(source, options, place)
