"""Giving one page its transcript: revising the text that it has, or making it ready for a new one."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from scriven.alignment.transcript.pieces import Piece
from scriven.alignment.transcript.revising import mended
from scriven.alignment.transcript.tokens import Token, tokens_of
from scriven.alignment.transcript.wording import runs_right_to_left
from scriven.document.decisions import has_decisions
from scriven.document.edits import Edit
from scriven.document.marks import Placement
from scriven.document.page import Page
from scriven.errors import FileError, Refused
from scriven.formats.transcripts import read_page_transcript
from scriven.jobs.lines.finding import lay_out_scan
from scriven.jobs.lines.replaced_scans import FOUND_AGAIN, drop_outdated_lines
from scriven.recognition.reader import Reader
from scriven.review.ink import PageInk
from scriven.review.placed_text import stored_pieces
from scriven.review.text.line_reading import SeenLine, read_page_lines
from scriven.review.text.placing import (
    NO_INK,
    Placed,
    has_text,
    holds,
    is_provisional,
    place_text,
    revise_text,
    withdraw_text,
)
from scriven.review.words.aligning import forget_decisions
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, try_page
from scriven.workspace.storage.scan import Scan


@dataclass(frozen=True)
class Survey:
    """What placing needs to know of a page. One that has no `lines` is done, or has `former` text that it keeps."""

    messages: list[str] = field(default_factory=list)
    tokens: Sequence[Token] = ()
    """Its own transcript, if it has one."""
    lines: Sequence[SeenLine] = ()
    former: Sequence[Piece] = ()
    """The text that it had."""
    ink: PageInk | None = None
    edit: Edit | None = None
    """Its found lines and withdrawn text. It is saved with the new text, so a page that fails stays as it was."""


@dataclass(frozen=True)
class Surveyor:
    """Surveys pages for a batch run, in its workers."""

    options: BatchOptions
    update: bool
    learns: bool
    """The run learns the hand, so it may place a provisional text again."""
    reader: Reader | None
    """None for the shipped one."""
    keeps_ink: bool

    def for_own_text(self, texts: dict[str, Sequence[Token]], source: PageSource) -> Survey:
        """The page's text is in `texts`, or else in its own file. A revision is saved at once."""

        def survey(page: Page) -> Survey:
            scan = Scan(source, page)
            tokens, said = _own_text(scan, texts.get(source.stem), update=self.update, force=self.options.force)
            is_redone = self.learns and is_provisional(page) and holds(page, tokens)
            if not tokens:
                return Survey(said)
            if not is_redone and (placed := _revise(scan, tokens, update=self.update, force=self.options.force)):
                return Survey(said + placed.messages)
            if not (found := self._read(scan, runs_right_to_left(tokens))).lines:
                raise Refused(NO_INK)
            return replace(found, messages=said, tokens=tokens)

        try:
            found, edit = try_page(source, self.options, survey, lambda found: not found.lines)
        except Refused as refusal:
            raise FileError(source.scan_name, str(refusal)) from refusal
        return replace(found, edit=edit)

    def for_shared_text(self, right_to_left: bool, source: PageSource) -> Survey:
        """For a text that runs over many pages. Nothing is saved."""

        def survey(page: Page) -> Survey:
            scan, force = Scan(source, page), self.options.force
            said = [FOUND_AGAIN] * drop_outdated_lines(scan, force=force)
            is_redone = (force and (self.update or page.marks.transcript)) or (self.learns and is_provisional(page))
            if has_text(page) and not is_redone:
                return Survey(former=stored_pieces(page, page.lines))
            try:
                return replace(self._read(scan, right_to_left), messages=said)
            except Refused as refusal:
                return Survey([*said, str(refusal)])

        found, edit = try_page(source, self.options, survey)
        return replace(found, edit=edit)

    def _read(self, scan: Scan, right_to_left: bool) -> Survey:
        former = stored_pieces(scan.page, scan.page.lines) if has_text(scan.page) else []
        _clear(scan, right_to_left)
        lines = read_page_lines(scan.page, scan.ink(), self.reader or Reader(), right_to_left, in_parts=True)
        return Survey(lines=lines, former=former, ink=scan.ink() if self.keeps_ink else None)


def prepare_page(source: PageSource, page: Page) -> list[str]:
    """Find a bare page's lines and place its own transcript, if it has one. Returns what the user should be told."""
    scan = Scan(source, page)
    if source.transcript is None or has_text(page):
        trouble = None if page.lines else lay_out_scan(scan)
        return [trouble.value] if trouble else []
    tokens, said = _own_text(scan, None, update=False, force=False)
    try:
        placed = take_text(scan, tokens) if tokens else Placed()
    except Refused as refusal:
        raise FileError(source.scan_name, str(refusal)) from refusal
    return [*said, *placed.messages, *[suspicion(source.transcript)] * placed.is_suspect]


def take_text(scan: Scan, tokens: Sequence[Token]) -> Placed:
    """Put a transcript on a page that has no text, without learning its hand."""
    _clear(scan, runs_right_to_left(tokens))
    return place_text(scan.page, scan.ink(), tokens)


def suspicion(transcript: Path | str) -> str:
    return f"the words of {transcript} fit this ink no better than chance: is it the transcript of another page?"


def _own_text(
    scan: Scan, given: Sequence[Token] | None, *, update: bool, force: bool
) -> tuple[Sequence[Token], list[str]]:
    """The text that the page is to take, if any, and what the user should be told."""
    source, page = scan.source, scan.page
    said = [FOUND_AGAIN] * drop_outdated_lines(scan, force=force)
    if given is not None:
        return given, said + ["no part of the transcript fits this page"] * (not given)
    if source.transcript is None:
        if not said:
            return [], said
        # It is placed as prose, since its rows were those of the old lines.
        tokens = [replace(token, ends_row=False) for token in mended(stored_pieces(page, page.lines))]
        trouble = None if tokens else lay_out_scan(scan)
        return tokens, said + ([trouble.value] if trouble else [])
    if has_text(page) and not update and not page.marks.transcript:
        return [], said
    transcript = read_page_transcript(source.transcript, source.transcript_options)
    if not (tokens := tokens_of(transcript.rows)):
        return [], [*said, f"{source.transcript} has no words to place"]
    return tokens, [*said, *transcript.warnings]


def _revise(scan: Scan, tokens: Sequence[Token], *, update: bool, force: bool) -> Placed | None:
    """Take the transcript's changes, if the options say so. None if it is to be placed afresh instead."""
    page = scan.page
    is_corrected = page.marks.placed is Placement.SUSPECT and not holds(page, tokens) and not has_decisions(page)
    if not has_text(page) or ((update or page.marks.transcript) if force else is_corrected):
        return None
    if holds(page, tokens):
        return Placed()
    if not update:
        changed = bool(page.marks.transcript)
        return Placed(["the transcript has changed since it was placed; --update takes the changes"] * changed)
    return revise_text(page, scan.ink(), tokens)


def _clear(scan: Scan, right_to_left: bool) -> None:
    """Leave the page with lines and without text."""
    page = scan.page
    if has_text(page):
        for line in page.lines:
            forget_decisions(line)
        withdraw_text(page)
    if not page.lines and (trouble := lay_out_scan(scan, right_to_left, keep_doubtful=True)):
        raise Refused(f"{trouble.value}, so its transcript was not placed")
