"""Generated lines with the faults of real ones, and the true role of every point on them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import cv2
import numpy as np

from sample_generator.fonts import load_font
from sample_generator.noise import smooth_noise
from sample_generator.recipes import DEED, FLORA, JOURNAL, LETTER
from sample_generator.writing import Hand, Word, Writing, write
from scriven.geometry.values import LineSpec
from scriven.imaging.arrays import Floats, Grey, Ints
from scriven.imaging.components import components_of, extremes
from scriven.imaging.lines import extract_lines
from scriven.imaging.strip import LineInk
from scriven.points.extrema import Extrema, find_extrema
from scriven.points.levels import IN_BODY, STRAY, TALL
from training.points.fonts import GREEK

BODY = 22
_ENGLISH = re.findall(r"[A-Za-z]+[.,]?", " ".join(recipe.text for recipe in (LETTER, JOURNAL, DEED, FLORA)))
_FRENCH = "été déjà où château rivière après pêche général jusqu'à quelque l'autre voyage pays - j'ai"
_GREEK = (
    "τὸ πλοῖον ἔφυγεν ἀπὸ τὸν λιμένα τὴν αὐγήν, καὶ ἡ θάλασσα ἦτο ἥσυχος. εἴδομεν μακρὰν τὸ φῶς τοῦ φάρου "
    "πρὸς βορρᾶν, ὅπου ἐμείναμεν δύο ἡμέρας μὲ ψωμὶ καὶ νερόν ξένοι εἰς μικρὰν πόλιν ζητοῦντες"
)
_SUNK = 0.38  # body heights inside the body zone: a point further in marks neither of its lines
_TALL_SHARE = 0.45  # a point is an ascender or descender from this share of the font's own


@dataclass(frozen=True, eq=False)
class Example:
    ink: LineInk
    points: Extrema
    roles: Ints


def generate_lines(fonts: Sequence[str], each: int, seed: int) -> Iterator[Example]:
    """That many lines in each font, less any that has no point."""
    random = np.random.default_rng(seed)
    lines = (_generate_line(font, random) for _ in range(each) for font in fonts)
    return (line for line in lines if len(line.points))


def _generate_line(font: str, random: np.random.Generator) -> Example:
    hand = _random_hand(font, random)
    vocabulary = _GREEK.split() if font in GREEK else _ENGLISH + 2 * _FRENCH.split()
    words = [Word(text) for text in random.choice(vocabulary, random.integers(1, 10))]
    writing = _jostled(write(words, hand, random), random)
    grey = _scanned(np.maximum(_worn(writing.ink, random), _strays(writing, random)), random)
    ink = extract_lines(grey, [LineSpec("line", _outline(writing), text="long enough")])["line"]
    points = find_extrema(ink.mask)
    x, y = ink.map.to_page(points.columns, points.rows)
    return Example(ink, points, _true_roles(writing, hand, Extrema(x, y, points.upper)))


def _random_hand(font: str, random: np.random.Generator) -> Hand:
    rough = random.uniform(0.2, 1)
    return Hand(
        font,
        BODY,
        small_letters="αεικνοσ" if font in GREEK else "acemnou",
        slant=random.uniform(-10, 20),
        stretch=np.exp(random.uniform(-0.15, 0.75)),
        slope=0.02 * rough,
        wave=0.2 * rough,
        swell=0.13 * rough,
        tremor=0.06 * rough,
        gaps=(0.2, random.uniform(0.6, 2)),
        lifts=0.2,
    )


def _jostled(writing: Writing, random: np.random.Generator) -> Writing:
    """With longer loops than type has, and with letters that differ in size and height from their neighbours."""
    shape = writing.ink.shape[0], writing.ink.shape[1]
    y, x = np.indices(shape, dtype=np.float32)
    level, jitter = writing.level, random.uniform(0, 0.1)
    longer = 1 - np.exp(-random.uniform(0, 0.6, 2))
    y += BODY * (longer[0] * np.maximum(level - 1.1, 0) + longer[1] * np.minimum(level + 0.1, 0)).astype(np.float32)
    for share in (level.clip(0, 1), 0.7 * (1 - level.clip(0, 1))):
        y += jitter * BODY * share * smooth_noise((1, shape[1]), 1.2 * BODY, random)
    ink, level = (
        np.asarray(cv2.remap(array, x, y, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE), np.float32)
        for array in (writing.ink, level)
    )
    return Writing(ink, writing.owner, level)


def _worn(ink: Floats, random: np.random.Generator) -> Floats:
    """With another weight of pen, and hairlines that fade or break."""
    shape = ink.shape[0], ink.shape[1]
    soft = cv2.GaussianBlur(ink, (0, 0), random.uniform(0.7, 1.5))
    weight = random.uniform(0.25, 0.75) + random.uniform(0, 0.2) * smooth_noise(shape, 0.5 * BODY, random)
    weight += smooth_noise(shape, 0.25 * BODY, random) > random.uniform(1.3, 3.5)
    full = np.percentile(soft[ink > 0.3], 75)
    return np.asarray(((soft / full - weight.clip(0.15, 1.1)) * 3 + 0.5).clip(0, 1) * (soft > 0.03), np.float32)


def _strays(writing: Writing, random: np.random.Generator) -> Floats:
    """Strokes that are no part of a letter: large accents, long bars, blots, and bits of the neighbouring lines."""
    strays = np.zeros(writing.ink.shape, np.uint8)
    columns = np.flatnonzero(writing.ink.any(axis=0))
    for x in random.choice(columns, random.poisson(random.uniform(0, 0.25) * len(columns) / BODY)):
        kinds = [
            (random.uniform(1.7, 3), random.uniform(0.1, 0.7), random.uniform(0, np.pi)),
            (random.uniform(-2.5, -0.6), random.uniform(0.05, 0.5), random.uniform(0, np.pi)),
            (random.uniform(1.4, 2), random.uniform(0.8, 2.5), random.normal(0, 0.08)),
        ]
        level, half, angle = kinds[random.choice(3, p=[0.6, 0.28, 0.12])]
        along = np.linspace(-1, 1, 9)
        bow = random.normal(0, 0.25) * min(half, 0.6) * along**2
        stroke = (
            BODY * (half * along + 1j * bow) * np.exp(1j * angle)
            + x
            + 1j * np.abs(writing.level[:, x] - level).argmin()
        )
        corners = np.c_[stroke.real, stroke.imag].astype(np.int32)
        cv2.polylines(strays, [corners], False, (255,), int(random.integers(1, 5)), cv2.LINE_AA)
    return strays.astype(np.float32) / 255


def _scanned(ink: Floats, random: np.random.Generator) -> Grey:
    grey = 225 - 180 * cv2.GaussianBlur(ink, (0, 0), 0.7) + 4 * random.standard_normal(ink.shape, np.float32)
    return np.asarray(grey.clip(0, 255), np.uint8)


def _outline(writing: Writing) -> tuple[tuple[int, int], ...]:
    rows, columns = np.nonzero(writing.ink > 0.3)
    hull = cv2.convexHull(
        np.vstack([np.c_[columns, rows + shift] for shift in (-BODY // 2, BODY // 2)]).astype(np.int32)
    )
    return tuple((int(x), int(y)) for x, y in hull[:, 0])


def _true_roles(writing: Writing, hand: Hand, points: Extrema) -> Ints:
    """By where each point, given in the line's own pixels, lay in its letter before any distortion."""
    found = components_of(writing.ink > 0.12)
    percent = (100 * writing.level[found.rows, found.columns]).astype(np.int32)
    lowest, highest = extremes(found.labels, percent, found.count)
    letters = found.only((lowest < 45) & (highest > 55)).mask(writing.ink.shape)
    place = points.pixels(letters.shape)
    on_letter = cv2.dilate(letters.view(np.uint8), np.ones((5, 5), np.uint8))[place] > 0

    font = load_font(hand.font, hand.body, hand.small_letters)
    _, top, _, bottom = font.getbbox("δλρφ" if hand.font in GREEK else "dhpy", anchor="ls")
    tall = _TALL_SHARE * np.where(points.upper, -top / BODY - 1, bottom / BODY).clip(0.5, 1)
    outside = np.where(points.upper, writing.level[place] - 1, -writing.level[place])
    return np.select([~on_letter | (outside < -_SUNK), outside > tall], [STRAY, TALL], IN_BODY)
