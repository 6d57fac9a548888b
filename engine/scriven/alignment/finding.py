"""The words of a line that has no transcript."""

from contextlib import suppress

from scriven.alignment.cuts import find_words, outlines_between
from scriven.alignment.hand import Hand
from scriven.alignment.line import align_line
from scriven.errors import Refused
from scriven.geometry.values import Shape
from scriven.imaging.strip import LineInk
from scriven.recognition.decoding import Decoder


def word_outlines(ink: LineInk, hand: Hand, right_to_left: bool, decoder: Decoder | None = None) -> list[Shape]:
    """In reading order: the words that the recogniser reads there, or if it reads none, those that the gaps make."""
    read = hand.any_reader.read(ink, decoder)
    with suppress(Refused):
        found = align_line(ink, read.text.split(), hand.literate, right_to_left=read.right_to_left)
        if outlines := [word.outline for word in found.words if word.has_ink]:
            return outlines[:: 1 if read.right_to_left == right_to_left else -1]
    return outlines_between(ink, find_words(ink, right_to_left=right_to_left), right_to_left=right_to_left)
