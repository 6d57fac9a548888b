"""From the stretches of text that lines got to the pieces that a page stores."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np

from scriven.alignment.transcript.flowing import Laid
from scriven.alignment.transcript.judging import Verdict
from scriven.alignment.transcript.tokens import Token
from scriven.alignment.transcript.wording import Wording

_FREE = -1
_LONGEST_HOLE = 60  # symbols: a shorter passage without ink stays in its line, where the reviewer sees it in place


@dataclass(frozen=True)
class Piece:
    """A stretch of the transcript. The pieces of a page, in order, are the whole of it."""

    tokens: tuple[Token, ...]
    line: int | None
    """None for text that found no ink."""
    broken: bool = False
    """Its last word goes on in the next piece, though the transcript has it whole."""
    verdict: Verdict | None = field(default=None, compare=False)
    """On the line's whole text, where that was judged."""


def pieces_of(laid: Sequence[Laid | None], verdicts: Sequence[Verdict | None], text: Wording) -> list[Piece]:
    """The whole text in its order. A line whose text has another's within it has several pieces."""
    owners = np.full(len(text), _FREE)
    traces = sorted(((own.trace, line) for line, own in enumerate(laid) if own), key=lambda it: -len(it[0].frames))
    for trace, line in traces:
        owners[trace.start : trace.stop] = line
        for hole in trace.holes:
            owners[hole.start : hole.stop] = line if len(hole) <= _LONGEST_HOLE else _FREE
    pieces, start = [], 0
    for line, run in groupby(owners.tolist()):
        stop = start + len(list(run))
        tokens, is_broken = text.between(start, stop), not text.starts_word[stop]
        if line != _FREE and (own := laid[line]) and (verdict := verdicts[line]):
            first = text.token_at(start) - text.token_at(own.trace.start)
            pieces.append(Piece(tokens, line, is_broken, verdict.of_tokens(slice(first, first + len(tokens)))))
        else:
            pieces.append(Piece(tokens, None, is_broken))
        start = stop
    return pieces
