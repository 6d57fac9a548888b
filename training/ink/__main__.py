"""python -m training.ink CORPUS engine/scriven/imaging/show_through.npz"""

import sys
from collections.abc import Iterator
from pathlib import Path

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey
from scriven.imaging.binarise import darkness_of, ink_level, ink_mask, without_noise
from scriven.imaging.loading import load_grey
from scriven.imaging.show_through import NETWORK, THICKNESS, VERSION, pixel_features
from scriven.nn.archive import packed
from scriven.nn.layers import Tape
from scriven.nn.losses import binary_cross_entropy
from scriven.nn.optimiser import Optimiser
from training.books import is_left_out
from training.ink.sheets import shown_through

_SHEETS_A_PAGE, _PIXELS_A_SHEET, _SIDE = 5, 1200, 560
_SIZES = 0.55, 1.4  # of THICKNESS, for the pitch of the lines: outlines are drawn tight or loose
_CONTRASTS, _CLEAN_SHARE = (0.2, 0.6), 0.2
_FADED_SHARE, _FADING = 0.3, (0.5, 0.9)  # sheets with a band of their own writing faded, and to how much
_CAUTION = 2.0  # losing a pixel of writing costs this many of the other side's
_STEPS, _BATCH, _RATE = 20_000, 1024, 0.006


def pages_of(corpus: Path) -> Iterator[tuple[Grey, float]]:
    """Each training page, and the pitch of its lines."""
    for row in (corpus / "PAGES.tsv").read_text("utf-8").splitlines()[1:]:
        name, _, pitch, *_ = row.split("\t")
        if not is_left_out(name) and pitch.isdecimal() and (image := corpus / f"{name}.jpg").exists():
            yield load_grey(image), float(pitch)


def sheet(grey: Grey, pitch: float, random: np.random.Generator) -> tuple[Floats, Floats] | None:
    """Features and answers for a part of the page, with another part behind it. None if it is too bare."""
    scale = THICKNESS * random.uniform(*_SIZES) / pitch
    grey = np.asarray(cv2.resize(grey, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA), np.uint8)
    corners = random.integers(np.maximum(np.subtract(grey.shape, _SIDE), 1), size=(2, 2))
    front, back = (np.ascontiguousarray(grey[top : top + _SIDE, left : left + _SIDE]) for top, left in corners)
    own = darkness_of(front, THICKNESS // 2)
    level = ink_level(own)
    ink = without_noise(ink_mask(own, level, reach=1), own, level).mask(own.shape)
    if ink.mean() < 0.02:
        return None
    if random.random() < _FADED_SHARE:
        band = slice(top := random.integers(len(front)), top + random.integers(THICKNESS, 4 * THICKNESS))
        paper = front[band] / np.maximum(1 - own[band] / 255, 0.05)
        front = front.copy()
        front[band] = (paper - (paper - front[band]) * random.uniform(*_FADING)).clip(0, 255)
    contrast = random.uniform(*_CONTRASTS) * (random.random() > _CLEAN_SHARE)
    blur = max(random.uniform(-0.8, 1.4), 0)
    darkness = darkness_of(
        shown_through(front, np.roll(back, random.integers(_SIDE), 0), contrast, blur), THICKNESS // 2
    )
    if darkness.max() <= (seen := ink_level(darkness)):
        return None
    spots, features = pixel_features(darkness, seen)
    # The page's own pale marks may be anything, so they teach nothing.
    is_writing = ink | ((cv2.dilate(ink.view(np.uint8), np.ones((3, 3), np.uint8)) > 0) & (own > 0.3 * level))
    known = np.flatnonzero((is_writing | (own < 0.3 * level)).take(spots))
    chosen = random.choice(known, _PIXELS_A_SHEET)
    return features[:, chosen].T, 1.0 - is_writing.take(spots[chosen])


def main(corpus: Path, out: Path) -> None:
    random = np.random.default_rng(0)
    sheets = [found for page in pages_of(corpus) for _ in range(_SHEETS_A_PAGE) if (found := sheet(*page, random))]
    features, answers = (np.concatenate(parts) for parts in zip(*sheets, strict=True))
    weights, tape, losses = NETWORK.initial(random), Tape(random), []
    optimiser = Optimiser(weights)
    for step in range(_STEPS):
        batch = random.integers(len(answers), size=_BATCH)
        wanted = answers[batch, None].astype(np.float32)
        loss, flow = binary_cross_entropy(NETWORK.forward(weights, features[batch].astype(np.float32), tape), wanted)
        NETWORK.backward(weights, tape, flow * (_CAUTION - (_CAUTION - 1) * wanted))
        optimiser.step(tape.gradients, _RATE * (1 - step / _STEPS))
        losses.append(loss.mean())
    print(f"{len(sheets)} sheets, {answers.mean():.0%} of their pixels from behind, loss {np.mean(losses[-200:]):.3f}")
    out.write_bytes(packed(VERSION, weights))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
