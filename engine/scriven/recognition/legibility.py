"""How well lines read, and whether they would read better turned by 180° or mirrored."""

import math
from collections.abc import Iterable
from functools import cached_property
from itertools import islice, tee

import numpy as np

from scriven.imaging.arrays import Grey
from scriven.imaging.strip import LineInk
from scriven.recognition.images import USUAL_PITCH, line_image
from scriven.recognition.model import shipped_recogniser
from scriven.recognition.symbols import SPACE

CLEAR = 2.5
"""A lead that chance does not give: upright pages in scripts that the recogniser cannot read reach about 1.5."""
_SURE = math.log(0.9)  # Latin writing has three to eight times as many letters this sure when it is upright
_STEADYING = 4  # letters: a lead among so few counts for little
_ENOUGH = 2.0, 3.5  # leads, as they are and reversed, after which no more lines are read
_LEAST_LINES = 3  # before a page is taken to be reversed: one line may be an address, written the other way up
_MOST_LINES = 12


class Leads:
    """How many more letters are sure with some lines turned by 180°, or mirrored, in standard deviations.

    Give the longest lines first: only as many are taken as are needed, and each is read once as it stands.
    """

    def __init__(self, inks: Iterable[LineInk]) -> None:
        images = (line_image(ink, USUAL_PITCH).pixels for ink in inks if ink.has_ink)
        self._to_turn, self._to_mirror = tee((image, _sure_letters(image)) for image in islice(images, _MOST_LINES))

    @cached_property
    def turned(self) -> float:
        return _lead((sure, _sure_letters(image[::-1, ::-1])) for image, sure in self._to_turn)

    @cached_property
    def mirrored(self) -> float:
        return _lead((sure, _sure_letters(image[::-1])) for image, sure in self._to_mirror)


def legibility(inks: Iterable[LineInk]) -> int:
    """How many letters of these lines the recogniser is sure of."""
    return sum(_sure_letters(line_image(ink, USUAL_PITCH).pixels) for ink in inks if ink.has_ink)


def _lead(lines: Iterable[tuple[int, int]]) -> float:
    """From the sure letters of each line, as it stands and the other way."""
    forwards = backwards = 0
    lead = 0.0
    for count, (own, other) in enumerate(lines, 1):
        forwards, backwards = forwards + own, backwards + other
        lead = (backwards - forwards) / math.sqrt(backwards + forwards + _STEADYING)
        if lead < -_ENOUGH[0] or (lead > _ENOUGH[1] and count >= _LEAST_LINES):
            break
    return lead


def _sure_letters(pixels: Grey) -> int:
    logs = shipped_recogniser().log_probabilities(np.ascontiguousarray(pixels))
    best = logs.argmax(axis=1)
    return int(np.count_nonzero((np.diff(best, prepend=0) != 0) & (best > SPACE) & (logs.max(axis=1) > _SURE)))
