import numpy as np
import pytest

from scriven.alignment.cuts import candidate_cuts, find_words, outlines_between, point_at, position, strokes_of
from scriven.geometry.polygons import contains, is_simple
from scriven.geometry.values import Box
from tests.support.writing import barred_page, true_lines, whole_line


@pytest.mark.parametrize("backwards", [False, True])
def test_words_are_found_by_their_gaps_in_reading_order(backwards):
    grey, boxes = barred_page(3, 5, 2)
    ink, way = whole_line(grey), {"right_to_left": backwards}
    cuts = find_words(ink, **way)
    outlines = outlines_between(ink, cuts, **way)
    assert np.allclose([Box.around(outline) for outline in outlines], boxes[:: -1 if backwards else 1], atol=8)
    best = sorted(candidate_cuts(ink, **way), key=lambda cut: -cut.reward)[:2]
    assert {cut.at for cut in best} == set(cuts)


@pytest.mark.parametrize("stem", ["1-letter", "5-voyage"])
def test_positions_rise_along_the_line_and_lead_back_to_their_points(stem):
    line = true_lines(stem)[2]
    way = {"right_to_left": line.right_to_left}
    points = [cut.at for cut in candidate_cuts(line.ink, **way)]
    positions = [position(line.ink, point, **way) for point in points]
    assert len(points) > len(line.words) and positions == sorted(positions)
    assert np.allclose([point_at(line.ink, place, **way) for place in positions], points, atol=1)


def test_each_piece_of_a_word_is_a_stroke():
    grey, boxes = barred_page(3, 5)
    strokes = strokes_of(whole_line(grey), boxes[1].grown(5).corners)
    assert [(stroke.at[0] - boxes[1].left) // 20 for stroke in strokes] == [0, 1, 2, 3, 4]
    assert all(contains(stroke.outline, stroke.at) for stroke in strokes)


def test_a_line_without_ink_has_no_cuts_but_can_be_split():
    ink = whole_line(np.full((160, 300), 240, np.uint8))
    assert candidate_cuts(ink) == find_words(ink) == strokes_of(ink, ink.outline) == []
    assert [is_simple(outline) for outline in outlines_between(ink, [(50, 80)])] == [True, True]
