"""The layout of a bare scan that may lie on its side or upside down."""

from dataclasses import replace

import numpy as np

from scriven.geometry.turns import Turn, main_turn, runs_against
from scriven.geometry.values import LineSpec
from scriven.imaging.arrays import Grey, turned_picture
from scriven.layout.direction import leads_of
from scriven.layout.page import Layout, Trouble, find_layout
from scriven.layout.regions import FoundRegion
from scriven.recognition.legibility import CLEAR, Leads


def find_turned_layout(
    grey: Grey, right_to_left: bool = False, keep_doubtful: bool = False, degrees: int | None = None
) -> tuple[Layout, int]:
    """`find_layout` on the page stood upright, in the scan's own frame; and the turn that does it, unless given."""

    def layout_at(degrees: int) -> tuple[Layout, Grey]:
        picture = np.ascontiguousarray(turned_picture(grey, degrees))
        return find_layout(picture, right_to_left, keep_doubtful), picture

    if degrees is not None:
        layout, _ = layout_at(degrees)
    else:
        degrees, (layout, picture) = 0, layout_at(0)
        if layout.trouble is Trouble.SIDEWAYS or main_turn(line.baseline for line in layout.lines) % 180:
            degrees, (layout, picture) = 90, layout_at(90)
        # A page on its side is as likely to lie one way as the other. A level one is nearly always upright.
        leads = _leads(picture, layout)
        if leads.turned < CLEAR < leads.mirrored:
            return Layout((), Trouble.MIRRORED), 0
        if leads.turned > (0 if degrees else CLEAR):
            degrees += 180
            layout, _ = layout_at(degrees)
    back = Turn(degrees, (grey.shape[1], grey.shape[0])).back
    return replace(layout, regions=tuple(_moved(it, back) for it in layout.regions)), degrees if layout.lines else 0


def _leads(grey: Grey, layout: Layout) -> Leads:
    """Of the level lines, each taken as running to the right."""
    level = [line for line in layout.lines if not line.doubtful and not main_turn([line.baseline]) % 180]
    lines = [LineSpec("", it.outline, it.baseline[:: -1 if runs_against(it.baseline, 0) else 1]) for it in level]
    return leads_of(grey, lines)


def _moved(region: FoundRegion, turn: Turn) -> FoundRegion:
    lines = (replace(it, baseline=turn.shape(it.baseline), outline=turn.shape(it.outline)) for it in region.lines)
    cells = ((place, _moved(cell, turn)) for place, cell in region.cells)
    return replace(region, outline=turn.shape(region.outline), lines=tuple(lines), cells=tuple(cells))
