"""The likeliest text of a line, given the network's probabilities and a language model: a prefix beam search.

After Hannun et al. (2014). A hypothesis is a text so far, with the summed probability of all the paths that spell it.
"""

import math
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np

from scriven.imaging.arrays import Floats
from scriven.nn.losses import BLANK
from scriven.recognition.language import EDGE, LanguageModel

_BEAM = 12
_LEXICON_SHARE = 0.5
_LEAST_SHARE = math.exp(-7)  # of the best hypothesis's score: a weaker one is dropped

Labels: TypeAlias = tuple[int, ...]


class Steering(NamedTuple):
    """How far the language model has its say."""

    weight: float = 0.45
    bonus: float = 1.2
    """Nats for each symbol, against the model's liking for short texts."""


@dataclass(frozen=True)
class Decoder:
    """Keeps the language model's answers, so make one for a page or so."""

    language: LanguageModel
    lexicon: LanguageModel | None = None
    """A second model, which is mixed in with a fixed share however long its text was."""
    _known: list[dict[tuple[int, int], Floats]] = field(default_factory=lambda: [{}, {}])

    def decode(self, log_probabilities: Floats, steering: Steering) -> Labels:
        probabilities = np.exp(log_probabilities)
        beam: dict[Labels, list[float]] = {(): [1.0, 0.0]}  # the paths that end in a blank, and in the last label
        contexts: dict[Labels, int] = {(): 0}
        bonus = math.exp(steering.bonus)
        floors = (_LEAST_SHARE * probabilities.max(axis=1).astype(float)).tolist()
        for chances, tried, least in zip(probabilities, _likely_labels(probabilities), floors, strict=True):
            blank = chances.item(BLANK)
            following = {
                text: [(ended + open_) * blank, open_ and open_ * chances.item(text[-1])]
                for text, (ended, open_) in beam.items()
            }
            for text, (ended, open_) in beam.items() if tried else ():
                if (ended + open_) * tried[0][0] < least:
                    break
                expected = self._expected(contexts[text])
                for chance, label in tried:
                    if (ended + open_) * chance < least:
                        break
                    before = ended if text and text[-1] == label else ended + open_
                    gain = chance * bonus * expected.item(label) ** steering.weight
                    following.setdefault((*text, label), [0.0, 0.0])[1] += before * gain
            beam = _pruned(following)
            contexts = {
                text: contexts[text] if text in contexts else self.language.following(contexts[text[:-1]], text[-1])
                for text in beam
            }

        def score(text: Labels) -> float:
            return float(sum(beam[text]) * self._expected(contexts[text])[EDGE] ** steering.weight)

        return max(beam, key=score)

    def surprises(self, labels: Labels) -> Floats:
        """For each label, minus the log of its probability after those before it."""
        context, chances = 0, []
        for label in labels:
            chances.append(self._expected(context)[label])
            context = self.language.following(context, label)
        return np.asarray(-np.log(chances))

    def _expected(self, context: int) -> Floats:
        own = self.language.probabilities(context, self._known[0])
        if self.lexicon is None:
            return own
        return own + _LEXICON_SHARE * (self.lexicon.probabilities(context, self._known[1]) - own)


def _likely_labels(probabilities: Floats) -> list[list[tuple[float, int]]]:
    """For each frame, the chance and the label of those that are worth trying, the likeliest first."""
    frames, labels = np.nonzero(probabilities > _LEAST_SHARE)
    likely: list[list[tuple[float, int]]] = [[] for _ in probabilities]
    found = zip(probabilities[frames, labels].tolist(), labels.tolist(), frames.tolist(), strict=True)
    for chance, label, frame in sorted(found, reverse=True):
        if label != BLANK:
            likely[frame].append((chance, label))
    return likely


def _pruned(beam: dict[Labels, list[float]]) -> dict[Labels, list[float]]:
    """The best hypotheses, scaled so that the first scores 1."""
    ranked = sorted(beam.items(), key=lambda item: -item[1][0] - item[1][1])[:_BEAM]
    best = sum(ranked[0][1])
    return {
        text: [ended / best, open_ / best] for text, (ended, open_) in ranked if ended + open_ > _LEAST_SHARE * best
    }
