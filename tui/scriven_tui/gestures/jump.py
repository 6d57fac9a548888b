"""Letter labels over whatever can be jumped to."""

from collections.abc import Sequence

from rich.text import Text

from scriven.errors import Refused
from scriven_tui.controls import Target, Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.gesture import Gesture
from scriven_tui.graphics.scene import Scene, TextAt

_LETTERS = "asdfghjklqwertyuiopzxcvbnmASDFGHJKLQWERTYUIOPZXCVBNM"
_STYLE = "bold #101216 on #ffd75f"


def labels_for(count: int) -> list[str]:
    """As many single letters as leave room for the rest to have two. No label starts another."""
    size = len(_LETTERS)
    prefixes = min(size, max(0, -(-(count - size) // (size - 1))))
    singles, starts = _LETTERS[: size - prefixes], _LETTERS[size - prefixes :]
    return [*singles, *(first + second for first in starts for second in _LETTERS)][:count]


class Jump(Gesture):
    scopes = ("letter",)

    def __init__(self, desk: Desk, targets: Sequence[Target]) -> None:
        super().__init__(desk)
        if not targets:
            raise Refused("there is nothing to jump to")
        self.targets = dict(zip(labels_for(len(targets)), targets, strict=False))
        self._typed = ""

    def typed(self, text: str) -> None:
        typed = self._typed + text
        if typed in self.targets:
            self.desk.end(self)
            self.targets[typed].go()
        elif any(label.startswith(typed) for label in self.targets):
            self._typed = typed

    def status(self, width: int) -> Text:
        return Text(" Type a label to jump to it", self.desk.theme.accent)

    def over(self, scene: Scene, viewport: Viewport) -> Scene:
        labels = [
            TextAt(target.row, target.col, Text(label[len(self._typed) :], _STYLE))
            for label, target in reversed(self.targets.items())
            if label.startswith(self._typed)
        ]
        return Scene([*scene.texts, *labels], scene.pictures)
