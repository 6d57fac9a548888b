"""A reviewer's constraints as a line stores them: pins and strokes on its words, the rest on the line."""

from collections import Counter
from collections.abc import Iterable, Sequence

import shapely

from scriven.alignment.values import Constraints
from scriven.document.elements import Line, Word
from scriven.document.marks import StyleVerdict, WordMarks
from scriven.document.structure import match_words
from scriven.geometry.polygons import as_area, rounded
from scriven.geometry.values import Point
from scriven.review.placing_verdicts import verdicts_on
from scriven.text import counted, inkless


def constraints_of(line: Line, texts: Sequence[str]) -> Constraints:
    """The stored constraints, for the line read as these words. A pin stays while its two words stay neighbours.

    When a line with labelled words gets its text, each of those keeps both its ends.
    """
    old, marks = line.words, line.marks
    matches = [*match_words([word.text for word in old], texts), len(old)]
    ends: dict[int, Point] = {}
    strokes: dict[Point, int] = {}
    for index, match in enumerate(matches[:-1]):
        if match is None:
            continue
        if (pin := old[match].marks.pin) and matches[index + 1] == match + 1:
            ends[index] = pin
        strokes |= dict.fromkeys(old[match].marks.strokes, index)
        if marks.partial and old[match].text and line.text.strip():
            for now, was in ((index - 1, match - 1), (index, match)):
                if 0 <= now < len(texts) - 1 and 0 <= was < len(old) - 1 and (cut := _cut_after(old, was)):
                    ends[now] = cut
    joins = marks.joins if len(texts) <= len(old) else ()  # a new word may end at one
    editorial = frozenset(index for index, remark in enumerate(inkless(texts)) if remark)
    written = {index: own.written for index, own in enumerate(verdicts_on(line, texts)) if own.written}
    return Constraints(ends, joins, marks.not_words, strokes, editorial, written)


def store_constraints(line: Line, constraints: Constraints) -> None:
    line.marks.joins = constraints.joins
    line.marks.not_words = constraints.not_words
    for index, word in enumerate(line.words):
        strokes = tuple(point for point, owner in constraints.strokes.items() if owner == index)
        word.marks.store(WordMarks.pin.written(constraints.ends.get(index)) | WordMarks.strokes.written(strokes))


def release_constraints(line: Line) -> None:
    store_constraints(line, Constraints())
    for word in line.words:
        word.marks.claims = ()


def pin_round(line: Line, indices: Iterable[int]) -> None:
    """Pin these words' starts and ends, other than the line's own."""
    words = line.words
    for index in {at for place in indices for at in (place - 1, place) if 0 <= at < len(words) - 1}:
        words[index].marks.pin = _cut_after(words, index)


def count_constraints(lines: Iterable[Line]) -> Counter[str]:
    """The pins in these lines, and a reviewer's other decisions on their words."""
    count: Counter[str] = Counter()
    for line in lines:
        count["other correction"] += len(line.marks.joins)
        count["other correction"] += len(line.marks.not_words)
        for marks in (word.marks for word in line.words):
            count["pin"] += marks.pin is not None
            count["other correction"] += len(marks.strokes) + bool(marks.claims)
            count["other correction"] += (marks.style == StyleVerdict.REVIEWER) + bool(marks.checked)
    return count


def released(before: Counter[str], lines: Iterable[Line]) -> str:
    """What the lines have lost since `before` was counted, such as `2 pins and 1 other correction`."""
    lost = before - count_constraints(lines) if before.total() else Counter()
    return " and ".join(counted(count, kind) for kind, count in sorted(lost.items(), reverse=True))


def _cut_after(words: Sequence[Word], index: int) -> Point | None:
    """A word that was never aligned ends half way to the next."""
    if stored := words[index].marks.pin or words[index].marks.end:
        return stored
    one, other = (as_area(word.outline) for word in words[index : index + 2])
    if one.is_empty or other.is_empty:
        return None
    return rounded(shapely.shortest_line(one, other).centroid.coords)[0]
