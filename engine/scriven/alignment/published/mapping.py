"""From a method's cuts to words on the page."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from scriven.alignment.ordered_ink import column_of, points_at
from scriven.alignment.outlines import outlines_of, sliver_at
from scriven.alignment.published.local import tolerance
from scriven.alignment.published.overlapped import Overlapped, overlapped_components
from scriven.alignment.values import AlignedWord, LineAlignment
from scriven.errors import Refused
from scriven.geometry.values import Point, Shape
from scriven.imaging.strip import LineInk
from scriven.text import graphemes, inked_words

Method: TypeAlias = Callable[[Overlapped, Sequence[int]], list[int]]
"""Chooses NW − 1 cuts, given each word's number of characters."""


def map_transcript(method: Method, ink: LineInk, words: Sequence[str], right_to_left: bool) -> LineAlignment:
    """An editor's remark takes no ink. It stands at the end of the word before it."""
    inked = inked_words(words)
    found = iter(_map_inked(method, ink, list(filter(None, inked)), right_to_left).words)
    end, aligned = points_at(ink, np.zeros(1), right_to_left)[0], []
    for text, letters in zip(words, inked, strict=True):
        if letters:
            aligned.append(replace(next(found), text=text))
            end = aligned[-1].end
        else:
            aligned.append(AlignedWord(text, sliver_at(ink, column_of(ink, end, False)), end, 1.0, has_ink=False))
    return LineAlignment(tuple(aligned))


def _map_inked(method: Method, ink: LineInk, words: Sequence[str], right_to_left: bool) -> LineAlignment:
    if not words:
        return LineAlignment(())
    if not ink.has_ink:
        raise Refused("the line has no ink")
    columns = ink.own.columns.astype(np.intp)
    if right_to_left:
        columns = ink.width - 1 - columns
    groups = overlapped_components(ink.own.rows.astype(np.intp), columns)
    if len(groups) < len(words):
        raise Refused(
            f"{len(words)} words, but gaps part the ink into only {len(groups)}: "
            "the published methods never cut a stroke, as --method auto does"
        )
    characters = [max(len(graphemes(word)), 1) for word in words]
    cuts = np.array(method(groups, characters), np.intp)
    outlines = outlines_of(ink, np.searchsorted(groups.starts[cuts], columns, side="right"), len(words))
    ends = points_at(ink, np.r_[(groups.stops[cuts - 1] + groups.starts[cuts]) / 2, groups.stops[-1]], right_to_left)
    widths = groups.widths(cuts)
    misfits = (characters - widths * sum(characters) / widths.sum()) / [tolerance(count) for count in characters]
    return LineAlignment(tuple(map(_word, words, outlines, ends, misfits.tolist())))


def _word(text: str, outline: Shape, end: Point, misfit: float) -> AlignedWord:
    """The paper gives no confidence. This one falls with F_i / T_i, to a half at the local method's tolerance."""
    reason = "" if abs(misfit) < 1 else "narrow for its text" if misfit > 0 else "wide for its text"
    return AlignedWord(text, outline, end, 1 / (1 + misfit**4), reason)
