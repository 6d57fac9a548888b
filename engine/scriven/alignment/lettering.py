"""The letter model's evidence about a line, in the solver's terms."""

import numpy as np

from scriven.alignment.problem import Problem
from scriven.imaging.arrays import Floats
from scriven.letters.alphabet import GAP
from scriven.letters.model import LetterModel
from scriven.letters.viterbi import running_sums, span_scores

_WEIGHT = 0.4  # neighbouring frames tell much the same, so their scores overstate
_OTHER_INK_SCORE = -1.6  # a frame of writing that is not the transcript's: worse than a right letter, not a wrong one
_WRONG_WORD_COST = 12.0
_RARE = 0.5  # of the mean state's prior: the model hardly knows rarer letters, such as digits
_RARE_CREDIT = 3.0  # what a state of such a letter may lose without that being a sign of a wrong text


class Lettering:
    """How well the ink between any two cuts spells each word, or is something else."""

    def __init__(self, problem: Problem, model: LetterModel, pitch: float) -> None:
        ordered = problem.ordered
        frames = model.frames(ordered.ink, ordered.right_to_left, pitch)
        scores = model.scores(frames)
        if not ordered.kept.all():
            struck = np.bincount((ordered.roots / frames.stride).astype(int), 0.5 - ordered.kept, len(frames)) > 0
            scores[struck, GAP] = 0
        self._sums = running_sums(scores)
        self._frames = np.rint(problem.cuts.columns / frames.stride).astype(int)
        self._other = np.r_[0, np.cumsum(np.maximum(scores[:, GAP], _OTHER_INK_SCORE))][self._frames].astype(np.float32)
        priors = np.append(np.exp(model.log_priors), 0)  # the last is an unknown letter's
        self._credits = _RARE_CREDIT * np.maximum(1 - priors * len(priors) / _RARE, 0)
        self._chains = [model.alphabet.chain(word) for word in problem.words]

    def word(self, index: int, starts: slice, ends: slice) -> Floats:
        """Starts × ends. A word that is misspelt or misread still takes its place, at a cost."""
        spelt = span_scores(self._sums, self._chains[index], self._frames[starts], self._frames[ends])
        other = self._other[ends] - self._other[starts, None]
        return np.asarray(_WEIGHT * np.maximum(spelt, other - _WRONG_WORD_COST))

    def skips(self) -> Floats:
        return np.asarray(_WEIGHT * np.minimum(self._other - self._other[:, None], 0))

    def fit(self, index: int, start: int, end: int) -> float:
        """The log odds that the ink between two cuts spells the word rather than something else."""
        spelt = span_scores(self._sums, self._chains[index], self._frames[[start]], self._frames[[end]])
        credit = self._credits[self._chains[index].states].sum()
        return float(spelt[0, 0] + credit - (self._other[end] - self._other[start]))
