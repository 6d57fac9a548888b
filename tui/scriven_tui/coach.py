"""The six main keys, shown until a new reviewer has accepted a few lines, and again for the first drafts."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_state_path

from scriven_tui.actions import Action

_ACCEPTS_TO_LEARN = 5


@dataclass(frozen=True)
class Lesson:
    marker: str
    """The name of the file that says that it has been learnt."""
    title: str
    hints: tuple[tuple[tuple[str, ...], str], ...]
    """The ids of some actions, and when to use them."""


WORDS = Lesson(
    "keys-learnt",
    "Check that each colour covers one word",
    (
        (("left", "right"), "pick a word"),
        (("words.split",), "word is too long"),
        (("words.merge",), "word is too short"),
        (("words.edit",), "text is wrong"),
        (("accept",), "line is right"),
        (("undo",), "undo"),
    ),
)
DRAFTS = Lesson(
    "draft-keys-learnt",
    "This text is a draft: check each word against its ink",
    (
        (("left", "right"), "pick a word"),
        (("words.reading_1", "words.reading_2"), "take a reading"),
        (("words.type",), "type the word"),
        (("words.split", "words.merge"), "part or join"),
        (("accept",), "line is right"),
        (("undo",), "undo"),
    ),
)


class Coach:
    def __init__(self) -> None:
        self._unlearnt = {lesson for lesson in (WORDS, DRAFTS) if not _marker(lesson).exists()}
        self.active = bool(self._unlearnt)
        self.used: set[str] = set()
        self._accepts: Counter[Lesson] = Counter()
        self._current = WORDS

    def lesson(self, *, among_drafts: bool) -> Lesson | None:
        """What to show now. Accepted lines count towards it from here on."""
        self._current = DRAFTS if among_drafts else WORDS
        return self._current if self._current in self._unlearnt else None

    def note(self, action: Action) -> None:
        self.used.add(action.id)
        self._accepts[self._current] += action.id in ("accept", "accept_screen")
        if self._accepts[self._current] >= _ACCEPTS_TO_LEARN:
            self.dismiss()

    def dismiss(self) -> None:
        """Whoever corrects drafts has no more need of the first lesson either."""
        for lesson in self._unlearnt & {WORDS, self._current}:
            self._unlearnt.remove(lesson)
            with suppress(OSError):
                _marker(lesson).parent.mkdir(parents=True, exist_ok=True)
                _marker(lesson).touch()


def _marker(lesson: Lesson) -> Path:
    return user_state_path("scriven") / lesson.marker
