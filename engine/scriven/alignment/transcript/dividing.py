"""Dividing one text among the pages that it runs over, where nothing marks their ends."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from scriven.alignment.transcript.fitting import CLEAR, Fit, expected_sizes, fit_text, room_for
from scriven.alignment.transcript.revising import matched_range
from scriven.alignment.transcript.search import best_path
from scriven.alignment.transcript.sequence import LineCuts, joined, sequence_of
from scriven.alignment.transcript.tokens import Token
from scriven.alignment.widths import Widths

_LOOK_BACK = 20  # words before the last page's end, which may have been put too late
_WINDOW = 1.6  # pages' worth of text in which a page is first sought
_WIDE_WINDOW = 4000  # words in which it is sought next, as when images are missing
_MOST_MISSES = 3  # after so many pages in a row that were not found, only the first search is made
_SEAM = 0.35  # of a page: less text than this between two pages is theirs
_PHRASE = 3  # words


@dataclass(frozen=True)
class PageContent:
    """A page, known by the words that it already has or else by its ink."""

    words: Sequence[str] = ()
    lines: Sequence[LineCuts] = ()

    @property
    def length(self) -> float:
        """Of its writing, in body heights."""
        return sum(line.width / line.body for line in self.lines if not line.doubtful)


def divide(pages: Sequence[PageContent], tokens: Sequence[Token], progress: Callable[[float], None]) -> list[range]:
    """The tokens of each page, in order. A page that the text does not cover gets none.

    Pages that are clearly found anchor the rest, which share the text between them by the length of their writing.
    Each boundary is then settled by fitting the two pages together.
    """
    found, density = _anchors(pages, tokens, progress)
    ranges = _filled(found, pages, len(tokens), density)
    for before, after in pairwise(number for number, held in enumerate(ranges) if held):
        first, second = ranges[before], ranges[after]
        inked = pages[before].lines and pages[after].lines
        if second.start - first.stop < _SEAM * max(len(first), len(second)):
            if inked:
                cut = _boundary(pages[before], pages[after], first, second, tokens)
            else:
                cut = second.start if pages[after].words else first.stop
            ranges[before], ranges[after] = range(first.start, cut), range(cut, second.stop)
    held = [number for number, words in enumerate(ranges) if words]
    if held and ranges[held[0]].start < _SEAM * len(ranges[held[0]]):
        ranges[held[0]] = range(ranges[held[0]].stop)
    if held and len(tokens) - ranges[held[-1]].stop < _SEAM * len(ranges[held[-1]]):
        ranges[held[-1]] = range(ranges[held[-1]].start, len(tokens))
    return ranges


def _anchors(
    pages: Sequence[PageContent], tokens: Sequence[Token], progress: Callable[[float], None]
) -> tuple[list[range], float]:
    """The range of each page that is clearly found, and the words to a body height of writing."""
    words = [token.word for token in tokens]
    phrases: dict[tuple[str, ...], list[int]] = {}
    for place in range(len(words) if any(page.words for page in pages) else 0):
        phrases.setdefault(tuple(words[place : place + _PHRASE]), []).append(place)
    density = (len(tokens) - sum(len(page.words) for page in pages)) / max(sum(page.length for page in pages), 1)
    found: list[range] = []
    position, unfound, misses = 0, 0.0, 0
    for number, page in enumerate(pages):
        progress(number / len(pages))
        held = range(0)
        if page.words:
            held = _by_words(page.words, words, phrases, position)
        elif page.length and position < len(tokens):
            room = room_for(page.lines, tokens[position : position + 500])
            if not any(found) and not room[-1] < density * page.length < room[0]:  # most of it is of other pages
                density = float(np.median(room)) / page.length
            guess = float(np.clip(density * page.length, room[-1], room[0]))
            start = max(position - _LOOK_BACK, 0)
            near = range(start, position + round(_WINDOW * (guess + min(unfound, _WIDE_WINDOW))) + _LOOK_BACK)
            wide = range(start, start + _WIDE_WINDOW) if near.stop < len(tokens) else near
            searches = [(near, False), (wide, False), (near, True), (near if any(found) else wide, True)]
            for window, search_sizes in dict.fromkeys(searches if misses < _MOST_MISSES else searches[:1]):
                held, fit = _by_ink(page, tokens, window, guess, search_sizes)
                if held:
                    break
            density = fit.words / page.length if held else density
            unfound, misses = (0, 0) if held else (unfound + guess, misses + 1)
        found.append(held)
        position = held.stop if held else position
    return found, density


def _by_ink(
    page: PageContent, tokens: Sequence[Token], window: range, guess: float, search_sizes: bool
) -> tuple[range, Fit]:
    text = tokens[window.start : window.stop]
    fit = fit_text(page.lines, text, Widths(), open_ends=True, guess=guess, search_sizes=search_sizes)
    placed = [window.start + index for index, span in enumerate(fit.path.spans) if span]
    return range(placed[0], placed[-1] + 1) if placed and fit.significance > CLEAR else range(0), fit


def _by_words(own: Sequence[str], words: list[str], phrases: dict[tuple[str, ...], list[int]], position: int) -> range:
    """Where a page's present text stands in the transcript: its phrases vote, and a comparison settles the ends."""
    votes = Counter(
        (place - index) // _LOOK_BACK
        for index in range(len(own))
        for place in phrases.get(tuple(own[index : index + _PHRASE]), [])[:50]
        if place >= position - _LOOK_BACK
    )
    likely = votes.most_common(1)[0][0] * _LOOK_BACK if votes else position
    start = max(likely - len(own) // 2 - _LOOK_BACK, position - _LOOK_BACK, 0)
    held = matched_range(own, words[start : likely + 2 * (len(own) + _LOOK_BACK)])
    return range(start + held.start, start + held.stop)


def _filled(found: list[range], pages: Sequence[PageContent], total: int, density: float) -> list[range]:
    """Give the text between two anchors to the pages between them, if it is about as much as they hold."""
    ranges = list(found)
    anchors = [-1, *(number for number, held in enumerate(found) if held), len(found)]
    for before, after in pairwise(anchors):
        start, stop = found[before].stop if before >= 0 else 0, found[after].start if after < len(found) else total
        between = [number for number in range(before + 1, after) if pages[number].length]
        lengths = np.cumsum([0, *(pages[number].length for number in between)])
        if between and 0.5 < (stop - start) / max(density * lengths[-1], 1) < 2:
            cuts = np.rint(start + (stop - start) * lengths / lengths[-1]).astype(int)
            for number, (first, last) in zip(between, pairwise(cuts.tolist()), strict=True):
                ranges[number] = range(first, last)
    return ranges


def _boundary(before: PageContent, after: PageContent, first: range, second: range, tokens: Sequence[Token]) -> int:
    """The first token of the second page. A word broken over the two stays with the first."""
    text = tokens[first.start : second.stop]
    if len(text) < 2:
        return first.stop
    sequence = joined([sequence_of(before.lines, len(first)), sequence_of(after.lines, len(second))])
    lines = len(sequence.doubtful)
    by_rows = abs(sum(token.ends_row for token in text) - lines) < lines / 4
    spans = best_path(sequence, text, expected_sizes(text, Widths()), by_rows).spans
    on_first = [index for index, span in enumerate(spans) if span and sequence.line[span[0]] < len(before.lines)]
    return first.start + on_first[-1] + 1 if on_first else first.stop
