"""Learning a hand from its own transcripts: the solver places the words, and the model learns from them in turn."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from scriven.alignment.confidence import agreement
from scriven.alignment.doubt import word_doubts
from scriven.alignment.hand import Hand, Sample
from scriven.alignment.problem import Problem, pose, pose_known
from scriven.alignment.solver import Solution, solve
from scriven.alignment.widths import Widths, fit_widths
from scriven.errors import Refused
from scriven.imaging.arrays import Floats
from scriven.letters.alphabet import Alphabet, alphabet_of
from scriven.letters.training import Lesson, Trainer

USEFUL_LINES = 600
"""More lines than this teach no more in the time that training takes, so they are not worth gathering."""
_WIDTH_LINES = 70
_WIDTH_ROUNDS = 2
_FEWEST_LETTERS = 150  # less text teaches nothing about letters
_ROUNDS = 0.45, 1.0  # the share of the training done when the words are next placed afresh
_HEAP_BYTES = 30 << 20
_PREPARING = 0.1  # of the time


@dataclass(frozen=True)
class _Placed:
    """What is kept of a solution: its lattice is large."""

    problem: Problem
    spans: list[tuple[int, int]]
    sizes: Floats
    pitch: float
    trust: Floats


def learn_widths(samples: Iterable[Sample], *, seed: int = 0) -> Hand:
    """Letter widths, by regression on the solver's own words."""
    return Hand(_first_widths(_posed(samples, _WIDTH_LINES, seed)))


def learn_hand(
    samples: Iterable[Sample], *, seed: int = 0, effort: float = 1.0, progress: Callable[[float], None] | None = None
) -> Hand:
    """Widths and a letter model; widths alone if there is too little text.

    `effort` multiplies the training's length: alignment gains little from more, but searching unread pages does.
    `progress` is told the share done.
    """
    report = progress or (lambda share: None)
    report(0.0)
    problems = _posed(samples, USEFUL_LINES, seed)
    hand = Hand(_first_widths(problems[:_WIDTH_LINES]))
    words = [word for problem in problems for word in problem.words]
    if sum(map(len, words)) >= _FEWEST_LETTERS:
        alphabet = alphabet_of(words)
        trainer, told = None, 0.0
        for until in _ROUNDS:
            placed = [_place(problem, solve(problem, hand)) for problem in problems]
            lessons = [_lesson(line, alphabet) for line in placed]
            trainer = trainer or Trainer(alphabet, lessons, seed, effort)
            for share in trainer.train(lessons, until):
                if share >= told + 0.01:
                    report(_PREPARING + (1 - _PREPARING) * (told := share))
            hand = Hand(_refitted(placed), trainer.model)
    report(1.0)
    return hand


def _posed(samples: Iterable[Sample], most: int, seed: int) -> list[Problem]:
    """A random choice of the lines that can be aligned, with those that the reviewer has settled first."""
    # Freeing one large block makes glibc keep its heap from then on, which saves a third of the time in page faults.
    np.empty(_HEAP_BYTES, np.uint8)
    samples = list(samples)
    shuffled = [samples[index] for index in np.random.default_rng(seed).permutation(len(samples))]
    problems: list[Problem] = []
    for sample in sorted(shuffled, key=lambda sample: not (sample.truth or sample.constraints.ends)):
        with suppress(Refused):
            line = sample.ink, sample.words, sample.right_to_left, sample.constraints
            problem = pose_known(*line, sample.truth) if sample.truth else pose(*line)
            if problem.words:
                problems.append(problem)
        if len(problems) == most:
            break
    return problems


def _first_widths(problems: Sequence[Problem]) -> Widths:
    widths = Widths()
    for _ in range(_WIDTH_ROUNDS if problems else 0):
        sizes = np.vstack([solve(problem, Hand(widths)).found for problem in problems])
        widths = fit_widths([word for problem in problems for word in problem.words], sizes)
    return widths


def _place(problem: Problem, solution: Solution) -> _Placed:
    trust = agreement(problem, solution) * (1 - word_doubts(solution))
    return _Placed(problem, solution.spans, solution.found, solution.letter[0], trust)


def _refitted(placed: Sequence[_Placed]) -> Widths:
    words = [word for line in placed for word in line.problem.words]
    return fit_widths(words, np.vstack([line.sizes for line in placed]))


def _lesson(line: _Placed, alphabet: Alphabet) -> Lesson:
    ordered, cuts = line.problem.ordered, line.problem.cuts
    starts, ends = np.array(line.spans).T
    before, after = cuts.columns[starts], cuts.columns[ends]
    bounds = np.c_[before, cuts.starts[starts].clip(before, after), cuts.ends[ends].clip(before, after), after]
    chains = [alphabet.chain(word) for word in line.problem.words]
    return Lesson(ordered.ink, ordered.right_to_left, line.pitch, chains, bounds, line.trust)
