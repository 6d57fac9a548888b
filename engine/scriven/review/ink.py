"""The ink of a page's lines."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from scriven.document.page import Page
from scriven.geometry.values import LineSpec, Shape
from scriven.imaging.arrays import Grey
from scriven.imaging.lines import LineInk, read_lines, with_text

Shapes: TypeAlias = dict[str, tuple[Shape, Shape]]


@dataclass(frozen=True)
class PageInk:
    lines: dict[str, LineInk]
    shapes: Shapes
    """The outlines and baselines from which it was read."""

    def fits(self, page: Page) -> bool:
        """Whether the page's lines still have the shapes that this ink was read from."""
        shapes = _shapes(page)
        return shapes.keys() == self.shapes.keys() and all(
            shape in (self.shapes[name], (self.lines[name].outline, self.shapes[name][1]))  # or its derived outline
            for name, shape in shapes.items()
        )

    def with_text(self, page: Page) -> "PageInk | None":
        """The ink of a page that had no text when this was extracted. None where it must be extracted again."""
        inks = with_text(self.lines, [line.spec for line in page.lines]) if self.fits(page) else None
        return replace(self, lines=inks) if inks else None


def page_ink(grey: Grey, page: Page) -> PageInk:
    lines = [line.spec for line in page.lines]
    return PageInk(read_lines(grey, with_outlines(grey, lines)), _shapes(page))


def with_outlines(grey: Grey, lines: Sequence[LineSpec]) -> list[LineSpec]:
    """The lines, with an outline derived for each that has only a baseline."""
    if all(len(line.outline) >= 3 or len(line.baseline) < 2 for line in lines):
        return list(lines)
    from scriven.layout.outlines import outlines_from_baselines

    derived = outlines_from_baselines(grey, lines)
    return [line if len(line.outline) >= 3 else replace(line, outline=derived.get(line.id, ())) for line in lines]


def _shapes(page: Page) -> Shapes:
    return {line.id: (line.outline, line.baseline) for line in page.lines}
