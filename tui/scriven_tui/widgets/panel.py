"""The side panel: the page in small with the current line marked, and the mode's details."""

import cv2
import numpy as np
from rich.console import Console
from rich.text import Text

from scriven.errors import ScrivenError
from scriven.geometry.values import Box
from scriven.imaging.arrays import Grey, turned_picture
from scriven_tui.controls import Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.drawing.bidi import wrapped
from scriven_tui.drawing.ink import Tint, shades_of, tinted
from scriven_tui.graphics.picture import Picture
from scriven_tui.graphics.scene import PictureAt, Scene, TextAt

WIDTH = 26
_INDENT = 2
_LEVELS = 2  # shades of ink in the thumbnail


class Panel:
    def __init__(self, desk: Desk, console: Console) -> None:
        self._desk, self._console = desk, console
        self._thumbnail: tuple[object, Picture] | None = None

    def scene(self, viewport: Viewport) -> Scene:
        desk = self._desk
        texts, pictures, top = [], [], 1
        if (picture := self._picture(viewport)) is not None:
            pictures.append(PictureAt(top, _INDENT, picture))
            if (line := desk.line) and (shape := line.outline or line.baseline):
                turn = desk.scans.turn(desk.number)
                y = turn.point(Box.around(shape).centre)[1] * picture.pixels.shape[0] / turn.upright_size[1]
                row = min(max(int(y / viewport.cell[1]), 0), picture.cells(viewport.cell)[0] - 1)
                texts.append(TextAt(top + row, _INDENT - 1, Text("▶", desk.theme.accent)))
            top += picture.cells(viewport.cell)[0] + 1
        details = [] if desk.trouble else desk.mode.details()
        rows = [row for text in details for row in wrapped(text, self._console, viewport.columns - _INDENT - 1)]
        return Scene([*texts, *(TextAt(top + index, _INDENT, row) for index, row in enumerate(rows))], pictures)

    def _picture(self, viewport: Viewport) -> Picture | None:
        if viewport.slow or self._desk.trouble or not self._desk.mode.shows_page:
            return None
        size = (viewport.columns - _INDENT - 1) * viewport.cell[0], viewport.rows * 2 // 5 * viewport.cell[1]
        if min(size) <= 0:
            return None
        key = self._desk.scans.key(self._desk.number), size
        if self._thumbnail is None or self._thumbnail[0] != key:
            try:
                upright = turned_picture(self._desk.scans.grey(self._desk.number), self._desk.page.turn)
                self._thumbnail = key, _thumbnail(upright, size)
            except ScrivenError:
                return None
        return self._thumbnail[1]


def _thumbnail(grey: Grey, size: tuple[int, int]) -> Picture:
    """Fitted into that width and height."""
    scale = min(size[0] / grey.shape[1], size[1] / grey.shape[0])
    step = max(1, int(1 / scale / 3))
    fitted = max(1, round(grey.shape[1] * scale)), max(1, round(grey.shape[0] * scale))
    small = np.asarray(
        cv2.resize(np.ascontiguousarray(grey[::step, ::step]), fitted, interpolation=cv2.INTER_AREA), np.uint8
    )
    shades = shades_of(small, _LEVELS, 0)
    return tinted(shades, np.full_like(shades, Tint.PLAIN), _LEVELS)
