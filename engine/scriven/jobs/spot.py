"""`scriven spot`: every place where a word is written."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from scriven.alignment.hand import Hand
from scriven.errors import FileError, Refused
from scriven.imaging.arrays import Floats
from scriven.imaging.loading import load_grey
from scriven.jobs.learning import read_hand
from scriven.jobs.report import Report
from scriven.jobs.searching.indexing import Index
from scriven.jobs.searching.ranking import Hit, Ranker
from scriven.review.catalogue import Only
from scriven.review.words.verdicts import is_rejected
from scriven.spotting.columns import Columns
from scriven.spotting.descriptors import word_descriptor
from scriven.spotting.gradients import Gradients
from scriven.spotting.keys import contains, search_key
from scriven.spotting.letters import Letters
from scriven.spotting.method import Method
from scriven.spotting.passages import picture_inks
from scriven.spotting.queries import Example, Query, spelling_of
from scriven.text import counted, storable
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.indexes.search_file import Found, using_search_file
from scriven.workspace.running.batch import BatchOptions

T = TypeVar("T")
_LINES_FOR_LETTERS = 30  # about a page: less shows most letters too seldom to compare words by them
_RANKED_FOR_UNREVIEWED = 4  # times the hits wanted: the sketches do not tell what has been reviewed
_LONGEST_QUERY = 100  # characters


@dataclass(frozen=True)
class SpotOptions:
    method: str = "auto"
    """auto, letters, gradients, published, published-separate or published-free."""
    top: int = 50
    untranscribed: bool = False
    """Search only the pages that have no text."""
    exact: bool = False
    """Case and punctuation count."""
    model: Path | None = None
    retrain: bool = False
    offered: Hand | None = None
    """The app's model, which it keeps up to date itself."""
    batch: BatchOptions = field(default_factory=BatchOptions)
    only: Only = ""
    """Keep only such hits."""


@dataclass(frozen=True)
class Answer:
    hits: list[Hit]
    ignored: str = ""
    """What part of the query or of the collection could not be used."""


class Searcher:
    """Each query raises Refused if it cannot be answered. Scans are read when a query first needs them."""

    def __init__(self, index: Index, options: SpotOptions) -> None:
        self.index, self._options = index, options
        self._pages = [n for n, row in index.rows.items() if not (options.untranscribed and row.text_lines)]
        self._rankers: dict[tuple[str, bool], Ranker] = {}
        bare = sum(not index.rows[number].untranscribed for number in self._pages)
        if bare == len(self._pages):
            which = "without text " * options.untranscribed
            raise Refused(f"no page {which}has lines to search; scriven segment finds the lines of a scan")
        if bare:
            index.report.warn(f"{counted(bare, 'page')} without lines cannot be searched: run scriven segment")

    def in_transcripts(self, text: str) -> Answer:
        """The words with this text; lines, where they have no words or the text is a phrase."""
        text = _checked(text)
        file, key, exact = self.index.file, search_key(text), self._options.exact
        lines = [line for line in file.lines_with(key) if line.entry.is_searched or " " in key]
        found = sorted(
            [*file.words_with(key), *lines], key=lambda one: (self.index.numbers.get(one.page, -1), one.number)
        )
        hits = self.listed(one for one in found if contains(one.entry.text, text, exact=exact))
        return Answer(self._kept(hits, key))

    def by_text(self, text: str, marked: Sequence[Hit] = ()) -> Answer:
        """Matches in the transcripts, then the likeliest in the ink without text. `marked` hits refine the latter."""
        text = _checked(text)
        hits, key = self.in_transcripts(text).hits, search_key(text)
        if len(hits) == self._options.top or not self._unread_pages:
            return Answer(hits)
        try:
            spelling = spelling_of(self._letters, text, exact=self._options.exact or not key[0].isalnum())
        except Refused as refusal:
            if not hits:
                raise
            return Answer(hits, f"only the transcripts were searched: {refusal}")
        # Lines are searched whole, so that wrongly cut words hide nothing.
        ranker = self._ranker(Letters(self._letters.reader, self._hand.key, whole_lines=True), only_unread=True)
        found = ranker.rank([spelling, *self._examples(self._letters, marked)], self._options.top, untranscribed=True)
        hits += found if " " in key else ranker.on_words(found)
        unseen = f"the recogniser has never seen {' '.join(spelling.unseen)}, so any letter passes there"
        return Answer(self._kept(hits, key), unseen if spelling.unseen else "")

    def by_word(self, name: str, marked: Sequence[Hit] = ()) -> Answer:
        """`name` is STEM#WORD_ID. The word itself is not among the hits."""
        stem, _, word = name.rpartition("#")
        page = next((number for number in self.index.rows if self.index.sources[number].stem == stem), None)
        if page is None:
            raise Refused(f"{name}: there is no page named {stem!r}; an example is STEM#WORD_ID")
        if (found := self.index.file.word(self.index.rows[page].page, storable(word))) is None:
            raise Refused(f"{name}: that page has no word {word!r}")
        ranker = self._ranker(self._for_examples)
        if (frames := self.index.frames(ranker.method, page, found.number)) is None:
            cause = "its page's scan could not be read" if page in self.index.unreadable else "that word has no ink"
            raise Refused(f"{name}: {cause}")
        examples, only = [Example(ranker.method, frames), *self._examples(ranker.method, marked)], self._options.only
        most = self._options.top * (_RANKED_FOR_UNREVIEWED if only == "unreviewed" else 1) + 1
        hits = ranker.rank(examples, most, untranscribed=only == "untranscribed")
        return Answer(self._kept([hit for hit in hits if (hit.page, hit.entry.word) != (page, word)], name))

    def by_picture(self, path: Path) -> Answer:
        grey, ranker = load_grey(path), self._ranker(self._for_examples)
        try:
            inks = picture_inks(grey, *ranker.usual)
        except Refused as refusal:
            raise FileError(path, str(refusal)) from refusal
        examples = [
            Example(ranker.method, word_descriptor(ranker.method, ink).descriptor.frames(ranker.method)) for ink in inks
        ]
        results = [ranker.rank([example], self._options.top) for example in examples]
        return Answer(max(results, key=lambda hits: sum(hit.score for hit in hits[:2])))

    def odd_words(self) -> Answer:
        most = self._options.top * (_RANKED_FOR_UNREVIEWED if self._options.only else 1)
        return Answer(self._kept(self._ranker(self._for_examples).odd_words(most), ""))

    def listed(self, found: Iterable[Found]) -> Iterator[Hit]:
        """Those of the entries that are on the pages searched."""
        pages = {self.index.rows[number].page: number for number in self._pages}
        return (Hit(pages[page], entry, entry.outline, 1.0) for page, _, entry in found if page in pages)

    def _kept(self, hits: Iterable[Hit], query: str) -> list[Hit]:
        wanted = (hit for hit in hits if hit.entry.is_among(self._options.only))
        return [hit for hit in wanted if not is_rejected(hit.entry.rejected, query)][: self._options.top]

    def _examples(self, method: Method, marked: Sequence[Hit]) -> list[Query]:
        examples = (self._frames_of(method, hit) for hit in marked)
        return [Example(method, frames) for frames in examples if frames is not None and len(frames)]

    def _frames_of(self, method: Method, hit: Hit) -> Floats | None:
        if hit.page not in self.index.rows:
            return None
        if hit.entry.word:
            found = self.index.file.word(self.index.rows[hit.page].page, hit.entry.word)
            return self.index.frames(method, hit.page, found.number) if found else None
        if hit.frames is None or (line := self.index.frames(method, hit.page, hit.frames[0])) is None:
            return None
        return line[hit.frames[1] : hit.frames[2]]

    def _ranker(self, method: Method, *, only_unread: bool = False) -> Ranker:
        pages = self._unread_pages if only_unread else self._pages
        key = method.name, pages == self._pages
        if key not in self._rankers:
            self._rankers[key] = Ranker(self.index, method, pages)
        return self._rankers[key]

    @cached_property
    def _unread_pages(self) -> list[int]:
        """Those with ink that has no text."""
        return [number for number in self._pages if any(self.index.rows[number].untranscribed)]

    @cached_property
    def _hand(self) -> Hand:
        if model := self._options.model:
            return read_hand(model)
        return self._options.offered or self.index.hand(retrain=self._options.retrain)

    @cached_property
    def _letters(self) -> Letters:
        if self._options.method not in ("auto", "letters"):
            raise Refused(f"the method {self._options.method} searches by example only")
        return Letters(self._hand.any_reader, self._hand.key)

    @cached_property
    def _for_examples(self) -> Method:
        name = self._options.method
        if name.startswith("published"):
            return Columns(separately=name != "published", free_moves=name == "published-free")
        taught = self._options.model or self.index.text_lines >= _LINES_FOR_LETTERS
        return self._letters if name == "letters" or (name == "auto" and taught and self._hand.reader) else Gradients()


def searching(sources: Sequence[PageSource], options: SpotOptions, report: Report, use: Callable[[Searcher], T]) -> T:
    """Bring the index up to date, and put some queries to it."""
    return using_search_file(
        sources[0].root, lambda file: use(Searcher(Index(file, sources, options.batch, report), options))
    )


def _checked(text: str) -> str:
    if not (text := storable(text).strip()):
        raise Refused("the query is empty")
    if len(text) > _LONGEST_QUERY:
        raise Refused(f"the query is longer than {_LONGEST_QUERY} characters")
    return text
