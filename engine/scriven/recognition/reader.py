"""A recogniser with what it knows of one collection: the size of its letters, its language, and how far to trust it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

import numpy as np

from scriven.imaging.arrays import Floats, Ints
from scriven.imaging.strip import LineInk
from scriven.nn.archive import numbers
from scriven.recognition.confidence import UNADAPTED, chances, word_features
from scriven.recognition.decoding import Decoder, Steering
from scriven.recognition.images import PITCHES, USUAL_PITCH, Emissions, pitch_of, written_width
from scriven.recognition.language import LanguageModel
from scriven.recognition.model import Recogniser, shipped_recogniser
from scriven.recognition.symbols import SPACE, Alphabet, best_path, letter_count, text_of
from scriven.text import is_right_to_left

_SAME_PITCH = 0.1  # a line is read again if the log of its letters' width differs by more from what was supposed
_CLEAR = 0.6  # a reading of less clarity is tried at other pitches
_OTHER_SIZES = 0.62, 1.5  # as far apart as a reading at one of them can still count the letters
_UNCROWDED = 0.8  # a reading of less clarity may have passed over crowded letters, and so have counted too few
_CROWDED = 0.8  # of its pitch, at which such a line is read once more
_CROWDED_GAIN = 1.04  # that reading counts if it is worth so much and a letter more: stretching also doubles letters
_TELLING_SYMBOLS = 12  # the commonest, which show the script
_LARGEST_SETTING = 30  # of a steering or a calibration: a file that has more is damaged


class Emitter(Protocol):
    """The recogniser, or the letter model of a file of version 2."""

    @property
    def alphabet(self) -> Alphabet: ...

    def emissions(self, ink: LineInk, pitch: float) -> Emissions:
        """From left to right. `pitch` is the strip columns to a letter."""


@dataclass(frozen=True)
class Recognition:
    text: str
    right_to_left: bool
    confidences: tuple[float, ...]
    """For each word, the probability that it is right."""

    @property
    def confidence(self) -> float:
        """The probability that the whole text is right."""
        return math.prod(self.confidences)


@dataclass(frozen=True)
class Schooling:
    """What a recogniser has learnt since it was shipped."""

    frames: int = 0
    """How many it has trained on, repeats included."""
    error: float | None = None
    """The share of wrong characters in the lines that were held out, if there were any."""
    held_out: int = 0


class _Attempt(NamedTuple):
    """A reading at one supposed pitch."""

    emissions: Emissions
    pitch: float
    letters: int
    worth: float
    """The letters read, less the doubt in all the frames: about the number that are right."""
    clarity: float
    """That as a share of the letters that the line has room for."""


@dataclass(frozen=True, eq=False)
class Reader:
    """`Reader()` has the shipped weights, and knows no collection."""

    recogniser: Emitter = field(default_factory=shipped_recogniser)
    pitch: float = USUAL_PITCH
    language: LanguageModel | None = None
    steering: Steering = field(default_factory=Steering)
    calibration: tuple[float, ...] = UNADAPTED
    schooling: Schooling = field(default_factory=Schooling)
    lexicon: LanguageModel | None = None
    """From a text that the user adds for one run. It is not stored."""
    _last: dict[tuple[LineInk, int], Emissions] = field(default_factory=dict, init=False, repr=False)
    """Of the last line with known text, which each of a reviewer's corrections would otherwise read again."""
    _read: dict[LineInk, tuple[float, Emissions]] = field(default_factory=dict, init=False, repr=False)
    """The pitch and the emissions of the last line that was read, whose words are placed next."""

    @property
    def alphabet(self) -> Alphabet:
        return self.recogniser.alphabet

    @property
    def right_to_left(self) -> bool:
        """Whether most of the text that it has learnt runs that way."""
        if self.language is None:
            return False
        return is_right_to_left(self.alphabet.spelt(self.language.commonest(_TELLING_SYMBOLS)))

    def emissions(self, ink: LineInk, letters: int | None = None) -> Emissions:
        """Where the number of the line's letters and spaces is not known, a first reading counts them."""
        if letters is None:
            if ink not in self._read:
                self._read.clear()
                self._read[ink] = self._at_its_pitch(ink)
            return self._read[ink][1]
        pitch = pitch_of(ink, letters, self.pitch)
        if (read := self._read.get(ink)) and _is_same(pitch, read[0]):
            return read[1]
        if (ink, letters) not in self._last:
            self._last.clear()
            self._last[ink, letters] = self.recogniser.emissions(ink, pitch)
        return self._last[ink, letters]

    def __getstate__(self) -> dict[str, Any]:
        """Without the last line's ink, which no other process could use."""
        return vars(self) | {"_last": {}, "_read": {}}

    def _at_its_pitch(self, ink: LineInk) -> tuple[float, Emissions]:
        best = self._attempt(ink, self.pitch)
        if best.clarity < _CLEAR:  # the writing may be of quite another size, which a poor reading cannot measure
            best = max(best, *(self._attempt(ink, self.pitch * size) for size in _OTHER_SIZES), key=lambda it: it.worth)
        pitch = pitch_of(ink, best.letters, self.pitch)
        if not _is_same(pitch, best.pitch):
            best = self._attempt(ink, pitch)
        if best.clarity < _UNCROWDED and self.schooling.frames:  # in an unknown hand, any line is unclear
            stretched = self._attempt(ink, best.pitch * _CROWDED)
            best = stretched if stretched.worth > _CROWDED_GAIN * best.worth + 1 else best
        return best.pitch, best.emissions

    def _attempt(self, ink: LineInk, pitch: float) -> "_Attempt":
        emissions = self.recogniser.emissions(ink, pitch)
        logs = emissions.log_probabilities
        chances = np.exp(logs.max(axis=1))
        letters = letter_count(self.alphabet.spelt(best_path(logs)))
        doubt = float((1 - chances).sum())
        expected = max(letters, written_width(ink) / pitch)
        return _Attempt(emissions, pitch, letters, letters - doubt, (letters - doubt) / expected)

    def decoder(self) -> Decoder | None:
        if self.language:
            return Decoder(self.language, self.lexicon)
        return Decoder(self.lexicon) if self.lexicon else None

    def read(self, ink: LineInk, decoder: Decoder | None = None) -> Recognition:
        """Lines that share a decoder are read sooner."""
        labels, features = self.decoded(self.emissions(ink).log_probabilities, decoder or self.decoder())
        symbols = self.alphabet.spelt(labels)
        backwards, confidences = is_right_to_left(symbols), chances(features, self.calibration).tolist()
        return Recognition(text_of(symbols, backwards), backwards, tuple(confidences[:: -1 if backwards else 1]))

    def decoded(self, log_probabilities: Floats, decoder: Decoder | None) -> tuple[Ints, Floats]:
        """The likeliest labels, and the features of their words."""
        found = (
            decoder.decode(log_probabilities, self.steering)
            if decoder
            else best_path(self.alphabet.in_one_script(log_probabilities))
        )
        labels = self.alphabet.labels(" ".join(self.alphabet.spelt(found).split()))
        if not len(labels):
            return labels, np.zeros((0, len(self.calibration)))
        surprises = decoder.surprises((*labels.tolist(), SPACE)) if decoder else None
        return labels, word_features(log_probabilities, labels, surprises)

    def arrays(self) -> dict[str, Any]:
        if not isinstance(self.recogniser, Recogniser):
            raise TypeError("a model of version 2 is only ever read")
        learnt = self.schooling
        return {
            **self.recogniser.arrays(),
            **(self.language.arrays() if self.language else {}),
            **{"pitch": self.pitch, "steering": self.steering, "calibration": self.calibration},
            **{"frames": learnt.frames, "error": learnt.error or 0.0, "held_out": learnt.held_out},
        }

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Any]) -> "Reader":
        recogniser, held_out = Recogniser.from_arrays(arrays), int(arrays["held_out"])
        pitch, frames = float(numbers(arrays["pitch"], ())), int(arrays["frames"])
        steering = Steering(*numbers(arrays["steering"], (len(Steering()),)).tolist())
        calibration = tuple(numbers(arrays["calibration"], (len(UNADAPTED),)).tolist())
        is_tame = steering.weight >= 0 and max(map(abs, (*steering, *calibration))) <= _LARGEST_SETTING
        if not (is_tame and PITCHES[0] <= pitch <= PITCHES[1] and frames >= 0):
            raise ValueError("no training gives these values")
        return cls(
            recogniser,
            pitch,
            LanguageModel.from_arrays(arrays, len(recogniser.alphabet)) if "grams" in arrays else None,
            steering,
            calibration,
            Schooling(frames, float(numbers(arrays["error"], ())) if held_out else None, held_out),
        )


def _is_same(pitch: float, other: float) -> bool:
    return abs(math.log(pitch / other)) < _SAME_PITCH
