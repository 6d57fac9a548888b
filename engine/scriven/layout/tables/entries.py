"""Lines and parts of lines, with where along each there is ink."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey
from scriven.layout.sheet import Sheet
from scriven.layout.tables.rules import Rule
from scriven.layout.tracing import Trace, joined_points

_HEIGHTS = np.linspace(0.1, 0.9, 5)  # body heights above the baseline at which ink is looked for
_INK = 0.4  # of the darkness of the line's strokes
_RULE_WIDTH = 4  # pixels of the sheet


@dataclass(frozen=True, eq=False)
class Entry:
    trace: Trace
    source: int
    """The index of the line that it is or comes from."""
    ink: Floats
    """The x of each column of ink, rising. Rules are not ink."""

    @cached_property
    def y(self) -> float:
        return float(self.trace.points[:, 1].mean())

    @property
    def middle(self) -> float:
        return (self.trace.left + self.trace.right) / 2

    def gap_near(self, x: float, reach: float) -> tuple[float, float]:
        """The ends of the widest blank stretch that comes within reach of x."""
        edges = np.r_[min(self.trace.left, x), self.ink, max(self.trace.right, x)]
        near = (edges[:-1] <= x + reach) & (edges[1:] >= x - reach)
        widest = int(np.argmax(np.where(near, np.diff(edges), -1)))
        return float(edges[widest]), float(edges[widest + 1])

    def part(self, left: float, right: float) -> "Entry":
        xs = self.trace.points[:, 0]
        xs = np.r_[left, xs[(xs > left) & (xs < right)], right]
        points = np.column_stack([xs, np.interp(xs, *self.trace.points.T)])
        return Entry(
            replace(self.trace, points=points), self.source, self.ink[(self.ink >= left) & (self.ink <= right)]
        )

    def phrases(self, gap: float) -> list["Entry"]:
        """Its parts between the blank stretches that are at least so wide."""
        breaks = np.flatnonzero(np.diff(self.ink) >= gap)
        lefts, rights = np.r_[self.trace.left, self.ink[breaks + 1]], np.r_[self.ink[breaks], self.trace.right]
        return [self.part(left, right) for left, right in zip(lefts, rights, strict=True) if right > left]

    def joined(self, later: "Entry") -> "Entry":
        points = joined_points([self.trace, later.trace])
        longer = max(self, later, key=lambda entry: entry.trace.length)
        return Entry(replace(longer.trace, points=points), longer.source, np.union1d(self.ink, later.ink))


def entries_of(lines: Sequence[Trace], sheet: Sheet, strokes: Grey, rules: Sequence[Rule]) -> list[Entry]:
    written = strokes.copy()
    cv2.polylines(
        written, [np.rint(sheet.pixels(rule.points)).astype(np.int32) for rule in rules], False, 0, _RULE_WIDTH
    )
    entries = []
    for number, line in enumerate(lines):
        xs = np.arange(line.left, line.right, 1 / sheet.scale)
        columns, rows = sheet.pixels(np.column_stack([xs, np.interp(xs, *line.points.T)])).T
        above = np.rint(rows - _HEIGHTS[:, None] * line.body * sheet.scale).astype(int).clip(0, len(written) - 1)
        darkest = written[above, np.rint(columns).astype(int).clip(0, written.shape[1] - 1)].max(0)
        entries.append(Entry(line, number, xs[darkest > _INK * np.quantile(darkest, 0.9)] if len(xs) else xs))
    return entries


def levels_of(entries: Sequence[Entry], reach: float) -> list[list[Entry]]:
    """From the top down, the entries that stand within reach of the highest among them."""
    levels: list[list[Entry]] = []
    for entry in sorted(entries, key=lambda entry: entry.y):
        if not levels or entry.y - levels[-1][0].y > reach:
            levels.append([])
        levels[-1].append(entry)
    return levels
