"""The sheet's keys."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Literal, get_args

from rich.text import Text

from scriven.errors import Refused
from scriven.jobs import unloaded
from scriven.jobs.for_app.sheets import Request
from scriven.jobs.searching.ranking import Hit
from scriven.jobs.spot import Answer
from scriven.review.catalogue import Only
from scriven.review.words.verdicts import bare
from scriven.text import counted
from scriven.workspace.running.worker import Task
from scriven_tui.controls import Target, Viewport, Wait
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.prompt import Prompt
from scriven_tui.graphics.picture import Picture
from scriven_tui.graphics.scene import Scene
from scriven_tui.modes.mode import Mode
from scriven_tui.modes.sheet.judging import Judge
from scriven_tui.modes.sheet.sheet import Sheet, first_word, word_of
from scriven_tui.modes.sheet.view import SheetView

_MOST_EXAMPLES = 6  # each costs a search of its own


class SheetMode(Mode):
    name = "sheet"
    scopes = ("sheet",)
    main_keys = ("mark", "reject", "label", "open", "cancel")
    shows_page = False

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.view = SheetView(desk)
        self.sheet = Sheet(Request("doubtful"), "", busy="")
        self._judge = Judge(desk, self.sheet)
        self._came_from = "words"
        self._drawn: list[Hit] = []
        desk.assistant.on_search_stopped = self._search_stopped

    def open_text(self, text: str, *, exact: bool) -> None:
        """The transcripts' matches show at once, and the ink's follow."""
        self._open(Sheet(Request("text", text, exact), f"“{text}”", text))
        self._ask(Request("transcripts", text, exact))
        self._ask(self.sheet.request)

    def open_like(self, name: str, text: str) -> None:
        self._open(Sheet(Request("like", name), f"Like “{text}”" if text else f"Like {name}", bare(text)))
        self._ask(self.sheet.request)

    def open_misread(self, wrong: str, right: str) -> None:
        self._open(Sheet(Request("misread", wrong), f"Read as “{wrong}”: accept those that are “{right}”", right))
        self._ask(self.sheet.request)

    def open_list(self, kind: Literal["doubtful", "italic", "odd"], title: str) -> None:
        self._open(Sheet(Request(kind), title))
        self._ask(self.sheet.request)

    def resume(self) -> None:
        if not self.sheet.title:
            raise Refused(f"there is no sheet yet: {self.desk.keymap.shown('search')} searches")
        if self.desk.mode is not self:
            self._came_from = self.desk.mode.name
        self.desk.switch(self.name)

    def example(self) -> tuple[int, str, str]:
        """The selected word's page, id and text."""
        sheet = self._filled()
        hit = sheet.hits[sheet.selected]
        if (word := word_of(self.desk.session.page(hit.page), hit)) is None:
            raise Refused(f"this hit is not a word yet: mark it, and {self.desk.keymap.shown('sheet.refine')} refines")
        return hit.page, word.id, word.text

    def scene(self, viewport: Viewport) -> Scene:
        scene = self.view.scene(self.sheet, viewport, self.zoom)
        self._drawn = [self.sheet.hits[index] for index in self.view.drawn]
        # Keys that decide wait until "the line" has been shown; here that stands for the whole screenful.
        self.desk.lines_on_screen = (self.desk.line_id,) if self.view.is_complete(self.sheet) else ()
        return scene

    def note_shown(self) -> None:
        self.sheet.note_seen(self._drawn)

    def upcoming(self, viewport: Viewport) -> Iterable[Picture]:
        return self.view.upcoming(self.sheet)

    def targets(self) -> Sequence[Target]:
        grid, shown = self.view.grid, self.view.screenful(self.sheet)
        return [Target(*grid.corner(at), partial(self._select, at), grid.area(at)) for at in shown]

    def details(self) -> list[Text]:
        desk, sheet = self.desk, self.sheet
        notes = [Text(desk.shown(sheet.note), desk.theme.doubt)] if sheet.note else []
        if not sheet.hits:
            return []
        hit, standing = sheet.hits[sheet.selected], sheet.standing(desk, sheet.selected)
        if sheet.label and not standing.text:
            notes.insert(0, Text(f"{desk.keymap.shown('accept')} labels it “{desk.shown(sheet.label)}”"))
        facts = f"{desk.session.sources[hit.page].stem}#{hit.entry.word or hit.entry.line}", standing.verdict
        rows = [Text(desk.shown(standing.text) or "no text", "bold italic" if standing.italic else "bold")]
        return (
            rows
            + [Text(desk.shown(fact), desk.theme.dim) for fact in (*facts, self.view.trouble(sheet)) if fact]
            + notes
        )

    def remark(self) -> Text:
        return Text("   ").join(self.details())

    def do_left(self) -> None:
        self._select(self.sheet.selected - 1)

    def do_right(self) -> None:
        self._select(self.sheet.selected + 1)

    def do_up(self) -> None:
        if self.sheet.selected >= self.view.grid.across:
            self._select(self.sheet.selected - self.view.grid.across)

    def do_down(self) -> None:
        self._select(self.sheet.selected + self.view.grid.across)

    def do_first(self) -> None:
        self._select(0)

    def do_last(self) -> None:
        self._select(len(self.sheet.hits))

    def do_next_page(self) -> None:
        self._select(self.view.screenful(self.sheet, 1).start)

    def do_previous_page(self) -> None:
        self._select(self.view.screenful(self.sheet, -1).start)

    def do_cancel(self) -> None:
        if self.sheet.marked:
            self.sheet.marked.clear()
        else:
            self.desk.switch(self._came_from)

    def do_mark(self) -> None:
        self._require_seen([self._filled().selected])
        self.sheet.marked ^= {self.sheet.selected}
        self.do_right()

    def do_mark_to_here(self) -> None:
        sheet = self._filled()
        undecided = self._undecided(range(sheet.selected + 1))
        sheet.marked |= set(filter(sheet.was_seen, undecided))
        if unseen := len(set(undecided) - sheet.marked):
            self.desk.warn(f"Left out {counted(unseen, 'word')} that you have not had on screen.")

    def do_only(self) -> None:
        """The search is made again, since a sheet holds only the best of all that it found."""
        sheet, limits = self.sheet, get_args(Only)
        sheet.request = replace(sheet.request, only=limits[(limits.index(sheet.request.only) + 1) % len(limits)])
        self.desk.assistant.stop_searching()
        sheet.busy, sheet.note = "Searching", ""
        self._ask(sheet.request)

    def do_accept(self) -> None:
        self._judge.accept(chosen := self._seen().chosen)
        self._select(chosen[-1] + 1)

    def do_accept_screen(self) -> None:
        self._require_seen(screenful := self.view.screenful(self._seen()))
        self._judge.accept(self._undecided(screenful))
        self.do_next_page()

    def do_reject(self) -> None:
        self._judge.reject(chosen := self._seen().chosen)
        self._select(chosen[-1] + 1)

    def do_flag(self) -> None:
        self._judge.flag(self._seen().chosen)

    def do_label(self) -> None:
        sheet, chosen = self._seen(), self.sheet.chosen
        text = bare(sheet.standing(self.desk, chosen[0]).text) if len(chosen) == 1 else ""
        places = sheet.places(chosen)

        def label(typed: str) -> None:
            if sheet.places(sheet.chosen) != places:
                raise Refused("not done: the search has brought other words meanwhile, so cancel and look again")
            self._judge.label(sheet.chosen, typed)

        self.desk.begin(Prompt(self.desk, f"Text of {len(chosen)}", label, text or sheet.label))

    def do_italic(self) -> None:
        chosen = self._seen().chosen
        self._judge.restyle(chosen, italic=not all(self.sheet.standing(self.desk, index).italic for index in chosen))

    def do_open(self) -> None:
        desk, hit = self.desk, self._filled().hits[self.sheet.selected]
        page = desk.session.page(hit.page)
        line = word.line if (word := word_of(page, hit)) else page.line(hit.entry.line)
        if line.transcription and not line.words:  # they are placed when the page is first opened
            desk.go(hit.page, line.id)
            with suppress(Refused):
                desk.cache.current()
        desk.switch("words")
        desk.go(hit.page, line.id, first_word(line, hit, self.sheet.request.query))
        desk.found = hit.outline if hit.frames else ()
        desk.say(f"{desk.keymap.shown('last_sheet')} goes back to the sheet.", desk.theme.dim)

    def do_refine(self) -> None:
        """A sheet that is no search is listed afresh."""
        sheet = self.sheet
        if sheet.busy:
            raise Refused("the search is still running")
        accepted = [at for at in range(len(sheet.hits)) if sheet.standing(self.desk, at).verdict == "accepted"]
        examples = tuple(sheet.hits[at] for at in [*sorted(sheet.marked), *accepted][:_MOST_EXAMPLES])
        sheet.busy = "Searching"
        self._ask(replace(sheet.request, marked=examples))

    def _open(self, sheet: Sheet) -> None:
        self.desk.assistant.stop_searching()
        self.sheet, self._judge = sheet, Judge(self.desk, sheet)
        self.resume()

    def _ask(self, request: Request) -> None:
        desk, sheet, as_of = self.desk, self.sheet, self.desk.progress.recounts.copy()

        def answered(answer: Answer | str) -> None:
            if isinstance(answer, Answer):
                sheet.take(answer.hits, as_of)
                desk.lines_seen.clear()
            sheet.note = answer if isinstance(answer, str) else answer.ignored
            if request.kind != "transcripts":
                sheet.busy = ""

        def progress(stage: str, share: float) -> None:
            sheet.busy = f"{stage} {share:.0%}"

        task = Task(unloaded.sheets.fill, desk.session.sources, request, desk.assistant.hand)
        desk.assistant.searches.submit(task, answered, answered, progress=progress)

    def _search_stopped(self) -> None:
        if self.sheet.busy:
            again = self.desk.keymap.shown("sheet.refine")
            self.sheet.busy, self.sheet.note = "", f"The search was stopped: {again} starts it again"

    def _select(self, index: int) -> None:
        self.sheet.selected = max(0, min(index, len(self.sheet.hits) - 1))

    def _undecided(self, indices: Iterable[int]) -> list[int]:
        return [index for index in indices if not self.sheet.standing(self.desk, index).verdict]

    def _filled(self) -> Sheet:
        if not self.sheet.hits:
            raise Wait("searching") if self.sheet.busy else Refused("the sheet is empty")
        return self.sheet

    def _seen(self) -> Sheet:
        """The sheet, if the reviewer has had the selected word on screen."""
        if not self.sheet.hits:
            raise Refused("the sheet is empty")
        self._require_seen(self.sheet.chosen)
        return self.sheet

    def _require_seen(self, indices: Iterable[int]) -> None:
        if not all(map(self.sheet.was_seen, indices)):
            raise Refused("key ignored: this word is not on screen yet")
