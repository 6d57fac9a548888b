"""Aligning one line."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from scriven.alignment.confidence import TEMPERATURE, Verdict, judge
from scriven.alignment.doubt import line_doubt, word_doubts
from scriven.alignment.hand import Hand
from scriven.alignment.lattice import IMPOSSIBLE
from scriven.alignment.ordered_ink import column_of, points_at
from scriven.alignment.outlines import outlines_of, sliver_at
from scriven.alignment.problem import Problem, pose
from scriven.alignment.solver import solve
from scriven.alignment.values import AlignedWord, Constraints, Cut, LineAlignment
from scriven.alignment.words import give_strokes, label_pixels, settle_strays
from scriven.geometry.values import Point
from scriven.imaging.strip import BODY, LineInk

_FREE = Constraints()
_EDITORIAL = Verdict(1.0)


def align_line(
    ink: LineInk, words: Sequence[str], hand: Hand, *, right_to_left: bool = False, constraints: Constraints = _FREE
) -> LineAlignment:
    """One aligned word for each of `words`, which are in reading order.

    Raises Refused if the line has no ink, has no room for the words, or cannot meet the constraints.
    """
    problem = pose(ink, words, right_to_left, constraints)
    spans: dict[int, tuple[int, int]] = {}
    verdicts: dict[int, Verdict] = {}
    unmatched: list[tuple[int, int]] = []
    text_doubt = 0.0
    if problem.words:
        solution = solve(problem, hand)
        settled, unmatched = settle_strays(problem, solution)
        spans = dict(zip(problem.places, settled, strict=True))
        doubts = word_doubts(solution)
        verdicts = dict(zip(problem.places, judge(problem, solution, doubts), strict=True))
        text_doubt = line_doubt(solution, doubts)
    labels = label_pixels(problem, spans | dict(enumerate(unmatched, len(words))))
    outlines = outlines_of(ink, give_strokes(ink, labels, constraints.strokes), len(words) + len(unmatched))

    ends = _cut_points(problem)
    aligned, cut = [], 0
    for place, (text, outline) in enumerate(zip(words, outlines, strict=False)):
        cut = max(cut, spans[place][1]) if place in spans else cut
        verdict = verdicts.get(place, _EDITORIAL)
        aligned.append(
            AlignedWord(
                text,
                outline or sliver_at(ink, column_of(ink, ends[cut], False)),
                constraints.ends.get(place, ends[cut]),
                verdict.confidence,
                verdict.reason,
                bool(outline),
                verdict.text_in_doubt,
            )
        )
    return LineAlignment(tuple(aligned), tuple(filter(None, outlines[len(words) :])), text_doubt)


def rank_ends(
    ink: LineInk,
    words: Sequence[str],
    hand: Hand,
    index: int,
    *,
    right_to_left: bool = False,
    constraints: Constraints = _FREE,
) -> list[Cut]:
    """The cuts at which word `index` could end, in reading order, each with its log probability as the reward.

    The word's own pin is ignored, and the other constraints hold. Each cut parts the ink differently.
    """
    others = {place: end for place, end in constraints.ends.items() if place != index}
    problem = pose(ink, words, right_to_left, replace(constraints, ends=others))
    if index not in problem.places:
        return []
    word = problem.places.index(index)
    lattice = solve(problem, hand).lattice
    chances = lattice.log_posteriors(TEMPERATURE)[word]
    step, cuts = lattice.steps[word], problem.cuts
    inked = cuts.ink_before[step.ends] > cuts.ink_before[step.starts, None]
    ends = np.logaddexp.reduce(np.where(inked, chances, IMPOSSIBLE), axis=0)
    # Each later word needs a piece of ink before the next pin, or the end of the line.
    pinned, limit = min(
        ((later, cut) for later, cut in problem.pins.items() if later > word),
        default=(len(problem.words) - 1, len(cuts.columns) - 1),
    )
    points = _cut_points(problem)
    ranked = {
        points[cut]: reward
        for cut, reward in enumerate(ends.tolist(), step.ends.start)
        if reward > IMPOSSIBLE / 10 and cut <= limit - (pinned - word)
    }
    return [Cut(point, reward) for point, reward in ranked.items()]


def _cut_points(problem: Problem) -> list[Point]:
    """The cuts on the page. The line's ends are drawn in to just outside its ink."""
    ink = problem.ordered.ink
    columns = problem.cuts.columns.copy()
    columns[[0, -1]] = min(BODY // 4, columns[1]), max(ink.width - BODY // 4, columns[-2])
    return points_at(ink, columns, problem.ordered.right_to_left)
