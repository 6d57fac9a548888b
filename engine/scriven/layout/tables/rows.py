"""Where the rows of a table part."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from scriven.imaging.arrays import Floats
from scriven.layout.tables.columns import Columns
from scriven.layout.tables.entries import Entry, levels_of
from scriven.layout.tables.rules import Rule

_LEVEL = 0.55  # of the distance between lines: a row's number may stand so far off its first line
_ABOVE = 0.45  # of that distance: a row starts so far above its first baseline
_RUNS_ON = 6.5  # body heights: a line further below the last one does not continue it
_BLANK = 1.9  # of the distance between lines: so wide a space right across the table ends a row
_ONE_LINE_EACH = 0.75  # of the lines: where so many start a row, the rest only lack an entry beside them
_EACH = 0.9  # of the lines: remarks that run on beside an entry of several lines leave more of them alone
_BRIEF = 0.62  # of the length of those lines
_ACROSS = 0.7  # of the table's width, for a rule between rows
_AS_DARK = 0.5  # of the rules between columns: fainter ones only guide the pen
_HEAD = 7.0  # distances between lines: the most that the head of a table takes


def row_borders(columns: Columns, rules: Sequence[Rule], pitch: float, right_to_left: bool) -> list[float]:
    """The y between each row and the next. An entry belongs where its baseline is."""
    entries = columns.written
    ys = np.array([entry.y for entry in entries])
    borders = _by_entries(columns.entries[:: -1 if right_to_left else 1], pitch)
    ruled = _parting(_ruled(columns, rules), ys)
    if len(ruled) >= 2 and len(borders) / 2 <= len(ruled) <= 1.3 * len(borders):
        return ruled
    if ruled and ruled[0] - ys.min() < _HEAD * pitch:
        head = ruled[0]
        borders = [head, *(y for y in borders if y > head)]
    return _parting(borders, ys)


def _by_entries(columns: Sequence[Sequence[Entry]], pitch: float) -> list[float]:
    """A row starts with what stands before the fullest column, or if nothing does with what stands after it."""
    fullest = int(np.argmax([sum(entry.trace.length for entry in column) for column in columns]))
    keys = [column for column in columns[:fullest] if column] or [column for column in columns[fullest + 1 :] if column]
    lines = [level[0].y for level in levels_of(columns[fullest], _LEVEL * pitch)]
    narrowest = min(keys, key=lambda column: float(np.median([entry.trace.length for entry in column])), default=[])
    starts, last = [], -np.inf
    for level in levels_of([entry for column in keys for entry in column], _LEVEL * pitch):
        if len(level) > 1 or level[0] in narrowest or level[0].y - last > _RUNS_ON * level[0].trace.body:
            y = float(np.mean([entry.y for entry in level]))
            beside = min(lines, key=lambda line: abs(line - y))
            starts.append(min(level[0].y, beside) if abs(beside - y) < _LEVEL * pitch else level[0].y)
        last = level[-1].y
    everything = levels_of([entry for column in columns for entry in column], _LEVEL * pitch)
    is_listed = any(_goes_with_each(column, columns[fullest], pitch) for column in columns)
    if is_listed or len(starts) >= _ONE_LINE_EACH * len(lines):
        starts += [y for y in lines if np.abs(np.array(starts) - y).min() > _LEVEL * pitch]
    elif not fullest and starts and starts[0] - lines[0] > _LEVEL * pitch > abs(lines[-1] - starts[-1]):
        starts = [y + pitch for y in starts]  # as in accounts, where the sum ends an item
    starts += [below[0].y for above, below in pairwise(everything) if below[0].y - above[-1].y > _BLANK * pitch]
    tops = sorted(starts)
    return [
        y - _ABOVE * pitch for y, before in zip(tops, [-np.inf, *tops], strict=False) if y - before > _LEVEL * pitch
    ]


def _goes_with_each(column: Sequence[Entry], lines: Sequence[Entry], pitch: float) -> bool:
    """Whether it has something brief, such as a date, beside nearly every line. Each line is then a row."""
    if len(column) < _EACH * len(lines):
        return False
    own, theirs = (np.median([entry.trace.length for entry in entries]) for entries in (column, lines))
    apart = np.abs(np.array([entry.y for entry in lines])[:, None] - [entry.y for entry in column]).min(1)
    return bool(own < _BRIEF * theirs and np.mean(apart < _LEVEL * pitch) >= _EACH)


def _ruled(columns: Columns, rules: Sequence[Rule]) -> list[float]:
    left = min(entry.trace.left for entry in columns.written)
    right = max(entry.trace.right for entry in columns.written)
    faintest = _AS_DARK * float(np.median([border.darkness for border in columns.borders]))
    return [
        rule.x_at((left + right) / 2)
        for rule in rules
        if rule.darkness >= faintest and min(rule.bottom, right) - max(rule.top, left) >= _ACROSS * (right - left)
    ]


def _parting(borders: Sequence[float], ys: Floats) -> list[float]:
    """One border for each space between entries that has any."""
    ordered = np.sort(ys)
    spaces = {int(np.searchsorted(ordered, y)): y for y in sorted(borders)}
    return [y for space, y in spaces.items() if 0 < space < len(ordered)]
