"""What is searched for: an example's frames, or a typed text spelt in the recogniser's classes."""

import unicodedata
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from scriven.errors import Refused
from scriven.imaging.arrays import Floats, Ints
from scriven.nn.losses import BLANK
from scriven.recognition.symbols import SPACE, symbols_of
from scriven.recognition.viterbi import Chain, through_chain
from scriven.spotting.letters import CHOICES, Letters, choices, plain_letter
from scriven.spotting.method import Method
from scriven.spotting.warping import BARRIER, warp, warp_freely

_OTHER_FORM = 0.05  # the likelihood of an accent that the query lacks, or of the other case when that matters
_LEAST_LIKELIHOOD = 1e-5  # one blot must not hide a word
_UNSEEN_LIKELIHOOD = 0.1  # for a letter that the recogniser has not met: between a right letter's and a wrong one's
_OMISSION_COST = 12.0  # nats, for a letter; high, or every word would match those that it contains
_NO_ACCENT_COST = 3.0
_NO_SPACE_COST = 8.0  # for a word that has no space before or after it


class Query(Protocol):
    @property
    def frames(self) -> Floats:
        """How it is expected to look."""

    @property
    def skip_cost(self) -> float:
        """For each frame of a word that a match leaves out."""

    @property
    def leniency(self) -> float:
        """A word's cost is divided by its relative length to this power, if costs add up over its frames."""

    def costs(self, frames: Floats, barriers: Ints, entering: Floats, *, backwards: bool = False) -> Floats:
        """The least cost of a match that ends at each frame boundary, given the cost of starting at each.

        No match crosses a barrier frame. With `backwards`, the frames are in reverse order.
        """


@dataclass(frozen=True, eq=False)
class Example:
    method: Method
    frames: Floats
    leniency: float = 0.0

    @property
    def skip_cost(self) -> float:
        return self.method.skip_cost / len(self.frames)

    def costs(self, frames: Floats, barriers: Ints, entering: Floats, *, backwards: bool = False) -> Floats:
        distances = self.method.distances(self.frames[::-1] if backwards else self.frames, frames)
        distances[..., barriers] = BARRIER
        costs = warp_freely(distances, entering, barriers) if self.method.free_moves else warp(distances, entering)
        return np.asarray(np.linalg.norm(costs, axis=0))


@dataclass(frozen=True, eq=False)
class Spelling:
    frames: Floats
    weights: Floats
    """This spelling's states × the recogniser's classes: which of the latter may stand for each of the former."""
    omission_costs: Floats
    unseen: tuple[str, ...]
    """The letters that the recogniser has not met. Any letter passes for them."""
    skip_cost: float = 1.0
    leniency: float = 0.5

    def costs(self, frames: Floats, barriers: Ints, entering: Floats, *, backwards: bool = False) -> Floats:
        classes, likelihoods = choices(frames)
        kinds, states = np.unique(self.weights, axis=0, return_inverse=True)
        scores = np.log([np.einsum("ij,ij->i", kind[classes], likelihoods) + _LEAST_LIKELIHOOD for kind in kinds])
        scores[:, barriers] = -BARRIER
        sums = np.zeros((len(scores), len(frames) + 1))
        np.cumsum(np.minimum(scores, 0), axis=1, dtype=float, out=sums[:, 1:])
        order, length = slice(None, None, -1 if backwards else 1), len(self.frames)
        return -through_chain(-entering * length, sums, Chain(states[order], self.omission_costs[order])) / length


def spelling_of(method: Letters, text: str, *, exact: bool = False) -> Spelling:
    """Unless `exact`, either case will do for a letter, and punctuation may be there or not."""
    known = method.reader.alphabet.symbols
    is_letter = np.array([bool(plain_letter(symbol)) for symbol in known])
    between = np.array([_OTHER_FORM if _kind(symbol) == "M" else float(not exact) for symbol in known]) * ~is_letter
    between[[BLANK, SPACE]] = 1, 0
    space = np.arange(len(known)) == SPACE
    states, expected, unseen = [(space, _NO_SPACE_COST), (between, 0.0)], [BLANK], []
    for symbol in symbols_of(text) + " ":
        weights = np.array([_likeness(symbol, other, exact) for other in known])
        if symbol == " ":
            states += [(space, _NO_SPACE_COST), (between, 0.0)]
        elif _kind(symbol) == "M":
            states += [(weights, _NO_ACCENT_COST), (between, 0.0)] * bool(weights.any())
        elif exact or plain_letter(symbol):
            unseen += [symbol] * (not weights.any())
            states += [(weights if weights.any() else _UNSEEN_LIKELIHOOD * is_letter, _OMISSION_COST), (between, 0.0)]
            expected += [int(weights.argmax()), BLANK, BLANK]
    if not any(expected):
        raise Refused(f"the recogniser has seen none of the letters of “{text}”")
    frames = np.zeros((len(expected) - 1, 2 * CHOICES), np.float32)
    frames[:, 0], frames[:, CHOICES] = expected[:-1], 1
    rows, costs = zip(*states[:-1], strict=True)
    return Spelling(frames, np.array(rows, np.float32), np.array(costs), tuple(dict.fromkeys(unseen)))


def _likeness(wanted: str, written: str, exact: bool) -> float:
    if wanted == written:
        return 1.0
    return (_OTHER_FORM if exact else 1.0) * (plain_letter(wanted) == plain_letter(written) != "")


def _kind(symbol: str) -> str:
    return unicodedata.category(symbol)[0]
