import math

import pytest

from scriven.document import structure
from scriven.document.page import Page
from scriven.geometry.turns import Turn
from scriven.geometry.values import Box
from scriven.imaging.slope import direction_of

LEFTWARDS = (390, 140), (10, 140)
ABOVE, BELOW, ROUND = (Box(10, top, 390, top + 50).corners for top in (100, 130, 115))


def line_with(outline, baseline, text="", **region):
    page = Page.blank("p.png", (400, 400))
    home = structure.add_region(page, page.bounds.corners)
    home.element.attrib.update(region)
    line = structure.add_line(page, home, outline, baseline)
    line.set_text(text)
    return page, line


def degrees(line):
    return round(math.degrees(direction_of(line.spec))) % 360


@pytest.mark.parametrize(
    ("outline", "text", "wanted"),
    [
        *[(BELOW, text, 180) for text in ("Latin", "عربي", "")],
        *[(ABOVE, text, 0) for text in ("Latin", "عربي", "")],
        *[(outline, "Latin", 180) for outline in (ROUND, ())],
        *[(outline, text, 0) for outline in (ROUND, ()) for text in ("عربي", "")],
    ],
)
def test_a_leftward_baseline_is_upside_down_as_its_outline_or_else_its_script_says(outline, text, wanted):
    assert degrees(line_with(outline, LEFTWARDS, text)[1]) == wanted


@pytest.mark.parametrize(
    ("region", "wanted"),
    [
        ({"orientation": "90"}, 270),
        ({"orientation": "-90"}, 90),
        ({"readingOrientation": "270"}, 90),
        ({"orientation": "-180", "readingOrientation": "90"}, 90),
        *[({"orientation": nonsense}, 270) for nonsense in ("nan", "inf", "up", "")],
    ],
)
def test_a_line_without_a_baseline_runs_as_its_region_says(region, wanted):
    assert degrees(line_with(Box(100, 10, 150, 390).corners, (), **region)[1]) == wanted


def test_the_page_says_it_where_the_region_is_only_skewed():
    page, line = line_with(ABOVE, (), orientation="0.4")
    page.element.set("orientation", "179.5")
    assert degrees(line) == 180
    page.marks.turn = 0
    assert degrees(line) == 0


@pytest.mark.parametrize(("by", "wanted"), [(0, (1, 0)), (90, (2, 1)), (180, (2, 2)), (270, (0, 2))])
def test_a_turn_moves_points_as_it_moves_pixels(by, wanted):
    turn = Turn(by, (4, 3))
    assert (turn.point((1, 0)), turn.back.point(wanted)) == (wanted, (1, 0))
