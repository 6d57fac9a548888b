"""Putting a transcript on a page: at first, and when it has been revised."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import filterfalse

from scriven.alignment.transcript.fitting import Fit, fit_of
from scriven.alignment.transcript.flowing import ReadLine
from scriven.alignment.transcript.judging import SURE
from scriven.alignment.transcript.parts import joined
from scriven.alignment.transcript.pieces import Piece
from scriven.alignment.transcript.placing import place
from scriven.alignment.transcript.reflowing import needs_ink, reflowed
from scriven.alignment.transcript.revising import mended, revised
from scriven.alignment.transcript.tokens import Token, text_of
from scriven.alignment.transcript.wording import Wording
from scriven.document import structure
from scriven.document.decisions import has_decisions, is_side_accepted, state_of
from scriven.document.elements import Line
from scriven.document.mark_fields import Change
from scriven.document.marks import Placement
from scriven.document.origin import awaits_transcript, is_unreviewed_draft, kept_text
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.recognition.reader import Reader
from scriven.review.ink import PageInk
from scriven.review.lines.segmenting import drop_doubtful, is_engines, join_found_lines
from scriven.review.placed_text import store_pieces, stored_pieces
from scriven.review.placing_verdicts import SUSPECT_CONFIDENCE
from scriven.review.text.line_reading import read_page_lines, settle_parts
from scriven.review.text.pins import is_blank
from scriven.review.unplaced import unplaced_regions
from scriven.review.words.aligning import is_own
from scriven.review.words.draft_words import withdraw_draft
from scriven.text import is_right_to_left, text_digest

NO_INK = "none of its lines has any ink to put the transcript on"


@dataclass(frozen=True)
class Placed:
    messages: list[str] = field(default_factory=list)
    is_suspect: bool = False
    """The text fits no better than another page's would."""


def has_text(page: Page) -> bool:
    """Whether a transcript could only revise the page. Drafts await a first one, even if some have been reviewed."""
    return not awaits_transcript(page) and any(map(kept_text, page.lines))


def holds(page: Page, tokens: Sequence[Token]) -> bool:
    """Whether this is the transcript that the page was last given."""
    return page.marks.transcript == text_digest(text_of(tokens))


def is_provisional(page: Page) -> bool:
    """Whether the text was placed without learning the hand, and nobody has worked on it since."""
    return (
        page.marks.placed is Placement.ROUGHLY
        and not has_decisions(page)
        and all((line.marks.given or text_digest("")) == text_digest(kept_text(line)) for line in page.lines)
    )


def place_text(page: Page, ink: PageInk, tokens: Sequence[Token], lines: Sequence[Line] | None = None) -> Placed:
    """Give the text to these lines or to all, by the shipped recogniser. Raises Refused if they have no room for it."""
    text = Wording(tokens)
    if not (seen := read_page_lines(page, ink, Reader(), text.right_to_left, lines, in_parts=lines is None)):
        raise Refused(NO_INK)
    read = [line.read for line in seen]
    pieces = place(read, text)
    if (fit := fit_of(read, pieces)).is_too_long:
        raise Refused(too_long(tokens))
    messages = store_placing(page, *settle_parts(page, seen, pieces), fit, is_final=False)
    return Placed(messages, fit.is_suspect)


def too_long(tokens: Sequence[Token]) -> str:
    return (
        f"the transcript has {len(tokens)} words, far more than the page has room for; "
        "if it runs over several pages, give it with --transcript"
    )


def store_placing(
    page: Page, lines: Sequence[Line], read: Sequence[ReadLine], pieces: Sequence[Piece], fit: Fit, *, is_final: bool
) -> list[str]:
    """Make the pieces the text of a page that has none. Returns what the user should be told.

    Unless it `is_final`, a placing with doubtful lines is made again once the hand can be learnt.
    """
    whole = text_of(mended(pieces))
    is_final |= any(map(kept_text, lines)) or all(it.verdict and it.verdict.confidence >= SURE for it in pieces)
    if fit.is_suspect:
        pieces = [replace(it, verdict=it.verdict and it.verdict.at_most(SUSPECT_CONFIDENCE)) for it in pieces]
    if sum(piece.tokens[-1].ends_row for piece in pieces) > max(len(pieces) / 2, 1):
        pieces = _rows_joined(page, lines, read, pieces)
    messages = store_pieces(page, lines, pieces)
    drop_doubtful(page)
    page.marks.transcript = text_digest(whole)
    page.marks.placed = Placement.SUSPECT if fit.is_suspect else None if is_final else Placement.ROUGHLY
    return messages


def revise_text(page: Page, ink: PageInk | None, tokens: Sequence[Token]) -> Placed:
    """Change only the lines whose text differs in a revised transcript.

    With `ink`, the words that are new at a line's end go where the ink has them, and new rows can go to empty lines.
    """
    lines = page.lines
    old = stored_pieces(page, lines)
    pieces = revised(old, tokens)
    if pieces is None:
        raise Refused(
            "the transcript has little in common with the page's text, so it is probably another page's; "
            "--force places it afresh"
        )
    if ink is not None and needs_ink(old, pieces):
        numbers = {line.id: number for number, line in enumerate(lines)}
        seen = read_page_lines(page, ink, Reader(), is_right_to_left(text_of(tokens)))
        accepted = {numbers[line.id] for line in lines if state_of(line).is_done or is_side_accepted(line, "text")}
        accepted |= {numbers[line.id] for line in filter(is_blank, lines)}
        pieces = reflowed(old, pieces, {numbers[line.id]: line.read for line in seen}, accepted)
    messages = store_pieces(page, lines, pieces, revising=True)
    page.marks.transcript = text_digest(text_of(tokens))
    return Placed(messages)


def withdraw_text(page: Page) -> None:
    """Take all text but unreviewed drafts off the lines. Words without text stay if someone else drew them."""
    for region in unplaced_regions(page):
        structure.remove(page, region)
    for line in filterfalse(is_unreviewed_draft, page.lines):
        for word in line.words:
            if word.text or (is_own(word) and not line.marks.by):
                structure.remove(page, word)
        line.set_text("")
        line.marks.outdate(Change.TEXT_WITHDRAWN)
    page.marks.outdate(Change.TEXT_WITHDRAWN)


def _rows_joined(page: Page, lines: Sequence[Line], read: Sequence[ReadLine], pieces: Sequence[Piece]) -> list[Piece]:
    """Where one row runs over two lines that were found side by side, they are one line."""
    result: list[Piece] = []
    last = None
    for piece in pieces:
        if last is not None and piece.line == last + 1 and read[last].runs_on and not result[-1].tokens[-1].ends_row:
            home = result[-1].line
            alone = sum(other.line == piece.line for other in pieces) == 1
            if home is not None and alone and _is_free(lines[home]) and _is_free(lines[last + 1]):
                for line in filter(is_unreviewed_draft, (lines[home], lines[last + 1])):
                    withdraw_draft(page, line)
                join_found_lines(page, lines[home], lines[last + 1])
                result[-1], last = joined(result[-1], piece), piece.line
                continue
        result.append(piece)
        last = piece.line
    return result


def _is_free(line: Line) -> bool:
    return is_engines(line) and not kept_text(line)
