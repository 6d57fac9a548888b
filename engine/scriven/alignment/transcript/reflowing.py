"""Letting the ink say which lines a revision's new words belong to. Words that it kept stay on their lines."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from difflib import SequenceMatcher

from scriven.alignment.transcript.flowing import ReadLine
from scriven.alignment.transcript.pieces import Piece
from scriven.alignment.transcript.placing import Pin, Place, flow_text, place
from scriven.alignment.transcript.tokens import text_of
from scriven.alignment.transcript.wording import Wording
from scriven.errors import Refused

_BELONGS = 0.5  # a passage is given to an empty line only if it is this likely to be that line's


def needs_ink(old: Sequence[Piece], new: Sequence[Piece]) -> bool:
    """Whether the revision has added a passage or changed a line."""
    return [(it.line, text_of(it.tokens)) for it in old] != [(it.line, text_of(it.tokens)) for it in new]


def reflowed(
    old: Sequence[Piece], new: Sequence[Piece], lines: Mapping[int, ReadLine], accepted: Collection[int]
) -> list[Piece]:
    """The revised pieces. An accepted line that the revision still has whole gives new words to an open neighbour."""
    pieces = list(new)
    before = {piece.line: piece for piece in old if sum(other.line == piece.line for other in old) == 1}
    for at in range(len(pieces) - 1):
        pair = pieces[at : at + 2]
        is_open = not (pair[0].broken or (pair[0].tokens and pair[0].tokens[-1].ends_row))
        if is_open and all(piece.line in before and piece.line in lines for piece in pair):
            with suppress(Refused):
                pieces[at : at + 2] = _parted(pair, [before[piece.line] for piece in pair], lines, accepted)
    return _onto_empty_lines(pieces, lines, {piece.line for piece in old} | set(accepted))


def _parted(
    pair: list[Piece], old: list[Piece], lines: Mapping[int, ReadLine], accepted: Collection[int]
) -> list[Piece]:
    """Two neighbours, parted again among the words that lie between those which they have kept."""
    tokens = (*pair[0].tokens, *pair[1].tokens)
    (first, stop, whole), (start, last, whole_too) = map(_kept, old, pair)
    start, last = start + len(pair[0].tokens), last + len(pair[0].tokens)
    if stop == start or first == stop or start == last:
        return pair
    numbers = [piece.line or 0 for piece in pair]
    is_fixed = whole and numbers[0] in accepted, whole_too and numbers[1] in accepted
    cut = stop if is_fixed[0] else start
    if is_fixed[0] == is_fixed[1]:
        pins = {
            0: Pin(Place(0), holds=(Place(0), Place(stop))),
            1: Pin(stop=Place(len(tokens)), holds=(Place(start), Place(last))),
        }
        flowed = flow_text([lines[number] for number in numbers], tokens, pins).pieces
        cut = min(len(tokens) - sum(len(piece.tokens) for piece in flowed if piece.line == 1), start)
    return [replace(pair[0], tokens=tokens[: max(cut, stop)]), replace(pair[1], tokens=tokens[max(cut, stop) :])]


def _kept(old: Piece, new: Piece) -> tuple[int, int, bool]:
    """The start and stop of the old words among the new, and whether they are all there in a row."""
    words = [token.word for token in old.tokens], [token.word for token in new.tokens]
    blocks = SequenceMatcher(None, *words, autojunk=False).get_matching_blocks()[:-1]
    if not blocks:
        return 0, 0, False
    return blocks[0].b, blocks[-1].b + blocks[-1].size, blocks[0].size == len(old.tokens)


def _onto_empty_lines(pieces: list[Piece], lines: Mapping[int, ReadLine], taken: set[int | None]) -> list[Piece]:
    result = []
    for piece in pieces:
        free = [number for number in lines if number not in taken]
        if piece.line is not None or not piece.tokens or not free:
            result.append(piece)
            continue
        found = place([lines[number] for number in free], Wording(piece.tokens))
        if max(own.verdict.confidence if own.verdict else 0 for own in found) < _BELONGS:
            result.append(piece)
            continue
        found[-1] = replace(found[-1], broken=piece.broken)
        result += [own if own.line is None else replace(own, line=free[own.line]) for own in found]
        taken |= {own.line for own in result}
    return result
