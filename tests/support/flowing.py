"""Sample pages that one transcript runs over, with its lines broken as a test wants them."""

from scriven.alignment.transcript.pieces import Piece
from scriven.alignment.transcript.revising import mended
from scriven.alignment.transcript.tokens import text_of, tokens_of
from scriven.review.placed_text import store_pieces, stored_pieces
from scriven.text import text_digest
from scriven_samples import PAGES
from tests.support.pages import load

STEMS = "1-letter", "2-journal"


def placed(stem, rows):
    """A row for each line. One in a list is unplaced instead."""
    page, pieces, number = load(PAGES / f"{stem}.xml"), [], 0
    for line in page.lines:
        line.set_text("")
    for row in rows:
        is_loose = isinstance(row, list)
        text = row[0] if is_loose else row
        pieces += [Piece(tuple(tokens_of([text])), None if is_loose else number)] if text else []
        number += not is_loose
    store_pieces(page, page.lines, pieces)
    page.marks.transcript = text_digest(text_of(mended(pieces)))
    return page


def shifted(rows, start, stop, words):
    """The rows from `start` up to `stop` each begin so many words late."""
    rows = [row.split() for row in rows]
    for at in range(start, stop):
        rows[at - 1], rows[at] = rows[at - 1] + rows[at][:words], rows[at][words:]
    return [" ".join(row) for row in rows]


def whole_text(*pages):
    return text_of(mended([piece for page in pages for piece in stored_pieces(page, page.lines)]))


def texts(*pages):
    return [line.text for page in pages for line in page.lines]
