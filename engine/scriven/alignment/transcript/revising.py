"""Carrying a revised transcript over to the lines that hold the old one, by comparing their words."""

from collections.abc import Sequence
from difflib import SequenceMatcher

import numpy as np

from scriven.alignment.transcript.pieces import Piece
from scriven.alignment.transcript.tokens import Token
from scriven.text import canonical

_SAME_TEXT = 0.5  # of the shorter text's words: two texts that share fewer are not versions of one
_NEW_PASSAGE = 4  # words: an insertion this long between two lines is not part of either


def mended(pieces: Sequence[Piece]) -> list[Token]:
    """The pieces' words, with those that were broken over lines made whole."""
    tokens: list[Token] = []
    broken = False
    for piece in pieces:
        rest = list(piece.tokens)
        if broken and rest and tokens:
            head, tail = tokens.pop(), rest.pop(0)
            tokens.append(Token(head.word + tail.word, tail.ends_row, head.before, tail.after))
        tokens += rest
        broken = piece.broken
    return tokens


def revised(pieces: Sequence[Piece], tokens: Sequence[Token]) -> list[Piece] | None:
    """The new text in the old pieces, or None if it is no revision of theirs.

    Pieces that are left empty stay, and a new passage between two lines becomes a piece without a line.
    """
    old = [token.word for token in mended(pieces)]
    compared = [canonical(word) for word in old], [canonical(token.word) for token in tokens]
    opcodes = SequenceMatcher(None, *compared, autojunk=False).get_opcodes()
    shared = sum(i2 - i1 for tag, i1, i2, _, _ in opcodes if tag == "equal")
    if len(pieces) > 1 and shared < _SAME_TEXT * min(len(old), len(tokens)):
        return None
    rows = sum(token.ends_row for token in tokens) > len(pieces) / 2
    result: list[Piece] = []
    rest: tuple[Token, ...] = ()
    done, start = 0, _places(opcodes, 0, old, tokens, rows, first=True)[1]
    if start:
        result.append(Piece(tuple(tokens[:start]), None))
    for number, piece in enumerate(pieces):
        done += len(piece.tokens) - (number > 0 and pieces[number - 1].broken and bool(piece.tokens))
        stop, following = (max(place, start) for place in _places(opcodes, done, old, tokens, rows))
        held, rest = (*rest, *tokens[start:stop]), ()
        offset = len(piece.tokens[-1].word) if piece.broken and piece.tokens and number + 1 < len(pieces) else 0
        if offset and held and offset < len(held[-1].word) and following == stop:
            head, tail = held[-1].split_at(offset)
            held, rest = (*held[:-1], head), (tail,)
        goes_on = piece.broken and number + 1 == len(pieces)  # on the next page
        result.append(Piece(held, piece.line, bool(rest) or goes_on))
        if following > stop:
            result.append(Piece(tuple(tokens[stop:following]), None))
        start = following
    return result


def _places(
    opcodes: Sequence[tuple[str, int, int, int, int]],
    boundary: int,
    old: Sequence[str],
    tokens: Sequence[Token],
    rows: bool,
    first: bool = False,
) -> tuple[int, int]:
    """Where a boundary between old words falls in the new: the end of what is before it, the start of what follows."""
    last = boundary == len(old) and not first
    for tag, i1, _, j1, j2 in opcodes:
        if tag == "insert" and i1 == boundary:
            row_ends = [place for place in range(j1, j2 + 1) if not place or tokens[place - 1].ends_row]
            if rows and row_ends:
                return (0 if first else row_ends[0]), (j2 if last else row_ends[-1])
            return (j1, j2) if j2 - j1 >= _NEW_PASSAGE else (j1, j1) if first else (j2, j2)
    if first or last:
        return (len(tokens),) * 2 if last else (0, 0)
    tag, i1, i2, j1, j2 = next(code for code in opcodes if code[1] <= boundary < code[2])
    if tag == "equal":
        return (j1 + boundary - i1,) * 2
    share = sum(map(len, old[i1:boundary])) / sum(map(len, old[i1:i2]))
    lengths = np.cumsum([0, *(len(token.word) for token in tokens[j1:j2])])
    at_row_end = np.array([rows and place > 0 and tokens[place - 1].ends_row for place in range(j1, j2 + 1)])
    return (j1 + int(np.argmin(np.abs(lengths / max(lengths[-1], 1) - share) - at_row_end)),) * 2
