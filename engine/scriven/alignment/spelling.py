"""The letters of a word, and what each has in common with others."""

import unicodedata
from functools import lru_cache
from typing import NamedTuple

from scriven.text import graphemes

_JOIN_NOTHING_AFTER = frozenset("اأإآٱدذرزوؤةءڈڑژۀے")  # Arabic letters that never join the next


class Letter(NamedTuple):
    """A written letter's names, from the most general to the most particular. Rare ones lean on the general."""

    kind: str
    """Its Unicode category, such as "Ll"."""
    base: str
    """Without accents."""
    form: str
    """With its accents and, in Arabic, the sides on which it joins."""


@lru_cache(maxsize=1 << 14)
def spell(word: str) -> tuple[Letter, ...]:
    """At least one letter, whatever the word."""
    written = [letter for letter in graphemes(word) if unicodedata.category(letter[0]) != "Cf"] or ["?"]
    bases = [unicodedata.normalize("NFKD", letter)[0] for letter in written]
    arabic = [unicodedata.bidirectional(base) == "AL" and base.isalpha() for base in bases]
    pairs = zip(bases, arabic, arabic[1:], strict=False)
    joins = [False, *(this and following and base not in _JOIN_NOTHING_AFTER for base, this, following in pairs), False]
    return tuple(
        Letter(unicodedata.category(base), base, "-" * joins[place] + letter + "-" * joins[place + 1])
        for place, (letter, base) in enumerate(zip(written, bases, strict=True))
    )
