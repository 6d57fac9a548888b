"""Which key does what, after the reviewer's own choices."""

from collections.abc import Mapping, Sequence

from scriven_tui.actions import ACTIONS, Action, meet

_SHOWN = {"escape": "esc", "pagedown": "PgDn", "pageup": "PgUp", "left": "←", "right": "→", "up": "↑", "down": "↓"}


class Keymap:
    def __init__(self, remapped: Mapping[str, Sequence[str]] | None = None) -> None:
        remapped = remapped or {}
        chosen = [action for action in ACTIONS if action.id in remapped]
        self._keys = {}
        for action in ACTIONS:
            taken = {key for other in chosen if meet(action, other) for key in remapped[other.id]}
            self._keys[action.id] = (*action.keys.split(), *(key for key in action.spare.split() if key not in taken))
        self._keys |= {name: tuple(keys) for name, keys in remapped.items()}

    def keys(self, action: Action) -> tuple[str, ...]:
        return self._keys[action.id]

    def shown(self, name: str) -> str:
        """The first key of the action with this id, as hints name it."""
        return next(map(shown_key, self._keys[name]), f":{name}")

    def actions(self, scopes: Sequence[str]) -> list[Action]:
        return [action for scope in scopes for action in ACTIONS if action.scope == scope]

    def bound_to(self, key: str, scopes: Sequence[str]) -> list[Action]:
        """The earlier scope's first."""
        return [action for action in self.actions(scopes) if key in self._keys[action.id]]


def shown_key(key: str) -> str:
    return key.upper() if key[0] == "f" and key[1:].isdecimal() else _SHOWN.get(key, key)
