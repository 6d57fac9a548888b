"""Keeping a word's start in place while a correction moves its end, as the realigned line might move both."""

from collections.abc import Callable
from dataclasses import replace

from scriven.alignment.cuts import strokes_of
from scriven.alignment.values import Constraints, LineAlignment
from scriven.geometry.values import Point, Shape
from scriven.review.words.positions import Positions


def keeping_start(
    constraints: Constraints,
    realign: Callable[[Constraints], LineAlignment],
    positions: Positions,
    index: int,
    outline: Shape,
    previous_end: Point | None,
) -> tuple[Constraints, LineAlignment]:
    """These constraints, with any more that it takes for a word to start where it does now, and their result.

    `outline` is the word's before the correction, and `previous_end` is where the word before it ended.
    """
    alignment = realign(constraints)
    step = _start_moved(positions, outline, alignment.words[index].outline)
    if step and previous_end and index - 1 not in constraints.ends:
        constraints = replace(constraints, ends={**constraints.ends, index - 1: previous_end})
        alignment = realign(constraints)
        step = _start_moved(positions, outline, alignment.words[index].outline)
    if not step:
        return constraints, alignment
    new = alignment.words[index].outline
    if step > 0:  # its first strokes were left to no word
        start, strokes = positions.of_ink_in(new).min(initial=float("inf")), strokes_of(positions.ink, outline)
        lost = [it.at for it in strokes if positions.of_ink_in(it.outline).min(initial=start) < start]
        constraints = replace(constraints, strokes={**constraints.strokes, **dict.fromkeys(lost, index)})
    else:  # it took in ink that was no word's
        start, strokes = positions.of_ink_in(outline).min(), strokes_of(positions.ink, new)
        strays = [it.outline for it in strokes if positions.of(it.at) < start]
        constraints = replace(constraints, not_words=(*constraints.not_words, *strays))
    return constraints, realign(constraints)


def _start_moved(positions: Positions, old: Shape, new: Shape) -> int:
    """+1 if the ink in the new outline starts later, −1 if earlier. A word that had no ink may start anywhere."""
    if not (own := positions.of_ink_in(old)).size:
        return 0
    shift = float(positions.of_ink_in(new).min(initial=float("inf")) - own.min())
    return 0 if abs(shift) <= positions.stroke_width else 1 if shift > 0 else -1
