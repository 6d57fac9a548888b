"""What the recogniser has to say while a reviewer corrects its reading of one line."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

import numpy as np

from scriven.recognition.confidence import chances, word_features
from scriven.recognition.images import Emissions
from scriven.recognition.reader import Reader
from scriven.recognition.rereading import Reading, Rereader
from scriven.recognition.symbols import SPACE, symbols_of
from scriven.recognition.vocabulary import Vocabulary
from scriven.text import canonical

_WORD_BEAM, _LINE_BEAM = 14, 3
_MOST_TAKEN_IN = 2  # following words, by one that the recogniser read in pieces
_MARGIN = 3.0  # nats: a word that the reviewer has not touched changes only for a reading that is this much better
_CUT_REACH = 1  # frames on either side of a reviewer's cut, in which the space may stand


class DraftWord(NamedTuple):
    text: str
    is_held: bool = False
    """A reviewer has confirmed it or placed its ends, so it is not read again."""


class Corrections:
    def __init__(self, reader: Reader, emissions: Emissions, right_to_left: bool, vocabulary: Vocabulary) -> None:
        self._reader, self._emissions, self._backwards, self._vocabulary = reader, emissions, right_to_left, vocabulary
        self._rereader = Rereader(reader, emissions.log_probabilities, right_to_left, vocabulary)

    def offers(self, words: Sequence[DraftWord], index: int, count: int, typed: str = "") -> list[Reading]:
        """Other readings of a word, or those that start with what has been typed for it."""
        texts = [word.text for word in words]
        found = self._rereader.readings(
            texts[:index],
            texts[index + 1 :],
            count=count + 1,
            beam=_WORD_BEAM,
            typed=typed,
            most_words=len(typed.split()) + 1 if typed.strip() else 2,
            most_replaced=_free_after(words, index),
        )
        return [it for it in found if it.replaces or it.text != canonical(texts[index])][:count]

    def taken_in(self, words: Sequence[DraftWord], index: int, text: str) -> int:
        """How many of the following words stand on the ink of this text too."""
        texts = [word.text for word in words]

        def score(taken: int) -> float:
            return self._rereader.score([*texts[:index], *text.split(), *texts[index + 1 + taken :]]) - _MARGIN * taken

        return max(range(_free_after(words, index) + 1), key=score)

    def read_again(self, words: Sequence[DraftWord]) -> list[DraftWord]:
        """The line, with each run of words between the held ones as it now reads."""
        words, stop = list(words), len(words)
        for held in [*(at for at in reversed(range(len(words))) if words[at].is_held), -1]:
            if stop > held + 1:
                words = self._run_again(words, held + 1, stop)
            stop = held
        return words

    def as_one(self, before: Sequence[str], after: Sequence[str]) -> str | None:
        """The likeliest single word between these."""
        found = self._rereader.readings(before, after, count=1, beam=_WORD_BEAM, most_words=1)
        return found[0].text if found else None

    def as_two(self, before: Sequence[str], after: Sequence[str], column: float) -> list[str] | None:
        """The likeliest two words between these, which part at this column of the strip."""
        emissions, logs = self._emissions, self._emissions.log_probabilities.copy()
        middle = int(np.clip((column - emissions.start) / emissions.stride, 0, len(logs) - 1))
        first = max(middle - _CUT_REACH, 0)
        emptiest = first + int(np.exp(logs[first : middle + _CUT_REACH + 1, : SPACE + 1]).sum(axis=1).argmax())
        logs[emptiest] = np.where(np.arange(logs.shape[1]) == SPACE, 0, logs.min())
        parted = Rereader(self._reader, logs, self._backwards, self._vocabulary)
        found = parted.readings(before, after, count=_WORD_BEAM, beam=_WORD_BEAM, most_words=2)
        return next((it.text.split() for it in found if " " in it.text), None)

    def confidences(self, texts: Sequence[str]) -> list[float] | None:
        """For each word, the probability that it is right. None if one has no symbol to judge by."""
        reader, symbols = self._reader, symbols_of(" ".join(texts), self._backwards)
        if len(symbols.split()) != len(texts):
            return None
        labels, decoder = reader.alphabet.labels(symbols), reader.decoder()
        labels[labels < 0] = len(reader.alphabet) - 1  # only confirmed words have these
        surprises = decoder.surprises((*labels.tolist(), SPACE)) if decoder else None
        found = chances(word_features(self._emissions.log_probabilities, labels, surprises), reader.calibration)
        return list(found.tolist()[:: -1 if self._backwards else 1])

    def _run_again(self, words: list[DraftWord], start: int, stop: int) -> list[DraftWord]:
        texts = [word.text for word in words]
        found = self._rereader.readings(texts[:start], texts[stop:], count=1, beam=_LINE_BEAM)
        read = found[0].text.split() if found else []
        steps = SequenceMatcher(None, list(map(canonical, texts[start:stop])), read, autojunk=False).get_opcodes()
        for kind, first, last, new_first, new_last in reversed(steps):
            if kind != "equal":
                other = [*words[: start + first], *map(DraftWord, read[new_first:new_last]), *words[start + last :]]
                words = other if self._score(other) > self._score(words) + _MARGIN else words
        return words

    def _score(self, words: Sequence[DraftWord]) -> float:
        return self._rereader.score([word.text for word in words])


def _free_after(words: Sequence[DraftWord], index: int) -> int:
    following = words[index + 1 : index + 1 + _MOST_TAKEN_IN]
    return next((at for at, word in enumerate(following) if word.is_held), len(following))
