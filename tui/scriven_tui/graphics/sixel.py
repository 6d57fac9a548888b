"""Pictures as sixels: bands six pixels high, each painted once for every colour in it, with runs counted."""

import numpy as np
from numpy.typing import NDArray

from scriven_tui.graphics.picture import Picture

BAND = 6
LARGEST = 1000
"""Pixels each way. xterm drops a larger sixel."""
TILE_ROWS = 8
"""A line of writing fits, and on a slow link a page arrives in parts that a key can interrupt."""
SHORTEST_RUN = 4
"""`!4~` is the first count that is shorter than its run."""


def encode(picture: Picture, colours: int = 256) -> str:
    picture = picture.compact()
    if len(picture.palette) > colours:
        picture = _merged(picture, colours)
    height, width = picture.pixels.shape
    registers = "".join(
        f"#{index};2;{r};{g};{b}" for index, (r, g, b) in enumerate(np.rint(picture.colours / 2.55).astype(int))
    )
    # P2 = 1 leaves unpainted pixels alone, so a last band that overhangs does not touch the row below.
    return f'\x1bP0;1q"1;1;{width};{height}{registers}{_passes(_planes(picture))}\x1b\\'


def _merged(picture: Picture, colours: int) -> Picture:
    """Keep the paper's colour and those farthest from each other; the rest take the nearest of these."""
    rgb = picture.colours.astype(float)
    distances = np.linalg.norm(rgb[:, None] - rgb, axis=2)
    kept = [0]
    while len(kept) < colours:
        kept.append(int(distances[kept].min(axis=0).argmax()))
    nearest = distances[kept].argmin(axis=0).astype(np.uint8)
    return Picture(nearest[picture.pixels], tuple(picture.palette[colour] for colour in kept))


def _planes(picture: Picture) -> NDArray[np.uint8]:
    """Bands × colours × columns of six bits. The commonest colour floods each band, which makes it a single run."""
    height, width = picture.pixels.shape
    planes = np.zeros((-(-height // 6), len(picture.palette), width), np.uint8)
    for bit in range(6):
        rows = picture.pixels[bit::6]
        bands, columns = np.nonzero(rows)
        planes[bands, rows[bands, columns], columns] |= 1 << bit
        planes[: len(rows), 0] |= 1 << bit
    return planes


def _passes(planes: NDArray[np.uint8]) -> str:
    """Each run becomes a row of eleven bytes (colour, count, sixel, end of pass), and the unused ones are dropped."""
    bands, colours = np.nonzero(planes.any(axis=2))
    passes = planes[bands, colours]
    width = passes.shape[1]
    begins = np.ones(passes.shape, bool)
    begins[:, 1:] = passes[:, 1:] != passes[:, :-1]
    starts = np.flatnonzero(begins)
    lengths, bits = np.diff(starts, append=passes.size), passes.ravel()[starts]
    first, last = starts % width == 0, (starts + lengths) % width == 0
    lengths[last & (bits == 0)] = 0

    tokens = np.zeros((len(starts), 11), np.uint8)
    tokens[first, 0], tokens[first, 1:4] = ord("#"), _digits(colours, 3)
    counted = lengths >= SHORTEST_RUN
    tokens[:, 7:10] = (bits + ord("?"))[:, None] * (lengths[:, None] > np.arange(3)[::-1])
    tokens[counted, 4], tokens[counted, 5:9] = ord("!"), _digits(lengths[counted], 4)
    tokens[last, 10] = np.where(np.diff(bands, append=0) > 0, ord("-"), ord("$"))
    return tokens[tokens > 0][:-1].tobytes().decode()


def _digits(numbers: NDArray[np.integer], places: int) -> NDArray[np.integer]:
    """Decimal digits in ASCII, with 0 in place of leading zeros."""
    powers = 10 ** np.arange(places)[::-1]
    return np.where((numbers[:, None] >= powers) | (powers == 1), numbers[:, None] // powers % 10 + ord("0"), 0)
