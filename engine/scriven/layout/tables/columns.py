"""The writing between a set of borders, and whether it is a table's."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from scriven.layout.tables.borders import cut_along
from scriven.layout.tables.entries import Entry, levels_of
from scriven.layout.tables.rules import Rule

_LEAST_ENTRIES = 3
_LEAST_ROWS = 5  # of a table of two columns
_LEAST_CUT_ROWS = 10  # if its rows were traced as whole lines: spaces in prose, or a crease, line up for fewer
_FORM_COLUMNS = 5  # no page of text is ruled in so many, and written in several short ones
_OUTER_FILL = 0.3  # of the entries of the usual column: fewer beyond the last rule are notes in the margin
_FULL = 0.7  # of the entries of the fullest column: fewer may be ticks in the margin
_SHORT = 0.62  # of the longest column's entries: columns of prose or verse differ less
_VERSE = 6.5  # distances between lines: a longer line may be a verse, whatever stands beside it
_FIGURES = 12.0  # body heights: no verse is so short
_INITIAL = 4.0  # body heights: so little before each line is its initial or its number
_PROSE = 0.88  # of the writing: with so much in long columns, what stands beside them is notes
_IN_LINE = 0.3  # of the distance between lines: entries of one row differ less in level
_TWINS = 0.12  # of the width of both: how closely the tables of two facing pages repeat each other


@dataclass(frozen=True)
class Columns:
    borders: list[Rule]
    """Those between the columns."""
    entries: list[list[Entry]]
    """Of each column, from left to right."""

    @classmethod
    def between(cls, borders: list[Rule], entries: Sequence[Entry], body: float, pitch: float) -> "Columns":
        """Lines are cut where they run from one column into the next."""
        for border in borders:
            entries = cut_along(border, entries, body, pitch)
        columns: list[list[Entry]] = [[] for _ in range(len(borders) + 1)]
        for entry in entries:
            columns[int(np.argmax(shares(entry, borders)))].append(entry)
        return cls(borders, [_lines(column, body, pitch) for column in columns])

    @property
    def written(self) -> list[Entry]:
        return [entry for column in self.entries for entry in column]

    def only(self, start: int, stop: int) -> "Columns":
        return Columns(self.borders[start : max(stop - 1, start)], self.entries[start:stop])

    def pages(self) -> list["Columns"]:
        """Its halves if the second repeats the first, as on facing pages, or else itself. The margins are left out."""
        counts = np.array([len(column) for column in self.entries])
        if counts.max() < _LEAST_ENTRIES:
            return []
        filled = np.flatnonzero(counts >= max(_OUTER_FILL * np.median(counts[counts >= _LEAST_ENTRIES]), 2)).tolist()
        full = [at for at in filled if counts[at] >= _FULL * counts.max()]
        for kept in (filled, [at for at in filled if full[0] <= at <= full[-1]]):
            half = len(kept) // 2
            if half > 1 and len(kept) == 2 * half and _repeats([self.entries[at] for at in kept]):
                return [self.only(kept[0], kept[half - 1] + 1), self.only(kept[half], kept[-1] + 1)]
        if self._is_ruled:
            filled += [at for at in range(1, len(counts) - 1) if counts[at] > 1]
        return [self.only(min(filled), max(filled) + 1)]

    @property
    def _is_ruled(self) -> bool:
        return any(border.darkness for border in self.borders)

    def is_table(self, body: float, pitch: float) -> bool:
        """Short entries that keep in rows tell a table from columns of text, and from text with notes beside it."""
        filled = [column for column in self.entries if len(column) >= _LEAST_ENTRIES]
        unticked = [
            column
            for column in filled
            if len(column) >= _FULL * max(map(len, filled))
            or np.median([entry.trace.length for entry in column]) > _INITIAL * body
        ]
        return self._keep_in_rows(filled, body, pitch) or self._keep_in_rows(unticked, body, pitch)

    def _keep_in_rows(self, filled: Sequence[Sequence[Entry]], body: float, pitch: float) -> bool:
        if len(filled) < 2:
            return False
        lengths = np.array([np.median([entry.trace.length for entry in column]) for column in filled])
        is_short = lengths < max(min(_SHORT * lengths.max(), _VERSE * pitch), _FIGURES * body)
        amounts = np.array([sum(entry.trace.length for entry in column) for column in filled])
        if not is_short.any() or ((~is_short).sum() > 1 and amounts[~is_short].sum() > _PROSE * amounts.sum()):
            return False
        if len(filled) == 2:
            fewer, more = sorted(filled, key=len)
            paired = _paired(fewer, more, _IN_LINE * pitch)
            were_whole = len({it.source for it in fewer} & {it.source for it in more}) > len(fewer) / 2
            least = _LEAST_CUT_ROWS if were_whole else _LEAST_ROWS
            return lengths[0] > _INITIAL * body and paired >= max(least, 0.85 * len(fewer), 0.7 * len(more))
        is_ruled = self._is_ruled
        if is_ruled and len(self.entries) >= _FORM_COLUMNS and is_short.sum() > 1:
            return True
        reach, share = (pitch / 2, 0.5) if is_ruled else (_IN_LINE * pitch, 0.7)
        return any(
            _paired(filled[one], filled[other], reach)
            >= max(_LEAST_ENTRIES + (not is_ruled), share * len(filled[one]), share * len(filled[other]))
            for one, other in combinations(range(len(filled)), 2)
            if (is_short[one] and is_short[other]) or is_short.sum() == 1
        )


def _repeats(columns: Sequence[Sequence[Entry]]) -> bool:
    """Whether the second half is laid out as the first, in columns that are not all alike."""
    ends = np.array([np.median([(it.trace.left, it.trace.right) for it in column], 0) for column in columns])
    first, second = (half - half[0, 0] for half in np.split(ends, 2))
    lengths = np.diff(first)
    return bool(np.abs(first - second).max() < _TWINS * np.ptp(ends) and lengths.min() < _SHORT * lengths.max())


def shares(entry: Entry, borders: Sequence[Rule]) -> list[float]:
    """How much of the entry's length lies in each column."""
    xs = np.clip([border.x_at(entry.y) for border in borders], entry.trace.left, entry.trace.right)
    return list(np.diff(np.r_[entry.trace.left, xs, entry.trace.right]))


def _lines(column: Sequence[Entry], body: float, pitch: float) -> list[Entry]:
    """From the top down. What stands side by side in a column is one line."""
    lines: list[Entry] = []
    for level in levels_of(column, _IN_LINE * pitch):
        first, *others = sorted(level, key=lambda entry: entry.trace.left)
        lines.append(first)
        for entry in others:
            if entry.trace.left > lines[-1].trace.right - body:
                lines[-1] = lines[-1].joined(entry)
            else:
                lines.append(entry)
    return lines


def _paired(column: Sequence[Entry], other: Sequence[Entry], reach: float) -> int:
    """How many entries of each stand level with one of the other's."""
    near = np.abs(np.array([entry.y for entry in column])[:, None] - [entry.y for entry in other]) < reach
    return int(min(near.any(0).sum(), near.any(1).sum()))
