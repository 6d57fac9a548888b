"""Generated pages: made-up writing, with the clutter that is not writing."""

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey
from training.layout.hands import Hand
from training.layout.real import Sheet
from training.layout.setting import SIDE, Random, set_writing


def generated_sheet(hands: list[Hand], random: Random) -> Sheet:
    ink, baselines, bodies = _writing(hands, random)
    if random.random() < 0.04:
        ink, baselines, bodies = ink * 0, [], []
    strength = random.uniform(0.35, 0.95)
    dark = ink / 255 * strength * (1 - random.uniform(0, 0.55) * _clouds(random, random.choice([6, 30, 90])))
    dark = np.maximum(dark, _clutter(baselines, random) / 255 * strength)
    grain = sum(random.uniform(0, most) * _clouds(random, cells) for most, cells in ((0.3, 5), (0.1, 60), (0.1, 400)))
    grey = random.uniform(170, 255) * (1 - dark) * (1 - grain)
    if random.random() < 0.12:
        grey = np.where(dark + grain / 2 > 0.38 * strength + np.mean(grain) / 2, 0, 255)
    sheet = Sheet(grey.astype(np.uint8), baselines, bodies)
    return _with_border(sheet, random) if random.random() < 0.35 else sheet


def _clouds(random: Random, cells: int) -> Floats:
    """Smooth noise from 0 to 1."""
    return np.asarray(cv2.resize(random.random((cells, cells), np.float32), (SIDE, SIDE)), np.float32)


def _writing(hands: list[Hand], random: Random) -> tuple[Grey, list[Floats], list[float]]:
    """The ink, baselines and body heights of a page, warped as paper and hands do."""
    writing = set_writing(hands, random)
    waves = [(_clouds(random, cells) - 0.5) * random.uniform(0, most) for cells, most in ((4, 50), (18, 6), (110, 3))]
    lift, sway = np.sum(waves, 0), (_clouds(random, 110) - 0.5) * random.uniform(0, 4)
    rows, columns = np.indices(writing.ink.shape, np.float32)
    for baseline in writing.baselines:
        x, y = baseline.astype(int).clip(0, SIDE - 1).T
        baseline[:, 1] -= waves[0][y, x] + waves[1][y, x] / 2
    ink = cv2.remap(writing.ink, columns + sway, rows + lift, cv2.INTER_LINEAR)
    return np.asarray(ink, np.uint8), writing.baselines, writing.bodies


def _clutter(baselines: list[Floats], random: Random) -> Grey:
    """Rules, underlines, flourishes, stamps, blots and specks."""
    marks = np.zeros((SIDE, SIDE), np.uint8)

    def draw(points: Floats, most: int = 3) -> None:
        shade, thickness = int(random.integers(50, 255)), int(random.integers(1, most + 1))
        cv2.polylines(marks, [np.rint(points).astype(np.int32)], False, shade, thickness, cv2.LINE_AA)

    ruled = random.choice([0, 0, 0.05, 0.05, 1])
    for baseline in baselines:
        if random.random() < ruled:
            draw(baseline + np.array([0, random.uniform(0, 9)]), 1)
    if random.random() < 0.1:  # squared paper
        squares, shade = np.arange(0, SIDE, random.uniform(18, 45)).astype(int), random.integers(40, 130)
        marks[squares] = marks[:, squares] = shade
    for _ in range(random.poisson(2)):
        start = random.uniform(0, SIDE, 2)
        draw(np.array([start, start + np.array([random.uniform(-800, 800), random.normal(0, 8)])]), 4)
    turns = np.linspace(0, 2 * np.pi, 80)
    for _ in range(random.poisson(2)):
        loops = [np.sin(turns * random.uniform(0.4, 3) + random.uniform(0, 6)) * random.uniform(10, 80) for _ in "xy"]
        draw(np.column_stack(loops) + random.uniform(0, SIDE, 2), 2)
    for x, y in random.integers(0, SIDE, (random.choice([3, 30, 400]), 2)):
        cv2.circle(marks, (int(x), int(y)), int(random.exponential(1.5)), int(random.integers(60, 255)), -1)
    if random.random() < 0.3:  # a picture or a stain
        mottled = _clouds(random, random.choice([60, 150, 300])) > random.uniform(0.4, 0.7)
        marks[mottled & (_clouds(random, 7) > 0.83)] = random.integers(60, 200)
    return marks


def _with_border(sheet: Sheet, random: Random) -> Sheet:
    """The sheet on a table, with the edges of other leaves showing."""
    margin = 110
    table = random.choice([10, 40, 120, 235]) + (_clouds(random, random.choice([8, 120, 300])) - 0.5) * 35
    grey = cv2.resize(table, (SIDE + 2 * margin,) * 2).clip(0, 255).astype(np.uint8)
    if random.random() < 0.2:
        grey[:: random.integers(20, 60)] = grey[:, :: random.integers(20, 60)] = 255
    corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)])
    edge = np.vstack([np.linspace(corners[k], corners[k + 1], 60) for k in range(4)])
    for out in sorted(random.uniform(0, 60, random.integers(1, 7)), reverse=True):
        leaf = edge * (SIDE + 2 * out) + margin - out + random.normal(0, random.choice([0.3, 1, 4]), edge.shape)
        cv2.fillPoly(grey, [leaf.astype(np.int32)], int(np.median(sheet.grey) * random.uniform(0.6, 1)))
        cv2.polylines(grey, [leaf.astype(np.int32)], True, int(random.integers(0, 150)), int(random.integers(1, 6)))
    grey[margin:-margin, margin:-margin] = sheet.grey
    return Sheet(grey, [baseline + margin for baseline in sheet.baselines], sheet.bodies)
