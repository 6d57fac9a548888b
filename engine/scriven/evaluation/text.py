"""Scoring text against the truth by its edit distance, in code points of NFC and in words."""

import difflib
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from scriven.geometry.overlap import same_ink
from scriven.geometry.values import Box, LineSpec
from scriven.text import canonical, edit_distance

_LONGEST_CONFUSION = 3  # characters: a longer difference is a misread word, and says nothing about letters


@dataclass(frozen=True)
class TextScore:
    lines: int = 0
    characters: int = 0
    character_errors: int = 0
    words: int = 0
    word_errors: int = 0
    confusions: Counter[tuple[str, str]] = field(default_factory=Counter)
    """How often what is true was read as something else. Either may be empty."""

    def __add__(self, other: "TextScore") -> "TextScore":
        return TextScore(
            *(mine + theirs for mine, theirs in zip(vars(self).values(), vars(other).values(), strict=True))
        )

    @property
    def cer(self) -> float:
        return 100 * self.character_errors / max(self.characters, 1)

    @property
    def wer(self) -> float:
        return 100 * self.word_errors / max(self.words, 1)


def grouped(truth: Sequence[LineSpec], result: Sequence[LineSpec]) -> list[tuple[list[LineSpec], list[LineSpec]]]:
    """The true and the found lines of each place. Lines with the same id and shapes pair without more ado."""
    found = {(line.id, line.outline, line.baseline): line for line in result}
    twins = [(line, found.pop((line.id, line.outline, line.baseline), None)) for line in truth]
    rest, others = [line for line, twin in twins if twin is None], list(found.values())
    groups: list[tuple[list[LineSpec], set[int]]] = []
    for line, overlaps in zip(rest, same_ink(rest, others), strict=True):
        lines, numbers = [line], {overlap.other for overlap in overlaps}
        for joined in [group for group in groups if group[1] & numbers]:
            groups.remove(joined)
            lines, numbers = joined[0] + lines, numbers | joined[1]
        groups.append((lines, numbers))
    extra = set(range(len(others))).difference(*(numbers for _, numbers in groups))
    return [
        *(([line], [twin]) for line, twin in twins if twin),
        *((lines, [others[at] for at in sorted(numbers)]) for lines, numbers in groups),
        *(([], [others[at]]) for at in sorted(extra)),
    ]


def score_text(truth: Sequence[LineSpec], result: Sequence[LineSpec]) -> TextScore:
    """Of one group. Ink that the truth leaves without text is not scored."""
    if truth and not any(line.text for line in truth):
        return TextScore()
    backwards = any(line.right_to_left for line in truth)
    wanted, got = _joined(truth, backwards), _joined(result, backwards)
    words = wanted.split()
    return TextScore(
        sum(bool(line.text) for line in truth),
        len(wanted),
        edit_distance(wanted, got),
        len(words),
        edit_distance(words, got.split()),
        Counter(_confusions(wanted, got)),
    )


def _joined(lines: Sequence[LineSpec], backwards: bool) -> str:
    def middle(line: LineSpec) -> int:
        return Box.around(line.outline or line.baseline or ((0, 0),)).centre[0]

    return canonical(" ".join(line.text for line in sorted(lines, key=middle, reverse=backwards)))


def _confusions(wanted: str, got: str) -> Iterable[tuple[str, str]]:
    for kind, start, stop, first, last in difflib.SequenceMatcher(None, wanted, got, autojunk=False).get_opcodes():
        if kind != "equal" and max(stop - start, last - first) <= _LONGEST_CONFUSION:
            yield wanted[start:stop], got[first:last]
