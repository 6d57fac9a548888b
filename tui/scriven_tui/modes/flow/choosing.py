"""Choosing the word, or the letter, at which a line starts or ends."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from rich.text import Text

from scriven.errors import Refused
from scriven.text import is_right_to_left
from scriven_tui.actions.flow import OFFERS
from scriven_tui.controls import Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.drawing.bidi import marked
from scriven_tui.gestures.gesture import Gesture
from scriven_tui.graphics.scene import Scene, TextAt
from scriven_tui.modes.flow.step import FlowStep, decide

if TYPE_CHECKING:
    from scriven.document.elements import Line
    from scriven.review.text.flow import TextFlow

CUT = "┃"
_OFFER_LETTERS = 4  # an offer of fewer also shows the word next to it


class ChoosingEdge(Gesture):
    """A digit takes an offer. Or the cut is moved through the transcript, and confirmed."""

    scopes = ("edge",)

    def __init__(self, desk: Desk, *, is_end: bool) -> None:
        super().__init__(desk)
        line, flow = desk.require_line(), FlowStep(desk, desk.number).flow
        self._is_end, self._text, self._name = is_end, flow.stretch.text, line.id
        self._choices, self._offers = flow.choices(line, is_end), flow.offers(line, is_end)[:OFFERS]
        if not self._choices:
            raise Refused("there is no text of a transcript's here that is free to move")
        now = flow.edge(line, is_end)
        self._at = min(self._choices, key=lambda at: abs(at - now))
        self._rightwards = -1 if is_right_to_left(self._text) else 1
        for number in range(OFFERS):
            setattr(self, f"do_offer_{number + 1}", partial(self._take_offer, number))

    def status(self, width: int) -> Text:
        desk = self.desk
        row = Text.assemble((" Ends:" if self._is_end else " Starts:", f"bold {desk.theme.accent}"))
        for number, at in enumerate(self._offers, 1):
            key = desk.keymap.shown(f"edge.offer_{number}"), f"bold reverse {desk.theme.accent}"
            if row.cell_len + (offer := Text.assemble("  ", key, " ", desk.shown(self._words_at(at)))).cell_len > width:
                break
            row.append(offer)
        return row

    def over(self, scene: Scene, viewport: Viewport) -> Scene:
        """The transcript round the cut, in the last row."""
        half, at = (viewport.columns - 4) // 2, self._at
        before, after = self._text[max(at - half, 0) : at], self._text[at : at + half]
        span = len(before), len(before) + 1
        text = marked(f"{before}{CUT}{after}", span, self.desk.ordering, self.desk.theme.selected, viewport.columns - 1)
        row = Text.assemble(" ", text, style=f"on {self.desk.theme.bar}")
        row.truncate(viewport.columns, pad=True)
        return Scene([*scene.texts, TextAt(viewport.rows - 1, 0, row)], scene.pictures)

    def do_left(self) -> None:
        self._step(-self._rightwards, by_word=True)

    def do_right(self) -> None:
        self._step(self._rightwards, by_word=True)

    def do_letter_left(self) -> None:
        self._step(-self._rightwards, by_word=False)

    def do_letter_right(self) -> None:
        self._step(self._rightwards, by_word=False)

    def do_confirm(self) -> None:
        self._choose(self._at)

    def _take_offer(self, number: int) -> None:
        if number < len(self._offers):
            self._choose(self._offers[number])

    def _choose(self, at: int) -> None:
        def set_edge(flow: TextFlow, line: Line) -> None:
            if (flow.stretch.text, line.id) != (self._text, self._name):
                self.desk.end(self)
                raise Refused("not done: the text has changed meanwhile")
            flow.set_edge(line, at, self._is_end)

        decide(self.desk, f"pin the line's {'end' if self._is_end else 'start'}", set_edge)
        self.desk.end(self)

    def _step(self, step: int, *, by_word: bool) -> None:
        ahead = (at for at in self._choices[::step] if (at - self._at) * step > 0)
        self._at = next((at for at in ahead if not (by_word and self._is_in_word(at))), self._at)

    def _is_in_word(self, at: int) -> bool:
        return at > 0 and not self._text[at - 1].isspace()

    def _words_at(self, at: int) -> str:
        """As the line would start, or end, with a hyphen where that breaks a word."""
        words = self._text[:at].split()[::-1] if self._is_end else self._text[at:].split()
        shown = words[: 1 + (len(words[0]) < _OFFER_LETTERS)]
        hyphen = "-" * self._is_in_word(at)
        return " ".join(shown[::-1]) + hyphen if self._is_end else hyphen + " ".join(shown)
