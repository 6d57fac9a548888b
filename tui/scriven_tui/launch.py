"""Starting the app."""

import gc
import sys
import traceback
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import cast

from scriven.errors import Refused
from scriven.formats.decoding import read_rows
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.memory import keep_heap_small
from scriven_tui.graphics.probe import Choice, probe
from scriven_tui.settings import read_settings, settings_path


def launch(
    sources: Sequence[PageSource],
    graphics: str | None = None,
    mode: str | None = None,
    labels: Path | None = None,
    model: Path | None = None,
) -> int:
    """Run the app and return its exit status."""
    settings = read_settings(settings_path())
    names = list(dict.fromkeys(read_rows(labels))) if labels else []
    hand = None
    if model:
        from scriven.jobs.learning import read_hand

        hand = read_hand(model)
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise Refused("the app needs a terminal; over SSH, connect with ssh -t")
    terminal = replace(probe(cast(Choice, graphics or settings.graphics)), right_to_left=settings.right_to_left)

    keep_heap_small()
    gc.disable()  # importing makes no garbage, and collections would double its time
    from scriven_tui.app import ScrivenApp
    from scriven_tui.desk.desk import Desk
    from scriven_tui.modes import make_mode

    desk = partial(Desk, sources, settings, make_mode, mode=mode, labels=names, hand=hand, terminal_name=terminal.name)
    app = ScrivenApp(terminal, desk, takes_mouse=settings.mouse)
    gc.freeze()
    gc.enable()
    app.run()
    if app.desk.first_fault:
        print("Scriven carried on after this fault. Please report it:", file=sys.stderr)
        traceback.print_exception(app.desk.first_fault)
    return app.return_code or 0
