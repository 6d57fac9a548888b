"""How a page's scan is seen: its turn, its tone and its ink threshold. Only marks change, and never a coordinate."""

from typing import NamedTuple

from scriven.document.decisions import State, state_of
from scriven.document.marks import Tone
from scriven.document.page import THRESHOLDS, Page
from scriven.errors import Refused
from scriven.geometry.turns import Turn, main_turn


class View(NamedTuple):
    """All that the ink of a page's lines depends on, besides their shapes."""

    turn: int
    baselines_either_way: bool
    tone: Tone | None
    threshold: float

    @classmethod
    def of(cls, page: Page) -> "View":
        return cls(page.turn, page.marks.baselines_either_way, page.marks.tone, page.threshold)


def set_turn(page: Page, degrees: int) -> None:
    """Where most baselines then run backwards, their direction evidently means nothing."""
    page.marks.turn = degrees
    page.marks.baselines_either_way = main_turn(Turn(degrees).shape(line.baseline) for line in page.lines) == 180


def turn_page(page: Page) -> None:
    """By a quarter, clockwise."""
    set_turn(page, (page.turn + 90) % 360)
    _outdate_words(page)


def set_tone(page: Page, tone: Tone) -> None:
    page.marks.tone = tone
    _outdate_words(page)


def step_threshold(page: Page, step: int) -> None:
    """One step stricter, or with −1 looser."""
    beyond = [percent for percent in THRESHOLDS[::step] if step * (percent - round(100 * page.threshold)) > 0]
    if not beyond:
        raise Refused(f"the ink threshold is at its {'strictest' if step > 0 else 'loosest'}")
    page.marks.threshold = None if beyond[0] == 100 else beyond[0]
    _outdate_words(page)


def _outdate_words(page: Page) -> None:
    for line in page.lines:
        if state_of(line) is State.OPEN:
            line.marks.aligned = ""
