"""Whether the text that a page was given is that page's at all."""

from collections.abc import Sequence
from dataclasses import dataclass

from scriven.alignment.transcript.flowing import ReadLine
from scriven.alignment.transcript.pieces import Piece

_FEWEST_JUDGED = 150  # symbols: a shorter text cannot show that it belongs
_CHANCE = 0.15  # nats of evidence a symbol, which another page's text hardly reaches
_CLEAR_FIT = 0.5
_LEGIBLE = 0.72  # the clarity from which the right text always fits better than that
_MOST_TEXT = 2.5, 5.0  # times what the ink would hold: for a text that does not fit, and for one that does


@dataclass(frozen=True)
class Fit:
    ink: float
    """How many symbols the page's lines have."""
    text: int
    evidence: float
    """In nats for a symbol of the shorter of the two."""
    clarity: float

    @property
    def is_suspect(self) -> bool:
        """It fits no better than chance."""
        return self.text >= _FEWEST_JUDGED and self.evidence < _CHANCE

    @property
    def is_clear(self) -> bool:
        return self.evidence >= _CLEAR_FIT

    @property
    def is_too_long(self) -> bool:
        return self.text > _MOST_TEXT[not self.is_suspect] * self.ink + _FEWEST_JUDGED

    def is_wrong(self, others: Sequence["Fit"]) -> bool:
        """Whether the right text would have fitted, going by how the page reads or by how the run's pages fit."""
        is_known_hand = len(others) > 2 and sum(other.is_clear for other in others) > 0.75 * len(others)
        return self.is_suspect and (self.clarity >= _LEGIBLE or is_known_hand)


def fit_of(lines: Sequence[ReadLine], pieces: Sequence[Piece]) -> Fit:
    """Of one page's pieces."""
    ink = sum(line.length for line in lines)
    text = sum(len(token.word) + 1 for piece in pieces for token in piece.tokens)
    evidence = sum(piece.verdict.evidence for piece in pieces if piece.verdict)
    clarity = sum(line.length * line.reading.clarity for line in lines)
    return Fit(ink, text, evidence / max(min(ink, text), 1), clarity / max(ink, 1))
