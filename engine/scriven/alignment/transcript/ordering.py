"""From the anchors to the order in which the text takes the lines, and to each line's window on it."""

from collections.abc import Sequence
from itertools import groupby, pairwise

import numpy as np

from scriven.alignment.transcript.anchors import Anchor
from scriven.alignment.transcript.flowing import ReadLine, Slot
from scriven.alignment.transcript.matching import USUAL_MISTRUST
from scriven.alignment.transcript.wording import Wording

_REACH = 60  # symbols round where a line is expected
_DRIFT = 0.25  # and this share of the way to the nearest anchor
_FARTHEST = 1200  # but no more, which keeps the time linear where nothing can be read
_MISTRUST = (0.0, 0.4), (0.6, USUAL_MISTRUST)  # by the share of a page's ink that is anchored
_TELLING_ANCHORS = 4
_ROW_END = 3  # symbols: an anchor that ends this near to a row's end ends with it
_ROW_LENGTH = 1.4  # without anchors, rows are lines if the two are as many to within this factor


def in_text_order(lines: Sequence[ReadLine], anchors: Sequence[Anchor]) -> list[int]:
    """A line without an anchor stays behind the anchored line before it, or ahead of the next in its own region."""
    keys = {anchor.line: (anchor.start + anchor.stop, anchor.line) for anchor in anchors}
    for before, after in pairwise([-1, *(anchor.line for anchor in anchors), len(lines)]):
        cut = after
        if anchors and after < len(lines):
            cuts = range(before + 1, after + 1)
            cut = max(cuts, key=lambda at: (_apart(lines[at - 1], lines[at]), at)) if before >= 0 else 0
        for line in range(before + 1, after):
            keys[line] = keys.get(before if line < cut else after, (0,))[0], line
    return sorted(keys, key=keys.__getitem__)


def slots_of(lines: Sequence[ReadLine], order: Sequence[int], anchors: Sequence[Anchor], text: Wording) -> list[Slot]:
    """For the lines in that order."""
    anchored = {anchor.line: anchor for anchor in anchors}
    habits, usually_by_rows = {}, _is_by_rows(anchors, lines, text)
    for page, numbers in groupby(range(len(lines)), lambda number: lines[number].page):
        own = list(numbers)
        found = [anchored[number] for number in own if number in anchored]
        share = sum(anchor.stop - anchor.start for anchor in found) / max(sum(lines[at].length for at in own), 1)
        by_rows = _is_by_rows(found, lines, text) if len(found) >= _TELLING_ANCHORS else usually_by_rows
        habits[page] = by_rows, float(np.interp(share, *_MISTRUST))
    spans = {at: (anchor.start, anchor.stop) for at, number in enumerate(order) if (anchor := anchored.get(number))}
    windows = windows_of([lines[number] for number in order], spans, text)
    return [Slot(lines[at], window, *habits[lines[at].page]) for at, window in zip(order, windows, strict=True)]


def windows_of(lines: Sequence[ReadLine], spans: dict[int, tuple[int, int]], text: Wording) -> list[range]:
    """Each line's window, given the start and stop of some. The others share the text between those by their length."""
    before = np.cumsum([0, *(line.length + 1 for line in lines)])
    known = {-1: (0, 0), **dict(sorted(spans.items())), len(lines): (len(text), len(text))}
    windows = {at: text.widened(start - _REACH, stop + _REACH) for at, (start, stop) in spans.items()}
    for first, last in pairwise(known):
        start, stop = known[first][1], max(known[last][0], known[first][1])
        ink = max(before[last] - before[first + 1], 1)
        for at in range(first + 1, last):
            behind, ahead = before[at] - before[first + 1], before[last] - before[at + 1]
            even = start + (stop - start) * behind / ink
            # Text or ink may be missing, so the line may also follow straight on from either end.
            places = np.clip([even, start + behind, stop - ahead - lines[at].length], start, stop)
            if np.ptp(places) > 2 * _FARTHEST:
                is_near = (
                    first >= 0 and lines[first].page == lines[at].page,
                    last < len(lines) and lines[last].page == lines[at].page,
                )
                places = places[[1 if is_near[0] else 2 if is_near[1] else 0]]
            reach = min(_REACH + _DRIFT * min(behind, ahead), _FARTHEST)
            low, high = max(places.min() - reach, start - _REACH), places.max() + lines[at].length + reach
            windows[at] = text.widened(low, min(high, stop + _REACH))
    return [windows[at] for at in range(len(lines))]


def _apart(one: ReadLine, other: ReadLine) -> int:
    return 2 if one.page != other.page else int(one.region != other.region)


def _is_by_rows(anchors: Sequence[Anchor], lines: Sequence[ReadLine], text: Wording) -> bool:
    if len(anchors) >= _TELLING_ANCHORS:
        ends = [text.starts_row[max(it.stop - _ROW_END, 0) : it.stop + _ROW_END + 1].any() for it in anchors]
        return bool(np.mean(ends) > 0.5)
    rows, count = sum(token.ends_row for token in text.tokens), sum(not line.is_aside for line in lines)
    return rows > 1 and count / _ROW_LENGTH <= rows <= count * _ROW_LENGTH
