"""Scoring every run of ink as every word: the gaps at its ends, its size, and its letters if a model knows them."""

import math
from dataclasses import dataclass

import numpy as np

from scriven.alignment.hand import Hand
from scriven.alignment.lattice import IMPOSSIBLE, Lattice, Step
from scriven.alignment.lettering import Lettering
from scriven.alignment.problem import Problem
from scriven.alignment.punctuation import Punctuation
from scriven.alignment.spelling import spell
from scriven.imaging.arrays import Floats
from scriven.imaging.strip import BODY

_REACH = 14  # letters by which a word may lie off its proportional place, as beside a deletion
_SPREAD = 0.11, 0.34  # a word's log width has the deviation sqrt(a² + b² / letters)
_INK_SPREAD = 0.15, 0.45  # and likewise its log ink
_INK_WEIGHT = 0.7  # ink and width tell much the same
_SIZE_WITH_LETTERS = 0.65  # and a word's letters tell much of what its size does
_TAILS = 4.0  # Student's degrees of freedom: abbreviations and flourishes are far off
_SLACK = 0.3  # letters added to both sides of a ratio, so that a full stop's is not wild
_CLEAR_REWARD = 8.0  # a gap this wide is a word gap, however wide the others are
_INKLESS_COST = 14.0
_SKIP_COST = 5.0
_EDGE_SKIP_COST = 2.0  # stray ink is commonest in the margins
_SKIP_COST_A_LETTER = 0.5
_BLIND_SKIP_COST = 1.0  # more for each letter, where no recogniser can tell that the ink is not the text's
_PAGE_PULL = 0.4  # how far a line's letter size is drawn to its page's: its own is wrong if its text is


@dataclass(frozen=True)
class Solution:
    lattice: Lattice
    spans: list[tuple[int, int]]
    """Each word's first and last cut."""
    expected: Floats
    """Words × (width, ink), in letters."""
    found: Floats
    """The same as measured."""
    letter: Floats
    """A letter's width in columns, and its ink in square body heights."""
    left_over: Floats
    """The letters' worth of ink that no word takes, before each word and after the last."""
    lettering: Lettering | None

    @property
    def width_errors(self) -> Floats:
        """The log of each word's width over that expected."""
        return np.asarray(np.log((self.found[:, 0] + _SLACK) / (self.expected[:, 0] + _SLACK)))

    @property
    def width_deviations(self) -> Floats:
        return np.asarray(self.width_errors / np.sqrt([_variance(letters, _SPREAD) for letters in self.expected[:, 0]]))


def solve(problem: Problem, hand: Hand) -> Solution:
    cuts = problem.cuts
    expected = hand.widths.expected(problem.words)
    letter = letter_size(problem, expected)
    windows = _windows(problem, expected[:, 0])
    lettering = Lettering(problem, hand.reader, windows) if hand.reader else None
    rewards = _relative_rewards(cuts.rewards, len(expected))
    width = (cuts.ends - cuts.starts[:, None]) / np.float32(letter[0])
    letters_before = (cuts.ink_before / letter[1]).astype(np.float32)
    ink = letters_before - letters_before[:, None]
    log_width, log_ink = (np.log(np.maximum(size, 0) + _SLACK) for size in (width, ink))

    # A word pays for each likely word gap inside it, which comes to rewarding those at which words end.
    missed = np.cumsum(np.maximum(rewards, 0))
    weak = np.minimum(rewards, 0) / 2
    bounds = weak + weak[:, None] - (missed - np.maximum(rewards, 0) - missed[:, None])
    bounds = np.where(ink > 0, bounds, IMPOSSIBLE).astype(np.float32)
    skips = _skips(bounds, ink) - (0 if lettering else _BLIND_SKIP_COST) * np.maximum(ink, 0)
    np.fill_diagonal(bounds, -_INKLESS_COST)

    punctuation = Punctuation(cuts, width, ink, rewards, letter[1])
    steps = []
    for index, (starts, ends) in enumerate(windows):
        letters, mass = expected[index].tolist()
        size = _student(log_width[starts, ends], letters, _SPREAD)
        size += _INK_WEIGHT * _student(log_ink[starts, ends], mass, _INK_SPREAD)
        size *= _SIZE_WITH_LETTERS if lettering else 1
        size += punctuation.rewards(problem.words[index], starts, ends)
        if lettering:
            size += lettering.word(index)
        inkless = IMPOSSIBLE if index in problem.pins else 0
        steps.append(Step(starts, ends, bounds[starts, ends] + np.where(ink[starts, ends] > 0, size, inkless)))
    lattice = Lattice(steps, skips + lettering.skips() if lettering else skips)
    spans = lattice.best_path()
    found = np.array([(max(width[span], 0), ink[span]) for span in spans])
    left_over = np.diff(cuts.ink_before[np.r_[0, np.ravel(spans), -1]])[::2] / letter[1]
    return Solution(lattice, spans, expected, found, letter, left_over, lettering)


def letter_size(problem: Problem, expected: Floats) -> Floats:
    """A letter's width and ink on this line, supposing that the widest gaps are those between words."""
    cuts = problem.cuts
    blanks = np.sort(np.maximum(cuts.starts - cuts.ends, 0)[1:-1])[::-1][: len(expected) - 1]
    width = max(cuts.ends[-1] - cuts.starts[0] - blanks.sum(), BODY / 8)
    size = np.array([width, cuts.ink_before[-1]]) / expected.sum(axis=0)
    if (usual := problem.ordered.ink.page_pitch) and (inked := len(problem.ordered.ink.inked_columns)):
        own = inked * (problem.ordered.kept.mean() / sum(len(spell(word)) for word in problem.words))
        size *= np.clip(usual / own, 1 / 2, 2) ** _PAGE_PULL
    return np.asarray(size)


def _relative_rewards(rewards: Floats, words: int) -> Floats:
    """Each cut's reward over that of the weakest that gaps alone would choose; 0 at the line's ends."""
    inner = rewards[1:-1]
    weakest = np.sort(inner)[::-1][: max(words - 1, 1)].min(initial=_CLEAR_REWARD)
    return np.concatenate([[0], inner - weakest, [0]], dtype=np.float32)


def _variance(letters: float, spread: tuple[float, float]) -> float:
    return spread[0] ** 2 + spread[1] ** 2 / max(letters, 1)


def _student(log_size: Floats, letters: float, spread: tuple[float, float]) -> Floats:
    error = log_size - math.log(letters + _SLACK)
    return np.asarray(-(_TAILS + 1) / 2 * np.log(1 + error * error / (_TAILS * _variance(letters, spread))))


def _skips(bounds: Floats, ink: Floats) -> Floats:
    opening = np.full(ink.shape, _SKIP_COST, np.float32)
    opening[0] = opening[:, -1] = _EDGE_SKIP_COST
    skips = bounds - opening * np.minimum(ink + 0.2, 1) - _SKIP_COST_A_LETTER * ink
    skips[np.triu(ink <= 0)] = 0
    return np.asarray(skips)


def _windows(problem: Problem, letters: Floats) -> list[tuple[slice, slice]]:
    """For each word, the cuts at which it may start and end."""
    cuts, last = problem.cuts, len(problem.cuts.columns) - 1
    fixed = {0: 0, len(letters): last} | {word + 1: cut for word, cut in problem.pins.items()}
    known = sorted(fixed)
    written = np.r_[0, np.cumsum(letters + 0.5)]
    ink = cuts.ink_before / cuts.ink_before[-1] * written[-1]
    likely = np.interp(written, written[known], ink[[fixed[word] for word in known]])
    lows, highs = np.searchsorted(ink, likely - _REACH), np.searchsorted(ink, likely + _REACH, side="right")
    starts, ends = [], []
    for boundary, (low, high) in enumerate(zip(lows.tolist(), highs.tolist(), strict=True)):
        floor = max(cut for word, cut in fixed.items() if word <= boundary and (word == 0 or word - 1 in problem.pins))
        ceiling = min([cut for word, cut in problem.pins.items() if word >= boundary], default=last)
        window = slice(min(max(low - 1, floor), ceiling), max(min(high, ceiling), floor) + 1)
        starts.append(window)
        ends.append(slice(floor, floor + 1) if boundary - 1 in problem.pins else window)
    return list(zip(starts[:-1], ends[1:], strict=True))
