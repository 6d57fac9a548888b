"""Running the reviewer's own editor."""

import os
import shlex
import shutil
import signal
import subprocess
from pathlib import Path

from scriven.errors import Refused

_USUAL = ("nano", "vi")


def editor_command() -> list[str]:
    """As $VISUAL or $EDITOR names it, with its options."""
    if (variable := next((name for name in ("VISUAL", "EDITOR") if os.environ.get(name, "").strip()), None)) is None:
        if usual := next(filter(shutil.which, _USUAL), None):
            return [usual]
        raise Refused("no editor was found: name one in $EDITOR")
    named = os.environ[variable]
    try:
        program, *options = [named] if shutil.which(named) else shlex.split(named)
    except ValueError as error:
        raise Refused(f"${variable} cannot be understood: {error}") from error
    if (found := shutil.which(os.path.expanduser(program))) is None:  # noqa: PTH111 (Path raises on an unknown user)
        raise Refused(f"${variable} names {program}, and there is no such program")
    return [found, *options]


def run_editor(command: list[str], path: Path) -> str:
    """Returns what went wrong, if anything. Meanwhile ctrl+c is the editor's, and ctrl+z stops both programs."""
    name = Path(command[0]).name
    handlers = {number: signal.signal(number, lambda *_: None) for number in (signal.SIGINT, signal.SIGQUIT)}
    handlers |= {number: signal.signal(number, signal.SIG_DFL) for number in (signal.SIGTSTP, signal.SIGCONT)}
    try:
        status = subprocess.run([*command, path], check=False).returncode
    except OSError as error:
        return f"{name} could not be started: {error.strerror}"
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
    return f"{name} ended with status {status}" if status else ""
