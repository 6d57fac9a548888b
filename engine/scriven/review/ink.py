"""The ink of a page's lines."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from scriven.document.page import Page
from scriven.geometry.values import LineSpec, Shape
from scriven.imaging.arrays import Grey
from scriven.imaging.lines import LineInk, extract_lines, with_text
from scriven.review.viewing import View

Shapes: TypeAlias = dict[str, tuple[Shape, Shape]]
_UNWIPED = 0.7  # a reviewer who loosens the threshold further wants all that is there
_TRIED_LINES = 10
_AS_LEGIBLE = 0.86  # wiping true show-through takes a few hairlines too, and up to a tenth of the sure letters


@dataclass(frozen=True)
class PageInk:
    lines: dict[str, LineInk]
    shapes: Shapes
    """The outlines and baselines from which it was read."""
    views: tuple[View, ...]
    """How the page had its scan seen, and last how it is seen once `findings` are stored."""
    findings: dict[str, str] = field(default_factory=dict)
    """The page's marks for what reading it showed, such as that it is upside down."""

    def store_findings(self, page: Page) -> None:
        if self.findings and View.of(page) == self.views[0]:
            page.marks.store(self.findings)

    def fits(self, page: Page) -> bool:
        """Whether the page's lines still have the shapes that this ink was read from, and its scan is seen alike."""
        shapes = _shapes(page)
        return (
            View.of(page) in self.views
            and shapes.keys() == self.shapes.keys()
            and all(
                shape in (self.shapes[name], (self.lines[name].outline, self.shapes[name][1]))  # or its derived outline
                for name, shape in shapes.items()
            )
        )

    def with_text(self, page: Page) -> "PageInk | None":
        """The ink of a page that had no text when this was extracted. None where it must be extracted again."""
        inks = with_text(self.lines, [line.spec for line in page.lines]) if self.fits(page) else None
        return replace(self, lines=inks) if inks else None


def page_ink(grey: Grey, page: Page) -> PageInk:
    """Ruling and show-through are wiped, unless the lines then read worse: what went was then faint writing."""
    lines, wipe = with_outlines(grey, [line.spec for line in page.lines]), page.threshold > _UNWIPED
    inks = extract_lines(grey, lines, page.threshold, wipe=wipe)
    if wipe and any(ink.wiped_bits is not None for ink in inks.values()):
        from scriven.recognition.legibility import legibility

        plain = extract_lines(grey, lines, page.threshold)
        tried = sorted(plain, key=lambda name: -plain[name].width)[:_TRIED_LINES]
        if legibility(inks[name] for name in tried) < _AS_LEGIBLE * legibility(plain[name] for name in tried):
            inks = plain
    return PageInk(inks, _shapes(page), (View.of(page),))


def with_outlines(grey: Grey, lines: Sequence[LineSpec]) -> list[LineSpec]:
    """The lines, with an outline derived for each that has only a baseline."""
    if all(len(line.outline) >= 3 or len(line.baseline) < 2 for line in lines):
        return list(lines)
    from scriven.layout.outlines import outlines_from_baselines

    derived = outlines_from_baselines(grey, lines)
    return [line if len(line.outline) >= 3 else replace(line, outline=derived.get(line.id, ())) for line in lines]


def _shapes(page: Page) -> Shapes:
    return {line.id: (line.outline, line.baseline) for line in page.lines}
