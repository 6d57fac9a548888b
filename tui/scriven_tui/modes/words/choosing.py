"""Choosing a cut or a stroke in the selected word."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Protocol

import regex
from rich.text import Text

from scriven.document.elements import Word
from scriven.errors import Refused
from scriven.geometry import polygons
from scriven_tui.controls import Target, Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.gesture import Gesture
from scriven_tui.gestures.jump import Jump
from scriven_tui.graphics.scene import Scene, TextAt
from scriven_tui.modes.words.view import Emphasis, WordsView

if TYPE_CHECKING:
    from scriven.alignment.values import Stroke
    from scriven.geometry.values import Point, Shape
    from scriven.review.words.corrections import WordCorrector


class WordsModeProtocol(Protocol):
    desk: Desk
    view: WordsView

    @property
    def rightwards(self) -> int: ...

    def selected(self) -> Word: ...

    def split(self, at: Point) -> None: ...

    def corrector(self) -> WordCorrector: ...

    def correct(self, label: str, correction: Callable[[WordCorrector, int], object]) -> None: ...


class Choosing(Gesture):
    """One of some places in the line, given in reading order."""

    def __init__(self, mode: WordsModeProtocol, places: list[Point], chosen: int) -> None:
        super().__init__(mode.desk)
        self.mode, self.places, self.chosen = mode, places, chosen

    def emphasis(self) -> Emphasis:
        return Emphasis(focus=self.places[self.chosen])

    def over(self, scene: Scene, viewport: Viewport) -> Scene:
        theme, cell_of = self.desk.theme, self.mode.view.cell_of
        marks = [TextAt(*cell_of(place), Text("╷", theme.good)) for place in self.places]
        marks.append(TextAt(*cell_of(self.places[self.chosen]), Text("▼", f"bold {theme.good}")))
        return Scene([*scene.texts, *marks], scene.pictures)

    def do_left(self) -> None:
        self.choose(self.chosen - self.mode.rightwards)

    def do_right(self) -> None:
        self.choose(self.chosen + self.mode.rightwards)

    def choose(self, index: int) -> None:
        self.chosen = min(max(index, 0), len(self.places) - 1)


class ChoosingCut(Choosing):
    scopes = ("cut",)

    def __init__(self, mode: WordsModeProtocol, *, by_text: bool = True) -> None:
        self.corrector = mode.corrector()
        cuts = self.corrector.inner_cuts(mode.desk.item, by_text=by_text)
        super().__init__(mode, [cut.at for cut in cuts], max(range(len(cuts)), key=lambda at: cuts[at].reward))

    def emphasis(self) -> Emphasis:
        at = self.places[self.chosen]
        return Emphasis(self.mode.corrector().ink_after(self.desk.item, at), at)

    def status(self, width: int) -> Text:
        word = self.desk.shown(self.mode.selected().text)
        return Text(f" End {f'“{word}”' if word else 'the word'} at ▼; the green ink leaves it", self.desk.theme.good)

    def do_jump(self) -> None:
        def cut_at(index: int) -> None:
            self.choose(index)
            self.do_confirm()

        cells = map(self.mode.view.cell_of, self.places)
        self.desk.begin(Jump(self.desk, [Target(*cell, partial(cut_at, index)) for index, cell in enumerate(cells)]))

    def do_confirm(self) -> None:
        self.mode.split(self.places[self.chosen])
        self.desk.end(self)


class ChoosingCutAndText(ChoosingCut):
    """The text splits in proportion to the ink, until the reviewer says otherwise."""

    def __init__(self, mode: WordsModeProtocol) -> None:
        self._letters = regex.findall(r"\X", mode.selected().text)
        if len(self._letters) < 2:
            raise Refused("a word of one letter cannot be split in the transcript")
        super().__init__(mode, by_text=False)
        self.choose(self.chosen)

    def choose(self, index: int) -> None:
        super().choose(index)
        along = self.corrector.positions
        own = list(map(along.of, self.mode.selected().outline)) or [0.0]
        share = (along.of(self.places[self.chosen]) - min(own)) / (max(own) - min(own) or 1)
        self._split_after(round(share * len(self._letters)))

    def status(self, width: int) -> Text:
        split = "".join([*self._letters[: self._kept], " ", *self._letters[self._kept :]])
        return Text(f" Split at ▼ into “{self.desk.shown(split)}”", self.desk.theme.good)

    def do_text_left(self) -> None:
        self._split_after(self._kept - self.mode.rightwards)

    def do_text_right(self) -> None:
        self._split_after(self._kept + self.mode.rightwards)

    def do_confirm(self) -> None:
        offset = len("".join(self._letters[: self._kept]))
        self.mode.correct("split the text", lambda words, at: words.split_text(at, self.places[self.chosen], offset))
        self.desk.end(self)

    def _split_after(self, letters: int) -> None:
        self._kept = min(max(letters, 1), len(self._letters) - 1)


class ChoosingStroke(Choosing):
    scopes = ("stroke",)

    def __init__(self, mode: WordsModeProtocol) -> None:
        self._strokes = mode.corrector().strokes(mode.desk.item)
        if not self._strokes:
            raise Refused("this word has no ink")
        outline = mode.selected().outline
        self._own = [index for index, stroke in enumerate(self._strokes) if polygons.contains(outline, stroke.at)]
        super().__init__(mode, [stroke.at for stroke in self._strokes], self._own[-1] if self._own else 0)

    def emphasis(self) -> Emphasis:
        return Emphasis(self._strokes[self.chosen].outline, self.places[self.chosen])

    def status(self, width: int) -> Text:
        return Text(" Choose the stroke, shown in green", self.desk.theme.good)

    def do_confirm(self) -> None:
        if self.chosen not in self._own:
            self._give(0)
        else:
            self._give(1 if 2 * self._own.index(self.chosen) >= len(self._own) - 1 else -1)

    def do_give_left(self) -> None:
        self._give(-self.mode.rightwards)

    def do_give_right(self) -> None:
        self._give(self.mode.rightwards)

    def do_exclude(self) -> None:
        self.mode.correct("no word", lambda words, index: words.exclude(index, self._strokes[self.chosen].outline))
        self.desk.end(self)

    def _give(self, step: int) -> None:
        self.mode.correct("give a stroke", lambda words, index: words.give(self._strokes[self.chosen], index + step))
        self.desk.end(self)


class ChoosingLooseInk(Choosing):
    scopes = ("loose",)

    def __init__(self, mode: WordsModeProtocol) -> None:
        desk = mode.desk
        self._pieces = mode.corrector().loose_ink(desk.item, desk.scans.grey(desk.number))
        if not self._pieces:
            raise Refused("there is no faded ink near this word within its line's outline")
        offered = nearest_piece(self._pieces, mode.selected().outline)
        super().__init__(mode, [piece.at for piece in self._pieces], offered)

    def emphasis(self) -> Emphasis:
        return Emphasis(self._pieces[self.chosen].outline, self.places[self.chosen])

    def status(self, width: int) -> Text:
        return Text(" Choose the ink to add, shown in green", self.desk.theme.good)

    def do_confirm(self) -> None:
        self.mode.correct("take ink", lambda words, index: words.claim(index, self._pieces[self.chosen].outline))
        self.desk.end(self)


def nearest_piece(pieces: list[Stroke], outline: Shape) -> int:
    """The index of the one to offer first: of those that touch the word, the largest."""
    word, areas = polygons.as_area(outline), [polygons.as_area(piece.outline) for piece in pieces]
    return min(range(len(areas)), key=lambda at: (areas[at].distance(word), -areas[at].area))
