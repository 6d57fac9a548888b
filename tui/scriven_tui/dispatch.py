"""From keys to actions, in the order typed."""

from collections import deque
from collections.abc import Callable
from typing import NamedTuple, Protocol

from scriven.errors import Refused
from scriven_tui.actions import EVERYWHERE, Action
from scriven_tui.controls import Wait
from scriven_tui.desk.desk import Desk

_MOST_WAITING = 20  # a key held while the engine is busy must not pile up


class Key(NamedTuple):
    name: str
    text: str = ""
    """What it types, if anything."""


class EverywhereProtocol(Protocol):
    """Has a `do_<name>` for each action that a mode leaves to it. This one works during a gesture too."""

    def do_redraw(self) -> None: ...


class Dispatcher:
    def __init__(
        self, desk: Desk, everywhere: EverywhereProtocol, on_action: Callable[[Action], object], *others: object
    ) -> None:
        """`others` have more actions that work in every mode."""
        self._others = others
        self._desk, self._everywhere, self._on_action = desk, everywhere, on_action
        self.waiting: deque[Key | Callable[[], object]] = deque()
        """Keys whose action raised Wait, and those after them."""

    def press(self, key: Key) -> None:
        if self.waiting and key.name in ("escape", "ctrl+c"):
            self.waiting.clear()
            self._desk.say("")
        elif len(self.waiting) < _MOST_WAITING or list(self.waiting)[-2:] != [key, key]:
            self.waiting.append(key)
            self.resume()

    def carry_out(self, deed: Callable[[], object]) -> None:
        """What the mouse asks for takes its turn among the keys, and may wait or be refused as they are."""
        self.waiting.append(deed)
        self.resume()

    def resume(self) -> None:
        while self.waiting:
            self._desk.say("")
            try:
                if isinstance(first := self.waiting[0], Key):
                    self._handle(first)
                else:
                    first()
            except Wait as wait:
                self._desk.say(f"One moment: {wait}…", self._desk.theme.dim)
                return
            except Refused as refusal:
                self._desk.warn(_sentence(str(refusal)))
            except Exception as error:
                self._desk.warn(self._desk.explain(error))
            self.waiting.popleft()

    def drop_later_keys(self) -> None:
        """All but the one being handled."""
        while len(self.waiting) > 1:
            self.waiting.pop()

    def available(self) -> list[Action]:
        """The actions that a key could start now. Of two with one name, the earlier scope's says what it does."""
        actions: dict[str, Action] = {}
        for action in filter(self._handler, self._desk.keymap.actions(self._scopes())):
            actions.setdefault(action.name, action)
        return list(actions.values())

    def run(self, action: Action) -> None:
        desk = self._desk
        if action.decides and desk.line_id and desk.line_id not in desk.lines_seen:
            raise Refused("key ignored: this line is not on screen yet")
        if handler := self._handler(action):
            handler()
            self._on_action(action)

    def _handle(self, key: Key) -> None:
        gestures = self._desk.gestures
        bound = [action for action in self._desk.keymap.bound_to(key.name, self._scopes()) if self._handler(action)]
        if bound:
            self.run(bound[0])
        elif gestures and key.text:
            gestures[-1].typed(key.text)
        elif any(action.name == "redraw" for action in self._desk.keymap.bound_to(key.name, [EVERYWHERE])):
            self._everywhere.do_redraw()

    def _scopes(self) -> tuple[str, ...]:
        desk = self._desk
        return desk.gestures[-1].scopes if desk.gestures else (*desk.mode.scopes, EVERYWHERE)

    def _handler(self, action: Action) -> Callable[[], object] | None:
        owners: list[object] = [*self._desk.gestures[-1:]] or [self._desk.mode, self._everywhere, *self._others]
        return next(filter(None, (getattr(owner, f"do_{action.name}", None) for owner in owners)), None)


def _sentence(message: str) -> str:
    """Unless it starts with a name."""
    first = message.split(" ", 1)[0]
    return message[:1].upper() + message[1:] if first.isalpha() else message
