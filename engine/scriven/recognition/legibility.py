"""How well lines read, and whether they would read better turned by 180° or mirrored."""

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

import numpy as np

from scriven.imaging.strip import LineInk
from scriven.recognition.images import USUAL_PITCH, LineImage, line_image
from scriven.recognition.model import shipped_recogniser
from scriven.recognition.symbols import SPACE

CLEAR = 2.5
"""A lead that chance does not give: upright pages in scripts that the recogniser cannot read reach about 1.5."""
_SURE = math.log(0.9)  # Latin writing has three to eight times as many letters this sure when it is upright
_STEADYING = 4  # letters: a lead among so few counts for little
_ENOUGH = 2.0, 3.5  # leads, as they are and reversed, after which no more lines are read
_LEAST_LINES = 3  # before a page is taken to be reversed: one line may be an address, written the other way up
_MOST_LINES = 12


def reversed_lead(inks: Iterable[LineInk], *, mirrored: bool = False) -> float:
    """How many more letters are sure with the lines turned by 180°, or `mirrored`, in standard deviations.

    Give the longest lines first: only as many are taken as it needs.
    """
    forwards = backwards = 0
    lead = 0.0
    for count, ink in enumerate(islice((ink for ink in inks if ink.has_ink), _MOST_LINES), 1):
        image = line_image(ink, USUAL_PITCH)
        forwards += _sure_letters(image)
        other_way = image.pixels[::-1] if mirrored else image.pixels[::-1, ::-1]
        backwards += _sure_letters(replace(image, pixels=np.ascontiguousarray(other_way)))
        lead = (backwards - forwards) / math.sqrt(backwards + forwards + _STEADYING)
        if lead < -_ENOUGH[0] or (lead > _ENOUGH[1] and count >= _LEAST_LINES):
            break
    return lead


def legibility(inks: Iterable[LineInk]) -> int:
    """How many letters of these lines the recogniser is sure of."""
    return sum(_sure_letters(line_image(ink, USUAL_PITCH)) for ink in inks if ink.has_ink)


def _sure_letters(image: LineImage) -> int:
    logs = shipped_recogniser().log_probabilities(image)
    best = logs.argmax(axis=1)
    return int(np.count_nonzero((np.diff(best, prepend=0) != 0) & (best > SPACE) & (logs.max(axis=1) > _SURE)))
