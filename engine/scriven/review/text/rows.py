"""Telling the rows that a reviewer has typed from those that they have only moved, broken or joined."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import reduce
from itertools import groupby
from typing import NamedTuple

import regex

from scriven.document.passages import Passage


class _Word(NamedTuple):
    passage: int
    start: int
    end: int
    text: str


def moved_passages(before: Sequence[Passage], rows: Sequence[str]) -> list[Passage | None]:
    """For each row, the old text that it consists of, with its origin and tags. None if the row has been edited."""
    old = [
        _Word(number, *found.span(), found[0])
        for number, passage in enumerate(before)
        for found in regex.finditer(r"\S+", passage.text)
    ]
    matcher = SequenceMatcher(None, [word.text for word in old], " ".join(rows).split(), autojunk=False)
    sources = {new + at: was + at for was, new, size in matcher.get_matching_blocks() for at in range(size)}
    kept, whole = set(sources.values()), {passage.text: passage for passage in before if passage.text}

    def lost_beside(index: int, step: int) -> bool:
        other = index + step
        return 0 <= other < len(old) and old[other].passage == old[index].passage and other not in kept

    passages: list[Passage | None] = []
    first = 0
    for row in rows:
        count = len(row.split())
        run = [sources[at] for at in range(first, first + count) if at in sources]
        first += count
        passage = None
        if run and run[-1] - run[0] == len(run) - 1 and not (lost_beside(run[0], -1) or lost_beside(run[-1], 1)):
            passage = _joined(before, [old[at] for at in run])
        passages.append(passage if passage and passage.text == row else whole.get(row))
    return passages


def _joined(before: Sequence[Passage], words: Sequence[_Word]) -> Passage:
    parts: list[Passage] = []
    for number, group in groupby(words, lambda word: word.passage):
        own = list(group)
        parts.append(before[number].split_at(own[-1].end)[0].split_at(own[0].start)[1])
    return reduce(Passage.then, parts)
