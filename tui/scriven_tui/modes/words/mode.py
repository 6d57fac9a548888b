"""Words mode's keys."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, cast

from rich.text import Text

from scriven.document.decisions import state_of
from scriven.document.elements import Line, Word
from scriven.document.origin import is_draft
from scriven.document.page import Page
from scriven.errors import CannotHold, Refused
from scriven.geometry.polygons import rounded
from scriven.geometry.values import Box, Point
from scriven.review import doubts
from scriven.review.words.labels import BLANK, text_to_edit
from scriven.review.words.verdicts import restyle_word
from scriven_tui.actions.words import READINGS
from scriven_tui.controls import Grab, Target, Viewport, Wait
from scriven_tui.desk.desk import Desk
from scriven_tui.desk.progress import BY_LESSON
from scriven_tui.gestures.prompt import Prompt
from scriven_tui.graphics.picture import Picture
from scriven_tui.graphics.scene import Scene
from scriven_tui.modes.accepting import AcceptingMode, suspects
from scriven_tui.modes.retyping import telling_releases
from scriven_tui.modes.words import details
from scriven_tui.modes.words.choosing import Choosing, ChoosingCut, ChoosingCutAndText, ChoosingLooseInk, ChoosingStroke
from scriven_tui.modes.words.drafting import Drafting, TypingWord
from scriven_tui.modes.words.layout import GUTTER
from scriven_tui.modes.words.mouse import click_in
from scriven_tui.modes.words.view import Emphasis, WordsView

if TYPE_CHECKING:
    from scriven.review.words.corrections import WordCorrector
    from scriven_tui.modes.sheet.mode import SheetMode

_UNMOVED = 3  # pixels
_TRANSCRIPT_KEYS = "split", "merge", "end_left", "end_right", "edit", "next_doubtful", "undo"
_DRAFT_KEYS = "type", "split", "merge", "jump", "next_doubtful", "undo"


class WordsMode(AcceptingMode):
    name = "words"
    scopes = ("words",)
    main_keys: tuple[str, ...] = _TRANSCRIPT_KEYS

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.view = WordsView(desk)
        self._moved: tuple[str, set[int]] = "", set()
        """The words that the last correction moved, in the line of this revision."""
        self._drafting = Drafting(self)
        for number in range(1, READINGS + 1):
            setattr(self, f"do_reading_{number}", partial(self._drafting.choose, number))

    def selected(self) -> Word:
        """Raises Refused, or Wait, on a line without words."""
        line = self.desk.require_line()
        if not line.words:
            self.desk.cache.current()
            edit, release = map(self.desk.keymap.shown, ("words.edit", "words.release"))
            raise Refused(f"this line has no words: {edit} edits its text, {release} finds words")
        self.desk.item = min(self.desk.item, len(line.words) - 1)
        return line.words[self.desk.item]

    @property
    def rightwards(self) -> int:
        """The step in reading order that leads to the right."""
        return -1 if self.desk.require_line().right_to_left else 1

    def scene(self, viewport: Viewport) -> Scene:
        desk, line = self.desk, self.desk.line
        desk.item = max(0, min(desk.item, len(line.words) - 1 if line else 0))
        emphasis = Emphasis(moved=self._moved[1] if line and line.revision == self._moved[0] else set())
        if desk.found and line and not line.words:
            emphasis = Emphasis(desk.found, rounded([Box.around(desk.found).centre])[0])
        for gesture in [gesture for gesture in desk.gestures if isinstance(gesture, Choosing)]:
            try:
                emphasis = gesture.emphasis()
            except (Wait, IndexError):  # another program has changed the line
                desk.end(gesture)
        self.main_keys = _DRAFT_KEYS if self._drafting.applies else _TRANSCRIPT_KEYS
        scene = self.view.scene(
            viewport, self.zoom, replace(emphasis, changed=self._drafting.changed, typed=self._drafting.typed)
        )
        offers = self._drafting.row(viewport.columns - GUTTER)
        return Scene([*scene.texts, *self.view.under_selection(offers, viewport)], scene.pictures) if offers else scene

    def upcoming(self, viewport: Viewport) -> Iterable[Picture]:
        return self.view.upcoming(viewport, self.zoom)

    def note_shown(self) -> None:
        self._drafting.note_shown()

    def anticipate(self) -> None:
        if self._drafting.applies:  # its next key is seldom one that moves a cut
            return
        if (line := self.desk.line) and line.words and not state_of(line).is_done and self.desk.cache.is_ready:
            with suppress(Refused):
                self.corrector().anticipate(self.desk.item)

    def targets(self) -> Sequence[Target]:
        return self.view.targets

    def click(self, row: int, col: int) -> Grab | None:
        return click_in(self, band, col) if (band := self.view.band_at(row)) else super().click(row, col)

    def details(self) -> list[Text]:
        if (line := self.desk.line) is None:
            return []
        word = [*details.word_details(self.desk, self.selected()), Text()] if line.words else []
        return word + details.line_details(self.desk, line)

    def remark(self) -> Text:
        if (line := self.desk.line) is None:
            return Text()
        remarks = details.line_remarks(self.desk, line)
        if line.words and not state_of(line).is_done and doubts.is_doubtful_word(word := self.selected()):
            remarks.insert(0, details.word_remark(self.desk, word))
        return Text("   ").join(remarks)

    def legend(self) -> list[tuple[Text, str]]:
        return details.legend(self.desk.theme)

    def first_item(self, line: Line) -> int:
        return 0 if state_of(line).is_done else suspects(line)[0]

    def corrector(self) -> WordCorrector:
        return self.desk.cache.corrector(self.desk.page, self.desk.require_line().id)

    def correct(self, label: str, correction: Callable[[WordCorrector, int], object], *, of_word: bool = True) -> None:
        """Make a correction to the selected word as one step, and note which words it moved."""
        desk, name = self.desk, self.desk.require_line().id
        if of_word:
            self.selected()
        corrector = self.corrector()
        before = {word.id: Box.around(word.outline) for word in desk.require_line().words if word.outline}
        try:
            desk.change(label, lambda page: correction(replace(corrector, page=page, line=page.line(name)), desk.item))
        except CannotHold as refusal:
            split, merge, release = map(desk.keymap.shown, ("words.split_text", "words.merge_text", "words.release"))
            hint = f"{split} and {merge} change the transcript too; {release} releases the pins"
            raise Refused(f"{refusal}. {hint}") from refusal
        line = desk.require_line()
        desk.background.count_samples(not is_draft(line))  # a draft teaches nothing until it is accepted
        self._moved = line.revision, {at for at, word in enumerate(line.words) if _moved(before.get(word.id), word)}

    def split(self, at: Point) -> None:
        if self._drafting.applies:
            self._drafting.correct("split", lambda draft, index: draft.split(index, at))
        else:
            self.correct("split", lambda words, index: words.split(index, at))

    def do_type(self) -> None:
        if self._drafting.applies:
            self.desk.begin(TypingWord(self._drafting, self))
        else:
            self.do_edit()

    def do_misreadings(self) -> None:
        cast("SheetMode", self.desk.mode_named("sheet")).open_misread(*self._drafting.misreadings.last)

    def do_most_instructive(self) -> None:
        self.step_queue(BY_LESSON, "words.most_instructive")

    def do_left(self) -> None:
        self._step_word(-self.rightwards)

    def do_right(self) -> None:
        self._step_word(self.rightwards)

    def do_split(self) -> None:
        self.selected()
        self.desk.begin(ChoosingCut(self, by_text=not self._drafting.applies))

    def do_split_text(self) -> None:
        self.desk.begin(ChoosingCutAndText(self) if self.selected().text else ChoosingCut(self))

    def do_stroke(self) -> None:
        self.selected()
        self.desk.begin(ChoosingStroke(self))

    def do_take(self) -> None:
        self.selected()
        self.desk.begin(ChoosingLooseInk(self))

    def do_merge(self) -> None:
        if self._drafting.applies:
            self._drafting.correct("merge", lambda draft, index: draft.merge(index))
        else:
            self.correct("merge", lambda words, index: words.merge(index))

    def do_merge_text(self) -> None:
        self.correct("join the text", lambda words, index: words.merge_text(index))

    def do_end_left(self) -> None:
        self.correct("move a cut", lambda words, index: words.move_end(index, -self.rightwards))

    def do_end_right(self) -> None:
        self.correct("move a cut", lambda words, index: words.move_end(index, self.rightwards))

    def do_nudge_left(self) -> None:
        self.correct("move a cut", lambda words, index: words.nudge_end(index, -self.rightwards))

    def do_nudge_right(self) -> None:
        self.correct("move a cut", lambda words, index: words.nudge_end(index, self.rightwards))

    def do_exclude(self) -> None:
        if self._drafting.applies:
            self._drafting.correct("no word", lambda draft, index: draft.exclude(index))
        else:
            self.correct("no word", lambda words, index: words.exclude(index))

    def do_pin(self) -> None:
        self.correct("pin", lambda words, index: words.toggle_pin(index))

    def do_release(self) -> None:
        self.correct("realign", lambda words, _: words.release(), of_word=False)

    def do_edit(self) -> None:
        line = self.desk.require_line()
        text, cursor = text_to_edit(line), 0
        for spelt in (word.text or BLANK * (not line.transcription) for word in line.words[: self.desk.item + 1]):
            cursor = max(text.find(spelt, cursor), cursor) + len(spelt)

        def retype(typed: str) -> None:
            if typed.strip() != text or not self.desk.require_line().agrees_with_words:
                with telling_releases(self.desk):
                    self.correct("edit the text", lambda words, _: words.retype(typed.strip()), of_word=False)

        self.desk.begin(Prompt(self.desk, "Text", retype, text, min(cursor or len(text), len(text)), decides=True))

    def do_italic(self) -> None:
        name, reviewer = self.selected().id, self.desk.session.reviewer

        def toggle(page: Page) -> None:
            word = page.word(name)
            restyle_word(word, not word.italic, reviewer)

        self.desk.change("italic", toggle)

    def _step_word(self, step: int) -> None:
        """Round the line's ends, so that no word is more than half a line away."""
        self.desk.item = (self.desk.item + step) % max(len(self.desk.require_line().words), 1)


def _moved(before: Box | None, word: Word) -> bool:
    if before is None or not word.outline:
        return True
    after = Box.around(word.outline)
    return max(abs(after.left - before.left), abs(after.right - before.right)) > _UNMOVED
