"""The grid of a sheet, and the pictures in it."""

from dataclasses import dataclass
from functools import partial
from textwrap import wrap

from rich.text import Text

from scriven.text import is_right_to_left
from scriven.workspace.running.worker import Task
from scriven_tui.controls import Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.drawing.word_tiles import Format, Subject, draw_tiles
from scriven_tui.graphics.picture import Picture
from scriven_tui.graphics.scene import PictureAt, Scene, TextAt
from scriven_tui.modes.sheet.sheet import Sheet, Standing

_TILE = 3, 22  # rows and columns of a picture
_COARSE_TILE = 8, 38  # character cells need more to be legible
_SIGNS = {"": " ", "accepted": "✓", "rejected": "✗", "flagged": "!", "gone": "?"}
_CONTEXT = 6  # characters shown either side of a match in a line's text, whose place is only estimated
_PICTURES_KEPT = 1000


@dataclass(frozen=True)
class Grid:
    """Under a title row. Each tile is a picture, a caption and a blank row."""

    across: int = 1
    down: int = 1
    rows: int = 1
    columns: int = 1

    @classmethod
    def fitting(cls, viewport: Viewport, zoom: float) -> "Grid":
        rows, columns = (round(size * zoom) for size in (_COARSE_TILE if viewport.coarse else _TILE))
        rows = max(1, min(rows, viewport.rows - 2))
        across = max(1, (viewport.columns - 1) // (columns + 1))
        return cls(across, max(1, viewport.rows // (rows + 2)), rows, max(1, (viewport.columns - 1) // across - 1))

    @property
    def count(self) -> int:
        return self.across * self.down

    def corner(self, index: int) -> tuple[int, int]:
        row, column = divmod(index % self.count, self.across)
        return 1 + row * (self.rows + 2), 1 + column * (self.columns + 1)

    def area(self, index: int) -> tuple[range, range]:
        """The rows and columns of a tile's picture and caption."""
        row, column = self.corner(index)
        return range(row, row + self.rows + 1), range(column, column + self.columns)


class SheetView:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self.grid = Grid()
        self.drawn: set[int] = set()
        """The words whose pictures the last scene had."""
        self._format = Format()
        self._pictures: dict[tuple[int, Subject], Picture | str] = {}
        """Or why there is none."""
        self._asked: set[object] = set()

    def screenful(self, sheet: Sheet, ahead: int = 0) -> range:
        first = (sheet.selected // self.grid.count + ahead) * self.grid.count
        return range(first, min(first + self.grid.count, len(sheet.hits)))

    def scene(self, sheet: Sheet, viewport: Viewport, zoom: float) -> Scene:
        desk, grid = self._desk, Grid.fitting(viewport, zoom)
        levels = viewport.levels(desk.settings.ink_levels)
        tile_format = Format(grid.columns * viewport.cell[0], grid.rows * viewport.cell[1], levels, 1 + viewport.coarse)
        if tile_format != self._format or len(self._pictures) > _PICTURES_KEPT:
            self._pictures.clear()
        self.grid, self._format, self.drawn = grid, tile_format, set()
        texts, pictures = [TextAt(0, 1, self._title(sheet))], []
        if not sheet.hits:
            rows = wrap(desk.shown(sheet.note), max(viewport.columns - 2, 1))
            texts += [TextAt(row, 1, Text(text, desk.theme.doubt)) for row, text in enumerate(rows, 2)]
        for index in sorted(self.screenful(sheet), key=lambda index: index != sheet.selected):
            row, column = grid.corner(index)
            picture = self._pictures.get(self._key(sheet, index))
            if picture is not None:
                self.drawn.add(index)
            if isinstance(picture, Picture):
                pictures.append(PictureAt(row, column, picture))
            else:
                stand_in = Text("no picture" if picture else "…", desk.theme.dim)
                texts.append(TextAt(row + grid.rows // 2, column + 1, stand_in))
            texts.append(TextAt(row + grid.rows, column, self._caption(sheet, index)))
        if sheet.hits:
            row, column = grid.corner(sheet.selected)
            texts += [TextAt(row + at, column - 1, Text("┃", desk.theme.accent)) for at in range(grid.rows + 1)]
        self._ask(sheet, self.screenful(sheet, self.is_complete(sheet)))
        return Scene(texts, pictures)

    def is_complete(self, sheet: Sheet) -> bool:
        return self.drawn.issuperset(self.screenful(sheet))

    def upcoming(self, sheet: Sheet) -> list[Picture]:
        pictures = (self._pictures.get(self._key(sheet, index)) for index in self.screenful(sheet, 1))
        return [picture for picture in pictures if isinstance(picture, Picture)]

    def trouble(self, sheet: Sheet) -> str:
        """Why the selected word has no picture."""
        picture = self._pictures.get(self._key(sheet, sheet.selected))
        return picture if isinstance(picture, str) else ""

    def _title(self, sheet: Sheet) -> Text:
        theme, shown = self._desk.theme, self.screenful(sheet)
        title = Text.assemble((self._desk.shown(sheet.title), "bold"))
        if sheet.request.only:
            title.append(f"   only {sheet.request.only}", theme.doubt)
        if sheet.hits:
            title.append(f"   {shown.start + 1}–{shown.stop} of {len(sheet.hits)}", theme.dim)
        elif not sheet.busy:
            title.append("   no words", theme.doubt)
        if sheet.marked:
            title.append(f"   {len(sheet.marked)} marked", f"bold {theme.accent}")
        if sheet.busy:
            title.append(f"   {sheet.busy}…", theme.accent)
        return title

    def _caption(self, sheet: Sheet, index: int) -> Text:
        desk, theme = self._desk, self._desk.theme
        standing, figure = sheet.standing(desk, index), figure_of(sheet, index)
        is_selected, is_marked = index == sheet.selected, index in sheet.marked
        colour = {"accepted": theme.good, "": ""}.get(standing.verdict, theme.bad)
        caption = Text.assemble(
            "▸" if is_selected else " ",
            "●" if is_marked else (_SIGNS[standing.verdict], "" if is_selected else colour),
            " ",
            (desk.shown(standing.text), "italic" if standing.italic else ""),
            style=theme.selected if is_selected else f"bold {theme.words[0]}" if is_marked else f"on {theme.bar}",
        )
        caption.truncate(max(self.grid.columns - len(figure), 2), overflow="ellipsis", pad=True)
        caption.append(figure, "" if is_selected else theme.dim)
        return caption

    def _key(self, sheet: Sheet, index: int) -> tuple[int, Subject]:
        hit, standing = sheet.hits[index], sheet.standing(self._desk, index)
        if hit.entry.word or hit.frames:
            return hit.page, Subject(hit.entry.line, standing.outline)
        return hit.page, Subject(hit.entry.line, hit.outline, _share(standing, sheet.request.query))

    def _ask(self, sheet: Sheet, indices: range) -> None:
        """For the missing pictures, a page at a time: its scan takes longer to read than they do to draw."""
        wanted: dict[int, list[Subject]] = {}
        for key in (self._key(sheet, index) for index in indices):
            if key not in self._pictures and (key, self._format) not in self._asked:
                self._asked.add((key, self._format))
                wanted.setdefault(key[0], []).append(key[1])
        for page, subjects in wanted.items():
            source = self._desk.session.sources[page]
            task = Task(draw_tiles, source, subjects, self._format)
            done = partial(self._store, page, subjects, self._format)
            self._desk.assistant.quick.submit(task, done, done, urgent=True)

    def _store(self, page: int, subjects: list[Subject], tile_format: Format, drawn: list[Picture] | str) -> None:
        for at, subject in enumerate(subjects):
            self._asked.discard(((page, subject), tile_format))
            if tile_format == self._format:
                self._pictures[page, subject] = drawn if isinstance(drawn, str) else drawn[at]


def figure_of(sheet: Sheet, index: int) -> str:
    """The number by which the sheet is ordered."""
    hit = sheet.hits[index]
    value = {"doubtful": 1 - hit.entry.doubt, "italic": hit.entry.italic}.get(sheet.request.kind, hit.score)
    return "" if sheet.request.kind == "text" and not hit.frames else f" {value:.2f} "


def _share(line: Standing, query: str) -> tuple[float, float]:
    """Roughly where a text stands in a line, from the left."""
    text = line.text.casefold()
    if (start := text.find(query.casefold())) < 0:
        return 0, 1
    first, last = max(start - _CONTEXT, 0) / len(text), min(start + len(query) + _CONTEXT, len(text)) / len(text)
    return (1 - last, 1 - first) if is_right_to_left(text) else (first, last)
