"""Where columns might part: at the rules that the writing respects, and in gutters."""

from collections.abc import Iterator, Sequence

import numpy as np

from scriven.layout.tables.entries import Entry, levels_of
from scriven.layout.tables.rules import Rule

_NARROWEST = 2.5  # body heights: rules that are closer have no column between them
_SPACE = 1.3  # body heights, with the rule itself: writing that leaves less runs through it
_MOST_THROUGH = 0.35  # of the rows beside a rule: with more written through it, it parts nothing
_ALONGSIDE = 0.5  # of the longest rule: a shorter one is not of the same table
_SQUARED_RULES = 10  # so many rules, and each line written through one on average, are squared paper
_CELL_GAP = 1.8  # body heights: a wider gap at a border is more than a space
_OVERHANG = 4.0  # body heights that an entry may run over its border
_FLUSH = 3.0  # body heights from a border within which a line starts at it
_FLUSH_ROWS = 0.3  # of the rows: with so many lines starting there, the border is a margin that the writer kept to
_PARTED = 7.0  # body heights: so long a blank inside a traced line may lie between two cells
_GUTTER = 1.0  # body heights that stay clear on either side of a gutter's middle
_CROSSING_COST = 3  # rows that must show a gutter to make up for one that is written across it
_LEAST_ROWS = 4
_MOST_CROSSING = 0.12  # of a table's rows: headings may cross its gutters


def is_squared(rules: Sequence[Rule], entries: Sequence[Entry]) -> bool:
    return len(rules) >= _SQUARED_RULES and sum(_through(rule, entries) for rule in rules) >= len(entries)


def ruled_borders(rules: Sequence[Rule], entries: Sequence[Entry], body: float, pitch: float) -> Iterator[list[Rule]]:
    """Each set of rules that stand side by side, from left to right."""

    def is_respected(rule: Rule) -> bool:
        rows = len(levels_of([entry for entry in entries if rule.top < entry.y < rule.bottom], pitch / 2))
        return rows > 1 and _through(rule, entries) <= _MOST_THROUGH * rows

    def is_inner(rule: Rule) -> bool:
        sides = [entry.middle < rule.x_at(entry.y) for entry in entries if rule.top < entry.y < rule.bottom]
        return (any(sides) and not all(sides)) or any(_crosses(entry, rule) for entry in entries)

    left = sorted(filter(is_respected, rules), key=lambda rule: rule.top - rule.bottom)
    while longest := next(filter(is_inner, left), None):
        shared = [min(rule.bottom, longest.bottom) - max(rule.top, longest.top) for rule in left]
        y, borders = (longest.top + longest.bottom) / 2, list[Rule]()
        for rule, length in zip(left, shared, strict=True):
            is_new = all(abs(rule.x_at(y) - other.x_at(y)) > _NARROWEST * body for other in borders)
            if is_new and length >= _ALONGSIDE * (longest.bottom - longest.top):
                borders.append(rule)
        yield sorted(borders, key=lambda rule: rule.x_at(y))
        left = [rule for rule, length in zip(left, shared, strict=True) if length <= 0]


def gutter_borders(entries: Sequence[Entry], body: float, pitch: float) -> Iterator[list[Rule]]:
    """Each set of gutters that run side by side through some rows, from left to right. The longest come first."""
    levels = levels_of([part for entry in entries for part in entry.phrases(_PARTED * body)], pitch / 2)
    if len(levels) < _LEAST_ROWS:
        return
    xs = np.arange(min(it.trace.left for it in entries), max(it.trace.right for it in entries), body / 2)
    clear_by = _GUTTER * body
    written = np.array(
        [
            np.any([(xs > it.trace.left - clear_by) & (xs < it.trace.right + clear_by) for it in row], 0)
            for row in levels
        ]
    )
    between = ~written & (written.cumsum(1) > 0) & (written[:, ::-1].cumsum(1)[:, ::-1] > 0)
    gains = between - _CROSSING_COST * written.astype(float)
    while xs.size:
        totals = np.vstack([np.zeros(len(xs)), gains.cumsum(0)])
        runs = totals - np.minimum.accumulate(totals)
        end, at = np.unravel_index(np.argmax(runs), runs.shape)
        if runs[end, at] < _LEAST_ROWS:
            return
        start = end - int(np.argmin(totals[end::-1, at]))
        crossings, shown = written[start:end].mean(0), between[start:end].sum(0)
        clear = np.flatnonzero((crossings <= max(_MOST_CROSSING, crossings[at])) & (shown >= _LEAST_ROWS - 1))
        gutters = np.split(clear, np.flatnonzero(np.diff(clear) > 1) + 1)
        clearest = [gutter[crossings[gutter] == crossings[gutter].min()] for gutter in gutters]
        top, bottom = levels[start][0].y - pitch / 2, levels[end - 1][-1].y + pitch / 4
        yield [Rule(np.array([(x, top), (x, bottom)])) for x in (xs[gutter[len(gutter) // 2]] for gutter in clearest)]
        gains[start:end] = -len(levels)


def with_fold(borders: list[Rule], entries: Sequence[Entry], middle: float, body: float) -> list[Rule]:
    """The borders, and one more if the margins of facing pages meet at the scan's middle with no rule between."""
    if not entries or any(entry.trace.left < middle < entry.trace.right for entry in entries):
        return borders
    left = max((entry.trace.right for entry in entries if entry.middle < middle), default=np.inf)
    right = min((entry.trace.left for entry in entries if entry.middle > middle), default=-np.inf)
    y = (borders[0].top + borders[0].bottom) / 2
    if right - left < _PARTED * body or any(left - body < border.x_at(y) < right + body for border in borders):
        return borders
    fold = Rule(np.array([(middle, borders[0].top), (middle, borders[0].bottom)]))
    return sorted([*borders, fold], key=lambda border: border.x_at(y))


def cut_along(border: Rule, entries: Sequence[Entry], body: float, pitch: float) -> list[Entry]:
    """The entries, each that runs from one side to the other cut in two, unless it is truly written across.

    A wide gap at the border shows two cells. Where the writer starts hard against a rule there is none to see, and
    a line is cut if it looks like a row's: it has other entries beside it, or starts where others do.
    """
    parts = {entry: _cut(entry, border, body, is_close=False) for entry in entries}
    starts = sum(-body < it.trace.left - border.x_at(it.y) < _FLUSH * body for each in parts.values() for it in each)
    if border.darkness and starts >= _FLUSH_ROWS * len(levels_of(entries, pitch / 2)):
        across = [entry for entry in entries if len(parts[entry]) == 1 and _crosses(entry, border)]
        others = [part for entry in entries if entry not in across for part in parts[entry]]
        for entry in across:
            is_accompanied = any(abs(other.y - entry.y) < pitch / 2 for other in others)
            if is_accompanied or sum(abs(other.trace.left - entry.trace.left) < 2 * body for other in others) > 1:
                parts[entry] = _cut(entry, border, body, is_close=True)
    return [part for each in parts.values() for part in each]


def _cut(entry: Entry, border: Rule, body: float, is_close: bool) -> list[Entry]:
    if not _crosses(entry, border):
        return [entry]
    x = border.x_at(entry.y)
    left, right = entry.gap_near(x, body / 2)
    if right - left < _CELL_GAP * body:
        if not is_close or min(x - entry.trace.left, entry.trace.right - x) < _OVERHANG * body:
            return [entry]
        left, right = entry.gap_near(x, 0)
    parts = [(entry.trace.left, left), (right, entry.trace.right)]
    return [entry.part(start, end) for start, end in parts if end - start > body / 2] or [entry]


def _crosses(entry: Entry, rule: Rule) -> bool:
    left, right, body = entry.trace.left, entry.trace.right, entry.trace.body
    return rule.top < entry.y - body / 2 < rule.bottom and left + body < rule.x_at(entry.y) < right - body


def _through(rule: Rule, entries: Sequence[Entry]) -> int:
    gaps = ((entry.gap_near(rule.x_at(entry.y), 0), entry.trace.body) for entry in entries if _crosses(entry, rule))
    return sum(right - left < _SPACE * body for (left, right), body in gaps)
