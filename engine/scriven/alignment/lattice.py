"""The search over all ways to give each word a run of ink between two cuts."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from scriven.imaging.arrays import Floats

IMPOSSIBLE = -1e9
_NEGLIGIBLE = -60  # the exponential of less is slow to compute


@dataclass(frozen=True)
class Step:
    """One word's choices."""

    starts: slice
    """The cuts at which it may start."""
    ends: slice
    scores: Floats
    """Starts × ends. A word that ends where it starts has no ink."""


@dataclass(frozen=True)
class Lattice:
    steps: Sequence[Step]
    skips: Floats
    """Cuts × cuts: the score for leaving the ink between two cuts to no word; 0 on the diagonal."""

    def best_path(self) -> list[tuple[int, int]]:
        """Each word's first and last cut (Viterbi)."""
        total: Floats = np.zeros(1, np.float32)
        at = slice(0, 1)
        trail = []
        for step in self.steps:
            arriving = total[:, None] + self.skips[at, step.starts]
            through = arriving.max(axis=0)[:, None] + step.scores
            trail.append((arriving, through))
            total, at = through.max(axis=0), step.ends
        total = total + self.skips[at, -1]
        end = int(total.argmax())
        spans = []
        for step, (arriving, through) in zip(self.steps[::-1], trail[::-1], strict=True):
            start = int(through[:, end].argmax())
            spans.append((step.starts.start + start, step.ends.start + end))
            end = int(arriving[:, start].argmax())
        return spans[::-1]

    def log_posteriors(self, temperature: float) -> list[Floats]:
        """For each word, the log probability of each start × end (forward-backward on the scores / temperature)."""
        skips = self.skips / temperature
        scores = [step.scores / temperature for step in self.steps]
        total: Floats = np.zeros(1, np.float32)
        at = slice(0, 1)
        forward = []
        for step, score in zip(self.steps, scores, strict=True):
            forward.append(_sum(total[:, None] + skips[at, step.starts], 0)[:, None] + score)
            total, at = _sum(forward[-1], 0), step.ends
        whole = _sum(total + skips[at, -1], 0)
        total, at = np.zeros(1, np.float32), slice(len(skips) - 1, len(skips))
        found: list[Floats] = []
        for step, score, before in zip(self.steps[::-1], scores[::-1], forward[::-1], strict=True):
            after = _sum(skips[step.ends, at] + total, 1)
            found.append(before + after - whole)
            total, at = _sum(score + after, 1), step.starts
        return found[::-1]


def _sum(logs: Floats, axis: int) -> Floats:
    """The log of the sum of the exponentials."""
    top = logs.max(axis=axis, keepdims=True)
    return np.asarray(np.log(np.exp(np.maximum(logs - top, _NEGLIGIBLE)).sum(axis=axis)) + top.squeeze(axis))
