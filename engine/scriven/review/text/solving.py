"""Letting the ink divide a stretch's text among its open lines, round a reviewer's decision."""

from bisect import bisect_right
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import accumulate

from scriven.alignment.transcript.flowing import ReadLine
from scriven.alignment.transcript.judging import SURE
from scriven.alignment.transcript.placing import Pin, Place, Placing, flow_text
from scriven.alignment.transcript.tokens import text_of, tokens_of
from scriven.document.elements import Line
from scriven.document.marks import Placement
from scriven.document.origin import Origin
from scriven.errors import Refused
from scriven.review.placing_verdicts import SUSPECT_CONFIDENCE, is_judged
from scriven.review.text.pins import is_blank, is_settled, pinned_ends
from scriven.review.text.stretch import Share, Stretch
from scriven.review.words.aligning import is_own
from scriven.review.words.labels import labels_of
from scriven.text import text_digest

_GROWTH = 4  # the reach grows so many times over, for as long as the farthest line's text changes
_WORTH_OFFERING = 1e-3  # a start that is less likely says no more than its being near does


@dataclass
class Solver:
    stretch: Stretch
    reading_of: Callable[[int, Line], ReadLine | None]
    """Given a page's number and a line. A line without a reading keeps its text."""
    pins: dict[Line, tuple[bool, bool]] = field(default_factory=dict)
    """Of the start and the end, where they are no longer as stored."""
    blanks: dict[Line, bool] = field(default_factory=dict)

    def is_blank(self, line: Line) -> bool:
        return self.blanks.get(line, is_blank(line))

    def pinned(self, line: Line) -> tuple[bool, bool]:
        """A stored pin lapses once a reviewer has moved that end."""
        if line in self.pins:
            return self.pins[line]
        if not any(stored := pinned_ends(line)):
            return stored
        old, new = ([it for it in own if it.line == line] for own in (self.stretch.first_shares, self.stretch.shares))
        return stored[0] and old[0].start == new[0].start, stored[1] and old[-1].stop == new[-1].stop

    def open_reading(self, share: Share) -> ReadLine | None:
        """That of the share's line, if the ink may give it text."""
        if (line := share.line) is None:
            return None
        is_closed = not len(share) and (self.is_blank(line) or labels_of(line) or is_settled(line))
        return None if is_closed and self.blanks.get(line, True) else self.reading_of(share.page, line)

    def flow(self, around: Collection[Line]) -> None:
        """Round these lines and all that has changed, and as far beyond as the change runs."""
        stretch = self.stretch
        stretch.tidy()
        stirred = [it for it in stretch.shares if it.line in around or (len(it) and it not in stretch.first_shares)]
        reached = -1
        for share in stirred:
            if share.stop > reached and share in stretch.shares:
                reached = max(reached, self._flow_round(stretch.shares.index(share), stirred))
        stretch.tidy()

    def likely_starts(self, at: int) -> list[int]:
        """Where the line of this share may start, the likeliest first, whatever is pinned there."""
        if self._is_firm(at) or not self.open_reading(self.stretch.shares[at]):
            return []
        run = range(self._beyond(at, -2, self._is_firm), self._beyond(at, 1, self._is_firm) + 1)
        if not (window := _Window(self, run, free=at)).tokens:
            return []
        try:
            starts = window.solve().likely_starts.get(window.lines.index(self.stretch.shares[at]), [])
        except Refused:
            return []
        return [window.position_of(place) for place, chance in starts if chance >= _WORTH_OFFERING]

    def _flow_round(self, at: int, stirred: Sequence[Share]) -> int:
        """Returns the position up to which the text has been flowed."""
        shares = self.stretch.shares

        @cache
        def stops(index: int) -> bool:
            return not 0 <= index < len(shares) or self._is_sure(index, stirred) or self._is_firm(index)

        if stops(at):
            return -1
        last, reaches = at, [1, 1]
        while last + 1 < len(shares) and shares[last + 1].start <= stirred[-1].start and not stops(last + 1):
            last += 1
        while True:
            run = range(self._beyond(at, -reaches[0], stops), self._beyond(last, reaches[1], stops) + 1)
            window = _Window(self, run)
            try:
                new = window.shares_from(window.solve()) if window.tokens and window.lines else window.shares
            except Refused:
                new = window.shares
            edges = (0, run.start - 1), (-1, run.stop)
            if not (moved := [end for end, beyond in edges if new[end] != window.shares[end] and not stops(beyond)]):
                shares[run.start : run.stop] = new
                return new[-1].stop
            for end in moved:
                reaches[end] *= _GROWTH

    def _beyond(self, at: int, lines: int, stops: Callable[[int], bool]) -> int:
        """The index of the share so many lines with text further on, or back, short of any that `stops`."""
        step, shares = 1 if lines > 0 else -1, self.stretch.shares
        while lines and 0 <= at + step < len(shares) and not stops(at + step):
            at += step
            lines -= step * bool(shares[at].line and len(shares[at]))
        return at

    def _is_firm(self, at: int) -> bool:
        """Whether the share's text stays where it is, and none passes it."""
        stretch = self.stretch
        if not len(share := stretch.shares[at]):
            return False
        is_as_stored = share.line is not None and share in stretch.first_shares
        if not is_as_stored and stretch.passage_in(share).origin is not Origin.TRANSCRIPT:
            return True
        if (line := share.line) is None:
            return False
        return (
            (is_as_stored and is_settled(line))
            or self.reading_of(share.page, line) is None
            or len(stretch.indices(line)) > 1
            or not all(map(is_own, line.words))
            or not tokens_of([stretch.text_in(share)])
        )

    def _is_sure(self, at: int, stirred: Sequence[Share]) -> bool:
        """Whether it was placed beyond doubt, by a reader that knew the hand better, and nothing has come its way."""
        shares = self.stretch.shares
        if not (line := shares[at].line) or not len(shares[at]) or shares[at] in stirred:
            return False
        ends = shares[at].start, shares[at].stop
        if any(not it.line and (it.stop == ends[0] or it.start == ends[1]) for it in stirred):
            return False
        is_as_given = is_judged(line) and line.marks.given == text_digest(line.transcription)
        return is_as_given and (line.text_confidence or 0) >= SURE


class _Window:
    """A run of shares as the search takes it. The line ends that it has now count as row ends, and so hold slightly."""

    def __init__(self, solver: Solver, run: range, free: int | None = None) -> None:
        """The pins at the start of the share with the index `free` are left out."""
        self._solver, self._stretch = solver, solver.stretch
        self.shares = self._stretch.shares[run.start : run.stop]
        self._readings = {share: reading for share in self.shares if (reading := solver.open_reading(share))}
        self.lines = list(self._readings)
        self._free = None if free is None else self._stretch.shares[free].start
        text, self._start, self._stop = self._stretch.text, self.shares[0].start, self.shares[-1].stop
        rows = [""]
        for share in self.shares:
            rows[-1] += text[share.start : share.stop]
            rows += [""] * rows[-1][-1:].isspace()
        self.tokens = tokens_of(rows)
        words = [*self._stretch.word_starts(self._start, self._stop), self._stop]
        firsts = list(accumulate((len(token.text.split()) for token in self.tokens), initial=0))
        self._starts = [words[first] for first in firsts]
        self._inked = [words[first + len(it.before.split())] for first, it in zip(firsts, self.tokens, strict=False)]

    def position_of(self, place: Place) -> int:
        return self._inked[place.token] + place.offset if place.offset else self._starts[place.token]

    def solve(self) -> Placing:
        pins = {number: self._pin(share) for number, share in enumerate(self.lines)}
        return flow_text(list(self._readings.values()), self.tokens, pins)

    def shares_from(self, placing: Placing) -> list[Share]:
        text, start, shares = self._stretch.text, self._start, list[Share]()
        letters = [*(at for at in range(start, self._stop) if not text[at].isspace()), self._stop]
        done, waiting = 0, [share for share in self.shares if share.line]
        for number, piece in enumerate(placing.pieces):
            done += len("".join(text_of(piece.tokens).split()))
            if piece.line is None:
                home = next(share.page for share in self.shares if share.stop > start)
                low = max((share.page for share in shares), default=self.shares[0].page)
                later = (self.lines[it.line].page for it in placing.pieces[number:] if it.line is not None)
                high = next(later, home)
                shares.append(Share(max(low, min(home, high)), None, start, letters[done]))
            else:
                old = self.lines[piece.line]
                passed = waiting[: waiting.index(old) + 1] if old in waiting else []
                waiting = waiting[len(passed) :]
                shares += [Share(it.page, it.line, start, start) for it in passed[:-1]]
                most = SUSPECT_CONFIDENCE if self._stretch.pages[old.page].marks.placed is Placement.SUSPECT else 1
                judged = replace(piece, verdict=piece.verdict and piece.verdict.at_most(most))
                shares.append(Share(old.page, old.line, start, letters[done], judged))
            start = letters[done]
        if start != self._stop:
            raise Refused("the text cannot be divided")
        return shares + [Share(it.page, it.line, start, start) for it in waiting]

    def _pin(self, share: Share) -> Pin:
        """A line keeps the whole word at a pinned end."""
        start, end = self._solver.pinned(share.line) if share.line and len(share) else (False, False)
        start, end = start and share.start != self._free, end and share.stop != self._free
        if not (start or end):
            return Pin()
        cuts = [share.start, *(at for at in self._starts if share.start < at < share.stop), share.stop]
        first, last = map(self._place, (cuts[0 if start else -2], cuts[-1 if end else 1]))
        return Pin(first if start else None, last if end else None, holds=(first, last))

    def _place(self, position: int) -> Place:
        token = bisect_right(self._starts, position) - 1
        return Place(token, max(position - self._inked[token], 0) if token < len(self.tokens) else 0)
