"""Regions mode: select, draw, reshape, label and order the page's regions."""

from collections.abc import Callable
from typing import TypeVar

from rich.text import Text

from scriven.document.decisions import is_side_accepted
from scriven.document.elements import Region
from scriven.document.tables import table_of
from scriven.errors import Refused
from scriven.geometry.editing import Figure
from scriven.geometry.turns import Turn
from scriven.geometry.values import Box, Point, Shape
from scriven.review.acceptance import accept_side, reopen
from scriven.review.lines.regions import RegionCorrector, holds_lines
from scriven.text import counted
from scriven_tui.drawing.page import Pen, Stroke
from scriven_tui.modes.page.captions import Caption, Side
from scriven_tui.modes.page.mode import PageMode
from scriven_tui.modes.page.steering import DrawingRectangle
from scriven_tui.modes.page.view import Layers
from scriven_tui.modes.retyping import where_kept
from scriven_tui.modes.text.editor import Editor

T = TypeVar("T")
_MOST_NAMED = 12  # regions: more show only their numbers, as their labels would hide the page


class RegionsMode(PageMode):
    name = "regions"
    scopes = ("page", "regions")
    main_keys = ("pick_up", "add", "draw", "delete", "zoom_to", "undo")
    noun = "region"
    has_edge_handles = starts_whole = True

    def nodes(self) -> list[Region]:
        return self.desk.page.regions

    def selection(self) -> Region | None:
        return self.desk.region

    def select(self, name: str, item: int = 0) -> None:
        desk = self.desk
        names = [line.id for line in desk.page.region(name).lines] if name else []
        desk.go(desk.number, names[0] if names and desk.line_id not in names else desk.line_id, item)
        desk.chosen_region = desk.number, desk.line_id, name

    def layers(self) -> Layers:
        layers, regions, current = Layers(), self.nodes(), self.selection()
        if not self.view.viewport.coarse:
            layers.strokes += [
                Stroke(Figure(line.baseline or line.outline, closed=not line.baseline), Pen.CONTEXT)
                for line in self.desk.page.lines
            ]
        for number, region in enumerate(regions, 1):
            is_accepted = is_side_accepted(region, "outline")
            pen = Pen.SELECTED if region == current else Pen.ACCEPTED if is_accepted else Pen.PLAIN
            is_cell = table_of(region) is not None
            if region != current:
                layers.strokes.append(Stroke(self.figure_of(region), pen, 1 if is_cell else 2))
            if region.outline and (region == current or not is_cell):
                named = region == current or (len(regions) <= _MOST_NAMED and not self.view.viewport.coarse)
                words = "✓" * is_accepted + str(number), self.desk.shown(_name(region)) if named else ""
                text = f" {' '.join(words).strip()} " if named else words[0]
                caption = Caption(text, pen, _corners(region.outline, self.view.turn), filled=True)
                layers.captions.insert(0 if region == current else len(layers.captions), caption)
        return layers

    def facts(self) -> list[Text]:
        desk, region = self.desk, self.selection()
        if region is None:
            find, add, draw = (desk.keymap.shown(f"page.{name}") for name in ("find_lines", "add", "draw"))
            return [
                Text(f"No regions yet: {find} finds them, {add} adds a rectangle, {draw} a polygon", desk.theme.dim)
            ]
        count = len(region.lines)
        content = counted(count, "line") if holds_lines(region) else region.kind
        accepted = [Text("✓ accepted", desk.theme.good)] if is_side_accepted(region, "outline") else []
        own_text = [Text(desk.shown(region.text), desk.theme.dim)] if region.text and not count else []
        return [Text(content, desk.theme.dim), *accepted, *own_text]

    def correct(self, label: str, correction: Callable[[RegionCorrector], T]) -> T:
        desk, results = self.desk, list[T]()
        desk.change(label, lambda page: results.append(correction(RegionCorrector(page, desk.session.reviewer))))
        return results[-1]

    def reshape(self, label: str, name: str, points: Shape) -> None:
        if self.correct(label, lambda regions: regions.reshape(name, points)):
            self.desk.warn("The region stays round its lines.")

    def shift(self, name: str, dx: int, dy: int) -> None:
        self.correct("move a region", lambda regions: regions.shift(name, dx, dy))
        self.desk.cache.forget(self.desk.number)

    def create(self, points: Shape) -> None:
        region = self.correct("add a region", lambda regions: regions.add(points))
        self.select(region.id)
        if region.lines:
            self.desk.say(f"The new region took in {counted(len(region.lines), 'line')}.")

    def delete(self, name: str) -> None:
        desk, before = self.desk, len(self.desk.page.lines)
        kept = self.correct("delete a region", lambda regions: regions.delete(name))
        lines = f" with {counted(count, 'line')}" if (count := before - len(desk.page.lines)) else ""
        desk.warn(f"Deleted region {name}{lines}{where_kept(kept)}. {desk.keymap.shown('undo')} brings it back.")

    def reorder(self, name: str, step: int) -> None:
        self.correct("reorder", lambda regions: regions.reorder(name, step))
        self.select(name, self.desk.item)

    def step_line(self, step: int) -> None:
        """From region to region, over the page's end too."""
        desk, regions, current = self.desk, self.nodes(), self.selection()
        if 0 <= (index := (regions.index(current) if current else 0) + step) < len(regions):
            self.select(regions[index].id)
        elif 0 <= desk.number + step < len(desk.session.sources):
            desk.go(desk.number + step)
            self._select_end(0 if step > 0 else -1)
        else:
            desk.say("This is the last region." if step > 0 else "This is the first region.")

    def do_first(self) -> None:
        self._select_end(0)

    def do_last(self) -> None:
        self._select_end(-1)

    def do_accept(self) -> None:
        name, reviewer = self.selected().id, self.desk.session.reviewer
        self.desk.change("accept the region", lambda page: accept_side(page.region(name), "outline", reviewer))
        self.step_line(1)

    def do_reopen(self) -> None:
        name, reviewer = self.selected().id, self.desk.session.reviewer
        self.desk.change("reopen the region", lambda page: reopen(page.region(name), "outline", reviewer))

    def do_add(self) -> None:
        start = self.cursor_start()
        if (region := self.selection()) and region.outline:
            box = self.view.turn.box(Box.around(region.outline))
            start = under if self.view.cell_of(under := self.view.turn.back.point((box.left, box.bottom))) else start
        self.desk.begin(DrawingRectangle(self, start, self.create))

    def do_merge(self) -> None:
        name = self.selected().id
        self.correct("merge two regions", lambda regions: regions.merge(name))
        self.select(name)

    def do_refit(self) -> None:
        if (region := self.selection()) and not holds_lines(region):
            raise Refused(f"{region.id} is no text region")
        self.finder.start(region.id if region else "")

    def do_edit(self) -> None:
        Editor.open(self.desk, self.selected().id)

    def _select_end(self, index: int) -> None:
        if regions := self.nodes():
            self.select(regions[index].id)


def _name(region: Region) -> str:
    return region.label or ("" if holds_lines(region) else region.kind.removesuffix("Region").lower())


def _corners(outline: Shape, turn: Turn) -> list[tuple[Point, Side]]:
    """Round the outline's top left, its top right and its bottom left."""
    ways = (turn.back.step(*way) for way in ((1, 2), (-1, 2), (1, -2)))
    first, second, last = (min(outline, key=lambda at: x * at[0] + y * at[1]) for x, y in ways)
    return [(first, "above"), (second, "right"), (first, "left"), (last, "below"), (first, "below")]


MODE = RegionsMode
