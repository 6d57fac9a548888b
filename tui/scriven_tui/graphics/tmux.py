"""Reaching the terminal that lies behind tmux."""

import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

_FIELDS = (
    "pane_left", "pane_top", "status", "status-position", "window_active", "pane_active", "pane_in_mode",
    "window_zoomed_flag", "client_pid", "window_layout", "client_termfeatures", "client_termtype",
)  # fmt: skip


@dataclass(frozen=True)
class Pane:
    """Our pane as tmux sees it. Whenever this changes, tmux has repainted the pane without its pictures."""

    origin: tuple[int, int] = (0, 0)
    """The row and column of its first cell in the outer terminal."""
    visible: bool = True
    active: bool = True
    """Whether the outer terminal's answers would come to us rather than to another pane."""
    client: str = ""
    layout: str = ""
    sixel: bool = False
    terminal: str = ""
    true_colour: bool = False


def passed_through(sequence: str) -> str:
    """The sequence, wrapped so that tmux hands it to the outer terminal unread."""
    return "\x1bPtmux;" + sequence.replace("\x1b", "\x1b\x1b") + "\x1b\\"


def allow_passthrough() -> None:
    """For this pane only. Before tmux 3.3 there is no such option, and passing through is always allowed."""
    _run("set-option", "-p", "allow-passthrough", "on")


def find_pane() -> Pane | None:
    """None outside tmux, and when tmux runs on the other side of an SSH link."""
    return read_pane(_run("display-message", "-p", "|".join(f"#{{{field}}}" for field in _FIELDS)))


def read_pane(answer: str) -> Pane | None:
    try:
        left, top, status, position, window, pane, mode, zoomed, client, layout, features, name = answer.split("|", 11)
        status_rows = int({"off": "0", "on": "1"}.get(status, status)) if position == "top" else 0
        origin = int(top) + status_rows, int(left)
    except ValueError:
        return None
    visible = bool(client) and window == "1" and mode == "0" and (zoomed != "1" or pane == "1")
    sixel, true_colour = (feature in features.split(",") for feature in ("sixel", "RGB"))
    return Pane(origin, visible, visible and pane == "1", client, layout + zoomed, sixel, name, true_colour)


def _run(command: str, *arguments: str) -> str:
    if not os.environ.get("TMUX") or not (pane := os.environ.get("TMUX_PANE")):
        return ""
    try:
        done = subprocess.run(
            [_program(), command, "-t", pane, *arguments], stdin=subprocess.DEVNULL, capture_output=True, timeout=2
        )
    except (OSError, subprocess.TimeoutExpired):
        return ""
    return done.stdout.decode("ascii", "replace").strip()


def _program() -> str:
    """The server's own binary where Linux names it: the tmux on the path may be a version that it refuses."""
    server = os.environ["TMUX"].split(",")[-2:][0]
    binary = f"/proc/{server}/exe"
    return binary if shutil.which(binary) and "tmux" in Path(os.path.realpath(binary)).name else "tmux"
