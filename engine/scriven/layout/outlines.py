"""Line outlines from baselines. Each holds its line's own ink and bends round the strokes of its neighbours."""

import math
from collections.abc import Collection, Sequence

import cv2
import numpy as np

from scriven.geometry.polygons import repaired, rounded
from scriven.geometry.turns import Turn, main_turn
from scriven.geometry.values import Box, LineSpec, Shape
from scriven.imaging.arrays import Floats, Grey, Ints, Mask, turned_picture
from scriven.imaging.binarise import darkness_of, ink_level, ink_mask
from scriven.imaging.centre_lines import CentreLine, pixels_inside
from scriven.imaging.cleaning import cleaned
from scriven.imaging.components import Components, components_of
from scriven.imaging.ownership import owners_of
from scriven.imaging.strip import turned
from scriven.layout.baselines import body_on
from scriven.layout.bodies import Body, downwards

_WORKING_BODY = 9  # pixels: the page is reduced by a whole factor, but not so far that bodies get smaller
_MOST_PIXELS, _SMALLEST_BODY = 2.5e6, 6  # except that a large page of small writing is reduced once more, for speed
_USUAL_BODY = 1 / 100  # of the page's longer side, for lines drawn where there is no ink
_BODY_RANGE = 0.6, 2.5  # of the neighbours' median: a height outside it was misread
_REACH = -4.0, 5.0  # body heights above the baseline between which a line's ink may lie
_OVERHANG = 2.5  # body heights past a baseline's ends, for slanted capitals and last strokes
_LEAST = -0.35, 1.35  # the band that every outline holds, ink or no ink
_BAND = -1.2, 2.3  # and the one that a usual outline fills
_MARGIN = 0.45  # body heights of paper round the ink
_SMOOTHING = 2.0  # body heights: narrower bays between ascenders are bridged
_NOBODY = 2**16 - 1  # an owner that every line keeps clear of
_NEIGHBOURHOOD = 1 / 15  # of the page's longer side: lines further off cannot compete for ink
_SURROUND = 0.55  # of the paper's brightness
_RULE = 10, 9  # body heights: no letter has a straight stroke this wide, or this tall
_FRINGE = 4  # body heights over which a rule is followed past its straight runs, as none is quite level or even
_SPECK = 0.025  # square body heights: a mark smaller than this is dust
_LOOSE_LENGTH = 6.0  # body heights: a longer loose stroke is an underline
_LOOSE_REACH = 1.7  # body heights from a line to a dot, an accent or a broken-off loop


def outlines_from_baselines(
    grey: Grey, lines: Sequence[LineSpec], only: Collection[str] | None = None
) -> dict[str, Shape]:
    """An outline for each line that has a baseline, by id.

    Pass all the lines of the page, as they compete for its ink. `only` names those whose outline is wanted,
    which is much quicker.
    """
    drawn = [line for line in lines if len(set(line.baseline)) >= 2]
    wanted = [line for line in drawn if only is None or line.id in only]
    if not wanted:
        return {}
    near = _around([line.baseline for line in wanted]).grown(round(_NEIGHBOURHOOD * max(grey.shape)))
    rivals = [line for line in drawn if only is not None and line.id not in only and _meets(line.baseline, near)]
    measured = [body_on(grey, line.baseline) for line in (*wanted, *rivals)]
    usual = float(np.median([body.height for body in measured if body] or [_USUAL_BODY * max(grey.shape)]))
    bodies = [_plausible(body, line.baseline, usual) for body, line in zip(measured, (*wanted, *rivals), strict=True)]
    return dict(zip((line.id for line in wanted), outlines_round(grey, bodies, len(wanted)), strict=True))


def outlines_round(grey: Grey, bodies: Sequence[Body], count: int) -> list[Shape]:
    """The outlines of the first `count` bodies. The others only compete for ink."""
    turn = Turn(main_turn(body.baseline for body in bodies), (grey.shape[1], grey.shape[0]))
    if turn.degrees:  # rules are told by running along or across the page's writing
        upright = [Body(turn.shape(body.baseline), body.height) for body in bodies]
        return list(map(turn.back.shape, outlines_round(turned_picture(grey, turn.degrees), upright, count)))
    page = Box(0, 0, grey.shape[1] - 1, grey.shape[0] - 1)
    usual = float(np.median([body.height for body in bodies]))
    step = max(1, int(usual / _WORKING_BODY))
    if grey.size / step**2 > _MOST_PIXELS and usual / (step + 1) >= _SMALLEST_BODY:
        step += 1
    step = min(step, *grey.shape)
    margin = round(_REACH[1] * max(body.height for body in bodies[:count])) + step
    window = _around([body.baseline for body in bodies[:count]]).grown(margin)
    corner = np.clip(window[:2], 0, np.array(grey.shape[::-1]) - step)
    far = np.clip(window[2:], corner + step, grey.shape[::-1])
    columns, rows = (far - corner) // step
    crop = grey[corner[1] :, corner[0] :][: rows * step, : columns * step]
    small = np.asarray(cv2.resize(crop, (columns, rows), interpolation=cv2.INTER_AREA), np.uint8)
    origin = corner + (step - 1) / 2
    baselines = [(np.array(body.baseline) - origin) / step for body in bodies]
    heights = [body.height / step for body in bodies]

    written = np.zeros(small.shape, np.uint8)
    for baseline, height in zip(baselines, heights, strict=True):
        cv2.fillPoly(written, [_zone(baseline, height, _LEAST)], 1)
    bands = [_zone(*line, _BAND).astype(float) for line in zip(baselines, heights, strict=True)]
    ink, surround = _writing_ink(small, written > 0, usual / step, bands)
    pieces = components_of(ink)
    pieces = pieces.only(pieces.areas > _SPECK * (usual / step) ** 2)
    centres = [_centre_line(pieces, baseline, height) for baseline, height in zip(baselines, heights, strict=True)]
    owners = np.zeros(small.shape, np.uint16)
    owners[pieces.rows, pieces.columns] = owners_of(pieces, centres, _LOOSE_REACH, _LOOSE_LENGTH) + 1
    owners[surround] = _NOBODY
    rings = (_ring(owners, number + 1, baselines[number], heights[number]) for number in range(count))
    return [repaired(rounded(ring * step + origin), page) for ring in rings]


def _zone(baseline: Floats, height: float, span: tuple[float, float], overhang: float = 0) -> Ints:
    """The polygon between two heights above a baseline, running on past its ends. All lengths in body heights."""
    down = downwards(baseline) * height
    line = baseline.copy()
    line[[0, -1]] += np.outer((-overhang, overhang), (down[1], -down[0]))
    return np.asarray(np.rint(np.vstack([line - span[0] * down, line[::-1] - span[1] * down])), np.int32)


def _writing_ink(grey: Grey, written: Mask, body: float, bands: Sequence[Floats]) -> tuple[Mask, Mask]:
    """The ink that may be writing, less rules and show-through; and the dark surround, whose edge looks like ink."""

    def shaped(picture: Grey, operation: int, width: float, height: float) -> Grey:
        kernel = np.ones((round(height) | 1, round(width) | 1), np.uint8)
        return np.asarray(cv2.morphologyEx(picture, operation, kernel), np.uint8)

    written = written if written.any() else ~written
    darkness = cleaned(darkness_of(grey, round(2 * body)), (_BAND[1] - _BAND[0]) * body, bands)
    ink = ink_mask(darkness, ink_level(darkness[written]), reach=1)
    dark = (grey < _SURROUND * np.quantile(grey[written][::7], 0.8)).view(np.uint8)
    strips = shaped(dark, cv2.MORPH_OPEN, _RULE[0] * body, body / 2) | shaped(
        dark, cv2.MORPH_OPEN, body / 2, _RULE[1] * body
    )
    surround = shaped(strips, cv2.MORPH_DILATE, body / 2, body / 2) > 0
    wide = shaped(ink.view(np.uint8), cv2.MORPH_DILATE, 3, 1)
    level_runs = shaped(ink.view(np.uint8), cv2.MORPH_OPEN, _RULE[0] * body, 1)
    # The slivers that a rule leaves along its edges would pass for dots and accents, and draw an outline round it.
    level_rules = shaped(level_runs, cv2.MORPH_DILATE, _FRINGE * body, 3).view(bool) & ~written
    upright_rules = shaped(wide, cv2.MORPH_OPEN, 1, _RULE[1] * body).view(bool)
    return ink & ~(surround | level_rules | upright_rules), surround


def _centre_line(ink: Components, baseline: Floats, height: float) -> CentreLine | None:
    pixels = pixels_inside(ink, _zone(baseline, height, _REACH, _OVERHANG).astype(float))
    angle = math.atan2(*(baseline[-1] - baseline[0])[::-1])
    knots, feet = turned(baseline[:, 0], baseline[:, 1], angle)
    along, across = turned(ink.columns[pixels].astype(float), ink.rows[pixels].astype(float), angle)
    below = across - np.interp(along, knots, feet - height / 2)
    beyond = np.maximum(knots[0] - along, along - knots[-1])
    return CentreLine(angle, (knots, feet - height / 2), height, pixels, along, below, beyond) if len(pixels) else None


def _ring(owners: Ints, number: int, baseline: Floats, height: float) -> Floats:
    """The polygon round one line's ink."""
    least, reach = _zone(baseline, height, _LEAST, _MARGIN), _zone(baseline, height, _REACH, _OVERHANG)
    low, high = np.maximum(reach.min(0), 0), np.maximum(reach.max(0) + 1, 0)
    held = owners[low[1] : high[1], low[0] : high[0]]
    if not held.size:
        return least.astype(float)

    def filled(polygon: Ints) -> Grey:
        return np.asarray(cv2.fillPoly(np.zeros(held.shape, np.uint8), [polygon - low], 1), np.uint8)

    def grown(mask: Grey, radius: float) -> Grey:
        return np.asarray(cv2.dilate(mask, np.ones((2 * round(radius) + 1,) * 2, np.uint8)), np.uint8)

    own = filled(reach) & (held == number)
    area = grown(own, _MARGIN * height) | filled(least)
    level = abs(downwards(baseline)[1]) > 0.7
    area = _without_bays(area, axis=0 if level else 1, width=round(_SMOOTHING * height))
    foreign = grown(((held != number) & (held > 0)).view(np.uint8), max(1, _MARGIN * height / 2))
    area = area & ~foreign | grown(own, 2) | filled(_zone(baseline, height, (-0.15, 1)))
    contours, _ = cv2.findContours(area, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
    if not contours:
        return least.astype(float)
    ring = cv2.approxPolyDP(max(contours, key=cv2.contourArea), max(1.0, 0.15 * height), closed=True)
    return np.asarray(ring.reshape(-1, 2) + low if len(ring) >= 3 else least, float)


def _without_bays(area: Grey, axis: int, width: int) -> Grey:
    """Everything between the area's two edges across `axis`, with dents narrower than `width` filled."""
    inside = area if axis == 0 else area.T
    rows = np.arange(len(inside), dtype=np.int16)[:, None]
    depths = [np.where(inside.any(0), len(inside) - side.argmax(0), 0) for side in (inside, inside[::-1])]
    up, down = cv2.morphologyEx(np.array(depths, np.int16), cv2.MORPH_CLOSE, np.ones((1, width | 1), np.uint8))
    solid = (rows >= len(inside) - up) & (rows < down)
    return np.ascontiguousarray(solid if axis == 0 else solid.T).view(np.uint8)


def _plausible(body: Body | None, baseline: Shape, usual: float) -> Body:
    """The measured body if it sits on the drawn baseline and is of a likely size, else a usual one."""
    if body is None or not _BODY_RANGE[0] <= body.height / usual <= _BODY_RANGE[1]:
        return Body(baseline, usual)
    return body if np.hypot(*np.subtract(body.baseline[0], baseline[0])) < body.height else Body(baseline, usual)


def _around(shapes: Sequence[Shape]) -> Box:
    return Box.around(tuple(point for shape in shapes for point in shape))


def _meets(shape: Shape, box: Box) -> bool:
    other = Box.around(shape)
    return other.left <= box.right and box.left <= other.right and other.top <= box.bottom and box.top <= other.bottom
