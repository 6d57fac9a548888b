"""What `scriven doctor` has to say about a terminal, and its test picture."""

import math
import os
from collections.abc import Iterator, Mapping
from itertools import groupby
from operator import itemgetter

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from scriven_tui.graphics import cells, kitty, sixel
from scriven_tui.graphics.grid import Grid, filled
from scriven_tui.graphics.link import Link
from scriven_tui.graphics.picture import Picture
from scriven_tui.graphics.probe import Terminal
from scriven_tui.graphics.tmux import passed_through

CAPTION = (
    "You should see the word Scriven, in blue and rust on pale paper, above a row of greys. "
    "If not, try `scriven doctor --graphics kitty`, `sixel` or `text`, and give `scriven review` the one that works."
)
SMALLEST = (80, 24)
SAMPLE_COLUMNS = 64

_WAYS = {"kitty": "kitty graphics", "sixel": "sixel", "text": "character cells"}


def findings(terminal: Terminal, size: os.terminal_size) -> Iterator[tuple[str, str]]:
    yield "Terminal", (terminal.name or "gives no name") + (", through tmux" if terminal.tmux else "")
    yield "Pictures", _WAYS[terminal.protocol]
    pixels = "" if terminal.protocol == "text" else " of {} × {} pixels".format(*terminal.cell)
    yield "Size", f"{size.columns} × {size.lines} cells{pixels}"
    if terminal.reorders:
        yield "Text", "the terminal reorders right-to-left text, and Scriven allows for that"
    if terminal.round_trip is not None:
        rate = f", about {terminal.rate * 8e-6:.1f} Mbit/s" if math.isfinite(terminal.rate) else ""
        yield "Link", f"{terminal.round_trip * 1000:.0f} ms round trip{rate}"


def advice(terminal: Terminal, size: os.terminal_size, environment: Mapping[str, str]) -> Iterator[str]:
    if terminal.tmux and terminal.pane is None:
        yield (
            "tmux runs on another machine, where Scriven cannot set it up. For kitty or Ghostty, run "
            "`tmux set -g allow-passthrough on` there. For sixel, leave it and run tmux on this machine instead."
        )
    elif terminal.protocol == "text":
        yield _towards_pixels(terminal, environment)
    elif terminal.tmux:
        yield "For pictures to return at once after a window switch, put `set -g focus-events on` in ~/.tmux.conf."
    if terminal.protocol == "sixel" and terminal.colours < 64:
        yield f"Sixels have only {terminal.colours} colours here. Give xterm `-xrm 'XTerm*numColorRegisters: 256'`."
    if size.columns < SMALLEST[0] or size.lines + bool(terminal.tmux) < SMALLEST[1]:  # its status bar takes a row
        yield "Make the window at least {} × {} cells.".format(*SMALLEST)
    if Link(terminal).slow:
        yield "The link is slow, so pictures will have fewer shades. `ssh -C` makes sixels and text much smaller."
    locale = environment.get("LC_ALL") or environment.get("LC_CTYPE") or environment.get("LANG") or ""
    if "utf" not in locale.lower():
        yield "The locale is not UTF-8, so tmux and others may garble the screen. Set LANG=C.UTF-8."


def _towards_pixels(terminal: Terminal, environment: Mapping[str, str]) -> str:
    if terminal.offers_sixel:
        return "The terminal offers sixel. Try `--graphics sixel`; it is not chosen when the cell's size is unknown."
    if terminal.name.startswith("kitty"):
        return "For real pictures, use kitty 0.28 or later."
    if terminal.name.startswith("XTerm"):
        return "For real pictures, start xterm as `xterm -ti vt340`."
    if terminal.name == "GNU Screen" or environment.get("STY"):
        return "GNU Screen passes no pictures on. Use tmux instead."
    if terminal.name.startswith("xterm.js") or environment.get("TERM_PROGRAM") == "vscode":
        return "For real pictures in VS Code, turn on terminal.integrated.enableImages, then open a new terminal."
    return (
        "Handwriting is easier to read in real pictures. kitty, Ghostty, WezTerm, iTerm2, Konsole, foot and "
        "Windows Terminal show them, also over SSH, but not through mosh."
    )


def sample_picture(terminal: Terminal, columns: int) -> Picture:
    width, height = cells.CELL if terminal.protocol == "text" else terminal.cell
    width, height = min(width * min(columns - 1, SAMPLE_COLUMNS), sixel.LARGEST), height * 8
    image = Image.new("RGB", (width, height), (250, 247, 240))
    draw, font = ImageDraw.Draw(image), ImageFont.load_default(max(1, min(height * 0.9, width / 4)))
    draw.text((width / 2, height * 0.75), "Scri", (30, 70, 160), font, anchor="rs")
    draw.text((width / 2, height * 0.75), "ven", (160, 60, 20), font, anchor="ls")
    rgb = np.array(image)
    rgb[height * 7 // 8 :] = (np.arange(width) * 8 // width * 36)[:, None]
    return Picture.from_rgb(rgb)


def inline(picture: Picture, terminal: Terminal) -> str:
    """What draws a picture at the cursor, among ordinary output, and ends on its last row."""
    if terminal.protocol == "text":
        return _as_rows(cells.quadrants(picture))
    wrap = passed_through if terminal.tmux else str
    rows, columns = picture.cells(terminal.cell)
    if terminal.protocol == "kitty":
        number = kitty.SPARE_NUMBER
        whole = picture.crop(slice(0, rows), slice(0, columns), terminal.cell)
        commands = "".join(map(wrap, kitty.transmission(whole, number, rows, columns)))
        return commands + _as_rows(kitty.placeholders(number, rows, columns))
    # Scroll first to make room. Erasing a cell makes tmux bring the outer terminal's cursor there.
    drawing = wrap(f"\x1b7{sixel.encode(picture, terminal.colours)}\x1b8")
    return _as_rows(filled(rows + 1, 1)) + f"\r\x1b[{rows}A\x1b[X{drawing}\x1b[{rows - 1}B"


def _as_rows(grid: Grid) -> str:
    return "\n".join(
        "".join(f"\x1b[{style}m" + "".join(glyph for glyph, _ in run) for style, run in groupby(row, itemgetter(1)))
        + "\x1b[m"
        for row in grid.tolist()
    )
