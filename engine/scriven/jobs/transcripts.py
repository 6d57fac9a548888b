"""The first stage of `scriven align`: lines and line text for pages that have only a transcript."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import tee
from pathlib import Path
from typing import TypeAlias

import numpy as np

from scriven.alignment.transcript.revising import mended
from scriven.alignment.transcript.tokens import Token, text_of, tokens_of
from scriven.document.decisions import has_decisions
from scriven.document.edits import Edit
from scriven.document.marks import Placement
from scriven.document.origin import kept_text
from scriven.document.page import Page
from scriven.errors import FileError, Refused
from scriven.formats.transcripts import read_page_transcript
from scriven.jobs.replaced_scans import FOUND_AGAIN, drop_outdated_lines, may_be_replaced
from scriven.jobs.report import Report
from scriven.jobs.segment import lay_out_scan
from scriven.review.placed_text import stored_pieces
from scriven.review.text.transcribing import (
    SUSPECT,
    Placed,
    has_text,
    holds,
    is_revision,
    open_lines,
    place_text,
    revise_text,
    withdraw_text,
)
from scriven.review.words.aligning import forget_decisions
from scriven.text import is_right_to_left
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, Outcome, change_page, output_of, run, try_page
from scriven.workspace.storage.scan import Scan

_LEGIBLE = 7.0  # where most pages fit this significantly, one that does not fit is not merely hard to read
_SURELY_WRONG = 2.0
PAGES_KEPT = 20
"""A run of no more pages keeps their ink for the later stages. Learning holds about as many in memory anyway."""

Trial: TypeAlias = tuple[Placed, Edit | None]
"""How a text fitted a page; with the edit that places it, if that is unsaved until all pages have been seen."""


def prepare_page(source: PageSource, page: Page) -> list[str]:
    """Find a bare page's lines and place its own transcript, if it has one. Returns what the user should be told."""
    if source.transcript is not None and not has_text(page):
        placed = _take_own(Scan(source, page), update=False, force=False)
        return [*placed.messages, *[_suspicion(source.transcript)] * placed.is_suspect]
    trouble = None if page.lines else lay_out_scan(Scan(source, page))
    return [trouble.value] if trouble else []


def place_own_transcripts(
    sources: Sequence[PageSource], options: BatchOptions, report: Report, update: bool
) -> list[PageSource]:
    """Place each page's STEM.txt. Returns the pages to go on with: results in place of sources, less failures."""
    chosen = [source for source in sources if source.transcript is not None or may_be_replaced(source, options)]
    outcomes, watched = tee(run(partial(_place_own, options, update, len(chosen) <= PAGES_KEPT), chosen, options))
    list(report.results("Placing the text", watched, len(chosen)))
    return carry_on(sources, list(outcomes), options, report)


def try_placing(source: PageSource, options: BatchOptions, place: Callable[[Page], Placed]) -> Trial:
    """Save the page at once, unless the text may turn out to be another page's."""

    def stands(placed: Placed) -> bool:
        return (
            options.force or placed.is_revision or placed.significance is None or placed.significance >= _SURELY_WRONG
        )

    return try_page(source, options, place, stands)


def carry_on(
    sources: Sequence[PageSource],
    outcomes: Sequence[Outcome[Trial]],
    options: BatchOptions,
    report: Report,
    transcript: Path | None = None,
) -> list[PageSource]:
    """Report how the text fitted. Where it fitted badly, it is saved only if the hand is hard to read."""
    legible = _is_legible([outcome.result[0] for outcome in outcomes if outcome.result])
    following: dict[str, PageSource | None] = {source.stem: source for source in sources}
    for outcome in outcomes:
        source = outcome.source
        following[source.stem] = None
        if outcome.result is None:
            continue
        (placed, unsaved), name = outcome.result, transcript or source.transcript or "its earlier text"
        if unsaved is not None:
            wrong = (
                f"{_name(source)}: {name} is the transcript of another page, it seems: "
                "its words do not fit this ink; --force places it all the same"
            )
            if failure := wrong if legible else _save(source, options, unsaved):
                report.fail(failure)
                continue
        following[source.stem] = replace(output_of(source, options), ink=placed.ink)
        for message in [*placed.messages, *[_suspicion(name)] * placed.is_suspect]:
            report.warn(f"{_name(source)}: {message}")
    return [source for source in following.values() if source is not None]


def take_text(scan: Scan, tokens: Sequence[Token], *, update: bool, force: bool) -> Placed:
    """Put a transcript on a page in whichever way its state and the options call for."""
    page = scan.page
    if has_text(page) and not is_replaced(page, tokens, update=update, force=force):
        if holds(page, tokens):
            return Placed()
        if not update:
            changed = bool(page.marks.transcript)
            return Placed(["the transcript has changed since it was placed; --update takes the changes"] * changed)
        scan.grey()  # aligning needs it too, and by then the text would have been changed
        has_room = not all(map(kept_text, page.lines))
        return revise_text(page, scan.ink() if has_room else None, tokens)
    is_known = has_text(page) and is_revision(page, tokens)
    if has_text(page):
        for line in page.lines:
            forget_decisions(line)
        withdraw_text(page)
    right_to_left = is_right_to_left(text_of(tokens))
    if not page.lines and (trouble := lay_out_scan(scan, right_to_left, keep_doubtful=True)):
        raise Refused(f"{trouble.value}, so its transcript was not placed")
    ink = scan.ink()
    placed = place_text(page, *open_lines(page, ink, right_to_left), tokens)
    return replace(placed, is_revision=is_known, ink=ink.with_text(page))


def is_replaced(page: Page, tokens: Sequence[Token], *, update: bool, force: bool) -> bool:
    """Whether the page's text goes, for the transcript to be placed afresh."""
    if force:
        return update or bool(page.marks.transcript)
    return page.marks.placed is Placement.SUSPECT and not holds(page, tokens) and not has_decisions(page)


def _is_legible(pages: Sequence[Placed]) -> bool:
    """Whether a right text would fit this hand clearly. That is taken for granted of one or two pages alone."""
    judged = [page.significance for page in pages if page.significance is not None]
    if not (sound := [significance for significance in judged if significance >= SUSPECT]):
        return len(judged) <= 2
    return len(sound) >= len(judged) / 2 and bool(np.quantile(sound, 0.25) > _LEGIBLE)


def _place_own(options: BatchOptions, update: bool, keeps_ink: bool, source: PageSource) -> Trial:
    def place(page: Page) -> Placed:
        placed = _take_own(Scan(source, page), update=update, force=options.force)
        return placed if keeps_ink else replace(placed, ink=None)

    return try_placing(source, options, place)


def _take_own(scan: Scan, *, update: bool, force: bool) -> Placed:
    is_outdated = drop_outdated_lines(scan, force=force)
    try:
        if is_outdated and scan.source.transcript is None:
            placed = _take_old_text(scan)
        else:
            placed = _take_file(scan, update=update, force=force)
    except Refused as refusal:
        raise FileError(_name(scan.source), str(refusal)) from refusal
    return replace(placed, messages=[*[FOUND_AGAIN] * is_outdated, *placed.messages])


def _take_old_text(scan: Scan) -> Placed:
    """It is placed as prose, since its rows were those of the old lines."""
    if tokens := [replace(token, ends_row=False) for token in mended(stored_pieces(scan.page, scan.page.lines))]:
        return take_text(scan, tokens, update=False, force=False)
    trouble = lay_out_scan(scan)
    return Placed([trouble.value] if trouble else [])


def _take_file(scan: Scan, *, update: bool, force: bool) -> Placed:
    source, page = scan.source, scan.page
    if source.transcript is None or (has_text(page) and not update and not page.marks.transcript):
        return Placed()
    transcript = read_page_transcript(source.transcript, source.transcript_options)
    if not (tokens := tokens_of(transcript.rows)):
        return Placed([f"{source.transcript} has no words to place"])
    placed = take_text(scan, tokens, update=update, force=force)
    return replace(placed, messages=[*transcript.warnings, *placed.messages])


def _save(source: PageSource, options: BatchOptions, edit: Edit) -> str | None:
    """Returns why that failed, if it did."""
    save = partial(change_page, options=options, change=lambda page: page.apply(edit, strict=True))
    (outcome,) = run(save, [source], BatchOptions(jobs=1))
    return outcome.error


def _suspicion(transcript: Path | str) -> str:
    return f"the words of {transcript} fit this ink no better than chance: is it the transcript of another page?"


def _name(source: PageSource) -> Path:
    return source.image or source.file
