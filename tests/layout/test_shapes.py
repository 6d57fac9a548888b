import cv2
import numpy as np
import pytest
import shapely

from scriven.geometry.polygons import as_area, contains, is_simple, moved
from scriven.geometry.turns import Turn
from scriven.geometry.values import Box, LineSpec
from scriven.layout.baselines import baseline_from_outline, snap_baseline, within
from scriven.layout.outlines import outlines_from_baselines
from tests.support.sheets import column, paper


@pytest.fixture
def written():
    page = paper(760, 220)
    return page, column(page, 40, 60, 660, 4, pitch=40)


def specs(baselines):
    return [LineSpec(str(number), (), baseline) for number, baseline in enumerate(baselines)]


def test_an_outline_holds_its_descender_and_leaves_the_neighbours(written):
    page, baselines = written
    cv2.line(page, (300, 92), (300, 122), 30, 2)  # hangs from the second line, past half way to the third
    outlines = outlines_from_baselines(page, specs(baselines))
    assert contains(outlines["1"], (300, 121)) and not contains(outlines["2"], (300, 118))
    held = np.zeros_like(page)
    for outline in outlines.values():
        assert is_simple(outline)
        cv2.fillPoly(held, [np.array(outline)], 1)
    assert held[page < 128].all()


def test_one_outline_is_the_same_as_among_all(written):
    page, baselines = written
    one = outlines_from_baselines(page, specs(baselines), only={"2"})
    alone, among = as_area(one["2"]), as_area(outlines_from_baselines(page, specs(baselines))["2"])
    assert list(one) == ["2"] and (alone & among).area > 0.95 * (alone | among).area


def test_an_outline_keeps_clear_of_the_dark_surround(written):
    page, baselines = written
    edge = baselines[1][1][0] + 6
    page[:, edge:] = 20
    assert Box.around(outlines_from_baselines(page, specs(baselines))["1"]).right <= edge


@pytest.mark.parametrize("baseline", [((50, 100), (400, 100)), ((400, 20), (400, 200)), ((0, 0), (1, 0))])
def test_a_baseline_without_ink_still_gets_an_outline(baseline):
    assert is_simple(outlines_from_baselines(paper(760, 220), specs([baseline]))["0"])


def test_lines_without_a_usable_baseline_get_none(written):
    assert outlines_from_baselines(written[0], specs([(), ((5, 5), (5, 5))])) == {}


def test_a_baseline_from_a_loose_box_lies_under_the_letters(written):
    page, baselines = written
    (left, y), (right, _) = baselines[1]
    assert all(abs(at - y) <= 2 for _, at in baseline_from_outline(page, Box(left, y - 20, right, y + 22).corners))


@pytest.mark.parametrize("drop", [-8, 7])
def test_snapping_finds_the_foot_of_writing_that_is_upside_down(written, drop):
    page, baselines = written
    turn = Turn(180, page.shape[::-1])
    snapped = turn.shape(snap_baseline(np.rot90(page, 2), turn.shape(moved(baselines[2], 0, drop))))
    assert all(abs(y - baselines[2][0][1]) <= 2 for _, y in snapped) and snapped[0][0] < snapped[-1][0]


@pytest.mark.parametrize("degrees", [90, 180, 270])
def test_a_turned_line_gets_the_same_outline_among_upright_ones(written, degrees):
    page, baselines = written
    turn, sheet = Turn(degrees, page.shape[::-1]), paper(760, 1300)
    part = np.rot90(page, -degrees // 90)
    sheet[: part.shape[0], : part.shape[1]] = part
    others = column(sheet, 40, 900, 660, 6, pitch=40)
    found = outlines_from_baselines(sheet, specs([*map(turn.shape, baselines), *others]))["1"]
    wanted, area = as_area(outlines_from_baselines(page, specs(baselines))["1"]), as_area(turn.back.shape(found))
    assert (wanted & area).area > 0.8 * (wanted | area).area


def test_snapping_on_bare_paper_changes_nothing():
    assert snap_baseline(paper(), ((10, 50), (200, 55))) == ((10, 50), (200, 55))


def test_a_baseline_is_kept_inside_a_notched_outline():
    outline = (10, 0), (200, 0), (200, 40), (120, 40), (100, 20), (80, 40), (10, 40)
    assert as_area(outline).covers(shapely.LineString(within(((0, 30), (210, 30)), outline)))


def test_an_outline_leaves_out_an_underline_with_a_ragged_edge():
    page = paper(760, 140)
    baselines = column(page, 40, 60, 660, 1)
    page[72:74, 40:690] = 30
    for x in range(50, 680, 60):
        page[71, x : x + 20] = 30
    outline = outlines_from_baselines(page, specs(baselines))["0"]
    assert not any(contains(outline, (x, 72)) for x in range(40, 690, 5))
