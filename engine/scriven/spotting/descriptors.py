"""What the index keeps of a word's or an uncut line's ink."""

import zlib
from dataclasses import dataclass

import numpy as np

from scriven.geometry.polygons import rounded
from scriven.geometry.values import Shape
from scriven.imaging.arrays import Floats, Ints
from scriven.imaging.strip import BODY, LineInk
from scriven.spotting.method import Method
from scriven.spotting.sketches import possible_words, sketch_codes

_TRACK_STEP = 16  # frames between the places whose page coordinates are kept
_REACH = 1.75 * BODY  # strip rows either side of the ridge that a hit's outline takes in


@dataclass(frozen=True)
class Descriptor:
    length: int
    """In frames."""
    packed: bytes
    """The frames' codes, deflated."""
    track: bytes
    """For a line, the page x and y of the top and the bottom of every so many frames. Empty for a word."""

    def frames(self, method: Method) -> Floats:
        return method.decode(np.frombuffer(zlib.decompress(self.packed), np.uint8).reshape(self.length, -1))

    def outline(self, start: int, stop: int) -> Shape:
        """The page polygon of these frames of a line."""
        track = np.frombuffer(self.track, "<f4").reshape(-1, 4)
        ends = [np.interp((start, stop), np.arange(len(track)) * _TRACK_STEP, values) for values in track.T]
        return rounded([*zip(ends[0], ends[1], strict=True), *zip(ends[2][::-1], ends[3][::-1], strict=True)])


@dataclass(frozen=True)
class Sketched:
    descriptor: Descriptor
    sketches: Ints
    """One for a word; for a line, one for each span that may be a word."""
    lengths: list[int]


def word_descriptor(method: Method, ink: LineInk) -> Sketched:
    codes = method.describe(ink, is_word=True).codes
    codes = codes[method.inked(method.decode(codes))]
    descriptor = Descriptor(len(codes), zlib.compress(codes.tobytes(), 3), b"")
    return Sketched(descriptor, sketch_codes(method, method.decode(codes))[None], [len(codes)])


def line_descriptor(method: Method, ink: LineInk) -> Sketched:
    described = method.describe(ink, is_word=False)
    frames = method.decode(described.codes)
    words = [frames[start:stop] for start, stop in possible_words(method.breaks(ink, described), len(frames))]
    words = [word[method.inked(word)] for word in words]
    columns = np.arange(0, len(frames) + _TRACK_STEP, _TRACK_STEP) * described.stride + described.start
    edges = (ink.map.to_page(columns, np.full(len(columns), ink.map.middle + side)) for side in (-_REACH, _REACH))
    track = np.column_stack([values for edge in edges for values in edge]).astype("<f4")
    descriptor = Descriptor(len(frames), zlib.compress(described.codes.tobytes(), 3), track.tobytes())
    return Sketched(descriptor, np.array([sketch_codes(method, word) for word in words]), list(map(len, words)))
