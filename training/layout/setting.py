"""Setting a generated page's writing: columns with glosses between their lines, or a table."""

from collections.abc import Callable
from dataclasses import dataclass, field

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey
from training.layout.hands import WORD_BASELINE, WORD_BODY, Hand

SIDE = 1000
Random = np.random.Generator
_SCRIPT_SHARES = {"real": 0.45, "arabic": 0.3, "greek": 0.1, "latin": 0.07, "hebrew": 0.05, "cyrillic": 0.03}
_SIGNS = {"arabic": 1.1, "greek": 0.3, "hebrew": 0.4}
_TABLE_SHARE = 0.3
_OVERSHOOT = 0.35  # body heights by which the corpus's baselines run on past the ink


@dataclass
class Writing:
    ink: Grey = field(default_factory=lambda: np.zeros((SIDE, SIDE), np.uint8))
    baselines: list[Floats] = field(default_factory=list)
    bodies: list[float] = field(default_factory=list)


class Pen:
    """Writes lines in one hand and manner."""

    def __init__(self, writing: Writing, hand: Hand, pitch: float, random: Random) -> None:
        self._writing, self._words, self._random = writing, hand.words, random
        self._real = hand.script == "real"
        upright = self._real or hand.script in ("arabic", "hebrew")
        self._slant = random.normal(0, 0.1) if upright else random.choice([0, random.uniform(-0.25, 0.9)])
        self._stretch = random.uniform(0.8, 1.2 if self._real else 1.5)
        self._tall = 1 if self._real else random.choice([1, random.uniform(0.8, 1.7 if pitch > 3 else 1.1)])
        self._space = random.uniform(0.1, 0.5 if hand.script == "arabic" else 0.5 + pitch / 4)
        self._weight = random.uniform(40, 150)
        self._nib = np.eye(int(random.integers(1, 5)), dtype=np.uint8)[::-1]
        self.signs = random.choice([0, 0.4, 1]) * _SIGNS.get(hand.script, 0)
        """Vowel signs and accents in the width of a body height."""

    def write(self, x: float, y: float, room: float, body: float, align: float = 0, wide_gaps: float = 0.04) -> float:
        """Fill `room` with words as far as they fit, shifted by a share `align` of what is left. Returns their end."""
        across, down = body / WORD_BODY * self._stretch, body / WORD_BODY
        line = self._line(room / across, wide_gaps)
        if line is None:
            return x
        width, slope = line.shape[1] * across, self._random.normal(0, 0.008)
        start = np.array([x + align * (room - width), y])
        matrix = np.array([[across, -self._slant * down, 0], [slope * across, down, 0]])
        top = max(0, min(int(y) - 110, SIDE - 1))
        matrix[:, 2] = start - (0, top) - matrix[:, 1] * WORD_BASELINE
        band = self._writing.ink[top : top + 190]
        np.maximum(band, cv2.warpAffine(line, matrix, band.shape[::-1]), out=band)
        xs = np.linspace(-_OVERSHOOT * body, width + _OVERSHOOT * body, 2 + int(width) // 25)
        self._writing.baselines.append(np.column_stack([xs, xs * slope]) + start)
        self._writing.bodies.append(body)
        return float(start[0] + width)

    def _line(self, room: float, wide_gaps: float) -> Grey | None:
        """Words side by side, with their ascenders and descenders stretched."""
        random, used = self._random, 0
        pieces: list[Grey] = []
        for word in (self._words[index] for index in random.integers(len(self._words), size=40)):
            space = random.uniform(1.5, 5) if random.random() < wide_gaps else self._space * random.uniform(0.5, 1.5)
            gap = round(WORD_BODY * space) * bool(used)
            if used + gap + word.shape[1] <= room:
                pieces += [np.zeros((len(word), gap), np.uint8), np.roll(word, round(random.normal(0, 1.3)), 0)]
                used += gap + word.shape[1]
        if not pieces:
            return None
        line, rows = np.hstack(pieces), np.arange(len(pieces[0]))
        if self._real:
            return line
        inside = rows.clip(WORD_BASELINE - WORD_BODY, WORD_BASELINE)
        line = line[np.rint(inside + (rows - inside) / self._tall).astype(int).clip(0, len(line) - 1)]
        line = np.asarray(np.clip((line.astype(np.float32) - self._weight) * 3 + 128, 0, 255) * (line > 8), np.uint8)
        return np.asarray(cv2.dilate(self._with_signs(line), self._nib), np.uint8)

    def _with_signs(self, line: Grey) -> Grey:
        """Strokes and curls in a row above the letters, and fewer below: scribes make them larger than fonts do."""
        random = self._random
        for x in random.uniform(0, line.shape[1], random.poisson(self.signs * line.shape[1] / WORD_BODY)):
            height = random.normal(1.9, 0.3) if random.random() < 0.72 else random.normal(-0.9, 0.2)
            turns, size = np.linspace(0, random.uniform(3, 9), 12) + random.uniform(0, 6), random.uniform(0.15, 0.45)
            curl = np.column_stack([0.5 * np.cos(turns) + np.linspace(-0.5, 0.5, 12), 0.6 * np.sin(turns)])
            sign = curl if random.random() < 0.4 else np.outer((-1.3, 1.3), (1, -random.uniform(0.2, 0.8)))
            points = (sign * size - (0, height)) * WORD_BODY + (x, WORD_BASELINE)
            cv2.polylines(line, [points.astype(np.int32)], False, 255, int(random.integers(1, 4)), cv2.LINE_AA)
        return line


def set_writing(hands: list[Hand], random: Random) -> Writing:
    writing = Writing()

    def pen(pitch: float, script: str = "") -> Pen:
        script = script or random.choice(list(_SCRIPT_SHARES), p=list(_SCRIPT_SHARES.values()))
        fitting = [hand for hand in hands if hand.script == script]
        return Pen(writing, fitting[random.integers(len(fitting))], pitch, random)

    if random.random() < _TABLE_SHARE:
        _table(writing.ink, pen, random)
    else:
        _columns(pen, random)
    return writing


def _columns(new_pen: Callable[[float], Pen], random: Random) -> None:
    left, body = random.uniform(10, 160), random.uniform(10, 15)
    pitch = np.exp(random.uniform(np.log(2.4), np.log(7.5)))
    pen = new_pen(pitch)
    pitch = max(pitch, 3.8) if pen.signs else pitch
    while left < SIDE - 120:
        width = min(random.choice([130, 250, 400, 600, 900]) * random.uniform(0.8, 1.2), SIDE - 20 - left)
        if width < 200:  # notes in the margin
            _column(pen, left, width, body * random.uniform(0.55, 1), random.uniform(2.4, 4), random)
        else:
            _column(pen, left, width, body, pitch, random)
        pen = new_pen(pitch) if random.random() < 0.3 else pen
        left += width + body * random.uniform(1.8, 8)


def _column(pen: Pen, left: float, width: float, body: float, pitch: float, random: Random) -> None:
    ragged, sparse = random.choice([0.02, 0.1, 0.4]), random.choice([0.03, 0.1, 0.7 if width < 250 else 0])
    glossed = random.choice([0.05, 0.3, 1.5]) * (pitch > 3.6 and not pen.signs) * width / 400
    align = random.choice([0, 0, 0, 0, 1])
    y = random.uniform(30, 200)
    while y < SIDE - 30:
        size = body * (random.uniform(1.2, 2.2) if random.random() < 0.03 else 1)
        y += (size - body) * pitch
        slack = width * random.random(2) * 0.7 * (random.random(2) < 0.12)
        room = width - slack.sum() - random.uniform(0, ragged) * width
        if random.random() > sparse:
            end = pen.write(left + slack[0], y, room, size, align)
            apart = abs(room) / max(glossed, 0.01)
            x = left + slack[0] + random.exponential(apart)
            while x < end:
                small = body * random.uniform(0.5, 0.85)
                above = y - random.uniform(1.7 * size, max(1.7 * size, 0.55 * pitch * body))
                x = pen.write(x, above, random.uniform(2, 18) * small, small, wide_gaps=0) + 4 * body
                x += random.exponential(apart)
        y += body * pitch * random.uniform(0.93, 1.07)


def _table(ink: Grey, new_pen: Callable[[float, str], Pen], random: Random) -> None:
    body, pitch, ruled = random.uniform(9, 13), random.uniform(3, 6.5), random.random() < 0.75
    words = new_pen(pitch, "" if random.random() < 0.3 else "real")
    numbers = new_pen(pitch, "numbers")
    rows = random.uniform(40, 150) + np.arange(0, SIDE, body * pitch)
    rows, left = rows[rows < SIDE - 30], random.uniform(10, 80)

    def rule(start: tuple[float, float], end: tuple[float, float], shade: float, thickness: int) -> None:
        drawn = cv2.polylines(
            np.zeros_like(ink), [np.array([start, end], np.int32)], False, shade, thickness, cv2.LINE_AA
        )
        np.maximum(ink, drawn, out=ink)

    shade = random.uniform(90, 255)
    while left < SIDE - 80:
        width = min(body * random.choice([5, 7, 11, 16, 26, 40]) * random.uniform(0.8, 1.2), SIDE - 20 - left)
        pen = numbers if random.random() < (0.75 if width < 9 * body else 0.1) else words
        size = body * (random.uniform(1, 1.5) if pen is numbers else 1)
        filled, fullness = random.choice([0.3, 0.7, 1, 1]), random.choice([0.4, 0.7, 0.95])
        align, wide_gaps = random.choice([0, 0, 0, 0.5, 1]), random.choice([0.03, 0.5 if ruled else 0.03])
        inset = body * (random.uniform(0.35, 1.2) if ruled else random.uniform(1.3, 3))
        for y in rows[random.random(len(rows)) < filled]:
            room = (width - 2 * inset) * random.uniform(fullness, 1)
            room = min(room, random.uniform(2, 5) * size) if pen is numbers else room
            x = left + inset + align * (width - 2 * inset - room) + random.normal(0, 0.2 * body)
            pen.write(x, y + random.normal(0, 0.15 * body), room, size, align, wide_gaps)
        left += width
        for double in range(ruled * random.choice([1, 1, 1, 2])):
            rule((left + 5 * double, 20), (left + 5 * double, SIDE - 20), shade, int(random.integers(1, 3)))
    if random.random() < 0.55:
        below, faint = random.uniform(0, 0.25 * pitch * body), shade * random.uniform(0.25, 1)
        for y in rows + below:
            rule((10, y), (SIDE - 10, y), faint, 1)
