"""One sheet's words: which are marked, and what their pages now say of them."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain
from typing import Literal, NamedTuple

from scriven.document.decisions import State, state_of
from scriven.document.elements import Line, Word
from scriven.document.page import Page
from scriven.errors import Refused, ScrivenError
from scriven.geometry.polygons import as_area
from scriven.geometry.values import Shape
from scriven.jobs.for_app.sheets import Request
from scriven.jobs.searching.ranking import Hit
from scriven.review.words import verdicts
from scriven.spotting.keys import search_key
from scriven_tui.desk.desk import Desk


class Standing(NamedTuple):
    text: str
    outline: Shape
    italic: bool
    verdict: Literal["", "accepted", "rejected", "flagged", "gone"] = ""


@dataclass
class Sheet:
    request: Request
    title: str
    label: str = ""
    """The text that accepting gives to a word that has none."""
    hits: list[Hit] = field(default_factory=list)
    selected: int = 0
    marked: set[int] = field(default_factory=set)
    busy: str = "Searching"
    """What the worker is doing; empty once it has answered."""
    note: str = ""
    _as_of: Counter[int] = field(default_factory=Counter)
    """Each page's number of recounts when its words' standings were read."""
    _standings: dict[int, Standing] = field(default_factory=dict)
    _seen: set[object] = field(default_factory=set)
    """The places of the hits whose pictures have reached the terminal."""

    @property
    def query(self) -> str:
        """What a rejection is recorded against; empty for a sheet that is no search."""
        return search_key(self.request.query) if self.request.kind == "text" else self.request.query

    @property
    def chosen(self) -> list[int]:
        """The marked words, or else the selected one."""
        if not self.hits:
            raise Refused("the sheet is empty")
        return sorted(self.marked) or [self.selected]

    def places(self, indices: Iterable[int]) -> set[object]:
        """What tells these hits from any others, even after a new search."""
        return {_place(self.hits[index]) for index in indices}

    def note_seen(self, hits: Iterable[Hit]) -> None:
        self._seen.update(map(_place, hits))

    def was_seen(self, index: int) -> bool:
        return _place(self.hits[index]) in self._seen

    def take(self, hits: list[Hit], as_of: Counter[int]) -> None:
        """New hits, found after so many recounts. Those that were marked or selected still are."""
        places = {_place(hit): index for index, hit in enumerate(hits)}
        self.marked = {places[place] for index in self.marked if (place := _place(self.hits[index])) in places}
        self.selected = places.get(_place(self.hits[self.selected]), 0) if self.hits else 0
        self.hits, self._as_of = hits, as_of
        self._standings = {
            index: Standing(
                hit.entry.text, hit.outline, hit.entry.italic > 0, "accepted" if hit.entry.is_checked else ""
            )
            for index, hit in enumerate(hits)
        }

    def standing(self, desk: Desk, index: int) -> Standing:
        hit = self.hits[index]
        if self._as_of[hit.page] != desk.progress.recounts[hit.page]:
            self._as_of[hit.page] = desk.progress.recounts[hit.page]
            for other, peer in enumerate(self.hits):  # all of the page's, since the session keeps few pages open
                if peer.page == hit.page:
                    self._standings[other] = Standing(peer.entry.text, peer.outline, False, "gone")
                    with suppress(ScrivenError):
                        self._standings[other] = self._read(desk.session.page(hit.page), peer)
        return self._standings[index]

    def _read(self, page: Page, hit: Hit) -> Standing:
        word = word_of(page, hit)
        line = word.line if word else page.line(hit.entry.line)
        now = (
            Standing(verdicts.known_text(word), word.outline, bool(word.italic))
            if word
            else Standing(verdicts.known_text(line), hit.outline, False)
        )
        if verdicts.is_rejected((word or line).marks.rejected, self.query):
            return now._replace(verdict="rejected")
        if word and self.request.kind == "italic" and not word.italic:
            return now._replace(verdict="rejected")
        if word and verdicts.is_checked(word):
            return now._replace(verdict="accepted")
        return now._replace(verdict="flagged") if state_of(line) is State.FLAGGED else now


def word_of(page: Page, hit: Hit) -> Word | None:
    """None for a place in a line that has no word there. Raises Refused if the word or the line has gone."""
    if hit.entry.word:
        return page.word(hit.entry.word)
    return verdicts.word_at(page.line(hit.entry.line), hit.outline) if hit.frames else None


def first_word(line: Line, hit: Hit, query: str) -> int | None:
    """The index of the word at which a hit starts, by its ink or else by its text. None if no word is there."""
    words = line.words
    if hit.entry.word:
        return next((at for at, word in enumerate(words) if word.id == hit.entry.word), None)
    if hit.frames:
        shared = [as_area(word.outline).intersection(as_area(hit.outline)).area for word in words]
        return next((at for at, area in enumerate(shared) if area > max(shared) / 2), None)
    keys, wanted = [search_key(word.text) for word in words], search_key(query).split()
    starts = (at for at in range(len(keys)) if keys[at : at + len(wanted)] == wanted)
    return next(chain(starts, (at for at, key in enumerate(keys) if wanted and wanted[0] in key)), None)


def _place(hit: Hit) -> object:
    return hit.page, hit.entry.line, hit.entry.word or hit.outline
