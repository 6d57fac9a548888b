"""Which part of the page is on screen."""

from dataclasses import replace

from scriven.geometry.turns import Turn
from scriven.geometry.values import Box
from scriven_tui.controls import Viewport
from scriven_tui.drawing.page import Window

_MARGIN = 0.04  # of the window: a selection nearer to its edge counts as out of view
_LEAD = 0.2  # of the window: what stays in view behind a selection that has made it turn


class Camera:
    """It moves only when the selection changes and leaves the view, and then by most of a screen."""

    def __init__(self, *, fits_height: bool) -> None:
        self.fits_height = fits_height
        self.window = Window(1.0, (0, 0), (1, 1))
        self._followed: object = None
        self._stays = False

    def fitting_scale(self, page: tuple[int, int], viewport: Viewport) -> float:
        across = viewport.columns * viewport.cell[0] / page[0]
        return min(across, viewport.rows * viewport.cell[1] / page[1]) if self.fits_height else across

    def aim(self, number: int, turn: Turn, viewport: Viewport, zoom: float, focus: Box | None) -> Window:
        """The window for this frame. `focus` is the selection, in page pixels."""
        page, focus = turn.upright_size, focus and turn.box(focus)
        old, scale = self.window, self.fitting_scale(page, viewport) * zoom
        room = viewport.columns * viewport.cell[0], viewport.rows * viewport.cell[1]
        sizes, starts = [], []
        for axis in (0, 1):
            whole = max(1, round(page[axis] * scale))
            size = min(whole, room[axis])
            start = (old.corner[axis] + old.size[axis] / 2) * scale / old.scale - size / 2
            if self._followed is None or (focus is None and self._followed != (number, None)):
                start = 0
            if focus is not None and not self._stays:
                low, high = focus[axis] * scale, focus[axis + 2] * scale
                if scale != old.scale and self._followed == (number, focus) and high - low < size:
                    start = (low + high - size) / 2
                elif self._followed != (number, focus) or scale != old.scale:
                    start = _showing(start, size, low, high)
            sizes.append(size)
            starts.append(min(max(round(start), 0), whole - size))
        self._followed, self._stays = (number, focus), False
        self.window = Window(scale, (starts[0], starts[1]), (sizes[0], sizes[1]), turn)
        return self.window

    def stay(self) -> None:
        """Do not follow the selection in the next frame: the page must not slide away beneath the mouse."""
        self._stays = True

    def pan(self, dx: int, dy: int) -> None:
        """By so many of the window's pixels. The next `aim` stops it at the page's edges."""
        (left, top), window = self.window.corner, self.window
        self.window = replace(window, corner=(left + dx, top + dy))


def _showing(start: float, size: int, low: float, high: float) -> float:
    """Where a window must start, on one axis, to show the stretch from low to high, or else its beginning."""
    margin, spare = _MARGIN * size, size - (high - low)
    if spare < 2 * margin:
        shows_most = min(high, start + size) - max(low, start) > (1 - _LEAD) * size
        return start if shows_most else low - max(spare / 2, min(margin, -spare))
    lead = min(_LEAD * size, spare / 2)
    if high > start + size - margin:
        return low - lead
    return high + lead - size if low < start + margin else start
