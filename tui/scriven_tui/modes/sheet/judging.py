"""Verdicts on many words of a sheet, each batch one undoable step."""

from collections.abc import Callable, Sequence
from functools import partial

from scriven.document.elements import Word
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.geometry.values import Shape
from scriven.jobs import unloaded
from scriven.jobs.searching.ranking import Hit
from scriven.review.words import verdicts
from scriven.spotting.keys import search_key
from scriven.text import counted
from scriven.workspace.running.worker import Task
from scriven_tui.controls import Wait
from scriven_tui.desk.desk import Desk
from scriven_tui.modes.sheet.sheet import Sheet, word_of


class Judge:
    def __init__(self, desk: Desk, sheet: Sheet) -> None:
        self._desk, self._sheet, self._reviewer = desk, sheet, desk.session.reviewer
        self._cuts: dict[int, dict[str, list[Shape]] | str | None] = {}
        """By page: the words for uncut lines, or why there are none, or None while a worker finds them."""

    def accept(self, indices: Sequence[int]) -> None:
        """A word without text takes the one that was searched for. So does one that is only a draft."""
        label = self._sheet.label

        def accept(word: Word) -> None:
            if self._sheet.request.kind == "italic":
                verdicts.restyle_word(word, True, self._reviewer)
            elif label and not verdicts.known_text(word):
                is_read = search_key(word.text) == search_key(label) and self._sheet.request.kind != "misread"
                verdicts.label_word(word, word.text if is_read else label, self._reviewer)
            if word.text and not verdicts.known_text(word):
                raise Refused(f"{word.id} has only a draft, which the sheet does not show: label it, or open its line")
            verdicts.reject(word, self._sheet.query, self._reviewer, withdraw=True)
            verdicts.accept_word(word, self._reviewer)

        self._on_words("accept", "Accepted", indices, accept)

    def reject(self, indices: Sequence[int]) -> None:
        """A hit is not what was sought, and an italic word is roman. Any other word needs mending in its line."""
        sheet = self._sheet

        def reject(page: Page, hit: Hit) -> None:
            word = word_of(page, hit)
            verdicts.reject(word or page.line(hit.entry.line), sheet.query, self._reviewer)
            is_in_transcript = sheet.request.kind == "text" and not hit.frames
            if word and is_in_transcript and verdicts.known_text(word):  # so its transcript is wrong
                verdicts.flag_word(word, self._reviewer)

        if sheet.request.kind == "italic":
            self.restyle(indices, italic=False)
        elif sheet.query:
            self._step("reject", "Rejected", indices, reject)
        else:
            self.flag(indices)

    def flag(self, indices: Sequence[int]) -> None:
        self._on_words("flag", "Flagged the lines of", indices, partial(verdicts.flag_word, reviewer=self._reviewer))

    def label(self, indices: Sequence[int], text: str) -> None:
        label = partial(verdicts.label_word, text=text, reviewer=self._reviewer)
        self._on_words("label", "Labelled", indices, label)

    def restyle(self, indices: Sequence[int], *, italic: bool) -> None:
        restyle = partial(verdicts.restyle_word, italic=italic, reviewer=self._reviewer)
        self._on_words("restyle", f"Set in {'italic' if italic else 'roman'}:", indices, restyle)

    def _on_words(self, verb: str, done: str, indices: Sequence[int], act: Callable[[Word], object]) -> None:
        """An uncut line is cut into words first, within the same step."""
        cuts = self._cut_lines([self._sheet.hits[index] for index in indices])

        def on_hit(page: Page, hit: Hit) -> None:
            if outlines := cuts.get(hit.page, {}).get(hit.entry.line):
                verdicts.give_words(page, page.line(hit.entry.line), outlines)
            if (word := word_of(page, hit)) is None:
                there, again = map(self._desk.keymap.shown, ("sheet.open", "sheet.refine"))
                raise Refused(f"the hit in {hit.entry.line} is not one word: {there} opens it, {again} searches again")
            act(word)

        self._step(verb, done, indices, on_hit)

    def _step(self, verb: str, done: str, indices: Sequence[int], act: Callable[[Page, Hit], object]) -> None:
        hits = [self._sheet.hits[index] for index in indices]
        shown = [self._sheet.standing(self._desk, index)[:2] for index in indices]
        for page in {hit.page for hit in hits}:
            self._desk.progress.recount(page)
        if shown != [self._sheet.standing(self._desk, index)[:2] for index in indices]:
            raise Refused("not done: a word has changed since the search, so look again")

        def change(number: int, page: Page) -> None:
            for hit in hits:
                if hit.page == number:
                    act(page, hit)

        count = counted(len(hits), "word")
        self._desk.change_pages(f"{verb} {count}", {hit.page: partial(change, hit.page) for hit in hits})
        self._sheet.marked.clear()
        self._desk.say(f"{done} {count}.")

    def _cut_lines(self, hits: Sequence[Hit]) -> dict[int, dict[str, list[Shape]]]:
        """Raises Wait until a worker has found the words."""
        wanted: dict[int, dict[str, list[Shape]]] = {}
        for hit in hits:
            if hit.frames and not hit.entry.word:
                wanted.setdefault(hit.page, {}).setdefault(hit.entry.line, []).append(hit.outline)
        for page, places in wanted.items():
            known = self._cuts.get(page, {})
            if isinstance(known, dict) and not known.keys() >= places.keys():
                self._cuts[page], store = None, partial(self._cuts.__setitem__, page)
                task = Task(unloaded.sheets.cut_lines, self._desk.session.sources[page], places)
                self._desk.assistant.quick.submit(task, store, store, urgent=True)
        if any(self._cuts[page] is None for page in wanted):
            raise Wait("cutting lines into words")
        answers = {page: self._cuts.pop(page) for page in wanted}
        if trouble := next((answer for answer in answers.values() if isinstance(answer, str)), None):
            raise Refused(trouble)
        return {page: answer for page, answer in answers.items() if isinstance(answer, dict)}
