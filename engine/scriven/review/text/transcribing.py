"""Putting a transcript on a page: at first, again with the recogniser, and when it has been revised."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import filterfalse, groupby, pairwise

import numpy as np

from scriven.alignment.hand import Hand
from scriven.alignment.transcript.fitting import MOST_TEXT, expected_sizes, fit_text, room_for
from scriven.alignment.transcript.placing import Piece, on_free_lines, pieces_of
from scriven.alignment.transcript.refining import refine
from scriven.alignment.transcript.revising import mended, revised
from scriven.alignment.transcript.sequence import LineCuts, line_cuts, sequence_of
from scriven.alignment.transcript.tokens import Token, text_of
from scriven.alignment.widths import Widths
from scriven.document import structure
from scriven.document.decisions import has_decisions
from scriven.document.elements import Line
from scriven.document.mark_fields import Change
from scriven.document.marks import Placement
from scriven.document.origin import awaits_transcript, is_unreviewed_draft, kept_text
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.geometry.values import Box, Shape
from scriven.review.ink import PageInk
from scriven.review.lines.segmenting import drop_doubtful, is_engines, join_found_lines
from scriven.review.placed_text import store_pieces, stored_pieces, unplaced_regions
from scriven.review.words.aligning import is_own
from scriven.review.words.draft_words import withdraw_draft
from scriven.text import is_right_to_left, text_digest

SUSPECT = 2.5
"""A text whose fit is less significant than this fits no better than another page's would."""
_MODEST_FIT = -0.6  # nats a word, as right words score in a hand of middling clarity
_FEWEST_JUDGED = 30  # words: a shorter text cannot show that it belongs


@dataclass(frozen=True)
class Placed:
    messages: list[str] = field(default_factory=list)
    significance: float | None = None
    """How surely the text is this page's; None where that was not judged."""
    is_revision: bool = False
    """The page had a version of this text already, however badly that fitted."""
    ink: PageInk | None = None
    """The ink that the text was placed on, if it will serve for aligning too."""

    @property
    def is_suspect(self) -> bool:
        return self.significance is not None and self.significance < SUSPECT


def has_text(page: Page) -> bool:
    """Whether a transcript could only revise the page. Drafts await a first one, even if some have been reviewed."""
    return not awaits_transcript(page) and any(map(kept_text, page.lines))


def holds(page: Page, tokens: Sequence[Token]) -> bool:
    """Whether this is the transcript that the page was last given."""
    return page.marks.transcript == text_digest(text_of(tokens))


def is_revision(page: Page, tokens: Sequence[Token]) -> bool:
    """Whether this is a version of the text that the page has."""
    return revised(stored_pieces(page, page.lines), tokens) is not None


def open_lines(page: Page, ink: PageInk, right_to_left: bool) -> tuple[list[Line], list[LineCuts]]:
    """The lines that have ink, and what placing needs of each."""
    lines = [line for line in page.lines if ink.lines[line.id].has_ink]
    beside = [_beside(*(ink.lines[line.id].outline for line in pair)) for pair in pairwise(lines)]
    return lines, [
        line_cuts(ink.lines[line.id], right_to_left, line.marks.doubtful, runs_on)
        for line, runs_on in zip(lines, [*beside, False], strict=False)
    ]


def place_text(page: Page, lines: Sequence[Line], cuts: Sequence[LineCuts], tokens: Sequence[Token]) -> Placed:
    """Give the text to lines that have none. Raises Refused if there is far too much of it."""
    if not cuts:
        raise Refused("none of its lines has any ink to put the transcript on")
    room = room_for(cuts, tokens)
    too_long = Refused(
        f"the transcript has {len(tokens)} words, far more than the page has room for; "
        "if it runs over several pages, give it with --transcript"
    )
    if len(tokens) > 1.5 * room[0] + _FEWEST_JUDGED:
        raise too_long
    fit = fit_text(cuts, tokens, Widths())
    placed = Placed([], fit.significance if len(tokens) >= _FEWEST_JUDGED else None)
    if placed.is_suspect and len(tokens) > MOST_TEXT * np.median(room):
        raise too_long
    pieces = pieces_of(fit, tokens, Widths())
    is_final = fit.by_rows or any(map(kept_text, lines))  # refining would withdraw that text
    if fit.by_rows:
        pieces = _rows_joined(page, lines, cuts, pieces)
    placed.messages.extend(store_pieces(page, lines, pieces))
    drop_doubtful(page)
    state = Placement.SUSPECT if placed.is_suspect else None if is_final else Placement.ROUGHLY
    page.marks.transcript = text_digest(text_of(tokens))
    page.marks.placed = state
    return placed


def wants_refining(page: Page, hand: Hand) -> bool:
    """Whether prose was broken into lines by widths alone, and nobody has worked on it since."""
    return hand.reader is not None and page.marks.placed is Placement.ROUGHLY and not has_decisions(page)


def refine_text(page: Page, ink: PageInk, hand: Hand) -> list[str]:
    """Find the line breaks again, now reading the letters. Returns what is new for the user."""
    page.marks.placed = None
    old = stored_pieces(page, page.lines)
    tokens = [replace(token, ends_row=False) for token in mended(old)]
    right_to_left = is_right_to_left(text_of(tokens))
    lines, cuts = open_lines(page, ink, right_to_left)
    if not (tokens and lines and hand.reader):
        return []
    inks = [ink.lines[line.id] for line in lines]
    fit = refine(fit_text(cuts, tokens, hand.widths), cuts, inks, right_to_left, tokens, hand.widths, hand.reader)
    known = {region.text for region in unplaced_regions(page)}
    withdraw_text(page, forget=False)
    messages = store_pieces(page, lines, pieces_of(fit, tokens, hand.widths))
    return [] if {region.text for region in unplaced_regions(page)} <= known else messages


def revise_text(page: Page, ink: PageInk | None, tokens: Sequence[Token]) -> Placed:
    """Change only the lines whose text differs in a revised transcript. With `ink`, new rows can go to empty lines."""
    lines = page.lines
    pieces = revised(stored_pieces(page, lines), tokens)
    if pieces is None:
        raise Refused(
            "the transcript has little in common with the page's text, so it is probably another page's; "
            "--force places it afresh"
        )
    if ink is not None:
        pieces = _onto_empty_lines(page, ink, pieces, tokens)
    messages = store_pieces(page, lines, pieces, revising=True)
    page.marks.transcript = text_digest(text_of(tokens))
    return Placed(messages)


def withdraw_text(page: Page, forget: bool = True) -> None:
    """Take all text but unreviewed drafts off the lines. Words without text stay if someone else drew them."""
    for region in unplaced_regions(page):
        structure.remove(page, region)
    for line in filterfalse(is_unreviewed_draft, page.lines):
        for word in line.words:
            if word.text or (is_own(word) and not line.marks.by):
                structure.remove(page, word)
        line.set_text("")
        line.marks.outdate(Change.TEXT_WITHDRAWN)
    if forget:
        page.marks.outdate(Change.TEXT_WITHDRAWN)


def _onto_empty_lines(page: Page, ink: PageInk, pieces: list[Piece], tokens: Sequence[Token]) -> list[Piece]:
    inked, cuts = open_lines(page, ink, is_right_to_left(text_of(tokens)))
    numbers = [page.lines.index(line) for line in inked]
    written = sum(cut.width for line, cut in zip(inked, cuts, strict=True) if kept_text(line))
    if not written:
        return pieces
    words = sum(len(kept_text(line).split()) for line in inked) * sum(cut.width for cut in cuts) / written
    sequence, free = sequence_of(cuts, words), [number for number, line in enumerate(inked) if not kept_text(line)]
    result = []
    for piece in pieces:
        if piece.line is not None or not piece.tokens:
            result.append(piece)
            continue
        sizes = expected_sizes([*piece.tokens, *tokens], Widths())[: len(piece.tokens)]
        homes = on_free_lines(sequence, free, piece.tokens, sizes, _MODEST_FIT)
        if not (found := [home for home in homes if home is not None]):
            result.append(piece)
            continue
        free = [number for number in free if number not in found]
        filled = np.maximum.accumulate([found[0] if home is None else home for home in homes]).tolist()
        for home, held in groupby(zip(filled, piece.tokens, strict=True), key=lambda pair: pair[0]):
            result.append(Piece(tuple(token for _, token in held), numbers[home]))
    return result


def _rows_joined(page: Page, lines: Sequence[Line], cuts: Sequence[LineCuts], pieces: Sequence[Piece]) -> list[Piece]:
    """Where one row runs over two lines that were found side by side, they are one line."""
    result: list[Piece] = []
    last = None
    for piece in pieces:
        if last is not None and piece.line == last + 1 and cuts[last].runs_on and not result[-1].tokens[-1].ends_row:
            home = result[-1].line
            alone = sum(other.line == piece.line for other in pieces) == 1
            if home is not None and alone and _is_free(lines[home]) and _is_free(lines[last + 1]):
                for line in filter(is_unreviewed_draft, (lines[home], lines[last + 1])):
                    withdraw_draft(page, line)
                join_found_lines(page, lines[home], lines[last + 1])
                result[-1], last = Piece(tuple(mended([result[-1], piece])), home, piece.broken), piece.line
                continue
        result.append(piece)
        last = piece.line
    return result


def _is_free(line: Line) -> bool:
    return is_engines(line) and not kept_text(line)


def _beside(one: Shape, other: Shape) -> bool:
    first, second = Box.around(one), Box.around(other)
    across = min(first.right, second.right) - max(first.left, second.left)
    down = min(first.bottom, second.bottom) - max(first.top, second.top)
    return across < min(first.width, second.width) / 2 and down > min(first.height, second.height) / 2
