"""Which key does what, after the reviewer's own choices."""

from collections.abc import Mapping, Sequence

from scriven_tui.actions import ACTIONS, EVERYWHERE, MODE_SCOPES, Action

_SHOWN = {"escape": "esc", "pagedown": "PgDn", "pageup": "PgUp", "left": "←", "right": "→", "up": "↑", "down": "↓"}


class Keymap:
    def __init__(self, remapped: Mapping[str, Sequence[str]] | None = None) -> None:
        taken = {action.id: (remapped or {}).get(action.id, ()) for action in ACTIONS}
        self._keys = {action.id: tuple(action.keys.split()) for action in ACTIONS}
        for action in (action for action in ACTIONS if action.spare):
            if not any(action.spare in taken[other.id] for other in ACTIONS if _meet(action, other)):
                self._keys[action.id] += (action.spare,)
        self._keys |= {name: tuple(keys) for name, keys in (remapped or {}).items()}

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


def _meet(one: Action, other: Action) -> bool:
    """Whether both can be in force at once."""
    scopes = {one.scope, other.scope}
    return len(scopes) == 1 or (EVERYWHERE in scopes and bool(scopes & MODE_SCOPES))


def shown_key(key: str) -> str:
    return key.upper() if key[0] == "f" and key[1:].isdecimal() else _SHOWN.get(key, key)
