"""How long the recogniser learns a hand, and when it has more to learn."""

from enum import Enum
from typing import NamedTuple

from scriven.recognition.images import COLUMNS_A_FRAME, COLUMNS_A_LETTER

FRAMES_A_LETTER = COLUMNS_A_LETTER / COLUMNS_A_FRAME
_PAGE = 1400  # letters
_NEWS = 0.05  # this share of new text is worth learning
_FEWEST_NEW, _MOST_NEW = 150, 4000  # letters: but fewer never are, and more always
_ENOUGH = 0.8  # of the training that a collection calls for


class _Plan(NamedTuple):
    epochs: float
    """For a page of text or less. Four times the text gets half as many."""
    most_frames: int
    judges: bool
    round_frames: int | None = None
    """If given, it learns no more than this at a time."""


class Effort(Enum):
    """Placing known words needs less training than finding them, and that less than reading. A core trains on some
    five thousand frames a second. The app drafts in short rounds, so that a correction soon tells.
    """

    ALIGNING = _Plan(8, 100_000, judges=False)
    SEARCHING = _Plan(30, 450_000, judges=False)
    DRAFTING = _Plan(60, 1_200_000, judges=False, round_frames=150_000)
    READING = _Plan(105, 2_400_000, judges=True)

    @property
    def judges(self) -> bool:
        return self.value.judges

    @property
    def frames_at_once(self) -> int:
        return self.value.round_frames or self.value.most_frames

    def frames(self, letters: int) -> int:
        """How many to train on, repeats included, for so much text."""
        weighted = min(letters, (letters * _PAGE) ** 0.5)
        return round(min(self.value.epochs * FRAMES_A_LETTER * weighted, self.value.most_frames))

    def frames_owed(self, letters: int, new_letters: int, frames_done: int) -> int:
        """The one rule for when a model is out of date: 0 if it is not."""
        wanted = self.frames(letters)
        is_behind = frames_done < _ENOUGH * wanted
        if not (is_behind or is_news(letters, new_letters)):
            return 0
        return min(max(wanted - frames_done, self.frames(new_letters)), self.frames_at_once)


def is_news(letters: int, new_letters: int) -> bool:
    return new_letters >= min(max(_NEWS * letters, _FEWEST_NEW), _MOST_NEW, letters) > 0
