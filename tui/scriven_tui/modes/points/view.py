"""Points mode's screen: one line, large, and the lines that follow as text."""

from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

from rich.text import Text

from scriven.document.decisions import State
from scriven.document.elements import Line
from scriven.points.drawing import COLOURS
from scriven.points.values import ContourPoint, PointClass
from scriven.review.point_progress import Standing, Standings
from scriven_tui.controls import Target, Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.drawing.ink import PAPER
from scriven_tui.graphics.picture import Picture
from scriven_tui.graphics.scene import PictureAt, Scene, TextAt
from scriven_tui.modes.points.labels import Labelled
from scriven_tui.modes.points.layout import INDENT, Bands, wrap
from scriven_tui.modes.points.pictures import band_pictures

_SIGNS = dict(zip(PointClass, "▲●■▼×", strict=True))
_ON_PAPER = "on rgb({},{},{})".format(*PAPER)
_POINTER = "bold #ffffff on #d0021b"
_REACH = 3  # columns by which a click may miss a point
_LABEL_WIDTH = 3  # two letters and a gap


class Spot(NamedTuple):
    """A place in the strip, on one contour."""

    column: float
    row: float
    upper: bool


def sign(kind: PointClass | None) -> Text:
    kind = kind or PointClass.OTHER
    return Text(_SIGNS[kind], "rgb({},{},{})".format(*COLOURS[kind]))


class PointsView:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._pictures = lru_cache(maxsize=24)(self._draw)
        self.targets: list[Target] = []

    def scene(
        self, line: Line, labelled: Labelled, standings: Standings, viewport: Viewport, zoom: float, spot: Spot | None
    ) -> Scene:
        """`spot` is what to point at and keep in view."""
        desk, lines = self._desk, self._desk.page.lines
        here = lines.index(line)
        self.targets, texts, pictures, end = [], [self._title(0, here, line, standings[line.id])], [], 1
        if labelled.ink.has_ink:
            bands = wrap(labelled.ink, _below_title(viewport), zoom)
            tops = _tops(bands, viewport, bands.cell_of(*spot[:2])[0] if spot else 0)
            for band, top in tops.items():
                above, below = self._band(labelled, bands, band, viewport)
                pictures += [PictureAt(top + 1, INDENT, above), PictureAt(top + bands.rows + 2, INDENT, below)]
                texts += self._more(bands, band, tops)
                end = top + bands.height
            if len(tops) < bands.count:
                extent = Text(
                    " " + "".join("━" if band in tops else "·" for band in range(bands.count)), desk.theme.accent
                )
                texts.append(TextAt(0, max(viewport.columns - extent.cell_len - 1, 0), extent))
            texts += self._marks(labelled, bands, tops, viewport.coarse)
            texts += _pointer(spot, bands, tops) if spot else []
        else:
            texts.append(TextAt(2, INDENT + 1, Text("There is no ink inside this line's outline.", desk.theme.dim)))
            end = 3
        for row, index in zip(range(end + 1, viewport.rows), range(here + 1, len(lines)), strict=False):
            texts.append(self._title(row, index, lines[index], standings[lines[index].id]))
            area = range(row, row + 1), range(viewport.columns)
            self.targets.append(Target(row, 0, partial(desk.go, desk.number, lines[index].id), area))
        return Scene(texts, pictures)

    def first_pictures(self, labelled: Labelled, viewport: Viewport, zoom: float) -> list[Picture]:
        bands = wrap(labelled.ink, _below_title(viewport), zoom)
        return [
            picture for band in _tops(bands, viewport, 0) for picture in self._band(labelled, bands, band, viewport)
        ]

    def _title(self, row: int, index: int, line: Line, standing: Standing) -> TextAt:
        """The state of the line's points or the number in doubt, then the line's own number and its text."""
        desk, theme = self._desk, self._desk.theme
        doubtful = min(standing.doubt.points, 99) if standing.doubt else 0
        marks = {State.ACCEPTED: ("✓", theme.good), State.FLAGGED: ("!", theme.bad)}
        mark, colour = marks.get(standing.state, (f"{doubtful}?" * bool(doubtful), theme.doubt))
        state = f"{mark:>3}", f"bold {colour}"
        number, text = (f"{index + 1:>4}", theme.dim if row else theme.selected), desk.shown(line.transcription)
        return TextAt(row, 0, Text.assemble(state, number, " ", (text, theme.dim if row else "")))

    def _more(self, bands: Bands, band: int, tops: dict[int, int]) -> list[TextAt]:
        """Arrows where the line goes on off the screen."""
        row, edges = tops[band] + 1 + bands.rows // 2, ((band - 1, 0, "◀"), (band + 1, INDENT + bands.columns, "▶"))
        hidden = ((col, arrow) for other, col, arrow in edges if 0 <= other < bands.count and other not in tops)
        return [TextAt(row, col, Text(arrow, self._desk.theme.accent)) for col, arrow in hidden]

    def _marks(self, labelled: Labelled, bands: Bands, tops: dict[int, int], coarse: bool) -> list[TextAt]:
        """Each point's sign in its contour's ruler, and in character cells on the picture too."""
        plain: list[TextAt] = []
        pressing: list[TextAt] = []  # drawn last, in case two points share a column
        for index, point in enumerate(labelled.points):
            band, row, col = bands.cell_of(labelled.places.columns[index], labelled.places.rows[index])
            if band in tops:
                ruler, selected = tops[band] + (0 if point.upper else bands.rows + 1), index == self._desk.item
                texts = pressing if selected or point.is_doubtful else plain
                texts.append(TextAt(ruler, INDENT + col, self._ruler_sign(point, selected)))
                if coarse:
                    on_paper = Text.assemble(sign(point.kind), style=_ON_PAPER)
                    texts.append(TextAt(tops[band] + 1 + row, INDENT + col, on_paper))
                self._add_target(index, point, ruler, INDENT + col, tops[band] + 1 + row)
        return plain + pressing

    def _add_target(self, index: int, point: ContourPoint, row: int, col: int, ink_row: int) -> None:
        """Doubtful points get the shortest labels. A label that would touch another steps into the picture."""
        rows = range(row, ink_row + 2) if point.upper else range(ink_row - 1, row + 1)  # from its sign to just past it
        area = rows, range(col - _REACH, col + _REACH + 1)
        while any(target.row == row and abs(target.col - col) < _LABEL_WIDTH for target in self.targets):
            row += 1 if point.upper else -1
        target = Target(row, col, partial(setattr, self._desk, "item", index), area)
        self.targets.insert(0 if point.is_doubtful else len(self.targets), target)

    def _ruler_sign(self, point: ContourPoint, selected: bool) -> Text:
        if selected:
            return Text(sign(point.kind).plain, _POINTER)
        if point.is_doubtful:
            return Text("?", f"bold {self._desk.theme.doubt}")
        return Text.assemble(sign(point.kind), style="underline" * point.is_correction)

    def _band(self, labelled: Labelled, bands: Bands, band: int, viewport: Viewport) -> tuple[Picture, Picture]:
        levels = viewport.levels(self._desk.settings.ink_levels)
        return self._pictures(labelled, bands, band, levels, viewport.coarse, self._desk.original)

    def _draw(
        self, labelled: Labelled, bands: Bands, band: int, levels: int, coarse: bool, original: bool
    ) -> tuple[Picture, Picture]:
        scan = self._desk.scans.colour(self._desk.number) if original else None
        return band_pictures(labelled, bands, band, levels, coarse=coarse, scan=scan)


def _below_title(viewport: Viewport) -> Viewport:
    return replace(viewport, rows=viewport.rows - 1)


def _tops(bands: Bands, viewport: Viewport, wanted: int) -> dict[int, int]:
    """The first row of each band in the screenful that has the wanted one."""
    fitting = max(1, (viewport.rows - 1) // bands.height)
    first = wanted - wanted % fitting
    return {band: 1 + (band - first) * bands.height for band in range(first, min(first + fitting, bands.count))}


def _pointer(spot: Spot, bands: Bands, tops: dict[int, int]) -> list[TextAt]:
    """An arrow in the cell outside the point. It is text, so moving it sends no picture."""
    band, row, col = bands.cell_of(spot.column, spot.row)
    step, arrow = (-1, "↓") if spot.upper else (1, "↑")
    return [TextAt(tops[band] + 1 + row + step, INDENT + col, Text(arrow, _POINTER))]
