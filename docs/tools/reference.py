"""Writes docs/keys.md from the action table and docs/commands.md from the commands' own help: `make docs`."""

from collections.abc import Iterator
from pathlib import Path

import click

from scriven_tui.actions import ACTIONS, SCOPES
from scriven_tui.cli import main
from scriven_tui.keymap import Keymap, shown_key

DOCS = Path(__file__).resolve().parents[1]
_FIRST_SCOPES = ("everywhere", "words", "cut", "stroke", "loose")

_KEYS = """# Keys

`?` lists the keys of the current mode, and `:` finds any action by name. To change a key, give its id in the
[settings](settings.md). `make docs` writes this page from the action table.
"""
_COMMANDS = """# Commands

`make docs` writes this page from each command's `--help`.

- PATH is a folder (searched with its subfolders), an XML file, an image or a METS file. `-l LIST` names a file with
  a path a row. `scriven PATH` is short for `scriven review PATH`.
- A page's STEM is its image's path below the folder, without the suffix; the XML's, where there is no image.
- Batch commands work in place, or write `DIR/STEM.xml` with `--out DIR`. Without `--force` they replace neither a
  reviewer's decisions nor another tool's elements.
- Messages go to stderr. A page that fails does not stop the others, and makes the exit status 1.
"""


def keys() -> str:
    parts = [_KEYS]
    for scope in dict.fromkeys([*_FIRST_SCOPES, *SCOPES]):
        rows = [
            f"| {' '.join(f'`{shown_key(key)}`' for key in Keymap().keys(action))} | {action.help} | `{action.id}` |"
            for action in ACTIONS
            if action.scope == scope
        ]
        parts.append("\n".join([f"## {SCOPES[scope]}\n", "| Keys | Action | Id |", "|---|---|---|", *rows, ""]))
    return "\n".join(parts)


def commands() -> str:
    root = click.Context(main, info_name="scriven", terminal_width=110, **main.context_settings)
    return "\n".join([_COMMANDS, *_helps(root)])


def _helps(context: click.Context) -> Iterator[str]:
    command = context.command
    if not isinstance(command, click.Group):
        yield f"## {context.command_path}\n\n```text\n{context.get_help()}\n```\n"
        return
    for name in command.list_commands(context):
        if inner := command.get_command(context, name):
            yield from _helps(click.Context(inner, context, name))


PAGES = {"keys.md": keys, "commands.md": commands}

if __name__ == "__main__":
    for file, write in PAGES.items():
        (DOCS / file).write_text(write(), encoding="utf-8")
