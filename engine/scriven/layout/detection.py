"""Showing the page to the network at the size and contrast at which it sees best."""

import math
from dataclasses import dataclass, replace

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey
from scriven.layout.askew import Patch, patches_in
from scriven.layout.network import BODY, STRIDE, contrast, darkness, network_input, read_maps
from scriven.layout.tracing import Trace, rotation, trace_lines, usual_body

_FIRST_PIXELS = 0.5e6
_OTHER_SIZES = 0.4, 1.8  # of the first, tried when it shows no writing
_MOST_PIXELS = 2.4e6  # bounds time and memory
_MOST_ZOOM = 2.0
_SETTLED = 1.35  # a pass whose writing was within this factor of the best size needs no repeating
_SURROUND = 6  # body heights round a patch that the network is shown
_BEYOND_MARKS = 13, 61  # rows and columns of map pixels round a patch's marks, which have holes, that hold its lines
_MARK = 0.25  # darkness beyond any grain of paper
ENOUGH_WRITING = 30
"""Body heights of baseline: a line or so."""


@dataclass(frozen=True)
class Detection:
    traces: list[Trace]
    """In page pixels."""
    upright: float
    """The length of level writing, in body heights."""
    patches: list[Patch]
    """Of askew writing, in page pixels."""
    ink: float
    """How dark the writing is."""
    marked: float
    """The share of the page that is clearly darker than its paper."""
    scale: float

    @property
    def askew(self) -> float:
        """The length of askew writing, in body heights."""
        return sum(patch.length for patch in self.patches)


def detect_lines(grey: Grey) -> Detection:
    """A first pass finds the size and darkness of the writing, and a second finds its lines."""
    largest = min(_MOST_ZOOM, math.sqrt(_MOST_PIXELS / grey.size))
    first = min(1.0, math.sqrt(_FIRST_PIXELS / grey.size))
    found = _detect(grey, first)
    for factor in _OTHER_SIZES:
        if found.upright + found.askew < ENOUGH_WRITING:
            other = _detect(grey, min(largest, first * factor))
            found = max(found, other, key=lambda each: each.upright + each.askew)
    for again in (False, True):
        if found.upright < ENOUGH_WRITING or found.askew > 3 * found.upright:
            break
        best = min(largest, BODY / usual_body(found.traces))
        if again and 1 / _SETTLED < best / found.scale < _SETTLED:
            break
        found = _detect(grey, best, found.ink)
    return found


def _detect(grey: Grey, scale: float, ink: float | None = None) -> Detection:
    size = np.maximum(np.rint(np.array(grey.shape[::-1]) * scale), 1).astype(int)
    dark = darkness(_resized(grey, size[0], size[1]))
    ink = ink or contrast(dark[::2, ::2])
    maps = read_maps(network_input(dark, ink))
    traces = trace_lines(maps)
    upright = sum(trace.length / trace.body * trace.certainty for trace in traces)
    step = STRIDE * np.array(grey.shape[::-1]) / size
    on_page = [trace.transformed(np.diag(step), (step - 1) / 2) for trace in traces]
    patches = [patch.scaled(STRIDE / scale) for patch in patches_in(maps, dark)]
    return Detection(on_page, upright, patches, _ink_along(dark, traces) or ink, float((dark > _MARK).mean()), scale)


def detect_askew(grey: Grey, patch: Patch, angle: float, ink: float) -> list[Trace]:
    """The patch's lines if they run at this angle, in the frame that `rotation(angle)` takes to the page."""
    turn, level = rotation(angle), patch.points @ rotation(angle)
    corner, extent = level.min(0) - _SURROUND * patch.body, np.ptp(level, axis=0) + 2 * _SURROUND * patch.body
    scale = min(_MOST_ZOOM, BODY / patch.body, math.sqrt(_MOST_PIXELS / extent.prod()))
    width, height = np.ceil(extent * scale).astype(int).tolist()
    fine = min(3, math.ceil(1 / scale))  # samples along each side of a pixel, so that no thin stroke is missed
    matrix = np.column_stack([turn / scale / fine, turn @ (corner + (1 / fine - 1) / scale / 2)])
    flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
    picture = cv2.warpAffine(grey, matrix, (width * fine, height * fine), None, flags, cv2.BORDER_REPLICATE)
    maps = read_maps(network_input(darkness(_resized(np.asarray(picture, np.uint8), width, height)), ink))
    within = np.zeros(maps.baseline.shape, np.uint8)
    within[*((level - corner) * scale / STRIDE).astype(int).T[::-1]] = 1
    within = np.asarray(cv2.dilate(within, np.ones(_BEYOND_MARKS, np.uint8)), np.uint8)
    traces = trace_lines(replace(maps, baseline=maps.baseline * within))
    return [trace.transformed(np.eye(2) * STRIDE / scale, corner + (STRIDE - 1) / 2 / scale) for trace in traces]


def _resized(grey: Grey, width: int, height: int) -> Grey:
    while grey.shape[1] >= 2 * width and grey.shape[0] >= 2 * height:  # halving is several times quicker
        half = grey.shape[1] // 2, grey.shape[0] // 2
        grey = np.asarray(cv2.resize(grey, half, interpolation=cv2.INTER_LINEAR), np.uint8)
    method = cv2.INTER_AREA if width < grey.shape[1] else cv2.INTER_CUBIC
    return np.asarray(cv2.resize(grey, (width, height), interpolation=method), np.uint8)


def _ink_along(dark: Floats, traces: list[Trace]) -> float | None:
    """The contrast round the lines alone, where neither a black border nor an empty half page sways it."""
    written = np.zeros(dark.shape, np.uint8)
    for trace in traces:
        middle = (trace.points[::4] - (0, trace.body / 2)) * STRIDE
        cv2.polylines(written, [middle.astype(np.int32)], False, 1, max(1, round(3 * trace.body * STRIDE)))
    near = dark[::2, ::2][written[::2, ::2] > 0]
    return contrast(near) if near.size else None
