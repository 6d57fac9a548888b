"""The lines that the recogniser learns from. Their pictures wait in a temporary file, so any number fit in memory."""

import os
import tempfile
import weakref
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from scriven.errors import FileError
from scriven.imaging.arrays import Grey
from scriven.imaging.strip import LineInk
from scriven.recognition.images import (
    IMAGE_ROWS,
    PITCHES,
    USUAL_PITCH,
    frame_count,
    line_image,
    pitch_of,
    written_width,
)
from scriven.recognition.symbols import letter_count

_MOST_SYMBOLS = 600  # on a line: CTC's memory grows with their square, and more is a page's text rather than a line's
_MOST_CROWDING = 4  # times the letters that the narrowest writing would fit on the line


@dataclass(frozen=True, eq=False)
class Sample:
    symbols: str
    pixels: Grey
    """Those of its `LineImage`."""
    pitch: float = USUAL_PITCH
    key: int = 0
    """A digest of all that the sample was made from, by which a recogniser knows the lines that it has learnt."""

    @property
    def frame_count(self) -> int:
        return frame_count(self.pixels)


def page_samples(lines: Iterable[tuple[LineInk, str, int]]) -> list[Sample]:
    """From the ink, the symbols and the key of each line of one page."""
    inked = [(ink, symbols, key) for ink, symbols, key in lines if _can_teach(ink, symbols)]
    letters = [letter_count(symbols) for _, symbols, _ in inked]
    usual = sum(written_width(ink) for ink, _, _ in inked) / max(sum(letters), 1)
    pitches = [pitch_of(ink, count, usual) for (ink, _, _), count in zip(inked, letters, strict=True)]
    return [
        Sample(symbols, line_image(ink, pitch).pixels, pitch, key)
        for (ink, symbols, key), pitch in zip(inked, pitches, strict=True)
    ]


def _can_teach(ink: LineInk, symbols: str) -> bool:
    room = _MOST_CROWDING * ink.width / PITCHES[0]
    return ink.has_ink and 0 < len(symbols) <= _MOST_SYMBOLS and letter_count(symbols) <= room


@contextmanager
def _temporary_space() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = f"cannot keep the lines to learn from here: {error.strerror}; TMPDIR names another folder"
        raise FileError(tempfile.gettempdir(), cause) from error


class Samples:
    def __init__(self, samples: Iterable[Sample] = ()) -> None:
        self.symbols: list[str] = []
        self.keys: list[int] = []
        self._pitches: list[float] = []
        self._offsets = [0]
        with _temporary_space():
            self._file = tempfile.TemporaryFile()  # noqa: SIM115  it lives as long as this object
        weakref.finalize(self, self._file.close)
        self.extend(samples)

    def extend(self, samples: Iterable[Sample]) -> None:
        with _temporary_space():
            for sample in samples:
                self._offsets.append(self._offsets[-1] + self._file.write(sample.pixels.tobytes()))
                self.symbols.append(sample.symbols)
                self.keys.append(sample.key)
                self._pitches.append(sample.pitch)
            self._file.flush()

    def __len__(self) -> int:
        return len(self.keys)

    def __getitem__(self, number: int) -> Sample:
        start, stop = self._offsets[number : number + 2]
        pixels = np.frombuffer(os.pread(self._file.fileno(), stop - start, start), np.uint8).reshape(-1, IMAGE_ROWS)
        return Sample(self.symbols[number], pixels, self._pitches[number], self.keys[number])

    @property
    def pitch(self) -> float:
        """The usual one. Lines with only a part of their text cannot make it absurd."""
        return float(np.clip(np.median(self._pitches), *PITCHES))
