"""What it means when a reviewer says where a line's text starts or ends. The open lines round it then flow again."""

from bisect import bisect_left
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from functools import cache, cached_property
from itertools import zip_longest

import regex

from scriven.alignment.transcript.flowing import ReadLine
from scriven.alignment.transcript.tokens import tokens_of
from scriven.alignment.transcript.wording import Wording
from scriven.document.decisions import count_correction
from scriven.document.elements import Line
from scriven.document.origin import Origin, is_unreviewed_draft, origin_of
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.review.text.pins import is_settled, pin_ends, require_unaccepted, set_blank
from scriven.review.text.solving import Solver
from scriven.review.text.stretch import Realign, Share, Stretch
from scriven.review.words.draft_words import withdraw_draft

_LIKELY = 5  # of the offers: the others are the nearest words, whatever the ink says
_TRIED = 12  # of a page's unplaced passages, the nearest
_UNREAD = 0.3  # for each letter of a text, so that a long one does not win by the letters that match by chance


class TextFlow:
    """One decision on some pages that follow each other. It changes none until `write` is called for it."""

    def __init__(self, pages: Mapping[int, Page], reading_of: Callable[[int, Line], ReadLine | None]) -> None:
        self.stretch = Stretch(pages)
        self._solver = Solver(self.stretch, reading_of)
        self._corrected: Line | None = None
        self._is_settled = cache(is_settled)

    def edge(self, line: Line, is_end: bool) -> int:
        """The position in the text at which the line starts, or ends."""
        share = self.stretch.shares[self._index(line, is_end)]
        return share.stop if is_end else share.start

    def choices(self, line: Line, is_end: bool) -> list[int]:
        """The positions to which that edge can go: up to the lines that a reviewer has settled."""
        shares, at = self.stretch.shares, self._index(line, is_end)
        low = next((share.stop for share in reversed(shares[:at]) if self._is_wall(share, line)), 0)
        high = next((share.start for share in shares[at + 1 :] if self._is_wall(share, line)), len(self.stretch.text))
        letters = self._letters[bisect_left(self._letters, low) : bisect_left(self._letters, high)]
        return [*letters[1:], high][: len(letters)] if is_end else letters

    def offers(self, line: Line, is_end: bool) -> list[int]:
        """Those of the choices that are worth a key each, the likeliest first."""
        stretch, at, now = self.stretch, self._index(line, is_end), self.edge(line, is_end)
        choices, shares = set(self.choices(line, is_end)) - {now}, stretch.shares
        if is_end:
            at = next((index for index in range(at + 1, len(shares)) if shares[index].line and len(shares[index])), -1)
        likely = [it for it in (self._solver.likely_starts(at) if at >= 0 else []) if it in choices]
        words = sorted(it for it in choices if stretch.text[it - 1].isspace() or not it)
        sides = [it for it in reversed(words) if it < now], [it for it in words if it > now]
        near = [it for pair in zip_longest(*sides) for it in pair if it is not None]
        return list(dict.fromkeys([*likely[:_LIKELY], *near]))

    def set_edge(self, line: Line, position: int, is_end: bool) -> None:
        """The line starts here, or ends here."""
        if position not in (choices := self.choices(line, is_end)):
            raise Refused("a line that is accepted or typed stands in the way")
        at = self._index(line, is_end)
        share, text = self.stretch.shares[at], self.stretch.text
        words = [it for it in choices if text[it - 1].isspace()]
        if is_end:
            word = max((it for it in words if it < position), default=self.choices(line, False)[0])
            start, stop = share.start if share.start < position else word, position
        else:
            word = min((it for it in words if it > position), default=self.choices(line, True)[-1])
            start, stop = position, share.stop if share.stop > position else word
        was = self._solver.pinned(line)
        self._give(at, start, stop)
        self._pin(line, (was[0] and start == share.start) or not is_end, (was[1] and stop == share.stop) or is_end)
        self._flow(line)

    def push(self, line: Line, step: int) -> None:
        """The last word belongs to the next line; or with step −1, the first to the previous."""
        shares, at = self.stretch.shares, self._index(line, step > 0)
        if not (words := self.stretch.word_starts(shares[at].start, shares[at].stop)):
            raise Refused("this line has no text")
        beyond = range(at + step, len(shares) if step > 0 else -1, step)
        other = next((index for index in beyond if self._can_receive(shares[index])), None)
        if other is None or (taker := shares[other].line) is None:
            raise Refused(f"this is the text's {'last' if step > 0 else 'first'} line")
        require_unaccepted(taker, "the next line" if step > 0 else "the previous line")
        own, theirs = self._solver.pinned(line), self._solver.pinned(taker)
        if step > 0:
            self._give(other, words[-1], shares[other].stop)
        else:
            self._give(other, shares[other].start, [*words, shares[at].stop][1])
        self._pin(line, own[0] or step < 0, own[1] or step > 0)
        self._pin(taker, theirs[0] or step > 0, theirs[1] or step < 0)
        self._flow(line)

    def toggle_blank(self, line: Line) -> bool:
        """The line has no text; or if that has been said already, it may have some again. Returns which."""
        blank = self._solver.blanks[line] = not self._solver.is_blank(line)
        for at in reversed(self.stretch.indices(line)):
            share = self.stretch.shares[at]
            self.stretch.shares[at : at + 1] = [replace(share, stop=share.start), replace(share, line=None)]
        self._flow(line)
        return blank

    def put_unplaced(self, line: Line) -> None:
        """The unplaced text straight after the line is its own, or else that before it, or else what fits it best."""
        stretch, was = self.stretch, self._solver.pinned(line)
        first, last = (stretch.shares[self._index(line, is_last)] for is_last in (False, True))
        if not (loose := [share for share in stretch.shares if not share.line and share.page == first.page]):
            raise Refused("this page has no unplaced text")
        if first == last and (twin := next((it for it in loose if self._is_twin(it, first)), None)):
            stretch.shares = [replace(it, line=line) if it == twin else it for it in stretch.shares if it != first]
            self._pin(line, True, True)
            return
        beside = [it for it in loose if it.start == last.stop] or [it for it in loose if it.stop == first.start]
        ways = [
            (it, it.start < first.start) for it in beside or sorted(loose, key=lambda it: abs(it.start - first.start))
        ]
        if not beside and first == last and (reading := self._solver.reading_of(first.page, line)):
            ways = ways[:_TRIED] + [(it, not leads) for it, leads in ways[:_TRIED] if len(first)]
            ways = [max(ways, key=lambda way: self._fit(reading, (first, way[0])[:: -1 if way[1] else 1]))]
        share, leads = ways[0]
        stretch.shares[stretch.shares.index(share)] = given = replace(share, line=line)
        if leads != (share.start < first.start):
            stretch.out_of_order = given
        stretch.tidy()
        self._pin(line, was[0] or leads or not len(first), was[1] or not leads or not len(first))
        self._flow(line)

    def take_off(self, line: Line, word: int) -> None:
        """This word is not on the line. It becomes unplaced, and nothing flows, so that it can be put elsewhere."""
        stretch = self.stretch
        if not (words := stretch.words_of(line)):
            raise Refused("this line has no text")
        at, start, stop = words[min(word, len(words) - 1)]
        share, was = stretch.shares[at], self._solver.pinned(line)
        loose = Share(share.page, None, start, stop)
        stretch.shares[at : at + 1] = [replace(share, stop=start), loose, replace(share, start=stop)]
        stretch.tidy()
        self._pin(line, was[0] or not word, was[1] or word >= len(words) - 1)
        self._corrected = line

    def follow_lines(self, lines: Collection[Line]) -> None:
        """These lines are new, have been split, or stood beside one that has gone."""
        self._solver.flow(lines)

    def follow_order(self, first: Line, second: Line) -> None:
        """The reviewer has put the two in this order. The text takes them so too, if that fits their ink better."""
        stretch, places = self.stretch, self.stretch.indices(second) + self.stretch.indices(first)
        if len(places) != 2 or places[0] > places[1] or is_settled(first) or is_settled(second):
            return
        before, outcomes = list(stretch.shares), []
        for order in (second, first), (first, second):
            stretch.shares = list(before)
            for at, line in zip(places, order, strict=True):
                stretch.shares[at] = replace(before[at], line=line)
            self._solver.flow(order)
            verdicts = [it.judged.verdict for it in stretch.shares if it.line in order and it.judged]
            outcomes.append((sum(it.confidence + it.evidence for it in verdicts if it), stretch.shares))
        stretch.shares = outcomes[1][1] if outcomes[1][0] > outcomes[0][0] else before

    def pages_to_write(self) -> list[int]:
        pinned = (
            it.page for it in self.stretch.shares if it.line in self._solver.pins or it.line in self._solver.blanks
        )
        return list(dict.fromkeys([*self.stretch.changed_pages(), *pinned]))

    def write(self, number: int, page: Page, reviewer: str, realign: Realign) -> None:
        """The decision counts as one correction, however many lines it changes."""
        touched = {*self._solver.pins, *self._solver.blanks, *(line for _, line in self.stretch.changed_lines())}
        lines = {it.line for it in self.stretch.shares if it.line and it.page == number and it.line in touched}
        corrections = {line: line.marks.corrections for line in lines}
        self.stretch.write(number, page, reviewer, realign)
        for line in lines:
            line.marks.corrections = corrections[line]
            if line in self._solver.pins:
                pin_ends(line, *self._solver.pins[line])
            if line in self._solver.blanks:
                if is_unreviewed_draft(line):
                    withdraw_draft(page, line)
                set_blank(line, self._solver.blanks[line])
            if line == self._corrected:
                count_correction(line, reviewer)

    def _index(self, line: Line, is_last: bool) -> int:
        return self.stretch.indices(line)[-is_last]

    def _fit(self, reading: ReadLine, shares: Sequence[Share]) -> float:
        """How well the text of these shares, in this order, reads like the line."""
        own = Wording(tokens_of([self.stretch.text_in(share) for share in shares])).codes[:-1].tolist()
        blocks = SequenceMatcher(None, own, reading.reading.best.tolist(), autojunk=False).get_matching_blocks()
        return sum(block.size for block in blocks) - _UNREAD * len(own)

    @cached_property
    def _letters(self) -> list[int]:
        """The position of each letter in the text."""
        return [found.start() for found in regex.finditer(r"\X", self.stretch.text) if found[0].strip()]

    def _is_wall(self, share: Share, moving: Line) -> bool:
        return bool(len(share) and share.line and share.line != moving and self._is_settled(share.line))

    def _is_twin(self, loose: Share, own: Share) -> bool:
        """Whether a reviewer has typed the unplaced text on this line, or accepted a draft that reads the same."""
        is_reviewers = own.line is not None and origin_of(own.line) is Origin.REVIEWER
        return is_reviewers and self.stretch.text_in(loose) == self.stretch.text_in(own)

    def _can_receive(self, share: Share) -> bool:
        if (line := share.line) is None:
            return False
        return bool(len(share)) or (
            not (self._solver.is_blank(line) or line.marks.doubtful) and line.kind.is_running_text
        )

    def _give(self, at: int, start: int, stop: int) -> None:
        """Make the share at this index hold just that text. The others yield, and what it lets go is unplaced."""
        shares = self.stretch.shares
        own = shares[at]
        before = [replace(it, start=min(it.start, start), stop=min(it.stop, start)) for it in shares[:at]]
        after = [replace(it, start=max(it.start, stop), stop=max(it.stop, stop)) for it in shares[at + 1 :]]
        left = Share(own.page, None, min(own.start, start), start), Share(own.page, None, stop, max(own.stop, stop))
        self.stretch.shares = [*before, left[0], replace(own, start=start, stop=stop), left[1], *after]
        self.stretch.tidy()

    def _pin(self, line: Line, start: bool, end: bool) -> None:
        self._solver.pins[line] = start, end

    def _flow(self, line: Line) -> None:
        self._corrected = line
        self._solver.flow([line])
