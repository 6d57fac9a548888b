"""Dividing a text that has been placed on many pages among them."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import groupby

from scriven.alignment.transcript.flowing import ReadLine
from scriven.alignment.transcript.pieces import Piece
from scriven.alignment.transcript.readings import known_reading
from scriven.alignment.transcript.revising import mended
from scriven.alignment.transcript.tokens import Token
from scriven.alignment.transcript.wording import Wording

_SEAM = 0.35  # of a page's words: less text than this between two pages is theirs


def known_line(tokens: Sequence[Token], right_to_left: bool) -> ReadLine:
    """A line that has its text already, as if it had been read without fault."""
    codes = Wording(tokens, right_to_left).codes[:-1]
    return ReadLine(known_reading(codes), len(codes))


def by_page(
    pieces: Sequence[Piece], lines: Sequence[ReadLine], without: Collection[int] = ()
) -> tuple[dict[int, list[Piece]], list[Piece]]:
    """Each page's pieces, with its lines counted from 0, and the passages that are no page's.

    The pages in `without` get nothing. Text without a line goes to the page before it, unless there is much of it.
    """
    firsts = {line.page: number for number, line in reversed(list(enumerate(lines)))}

    def page_of(piece: Piece) -> int | None:
        return None if piece.line is None or lines[piece.line].page in without else lines[piece.line].page

    runs = [(page, list(run)) for page, run in groupby(pieces, page_of)]
    words: Counter[int | None] = Counter()
    for page, run in runs:
        words[page] += sum(len(piece.tokens) for piece in run)
    pages: dict[int, list[Piece]] = {}
    left = []
    for at, (page, run) in enumerate(runs):
        if page is not None:
            pages.setdefault(page, []).extend(replace(it, line=(it.line or 0) - firsts[page]) for it in run)
            continue
        passage = Piece(tuple(mended(run)), None, run[-1].broken)
        near = [runs[other][0] for other in (at - 1, at + 1) if 0 <= other < len(runs)]
        is_within = len(near) == 2 and near[0] == near[1]
        if near and near[0] is not None and (is_within or len(passage.tokens) < _SEAM * max(words[it] for it in near)):
            pages.setdefault(near[0], []).append(passage)
        else:
            left.append(passage)
    return pages, left
