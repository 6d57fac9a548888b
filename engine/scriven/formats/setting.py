"""A line's text set on its ink, for exports in which a word is found by its text and shown on the scan."""

import math
import re
from dataclasses import dataclass
from itertools import accumulate, groupby
from statistics import median
from typing import TypeAlias

from scriven.document.elements import Line, Word
from scriven.document.word_spans import WordSpan, word_spans
from scriven.geometry.values import Shape
from scriven.text import exportable, inked_words, is_right_to_left, scribes_letters

_Range: TypeAlias = tuple[float, float]
_LETTER_HEIGHT = 2.0  # letters' widths, for a line that has only a baseline
_ABOVE_BASELINE = 0.75  # of that height


@dataclass(frozen=True)
class SetWord:
    """The text between two spaces. Its place is in the line's frame: the page's, turned by the line's angle."""

    text: str
    inked: str
    """The text less any editor's remark."""
    words: tuple[Word, ...]
    """Several, where a tool has made a word of each punctuation mark. With none, its place is a guess."""
    along: _Range
    across: _Range


@dataclass(frozen=True)
class SetLine:
    line: Line
    angle: float
    """In radians, clockwise."""
    words: tuple[SetWord, ...]
    """In reading order. On a line without any shape, they have no extent."""

    @property
    def height(self) -> float:
        """Of its ordinary word."""
        return median([word.across[1] - word.across[0] for word in self.words if word.inked] or [0])

    def on_page(self, along: float, across: float) -> tuple[float, float]:
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return along * cos - across * sin, along * sin + across * cos

    def corners(self, word: SetWord) -> Shape:
        (left, right), (top, bottom) = word.along, word.across
        corners = (self.on_page(*corner) for corner in ((left, top), (right, top), (right, bottom), (left, bottom)))
        return tuple((round(x), round(y)) for x, y in corners)


def set_line(line: Line, angle: float) -> SetLine:
    """Text that has no outline of its own shares the room between its neighbours, by its count of letters."""
    tokens = list(re.finditer(r"\S+", line.transcription))
    texts = [exportable(token[0]) for token in tokens]
    inked, backwards = inked_words(texts), line.right_to_left
    spans = [span for span in _spans(line, tokens) if len(span.word.outline) > 2 and not span.word.marks.no_ink]
    ranges = {span: _ranges(span.word.outline, angle) for span in spans}
    owners = [[span for span in spans if span.start < token.end() and token.start() < span.end] for token in tokens]
    alongs = [
        _hull([_share(ranges[span][0], span, token, backwards) for span in own]) if own else None
        for token, own in zip(tokens, owners, strict=True)
    ]
    length, thickness = _extent(line, angle)
    spread = _spread(alongs, inked, _left_to_right(texts, backwards), length)
    acrosses = [_hull([ranges[span][1] for span in own]) if own else thickness for own in owners]
    words = (tuple(span.word for span in own) for own in owners)
    return SetLine(line, angle, tuple(map(SetWord, texts, inked, words, spread, acrosses)))


def _spans(line: Line, tokens: list[re.Match[str]]) -> list[WordSpan]:
    """Words that are spelt otherwise than the line, or not at all, still count if they are as many as its own."""
    if spans := [span for span in word_spans(line) or () if span.start < span.end]:
        return spans
    words = line.words
    return (
        [WordSpan(word, *token.span()) for word, token in zip(words, tokens, strict=True)]
        if len(words) == len(tokens)
        else []
    )


def _ranges(shape: Shape, angle: float) -> tuple[_Range, _Range]:
    cos, sin = math.cos(angle), math.sin(angle)
    along, across = [x * cos + y * sin for x, y in shape], [y * cos - x * sin for x, y in shape]
    return (min(along), max(along)), (min(across), max(across))


def _hull(ranges: list[_Range]) -> _Range:
    return min(low for low, _ in ranges), max(high for _, high in ranges)


def _share(whole: _Range, span: WordSpan, token: re.Match[str], backwards: bool) -> _Range:
    """The token's part of a word that has spaces in it."""
    start, end = whole[::-1] if backwards else whole
    step = (end - start) / (span.end - span.start)
    first, last = start + step * max(token.start() - span.start, 0), end - step * max(span.end - token.end(), 0)
    return min(first, last), max(first, last)


def _extent(line: Line, angle: float) -> tuple[_Range, _Range]:
    if len(outline := line.outline) > 2:
        return _ranges(outline, angle)
    along, (top, bottom) = _ranges(line.baseline or ((0, 0),), angle)
    height = _LETTER_HEIGHT * (along[1] - along[0]) / max(len(line.transcription), 1)
    top = (top + bottom) / 2 - _ABOVE_BASELINE * height
    return along, (top, top + height)


def _left_to_right(texts: list[str], backwards: bool) -> list[int]:
    """The texts' numbers as they stand on the page, where a phrase in the other direction keeps its own order."""

    def is_contrary(number: int) -> bool:
        return bool(scribes_letters(texts[number])) and is_right_to_left(texts[number]) != backwards

    runs = (list(run)[:: -1 if contrary else 1] for contrary, run in groupby(range(len(texts)), is_contrary))
    return [number for run in runs for number in run][:: -1 if backwards else 1]


def _spread(known: list[_Range | None], inked: list[str], order: list[int], length: _Range) -> list[_Range]:
    placed = {number: along for number, along in enumerate(known) if along}
    runs = [list(run) for _, run in groupby(order, placed.__contains__)]
    for at, run in enumerate(runs):
        if run[0] in placed:
            continue
        left = placed[runs[at - 1][-1]][1] if at else length[0]
        right = placed[runs[at + 1][0]][0] if at + 1 < len(runs) else length[1]
        starts = list(accumulate((len(inked[number]) + bool(inked[number]) for number in run), initial=0))
        pitch = max(right - left, 0) / max(starts[-1] - 1, 1)
        for number, start in zip(run, starts, strict=False):
            placed[number] = left + start * pitch, left + (start + len(inked[number])) * pitch
    return [placed[number] for number in range(len(known))]
