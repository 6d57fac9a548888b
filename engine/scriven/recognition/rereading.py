"""The likeliest readings of a stretch of a line, between words that are taken as given.

This is interactive transcription (Toselli, Romero and Vidal, 2011) for CTC. The beam search goes a symbol at a time
rather than a frame at a time, so it can start from what a reviewer has typed, and it yields many readings. Each is
scored as the text of the whole line: by the ink, by the language model, and by its words outside the vocabulary.
"""

from bisect import insort
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from scriven.imaging.arrays import Floats, Ints
from scriven.nn.losses import BLANK
from scriven.recognition.prefixes import IMPOSSIBLE, Frames, Prefixes
from scriven.recognition.reader import Reader
from scriven.recognition.symbols import SPACE, UNKNOWN, from_writing_order, in_writing_order
from scriven.recognition.vocabulary import Vocabulary

_FLOOR = -14.0  # the least log probability of a symbol: the network is too sure of what it cannot read
_UNKNOWN_SYMBOL = -3.0  # the log probability of a symbol that the alphabet lacks, where there is any letter
_STRANGER_COST = 3.0  # nats, for a word that is not in the vocabulary
_REACH = 25.0  # nats: frames in which a stretch is this unlikely to lie are left out
_DEPTH = 22.0  # nats under the best reading, beyond which none is sought
_SPARE = 3  # readings kept beyond those wanted, as the words after them may yet change their order
_TRIED = 3  # texts that are checked against the vocabulary, for each that the beam keeps


class Reading(NamedTuple):
    score: float
    text: str
    replaces: int
    """How many of the following words it takes in."""


class _Text(NamedTuple):
    symbols: str
    context: int
    prior: float
    """What the language model and the vocabulary make of it, less the cost of its unfinished word."""


class Rereader:
    """For one line. Words are in reading order."""

    def __init__(self, reader: Reader, log_probabilities: Floats, right_to_left: bool, vocabulary: Vocabulary) -> None:
        self._alphabet, self._steering, self._backwards = reader.alphabet, reader.steering, right_to_left
        self._vocabulary, language = vocabulary, reader.language
        self._language = language.reversed if language and right_to_left else language
        logs = log_probabilities if language else reader.alphabet.in_one_script(log_probabilities)
        unknown = np.log(np.exp(logs[:, SPACE + 1 :]).sum(axis=1) + 1e-9) + _UNKNOWN_SYMBOL
        logs = np.column_stack([logs, unknown])[:: -1 if right_to_left else 1]
        closing = np.where(np.arange(logs.shape[1]) == SPACE, 0, _FLOOR)  # for the space after the last word
        self._logs = np.vstack([np.maximum(logs, _FLOOR), closing])
        self._onwards, self._back = Frames(self._logs), Frames(self._logs[::-1])
        self._known: dict[tuple[int, int], Floats] = {}
        self._gains: dict[int, Floats] = {}
        self._spelt: dict[tuple[str, bool], Prefixes] = {}
        self._costs: dict[tuple[str, bool], float] = {}
        self._priors: dict[tuple[int, str], tuple[int, float]] = {}
        self._words_known = len(vocabulary)
        """When those two were last emptied."""

    def score(self, words: Sequence[str]) -> float:
        self._follow_vocabulary()
        symbols = self._symbols(words)
        return float(self._spelling(symbols).either[0, -1]) + self._through(0, symbols)[1]

    def readings(
        self,
        before: Sequence[str],
        after: Sequence[str],
        *,
        count: int,
        beam: int,
        typed: str = "",
        most_words: int | None = None,
        most_replaced: int = 0,
    ) -> list[Reading]:
        """The best first. They start with `typed`, and one that is a single word may take in some of those `after`."""
        self._follow_vocabulary()
        head, start = self._symbols(before), in_writing_order(typed, self._backwards)
        start += " " * (bool(start) and typed[-1].isspace())
        tails = [self._symbols(after[taken:]) for taken in range(min(most_replaced, len(after)) + 1)]
        opened = self._spelling(head)
        closings = np.vstack([self._spelling(tail[::-1], back=True).either[:, ::-1] for tail in tails])
        priors = np.array([self._through(0, tail)[1] for tail in tails])
        first = int((opened.either[0] > opened.either.max() - _REACH).argmax())
        last = int(np.flatnonzero(closings[-1] > closings[-1].max() - _REACH)[-1])
        if last <= first:
            return []
        frames, bounds = Frames(self._logs[first:last]), slice(first, last + 1)
        spelt = frames.continued(opened.taken(slice(None), bounds), self._labels(start))
        text = self._extended(_Text("", *self._through(0, head)), start)
        found = self._search(
            frames, spelt, text, closings[:, bounds] + priors[:, None], beam, count + _SPARE, most_words
        )
        readings = []
        for ink, text, taken in found:
            ended = self._extended(text, " ")
            score = ink - priors[taken] + ended.prior + self._through(ended.context, tails[taken])[1]
            readings.append(Reading(score, from_writing_order(text.symbols, self._backwards), taken))
        return sorted(readings, reverse=True)[:count]

    def _search(
        self, frames: Frames, spelt: Prefixes, start: _Text, closings: Floats, beam: int, count: int, most: int | None
    ) -> list[tuple[float, _Text, int]]:
        """`closings` scores the rest of the line from each frame on, for each number of words taken in."""
        # Whatever comes between a text and the rest of the line has a probability of at most 1.
        ahead = np.logaddexp.accumulate(closings[:, ::-1], axis=1)[:, ::-1][:, 1:]
        aheads, chances = np.array([ahead.max(axis=0), ahead[0]]), np.exp(frames.logs)
        texts = [start]
        found: list[tuple[float, float, _Text, int]] = []
        for _ in range(len(chances) + 1):
            inks = np.logaddexp.reduce(spelt.held[:, None] + closings, axis=2)
            least = (
                max(found[0][0] - _DEPTH, found[-1][0] if len(found) == count else IMPOSSIBLE) if found else IMPOSSIBLE
            )
            for text, own in zip(texts, inks.tolist(), strict=True):
                if text.symbols[-1:].strip() and max(own) + text.prior + self._steering.bonus > least:
                    prior = self._extended(text, " ").prior
                    found += [
                        (it + prior, it, text, at) for at, it in enumerate(own[: 1 if " " in text.symbols else None])
                    ]
            found = sorted(found, reverse=True)[:count]
            either = spelt.either
            entering = either[:, :-1] + aheads[[int(" " in text.symbols) for text in texts]]
            peaks = entering.max(axis=1, keepdims=True)
            odds, rows = np.exp(entering - peaks) @ chances, np.arange(len(texts))
            again = np.exp(entering - peaks + (spelt.rested - either)[:, :-1])  # a doubled symbol needs a blank
            odds[rows, spelt.last] = (again * chances.T[spelt.last]).sum(axis=1)
            hopes = np.log(odds + 1e-300) + peaks + [self._gain(text.context) + text.prior for text in texts]
            hopes[:, [BLANK, UNKNOWN]] = IMPOSSIBLE
            hopes[[not _may_part(text.symbols, most) for text in texts], SPACE] = IMPOSSIBLE
            if not (chosen := self._likeliest(texts, hopes, least, beam)):
                break
            parents, labels = np.array([(parent, label) for _, parent, label, _ in chosen]).T
            spelt, texts = frames.extended(spelt.taken(parents), labels), [text for *_, text in chosen]
        return [entry[1:] for entry in found if entry[0] > max(found[0][0] - _DEPTH, IMPOSSIBLE / 2)]

    def _likeliest(
        self, texts: Sequence[_Text], hopes: Floats, least: float, beam: int
    ) -> list[tuple[float, int, int, _Text]]:
        """Each with its hope, the number of the text that it continues, and its last label."""
        flat, chosen = hopes.ravel(), list[tuple[float, int, int]]()
        best = np.argpartition(-flat, min(_TRIED * beam, len(flat) - 1))[: _TRIED * beam]
        best = best[flat[best] > max(least, flat.max() - _DEPTH)]
        for hope, place in sorted(zip(flat[best].tolist(), best.tolist(), strict=True), reverse=True):
            if len(chosen) >= beam and hope < chosen[-beam][0]:  # a cost would only lower it
                break
            parent, label = divmod(place, hopes.shape[1])
            word = (texts[parent].symbols + self._alphabet.symbols[label]).rstrip().rpartition(" ")[2]
            insort(chosen, (hope - self._cost(word, whole=label == SPACE), parent, label))
        return [
            (hope, parent, label, self._extended(texts[parent], self._alphabet.symbols[label]))
            for hope, parent, label in chosen[::-1][:beam]
        ]

    def _extended(self, text: _Text, more: str) -> _Text:
        symbols, context, prior = text
        for symbol in more:
            label = self._alphabet.label(symbol)
            prior += self._gain(context).item(label)
            if label == SPACE:
                prior -= self._cost(symbols.rpartition(" ")[2], whole=True)
            context = self._language.following(context, max(label, 0)) if self._language else 0
            symbols += symbol
        return _Text(symbols, context, prior)

    def _through(self, context: int, words: str) -> tuple[int, float]:
        """The context after some whole words, and their prior. Readings share both within a word or two."""
        passed = []
        while words and (context, words) not in self._priors:
            word, space, rest = words.partition(" ")
            text = self._extended(_Text("", context, 0), word + space)
            passed.append((context, words, text.prior))
            context, words = text.context, rest
        last, prior = self._priors.get((context, words), (context, 0.0))
        for context, words, own in reversed(passed):
            prior += own
            self._priors[context, words] = last, prior
        return last, prior

    def _cost(self, word: str, *, whole: bool) -> float:
        if (cost := self._costs.get((word, whole))) is None:
            is_stranger = self._words_known and not self._vocabulary.knows(word, whole=whole)
            cost = self._costs[word, whole] = _STRANGER_COST if is_stranger else 0
        return cost

    def _follow_vocabulary(self) -> None:
        """It grows as the reviewer works."""
        if self._words_known != len(self._vocabulary):
            self._words_known, self._costs, self._priors = len(self._vocabulary), {}, {}

    def _gain(self, context: int) -> Floats:
        """What the language model adds for each next class."""
        if (gains := self._gains.get(context)) is None:
            gains = self._gains[context] = np.zeros(self._logs.shape[1])
            if self._language:
                weight, bonus = self._steering
                gains[:UNKNOWN] = weight * np.log(self._language.probabilities(context, self._known)) + bonus
        return gains

    def _spelling(self, symbols: str, *, back: bool = False) -> Prefixes:
        """Each keystroke asks for the same ones again."""
        if (symbols, back) not in self._spelt:
            labels = self._labels(symbols[1:] + " " if back and symbols else symbols)
            self._spelt[symbols, back] = (self._back if back else self._onwards).spelling(labels)
        return self._spelt[symbols, back]

    def _symbols(self, words: Sequence[str]) -> str:
        """With a space after each word."""
        return "".join(f"{symbols} " for word in words if (symbols := in_writing_order(word, self._backwards)))

    def _labels(self, symbols: str) -> Ints:
        return np.asarray(self._alphabet.labels(symbols) % self._logs.shape[1])


def _may_part(symbols: str, most_words: int | None) -> bool:
    return bool(symbols[-1:].strip()) and (most_words is None or symbols.count(" ") + 1 < most_words)
