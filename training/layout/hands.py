"""Pictures of words in many hands, from which generated pages are set: cut from real pages, or made up in fonts."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from scriven.imaging.arrays import Grey
from scriven.layout.bodies import downwards, resampled
from scriven.layout.network import contrast, darkness
from training.layout.real import Sheet
from training.recognition.fonts import FONTS

WORD_BODY = 20
WORD_BASELINE = 72
_WORD_ROWS = 120
_WORDS_A_HAND = 70
_FEWEST_WORDS = 25
_WORD_WIDTHS = 0.8, 12  # body heights
_SPACE = 0.45  # body heights without ink that part two words
_PAPER_GRAIN = 0.15  # of the ink's darkness

_SCRIPTS = {  # the letters to draw words from, and one that fills the body zone
    "latin": ("eeeeeeaaaaiiiiooonnnnrrrsssttttuuullldddcmmpphhgfbqvyj", "n"),
    "greek": ("αααάεεέοοόιιίττννσςρρηήυκπμλωδγχθφβξζ", "α"),
    "cyrillic": ("ооооееааииннттссррввлкмдпуяыьгзбчйхжшюцщф", "н"),
    "hebrew": ("ייווההללאאררתתבבממששנעדקחכפםן", "ה"),
    "arabic": ("ااااللللممننوويييههرربتعفقسدكحجصشخ", "د"),
}
_VOWEL_SIGNS = "\u064e\u064e\u064f\u0650\u0652\u0651"
_DIGITS_IN = 6  # one Latin font in so many gives numbers too


@dataclass(frozen=True)
class Hand:
    script: str
    """One of the fonts' scripts, `numbers` or `real`."""
    words: list[Grey]
    """White on black, with the baseline at row WORD_BASELINE and a body height of WORD_BODY."""


def font_hands(folders: list[Path], random: np.random.Generator) -> Iterator[Hand]:
    """A hand for each of the recogniser's fonts, which must lie below the folders."""
    paths = {path.name: path for folder in folders for path in folder.rglob("*")}
    for script, names in FONTS.items():
        letters, short = _SCRIPTS[script]
        for number, name in enumerate(names):
            height = -ImageFont.truetype(paths[name], 100).getbbox(short, anchor="ls")[1]
            font = ImageFont.truetype(paths[name], 100 * WORD_BODY / height)
            vowelled = script == "arabic" and number % 2 == 0
            words = (_word(letters, vowelled, random) for _ in range(_WORDS_A_HAND))
            yield Hand(script, [_picture(word, font) for word in words])
            if script == "latin" and number % _DIGITS_IN == 0:
                yield Hand("numbers", [_picture(_number(random), font) for _ in range(_WORDS_A_HAND)])


def real_hand(sheet: Sheet, random: np.random.Generator) -> Hand | None:
    """The words of a page, as far as spaces part them."""
    dark = darkness(sheet.grey)
    ink = ((dark / contrast(dark) - _PAPER_GRAIN) / (1 - _PAPER_GRAIN) * 255).clip(0, 255).astype(np.uint8)
    step = float(np.median(sheet.bodies)) / WORD_BODY
    words: list[Grey] = []
    for index in random.permutation(len(sheet.outlines)):
        baseline, outline = sheet.baselines[index], sheet.outlines[index]
        if len(outline) < 3 or len(words) > _WORDS_A_HAND:
            continue
        own = np.minimum(ink, cv2.fillPoly(np.zeros_like(ink), [np.array(outline, np.int32)], 255))
        heights = (np.arange(_WORD_ROWS) - WORD_BASELINE)[:, None, None] * step * downwards(baseline)
        where = (resampled(baseline, step) + heights).astype(np.float32)
        words += _words_in(np.asarray(cv2.remap(own, where[..., 0], where[..., 1], cv2.INTER_LINEAR), np.uint8))
    return Hand("real", words) if len(words) >= _FEWEST_WORDS else None


def _words_in(line: Grey) -> list[Grey]:
    inked = np.flatnonzero(line[WORD_BASELINE - WORD_BODY : WORD_BASELINE - 3].max(0) > 70)
    runs = np.split(inked, np.flatnonzero(np.diff(inked) > _SPACE * WORD_BODY) + 1)
    fitting = (run for run in runs if len(run) and _WORD_WIDTHS[0] < np.ptp(run) / WORD_BODY < _WORD_WIDTHS[1])
    return [line[:, max(run[0] - 4, 0) : run[-1] + 5].copy() for run in fitting]


def _word(letters: str, vowelled: bool, random: np.random.Generator) -> str:
    chosen = random.choice(list(letters), random.choice([1, 2, 2, 3, 3, 4, 4, 5, 6, 7, 8, 10]))
    word = "".join(letter + str(random.choice(list(_VOWEL_SIGNS))) * vowelled for letter in chosen)
    kind = random.random()
    return word.upper() if kind < 0.04 else word.capitalize() if kind < 0.2 else word


def _number(random: np.random.Generator) -> str:
    whole = str(random.integers(1, 10 ** random.choice([1, 2, 2, 2, 3, 4])))
    return f"{whole}{random.choice(list('.,'))}{random.integers(100):02}" if random.random() < 0.25 else whole


def _picture(word: str, font: ImageFont.FreeTypeFont) -> Grey:
    left, _, right, _ = font.getbbox(word, anchor="ls")
    image = Image.new("L", (int(right - left) + 4, _WORD_ROWS))
    ImageDraw.Draw(image).text((2 - left, WORD_BASELINE), word, 255, font, anchor="ls")
    return np.asarray(cv2.GaussianBlur(np.asarray(image), (0, 0), 0.7), np.uint8)
