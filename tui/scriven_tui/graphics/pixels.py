"""The two ways to put pixels in cells. Each knows which pixels every cell of the terminal holds."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from scriven.imaging.arrays import Mask
from scriven_tui.graphics import kitty, sixel
from scriven_tui.graphics.cache import Cache
from scriven_tui.graphics.grid import GLYPH, PIXELS, UNKNOWN, Area, Grid, filled, runs
from scriven_tui.graphics.picture import Picture
from scriven_tui.graphics.probe import Terminal
from scriven_tui.graphics.tmux import passed_through
from scriven_tui.graphics.writing import erase, move_to

SIXEL_BYTES_KEPT = 16_000_000
_FLUSH_TMUX = "\x1b[r"  # resets the scrolling region, before which tmux sends the text that it has been collecting


@dataclass(frozen=True)
class Piece:
    """A rectangle of a picture's cells."""

    hashes: NDArray[np.uint64]
    crop: Callable[[], Picture]

    @property
    def key(self) -> Hashable:
        return self.hashes.shape, self.hashes.tobytes()


class Pixels(ABC):
    tile: tuple[int, int]
    """Rows and columns of the largest piece."""

    def __init__(self, terminal: Terminal) -> None:
        self.terminal = terminal
        self.encoded = 0
        """How many pieces have been encoded."""
        self.forget(0, 0)

    def forget(self, rows: int, columns: int) -> None:
        """Start from a screen of this size that holds no pixels."""
        self.hashes = np.zeros((rows, columns), np.uint64)
        self.cells = filled(rows, columns, PIXELS)
        """What each cell must be in the grid for its pixels to show."""

    @abstractmethod
    def prepare(self, piece: Piece) -> str:
        """Do now whatever will make drawing the piece quick."""

    @abstractmethod
    def draw(self, piece: Piece, area: Area, shown: Grid) -> str:
        """Give the cells these pixels, noting in `shown` any text that this destroys."""

    @abstractmethod
    def cover(self, text: Mask) -> None:
        """Note that these cells are about to show text."""

    @abstractmethod
    def release(self) -> str:
        """Free what the terminal keeps for us."""

    def _crop(self, piece: Piece) -> Picture:
        self.encoded += 1
        return piece.crop()


class KittyPixels(Pixels):
    tile = kitty.TILE

    def __init__(self, terminal: Terminal) -> None:
        super().__init__(terminal)
        self._images = kitty.Images(passed_through if terminal.tmux else str)

    def prepare(self, piece: Piece) -> str:
        return self._store(piece)[0]

    def draw(self, piece: Piece, area: Area, shown: Grid) -> str:
        output, self.cells[area] = self._store(piece)
        self.hashes[area] = piece.hashes
        return output

    def cover(self, text: Mask) -> None:
        """The images outlast the text, so uncovering them only takes their placeholders."""

    def release(self) -> str:
        self.forget(*self.hashes.shape)
        return self._images.clear()

    def _store(self, piece: Piece) -> tuple[str, Grid]:
        return self._images.store(piece.key, lambda: self._crop(piece), piece.hashes.shape, self.cells)


class SixelPixels(Pixels):
    """Inside tmux, sixels go straight to the outer terminal: tmux itself keeps only a few, if it was built to."""

    def __init__(self, terminal: Terminal) -> None:
        super().__init__(terminal)
        width, height = terminal.cell
        self.tile = min(sixel.TILE_ROWS, sixel.LARGEST // height), sixel.LARGEST // width
        self._sixels = Cache[str](SIXEL_BYTES_KEPT, len)

    def prepare(self, piece: Piece) -> str:
        self._encode(piece)
        return ""

    def draw(self, piece: Piece, area: Area, shown: Grid) -> str:
        top, left = area[0].start, area[1].start
        output, drawing = self._clear(area, shown), self._drawing(piece, area)
        shown[area], self.hashes[area] = self.cells[area], piece.hashes
        if not self.terminal.tmux:
            return output + move_to(top, left) + drawing
        row, column = self.terminal.pane.origin if self.terminal.pane else (0, 0)
        return output + passed_through(f"\x1b7{move_to(row + top, column + left)}{drawing}\x1b8")

    def cover(self, text: Mask) -> None:
        self.hashes[text] = 0

    def release(self) -> str:
        self.forget(*self.hashes.shape)
        return ""

    def _clear(self, area: Area, shown: Grid) -> str:
        """Text left beneath would show through on some terminals, and come back when others repaint."""
        top, left = area[0].start, area[1].start
        text = runs(shown[area][..., GLYPH] != PIXELS)
        return "".join(move_to(top + row, left + start) + erase(stop - start) for row, start, stop in text)

    def _drawing(self, piece: Piece, area: Area) -> str:
        return self._encode(piece)

    def _encode(self, piece: Piece) -> str:
        return self._sixels.get(piece.key, lambda: sixel.encode(self._crop(piece), self.terminal.colours))


class KonsolePixels(SixelPixels):
    """Nothing is ever erased, which would delete every sixel in the row. Text hides a sixel with its background."""

    def forget(self, rows: int, columns: int) -> None:
        super().forget(rows, columns)
        self._tops = np.zeros((rows, sixel.BAND, columns * self.terminal.cell[0], 3), np.uint8)
        """The colours of the first band of each row of cells."""

    def _drawing(self, piece: Piece, area: Area) -> str:
        """Konsole paints all of a last band that overhangs, so that must repeat the pixels which are there."""
        (width, height), picture = self.terminal.cell, piece.crop()
        below, across = area[0].stop, slice(area[1].start * width, area[1].stop * width)
        bands = picture.pixels.reshape(-1, height, picture.pixels.shape[1])[:, : sixel.BAND]
        self._tops[area[0], : bands.shape[1], across] = picture.colours[bands]
        if not (overhang := self._overhang(area)) or not self.hashes[below, area[1]].any():
            return self._encode(piece)
        return sixel.encode(picture.above(self._tops[below, :overhang, across]), self.terminal.colours)

    def _overhang(self, area: Area) -> int:
        return int(area[0].start - area[0].stop) * self.terminal.cell[1] % sixel.BAND

    def _clear(self, area: Area, shown: Grid) -> str:
        """Konsole blanks a sixel's cells, the next column and any row that its last band overhangs. tmux must know."""
        top, left = area[0].start, area[1].start
        blanked = shown[top : area[0].stop + bool(self._overhang(area)), left : area[1].stop + 1, GLYPH]
        text = blanked != PIXELS
        blanked[text] = UNKNOWN
        if not self.terminal.tmux or not text.any():
            return ""
        spaces = "".join(move_to(top + row, left + start) + " " * (stop - start) for row, start, stop in runs(text))
        return spaces + _FLUSH_TMUX
