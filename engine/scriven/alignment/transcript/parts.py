"""Which parts of a found line are lines of their own, going by the text that they got."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace

from scriven.alignment.transcript.judging import Verdict
from scriven.alignment.transcript.pieces import Piece
from scriven.alignment.transcript.revising import mended

_BETWEEN = 3  # words: so many may be missing or written elsewhere between two parts of one line
_UNSEEN = 0.5  # the chance that such a missing word is on the line


def first_parts(pieces: Sequence[Piece], later: Sequence[bool]) -> list[int]:
    """The numbers of those that start a line. `later` says of each whether it was found as part of the one before.

    A part stays with that one unless both have text, and the transcript has the two in different rows or places.
    """
    held: dict[int | None, list[int]] = {}
    for at, piece in enumerate(pieces):
        held.setdefault(piece.line, []).append(at)
    firsts, last = [], None
    for number, is_later in enumerate(later):
        own = held.get(number)
        if not is_later or (own and last is not None and not _runs_on(pieces[last : own[0]])):
            firsts.append(number)
        last = own[-1] if own else last if is_later else None
    return firsts


def _runs_on(pieces: Sequence[Piece]) -> bool:
    """Whether what follows these pieces is the rest of the first one's row."""
    between = sum(len(piece.tokens) for piece in pieces[1:])
    return bool(pieces) and between <= _BETWEEN and not any(piece.tokens[-1].ends_row for piece in pieces)


def on_whole_lines(pieces: Sequence[Piece], firsts: Sequence[int]) -> list[Piece]:
    """The pieces on the lines that start with these parts."""
    lines = [None if piece.line is None else bisect_right(firsts, piece.line) - 1 for piece in pieces]
    result: list[Piece] = []
    for at, (piece, line) in enumerate(zip(pieces, lines, strict=True)):
        count = len(piece.tokens)
        if line is None and 0 < at < len(pieces) - 1 and count <= _BETWEEN and lines[at - 1] == lines[at + 1]:
            line, blank = lines[at - 1], ("",) * count
            piece = replace(piece, verdict=Verdict(_UNSEEN, (_UNSEEN,) * count, blank, blank))
        if result and line is not None and result[-1].line == line:
            result[-1] = joined(result[-1], piece)
        else:
            result.append(replace(piece, line=line))
    return result


def joined(first: Piece, second: Piece) -> Piece:
    """Two that follow each other, on the line of the first."""
    verdict = first.verdict and second.verdict and first.verdict.joined(second.verdict, first.broken)
    return Piece(tuple(mended([first, second])), first.line, second.broken, verdict)
