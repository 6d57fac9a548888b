"""Right-to-left text in terminals, which disagree about whose job it is."""

import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from functools import cache, lru_cache
from itertools import accumulate, groupby
from typing import Literal, TypeAlias

import regex
from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from scriven.text import is_right_to_left, printable

Ordering: TypeAlias = Literal["letters", "words"]
"""What the app must put in visual order. kitty shapes and turns each word, but leaves words in logical order."""

_LETTER = regex.compile(r"\X")


def ordering_for(terminal_name: str, setting: str) -> Ordering:
    """Terminals that reorder whole rows get letters too: `graphics.reordering` allows for them."""
    return "words" if setting != "app" and "kitty" in terminal_name.lower() else "letters"


@lru_cache(maxsize=1024)
def visual(text: str, ordering: Ordering) -> str:
    """The user's text, harmless and in the order in which to write it to the terminal."""
    text = printable(text)
    if not _has_right_to_left(text):
        return text
    return "".join(glyph for glyph, _ in _cells(_LETTER.findall(text), ordering, is_right_to_left(text)))


def marked(text: str, span: tuple[int, int], ordering: Ordering, style: str, width: int) -> Text:
    """The same, cut to the width round a span of characters, which takes the style.

    An empty span is a cursor: it marks the letter after it, or a space at the text's end.
    """
    letters = _LETTER.findall(printable(text) + " " * (span[0] >= len(text)))
    ends = list(accumulate(map(len, letters)))
    first, last = bisect_right(ends, span[0]), bisect_left(ends, max(span[1], span[0] + 1))
    start, end = _stretch([cell_len(letter) for letter in letters], last, width)
    shown = ["…"] * bool(start) + letters[start:end] + ["…"] * (end < len(letters))
    if not _has_right_to_left(text):
        cells = [(letter, index) for index, letter in enumerate(shown)]
    else:
        cells = _cells(shown, ordering, is_right_to_left(text))
    shift = start - bool(start)
    return Text.assemble(*((glyph, style if first <= index + shift <= last else "") for glyph, index in cells))


def wrapped(text: Text, console: Console, width: int) -> list[Text]:
    """Text in visual order, in rows. Right-to-left text starts at its right end, so the first row is cut from there."""
    if not is_right_to_left(text.plain):
        return list(text.wrap(console, width))
    rows: list[Text] = []
    for word in reversed(list(text.split(" "))):
        if rows and word.cell_len + 1 + rows[-1].cell_len <= width:
            rows[-1] = Text(" ", text.style).join([word, rows[-1]])
        else:
            rows.append(word)
    return [part for row in rows for part in reversed(list(row.wrap(console, width, justify="right")))]


def _stretch(widths: list[int], wanted: int, room: int) -> tuple[int, int]:
    """The first letter and the one after the last of those that fit round a letter, leaving room for two marks."""
    if sum(widths) <= room:
        return 0, len(widths)
    start, end, spare = wanted, wanted + 1, room - 2 - widths[wanted]
    for step, kept in ((1, room * 3 // 4), (-1, 0), (1, 0)):  # a little of what follows, what went before, the rest
        while 0 <= (at := end if step > 0 else start - 1) < len(widths) and spare - widths[at] >= kept:
            start, end, spare = min(start, at), max(end, at + 1), spare - widths[at]
    return start, end


def _has_right_to_left(text: str) -> bool:
    return any(unicodedata.bidirectional(character) in ("R", "AL") for character in text)


def _cells(letters: list[str], ordering: Ordering, right_to_left: bool) -> list[tuple[str, int]]:
    """From left to right: what to write in each cell, and the index of the letter that the reader sees there."""
    if ordering == "letters":
        return _in_visual_order(_joined(letters), right_to_left)
    words = [list(word) for _, word in groupby(range(len(letters)), lambda index: letters[index] == " ")]
    texts = ["".join(letters[index] for index in word) for word in words]
    cells: list[tuple[str, int]] = []
    for _, at in _in_visual_order(texts, right_to_left):
        seen = words[at][::-1] if _has_right_to_left(texts[at]) else words[at]
        cells += zip((letters[index] for index in words[at]), seen, strict=True)
    return cells


def _joined(letters: list[str]) -> list[str]:
    """Arabic letters in the forms that their neighbours call for."""
    joined: list[str] = _LETTER.findall(_reshaper()("".join(letters)))
    return joined if len(joined) == len(letters) else letters


@cache
def _reshaper() -> Callable[[str], str]:
    from arabic_reshaper import ArabicReshaper

    reshape: Callable[[str], str] = ArabicReshaper({"delete_harakat": False, "support_ligatures": False}).reshape
    return reshape


def _in_visual_order(units: list[str], right_to_left: bool) -> list[tuple[str, int]]:
    """Whole units with their indices, reordered by Unicode's algorithm (UAX 9). Lone brackets are mirrored."""
    from bidi import algorithm

    storage = algorithm.get_empty_storage()
    storage["base_level"], storage["base_dir"] = int(right_to_left), "R" if right_to_left else "L"
    algorithm.get_embedding_levels("".join(map(_stand_in, units)), storage)
    for index, character in enumerate(storage["chars"]):
        character["index"] = index
    for stage in (
        *(algorithm.explicit_embed_and_overrides, algorithm.resolve_weak_types, algorithm.resolve_neutral_types),
        *(algorithm.resolve_implicit_levels, algorithm.reorder_resolved_levels, algorithm.apply_mirroring),
    ):
        stage(storage, False)
    placed = ((character["ch"], character["index"]) for character in storage["chars"])
    return [(mirrored if units[at] == _stand_in(units[at]) else units[at], at) for mirrored, at in placed]


def _stand_in(unit: str) -> str:
    """The character that gives a letter or a word its direction."""
    kinds = {character: unicodedata.bidirectional(character) for character in unit}
    for wanted in (("R", "AL", "L"), ("EN", "AN"), ("WS", "ON", "CS", "ES", "ET")):
        if found := next((character for character, kind in kinds.items() if kind in wanted), None):
            return found
    return "?"
