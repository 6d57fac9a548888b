"""Finding out what the terminal can show. This runs before Textual starts, and imports neither it nor numpy."""

import math
import random
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from scriven_tui.graphics import tmux, tty
from scriven_tui.graphics.replies import (
    ASK_ATTRIBUTES,
    ASK_CELL,
    ASK_COLOURS,
    ASK_CURSOR,
    ASK_MODEL,
    ASK_NAME,
    ASK_REORDERING,
    Replies,
    read_replies,
)
from scriven_tui.graphics.tmux import Pane

Protocol: TypeAlias = Literal["kitty", "sixel", "text"]
Choice: TypeAlias = Literal["auto", "kitty", "sixel", "text"]

USUAL_CELL = (10, 20)
FIRST_KITTY = (0, 28)
"""The first version with Unicode placeholders."""
NEARBY = 0.015
"""Seconds. A terminal that answers sooner is on this machine or its network, so the rate is not worth measuring."""
BALLAST = 12_000
"""Bytes sent to measure the rate: a tenth of a second at 1 Mbit/s, and within TCP's first window."""
DISTANT_TMUX_PATIENCE = 0.7
"""Seconds. A tmux that we cannot configure most likely swallows the question, so do not wait long."""
REORDERING = ("konsole", "putty", "apple", "mlterm", "mintty", "vte")
"""Terminals that reorder right-to-left text. Not all of them say so when asked."""


@dataclass(frozen=True)
class Terminal:
    protocol: Protocol = "text"
    cell: tuple[int, int] = USUAL_CELL
    """Width and height in pixels."""
    name: str = ""
    tmux: bool = False
    pane: Pane | None = None
    colours: int = 256
    """How many a sixel may have."""
    round_trip: float | None = None
    """Seconds."""
    rate: float = math.inf
    """Bytes a second."""
    acknowledges: bool = False
    """Whether a cursor report proves that what was written before it has been shown."""
    cell_from_window: bool = False
    """Whether the window's size in pixels can be trusted to give the cell after a resize."""
    offers_sixel: bool = False
    forced: bool = False
    """Whether the user chose the protocol."""
    admits_reordering: bool = False
    right_to_left: str = "auto"
    """The user's setting: "terminal" if it reorders such text, "app" if it does not."""

    @property
    def reorders(self) -> bool:
        if self.right_to_left != "auto":
            return self.right_to_left == "terminal" and "kitty" not in self.name  # kitty turns only words
        return self.admits_reordering or self.name.lower().startswith(REORDERING)

    @property
    def needs_256_colours(self) -> bool:
        """Whatever the environment says. Screen misreads true colours, tmux rounds ours to grey, PuTTY claims 16."""
        return self.name in ("GNU Screen", "PuTTY") or (self.pane is not None and not self.pane.true_colour)

    @property
    def erases_whole_sixels(self) -> bool:
        """Whether erasing any cell in a sixel's rows deletes all of it."""
        return self.protocol == "sixel" and self.name.startswith("Konsole")


def probe(choice: Choice = "auto") -> Terminal:
    """Ask the terminal. With a `choice` other than auto, only the protocol is not up to its answers."""
    if not tty.is_terminal():
        return Terminal("text" if choice == "auto" else choice)
    data, times = tty.exchange(ASK_NAME + ASK_MODEL + ASK_REORDERING + ASK_CELL + ASK_CURSOR + ASK_ATTRIBUTES)
    replies = read_replies(data)
    # A terminal started from inside tmux inherits its variables, but gives its own name.
    pane = tmux.find_pane() if not replies.name or replies.name.startswith("tmux") else None
    in_tmux = pane is not None or replies.name.startswith("tmux")
    if in_tmux:
        replies, times = (
            _ask_behind_tmux(pane) if choice != "text" else (Replies(name=pane.terminal if pane else ""), [])
        )

    window_cell = tty.window_cell(replies.cell)
    cell = replies.cell or window_cell
    can_place_sixels = cell is not None and (pane is not None or not in_tmux)
    terminal = Terminal(
        protocol=choice if choice != "auto" else best_protocol(replies.name, replies.sixel and can_place_sixels),
        cell=cell or USUAL_CELL,
        name=replies.name,
        tmux=in_tmux,
        pane=pane,
        round_trip=times[0] if times else None,
        # Behind tmux a late report would be typed into whichever pane the user has moved to.
        acknowledges=replies.reports_cursor and not in_tmux,
        cell_from_window=cell == window_cell,
        offers_sixel=replies.sixel,
        forced=choice != "auto",
        admits_reordering=replies.reorders,
    )
    if times and in_tmux:  # twice, since no report will correct a first figure taken while tmux was starting
        return _measured(_measured(terminal, tmux.passed_through), tmux.passed_through)
    return _measured(terminal, str) if times else terminal


def best_protocol(name: str, sixel: bool) -> Protocol:
    """Go by the name, because several terminals speak kitty's protocol but lack its placeholders."""
    kitty = re.match(r"kitty\((\d+)\.(\d+)", name)
    if name.lower().startswith("ghostty") or (kitty and (int(kitty[1]), int(kitty[2])) >= FIRST_KITTY):
        return "kitty"
    return "sixel" if sixel else "text"


def reattached(probed: Terminal, pane: Pane) -> Terminal:
    """The terminal that tmux now shows the pane on, which need not be the one that was probed."""
    if pane.terminal == (probed.pane.terminal if probed.pane else probed.name):
        return replace(probed, pane=pane)
    protocol = probed.protocol if probed.forced else best_protocol(pane.terminal, pane.sixel)
    return replace(probed, pane=pane, name=pane.terminal, protocol=protocol, admits_reordering=False)


def _ask_behind_tmux(pane: Pane | None) -> tuple[Replies, list[float]]:
    """tmux's own answers describe tmux: it offers sixel whether or not the outer terminal does."""
    if pane is None:
        questions = tmux.passed_through(ASK_NAME + ASK_MODEL + ASK_ATTRIBUTES)
        data, times = tty.exchange(questions, patience=DISTANT_TMUX_PATIENCE)
        return read_replies(data), times
    tmux.allow_passthrough()
    data, times = b"", []
    # tmux drops what is passed through while it has a repaint to do, as it does in a new pane: so ask again.
    for patience in (DISTANT_TMUX_PATIENCE, tty.PATIENCE):
        if pane.active and not times:
            data, times = tty.exchange(tmux.passed_through(ASK_MODEL + ASK_ATTRIBUTES), patience=patience)
    pane = tmux.find_pane() or pane  # a tmux that has just started learns the terminal's name meanwhile
    outer = read_replies(data)
    return Replies(name=pane.terminal or outer.name, sixel=pane.sixel or outer.sixel), times


def _measured(terminal: Terminal, wrap: Callable[[str], str]) -> Terminal:
    """Add the number of sixel colours, and the link's rate: how much some ballast delays an answer."""
    distant = (terminal.round_trip or 0) > NEARBY
    ask_colours = terminal.protocol == "sixel" and terminal.offers_sixel
    if not distant and not ask_colours:
        return terminal
    # Random colours, so that a link that compresses gains no more than it will on pictures.
    ballast = "".join(f"\x1b[38;5;{random.randrange(100, 256)}m" for _ in range(BALLAST // 11 * distant)) + "\x1b[m"
    data, times = tty.exchange(wrap(ASK_COLOURS * ask_colours + ASK_ATTRIBUTES) + wrap(ballast + ASK_ATTRIBUTES), 2)
    terminal = replace(terminal, colours=min(read_replies(data).colours or 256, 256))
    if not distant or len(times) < 2:
        return terminal
    round_trip = min(terminal.round_trip or 0, times[0])  # either answer may have been held up
    measurable = times[1] > round_trip > NEARBY
    rate = len(ballast) / (times[1] - round_trip) if measurable else math.inf
    return replace(terminal, round_trip=round_trip, rate=rate)
