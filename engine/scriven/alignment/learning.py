"""Learning a hand from its transcribed lines: the widths of its letters, and their looks."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from scriven.alignment.hand import Hand, load_hand, save_hand
from scriven.alignment.ordered_ink import inside, without_ink
from scriven.alignment.problem import Problem, pose, pose_known
from scriven.alignment.solver import solve
from scriven.alignment.values import Constraints
from scriven.alignment.widths import Widths, fit_widths
from scriven.errors import Refused
from scriven.geometry.values import Shape
from scriven.imaging.strip import LineInk
from scriven.recognition.adaptation import Budget, adapt
from scriven.recognition.effort import Effort
from scriven.recognition.reader import Reader
from scriven.recognition.samples import Sample, Samples, page_samples
from scriven.recognition.symbols import symbols_of
from scriven.text import without_remarks

_WIDTH_LINES = 70
_WIDTH_ROUNDS = 2


@dataclass(frozen=True)
class TranscribedLine:
    ink: LineInk
    words: tuple[str, ...]
    right_to_left: bool
    constraints: Constraints = field(default_factory=Constraints)
    truth: tuple[Shape, ...] | None = None
    """Each word's outline, if the reviewer has accepted the line."""
    key: int = 0
    """A digest of its text and its shapes."""


def training_samples(lines: Iterable[TranscribedLine]) -> list[Sample]:
    """Of one page's lines, without the ink that is no word and the text that has no ink."""
    return page_samples(
        (
            without_ink(line.ink, inside(line.ink, line.constraints.not_words)),
            symbols_of(without_remarks(" ".join(line.words)), line.right_to_left),
            line.key,
        )
        for line in lines
    )


def learn_widths(lines: Iterable[TranscribedLine]) -> Hand:
    """Letter widths, by regression on the solver's own words."""
    problems, widths = _posed(list(lines)), Widths()
    for _ in range(_WIDTH_ROUNDS if problems else 0):
        sizes = np.vstack([solve(problem, Hand(widths)).found for problem in problems])
        widths = fit_widths([word for problem in problems for word in problem.words], sizes)
    return Hand(widths)


def learn_hand(lines: Sequence[TranscribedLine]) -> Hand:
    """Widths and a recogniser from a page or so of lines. `jobs.learning` does the same for a collection."""
    if not len(samples := Samples(training_samples(lines))):
        return Hand()
    budget = Budget(Effort.ALIGNING.frames(sum(map(len, samples.symbols))), judges=False)
    return as_stored(Hand(learn_widths(lines).widths, adapt(Reader(), samples, budget)))


def as_stored(hand: Hand) -> Hand:
    """With its weights rounded as its file has them, so that it works alike before and after it is saved."""
    return load_hand(save_hand(hand), "the new model")


def _posed(lines: Sequence[TranscribedLine]) -> list[Problem]:
    """A random choice of the lines that can be aligned, with those that the reviewer has settled first."""
    shuffled = [lines[index] for index in np.random.default_rng(0).permutation(len(lines))]
    problems: list[Problem] = []
    for line in sorted(shuffled, key=lambda line: not (line.truth or line.constraints.ends)):
        with suppress(Refused):
            given = line.ink, line.words, line.right_to_left, line.constraints
            problem = pose_known(*given, line.truth) if line.truth else pose(*given)
            if problem.words:
                problems.append(problem)
        if len(problems) == _WIDTH_LINES:
            break
    return problems
