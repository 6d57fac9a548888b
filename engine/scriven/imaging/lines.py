"""From a page and its line outlines to each line's own ink."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import cv2
import numpy as np

from scriven.geometry.values import LineSpec
from scriven.imaging.arrays import Floats, Grey, Ints
from scriven.imaging.binarise import darkness_of, faded_lines, ink_level, ink_mask, revive_faded, without_noise
from scriven.imaging.centre_lines import CentreLine, thickness_of, trace_centre_lines
from scriven.imaging.cleaning import SUSPECTED, cleaned
from scriven.imaging.components import Components, components_of
from scriven.imaging.ownership import owners_of
from scriven.imaging.slope import direction_of, estimate_slant
from scriven.imaging.strip import BODY, STROKE_DARKNESS, LineInk, StripMap
from scriven.text import graphemes

__all__ = ["LineInk", "extract_lines", "with_text"]

_THICKNESS = 64, 128  # pixels: thinner lines are enlarged to the first, and thicker ones reduced by a whole factor
_MOST_PIXELS = 40e6  # bounds the memory, at about 12 bytes a pixel
_LONGEST_SIDE = 30_000  # OpenCV's remap counts in 16 bits
_SLANT_LINES = 12  # more do not change the estimate
_MARGIN = BODY // 2  # strip pixels of paper round the ink
_REACH = 8 * BODY  # strip rows from the ridge: ink further off is not this line's writing
_GRID = 8  # strip pixels between the points at which the map is computed exactly
_HALO = np.ones((5, 5), np.uint8)  # other ink is wiped out with the grey round it
_RIM = 0.13  # line thicknesses across: this much round the ink is left unwiped for the recogniser, hairlines and all
_INK, _OWN, _WIPED = 1, 2, 3  # _OWN is the ink of the line that is being cut out
_STRICTEST = 230  # no threshold takes black for paper
_TELLING_LETTERS, _TELLING_LINES = 10, 4  # less text says little of a page's pitch


@dataclass(frozen=True)
class _Page:
    """The page at the working size."""

    zoom: float
    outlines: Sequence[Floats]
    darkness: Grey
    ink: Components
    marks: Grey
    """0 on paper, and else _INK, _OWN or _WIPED."""
    dark: Sequence[int]
    """Each line's `LineInk.dark_pixels`."""
    is_wiped: bool


def extract_lines(
    grey: Grey, lines: Sequence[LineSpec], threshold: float = 1.0, *, wipe: bool = False
) -> dict[str, LineInk]:
    """Every line's strip, by id. Pass all the lines of the page, as they compete for its ink and share a slant.

    `threshold` is a factor on the darkness that counts as ink. `wipe` takes ruling and show-through out of it.
    """
    drawn = [line for line in lines if len(line.outline) >= 3]
    found = {line.id: _blank(line) for line in lines}
    if not drawn:
        return found
    angles = [direction_of(line) for line in drawn]
    outlines = [np.array(line.outline, float) for line in drawn]
    letters = list(map(_letters, drawn))
    page = _prepared(grey, outlines, letters, angles, threshold, wipe)
    centres = trace_centre_lines(page.ink, page.outlines, angles)
    owners = owners_of(page.ink, centres)
    owned = {
        line.id: replace(centre, pixels=centre.pixels[own], along=centre.along[own], below=centre.below[own])
        for number, (line, centre) in enumerate(zip(drawn, centres, strict=True))
        if centre and (own := owners[centre.pixels] == number).any()
    }
    longest = sorted(owned.values(), key=lambda centre: -len(centre.pixels))[:_SLANT_LINES]
    slant = estimate_slant([_even_rows(page.ink, centre) for centre in longest])
    found |= {line.id: _cut_out(page, line, owned[line.id], slant) for line in drawn if line.id in owned}
    found |= {line.id: replace(found[line.id], dark_pixels=dark) for line, dark in zip(drawn, page.dark, strict=True)}
    return _with_pitch(found, drawn)


def with_text(inks: dict[str, LineInk], lines: Sequence[LineSpec]) -> dict[str, LineInk] | None:
    """What `extract_lines` would give now that lines without text have got some. None where only the scan can tell."""
    drawn = [line for line in lines if len(line.outline) >= 3]
    if any(inks[line.id].map.angle != direction_of(line) for line in drawn):
        return None
    if faded_lines([inks[line.id].dark_pixels for line in drawn], list(map(_letters, drawn))):
        return None
    return _with_pitch(inks, drawn)


def _letters(line: LineSpec) -> int:
    return len(graphemes("".join(line.text.split())))


def _with_pitch(inks: dict[str, LineInk], lines: Sequence[LineSpec]) -> dict[str, LineInk]:
    pitches = [
        len(inks[line.id].inked_columns) / count
        for line in lines
        if inks[line.id].has_ink and (count := _letters(line)) >= _TELLING_LETTERS
    ]
    pitch = float(np.median(pitches)) if len(pitches) >= _TELLING_LINES else None
    return {name: replace(ink, page_pitch=pitch) for name, ink in inks.items()}


def _prepared(
    grey: Grey,
    outlines: Sequence[Floats],
    letters: Sequence[int],
    angles: Sequence[float],
    threshold: float,
    wipe: bool,
) -> _Page:
    thickness = float(np.median(list(map(thickness_of, outlines, angles))))
    zoom = _THICKNESS[0] / thickness if thickness < _THICKNESS[0] else 1 / math.ceil(thickness / _THICKNESS[1])
    zoom = min(zoom, 4, math.sqrt(_MOST_PIXELS / grey.size), _LONGEST_SIDE / max(grey.shape))
    zoom = max(zoom, 1 / min(grey.shape))
    if zoom != 1:
        grey = np.asarray(
            cv2.resize(grey, None, fx=zoom, fy=zoom, interpolation=cv2.INTER_AREA if zoom < 1 else cv2.INTER_CUBIC)
        )
    darkness = darkness_of(grey, round(thickness * zoom / 2))
    level = ink_level(darkness[::3, ::3])
    outlines = [(outline + 0.5) * zoom - 0.5 for outline in outlines]
    dark = revive_faded(darkness, level, outlines, letters)
    angle = sorted(angles)[len(angles) // 2]
    clean = cleaned(darkness, thickness * zoom, outlines, angle, SUSPECTED) if wipe else darkness
    level = level if clean is darkness else ink_level(clean[::3, ::3])
    level = min(round(level * threshold), _STRICTEST)
    ink = without_noise(ink_mask(clean, level), clean, level)
    marks = ink.mask(grey.shape).view(np.uint8)
    if is_wiped := clean is not darkness or threshold > 1:
        near = np.asarray(cv2.dilate(marks, np.ones((round(_RIM * thickness * zoom) | 1,) * 2, np.uint8)), np.uint8)
        wiped = (clean < darkness) | ((near == 0) & (threshold > 1))
        darkness = darkness * (near | ~wiped)
        marks[wiped & (marks == 0)] = _WIPED
    return _Page(zoom, outlines, darkness, ink, marks, dark, is_wiped)


def _even_rows(ink: Components, centre: CentreLine) -> tuple[Floats, Floats]:
    chosen = ink.rows[centre.pixels] % 2 == 0
    return centre.along[chosen], centre.below[chosen]


def _cut_out(page: _Page, line: LineSpec, centre: CentreLine, slant: float) -> LineInk:
    step = centre.body_height / BODY
    upright = centre.along + slant * centre.below
    above, under = (int(np.clip(side.max() / step, BODY, _REACH)) + _MARGIN for side in (-centre.below, centre.below))
    shape = above + under + 1, min(math.ceil(np.ptp(upright) / step) + 2 * _MARGIN + 1, _LONGEST_SIDE)
    start = float(upright.min()) - _MARGIN * step
    working = StripMap(centre.angle, centre.ridge, slant, centre.body_height, start, above)
    x, y = _sources(working, shape)

    spots = page.ink.rows[centre.pixels].astype(np.intp) * page.marks.shape[1] + page.ink.columns[centre.pixels]
    page.marks.ravel()[spots] = _OWN
    marks = cv2.remap(page.marks, x, y, cv2.INTER_NEAREST)
    page.marks.ravel()[spots] = _INK
    own, foreign = marks == _OWN, marks == _INK
    shades = np.sort(page.darkness.take(spots[::4]), kind="stable")
    contrast = STROKE_DARKNESS / max(float(shades[len(shades) * 4 // 5]), 1)
    darkness = np.asarray(
        cv2.convertScaleAbs(cv2.remap(page.darkness, x, y, cv2.INTER_LINEAR), alpha=contrast), np.uint8
    )
    darkness *= (cv2.dilate(foreign.view(np.uint8), _HALO) == 0) | own
    found = components_of(own)
    compact = Components(_short(found.rows), _short(found.columns), found.labels.astype(np.int32), found.count)
    strip, wiped = _unzoomed(working, page.zoom), np.packbits(marks == _WIPED, axis=1) if page.is_wiped else None
    return LineInk(line.id, line.outline, strip, darkness, compact, np.packbits(foreign, axis=1), wiped_bits=wiped)


def _sources(strip: StripMap, shape: tuple[int, int]) -> tuple[Floats, Floats]:
    """The page x and y of every strip pixel, interpolated from a coarse grid."""
    rows, columns = ((np.arange(size // _GRID + 3) - 0.5) * _GRID - 0.5 for size in shape)
    window = slice(_GRID, _GRID + shape[0]), slice(_GRID, _GRID + shape[1])
    x, y = (
        np.asarray(cv2.resize(coarse.astype(np.float32), None, fx=_GRID, fy=_GRID)[window], np.float32)
        for coarse in strip.to_page(columns[None, :], rows[:, None])
    )
    return x, y


def _unzoomed(strip: StripMap, zoom: float) -> StripMap:
    shift = 0.5 / zoom - 0.5  # pixel centres
    cos, sin = math.cos(strip.angle), math.sin(strip.angle)
    along, across = shift * (cos + sin), shift * (cos - sin)
    ridge = strip.ridge[0] / zoom + along, strip.ridge[1] / zoom + across
    return replace(strip, ridge=ridge, body_height=strip.body_height / zoom, start=strip.start / zoom + along)


def _short(values: Ints) -> Ints:
    return values.astype(np.int16)


def _blank(line: LineSpec) -> LineInk:
    x, y = (line.outline or line.baseline or ((0, 0),))[0]
    strip = StripMap(0.0, (np.array([float(x)]), np.array([float(y)])), 0.0, BODY, x, 0)
    nothing = np.zeros((1, 1), np.uint8)
    return LineInk(line.id, line.outline, strip, nothing, components_of(nothing > 0), nothing)
