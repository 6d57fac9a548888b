"""Telling ink from paper."""

from collections.abc import Sequence

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey, Mask
from scriven.imaging.components import Components, components_of, stroke_width

_PAPER_WINDOWS = 50  # the paper is judged in windows of this share of the page: wider than any stroke
_SMALLEST_WINDOW = 15
_FAINT = 0.5  # of Otsu's level: the palest hairline that counts as ink
_CREST = 0.6  # of the darkest pixel nearby: a hairline is a crest, the halo of a dark stroke is not
_BLANK_LEVEL = 16  # Otsu's level on blank paper falls inside the grain
_SPECK = 0.25  # of a square of the pen's width: the smallest dot that a pen leaves
_PALE = 0.85  # of the ink's level: grain and show-through never get this dark
_STEP = 4  # pixels between those that are sampled
_FADED = 0.2  # of the page's dark ink to a letter: a line with less is not merely sparse
_MOST_GAIN = 4.0


def darkness_of(grey: Grey, window: int | None = None) -> Grey:
    """255 · (1 − grey / paper): 0 on paper, however stained or shaded, and 255 on black ink.

    The paper is a morphological closing over `window` pixels, which must be wider than the strokes.
    """
    height, width = grey.shape
    window = max(_SMALLEST_WINDOW, window or min(height, width) // _PAPER_WINDOWS)
    step = max(1, window // 10)
    small = cv2.blur(np.ascontiguousarray(grey[::step, ::step]), (3, 3) if step > 1 else (1, 1))
    size = window // step | 1
    paper = cv2.blur(cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((size, size), np.uint8)), (size, size))
    paper = cv2.resize(paper, (width, height))
    return np.asarray(cv2.divide(cv2.subtract(paper, grey), paper, paper, scale=255), np.uint8)


def ink_level(darkness: Grey) -> int:
    """The darkness above which a pixel is surely ink (Otsu, 1979). Takes an array of any shape."""
    level, _ = cv2.threshold(darkness.reshape(1, -1), 0, 1, cv2.THRESH_BINARY + cv2.THRESH_OTSU)
    on_paper = darkness <= level
    if on_paper.all() or not darkness[on_paper].any():  # bilevel: any level between the two values is Otsu's
        level = int(darkness.max()) // 2
    return max(int(level), _BLANK_LEVEL)


def ink_mask(darkness: Grey, level: int, reach: int = 2) -> Mask:
    """Pixels above the level, and fainter ones that are nearly the darkest within `reach` pixels."""
    nearby = cv2.dilate(darkness, np.ones((2 * reach + 1, 2 * reach + 1), np.uint8))
    needed = np.clip(np.arange(256) * _CREST, _FAINT * level, level).astype(np.uint8)
    return np.asarray(darkness > cv2.LUT(nearby, needed))


def without_noise(mask: Mask, darkness: Grey, level: int) -> Components:
    """The mask's components, less specks and those that are pale all over."""
    found = components_of(mask)
    is_dark = np.zeros(found.count, bool)
    is_dark[found.labels[darkness.take(found.spots(mask.shape[1])) > int(_PALE * level)]] = True
    return found.only(is_dark & (found.areas >= _SPECK * stroke_width(mask) ** 2))


def faded_lines(dark: Sequence[int], letters: Sequence[int]) -> list[int]:
    """The indices of the lines that have far too few dark pixels for their letters.

    Lines without text are never among them: what is pale there may be the other side of the leaf.
    """
    shares = {line: dark[line] / count for line, count in enumerate(letters) if count}
    enough = _FADED * np.quantile(list(shares.values()), 0.75) if shares else 0
    return [line for line, share in shares.items() if share < enough]


def revive_faded(darkness: Grey, level: int, outlines: Sequence[Floats], letters: Sequence[int]) -> list[int]:
    """Darkens the faded lines in place. Returns how many of each outline's sampled pixels were dark before."""
    windows = (masked_window(darkness[::_STEP, ::_STEP], outline / _STEP) for outline in outlines)
    shades = [window[mask > 0] for window, mask in windows]
    dark = [int(np.count_nonzero(inside > level)) for inside in shades]
    for line in faded_lines(dark, letters):
        if len(pale := shades[line][shades[line] <= level]):
            window, mask = masked_window(darkness, outlines[line])
            darker = cv2.convertScaleAbs(window, alpha=np.clip(level / ink_level(pale), 1, _MOST_GAIN))
            window[mask > 0] = darker[mask > 0]
    return dark


def masked_window(image: Grey, outline: Floats) -> tuple[Grey, Grey]:
    """A view of the outline's box, and the outline's mask in it."""
    corners = np.rint(outline).astype(np.int32)
    (left, top), (right, bottom) = corners.min(axis=0).clip(0).tolist(), (corners.max(axis=0) + 1).clip(0).tolist()
    window = image[top:bottom, left:right]
    mask = np.zeros(window.shape, np.uint8)
    if mask.size:
        cv2.fillPoly(mask, [corners], (1,), offset=(-left, -top))
    return window, mask
