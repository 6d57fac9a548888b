"""The best way to lay a text along a run of lines in their order, where either may hold what the other lacks.

A Viterbi search goes from line to line, and another back, each only within the line's window on the text. Together
they say how much worse the whole would be if a line started or ended anywhere else. Costs are in nats.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from scriven.alignment.transcript.matching import IMPOSSIBLE, SLACK, USUAL_MISTRUST, Match, Trace
from scriven.alignment.transcript.readings import Reading
from scriven.alignment.transcript.wording import UNBREAKABLE, Wording
from scriven.errors import Refused
from scriven.imaging.arrays import Floats

_EMPTY_LINE = 3.0, 0.3  # for leaving a line without text, and for each symbol that it seems to have
_INSISTENCE = 1.5  # more for each symbol, times the mistrust: on a page that cannot be read, a bad fit is expected
_ASIDE_USE = 2.0  # for putting text on a line that stands aside, which is left empty at no cost
_UNPLACED = 4.0, 0.3  # for leaving text without a line, and for each of its symbols
_UNPLACED_ROWS = 2.5  # instead of the first, for whole rows
_ROW_AND_LINE = 9.0  # where only one of them ends, in a transcript with a row a line
_PARAGRAPH = 1.5  # the same in prose, whose rows may be paragraphs
_BESIDE = 2.0  # for a row that goes on in the line beside this one
APART = 1.5
"""For a row that ends between two lines which were found as one."""
_HYPHEN_SEEN = 4.0  # earned for breaking a word where the ink has a hyphen
_TEMPERATURE = 1.5  # scores are divided by this to give probabilities
_LIKELY_STARTS = 9
_LONGEST = 1.3  # a line seldom has more text than this times its length
_NEAR = 40  # symbols within which the rivals of a start or a stop lie
_CLARITIES = 0.6, 0.9  # of a reading whose length says nothing, and of one whose length can be believed


@dataclass(frozen=True)
class ReadLine:
    """What placing needs to know of a line."""

    reading: Reading
    room: float
    """How many symbols of the page's usual width its ink would hold."""
    page: int = 0
    region: int = 0
    """Lines of one page and region follow each other in the text more surely than others."""
    is_aside: bool = False
    """It may be no line at all, or is one that transcripts often leave out or move, such as a page number."""
    runs_on: bool = False
    """The next line stands beside this one, so the two may be one."""
    parted: tuple[bool, bool] = False, False
    """It was found as one with the line before it, and with the next, and most likely is."""

    @property
    def length(self) -> float:
        """How many symbols it probably has. Its width counts for more, the less clearly it reads."""
        belief = min(max((self.reading.clarity - _CLARITIES[0]) / (_CLARITIES[1] - _CLARITIES[0]), 0), 1)
        return self.reading.length + (1 - belief) * max(self.room - self.reading.length, 0)

    @property
    def shown(self) -> float:
        """The share of those that the recogniser has found."""
        return (self.reading.length + 1) / (self.length + 1)


@dataclass(frozen=True)
class Slot:
    """A line, and where in the text it may lie."""

    line: ReadLine
    window: range
    """Symbols, of whole words."""
    by_rows: bool = False
    """The transcript has a row a line here."""
    mistrust: float = USUAL_MISTRUST
    starts: range | None = None
    """If this or `stops` is given, the line has text, which starts at one of these positions."""
    stops: range | None = None


class Laid(NamedTuple):
    """The text that a line got."""

    trace: Trace
    start_chance: float = 1.0
    """That the line starts there rather than elsewhere or nowhere, going by the scores."""
    stop_chance: float = 1.0


class _Scores(NamedTuple):
    first: int
    values: Floats
    """For each position from `first` on."""

    def reaching(self, window: range) -> range:
        return range(min(self.first, window.start), max(window.stop, self.first + len(self.values) - 1))

    def over(self, window: range) -> Floats:
        found = np.full(len(window) + 1, IMPOSSIBLE)
        low, high = max(self.first, window.start), min(self.first + len(self.values), window.stop + 1)
        if high > low:
            found[low - window.start : high - window.start] = self.values[low - self.first : high - self.first]
        return found


class Flow:
    """Raises Refused if the slots' starts and stops cannot all be met."""

    def __init__(self, slots: Sequence[Slot], text: Wording) -> None:
        lows = np.minimum.accumulate([slot.window.start for slot in slots][::-1])[::-1].tolist()
        highs = np.maximum.accumulate([slot.window.stop for slot in slots]).tolist()
        steps = [_Step(slot, range(low, high), text) for slot, low, high in zip(slots, lows, highs, strict=True)]
        gaps = [_Gap(text, slot.by_rows) for slot in [*slots, *slots[-1:]]] or [_Gap(text, False)]
        self.laid: list[Laid | None] = [None] * len(slots)
        self.likely_starts: list[list[tuple[int, float]]] = [[] for _ in slots]
        """For each line, positions with their chances, the likeliest first."""

        done, left, position = [_Scores(0, np.zeros(1))], _Scores(len(text), np.zeros(1)), len(text)
        for step, gap in zip(steps, gaps, strict=False):
            done.append(step.forwards(gap.forwards(done[-1], step.window)))
        if gaps[-1].forwards(done[-1], range(position, position))[0] < IMPOSSIBLE / 2:
            raise Refused("the lines that are settled leave no way to lay the text in its order")
        for number, step in reversed(list(enumerate(steps))):
            before, after = gaps[number : number + 2]
            position = after.source(done[number + 1], position)
            reached = done[number + 1].over(range(position, position))[0]
            for tried in step.near(position), step:
                entering, leaving = before.forwards(done[number], tried.window), after.backwards(left, tried.window)
                if found := tried.backwards(entering, leaving, position, -np.inf if tried is step else reached):
                    laid, self.likely_starts[number], left = found
                    self.laid[number], position = laid, laid.trace.start if laid else position
                    break


class _Gap(NamedTuple):
    """Between two lines, where text may be left without one."""

    text: Wording
    by_rows: bool

    def forwards(self, scores: _Scores, window: range) -> Floats:
        whole = scores.reaching(window)
        values, (edges, far) = scores.over(whole), self._costs(whole)
        passed = np.maximum.accumulate(values - edges + far) - edges - far
        return _Scores(whole.start, np.maximum(values, passed)).over(window)

    def backwards(self, scores: _Scores, window: range) -> Floats:
        whole = scores.reaching(window)
        values, (edges, far) = scores.over(whole), self._costs(whole)
        passed = np.maximum.accumulate((values - edges - far)[::-1])[::-1] - edges + far
        return _Scores(whole.start, np.maximum(values, passed)).over(window)

    def source(self, scores: _Scores, position: int) -> int:
        """Where the line before ended, on the best way to this position."""
        whole = range(scores.first, position)
        values, (edges, far) = scores.over(whole), self._costs(whole)
        values[:-1] -= (edges + edges[-1] + far[-1] - far)[:-1]
        return whole.start + int(values.argmax())

    def _costs(self, window: range) -> tuple[Floats, Floats]:
        """Of unplaced text's starting or ending at each position, and its running cost."""
        here = slice(window.start, window.stop + 1)
        edges = np.where(
            self.text.starts_row[here], _UNPLACED_ROWS / 2, _UNPLACED[0] / 2 + _ROW_AND_LINE * self.by_rows
        )
        return edges + 2 * self.text.breaks[here], _UNPLACED[1] * np.arange(len(window) + 1)


class _Step:
    """One line's part in the search. Vectors are over its window."""

    def __init__(self, slot: Slot, window: range, text: Wording) -> None:
        self.window, self._slot, self._text = window, slot, text
        is_bound = slot.starts is not None or slot.stops is not None
        self._empty = -IMPOSSIBLE if is_bound else empty_cost(slot)
        self._is_open = len(window) > 0 and (is_bound or len(slot.line.reading.best) > 0)
        self._joint = _ROW_AND_LINE if slot.by_rows else _PARAGRAPH

    def forwards(self, entering: Floats) -> _Scores:
        leaving = entering - self._empty
        if self._is_open:
            starting, ending = self._edge_costs()
            leaving = np.maximum(leaving, self._match().forwards(entering - starting) - ending)
        return _Scores(self.window.start, np.maximum(leaving, IMPOSSIBLE))

    def near(self, stop: int) -> "_Step":
        """The same within a narrower window, which is quicker and nearly always has the best way to `stop`."""
        near = self._text.widened(stop - _LONGEST * self._slot.line.length - _NEAR, stop + _NEAR)
        return _Step(
            self._slot, range(max(near.start, self.window.start), min(near.stop, self.window.stop)), self._text
        )

    def backwards(
        self, entering: Floats, leaving: Floats, stop: int, best: float
    ) -> tuple[Laid | None, list[tuple[int, float]], _Scores] | None:
        """The line's text if it ends at `stop`, its likely starts, and the scores from each position before it.

        None if the window has no way to `stop` that scores `best`.
        """
        first, passed = self.window.start, leaving - self._empty
        if not self._is_open:
            return None, [], _Scores(first, passed)
        match, (starting, ending), end = self._match(), self._edge_costs(), stop - first
        used, without = match.backwards(leaving - ending) - starting, float((entering + passed).max())
        starts, ranked = chances_of(entering + used, without), np.argsort(-(entering + used)[:-1])[:_LIKELY_STARTS]
        likely = [(first + at, float(starts[at])) for at in ranked.tolist() if entering[at] + used[at] > IMPOSSIBLE / 2]
        scores = _Scores(first, np.maximum(np.maximum(used, passed), IMPOSSIBLE))
        trace, ended = match.trace(entering - starting, end)
        ended -= ending
        if max(ended[end], entering[end] - self._empty) < best - SLACK:
            return None
        if ended[end] <= entering[end] - self._empty or trace.start == trace.stop:
            return None, likely, scores
        chances = float(starts[trace.start - first]), float(chances_of(ended + leaving, without)[end])
        return Laid(trace, *chances), likely, scores

    def _match(self) -> Match:
        slot, symbols = self._slot, np.arange(self.window.start, self.window.stop)
        return Match(slot.line.reading, self._text, symbols, slot.mistrust, self._joint, slot.line.shown)

    def _edge_costs(self) -> tuple[Floats, Floats]:
        """Of the line's starting at each position, and of its ending there."""
        slot, text, here = self._slot, self._text, slice(self.window.start, self.window.stop + 1)
        line, positions = slot.line, np.arange(self.window.start, self.window.stop + 1)
        opens, closes = (_HYPHEN_SEEN * chance * ~text.starts_word[here] for chance in line.reading.hyphens)
        within_row = slot.by_rows * (_BESIDE if line.runs_on else _ROW_AND_LINE) + text.stranded[here]
        starting = _ASIDE_USE * line.is_aside - opens / 2 - IMPOSSIBLE * (text.breaks[here] >= UNBREAKABLE)
        ending = text.breaks[here] - closes + ~text.starts_row[here] * within_row
        if line.parted[1]:
            ending = text.breaks[here] + APART * text.starts_row[here]
        for costs, allowed in (starting, slot.starts), (ending, slot.stops):
            if allowed is not None:
                costs[(positions < allowed.start) | (positions >= allowed.stop)] = -IMPOSSIBLE
        return starting, ending


def empty_cost(slot: Slot) -> float:
    length, each = slot.line.reading.length, _EMPTY_LINE[1] + _INSISTENCE * (slot.mistrust - USUAL_MISTRUST)
    return 0.0 if slot.line.is_aside else min(_EMPTY_LINE[0], length) + each * length


def chances_of(scores: Floats, other: float) -> Floats:
    """Of each of these choices, against the rest and one other."""
    best = max(float(scores.max()), other)
    weights = np.exp((scores - best) / _TEMPERATURE)
    return np.asarray(weights / (weights.sum() + np.exp((other - best) / _TEMPERATURE)))
