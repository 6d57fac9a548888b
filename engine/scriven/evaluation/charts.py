"""ROC and precision-recall curves as a picture, and as Braille dots for a terminal."""

import io
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from scriven.evaluation.spotting import Curves
from scriven.imaging.arrays import Floats

_DECADES = 4  # of the false alarm rate: good results differ only at its very low end
_SIDE, _MARGIN = 720, 130  # pixels of the picture
_CELLS = 34, 8  # columns and rows in a terminal: two charts fit side by side in 80 columns
COLOURS = "#1257a8", "#c2570c", "#1c8a43", "#8e3aa8", "#b8123a", "#0e8a94", "#7a6414", "#444444"
_DOTS = np.array([[1, 8], [2, 16], [4, 32], [64, 128]])
_QUARTERS = "0", "0.25", "0.5", "0.75", "1"


class Chart(NamedTuple):
    title: str
    across: str
    up: str
    ticks: tuple[str, ...]
    """Evenly spaced along the horizontal axis."""
    points: Floats
    """Rows of x and y, from 0 to 1."""


def charts_of(curves: Curves) -> tuple[Chart, Chart]:
    alarms = 1 + np.log10(np.maximum(curves.false_alarms, 10.0**-_DECADES)) / _DECADES
    decades = tuple(f"{10.0**power:g}" for power in range(-_DECADES, 1))
    falling = np.c_[np.r_[0, curves.recall], np.r_[curves.precision[0], curves.precision]]
    return (
        Chart("ROC", "false alarm rate", "recall", decades, np.c_[np.r_[0, alarms], np.r_[0, curves.recall]]),
        Chart("Precision-recall", "recall", "precision", _QUARTERS, falling),
    )


def as_text(chart: Chart) -> list[str]:
    """Rows of equal length."""
    columns, rows = _CELLS
    canvas = Image.new("1", (2 * columns, 4 * rows))
    ImageDraw.Draw(canvas).line(_placed(chart, (0, 0), (2 * columns - 1, 4 * rows - 1)), 1)
    cells = (np.array(canvas).reshape(rows, 4, columns, 2) * _DOTS[:, None]).sum(axis=(1, 3))
    labels = ["1", *" " * (rows - 2), "0"]
    plot = [f"{label}│{''.join(chr(0x2800 + dots) for dots in row)}" for label, row in zip(labels, cells, strict=True)]
    axis = f"  {chart.ticks[0]}{chart.across.center(columns - len(chart.ticks[0]) - 1)}{chart.ticks[-1]}"
    return [row.ljust(columns + 2) for row in (f"{chart.title}: {chart.up}", *plot, f" └{'─' * columns}", axis)]


def as_png(named: Mapping[str, Curves]) -> bytes:
    """The two charts side by side, with a line for each name, as far as there are colours."""
    image = Image.new("RGB", (2 * _SIDE + 3 * _MARGIN, _SIDE + 2 * _MARGIN), "white")
    draw = ImageDraw.Draw(image)
    draw.font = ImageFont.load_default(24)
    for number, ((name, curves), colour) in enumerate(zip(named.items(), COLOURS, strict=False)):
        for left, chart in zip((_MARGIN, _SIDE + 2 * _MARGIN), charts_of(curves), strict=True):
            if not number:
                _draw_axes(draw, chart, left)
            draw.line(_placed(chart, (left, _MARGIN), (_SIDE, _SIDE)), colour, 4, "curve")
            draw.text((left + 30, _MARGIN + _SIDE - 12 - 34 * (len(named) - number)), name, colour)
    stream = io.BytesIO()
    image.save(stream, "PNG")
    return stream.getvalue()


def _draw_axes(draw: ImageDraw.ImageDraw, chart: Chart, left: int) -> None:
    bottom = _MARGIN + _SIDE
    for offset, across, up in zip(range(0, _SIDE + 1, _SIDE // 4), chart.ticks, _QUARTERS, strict=True):
        draw.line([(left + offset, _MARGIN), (left + offset, bottom)], "#cccccc")
        draw.line([(left, bottom - offset), (left + _SIDE, bottom - offset)], "#cccccc")
        draw.text((left + offset, bottom + 12), across, "black", anchor="mt")
        draw.text((left - 12, bottom - offset), up, "black", anchor="rm")
    draw.text((left + _SIDE // 2, _MARGIN // 2), f"{chart.title}: {chart.up}", "black", anchor="mm")
    draw.text((left + _SIDE // 2, bottom + _MARGIN // 2), chart.across, "black", anchor="mm")


def _placed(chart: Chart, corner: tuple[int, int], size: tuple[int, int]) -> list[tuple[float, float]]:
    return [(corner[0] + round(x * size[0]), corner[1] + round((1 - y) * size[1])) for x, y in chart.points.tolist()]
