"""What each correction of a word means. Most add a constraint, and the rest of the line realigns round it."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise

from scriven.alignment import cuts
from scriven.alignment.line import align_line, rank_ends
from scriven.alignment.values import AlignedWord, Constraints, Cut, LineAlignment, Stroke
from scriven.document.decisions import count_correction
from scriven.document.elements import Line
from scriven.document.origin import Origin, note_edit, set_origin
from scriven.document.page import Page
from scriven.document.structure import add_word, remove
from scriven.errors import CannotHold, Refused
from scriven.geometry import polygons
from scriven.geometry.values import Point, Shape
from scriven.imaging.arrays import Grey
from scriven.imaging.lines import LineInk
from scriven.review.words import claims
from scriven.review.words.aligning import Aligner, align_words, inside, is_own, store_alignment
from scriven.review.words.constraints import constraints_of, pin_round, release_constraints, store_constraints
from scriven.review.words.labels import settle_labels, take_labels
from scriven.review.words.positions import Positions
from scriven.review.words.word_start import keeping_start
from scriven.review.words.wording import respaced

_SPECK = 5  # pixels of a strip: a cut that parts less ink from a word parts none to the eye, and a full stop has more
_ENDS_TRIED = 4  # of the likeliest: a cut that only crosses blank paper gives a word no more ink


@dataclass(frozen=True)
class WordCorrector:
    """Corrections to one line. Words go by their index, and `step` is +1 along the reading direction."""

    page: Page
    line: Line
    ink: LineInk
    aligner: Aligner
    reviewer: str
    ranking: dict[object, list[Cut]] = field(default_factory=dict)
    """The last ranking of ends, which the next correction usually asks for again. Correctors may share it."""

    @property
    def texts(self) -> list[str]:
        words = self.line.words
        return [word.text for word in words] if words else self.line.transcription.split()

    @property
    def has_text(self) -> bool:
        """A line with only a few words labelled has none."""
        return any(self.texts) and bool(self.line.transcription)

    @property
    def ends(self) -> list[Point]:
        """Where each word ends. For another tool's words, that is read from their outlines."""
        words = self.line.words
        stored = [end for word in words if (end := word.marks.end)]
        if len(stored) == len(words):
            return stored
        along = self.positions
        spans = [list(map(along.of, word.outline)) or [0.0] for word in words]
        guesses = [(max(span) + min(after)) / 2 for span, after in pairwise(spans)]
        guesses += [max(span) for span in spans[-1:]]
        return [word.marks.end or along.point_at(at) for word, at in zip(words, guesses, strict=True)]

    @property
    def positions(self) -> Positions:
        """Ask afresh after a change of the text, which decides the reading direction."""
        return Positions(self.ink, self.line.right_to_left)

    def anticipate(self, index: int) -> None:
        """Rank a word's ends now, which is a third of the work of moving its end."""
        self._likely_ends(index)

    def inner_cuts(self, index: int, *, by_text: bool = True) -> list[Cut]:
        """The places inside a word where it could end instead, in reading order."""
        along = self.positions
        ends, near = list(map(along.of, self.ends)), along.same_cut
        own = along.of_ink_in(self.line.words[index].outline)
        start, stop = ends[index - 1] + near if index else -float("inf"), ends[index] - near
        if own.size >= _SPECK:
            start, stop = max(start, own[_SPECK - 1]), min(stop, own[-_SPECK])
        for offer in self._offers(index, by_text):
            if found := [cut for cut in offer if start < along.of(cut.at) < stop]:
                return found
        raise Refused("there is no place to cut inside this word, but its end can be moved by pixels")

    def ink_after(self, index: int, at: Point) -> Shape:
        """Round the part of a word that a cut would take from it."""
        after = cuts.outlines_between(self.ink, [at], right_to_left=self.line.right_to_left)[1]
        return polygons.from_area(polygons.as_area(after) & polygons.as_area(self.line.words[index].outline))

    def strokes(self, index: int) -> list[Stroke]:
        """The word's strokes and those of no word, in reading order."""
        shapes, along = (self.line.words[index].outline, *self.line.marks.unmatched), self.positions
        found = {stroke.at: stroke for shape in shapes for stroke in cuts.strokes_of(self.ink, shape)}
        return sorted(found.values(), key=lambda stroke: along.of(stroke.at))

    def loose_ink(self, index: int, grey: Grey) -> list[Stroke]:
        """Ink above, below or beside a word that the line does not count as its own, in reading order."""
        body, along = self.ink.map.body_height, self.positions
        own = list(map(along.of, self.line.words[index].outline))
        first, last = min(own, default=0) - body, max(own, default=0) + body
        pieces = sorted(claims.loose_ink(grey, self.line, body), key=lambda piece: along.of(piece.at))
        return [piece for piece in pieces if any(first <= along.of(point) <= last for point in piece.outline)]

    def claim(self, index: int, ink: Shape) -> None:
        """This loose ink belongs to the word."""
        word = self.line.words[index]
        claims.claim(self.page, word, ink)
        note_edit(self.line)
        word.set_outline(inside(polygons.union([word.outline, ink]), self.line.outline, self.page.bounds))
        count_correction(self.line, self.reviewer)

    def split(self, index: int, at: Point) -> None:
        """The word ends here, and starts where it did."""
        if self.has_text:
            self._store(*self._keeping_start(self._ending_at(index, at), index, self.positions), index)
        else:
            self.split_text(index, at, len(self.texts[index]))

    def end_at(self, index: int, at: Point) -> None:
        if not self.has_text:
            self._cut_at([*self.ends[:index], at, *self.ends[index + 1 :]], (index, index + 1), index)
            return
        self._solve(self._ending_at(index, at), index)

    def end_near(self, index: int, at: Point, reach: float) -> None:
        """At the best candidate cut within so many pixels, or else at that very place."""
        along = self.positions
        near = [cut for cut in along.candidate_cuts() if abs(along.of(cut.at) - along.of(at)) <= reach]
        self.end_at(index, max(near, key=lambda cut: cut.reward).at if near else along.point_at(along.of(at)))

    def move_end(self, index: int, step: int) -> None:
        """To the neighbouring candidate cut."""
        along = self.positions
        end = along.of(self.ends[index])
        for offer in self._offers(index):
            for cut in offer[::step]:
                if step * (along.of(cut.at) - end) > along.same_cut:
                    self.end_at(index, cut.at)
                    return
        raise Refused("there is no further cut on that side")

    def nudge_end(self, index: int, step: int) -> None:
        along = self.positions
        self.end_at(index, along.point_at(along.of(self.ends[index]) + step * max(2.0, along.stroke_width)))

    def merge(self, index: int) -> None:
        """The word starts where it did, and takes in more ink. Its new end is pinned only if nothing less will do."""
        if not self.has_text:
            self.merge_text(index)
            return
        along = self.positions
        own = along.of_ink_in(self.line.words[index].outline)
        last = own.max(initial=0)  # all of a stroke may have one position, though the word has only a part of it
        for longer in self._longer(index):
            with suppress(CannotHold):
                constraints, alignment = self._keeping_start(longer, index, along)
                new = along.of_ink_in(alignment.words[index].outline)
                if new.size > own.size and (new >= last).sum() > (own >= last).sum():
                    self._store(constraints, alignment, index)
                    return
        if index == len(self.line.words) - 1:
            raise Refused("this is the line's last word, and no ink is left after it")
        raise CannotHold("there is no more ink that this word could take")

    def toggle_pin(self, index: int) -> None:
        if index not in self._constraints().ends:
            self.end_at(index, self.ends[index])
        elif self.has_text:
            self._solve(self._unpinned(index), index)
        else:
            store_constraints(self.line, self._unpinned(index))
            count_correction(self.line, self.reviewer)

    def split_text(self, index: int, at: Point, offset: int) -> None:
        """Make two words of one: its ink parts at the cut, and its text after so many characters."""
        word, ends = self.line.words[index], self.ends
        has_text, text, pin = self.has_text, word.text, word.marks.pin
        word.set_text(text[:offset])
        word.marks.pin = None
        rest = add_word(self.page, self.line, word.outline, text[offset:], index + 1)
        rest.marks.pin = pin
        rest.marks.is_own = True
        ends = [*ends[:index], at, *ends[index:]]
        if has_text:
            self._after_retyping(index, ends)
        else:
            self._cut_at(ends, (index, index + 1), index)

    def merge_text(self, index: int) -> None:
        if index + 1 >= len(self.line.words):
            raise Refused("this is the line's last word")
        word, following = self.line.words[index : index + 2]
        has_text, ends = self.has_text, [*self.ends[:index], *self.ends[index + 1 :]]
        word.set_text(word.text + following.text)
        word.marks.pin = following.marks.pin
        word.marks.strokes += following.marks.strokes
        word.marks.claims += following.marks.claims
        remove(self.page, following)
        if has_text:
            self._after_retyping(index, ends)
        else:
            self._cut_at(ends, (index,), index)

    def exclude(self, index: int, ink: Shape | None = None) -> None:
        """This ink, or else all of the word's, is no word."""
        word = self.line.words[index]
        if not self.has_text:
            if ink:
                raise Refused("single strokes can be left out once the line has text")
            self.line.marks.not_words += (word.outline,)
            remove(self.page, word)
            settle_labels(self.line)
            count_correction(self.line, self.reviewer)
            return
        old = self._constraints() if ink else self._unpinned(index)
        self._solve(replace(old, not_words=(*old.not_words, ink or word.outline)), index)

    def give(self, stroke: Stroke, index: int) -> None:
        """The stroke belongs to this word."""
        if not 0 <= index < len(self.line.words):
            raise Refused("there is no word on that side")
        if not self.has_text:
            raise Refused("strokes can be given once the line has text")
        old = self._constraints()
        self._solve(replace(old, strokes={**old.strokes, stroke.at: index}), index)

    def release(self) -> None:
        """Forget the line's constraints and let the engine decide again; with no text, by the gaps. Labels stay."""
        release_constraints(self.line)
        if self.line.transcription:
            self.retype(self.line.transcription)
            return
        along = self.positions
        old, last = self.ends, along.point_at(self.ink.width * self.ink.map.step)
        spans = {index: (old[index - 1] if index else None, old[index]) for index, it in enumerate(self.texts) if it}
        ends = [*cuts.find_words(self.ink, right_to_left=self.line.right_to_left), last]
        for start, end in spans.values():
            ends = [at for at in ends if along.follows(at, end) or (start and along.follows(start, at))]
        held = {at for index, span in spans.items() for at in span[: 1 + (index < len(old) - 1)] if at}
        ends = sorted({*ends, *held, last}, key=along.of)
        labels = {last if index == len(old) - 1 else old[index]: self.texts[index] for index in spans}
        self._store_cuts(ends, [labels.get(end, "") for end in ends], Constraints())

    def retype(self, text: str, before: str | None = None) -> None:
        """The text is kept even where it cannot be aligned. `before` is the old one, if that is gone already."""
        line = self.line
        if take_labels(line, text, self.reviewer):
            return
        is_typed = before is None and text != line.transcription
        before = line.transcription if before is None else before
        if not before and line.marks.partial and len(text.split()) == len(line.words):
            pin_round(line, range(len(line.words)))  # the reviewer has typed a word for each blank
        line.set_text(text)
        if is_typed:
            set_origin(line, Origin.REVIEWER)
        if not text.strip():
            for word in line.words:
                word.set_text("")
            line.marks.partial = False
        elif align_words(self.page, line, self.ink, self.aligner, before):
            self._align_more_freely(before)
        count_correction(line, self.reviewer)

    def _align_more_freely(self, before: str) -> None:
        """Give up the cuts, and then the decisions on ink too; but nothing, if that does not help."""
        held = self._constraints()
        self.line.marks.partial = False
        for fewer in (replace(held, ends={}, joins=()), Constraints()):
            store_constraints(self.line, fewer)
            if not align_words(self.page, self.line, self.ink, self.aligner, before):
                return
        store_constraints(self.line, held)

    def _after_retyping(self, index: int, ends: list[Point]) -> None:
        self.line.set_text(respaced(self.line.text, self.texts))
        old = self._constraints()
        around = {other: ends[other] for other in (index - 1, index) if 0 <= other < len(ends) - 1}
        joins = tuple(join for join in old.joins if not self.positions.are_same(join, ends[index]))
        self._solve(replace(old, ends={**old.ends, **around}, joins=joins), index, ends)

    def _solve(self, constraints: Constraints, index: int, ends: list[Point] | None = None) -> None:
        self._store(constraints, self._realigned(constraints, index, ends), index, ends)

    def _theirs(self, ends: list[Point] | None) -> tuple[set[int], list[Point]]:
        """The indices of another tool's words and, if there are any, where all the words ended."""
        theirs = {at for at, word in enumerate(self.line.words) if not is_own(word)}
        return theirs, (ends or self.ends) if theirs else []

    def _realigned(self, constraints: Constraints, index: int, ends: list[Point] | None = None) -> LineAlignment:
        """Another tool's words stay as they are, as far as the correction allows."""
        theirs, old = self._theirs(ends)
        for held in (theirs - {index, len(old) - 1}, {at for at in theirs if at < index}):
            if held:
                with suppress(Refused):
                    return self._align(replace(constraints, ends={at: old[at] for at in held} | {**constraints.ends}))
        return self._align(constraints)

    def _store(
        self, constraints: Constraints, alignment: LineAlignment, index: int, ends: list[Point] | None = None
    ) -> None:
        theirs, old = self._theirs(ends)
        still = [self.positions.are_same(was, word.end) for was, word in zip(old, alignment.words, strict=False)]
        keep = {
            at for at in theirs - {index, index + 1} if (still[at] or at == len(old) - 1) and (not at or still[at - 1])
        }
        store_alignment(self.page, self.line, alignment, constraints, keep)
        note_edit(self.line)
        self.line.marks.aligned = self.aligner.stamp(self.line)
        count_correction(self.line, self.reviewer)

    def _align(self, constraints: Constraints) -> LineAlignment:
        direction = self.line.right_to_left
        try:
            return align_line(self.ink, self.texts, self.aligner.hand, right_to_left=direction, constraints=constraints)
        except Refused as refusal:
            raise CannotHold(str(refusal)) from refusal

    def _cut_at(self, ends: list[Point], moved: Collection[int], pinned: int) -> None:
        """The words of a line without text end at these cuts. Only the `moved` are drawn again."""
        old = self._constraints()
        pins = {**old.ends, pinned: ends[pinned]} if pinned < len(ends) - 1 else old.ends
        self._store_cuts(ends, self.texts, replace(old, ends=pins), set(range(len(ends))) - set(moved))

    def _store_cuts(
        self, ends: list[Point], labels: list[str], constraints: Constraints, keep: Collection[int] = ()
    ) -> None:
        positions = list(map(self.positions.of, ends))
        if positions != sorted(set(positions)):
            raise Refused("a word's end cannot pass its neighbour's")
        outlines = cuts.outlines_between(self.ink, ends[:-1], right_to_left=self.line.right_to_left)
        words = tuple(AlignedWord(*word, 1.0) for word in zip(labels, outlines, ends, strict=True))
        store_alignment(self.page, self.line, LineAlignment(words), constraints, keep)
        settle_labels(self.line)
        count_correction(self.line, self.reviewer)

    def _constraints(self) -> Constraints:
        return constraints_of(self.line, self.texts)

    def _ending_at(self, index: int, at: Point) -> Constraints:
        old = self._constraints()
        joins = tuple(join for join in old.joins if not self.positions.are_same(join, at))
        return replace(old, ends={**old.ends, index: at}, joins=joins)

    def _longer(self, index: int) -> Iterator[Constraints]:
        """Ways to lengthen a word, the mildest first: no word ends where it does; it ends at a later cut."""
        free, end, along = self._unpinned(index), self.ends[index], self.positions
        yield replace(free, joins=(*free.joins, end))
        for offer in self._offers(index):
            later = sorted((cut for cut in offer if along.follows(cut.at, end)), key=lambda cut: -cut.reward)
            yield from (self._ending_at(index, cut.at) for cut in later[:_ENDS_TRIED])

    def _keeping_start(
        self, constraints: Constraints, index: int, along: Positions
    ) -> tuple[Constraints, LineAlignment]:
        outline, before = self.line.words[index].outline, self.ends[index - 1] if index else None
        return keeping_start(constraints, partial(self._realigned, index=index), along, index, outline, before)

    def _unpinned(self, index: int) -> Constraints:
        """The line's constraints, less this word's pin."""
        old = self._constraints()
        return replace(old, ends={other: at for other, at in old.ends.items() if other != index})

    def _likely_ends(self, index: int) -> list[Cut]:
        if not self.has_text:
            return []
        free = self._unpinned(index)
        texts, hand, direction = self.texts, self.aligner.hand, self.line.right_to_left
        key = self.ink, hand.key, repr((texts, index, direction, free))
        if key not in self.ranking:
            self.ranking.clear()
            self.ranking[key] = rank_ends(self.ink, texts, hand, index, right_to_left=direction, constraints=free)
        return self.ranking[key]

    def _offers(self, index: int, by_text: bool = True) -> Iterator[list[Cut]]:
        """The ends that suit the word's text; then, in case none of those will do, every cut."""
        if by_text:
            yield self._likely_ends(index)
        yield self.positions.candidate_cuts()
