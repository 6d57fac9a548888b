"""What the desk and the app ask of a mode, and of a gesture, which has the keyboard until it ends.

Both have a method `do_<name>` for each action of their scopes. One that raises `ScrivenError` shows its message.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol, TypeAlias

from rich.text import Text

from scriven.document.elements import Line
from scriven_tui.graphics.picture import Picture
from scriven_tui.graphics.scene import Scene

_WIDE_ENOUGH_FOR_ONE_SHADE = 1200  # pixels across a line of writing


class Wait(Exception):
    """An action needs something that is on its way. Its key, and those after it, are tried again then."""


@dataclass(frozen=True)
class Viewport:
    """The main canvas."""

    rows: int
    columns: int
    cell: tuple[int, int]
    """Width and height, in a picture's pixels."""
    coarse: bool
    """Pictures are made of character cells."""
    slow: bool

    def levels(self, wanted: int) -> int:
        """Shades of ink. A slow link gets two; or one, at half the bytes, where strokes are wide enough for that."""
        if not self.slow:
            return wanted
        return 1 if self.columns * self.cell[0] >= _WIDE_ENOUGH_FOR_ONE_SHADE else min(wanted, 2)


class Target(NamedTuple):
    """Something on screen that a letter label can jump to."""

    row: int
    col: int
    go: Callable[[], object]
    area: tuple[range, range] | None = None
    """The rows and columns in which a click means it, unless another's area is there too and it is nearer."""


Grab: TypeAlias = Callable[[], "DragProtocol"]
"""Takes hold of what was clicked, should the pointer move before the button is let go."""


class ModeProtocol(Protocol):
    name: str
    scopes: tuple[str, ...] = ()
    shows_page: bool = True
    """Whether it is about the page in hand, which the side panel then shows."""
    main_keys: tuple[str, ...] = ()
    """The names of the actions that the footer keeps at 80 columns, besides accept and help."""

    @abstractmethod
    def scene(self, viewport: Viewport) -> Scene:
        """What the canvas shows. Also sets `desk.lines_on_screen`. A `ScrivenError` is shown in its place."""

    def details(self) -> list[Text]:
        """The side panel's rows, which it wraps."""
        return []

    def remark(self) -> Text:
        """What the status row says when there is no message: the gist of `details`, for narrow terminals."""
        return Text()

    def legend(self) -> list[tuple[Text, str]]:
        """The signs on its screen and what they mean, for the help."""
        return []

    def upcoming(self, viewport: Viewport) -> Iterable[Picture]:
        """The pictures likely to be wanted next. They are drawn one by one when the app is idle."""
        return ()

    def note_shown(self) -> None:
        """Called when the last scene has reached the terminal, with all its pictures."""

    def anticipate(self) -> None:
        """Called when the keys pause, to get ahead with work that the next one may need."""

    def targets(self) -> Sequence[Target]:
        """Of the last scene, the likeliest first."""
        return ()

    def click(self, row: int, col: int) -> Grab | None:
        """Select what the last scene has in this cell."""
        hits = [it for it in self.targets() if it.area and row in it.area[0] and col in it.area[1]]
        if hits:
            min(hits, key=lambda it: (abs(it.col - col), abs(it.row - row))).go()
        return None

    def scroll(self, down: int, right: int) -> None:
        """A notch of the mouse's wheel."""

    def first_item(self, line: Line) -> int:
        """What to select on coming to a line."""
        return 0


class GestureProtocol(Protocol):
    scopes: tuple[str, ...] = ()

    def typed(self, text: str) -> None:
        """Characters that are no action's key, and pasted text."""
        return

    def status(self, width: int) -> Text | None:
        """The row above the footer."""
        return None

    def over(self, scene: Scene, viewport: Viewport) -> Scene:
        """The mode's scene with whatever the gesture adds."""
        return scene


class DragProtocol(GestureProtocol, Protocol):
    """A gesture that follows the mouse. It changes nothing until the drop, so that it is one step to undo."""

    @abstractmethod
    def drag_to(self, row: int, col: int) -> None: ...

    @abstractmethod
    def drop(self) -> None: ...
