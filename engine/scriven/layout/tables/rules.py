"""The long straight strokes that are ruled down or across a page."""

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey
from scriven.layout.sheet import BODY, Sheet

_FAINTEST = 9  # of 255: the grain of paper does not keep this dark for long
_UNBROKEN = 6 * BODY  # no letter has so long a straight stroke
_SHORTEST = 20 * BODY
_BREAK = 25 * BODY  # a rule may fade, or give way to a heading, for so long
_ASIDE = 0.8 * BODY  # pieces that miss each other by less are one rule, as are the two strokes of a double rule
_STEEPEST = 0.09  # sideways for each step along it


@dataclass(frozen=True)
class Rule:
    """A border between columns, or with x and y exchanged between rows."""

    points: Floats
    """n × 2 in the level frame, y rising."""
    darkness: float = 0.0
    """Out of 255. A gutter has none."""

    @cached_property
    def top(self) -> float:
        return float(self.points[0, 1])

    @cached_property
    def bottom(self) -> float:
        return float(self.points[-1, 1])

    def x_at(self, y: float) -> float:
        return float(np.interp(y, self.points[:, 1], self.points[:, 0]))


def upright_rules(sheet: Sheet, strokes: Grey) -> list[Rule]:
    return [Rule(sheet.points(pixels), darkness) for pixels, darkness in _unbroken(strokes)]


def level_rules(sheet: Sheet) -> list[Rule]:
    strokes = np.ascontiguousarray(sheet.strokes(1, BODY).T)
    return [Rule(sheet.points(pixels[:, ::-1])[:, ::-1], darkness) for pixels, darkness in _unbroken(strokes)]


def _unbroken(strokes: Grey) -> list[tuple[Floats, float]]:
    """The rules with their darkness, less the chance rows of letters, which keep none for a body height together."""
    kept = cv2.erode(cv2.dilate(strokes, np.ones((1, 3), np.uint8)), np.ones((BODY, 1), np.uint8))
    rules = [(rule, float(np.quantile(kept[*np.rint(rule).astype(int).T[::-1]], 0.3))) for rule in _ruled(strokes)]
    return [(rule, darkness) for rule, darkness in rules if darkness >= _FAINTEST]


def _ruled(strokes: Grey) -> list[Floats]:
    """The pixels along each upright rule. The longest pieces are continued first."""
    smooth = cv2.blur(strokes, (1, BODY))
    beside = cv2.blur(smooth, (3 * BODY, 1))
    marked = (cv2.subtract(smooth, beside // 2) >= _FAINTEST).view(np.uint8)
    long = cv2.morphologyEx(
        cv2.dilate(marked, np.ones((1, 2), np.uint8)), cv2.MORPH_OPEN, np.ones((_UNBROKEN + 1, 1), np.uint8)
    )
    _, labels, stats, _ = cv2.connectedComponentsWithStats(long)
    rules: list[Floats] = []
    for label in 1 + np.argsort(-stats[1:, cv2.CC_STAT_HEIGHT]):
        left, top, width, height = stats[label, :4]
        window = np.s_[top : top + height : BODY, left : left + width]
        weights = (labels[window] == label) * (smooth[window] + 1.0) ** 2
        xs = left + weights @ np.arange(width) / weights.sum(1)
        if np.ptp(xs) < _STEEPEST * height + BODY / 2:
            _continue(rules, np.column_stack([xs, top + BODY * np.arange(len(xs))]))
    return [rule for rule in rules if len(rule) * BODY >= max(_SHORTEST, float(np.ptp(rule[:, 1])) / 2)]


def _continue(rules: list[Floats], piece: Floats) -> None:
    x, y = piece[len(piece) // 2]
    for number, rule in enumerate(rules):
        if max(rule[0, 1] - piece[-1, 1], piece[0, 1] - rule[-1, 1]) < _BREAK:
            end = piece[0] if y > rule[-1, 1] else piece[-1] if y < rule[0, 1] else (x, y)
            if abs(np.interp(end[1], rule[:, 1], rule[:, 0]) - end[0]) < _ASIDE:
                both = np.vstack([rule, piece])
                rules[number] = both[np.unique(both[:, 1] // BODY, return_index=True)[1]]
                return
    if len(piece) * BODY >= _SHORTEST / 2:
        rules.append(piece)
