"""How likely it is that a line's text belongs on its ink, and where the two differ."""

import math
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress, pairwise
from typing import NamedTuple

import numpy as np

from scriven.alignment.transcript.flowing import Laid, Slot
from scriven.alignment.transcript.matching import Trace
from scriven.alignment.transcript.readings import GAP, Reading
from scriven.alignment.transcript.wording import SUPPLIED_OMISSION, Wording
from scriven.imaging.arrays import Floats
from scriven.recognition.symbols import from_writing_order
from scriven.text import EXPANSION

SURE = 0.9
"""A line whose text is this likely to be right needs no second look."""
_LEAST_DOUBT = 1e-4  # the search is never surer than this
_LOOSE_RISK = 0.15  # that unplaced text beside a line is the line's after all, on ink that was not read
_SPARE_RISK = 0.25  # that ink which a line's text does not explain is text of its page that found no line
_SPARE = 1.5, 2.0  # the surplus of such a line, or the symbols of a part of it that got no text
_FORGIVEN = 1.0  # nats a frame: a stretch that loses less is merely hard to read
_BEST_FIT = 1.5  # nats a symbol: a better one proves no more
_MISFIT = 10.0  # nats, the unit of that sign
_FITS = 5.0, 0.15  # nats, and nats a symbol: chance hardly ever earns a line so much
_CLEAR_WORD = 1.2  # nats a symbol: a word that earns this is on its ink, whatever else is wrong with the line
_CLEAR_WORD_RISK = 0.1  # of the line's
_DIFFERS = 7.0, 1.3  # nats, and nats a symbol, that a word must lose for its ink to read differently
_CLEAR_READING = 0.8  # and how sure of that ink the recogniser must be
_SLIP = 3.5, 0.93  # or it loses a letter's worth, and the recogniser is this sure of every frame
_UNWRITTEN = 2, 0.3  # letters, and their share of the word: with so many not in the ink, it is abbreviated there
_ABBREVIATION_LOSS = 0.8  # nats a frame: but its ink must read as the rest


class Signs(NamedTuple):
    """What speaks for a line's text or against it. The log odds of its being right are their weighted sum."""

    base: float
    fit: float
    """Nats earned for a symbol."""
    edges: float
    """The log of the chance that it starts or ends elsewhere."""
    surplus: float
    """The worst stretch of ink that the text does not explain."""
    misfit: float
    """The worst stretch that reads as other text, which tells the more, the clearer the line reads."""
    lack: float
    """The worst stretch of letters that the ink does not show."""
    loose: float
    """Ends beside text that has no line."""


WEIGHTS = Signs(base=0.62, fit=0.6, edges=-0.45, surplus=-0.8, misfit=-3.43, lack=-0.38, loose=-0.18)
"""As `training/placing.py` fits them."""


@dataclass(frozen=True)
class Verdict:
    confidence: float
    """The probability that this text, no more and no less, belongs on the line."""
    words: tuple[float, ...] = ()
    """The same for each of its tokens."""
    reads: tuple[str, ...] = ()
    """For each token, what the ink reads instead, if it clearly does."""
    written: tuple[str, ...] = ()
    """For each token, the letters that the ink shows, if it is abbreviated there."""
    evidence: float = 0.0
    """The nats that the text earns beyond what chance could."""

    def at_most(self, most: float) -> "Verdict":
        return replace(self, confidence=min(self.confidence, most), words=tuple(min(it, most) for it in self.words))

    def joined(self, other: "Verdict", is_broken: bool) -> "Verdict":
        """On this line and the next as one, which share a word if it `is_broken`."""
        rest = other.of_tokens(slice(is_broken, None))
        each = self.words + rest.words, self.reads + rest.reads, self.written + rest.written
        return Verdict(min(self.confidence, other.confidence), *each, self.evidence + other.evidence)

    def of_tokens(self, own: slice) -> "Verdict":
        return Verdict(
            self.confidence, self.words[own], self.reads[own], self.written[own], self.evidence * (not own.start)
        )


def judge(slots: Sequence[Slot], laid: Sequence[Laid | None], text: Wording) -> list[Verdict | None]:
    verdicts: list[Verdict | None] = []
    every = signs_of(slots, laid, text)
    wanting = {slot.line.page for slot, signs in zip(slots, every, strict=True) if signs and signs.loose}
    for at, (slot, own, signs) in enumerate(zip(slots, laid, every, strict=True)):
        if not (own and signs):
            verdicts.append(None)
            continue
        confidence, trace = 1 / (1 + math.exp(min(-float(np.dot(signs, WEIGHTS)), 50))), own.trace
        if slot.line.page in wanting and (signs.surplus > _SPARE[0] or _has_spare_part(slots, laid, at)):
            confidence *= 1 - _SPARE_RISK
        words = [_word(slot.line.reading, trace, text, span) for span in _words(trace, text)]
        chances = tuple(1 - (1 - confidence) * (_CLEAR_WORD_RISK if word.is_clear else 1) for word in words)
        evidence = max(trace.score - _FITS[0] - _FITS[1] * len(trace.frames), 0)
        reads, written = tuple(word.reads for word in words), tuple(word.written for word in words)
        verdicts.append(Verdict(confidence, chances, reads, written, evidence))
    return verdicts


def _has_spare_part(slots: Sequence[Slot], laid: Sequence[Laid | None], at: int) -> bool:
    beside = (other for other in compress((at - 1, at + 1), slots[at].line.parted) if 0 <= other < len(slots))
    return any(not laid[other] and slots[other].line.reading.length > _SPARE[1] for other in beside)


def signs_of(slots: Sequence[Slot], laid: Sequence[Laid | None], text: Wording) -> list[Signs | None]:
    starts, stops = [len(text)], [0]
    for trace in (own.trace for own in laid if own):
        starts += [trace.start, *(hole.stop for hole in trace.holes)]
        stops += [trace.stop, *(hole.start for hole in trace.holes)]
    loose_starts, loose_stops = set(starts) - set(stops), set(stops) - set(starts)
    return [
        own and _signs(slot, own, text, (own.trace.start in loose_starts) + (own.trace.stop in loose_stops))
        for slot, own in zip(slots, laid, strict=True)
    ]


def _signs(slot: Slot, laid: Laid, text: Wording, loose: int) -> Signs:
    trace = laid.trace
    here = slice(trace.start, trace.stop)
    is_letter = text.codes[here] != GAP
    omitted = (trace.frames < 0) * text.omissions[here] * is_letter
    taken = np.zeros(len(trace.gains), bool)
    taken[trace.frames[trace.frames >= 0]] = True
    return Signs(
        base=1,
        fit=min(trace.score / (len(trace.frames) + 2), _BEST_FIT),
        edges=math.log(1 + _LEAST_DOUBT - laid.start_chance * laid.stop_chance * (1 - _LOOSE_RISK) ** loose),
        surplus=math.log1p(_worst_stretch(np.where(taken, -np.maximum(trace.gains, 0), trace.losses))),
        misfit=_worst_stretch(trace.losses - _FORGIVEN) / _MISFIT * slot.line.reading.clarity**2,
        lack=math.log1p(_worst_stretch(omitted - _FORGIVEN * (trace.frames >= 0))),
        loose=loose,
    )


def _worst_stretch(costs: Floats) -> float:
    total = np.r_[0, np.cumsum(costs)]
    return float((total - np.minimum.accumulate(total)).max())


class _Word(NamedTuple):
    is_clear: bool
    reads: str
    written: str


def _words(trace: Trace, text: Wording) -> list[range]:
    """The symbols of each token on the line, less its space."""
    inner = text.starts[text.token_at(trace.start) + 1 : text.token_at(trace.stop - 1) + 1].tolist()
    spans = pairwise([trace.start, *inner, trace.stop])
    return [range(start, stop - int(text.codes[stop - 1] == GAP)) for start, stop in spans]


def _word(reading: Reading, trace: Trace, text: Wording, span: range) -> _Word:
    first, last = np.searchsorted(trace.positions, (span.start + 1, span.stop + 1)).tolist()
    own = trace.frames[span.start - trace.start : span.stop - trace.start]
    if first == last or not (own >= 0).any():
        return _Word(False, "", "")
    omitted = float(text.omissions[span.start : span.stop] @ (own < 0))
    is_clear = bool(trace.gains[first:last].sum() - omitted > _CLEAR_WORD * len(span))
    lost, word = float(trace.losses[first:last].sum()), text.tokens[text.token_at(span.start)].word
    bounds = text.offsets[span.start : span.stop + 1].tolist()
    bounds[-1] = bounds[-1] or len(word)
    letters = [word[start:stop] for start, stop in pairwise(bounds)]
    is_letter = np.array([letter[:1].isalpha() for letter in letters])
    unwritten = int((is_letter & (own < 0)).sum())
    if EXPANSION.search(word):  # the brackets may also hold letters that are merely faint
        is_written = (own >= 0) | (text.omissions[span.start : span.stop] > SUPPLIED_OMISSION)
        return _Word(is_clear, "", "".join(compress(letters, is_written)))
    if (
        unwritten >= max(_UNWRITTEN[0], _UNWRITTEN[1] * is_letter.sum())
        and lost < _ABBREVIATION_LOSS * (last - first)
        and own[is_letter.argmax()] >= 0
        and reading.clarity > _CLEAR_READING
    ):
        return _Word(is_clear, "", "".join(compress(letters, own >= 0)))
    sure = reading.chances[first:last, 0]
    is_other = lost + omitted >= max(_DIFFERS[0], _DIFFERS[1] * len(span)) and sure.mean() >= _CLEAR_READING
    if not (is_other or (lost + omitted >= _SLIP[0] and sure.min() >= _SLIP[1])):
        return _Word(is_clear, "", "")
    read = from_writing_order("".join(reading.spelt[first:last]), text.right_to_left)
    return _Word(is_clear, read if read != unicodedata.normalize("NFC", "".join(letters)) else "", "")
