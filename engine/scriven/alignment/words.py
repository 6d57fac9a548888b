"""From the cuts that a search chose to each word's pixels."""

from collections.abc import Mapping

import numpy as np

from scriven.alignment.problem import Problem
from scriven.alignment.solver import Solution
from scriven.geometry.values import Point
from scriven.imaging.arrays import Ints
from scriven.imaging.strip import BODY, LineInk

NO_WORD = -1
_STRAY = 1.5  # letters' worth of ink: less is a stop, a dash or a flourish that the transcript leaves out
_STRAY_REACH = 2.5 * BODY  # from further off than this it is no part of a word
_STROKE_REACH = BODY / 2  # a point further from any ink names no stroke


def settle_strays(problem: Problem, solution: Solution) -> tuple[list[tuple[int, int]], list[tuple[int, int]]]:
    """The words' spans, widened over small strays beside them, and the spans of the ink that is left unmatched."""
    cuts = problem.cuts
    spans = [list(span) for span in solution.spans]
    inked = [index for index, (start, end) in enumerate(spans) if end > start]
    unmatched = []
    for before, after in zip([None, *inked], [*inked, None], strict=True):
        start = 0 if before is None else spans[before][1]
        end = len(cuts.columns) - 1 if after is None else spans[after][0]
        ink = cuts.ink_before[end] - cuts.ink_before[start]
        if ink > _STRAY * solution.letter[1]:
            unmatched.append((start, end))
        elif ink > 0:
            blanks = (cuts.starts - cuts.ends)[start : end + 1].copy()
            blanks[0] += np.inf if before is None or before in problem.pins else 0
            blanks[-1] += np.inf if after is None else 0
            apart = start + np.flatnonzero(blanks >= min(_STRAY_REACH, blanks.max()))
            if before is not None:
                spans[before][1] = int(apart[0])
            if after is not None:
                spans[after][0] = int(apart[-1])
    return [(start, end) for start, end in spans], unmatched


def label_pixels(problem: Problem, spans: Mapping[int, tuple[int, int]]) -> Ints:
    """For each pixel of the line's ink, the key of the span that holds it, or NO_WORD."""
    ordered, columns = problem.ordered, problem.cuts.columns
    labels = np.full(ordered.ink.width, NO_WORD)
    for label, (start, end) in spans.items():
        labels[columns[start] : columns[end]] = label
    return np.where(ordered.kept, labels.take(ordered.anchors), NO_WORD)


def give_strokes(ink: LineInk, labels: Ints, strokes: Mapping[Point, int]) -> Ints:
    """The labels with the stroke at each point, which is what one word has of one component, given to another."""
    given = labels.copy()
    for point, word in strokes.items() if ink.has_ink else ():
        column, row = ink.map.to_strip(*point)
        distances = np.hypot(ink.own.columns - column, ink.own.rows - row)
        pixel = int(distances.argmin())
        if distances[pixel] <= _STROKE_REACH:
            given[(ink.own.labels == ink.own.labels[pixel]) & (labels == labels[pixel])] = word
    return given
