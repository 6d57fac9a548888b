"""Finding lines for the text that the flow left over: words between the lines, notes, and the cells of a table."""

import heapq
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from scriven.alignment.transcript.flowing import APART, Laid, Slot, chances_of, empty_cost
from scriven.alignment.transcript.matching import IMPOSSIBLE, USUAL_MISTRUST, Match, Trace
from scriven.alignment.transcript.wording import Wording
from scriven.imaging.arrays import Floats, Ints, Mask

_WEAK = 3.0  # nats: a line whose text earns less may take other text, or lose its own
_SHORT = 20  # symbols: on a page that can hardly be read, a longer line keeps its text however badly that fits
_IN_ORDER = 3.0  # what its own text is worth for being in order
_MOVED = 1.0  # the cost of text out of order, plus the log of the number of words to choose from
_LOOSE_END = 3.0  # for each of its ends that is not that of a row or of the text left over
_LOOSE_END_IN_ROWS = 6.0
_PART_OF_ROW = 4.0  # for an end that is one of the text left over, but lies within a row that is a line
_SEEN, _LEAST_SEEN = 0.5, 0.3  # nats that a letter earns if the ink shows it, and the share of a word that must
_MOST_INKED = 0.5  # of its letters: a word with ink for more is merely hard to read
_NEAR = 400  # symbols before and after a page's text
_MOST_SYMBOLS = 3000  # of free text for one page
_WORTH = 0.3  # nats for each symbol that gets a line
_FREE = -1


def place_strays(slots: Sequence[Slot], laid: Sequence[Laid | None], text: Wording) -> list[Laid | None]:
    """The lines' text, after empty and ill-fitting lines have competed for the free text near their page's."""
    result, owners = list(laid), np.full(len(text), _FREE)
    pages = defaultdict(list)
    for number, (slot, own) in enumerate(zip(slots, laid, strict=True)):
        pages[slot.line.page].append(number)
        if own:
            owners[own.trace.start : own.trace.stop] = number
            for hole in (*own.trace.holes, *_unseen_words(own.trace, text)):
                owners[hole.start : hole.stop] = _FREE
    for numbers in pages.values():
        weak = [at for at in numbers if _is_weak(slots[at], laid[at], text)]
        for at in weak:
            if own := laid[at]:
                held = owners[own.trace.start : own.trace.stop]
                held[held == at] = _FREE
            result[at] = None
        windows = (text.widened(slots[at].window.start - _NEAR, slots[at].window.stop + _NEAR) for at in numbers)
        near = np.unique(np.concatenate([np.arange(window.start, window.stop) for window in windows]))
        near = near[owners[near] == _FREE][:_MOST_SYMBOLS]
        queue, offers = [(IMPOSSIBLE, at) for at in weak], dict[int, Laid]()
        while queue:  # the best offer is taken, and one whose text has gone meanwhile is made again
            _, at = heapq.heappop(queue)
            if (offer := offers.pop(at, None)) and _is_free(offer, owners):
                result[at] = offer
                owners[offer.trace.start : offer.trace.stop] = at
                continue
            gain, offer = _best_offer(slots[at], text, near[owners[near] == _FREE])
            if (own := laid[at]) and _is_free(own, owners):
                kept = max(own.trace.score + _IN_ORDER + _worth(slots[at], own.trace), 0)
                if not offer or kept > gain or offer.trace.start == own.trace.start:
                    gain, offer = max(kept, gain), own
            if offer:
                offers[at] = offer
                heapq.heappush(queue, (-gain, at))
    return result


def _unseen_words(trace: Trace, text: Wording) -> list[range]:
    """The whole words on a line of which its ink shows hardly a letter, if they stand at an end or have no room."""
    starts = text.starts[np.searchsorted(text.starts, trace.start) : text.token_at(trace.stop) + 1].tolist()
    seen = np.r_[0, np.cumsum(np.r_[trace.gains, 0][trace.frames] > _SEEN)]
    words = (range(start, stop) for start, stop in pairwise(starts))
    inked = np.r_[0, np.cumsum(trace.frames >= 0)]

    def share(counts: Ints, word: range) -> float:
        return float(counts[word.stop - 1 - trace.start] - counts[word.start - trace.start]) / (len(word) - 1)

    return [
        word
        for word in words
        if share(seen, word) < _LEAST_SEEN
        and (share(inked, word) <= _MOST_INKED or word.start == trace.start or word.stop == trace.stop)
    ]


def _is_free(laid: Laid, owners: Ints) -> bool:
    return bool((owners[laid.trace.start : laid.trace.stop] == _FREE).all())


def _is_weak(slot: Slot, laid: Laid | None, text: Wording) -> bool:
    if laid is None:
        return len(slot.line.reading.best) > 0
    trace = laid.trace
    can_tell = slot.mistrust <= 2 * USUAL_MISTRUST or len(trace.frames) < _SHORT
    return bool(can_tell and text.starts_word[[trace.start, trace.stop]].all() and trace.score < _WEAK)


def _worth(slot: Slot, trace: Trace) -> float:
    """Of the line's not being empty, nor the text unplaced."""
    return empty_cost(slot) + _WORTH * len(trace.frames)


def _best_offer(slot: Slot, text: Wording, symbols: Ints) -> tuple[float, Laid | None]:
    """The free words that the line spells best and what they gain there, if anything."""
    if not len(symbols):
        return 0, None
    loose = _LOOSE_END_IN_ROWS if slot.by_rows else _LOOSE_END
    is_first = np.r_[True, np.diff(symbols) > 1]

    def edge_costs(positions: Ints, is_edge: Mask) -> Floats:
        costs = np.where(is_edge, _PART_OF_ROW * slot.by_rows, loose) * ~text.starts_row[positions]
        return np.where(text.starts_word[positions], costs, -IMPOSSIBLE)

    starting, ending = edge_costs(symbols, is_first), edge_costs(symbols + 1, np.r_[is_first[1:], True])
    worth = _WORTH * np.arange(len(symbols) + 1)
    entering = np.r_[-starting, IMPOSSIBLE] - worth
    match = Match(slot.line.reading, text, symbols, slot.mistrust, loose)
    scores = (match.forwards(entering) + worth)[1:] - ending
    end = int(scores.argmax())
    first = int(np.flatnonzero(is_first[: end + 1])[-1])
    run = Match(slot.line.reading, text, symbols[first : end + 1], slot.mistrust, loose)
    trace, _ = run.trace(entering[first : end + 2], end + 1 - first)
    trace = replace(trace, holes=())
    if trace.start == trace.stop or trace.score < 0:
        return 0, None
    cost = starting[end + 1 - len(trace.frames)] + ending[end] + _MOVED + math.log1p(text.starts_word[symbols].sum())
    cost += APART / 2 * sum(slot.line.parted)
    if (gain := float(trace.score + _worth(slot, trace) - cost)) <= 0:
        return 0, None
    chance = float(chances_of(scores, float(scores[end]) - gain)[end])
    return gain, Laid(trace, chance, 1)
