"""The blanks at which a line may really be two, and the parts of its strip between them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from scriven.imaging.arrays import Floats
from scriven.imaging.components import components_of
from scriven.imaging.strip import BODY, LineInk, turned

_LEAST_SPACE = 0.5  # of a letter's width: a narrower blank lies within a word
_WIDE = 2.0, 1.9  # letters, and the page's usual spaces: a blank that is wider than both may part two lines
_NEIGHBOURS = 10  # lines, of which half must be flush to make an edge
_FLUSH, _BEYOND = 1.5, 2.5  # letters
_LEAST_INK = 0.35 * BODY  # inked columns of the body zone: less is a dot, a dash's end or a speck
_MOST_GAPS = 5
_MARGIN = BODY // 2  # columns of paper that a part keeps on either side


def possible_borders(inks: Sequence[LineInk], letter: float) -> list[list[tuple[int, int]]]:
    """For each of a page's lines, the columns on either side of the blanks at which it may be two.

    Those are the wide ones, and one at the edge of its column if it runs on beyond that. `letter` is in page pixels.
    """
    blanks = np.concatenate([[], *(np.diff(ink.inked_columns) * ink.map.step for ink in inks)]) / letter
    spaces = blanks[blanks > _LEAST_SPACE]
    wide = max(_WIDE[0], _WIDE[1] * float(np.median(spaces))) if len(spaces) else _WIDE[0]
    ends = np.array([ink.map.to_page([_MARGIN, ink.width - _MARGIN], [ink.map.middle] * 2) for ink in inks])
    return [_borders(ink, ends, letter, wide) for ink in inks]


def _borders(ink: LineInk, ends: Floats, letter: float, wide: float) -> list[tuple[int, int]]:
    inked, chosen = ink.inked_columns, list[int]()
    places = (ink.map.start + inked * ink.map.step) / letter
    widths = np.diff(places)
    found = [at for at in np.argsort(-widths)[:_MOST_GAPS].tolist() if widths[at] > wide]
    for edge in _edges_passed(ink, ends, letter):
        near = widths * (places[:-1] < edge + _FLUSH) * (places[1:] > edge - _FLUSH)
        found += [int(near.argmax())] if near.max(initial=0) > _LEAST_SPACE else []
    for at in found:
        if all(abs(at - other) >= _LEAST_INK for other in (-1, *chosen, len(inked) - 1)):
            chosen.append(at)
    return [(int(inked[at]), int(inked[at + 1])) for at in sorted(chosen)]


def _edges_passed(ink: LineInk, ends: Floats, letter: float) -> list[float]:
    """Where the lines round it start or end flush, if it goes well beyond. In letters along its own direction."""
    along, across = turned(ends[:, 0] / letter, ends[:, 1] / letter, ink.map.angle)
    own = (ink.map.start + np.array([_MARGIN, ink.width - _MARGIN]) * ink.map.step) / letter
    in_column = np.ptp(along.clip(*own), axis=1) > np.ptp(own) / 2
    nearest = np.argsort(np.abs(across[in_column].mean(1) - ink.map.ridge[1].mean() / letter))[1 : _NEIGHBOURS + 1]
    edges = []
    for others, end, outwards in zip(along[in_column][nearest].T, own, (-1, 1), strict=True):
        flush = np.abs(others - others[:, None]) < _FLUSH
        if flush.sum(1).max(initial=0) >= _NEIGHBOURS / 2:
            edge = float(np.median(others[flush[flush.sum(1).argmax()]]))
            edges += [edge] if outwards * (end - edge) > _BEYOND else []
    return edges


def cut_at(ink: LineInk, gaps: Sequence[tuple[int, int]]) -> list[LineInk]:
    """The strips between the gaps, from the left."""
    if not gaps:
        return [ink]
    starts = [0, *(max(right - 2 * _MARGIN, (left + right) // 2) for left, right in gaps)]
    stops = [*(min(left + 2 * _MARGIN, (left + right + 1) // 2) for left, right in gaps), ink.width]
    own, foreign = ink.mask, ink.foreign
    return [
        replace(
            ink,
            map=replace(ink.map, start=ink.map.start + start * ink.map.step),
            darkness=ink.darkness[:, start:stop],
            own=components_of(np.ascontiguousarray(own[:, start:stop])),
            foreign_bits=np.packbits(foreign[:, start:stop], axis=1),
            wiped_bits=None,
        )
        for start, stop in zip(starts, stops, strict=True)
    ]
