"""A picture with a palette: what every back end draws."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from scriven.imaging.arrays import Colour

RGB: TypeAlias = tuple[int, int, int]


@dataclass(frozen=True, eq=False)
class Picture:
    """Drawn pixel for pixel from the top left of its cells. The first colour, the paper's, fills up the last cells.

    The picture takes over `pixels` (rows × columns of indices into `palette`) and makes them read-only.
    """

    pixels: NDArray[np.uint8]
    palette: tuple[RGB, ...]

    def __post_init__(self) -> None:
        if self.pixels.ndim != 2 or self.pixels.dtype != np.uint8 or not 0 < len(self.palette) <= 256:
            raise ValueError("a picture is rows × columns of uint8, with 1 to 256 colours")
        if self.pixels.max(initial=0) >= len(self.palette):
            raise ValueError("a pixel names a colour that the palette lacks")
        if not self.pixels.flags.owndata or not self.pixels.flags.c_contiguous:
            object.__setattr__(self, "pixels", self.pixels.copy())  # a view could change through its base
        self.pixels.flags.writeable = False

    @classmethod
    def from_rgb(cls, rgb: Colour, colours: int = 64) -> "Picture":
        """The nearest picture with so many colours, the commonest first."""
        if not rgb.size:
            return cls(np.zeros(rgb.shape[:2], np.uint8), ((255, 255, 255),))
        # Median cut spends its colours where the pixels are, which keeps the shades of paper and faint ink.
        image = Image.fromarray(np.ascontiguousarray(rgb))
        sample = image.resize((min(image.width, 160), min(image.height, 160)), Image.Resampling.NEAREST)
        reduced = image.quantize(palette=sample.quantize(colours), dither=Image.Dither.NONE)
        palette = np.reshape(reduced.getpalette() or [], (-1, 3)).tolist()
        return cls(np.array(reduced), tuple((r, g, b) for r, g, b in palette)).compact()

    @cached_property
    def key(self) -> bytes:
        """Equal for equal content."""
        digest = hashlib.sha1(repr(self.pixels.shape).encode() + self.colours.tobytes(), usedforsecurity=False)
        digest.update(self.pixels.data)
        return digest.digest()

    @cached_property
    def colours(self) -> NDArray[np.uint8]:
        """The palette as colours × RGB."""
        return np.array(self.palette, np.uint8)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Picture) and self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)

    def rgb(self) -> Colour:
        return self.colours[self.pixels]

    def cells(self, cell: tuple[int, int]) -> tuple[int, int]:
        """The rows and columns that it covers, given a cell's width and height."""
        return -(-self.pixels.shape[0] // cell[1]), -(-self.pixels.shape[1] // cell[0])

    def crop(self, rows: slice, columns: slice, cell: tuple[int, int]) -> "Picture":
        """Exactly these cells."""
        width, height = cell
        part = self.pixels[rows.start * height : rows.stop * height, columns.start * width : columns.stop * width]
        pixels = np.zeros(((rows.stop - rows.start) * height, (columns.stop - columns.start) * width), np.uint8)
        pixels[: part.shape[0], : part.shape[1]] = part
        return Picture(pixels, self.palette)

    def above(self, rgb: Colour) -> "Picture":
        """With these rows of pixels added at the bottom, in their own colours as far as the palette has room."""
        own = self.compact()
        colours, pixels = np.unique(rgb.reshape(-1, 3), axis=0, return_inverse=True)
        pixels = pixels.reshape(rgb.shape[:2]) + len(own.palette)
        palette = (*own.palette, *((r, g, b) for r, g, b in colours.tolist()))[:256]
        return Picture(np.vstack([own.pixels, np.where(pixels < len(palette), pixels, 0).astype(np.uint8)]), palette)

    def blocks(self, cell: tuple[int, int]) -> NDArray[np.uint8]:
        """The pixels as rows × columns × cell height × cell width."""
        rows, columns = self.cells(cell)
        whole = self.crop(slice(0, rows), slice(0, columns), cell)
        return whole.pixels.reshape(rows, cell[1], columns, cell[0]).swapaxes(1, 2)

    def compact(self) -> "Picture":
        """The same picture with only the colours that it uses, the commonest first."""
        counts = np.bincount(self.pixels.ravel(), minlength=1)
        used = np.argsort(-counts, kind="stable")[: max(1, np.count_nonzero(counts))]
        index = np.zeros(256, np.uint8)
        index[used] = np.arange(len(used))
        return Picture(index.take(self.pixels), tuple(self.palette[colour] for colour in used))
