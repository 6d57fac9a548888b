"""Pages set in fonts, for the languages, scripts and digits that the corpus lacks."""

import unicodedata
from collections.abc import Iterator
from pathlib import Path

import cv2
import numpy as np
import regex
import wordfreq  # type: ignore[import-not-found]
from fontTools.ttLib import TTFont  # type: ignore[import-not-found]
from PIL import Image, ImageDraw, ImageFont

from scriven.geometry.values import LineSpec
from scriven.imaging.arrays import Floats, Grey
from scriven.text import is_right_to_left
from training.recognition.fonts import FONTS

_LANGUAGES = {  # each one's script, and its share of the pages
    **{"en": ("latin", 30), "de": ("latin", 9), "nl": ("latin", 7), "sv": ("latin", 3), "da": ("latin", 3)},
    **{"nb": ("latin", 1), "is": ("latin", 1), "fi": ("latin", 1), "el": ("greek", 13), "ru": ("cyrillic", 9)},
    **{"uk": ("cyrillic", 2), "he": ("hebrew", 7), "ar": ("arabic", 12), "fa": ("arabic", 2)},
}
_SHORT_LETTERS = {"latin": "n", "greek": "α", "cyrillic": "н", "hebrew": "ה", "arabic": "د"}
_VOCABULARY = 30_000
_FLATTENING = 0.75  # the power of a word's frequency by which it is drawn: rare words teach more letters
_LINES, _WIDTH, _LEADING = 8, 1100, 76
_BODY = 15
_GREEK_VOWEL = regex.compile(r"^([αεο][ιυ]|[αεηιουω])")


class Language:
    def __init__(self, code: str) -> None:
        self.code, self.script = code, _LANGUAGES[code][0]
        own = regex.compile(rf"[\p{{{self.script}}}']+")
        self._words = [word for word in wordfreq.top_n_list(code, _VOCABULARY) if own.fullmatch(word)]
        frequencies = wordfreq.get_frequency_dict(code)
        self._shares = np.cumsum([frequencies[word] ** _FLATTENING for word in self._words])

    def word(self, random: np.random.Generator, old_spelling: bool) -> str:
        """With a capital, a stop or brackets now and then, or a number in its place."""
        word = self._words[np.searchsorted(self._shares, random.random() * self._shares[-1])]
        word = self._respelt(word, random, old_spelling)
        kind, stop = random.random(2)
        if kind < 0.06:
            word = str(random.choice([random.integers(32), random.integers(1500, 2000), random.integers(10_000)]))
            word = word.translate(str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩")) if self.script == "arabic" else word
        elif kind < 0.27:
            word = word.capitalize() if kind > 0.07 else word.upper()
        elif kind < 0.28:
            word = str(random.choice(["({})", '"{}"', "&", "-"])).format(word)
        stops = "،،.:" if self.script == "arabic" else ",,,,,,....;;:-?!"
        return word + stops[random.integers(len(stops))] if stop < 0.15 else word

    def _respelt(self, word: str, random: np.random.Generator, old_spelling: bool) -> str:
        """The word lists fold away ß and the final sigma, and know neither breathings nor the old Russian letters."""
        if self.code == "de" and random.random() < 0.5:
            return word.replace("ss", "ß")
        if self.code == "ru" and old_spelling:
            return regex.sub(r"(?<=[бвгдзклмнпрстфхш])$", "ъ", regex.sub(r"и(?=[аеийюя])", "і", word)).replace(
                "де", "дѣ"
            )
        if self.code == "el":
            word = unicodedata.normalize("NFD", regex.sub("σ$", "ς", word))
            if old_spelling:
                word = _GREEK_VOWEL.sub(r"\1" + random.choice(list("\u0313\u0313\u0314")), word)
                word = regex.sub("(?<![εο]\\p{M}?)\u0301", random.choice(list("\u0301\u0342\u0300")), word)
        return unicodedata.normalize("NFC", word)


def generated_pages(folders: list[Path], count: int, seed: int) -> Iterator[tuple[Grey, list[LineSpec]]]:
    """The fonts must lie below the folders."""
    random = np.random.default_rng(seed)
    paths = {path.name: path for folder in folders for path in folder.rglob("*")}
    if missing := [name for names in FONTS.values() for name in names if name not in paths]:
        raise SystemExit(f"fonts not found: {', '.join(missing)}")
    languages = [Language(code) for code in _LANGUAGES]
    shares = np.array([share for _, share in _LANGUAGES.values()])
    for index in random.choice(len(languages), count, p=shares / shares.sum()):
        yield _page(languages[index], paths[random.choice(FONTS[languages[index].script])], random)


def _page(language: Language, path: Path, random: np.random.Generator) -> tuple[Grey, list[LineSpec]]:
    known = set(map(chr, TTFont(path).getBestCmap()))
    _, top, _, bottom = ImageFont.truetype(path, 100).getbbox(_SHORT_LETTERS[language.script], anchor="ls")
    size = 100 * _BODY / (min(bottom, 0) - top)
    fonts = [ImageFont.truetype(path, size * factor) for factor in (0.92, 1, 1.08)]
    image = Image.new("L", (_WIDTH, (_LINES + 1) * _LEADING))
    old_spelling, space, lines = random.random() < 0.6, random.uniform(0.5, 1.4) * _BODY, []
    for row in range(_LINES):
        words: list[str] = []
        x, y, end = 30.0, (row + 1) * _LEADING, random.uniform(0.3, 0.7) * _WIDTH
        while x < end:
            word, font = language.word(random, old_spelling), fonts[random.integers(3)]
            left, _, right, _ = font.getbbox(word, anchor="ls")
            if known.issuperset(word) and x + right < _WIDTH:
                ImageDraw.Draw(image).text((x, y + random.normal(0, 0.8)), word, 255, font, anchor="ls")
                x += (font.getlength(word) + right - left) / 2 + space * random.uniform(0.6, 1.5)
                words.append(word)
        text = " ".join(words[::-1] if language.script in ("hebrew", "arabic") else words)
        top, bottom = y - 48, y + 28
        outline = (10, top), (int(x) + 10, top), (int(x) + 10, bottom), (10, bottom)
        lines.append(LineSpec(str(row), outline, ((10, y), (int(x), y)), text, is_right_to_left(text)))
    return _as_written(np.asarray(image, np.float32) / 255, random), lines


def _as_written(ink: Floats, random: np.random.Generator) -> Grey:
    """Bent, so that no two letters are alike, and unevenly inked on grainy paper."""

    def noise(cell: int) -> Floats:
        knots = random.standard_normal((len(ink) // cell, ink.shape[1] // cell), np.float32)
        return np.asarray(cv2.resize(knots, ink.shape[::-1], interpolation=cv2.INTER_CUBIC))

    rows, columns = np.indices(ink.shape, np.float32)
    bend = random.uniform(0.4, 1.1)
    x, y = (place + bend * (noise(9) + 1.3 * noise(24)) for place in (columns, rows))
    soft = cv2.GaussianBlur(cv2.remap(ink, x, y, cv2.INTER_LINEAR), (0, 0), random.uniform(0.4, 0.9))
    thinning = random.uniform(0.8, 2.8)  # fonts are bolder than pens
    pen = (soft / np.quantile(soft[soft > 0.1], 0.85)).clip(0, 1) ** thinning
    dark = pen * (0.7 + 0.12 * noise(14)) + random.uniform(0, 0.02) * noise(2)
    return np.asarray((225 * (1 - dark)).clip(0, 255), np.uint8)
