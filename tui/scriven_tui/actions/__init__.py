"""The one table of actions, which feeds the keys, the footer, the help, the palette and docs/keys.md.

Each module here holds some rows as `ACTIONS`, the headings of its scopes as `SCOPES`, and its `MODE_SCOPES`.
"""

import importlib
import pkgutil

from scriven_tui.actions.action import EVERYWHERE, Action

__all__ = ["ACTIONS", "EVERYWHERE", "MODE_NAMES", "MODE_SCOPES", "SCOPES", "Action", "meet"]

MODE_NAMES = ("regions", "baselines", "text", "outlines", "words", "points")

_PARTS = [
    importlib.import_module(f"{__name__}.{module.name}")
    for module in pkgutil.iter_modules(__path__)
    if module.name != "action"
]
ACTIONS: tuple[Action, ...] = tuple(action for part in _PARTS for action in part.ACTIONS)
SCOPES: dict[str, str] = {scope: heading for part in _PARTS for scope, heading in part.SCOPES.items()}
MODE_SCOPES = {scope for part in _PARTS for scope in getattr(part, "MODE_SCOPES", ())}
"""The scopes that are in force together with EVERYWHERE. The others are gestures'."""


def meet(one: Action, other: Action) -> bool:
    """Whether both can be in force at once."""
    scopes = {one.scope, other.scope}
    return len(scopes) == 1 or (EVERYWHERE in scopes and bool(scopes & MODE_SCOPES))
