"""The text of some pages as one string, and who holds which part of it.

The shares always tile the string, and a change only moves the cuts between them. So nothing is lost or doubled.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from itertools import accumulate, pairwise

import regex

from scriven.alignment.transcript.pieces import Piece
from scriven.alignment.transcript.revising import mended
from scriven.alignment.transcript.tokens import text_of, tokens_of
from scriven.document import structure
from scriven.document.elements import Line, Region
from scriven.document.origin import Origin, is_unreviewed_draft, kept_text
from scriven.document.page import Page
from scriven.document.passages import Passage
from scriven.errors import Refused
from scriven.review.acceptance import sign
from scriven.review.lines.nesting import drop_words
from scriven.review.placed_text import format_places, new_unplaced_region, stored_pieces
from scriven.review.placing_verdicts import store_verdict
from scriven.review.unplaced import places_of, unplaced_regions
from scriven.review.words.draft_words import withdraw_draft
from scriven.review.words.labels import labels_of
from scriven.text import text_digest

Realign = Callable[[Line, str], bool]
"""Given a line and the text that it had, it may give the line its words, and says whether it has."""


@dataclass(frozen=True)
class Share:
    """A part of the text, with the space after it. A line has at least one, which may be empty."""

    page: int
    line: Line | None
    """None for unplaced text."""
    start: int
    stop: int
    judged: Piece | None = field(default=None, compare=False)

    def __len__(self) -> int:
        return self.stop - self.start


@dataclass
class _Held:
    """What a line or a region has of the text, or one part of that."""

    holder: Line | Region
    text: str
    is_broken: bool
    """Its last word goes on in the next."""
    passage: Passage | None = None
    """None for all of a line's text, until `read`. Few lines move, and reading them all would delay every key."""

    def read(self) -> Passage:
        """Call it before the line changes."""
        self.passage = self.passage or Passage.of(Line(self.holder.element))
        return self.passage


class Stretch:
    """`pages` follow each other in the transcript. Change `shares`, and then `write` each of the `changed_pages`."""

    def __init__(self, pages: Mapping[int, Page]) -> None:
        self.pages, self.text = pages, ""
        self.shares: list[Share] = []
        self._held: dict[Share, _Held] = {}
        for number, page in sorted(pages.items()):
            for held in _held_in_order(page):
                start, line = len(self.text), held.holder if isinstance(held.holder, Line) else None
                self.text += held.text + " " * (bool(held.text) and not held.is_broken)
                self.shares.append(Share(number, line, start, len(self.text)))
                self._held[self.shares[-1]] = held
        self.first_shares = dict.fromkeys(self.shares)
        """As the pages have them."""
        self.out_of_order: Share | None = None
        """One of a line's two shares that stands on the other side there. Such a line counts as typed."""

    def indices(self, line: Line) -> list[int]:
        return [at for at, share in enumerate(self.shares) if share.line == line]

    def text_in(self, share: Share) -> str:
        return self.text[share.start : share.stop].strip()

    def word_starts(self, start: int, stop: int) -> list[int]:
        """Between two positions, of which the first counts as one."""
        return [start + found.start() for found in regex.finditer(r"\S+", self.text[start:stop])]

    def words_of(self, line: Line) -> list[tuple[int, int, int]]:
        """For each, the index of its share, its start and its stop."""
        own = ((at, self.shares[at]) for at in self.indices(line))
        return [(at, *word) for at, it in own for word in pairwise([*self.word_starts(it.start, it.stop), it.stop])]

    def passage_in(self, share: Share) -> Passage:
        """With the tags and the origin that its parts had."""
        whole = Passage()
        for old, held in self._held.items():
            if max(old.start, share.start) < min(old.stop, share.stop):
                part = held.read().split_at(min(share.stop - old.start, len(held.text)))[0]
                part = part.split_at(share.start - old.start)[1] if share.start > old.start else part
                whole = whole.then(part, " " if self.text[old.start - 1].isspace() else "")
        return whole

    def tidy(self) -> None:
        """Join neighbours that have one holder, and leave an empty share only to a line that has no other."""
        filled = {share.line for share in self.shares if len(share)} | {None}
        tidied: list[Share] = []
        for share in self.shares:
            if not len(share) and share.line in filled:
                continue
            filled.add(share.line)
            last = tidied[-1] if tidied else None
            is_new = not (last in self.first_shares and share in self.first_shares)
            if last is not None and is_new and (last.page, last.line) == (share.page, share.line):
                tidied[-1] = Share(share.page, share.line, last.start, share.stop)
            else:
                tidied.append(share)
        self.shares = tidied

    def changed_lines(self) -> list[tuple[int, Line]]:
        """With their pages, in the text's order."""
        old, new = ({it for it in shares if len(it)} for shares in (self.first_shares, self.shares))
        changed = {share.line for share in old ^ new}
        return list(dict.fromkeys((it.page, it.line) for it in self.shares if it.line and it.line in changed))

    def changed_pages(self) -> list[int]:
        """Those that gain text come first: if they are written first, no word is ever in neither file."""
        gains = {}
        for number in self.pages:
            old, new = (_on(number, shares) for shares in (self.first_shares, self.shares))
            if [it for it in old if len(it)] != [it for it in new if len(it)]:
                gains[number] = sum(map(len, new)) - sum(map(len, old))
        return sorted(gains, key=lambda number: -gains[number])

    def arrivals(self, line: Line) -> set[int]:
        """The indices of the line's words that it did not have, or not whole."""
        had = [share for share in self.first_shares if share.line == line]
        words = [word[1:] for word in self.words_of(line)]
        return {at for at, word in enumerate(words) if not any(it.start <= word[0] < word[1] <= it.stop for it in had)}

    def write(self, number: int, page: Page, reviewer: str, realign: Realign) -> None:
        """Lines that are not realigned lose their words, for the engine to make anew."""
        if page is not self.pages[number]:
            raise Refused("not done: someone else has just changed a page that this text runs over")
        if number not in self.changed_pages():
            return
        changed = self.changed_lines()
        for share, held in self._held.items():
            if (share.page, share.line) in changed:
                held.read()
        old, new = _on(number, self.first_shares), [share for share in _on(number, self.shares) if len(share)]
        has_other_text = sum(map(len, old)) != sum(map(len, new)) or old[0].start != new[0].start
        is_transcripts = has_other_text and page.marks.transcript == _digest(page)
        for line in (line for at, line in changed if at == number):
            self._write_line(page, line, [share for share in new if share.line == line], realign)
            sign(line, reviewer)
        holders = self._write_unplaced(number, new, reviewer)
        if any(holder.marks.place or isinstance(holder, Region) for holder in holders) or page.marks.transcript:
            self._write_order(page, new, holders)
        if is_transcripts:
            page.marks.transcript = _digest(page)
        sign(page, reviewer)

    def _write_line(self, page: Page, line: Line, shares: Sequence[Share], realign: Realign) -> None:
        if labels_of(line):
            raise Refused(f"{line.id} has labelled words, which that would replace: type its text first")
        if is_unreviewed_draft(line):
            withdraw_draft(page, line)
        shares = shares[::-1] if self.out_of_order in shares else shares
        before, passage = line.transcription, reduce(Passage.then, map(self.passage_in, shares), Passage())
        if self.out_of_order in shares:
            passage = replace(passage, origin=Origin.REVIEWER)
        for word in () if passage.text else line.words:
            structure.remove(page, word)
        passage.write(line)
        if page.marks.transcript and passage.origin in (Origin.TRANSCRIPT, None):
            line.marks.given = text_digest(passage.text)
        line.marks.broken = bool(shares) and self._is_broken(shares[-1])
        pieces = [share.judged for share in shares if share.judged]
        if pieces and " ".join(text_of(piece.tokens) for piece in pieces) == passage.text:
            store_verdict(line, pieces)
        if not (passage.text and realign(line, before)):
            drop_words(page, line)

    def _write_unplaced(self, number: int, shares: Sequence[Share], reviewer: str) -> list[Line | Region]:
        """Returns the holder of each share."""
        page, holders = self.pages[number], list[Line | Region]()
        regions = {share: it.holder for share, it in self._held.items() if share.page == number and not share.line}
        for region in {node for share, node in regions.items() if share not in shares}:
            regions = {share: node for share, node in regions.items() if node != region}
            structure.remove(page, region)
        for share in shares:
            if not (holder := share.line or regions.get(share)):
                passage = self.passage_in(share)
                holder = new_unplaced_region(page, passage.text, holders[-1].outline if holders else ())
                holder.marks.broken = self._is_broken(share)
                holder.marks.by = "" if passage.origin is Origin.TRANSCRIPT else reviewer
            holders.append(holder)
        return holders

    def _write_order(self, page: Page, shares: Sequence[Share], holders: Sequence[Line | Region]) -> None:
        if len(set(holders)) == len(holders) and _keep_order(page, holders):
            return
        for node in {*page.lines, *holders}:
            own = [at for at, holder in enumerate(holders) if holder == node and shares[at] != self.out_of_order]
            tokens = [tuple(tokens_of([self.text_in(shares[at])])) if len(own) > 1 else () for at in own]
            node.marks.place = format_places([(at, Piece(it, None)) for at, it in zip(own, tokens, strict=True)])

    def _is_broken(self, share: Share) -> bool:
        return not self.text[share.stop - 1].isspace()


def _on(number: int, shares: Iterable[Share]) -> list[Share]:
    return [share for share in shares if share.page == number]


def _keep_order(page: Page, holders: Sequence[Line | Region]) -> bool:
    """Give a new holder the place of the one before it. If that orders them, the other lines need not change."""
    if any(len(places_of(holder)) > 1 for holder in holders):
        return False
    for line in set(page.lines) - set(holders):
        line.marks.place = ""
    place = "0"
    for holder in holders:
        place = holder.marks.place = holder.marks.place or place
    return [held.holder for held in _held_in_order(page) if held.text] == list(holders)


def _digest(page: Page) -> str:
    return text_digest(text_of(mended(stored_pieces(page, page.lines))))


def _held_in_order(page: Page) -> list[_Held]:
    """In the transcript's order."""
    found, place = [], 0
    nodes: list[Line | Region] = [*page.lines, *(it for it in unplaced_regions(page) if it.text.strip())]
    for node in nodes:
        if isinstance(node, Line):
            text = kept_text(node)
            whole = _Held(node, text, node.marks.broken, None if text else Passage())
        else:
            text, origin = " ".join(node.text.split()), Origin.REVIEWER if node.marks.by else Origin.TRANSCRIPT
            whole = _Held(node, text, node.marks.broken, Passage(text, origin=origin))
        (place, _), *later = (places_of(node) if text else []) or [(place, 0)]
        if not later:
            found.append((place, whole))
            continue
        parts = _parted(whole.read(), [start for _, start in later])
        for at, part in zip([place, *(at for at, _ in later)], parts, strict=False):
            found.append((at, _Held(node, part.text, whole.is_broken and part is parts[-1], part)))
    return [held for _, held in sorted(found, key=lambda entry: entry[0])]


def _parted(passage: Passage, tokens: Sequence[int]) -> list[Passage]:
    """Before each of these tokens, as far as it has them."""
    words = list(accumulate(len(token.text.split()) for token in tokens_of([passage.text])))
    starts = [found.start() for found in regex.finditer(r"\S+", passage.text)]
    parts = [passage]
    for token in sorted({token for token in tokens if 0 < token < len(words)}, reverse=True):
        parts[:1] = parts[0].split_at(starts[words[token - 1]])
    return parts
