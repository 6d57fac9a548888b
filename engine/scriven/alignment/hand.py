"""What is known of a collection's writing, and its file."""

import hashlib
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from scriven.alignment.widths import Widths
from scriven.nn.archive import numbers, packed, unpacked
from scriven.recognition.reader import Reader, Schooling
from scriven.recognition.version2 import version2_reader

_VERSION = 3


@dataclass(frozen=True)
class Hand:
    """`Hand()` knows nothing."""

    widths: Widths = field(default_factory=Widths)
    reader: Reader | None = None
    lines: frozenset[int] = frozenset()
    """The keys of the lines that it was learnt from."""
    old_file: bytes = b""
    """If it was loaded from a file of version 2, that file."""

    @cached_property
    def key(self) -> str:
        """A digest of the content."""
        return hashlib.sha256(save_hand(self)).hexdigest()[:16]

    @cached_property
    def any_reader(self) -> Reader:
        """Its own, or else the shipped one."""
        return self.reader or Reader()

    @property
    def literate(self) -> "Hand":
        """With `any_reader` as its own, so that it aligns by letters too."""
        return self if self.reader else self._with_shipped_reader

    @cached_property
    def _with_shipped_reader(self) -> "Hand":
        return replace(self, reader=self.any_reader)

    @property
    def schooling(self) -> Schooling:
        return self.reader.schooling if self.reader else Schooling()


def save_hand(hand: Hand) -> bytes:
    if hand.old_file:
        return hand.old_file
    corrections = hand.widths.corrections
    arrays: dict[str, Any] = {
        "traits": np.array(list(corrections), str),
        "corrections": np.array(list(corrections.values()), float).reshape(-1, 2),
        "lines": np.array(sorted(hand.lines), np.uint64),
    }
    return packed(_VERSION, arrays | (hand.reader.arrays() if hand.reader else {}))


def load_hand(data: bytes, name: str) -> Hand:
    """`name` is the file's, for messages."""
    with unpacked(data, name, "letter model", {2, _VERSION}) as arrays:
        traits = arrays["traits"].tolist()
        pairs = zip(traits, numbers(arrays["corrections"], (len(traits), 2)).tolist(), strict=True)
        widths = Widths({trait: (width, ink) for trait, (width, ink) in pairs})
        if arrays["version"] == 2:
            return Hand(widths, version2_reader(arrays) if "forms" in arrays else None, old_file=data)
        reader = Reader.from_arrays(arrays) if "alphabet" in arrays else None
        return Hand(widths, reader, frozenset(arrays["lines"].astype(np.uint64, casting="safe").tolist()))
