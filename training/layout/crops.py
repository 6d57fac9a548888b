"""Random crops of a sheet, with the maps that the network should give for them."""

from collections.abc import Sequence
from dataclasses import dataclass

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey
from scriven.layout.network import BODY, STRIDE, contrast, darkness, network_input
from training.layout.real import Sheet

CROP = (192, 320)
_SUBPIXEL_BITS = 3
_TURNED_SHARE = 0.035  # of the crops are turned by a right angle, and as many by any angle
_SHOW_THROUGH_SHARE = 0.25
_LEVEL = np.radians(24), np.radians(32)  # lines are askew from the first angle on, and have no baseline past the second
_END_GAP = 1.0  # map pixels taken off each end of a line, so that neighbours never touch
_UNMARKED_WEIGHT = 0.15  # of what lies far from any line, on a page that is marked only in part


@dataclass(frozen=True)
class InkedSheet:
    sheet: Sheet
    ink: float
    """How dark its writing is."""

    @classmethod
    def of(cls, sheet: Sheet) -> "InkedSheet":
        small = cv2.resize(sheet.grey, None, fx=0.6, fy=0.6, interpolation=cv2.INTER_AREA)
        written = np.zeros(small.shape, np.uint8)
        for line, body in zip(sheet.baselines, sheet.bodies, strict=True):
            cv2.polylines(written, [(0.6 * (line - (0, body / 2))).astype(np.int32)], False, 1, round(3 * BODY))
        dark = darkness(np.asarray(small, np.uint8))
        return cls(sheet, contrast(dark[written > 0] if written.any() else dark))


def crop(front: InkedSheet, back: InkedSheet, random: np.random.Generator) -> tuple[Floats, Floats]:
    """The input, in which `back` may show through, and rows × columns × 6 of truth.

    That is the network's four outputs, the weight of the baseline's loss, and how well the pixel's truth is known.
    """
    kind = random.random() / _TURNED_SHARE
    angle = random.normal(0, 2 if random.random() < 0.8 else 9)
    angle += random.choice([90, -90]) if kind < 1 else random.uniform(-90, 90) if kind < 2 else 0
    matrix, scale = _view(front.sheet, angle, random)
    dark = darkness(_seen(front.sheet.grey, matrix, random)) / front.ink
    lines = [(line @ matrix[:, :2].T + matrix[:, 2] - 0.5) / STRIDE for line in front.sheet.baselines]
    truth = _truth(lines, [body * scale for body in front.sheet.bodies], front.sheet.partly_marked)
    if random.random() < _SHOW_THROUGH_SHARE:
        behind = darkness(_seen(back.sheet.grey, _view(back.sheet, -angle, random)[0], random)[:, ::-1]) / back.ink
        blurred = cv2.GaussianBlur(behind, (0, 0), random.uniform(0.3, 1.2))
        dark = np.maximum(dark, blurred * random.uniform(0.15, 0.65))
    dark += random.standard_normal(CROP, np.float32) * random.uniform(0, 0.025)
    return network_input(dark, np.exp(random.normal(0, 0.25))), truth


def _view(sheet: Sheet, angle: float, random: np.random.Generator) -> tuple[Floats, float]:
    """The affine map from the sheet to a crop, and its scale."""
    spread = 0.22 if random.random() < 0.75 else 0.6
    scale = BODY / np.median(sheet.bodies or [12]) * np.exp(np.clip(random.normal(0, spread), -0.85, 1.0))
    centre, kind = random.uniform(0.04, 0.96, 2) * sheet.grey.shape[::-1], random.random()
    if sheet.baselines and kind < 0.55:  # the ends of lines are what is hard, and short lines most of all
        shares = np.array([np.hypot(*np.ptp(line, axis=0)) + 20 for line in sheet.baselines]) ** -0.6
        line = sheet.baselines[random.choice(len(shares), p=shares / shares.sum())]
        centre = line[random.choice([0, -1])] + random.normal(0, 45, 2) / scale
    linear = cv2.getRotationMatrix2D((0, 0), angle, scale)[:, :2]
    linear = linear @ [[np.exp(random.normal(0, 0.13)), random.normal(0, 0.12)], [0, 1]]
    return np.column_stack([linear, np.array(CROP[::-1]) / 2 - linear @ centre]), scale


def _seen(grey: Grey, matrix: Floats, random: np.random.Generator) -> Grey:
    """The crop, with its pen and its focus changed now and then."""
    double = 2 * matrix + [[0, 0, 0.5], [0, 0, 0.5]]
    large = cv2.warpAffine(grey, double, (2 * CROP[1], 2 * CROP[0]), borderMode=cv2.BORDER_REPLICATE)
    if random.random() < 0.2:
        large = (cv2.erode if random.random() < 0.7 else cv2.dilate)(large, np.ones((2, 2), np.uint8))
    if random.random() < 0.2:
        large = cv2.GaussianBlur(large, (0, 0), random.uniform(0.6, 1.8))
    return np.asarray(cv2.resize(large, CROP[::-1], interpolation=cv2.INTER_AREA), np.uint8)


def _truth(baselines: Sequence[Floats], bodies: list[float], partly_marked: bool) -> Floats:
    shape = (CROP[0] // STRIDE, CROP[1] // STRIDE)
    marks, ends, askew = (np.zeros(shape, np.uint8) for _ in range(3))
    sizes = np.zeros(shape, np.float32)

    def draw(picture: Grey | Floats, points: Floats, value: float, width: int) -> None:
        kind = cv2.LINE_AA if width == 1 else cv2.LINE_8
        cv2.polylines(
            picture, [(points * 2**_SUBPIXEL_BITS).astype(np.int32)], False, value, width, kind, _SUBPIXEL_BITS
        )

    for baseline, body in zip(baselines, bodies, strict=True):
        if (baseline.max(0) < -BODY).any() or (baseline.min(0) > np.array(shape[::-1]) + BODY).any():
            continue
        along = (baseline[-1] - baseline[0]) / max(np.hypot(*(baseline[-1] - baseline[0])), 1e-6)
        size, tilt = np.log(body / BODY), np.arccos(abs(along[0]))
        if tilt > _LEVEL[0]:
            middle = baseline + np.array([along[1], -along[0]]) * body / STRIDE / 2
            draw(askew, middle, 255, round(2 * body / STRIDE) + 2)
            draw(sizes, middle, size, round(2 * body / STRIDE) + 2)
        if tilt < _LEVEL[1]:
            inner = baseline.copy()
            inner[[0, -1]] += np.outer((_END_GAP, -_END_GAP), along)
            draw(marks, inner, 255, 1)
            draw(sizes, inner, size, 3)
            for end in baseline[0], baseline[-1]:
                draw(ends, np.array([end, end]), 255, 4)
    line = np.minimum(cv2.GaussianBlur(marks.astype(np.float32), (1, 5), 0, sigmaY=0.8) / 130, 1)
    end = np.minimum(cv2.GaussianBlur(ends / np.float32(180), (0, 0), 1.2, sigmaY=0.7), 1)
    beyond_ends = cv2.dilate(line, np.ones((1, 17))) - cv2.dilate(line, np.ones((5, 1))) > 0.5
    weight = 1 + line + 2 * beyond_ends + 2 * cv2.dilate(end, np.ones((1, 9))) * line
    known = np.ones(shape, np.float32)
    if partly_marked:
        known[cv2.dilate(marks | askew, np.ones((21, 25), np.uint8)) == 0] = _UNMARKED_WEIGHT
    return np.dstack([line, end, askew / 255, sizes, weight, known]).astype(np.float32)
