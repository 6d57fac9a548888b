"""A question that one letter answers."""

from collections.abc import Callable, Mapping

from rich.text import Text

from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.gesture import Gesture


class Question(Gesture):
    """Each answer is chosen by its first letter."""

    scopes = ("letter",)

    def __init__(self, desk: Desk, question: str, answers: Mapping[str, Callable[[], object]]) -> None:
        super().__init__(desk)
        self._question, self._answers = question, answers

    def typed(self, text: str) -> None:
        for answer, act in self._answers.items():
            if text.lower() == answer[0]:
                self.desk.end(self)
                act()

    def status(self, width: int) -> Text:
        row = Text(f" {self._question} ", self.desk.theme.doubt)
        for answer in self._answers:
            row.append(f" {answer[0]}", f"bold {self.desk.theme.accent}").append(f" {answer} ", self.desk.theme.text)
        return row
