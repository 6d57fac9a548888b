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

_BEAM = 20
_LEAST_CHANCE = math.exp(-8)  # a class less likely than this in a frame is not tried there
_LEAST_SHARE = math.exp(-10)  # of the best hypothesis's score: a weaker one is dropped

Labels: TypeAlias = tuple[int, ...]


class Steering(NamedTuple):
    """How far the language model has its say."""

    weight: float = 0.45
    bonus: float = 0.9
    """Nats for each symbol, against the model's liking for short texts."""


@dataclass(frozen=True)
class Decoder:
    """Keeps the language model's answers, so make one for a page or so."""

    language: LanguageModel
    _known: dict[tuple[int, int], Floats] = field(default_factory=dict)

    def decode(self, log_probabilities: Floats, steering: Steering) -> Labels:
        probabilities = np.exp(log_probabilities)
        tried = probabilities > _LEAST_CHANCE
        tried[:, BLANK] = False
        beam: dict[Labels, list[float]] = {(): [1.0, 0.0]}  # the paths that end in a blank, and in the last label
        contexts: dict[Labels, int] = {(): 0}
        bonus = math.exp(steering.bonus)
        for chances, wanted in zip(probabilities, tried, strict=True):
            blank, labels = float(chances[BLANK]), np.flatnonzero(wanted).tolist()
            following = {text: [(ended + open_) * blank, 0.0] for text, (ended, open_) in beam.items()}
            for text, (ended, open_) in beam.items() if labels else ():
                expected = self.language.probabilities(contexts[text], self._known)
                for label in labels:
                    chance, is_repeat = chances.item(label), text[-1:] == (label,)
                    if is_repeat:
                        following[text][1] += open_ * chance
                    longer = (*text, label)
                    gain = chance * bonus * expected.item(label) ** steering.weight
                    following.setdefault(longer, [0.0, 0.0])[1] += (ended if is_repeat else ended + open_) * gain
            beam = _pruned(following)
            contexts = {
                text: contexts[text] if text in contexts else self.language.following(contexts[text[:-1]], text[-1])
                for text in beam
            }

        def score(text: Labels) -> float:
            return float(
                sum(beam[text]) * self.language.probabilities(contexts[text], self._known)[EDGE] ** steering.weight
            )

        return max(beam, key=score)

    def surprises(self, labels: Labels) -> Floats:
        """For each label, minus the log of its probability after those before it."""
        context, chances = 0, []
        for label in labels:
            chances.append(self.language.probabilities(context, self._known)[label])
            context = self.language.following(context, label)
        return np.asarray(-np.log(chances))


def _pruned(beam: dict[Labels, list[float]]) -> dict[Labels, list[float]]:
    """The best hypotheses, scaled so that the first scores 1."""
    ranked = sorted(beam.items(), key=lambda item: -item[1][0] - item[1][1])[:_BEAM]
    best = sum(ranked[0][1])
    return {
        text: [ended / best, open_ / best] for text, (ended, open_) in ranked if ended + open_ > _LEAST_SHARE * best
    }
