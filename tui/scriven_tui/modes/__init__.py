"""The app's modes. The module of each mode's name gives its class as `MODE`, and loads when first wanted."""

import importlib

from scriven_tui.controls import ModeProtocol
from scriven_tui.desk.desk import Desk


def make_mode(name: str, desk: Desk) -> ModeProtocol:
    mode: ModeProtocol = importlib.import_module(f"{__name__}.{name}").MODE(desk)
    return mode
