"""A transcript as one run of plain symbols, with a space after every word.

A position is the number of symbols before it, so a word's position is that of its first letter.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import regex

from scriven.alignment.transcript.readings import GAP, HYPHEN, plain
from scriven.alignment.transcript.tokens import Token, text_of
from scriven.imaging.arrays import Floats
from scriven.text import is_right_to_left

_OMITTED_LETTER = 2.2  # nats for a letter that the ink does not show
_OMITTED_FIGURE = 4.5  # no scribe abbreviates a number, so one that a line does not show stands elsewhere
_OMITTED_MARK = 1.2  # editors add punctuation and spaces freely
SUPPLIED_OMISSION = 0.25
"""The same for a letter in an editor's brackets."""
_SUPPLIED = regex.compile(r"[\[⟨〈][^\]⟩〉]+[\]⟩〉]|(?<=\w)\(\w+\)|\(\w+\)(?=\w)")
_BROKEN = 3.0  # for breaking a word over two lines
_BROKEN_BADLY = 4.0  # more, where that leaves a single letter on one side
_BROKEN_SYLLABLE = 1.5  # more, where the second part starts with a vowel or the first has none
_VOWELS = frozenset("aeiouyαεηιουωаеиоуыэюя")
_BROKEN_AT_HYPHEN = 1.0
_STRANDED = 4.0  # for a line that starts with a closing mark, or ends with an opening one
_CLOSING, _OPENING = regex.compile(r"[\p{Pe}\p{Pf}.,;:!?]+"), regex.compile(r"[\p{Ps}\p{Pi}]+")
_UNSPACED = 30  # letters: a longer word is a script without spaces, which breaks anywhere
UNBREAKABLE = 1e4
"""The cost of a break where there can be none."""
_RAREST = 1 / 60  # the share that a symbol is drawn towards, so that none is too telling
_DIRECTION_SAMPLE = 2000  # words


class Place(NamedTuple):
    """A place in a transcript: before this character of this token's word."""

    token: int
    offset: int = 0


class Wording:
    """Arrays have an entry for each symbol, or for each position where that is said."""

    def __init__(self, tokens: Sequence[Token], right_to_left: bool | None = None) -> None:
        self.tokens = tokens
        self.right_to_left = runs_right_to_left(tokens) if right_to_left is None else right_to_left
        known = {word: _spelling(word, self.right_to_left) for word in {token.word for token in tokens}}
        spelt = [known[token.word] for token in tokens]
        codes, offsets, omissions, breaks = np.concatenate([np.zeros((0, 4), np.float32), *spelt]).T
        self.codes, self.offsets = codes.astype(np.int32), np.r_[offsets, 0].astype(np.int32)
        self.omissions = omissions
        """The cost of the symbol's having no ink."""
        self.breaks = np.r_[breaks, 0].astype(np.float32)
        """For each position, the cost of a line's ending there."""
        self.starts = np.cumsum([0, *map(len, spelt)])
        """The position of each token, and that of the end."""
        self.stranded = np.zeros(len(codes) + 1, np.float32)
        """For each position, the cost of parting a mark from its word there."""
        self.stranded[self.starts[:-1][[bool(_CLOSING.fullmatch(token.word)) for token in tokens]]] = _STRANDED
        self.stranded[self.starts[1:][[bool(_OPENING.fullmatch(token.word)) for token in tokens]]] = _STRANDED
        self.starts_word = np.zeros(len(codes) + 1, bool)
        """For each position, as is `starts_row`."""
        self.starts_word[self.starts] = True
        self.starts_row = np.zeros(len(codes) + 1, bool)
        self.starts_row[self.starts[[True, *(token.ends_row for token in tokens)]]] = True
        self.starts_row[-1] = True
        self.alphabet, classes, counts = np.unique(
            np.r_[self.codes, GAP, HYPHEN], return_inverse=True, return_counts=True
        )
        self.classes = classes[:-2]
        """Indices into `alphabet`, which holds the codes in use."""
        self.shares = ((counts / counts.sum() + _RAREST) / 2).astype(np.float32)
        """How common each of those is."""

    def __len__(self) -> int:
        return len(self.codes)

    def token_at(self, position: int) -> int:
        return int(np.searchsorted(self.starts, position, "right")) - 1

    def place_of(self, position: int) -> Place:
        return Place(self.token_at(position), int(self.offsets[position]))

    def position_of(self, place: Place) -> int:
        start, stop = self.starts[place.token], self.starts[min(place.token + 1, len(self.tokens))]
        return int(start + np.searchsorted(self.offsets[start:stop], place.offset))

    def widened(self, start: float, stop: float) -> range:
        """The symbols of all the words that these positions touch."""
        first, last = (min(max(round(position), 0), len(self)) for position in (start, stop))
        return range(self.starts[self.token_at(first)], self.starts[np.searchsorted(self.starts, max(first, last))])

    def between(self, start: int, stop: int) -> tuple[Token, ...]:
        """The words between two positions, the first and the last perhaps only in part."""
        first, last = self.place_of(start), self.place_of(stop)
        held = list(self.tokens[first.token : last.token + bool(last.offset)])
        if last.offset:
            held[-1] = held[-1].split_at(last.offset)[0]
        if first.offset:
            held[0] = held[0].split_at(first.offset)[1]
        return tuple(held)


def runs_right_to_left(tokens: Sequence[Token]) -> bool:
    return is_right_to_left(text_of(tokens[:_DIRECTION_SAMPLE]))


def _spelling(word: str, right_to_left: bool) -> Floats:
    """A row for each symbol and the space: its code, its offset in the word, its omission cost and its break cost."""
    supplied = {at for found in _SUPPLIED.finditer(word) for at in range(*found.span())}
    letters = [(found.start(), symbol) for found in regex.finditer(r"\X", word) for symbol in plain(found[0])]
    letters = letters or [(0, "?")]
    symbols = "".join(symbol for _, symbol in letters)
    total, has_vowels, before, rows = sum(map(str.isalnum, symbols)), not _VOWELS.isdisjoint(symbols), 0, []
    for number, (offset, symbol) in enumerate(letters):
        omission = SUPPLIED_OMISSION if offset in supplied else _OMITTED_LETTER if symbol.isalnum() else _OMITTED_MARK
        if symbol.isdigit() and offset not in supplied:
            omission = _OMITTED_FIGURE
        if not symbol.isalnum() and symbols[number - 1 : number] == symbol:  # nobody counts a row of dots
            omission = SUPPLIED_OMISSION
        if not number or offset == letters[number - 1][0] or not 0 < before < total:
            cost = UNBREAKABLE * bool(number)
        elif letters[number - 1][1] == "-" or total > _UNSPACED:
            cost = _BROKEN_AT_HYPHEN
        else:
            cost = _BROKEN + _BROKEN_BADLY * (min(before, total - before) < 2 or not symbol.isalnum())
            cost += _BROKEN_SYLLABLE * (symbol in _VOWELS or (has_vowels and _VOWELS.isdisjoint(symbols[:number])))
        rows.append([ord(symbol), offset if number else 0, omission, cost])
        before += symbol.isalnum()
    found = np.array([*rows, [GAP, len(word), _OMITTED_MARK, UNBREAKABLE]], np.float32)
    if is_right_to_left(word) != right_to_left and total:  # such as a number in Hebrew, which is met from its end
        found[:-1, ::2], found[1:, 3] = found[-2::-1, ::2].copy(), UNBREAKABLE
    return found
