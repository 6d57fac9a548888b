"""Keeps a model of what the terminal shows, and works out what to send so that it shows something else."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from scriven.imaging.arrays import Ints, Mask
from scriven_tui.graphics import cells, kitty
from scriven_tui.graphics.cache import Cache
from scriven_tui.graphics.grid import CLEAR, GLYPH, UNKNOWN, Area, Grid, filled, overlap, shifted, whole
from scriven_tui.graphics.picture import Picture
from scriven_tui.graphics.pixels import KittyPixels, KonsolePixels, Piece, Pixels, SixelPixels
from scriven_tui.graphics.probe import Terminal
from scriven_tui.graphics.reordering import for_reordering
from scriven_tui.graphics.scene import PictureAt
from scriven_tui.graphics.tiles import Prints, fingerprint, patches, tiles
from scriven_tui.graphics.writing import difference

CELLS_KEPT = 500_000
"""Fingerprints or quadrant blocks for fifty large screens."""


@dataclass(frozen=True)
class Layer:
    """A canvas and its scene. Each text is a row, a column and a grid of one row."""

    area: Area
    texts: Sequence[tuple[int, int, Grid]] = ()
    pictures: Sequence[PictureAt] = ()


@dataclass(frozen=True)
class _Placed:
    picture: Picture
    area: Area
    """On the screen."""
    part: Area
    """The same cells, counted from the picture's corner."""


class Painter:
    def __init__(self, terminal: Terminal) -> None:
        self.terminal = terminal
        self.cell = cells.CELL if terminal.protocol == "text" else terminal.cell
        self.shown = filled(0, 0)
        self.complete = self.first_complete = True
        """Whether the last frame had room for all its pictures, and for the first of them."""
        self.pixels: Pixels | None = None
        if terminal.erases_whole_sixels:
            self.pixels = KonsolePixels(terminal)
        elif terminal.protocol != "text":
            self.pixels = KittyPixels(terminal) if terminal.protocol == "kitty" else SixelPixels(terminal)
        self._prints = Cache[Prints](CELLS_KEPT, lambda prints: prints.hashes.size + 100)
        self._blocks = Cache[Grid](CELLS_KEPT, lambda grid: grid.size // 2 + 100)

    def forget(self) -> None:
        """Assume nothing about the cells, so that the next frame paints them all."""
        self.shown = filled(0, 0)

    def release(self) -> str:
        """Also give up the images that the terminal holds."""
        self.forget()
        return self.pixels.release() if self.pixels else ""

    def frame(self, base: Grid, layers: Sequence[Layer], budget: float = math.inf) -> str:
        """What to send to show the layers in the clear cells of the base.

        Once `budget` characters are spent, new pictures are left blank for a later frame.
        """
        if self.shown.shape != base.shape:
            self.shown = filled(len(base), base.shape[1], UNKNOWN)
            if self.pixels:
                self.pixels.forget(*base.shape[:2])
        wanted, owners, placed = self.compose(base, layers)
        output, self.complete, self.first_complete = "", True, True
        if self.pixels:
            try:
                output = self._draw(self.pixels, owners, placed, budget)
            except kitty.OutOfNumbers:
                output = self.pixels.release() + self._draw(self.pixels, owners, placed, budget)
            wanted[owners >= 0] = self.pixels.cells[owners >= 0]
            self.pixels.cover(owners < 0)
        if self.terminal.reorders:
            wanted = for_reordering(wanted)
        output += difference(self.shown, wanted, self.terminal)
        self.shown = wanted
        return output

    def prepare(self, picture: Picture) -> Iterator[str]:
        """Get a picture ready, in short steps. Each gives what to send, if anything."""
        if self.pixels is None:
            self._quadrants(picture)
            yield ""
            return
        yield ""  # making the picture was a step of its own
        for tile in tiles(whole(self._fingerprint(picture).hashes), self.pixels.tile):
            encoded = self.pixels.encoded
            try:
                output = self.pixels.prepare(self._piece(picture, tile))
            except kitty.OutOfNumbers:
                return
            if self.pixels.encoded > encoded:
                yield output

    def compose(self, base: Grid, layers: Sequence[Layer]) -> tuple[Grid, Ints, list[_Placed]]:
        """The text of every cell; for each, the index of the picture that shows there instead, or -1; the pictures."""
        clear = base[..., GLYPH] == CLEAR
        wanted, owners, placed = base.copy(), np.full(clear.shape, -1), list[_Placed]()
        wanted[clear, GLYPH] = " "
        # A sixel that reaches the last row scrolls the screen.
        room = whole(base[:-1] if self.terminal.protocol == "sixel" else base)
        for layer in layers:
            top, left = layer.area[0].start, layer.area[1].start
            shape = layer.area[0].stop - top, layer.area[1].stop - left
            for item in layer.pictures:
                within = overlap(top, left, shape, room)[0]
                area, part = overlap(top + item.row, left + item.col, item.picture.cells(self.cell), within)
                if not owners[area].size:
                    continue
                if self.pixels:
                    owners[area] = len(placed)
                    placed.append(_Placed(item.picture, area, part))
                else:
                    wanted[area] = self._quadrants(item.picture)[part]
            within = overlap(top, left, shape, whole(base))[0]
            for row, column, text in layer.texts:
                area, part = overlap(top + row, left + column, text.shape, within)
                if owners[area].size:
                    wanted[area], owners[area] = text[part], -1
        wanted[~clear], owners[~clear] = base[~clear], -1
        return wanted, owners, placed

    def _draw(self, pixels: Pixels, owners: Ints, placed: list[_Placed], budget: float) -> str:
        """Send the pixels that are missing. Cells that must wait lose their owner, so they show nothing stale."""
        output = ""
        for index, item in enumerate(placed):
            prints = self._fingerprint(item.picture)
            visible = np.zeros(prints.hashes.shape, bool)
            visible[item.part] = owners[item.area] == index
            missing = visible.copy()
            missing[item.part] &= pixels.hashes[item.area] != prints.hashes[item.part]
            if not missing.any():
                continue
            edited = _is_edit(missing, visible & prints.inked)
            offset = item.area[0].start - item.part[0].start, item.area[1].start - item.part[1].start
            for tile in tiles(item.part, pixels.tile):
                if not missing[tile].any():
                    continue
                if len(output) >= budget and not edited:
                    owners[shifted(tile, *offset)][visible[tile]] = -1
                    self.complete = False
                    self.first_complete &= index > 0
                    continue
                parts = (
                    [shifted(box, tile[0].start, tile[1].start) for box in patches(missing[tile])] if edited else [tile]
                )
                for part in parts:
                    output += pixels.draw(self._piece(item.picture, part), shifted(part, *offset), self.shown)
        return output

    def _piece(self, picture: Picture, part: Area) -> Piece:
        return Piece(self._fingerprint(picture).hashes[part], lambda: picture.crop(*part, self.cell))

    def _fingerprint(self, picture: Picture) -> Prints:
        return self._prints.get(picture.key, lambda: fingerprint(picture, self.cell))

    def _quadrants(self, picture: Picture) -> Grid:
        return self._blocks.get(picture.key, lambda: cells.quadrants(picture))


def _is_edit(missing: Mask, inked: Mask) -> bool:
    """Whether most of the ink is in place. Otherwise whole tiles are better: they serve again wherever it moves."""
    return bool(np.count_nonzero(missing & inked) * 4 < np.count_nonzero(inked))
