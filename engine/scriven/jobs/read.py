"""`scriven read`: a draft for every line that has no text."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from scriven.alignment.hand import Hand
from scriven.document.elements import Line
from scriven.errors import Refused
from scriven.jobs.other_recognisers import OtherRecogniser
from scriven.jobs.replaced_scans import FOUND_AGAIN, drop_outdated_lines
from scriven.jobs.report import Report
from scriven.jobs.segment import lay_out_scan
from scriven.layout.page import Trouble
from scriven.review.text.drafts import Draft, has_current_draft, reopen_for_draft, store_draft, wants_draft
from scriven.review.text.transcribing import has_text
from scriven.review.words.aligning import Aligner
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, change_page, run, without_results
from scriven.workspace.storage.scan import Scan


@dataclass(frozen=True)
class Reader:
    """Where drafts come from. It is sent to the workers, so it must be picklable."""

    drafts: Callable[[Scan, Sequence[Line], list[str]], Mapping[str, Draft]]
    """The drafts for these lines of a page, by their ids. It may add warnings to the list."""
    stamp: str
    """Names the model. A line that has been read with the same stamp is not read again."""
    aligner: Aligner
    find_lines: Callable[[Scan], Trouble | None] = lay_out_scan


@dataclass
class Drafted:
    """What a run did."""

    pages: int = 0
    lines: int = 0
    words: int = 0
    warnings: list[str] = field(default_factory=list)


def read_pages(sources: Sequence[PageSource], options: BatchOptions, report: Report, *, from_: Path) -> Drafted:
    """`from_` holds another recogniser's PAGE or ALTO files for these pages."""
    other = OtherRecogniser(from_, without_results(sources, from_), report)
    reader = Reader(other.drafts, other.stamp, Aligner(Hand()), other.find_lines)
    return draft_pages([source for source in sources if source.stem in other.files], options, report, reader)


def draft_pages(sources: Sequence[PageSource], options: BatchOptions, report: Report, reader: Reader) -> Drafted:
    total = Drafted()
    for done in report.results("Reading", run(partial(_draft, reader, options), sources, options), len(sources)):
        total.pages += 1
        total.lines += done.lines
        total.words += done.words
        for warning in done.warnings:
            report.warn(warning)
    return total


def draft_page(scan: Scan, reader: Reader, *, force: bool) -> Drafted:
    """Find the lines of a bare scan, and read those that want it. The scan is opened only if one does."""
    page, done = scan.page, Drafted()
    said = [FOUND_AGAIN] * drop_outdated_lines(scan, force=False)
    if not page.lines and (trouble := reader.find_lines(scan)):
        if trouble is Trouble.SIDEWAYS:
            raise Refused(trouble.value)
        said.append(trouble.value)
    for line in page.lines if force else ():
        reopen_for_draft(line)
    if lines := [line for line in page.lines if wants_draft(line) and not has_current_draft(line, reader.stamp)]:
        drafts, inks = reader.drafts(scan, lines, said), scan.ink().lines
        for line in lines:
            if (draft := drafts.get(line.id)) is None:
                continue
            if cause := store_draft(page, line, *draft, inks[line.id], reader.aligner, reader.stamp):
                said.append(f"line {line.id}: {cause}")
            done.lines += bool(line.transcription)
            done.words += len(line.transcription.split())
        said += filter(None, [scan.warning()])
        if scan.source.transcript and not has_text(page):
            said.append(f"scriven align replaces its drafts with {scan.source.transcript.name}")
    done.warnings = [f"{scan.source.file}: {message}" for message in said]
    return done


def _draft(reader: Reader, options: BatchOptions, source: PageSource) -> Drafted:
    return change_page(source, options, lambda page: draft_page(Scan(source, page), reader, force=options.force))
