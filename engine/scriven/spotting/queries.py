"""What is searched for: an example's frames, or a typed text spelt in the letter model's states."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from scriven.errors import Refused
from scriven.imaging.arrays import Floats, Ints
from scriven.letters.alphabet import GAP, STATES_A_LETTER, Chain
from scriven.letters.frames import FRAMES_A_LETTER
from scriven.letters.spelling import Letter, spell
from scriven.letters.viterbi import through_chain
from scriven.spotting.letters import Letters, plain_letter
from scriven.spotting.method import Method
from scriven.spotting.warping import BARRIER, warp

_OTHER_FORM = 0.05  # the likelihood of a letter written with other accents, or in the other case when that matters
_LEAST_LIKELIHOOD = 1e-5  # one blot must not hide a word
_UNSEEN_LIKELIHOOD = 0.1  # for a letter that the model has not met: between a right letter's and a wrong one's
_OMISSION_COST = 10.0  # nats, for half a letter; high, or every word would match those that it contains
_NO_SPACE_COST = 8.0  # for a word that has no paper before or after it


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
        return np.asarray(np.linalg.norm(warp(distances, entering), axis=0))


@dataclass(frozen=True, eq=False)
class Spelling:
    frames: Floats
    weights: Floats
    """The model's states × this spelling's: which of the former may stand for each of the latter."""
    omission_costs: Floats
    unseen: tuple[str, ...]
    """The letters that the model has not met. Any ink passes for them."""
    skip_cost: float = 1.0
    leniency: float = 0.5

    def costs(self, frames: Floats, barriers: Ints, entering: Floats, *, backwards: bool = False) -> Floats:
        least = np.where(self.weights.any(axis=0), _LEAST_LIKELIHOOD, _UNSEEN_LIKELIHOOD).astype(np.float32)
        scores = np.log(self.weights.T @ frames.T + least[:, None])
        scores[:, barriers] = -BARRIER
        sums = np.zeros((len(scores), len(frames) + 1))
        np.cumsum(np.minimum(scores, 0), axis=1, dtype=float, out=sums[:, 1:])
        order = np.arange(len(scores))[:: -1 if backwards else 1]
        length = len(self.frames)
        return -through_chain(-entering * length, sums, Chain(order, self.omission_costs[order])) / length


def spelling_of(method: Letters, text: str, *, exact: bool = False) -> Spelling:
    """Unless `exact`, either case will do for a letter, and punctuation may be there or not."""
    alphabet = method.model.alphabet
    paper = np.zeros(alphabet.state_count, np.float32)
    paper[GAP] = 1
    if not exact:
        paper[1:] = np.repeat([not plain_letter(base) for base in alphabet.bases], STATES_A_LETTER)
    space = [(paper, _NO_SPACE_COST)]
    states, frames, unseen = [*space], [paper], []
    for word in text.split():
        for letter in spell(word):
            if not exact and not plain_letter(letter.base):
                states.append((paper, 0.0))
                continue
            forms = np.array(
                [_likeness(letter, *known, exact) for known in zip(alphabet.forms, alphabet.bases, strict=True)]
            )
            if not forms.any():
                unseen.append(letter.form.strip("-") or "-")
            for part in np.eye(STATES_A_LETTER):
                weights = np.r_[0, np.outer(forms / (forms.max() or 1), part).ravel()].astype(np.float32)
                states.append((weights, _OMISSION_COST))
                frames += [weights] * (FRAMES_A_LETTER // STATES_A_LETTER)
        states += space
        frames.append(paper)
    if not any(weights[1:].any() for weights, cost in states if cost == _OMISSION_COST):
        raise Refused(f"the letter model has seen none of the letters of “{text}”")
    columns, costs = zip(*states, strict=True)
    return Spelling(np.array(frames), np.column_stack(columns), np.array(costs), tuple(dict.fromkeys(unseen)))


def _likeness(letter: Letter, form: str, base: str, exact: bool) -> float:
    if letter.form == form or (not exact and letter.form.casefold() == form.casefold()):
        return 1.0
    return _OTHER_FORM * (letter.base.casefold() == base.casefold())
