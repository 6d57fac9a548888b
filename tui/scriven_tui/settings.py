"""The reviewer's settings, from one TOML file."""

import difflib
import tomllib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from platformdirs import user_config_path

from scriven.errors import FileError
from scriven.formats.decoding import decode
from scriven.workspace.storage.files import read_bytes
from scriven.workspace.storage.locks import login_name
from scriven_tui.actions import ACTIONS, meet

_VERSION = 1
_CHOICES: dict[str, Collection[object]] = {
    "theme": ("dark", "light"),
    "graphics": ("auto", "kitty", "sixel", "text"),
    "right_to_left": ("auto", "app", "terminal"),
    "ink_levels": range(1, 16),
    "line_rows": range(2, 31),
}
_NAMED_KEYS = {
    *("enter", "tab", "shift+tab", "escape", "space", "backspace", "delete", "insert", "home", "end"),
    *("pageup", "pagedown", "left", "right", "up", "down", "ctrl+left", "ctrl+right"),
    *(f"f{number}" for number in range(1, 13)),
    *(f"ctrl+{letter}" for letter in "abcdefgklnopqrstuvwxyz"),  # terminals send h, i, j and m as other keys
}


@dataclass(frozen=True)
class Settings:
    reviewer: str = field(default_factory=login_name)
    theme: str = "dark"
    graphics: str = "auto"
    ink_levels: int = 4
    """Shades of ink in a picture. More show faint ink better, and cost more bytes."""
    line_rows: int = 5
    """The most rows that a usual line's picture takes before zooming."""
    right_to_left: str = "auto"
    """Who puts right-to-left text in order: the app or the terminal."""
    drafts: bool = True
    """Whether lines without text get drafts, and bare scans their lines, without being asked."""
    mouse: bool = True
    autosave: bool = True
    overwrite: bool = False
    """Whether "save as" replaces a file without asking."""
    keys: Mapping[str, tuple[str, ...]] = field(default_factory=dict)


def settings_path() -> Path:
    return user_config_path("scriven") / "config.toml"


def read_settings(path: Path) -> Settings:
    if not path.exists():
        return Settings()
    try:
        values = tomllib.loads(decode(read_bytes(path), path).text)
        if (version := values.pop("version", _VERSION)) != _VERSION:
            raise ValueError(f"version {version!r} needs a newer Scriven")
        keys = _keys(values.pop("keys", {}))
        for name, value in values.items():
            _check(name, value)
    except ValueError as error:
        raise FileError(path, str(error)) from error
    return Settings(**values, keys=keys)


def _check(name: str, value: object) -> None:
    _require_known(name, [setting.name for setting in fields(Settings)], "setting")
    kind = type(getattr(Settings(), name))
    if type(value) is not kind or value == "":
        wanted = {bool: "true or false", int: "a whole number", str: "some text in quotes"}[kind]
        raise ValueError(f"{name} must be {wanted}, not {value!r}")
    if value not in (choices := _CHOICES.get(name, (value,))):
        wanted = f"{choices[0]} to {choices[-1]}" if isinstance(choices, range) else " or ".join(map(repr, choices))
        raise ValueError(f"{name} must be {wanted}, not {value!r}")


def _keys(table: object) -> dict[str, tuple[str, ...]]:
    if not isinstance(table, dict):
        raise ValueError("keys must be a table: [keys]")
    flat: dict[str, Any] = {}
    for name, value in table.items():  # TOML reads `words.split` as a table in a table
        flat |= {f"{name}.{inner}": keys for inner, keys in value.items()} if isinstance(value, dict) else {name: value}
    remapped = {name: tuple(keys if isinstance(keys, list) else [keys]) for name, keys in flat.items()}
    for name, keys in remapped.items():
        _require_known(name, [action.id for action in ACTIONS], "action")
        for key in keys:
            if not isinstance(key, str) or not (len(key.strip()) == len(key) == 1 or key in _NAMED_KEYS):
                raise ValueError(f"keys.{name}: {key!r} is no key that every terminal sends")
    _require_no_clash(remapped)
    return remapped


def _require_no_clash(remapped: Mapping[str, tuple[str, ...]]) -> None:
    for action in (action for action in ACTIONS if action.id in remapped):
        for other in ACTIONS:
            shared = set(remapped[action.id]) & set(remapped.get(other.id, other.keys.split()))
            shared -= set(action.keys.split()) & set(other.keys.split())
            if meet(action, other) and shared and other.name != action.name:
                raise ValueError(f"keys.{action.id}: {min(shared)!r} is also the key of {other.id}; remap that too")


def _require_known(name: str, known: list[str], kind: str) -> None:
    if name not in known:
        hint = "".join(f"; did you mean {near}?" for near in difflib.get_close_matches(name, known, 1))
        raise ValueError(f"there is no {kind} {name!r}{hint}")
