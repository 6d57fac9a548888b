"""The six main keys, shown until a new reviewer has accepted a few lines."""

from contextlib import suppress

from platformdirs import user_state_path

from scriven_tui.actions import Action

HINTS = (
    (("left", "right"), "pick a word"),
    (("words.split",), "word is too long"),
    (("words.merge",), "word is too short"),
    (("words.edit",), "text is wrong"),
    (("accept",), "line is right"),
    (("undo",), "undo"),
)
"""The ids of some actions, and when to use them."""
_ACCEPTS_TO_LEARN = 5


class Coach:
    def __init__(self) -> None:
        self._marker = user_state_path("scriven") / "keys-learnt"
        self.active = not self._marker.exists()
        self.used: set[str] = set()
        self._accepts = 0

    def note(self, action: Action) -> None:
        self.used.add(action.id)
        self._accepts += action.id in ("accept", "accept_screen")
        if self._accepts >= _ACCEPTS_TO_LEARN:
            self.dismiss()

    def dismiss(self) -> None:
        if self.active:
            self.active = False
            with suppress(OSError):
                self._marker.parent.mkdir(parents=True, exist_ok=True)
                self._marker.touch()
