"""How likely each word's outline is to be right, and why it might not be."""

from dataclasses import dataclass
from typing import NamedTuple

import cv2
import numpy as np

from scriven.alignment.problem import Problem
from scriven.alignment.solver import Solution
from scriven.alignment.words import label_pixels
from scriven.imaging.arrays import Floats, Mask
from scriven.imaging.strip import BODY
from scriven.nn.losses import sigmoid

TEMPERATURE = 1.5
"""Scores are divided by this to give probabilities: the kinds of evidence are not independent."""
_SAME_INK = 0.9  # two outlines that share this much of their ink are the same word
_SURE = 0.003  # the search is never surer than this
_CLEAR_GAP = 6.0  # the reward of a gap that leaves no doubt
_NEAR = BODY // 2 + 1  # the window in which another line's ink counts as touching
_FAR = 2 * BODY  # rows from the ridge: ink out here is as near to the next line
_TOUCH_RISK = 0.5, 0.05  # for each share of the word that touches another line, and at most
_FAR_RISK = 0.04  # for each share of the word that is far out
_WRONG_TEXT_RISK = 0.5  # a wrong word's ink is often outlined rightly all the same
_EXPLAINED = 0.97  # a word surer than this needs no reason


class _Weights(NamedTuple):
    """The log odds of a wrong cut are the sum of these, each times its measure."""

    base: float
    rivals: float
    short: float
    loose: float
    severed: float
    narrow: float
    missized: float


_WITH_LETTERS = _Weights(base=-3.0, rivals=0.45, short=0.5, loose=1.4, severed=2.5, narrow=0.5, missized=1.8)
_WITHOUT_LETTERS = _Weights(base=-2.8, rivals=1.4, short=0.0, loose=2.4, severed=0.5, narrow=0.55, missized=0.5)


@dataclass(frozen=True)
class Verdict:
    confidence: float
    reason: str = ""
    text_in_doubt: bool = False


def judge(problem: Problem, solution: Solution, text_doubts: Floats) -> list[Verdict]:
    """A word is right if its cuts, its line's share of the ink, and its text all are."""
    ink = problem.ordered.ink
    labels = label_pixels(problem, dict(enumerate(solution.spans))) + 1
    count = len(solution.spans) + 1
    areas = np.bincount(labels, minlength=count)[1:]

    def share(pixels: Mask | slice) -> Floats:
        return np.asarray(np.bincount(labels[pixels], minlength=count)[1:] / np.maximum(areas, 1))

    causes = _causes(problem, solution, share(problem.ordered.afloat))
    base = (_WITH_LETTERS if solution.lettering else _WITHOUT_LETTERS).base
    wrong_cut = sigmoid(base + np.sum(list(causes.values()), axis=0))
    near = cv2.dilate(ink.foreign.view(np.uint8), np.ones((_NEAR, _NEAR), np.uint8))
    wrong_line = np.minimum(_TOUCH_RISK[0] * share(near.take(ink.own.spots(ink.width)) > 0), _TOUCH_RISK[1])
    wrong_line += _FAR_RISK * (1 - share(ink.own.near_row(ink.map.middle, _FAR))) * (areas > 0)
    confidences = (1 - wrong_cut) * (1 - wrong_line) * (1 - _WRONG_TEXT_RISK * text_doubts)

    verdicts = []
    for word, confidence in enumerate(confidences.tolist()):
        if not areas[word]:
            verdicts.append(Verdict(min(confidence, 1 - float(text_doubts[word])), "no ink is left for it", True))
            continue
        if confidence > _EXPLAINED:
            reason = ""
        elif _WRONG_TEXT_RISK * text_doubts[word] > min(wrong_cut[word], _WRONG_TEXT_RISK / 2):
            reason = "the ink does not look like this text"
        elif wrong_line[word] > wrong_cut[word]:
            reason = "it runs into another line"
        else:
            reason = max((terms[word], cause) for cause, terms in causes.items())[1]
        verdicts.append(Verdict(confidence, reason, bool(text_doubts[word] > 0.5)))
    return verdicts


def agreement(problem: Problem, solution: Solution) -> Floats:
    """For each word, the probability of all the alignments that give it nearly the same ink as the best does."""
    before = problem.cuts.ink_before
    chances = []
    posteriors = solution.lattice.log_posteriors(TEMPERATURE)
    for step, posterior, (start, end) in zip(solution.lattice.steps, posteriors, solution.spans, strict=True):
        first, last = before[step.starts, None], before[step.ends]
        shared = np.minimum(last, before[end]) - np.maximum(first, before[start])
        either = np.maximum(last, before[end]) - np.minimum(first, before[start])
        chances.append(np.exp(posterior[shared >= _SAME_INK * either]).sum())
    return np.asarray(np.minimum(chances, 1.0))


def _causes(problem: Problem, solution: Solution, loose: Floats) -> dict[str, Floats]:
    """What each cause adds to each word's log odds of a wrong cut. The line's ends and the pins are beyond doubt."""
    weights = _WITH_LETTERS if solution.lettering else _WITHOUT_LETTERS
    settled = [0, -1, *problem.pins.values()]
    rewards, severed = problem.cuts.rewards.copy(), problem.cuts.severed.copy()
    rewards[settled], severed[settled] = _CLEAR_GAP, 0
    spans = np.array(solution.spans)
    sure = agreement(problem, solution)
    errors = solution.width_errors
    return {
        "another cut fits nearly as well": weights.rivals * np.log((1 + _SURE - sure) / (sure + _SURE)),
        "so small that one mark matters": -weights.short * np.log(solution.found[:, 1] + 0.3),
        "loose marks may be a neighbour's": weights.loose * loose,
        "it touches a neighbour": weights.severed * np.minimum(severed[spans].sum(axis=1), 1),
        "hardly a gap beside it": weights.narrow * (_CLEAR_GAP - rewards[spans].min(axis=1).clip(-3, _CLEAR_GAP)),
        "wide for its text": weights.missized * np.maximum(errors, 0),
        "narrow for its text": weights.missized * np.maximum(-errors, 0),
    }
