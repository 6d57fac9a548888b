"""What the recogniser makes of a line, in the plain symbols by which ink and transcript are compared."""

import unicodedata
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from scriven.alignment.transcript.tokens import HYPHENS
from scriven.imaging.arrays import Floats, Ints
from scriven.nn.losses import BLANK
from scriven.recognition.symbols import Alphabet

NOTHING, GAP, HYPHEN = 0, ord(" "), ord("-")
"""The codes of no symbol, of the space and of any hyphen. Every other symbol's is its code point."""
_ALIKE = str.maketrans(
    dict.fromkeys([*HYPHENS, *"–—_"], "-") | dict.fromkeys("‘’ʼ`", "'") | dict.fromkeys("“”„«»", '"')
)
_LOOK_ALIKE = str.maketrans("авекмнорстухαβεικμνορτυχ", "abekmhopctyxabeikmvoptux")  # the recogniser mixes the scripts
_CHOICES = 8  # the likeliest symbols of a frame: the rest tell nothing that is worth their memory
_SOFTENING = 0.7  # the power to which chances are raised, since the network is surer than it has reason to be
_EMPTY = 0.97  # a frame that is this surely blank is left out, which halves the work
_EDGE = 2  # symbols at either end of a line, among which a hyphen may mark a broken word


@lru_cache(maxsize=1 << 12)
def plain(letter: str) -> str:
    """Without case and accents, which editors change and recognisers miss. It may be empty, or several symbols."""
    parts = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", letter.translate(_ALIKE)).casefold())
    return "".join(part for part in parts if unicodedata.category(part)[0] not in "MCZ").translate(_LOOK_ALIKE)


@dataclass(frozen=True, eq=False)
class Reading:
    """The frames of a line that may hold a symbol, in reading order. It takes some 4 kB, and depends on no text."""

    codes: Ints
    """Frames × the likeliest few symbols, the best first."""
    chances: Floats
    spelt: tuple[str, ...]
    """What each frame adds to the likeliest text, with its case and accents."""

    @cached_property
    def best(self) -> Ints:
        """The codes of the likeliest text."""
        return np.asarray(self.codes[self.codes[:, 0] != NOTHING, 0])

    @cached_property
    def length(self) -> float:
        """How many symbols the line is expected to have."""
        return float((1 - self.chance_of(NOTHING)).sum())

    @cached_property
    def clarity(self) -> float:
        """How sure the recogniser is of the line's symbols, from 0 to 1."""
        inked = 1 - self.chance_of(NOTHING)
        return float(inked @ self.chances[:, 0] / max(inked.sum(), 1))

    @cached_property
    def edges(self) -> tuple[slice, slice]:
        """The frames of the first symbols and of the last."""
        written = np.flatnonzero((self.codes[:, 0] != NOTHING) & (self.codes[:, 0] != GAP))
        if len(written) < 2 * _EDGE:
            return slice(0), slice(0)
        return slice(written[_EDGE - 1]), slice(written[-_EDGE] + 1, None)

    @cached_property
    def hyphens(self) -> tuple[float, float]:
        """The chance that the line starts with a hyphen, and that it ends with one."""
        first, last = (float(self.chance_of(HYPHEN)[edge].max(initial=0)) for edge in self.edges)
        return first, last

    def chance_of(self, code: int) -> Floats:
        return np.asarray((self.chances * (self.codes == code)).sum(axis=1))


def reading_of(log_probabilities: Floats, alphabet: Alphabet, right_to_left: bool) -> Reading:
    """From the network's output for a line, whose frames run from left to right."""
    codes, folding = _folding(alphabet)
    logs = log_probabilities[:: -1 if right_to_left else 1]
    chances = np.pad(np.exp(logs) @ folding, ((0, 0), (0, _CHOICES)))
    order = np.argsort(-chances, axis=1)[:, :_CHOICES]
    chances = np.take_along_axis(chances, order, axis=1) ** _SOFTENING
    chances /= chances.sum(axis=1, keepdims=True)
    found = np.pad(codes, (0, _CHOICES))[order]

    written = found[:, 0] != NOTHING
    repeats = np.r_[False, written[1:] & (found[1:, 0] == found[:-1, 0])]
    kept = np.flatnonzero(~repeats & (written | (chances[:, 0] < _EMPTY)))
    for frame in np.flatnonzero(repeats)[::-1].tolist():  # a symbol that lasts several frames counts once, at its best
        if chances[frame, 0] > chances[frame - 1, 0]:
            found[frame - 1], chances[frame - 1] = found[frame], chances[frame]

    spelt, labels = [""] * max(len(kept), 1), logs.argmax(axis=1)
    starts = np.flatnonzero((np.diff(labels, prepend=BLANK) != 0) & (labels != BLANK))
    for frame, label in zip(np.searchsorted(kept, starts, "right").tolist(), labels[starts].tolist(), strict=True):
        spelt[max(frame - 1, 0)] += alphabet.symbols[label]
    return Reading(found[kept].astype(np.int32), chances[kept].astype(np.float32), tuple(spelt[: len(kept)]))


def known_reading(codes: Ints) -> Reading:
    """That of a line which is known to have these symbols."""
    return Reading(codes[:, None], np.ones((len(codes), 1), np.float32), tuple(map(chr, codes.tolist())))


@lru_cache(maxsize=4)
def _folding(alphabet: Alphabet) -> tuple[Ints, Floats]:
    """The plain symbols' codes, and the matrix that sums the classes into them."""
    own = [GAP if symbol == " " else ord(plain(symbol)[:1] or chr(NOTHING)) for symbol in alphabet.symbols]
    codes, columns = np.unique(own, return_inverse=True)
    return codes, np.eye(len(codes), dtype=np.float32)[columns]
