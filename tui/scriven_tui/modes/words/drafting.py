"""Correcting a draft's word where it stands: by one of its other readings, or by typing it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from rich.text import Text

from scriven.document.decisions import state_of
from scriven.document.origin import is_draft
from scriven.document.structure import match_words
from scriven.errors import Refused
from scriven.review import doubts
from scriven.review.words.verdicts import is_confirmed
from scriven_tui.actions.words import READINGS
from scriven_tui.gestures.prompt import Prompt
from scriven_tui.graphics.cache import Cache
from scriven_tui.modes.retyping import telling_releases
from scriven_tui.modes.words.misreadings import Misreadings
from scriven_tui.modes.words.offers import offer_row

if TYPE_CHECKING:
    from scriven.recognition.correcting import Corrections
    from scriven.recognition.rereading import Reading
    from scriven.review.words.corrections import WordCorrector
    from scriven.review.words.draft_corrections import DraftCorrector
    from scriven_tui.modes.words.choosing import WordsModeProtocol

_OFFERS_KEPT = 64  # so that what was on offer stays so, even if the model changes before the key comes
_LINES_KEPT = 4
_CURSOR = "▏"


class Drafting:
    def __init__(self, mode: WordsModeProtocol) -> None:
        self._mode, self._desk = mode, mode.desk
        self._corrections: Cache[Corrections] = Cache(_LINES_KEPT, lambda _: 1)
        self._offers: Cache[list[Reading]] = Cache(_OFFERS_KEPT, lambda _: 1)
        self._width = 0
        self._shown = -1, ""
        """The page and the revision of the line on which the terminal last showed the cursor."""
        self._changed: tuple[str, set[int]] = "", set()
        self.misreadings = Misreadings(mode.desk)

    @property
    def applies(self) -> bool:
        """Whether the current line is a draft whose words have their text."""
        line = self._desk.line
        return line is not None and is_draft(line) and bool(line.words) and all(word.text for word in line.words)

    @property
    def changed(self) -> set[int]:
        """The words of the current line that the last correction had read again."""
        line = self._desk.line
        return self._changed[1] if line and line.revision == self._changed[0] else set()

    @property
    def typed(self) -> str | None:
        """With its cursor, while the reviewer types over the selected word."""
        typing = next((gesture for gesture in self._desk.gestures if isinstance(gesture, TypingWord)), None)
        return f"{typing.text[: typing.cursor]}{_CURSOR}{typing.text[typing.cursor :]}" if typing else None

    def row(self, width: int) -> Text | None:
        """What to show under the selected word."""
        desk, self._width = self._desk, width
        if desk.gestures and isinstance(typing := desk.gestures[-1], TypingWord):
            return typing.row()[0]
        return self.offered("", self._keys)[0] if self._has_row and self._shown == self._place else None

    def note_shown(self) -> None:
        """A line's first readings take longer than a move to it or a correction, so those are shown first."""
        if self._shown != (place := self._place):
            self._shown = place
            if self._has_row:
                self._desk.redraw()

    def offered(self, typed: str, keys: list[str]) -> tuple[Text, list[Reading]]:
        """The row, and the readings that it shows."""
        desk, readings = self._desk, []
        if self.applies and desk.cache.is_ready:
            key = desk.number, desk.require_line().revision, desk.item, typed
            readings = self._offers.get(
                key, lambda: self._corrector(self._mode.corrector()).offers(desk.item, READINGS, typed)
            )
        row, count = offer_row(desk, readings, keys, self._width)
        return row, readings[:count]

    def choose(self, number: int) -> None:
        if not self.applies:
            raise Refused("only the words of a draft have other readings")
        self._mode.corrector()  # it waits for the line's ink
        readings = self.offered("", self._keys)[1]
        if number > len(readings):
            raise Refused(f"there is no reading {number}: {self._desk.keymap.shown('words.type')} types the word")
        self.confirm(readings[number - 1].text, readings[number - 1].replaces)

    def confirm(self, text: str, taken_in: int | None = None) -> None:
        """The cursor goes on to the line's next doubtful word."""
        desk, word = self._desk, self._mode.selected()
        misread, start = word.text, desk.item
        self.correct("correct a word", lambda draft, index: draft.confirm(index, text, taken_in), typed=text)
        words = desk.require_line().words
        doubtful = (at for at, it in enumerate(words) if doubts.is_doubtful_word(it) and not is_confirmed(it))
        desk.item = next((at for at in doubtful if at > start), start)
        self.misreadings.seek(misread, text)
        desk.assistant.vocabulary.add(text.split())

    def correct(self, label: str, correction: Callable[[DraftCorrector, int], object], typed: str = "") -> None:
        """One step, after which the reviewer is told what else reads differently."""
        desk = self._desk
        before = [word.text for word in desk.require_line().words]
        with telling_releases(desk, desk.line):
            self._mode.correct(label, lambda words, index: correction(self._corrector(words), index))
        line = desk.require_line()
        after = [word.text for word in line.words]
        changed = {
            at
            for at, was in enumerate(match_words(before, after))
            if (was is None or before[was] != after[at]) and after[at] not in typed.split()
        }
        self._changed = line.revision, changed
        if changed:
            listed = ", ".join(f"“{desk.shown(after[at])}”" for at in sorted(changed))
            desk.say(f"{desk.message.plain} Read again: {listed}.".strip(), str(desk.message.style))

    @property
    def _place(self) -> tuple[int, str]:
        return self._desk.number, line.revision if (line := self._desk.line) else ""

    @property
    def _has_row(self) -> bool:
        return not self._desk.gestures and self.applies and not state_of(self._desk.require_line()).is_done

    @property
    def _keys(self) -> list[str]:
        return [self._desk.keymap.shown(f"words.reading_{number}") for number in range(1, READINGS + 1)]

    def _corrector(self, words: WordCorrector) -> DraftCorrector:
        from scriven.review.words.draft_corrections import DraftCorrector, corrections_for

        line, reader = words.line, words.aligner.hand.any_reader
        key = words.ink, reader, line.marks.not_words, line.right_to_left
        read = partial(corrections_for, line, words.ink, reader, self._desk.assistant.vocabulary)
        words = replace(words, aligner=replace(words.aligner, hand=words.aligner.hand.literate))
        return DraftCorrector(words, self._corrections.get(key, read))


class TypingWord(Prompt):
    """It starts empty, so what is typed replaces the word. After a letter, a digit takes that completion."""

    scopes = ("word", "prompt")

    def __init__(self, drafting: Drafting, mode: WordsModeProtocol) -> None:
        self._drafting, self._word = drafting, mode.selected().text
        self._takes_digits = False
        """The reviewer has put the completions away, to type a digit after a letter."""
        super().__init__(mode.desk, "Word", lambda typed: drafting.confirm(typed.strip() or self._word), decides=True)

    def row(self) -> tuple[Text, list[Reading]]:
        if not self.text.strip() or self._takes_digits:
            return Text(), []
        keys = list(map(str, range(1, READINGS + 1))) if self._digits_choose else [self._complete_key]
        return self._drafting.offered(self.text.lstrip(), keys)

    def status(self, width: int) -> Text:
        word, confirm = f"“{self.desk.shown(self._word)}”", self.desk.keymap.shown("prompt.confirm")
        if not self.text:
            hint = f" Type over {word}; {self._complete_key} starts from it, and {confirm} confirms it"
        elif self._digits_choose:
            hint = f" A digit takes that completion; to type one, press {self.desk.keymap.shown('prompt.right')} first"
        else:
            hint = f" {confirm} puts this in place of {word}"
        return Text(hint, self.desk.theme.accent)

    def typed(self, text: str) -> None:
        readings = self.row()[1] if self._digits_choose and text.isdecimal() else []
        if text in map(str, range(1, len(readings) + 1)):
            self.require_unchanged()
            self._drafting.confirm(readings[int(text) - 1].text, readings[int(text) - 1].replaces)
            self.desk.end(self)
        else:
            self._takes_digits = False
            super().typed(text)

    def do_complete(self) -> None:
        self.text = next((it.text for it in self.row()[1]), self.text) if self.text else self._word
        self.do_last()

    def do_right(self) -> None:
        self._takes_digits = self.cursor == len(self.text)
        super().do_right()

    @property
    def _digits_choose(self) -> bool:
        last = "".join(self.text.split(" ")[-1:])
        is_word = any(map(str.isalpha, last)) and not any(map(str.isdigit, last))
        return is_word and self.cursor == len(self.text) and not self._takes_digits

    @property
    def _complete_key(self) -> str:
        return self.desk.keymap.shown("word.complete")
