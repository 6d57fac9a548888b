"""Another recogniser's page as drafts for ours, whose lines may be cut differently."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from scriven.document import structure
from scriven.document.elements import Line
from scriven.document.page import Page
from scriven.geometry.overlap import Overlap, areas_of, is_upright, same_ink, stretch_of
from scriven.geometry.polygons import clamped
from scriven.geometry.values import LineSpec, Shape
from scriven.review.text.drafts import Draft

_REACH = 0.1  # of their line's length: a word's place is only estimated, so one this far past our line is still in it


class _Token(NamedTuple):
    text: str
    confidence: float | None
    at: float
    """Its middle, along the axis of its line."""


class _Part(NamedTuple):
    """What one of their lines gives to one of ours."""

    tokens: list[_Token]
    confidence: float | None
    sign: int


class ForeignPage:
    def __init__(self, theirs: Page, size: tuple[int, int], *, is_converted: bool) -> None:
        """`size` is our page's. In a page converted from ALTO or hOCR, a word's confidence is that of its text."""
        self._lines, self._is_converted = theirs.lines, is_converted
        pairs = zip(size, theirs.size, strict=True)
        self._scale = [ours / other if ours and other else 1.0 for ours, other in pairs]

    def copy_lines(self, page: Page) -> None:
        """Give their regions and lines, without text, to a page that has none."""
        for home, lines in groupby(self._lines, lambda line: line.region):
            shapes = [(line, clamped(self._scaled(line.outline), page.bounds)) for line in lines]
            region = structure.add_region(page, clamped(self._scaled(home.outline), page.bounds))
            region.set_label(home.label)
            for line, outline in shapes:
                baseline = clamped(self._scaled(line.baseline), page.bounds)
                structure.add_line(page, region, outline, baseline).set_label(line.label)

    def drafts(self, page: Page) -> tuple[dict[str, Draft], list[str]]:
        """By the id of our line; and their words that lie on no line of ours."""
        lines = [line for line in self._lines if line.transcription]
        specs = [
            replace(line.spec, outline=self._scaled(line.outline), baseline=self._scaled(line.baseline))
            for line in lines
        ]
        ours = [line.spec for line in page.lines]
        parts: dict[int, list[_Part]] = {}
        lost: list[str] = []
        for line, spec, area, overlaps in zip(lines, specs, areas_of(specs), same_ink(specs, ours), strict=True):
            if not overlaps:
                lost += line.transcription.split()
                continue
            (start, end), sign = stretch_of(area, is_upright(spec)), _sign(spec)
            homes: dict[int, list[_Token]] = {}
            for token in self._tokens(line, is_upright(spec), *(start, end)[::sign]):
                nearest = min(overlaps, key=lambda overlap: _distance(token, overlap))
                if _distance(token, nearest) > _REACH * (end - start):
                    lost.append(token.text)
                else:
                    homes.setdefault(nearest.other, []).append(token)
            for home, tokens in homes.items():
                parts.setdefault(home, []).append(_Part(tokens, line.text_confidence, sign))
        return {ours[home].id: _joined(found) for home, found in parts.items()}, lost

    def _tokens(self, line: Line, upright: bool, first: float, last: float) -> Iterator[_Token]:
        """Placed and rated by their words, where those spell the line; else placed by their share of its letters."""
        texts = line.transcription.split()
        words = [word for word in line.words if word.text.strip()]
        letters = [word for word in words for _ in "".join(word.text.split())]
        length = sum(map(len, texts))
        for text, (start, stop) in zip(texts, pairwise(accumulate(map(len, texts), initial=0)), strict=True):
            own = list(dict.fromkeys(letters[start:stop])) if len(letters) == length else []
            places = [
                point[upright] for word in own if word.text.strip() in text for point in self._scaled(word.outline)
            ]
            at = (min(places) + max(places)) / 2 if places else first + (last - first) * (start + stop) / 2 / length
            rates = (word.confidence if self._is_converted else word.text_confidence for word in own)
            yield _Token(text, min((rate for rate in rates if rate is not None), default=None), at)

    def _scaled(self, shape: Shape) -> Shape:
        return tuple((round(x * self._scale[0]), round(y * self._scale[1])) for x, y in shape)


def _sign(line: LineSpec) -> int:
    """Whether the text runs along its axis or against it."""
    axis = is_upright(line)
    is_turned = bool(line.baseline) and line.baseline[0][axis] > line.baseline[-1][axis]
    return -1 if line.right_to_left != is_turned else 1


def _distance(token: _Token, overlap: Overlap) -> float:
    return max(overlap.start - token.at, token.at - overlap.end, 0)


def _joined(parts: Sequence[_Part]) -> Draft:
    """The longest part says which way the line runs, and the least sure one how sure it is."""
    sign = max(parts, key=lambda part: len(part.tokens)).sign
    tokens = [token for part in sorted(parts, key=lambda part: sign * part.tokens[0].at) for token in part.tokens]
    confidence = min((part.confidence for part in parts if part.confidence is not None), default=None)
    return Draft(" ".join(token.text for token in tokens), confidence, [token.confidence for token in tokens])
