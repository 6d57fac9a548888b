from dataclasses import dataclass

import numpy as np
import pytest

from scriven.recognition.images import USUAL_PITCH, Emissions, written_width
from scriven.recognition.reader import Reader, Schooling
from scriven.recognition.symbols import Alphabet
from tests.support.writing import barred_page, whole_line


@dataclass
class SuggestibleEmitter:
    """Reads as many letters as the supposed pitch has room for, so that any pitch confirms itself."""

    usual_chance: float
    stretched_chance: float
    alphabet = Alphabet().extended("a")

    def emissions(self, ink, pitch):
        chance = self.usual_chance if pitch == USUAL_PITCH else self.stretched_chance
        chances = np.full((2 * round(written_width(ink) / pitch), len(self.alphabet)), 1e-9)
        chances[::2, -1], chances[::2, 0], chances[1::2, 0] = chance, 1 - chance, 1
        return Emissions(np.log(chances), 0, 1)


@pytest.mark.parametrize(
    ("usual", "stretched", "frames_learnt", "is_stretched"),
    [(0.7, 0.99, 1000, True), (0.7, 0.55, 1000, False), (0.95, 0.99, 1000, False), (0.7, 0.99, 0, False)],
)
def test_an_unclear_line_in_a_learnt_hand_is_stretched_if_it_then_reads_better(
    usual, stretched, frames_learnt, is_stretched
):
    ink = whole_line(barred_page(20, 20, 20)[0])
    reader = Reader(SuggestibleEmitter(usual, stretched), schooling=Schooling(frames_learnt))
    room = round(written_width(ink) / USUAL_PITCH)
    assert (len(reader.read(ink).text) > room) is is_stretched
