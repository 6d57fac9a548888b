"""The words that a collection is known to use."""

from bisect import bisect_left, insort
from collections.abc import Iterable

import regex

from scriven.recognition.symbols import in_writing_order
from scriven.text import is_right_to_left

_AROUND = regex.compile(r"^\W+|\W+$")


class Vocabulary:
    """It ignores case, and the punctuation round a word. It is asked in symbols, in the order of writing."""

    def __init__(self, words: Iterable[str] = ()) -> None:
        self._words = sorted(set(map(_entry, set(words))))

    def __len__(self) -> int:
        return len(self._words)

    def __contains__(self, word: str) -> bool:
        return self._from(entry := _entry(word)) == entry

    def add(self, words: Iterable[str]) -> None:
        for word in words:
            if word not in self:
                insort(self._words, _entry(word))

    def merge(self, other: "Vocabulary") -> None:
        self._words = sorted({*self._words, *other._words})

    def knows(self, symbols: str, *, whole: bool) -> bool:
        """Whether they are a word, or else the start of one. Punctuation alone is no stranger."""
        if not (key := _key(symbols)):
            return True
        nearest = self._from(key) or ""
        return nearest == key if whole else nearest.startswith(key)

    def _from(self, key: str) -> str | None:
        at = bisect_left(self._words, key)
        return self._words[at] if at < len(self._words) else None


def _entry(word: str) -> str:
    return _key(in_writing_order(word, is_right_to_left(word)))


def _key(symbols: str) -> str:
    return (symbols if symbols.isalpha() else _AROUND.sub("", symbols)).casefold()
