import cv2
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scriven.imaging.lines import extract_lines
from scriven.points.classifier import shipped_classifier
from scriven.points.labelling import label_points
from scriven.points.normalize import commonest_body, normalize
from scriven.points.segments import levelled_by_segment
from scriven.points.zones import Zones, join_points, straight_zones
from scriven_samples import PAGES
from tests.support.pages import load
from tests.support.points import ROWS, drawn, point, sample_inks, spec_of, strip_of

BODY_POINTS = [point(x, y, code) for x in (20, 60, 100) for y, code in ((40, 2), (60, 3))]
INK = drawn("iiiii")


def test_polylines_join_their_points_and_run_level_to_the_borders():
    zones = join_points(INK, [*BODY_POINTS, point(40, 10, 1), point(80, 20, 1), point(50, 5, 5, upper=True)])
    assert zones.rows[0, [0, 40, 60, 80, -1]] == pytest.approx([10, 10, 15, 20, 20])
    assert zones.on_page(INK)["ascender"] == ((0, 10), (40, 10), (80, 20), (119, 20))


@pytest.mark.parametrize(
    "offender", [point(40, 58, 2), point(40, 35, 3), point(40, 39, 1), point(40, 45, 1), point(40, 55, 4)], ids=str
)
def test_a_point_that_makes_lines_cross_or_touch_is_dropped(offender):
    zones = join_points(INK, [*BODY_POINTS, point(100, 20, 1), offender])
    assert zones.dropped == {offender}
    assert (ROWS[:3] == zones.rows[:3].T).all()


def test_a_reviewers_correction_outlasts_the_point_that_it_clashes_with():
    mine, theirs = point(40, 51, 2, proposed=None, decided=True), point(42, 55, 3)
    assert join_points(INK, [*BODY_POINTS, mine, theirs]).dropped == {theirs}


@settings(max_examples=60, deadline=None)
@given(st.lists(st.tuples(st.integers(0, 119), st.integers(0, 99), st.integers(1, 4)), max_size=25))
def test_no_labels_can_make_the_lines_cross(labels):
    zones = join_points(INK, [point(*label) for label in labels])
    assert np.diff(zones.rows, axis=0).min() > 1
    assert normalize(INK, zones, 32).shape[0] == 32


@pytest.mark.parametrize("text", ["iii", "i", "l", " "])
def test_lines_without_ascenders_descenders_or_ink_keep_their_shape(text):
    ink = drawn(text)
    for zones in (join_points(ink, label_points(ink, shipped_classifier("heuristic"))), straight_zones(ink)):
        normal = normalize(ink, zones)
        assert normal.shape[1] == pytest.approx(ink.width, abs=1)
        assert normal[len(normal) // 2].any() == ink.has_ink


def test_straight_lines_bound_the_dense_rows():
    assert straight_zones(drawn("iliipii")).rows[:, 0] == pytest.approx(ROWS, abs=1)


def test_the_target_height_is_the_mode_and_not_the_mean():
    heights = np.r_[np.full(60, 20.0), np.linspace(25, 60, 60)]
    assert commonest_body(Zones(np.array([0 * heights - 9, 0 * heights, heights, heights + 9]))) == pytest.approx(
        20, abs=1
    )


def test_letters_of_two_sizes_come_out_alike_in_zones_of_the_published_shares():
    mask, points = np.zeros((100, 400), bool), []
    for x in range(20, 400, 20):
        top, bottom = (40, 60) if x < 280 else (30, 70)
        mask[top : bottom + 1, x - 2 : x + 3] = True
        points += [point(x, top, 2), point(x, bottom, 3)]
    ink = strip_of(mask)
    normal = normalize(ink, join_points(ink, points))
    assert normal.shape == (29, 400)
    for x in (100, 360):
        assert np.flatnonzero(normal[:, x] > 90).tolist() == list(range(6, 26))
    assert normalize(ink, join_points(ink, points), 58).shape == (58, 800)


def test_the_lower_polyline_follows_the_true_baseline():
    for line in load(PAGES / "1-letter.xml").lines:
        ink = sample_inks()[line.id]
        lower = join_points(ink, label_points(ink, shipped_classifier())).on_page(ink)["lower"]
        x, y = np.array(line.baseline).T
        assert np.median(np.abs(np.interp(x, *np.array(lower).T) - y)) < 3


def test_each_segment_gets_its_own_slope():
    grey = np.full((300, 1300), 255, np.uint8)
    for x in [*range(40, 560, 13), *range(740, 1260, 13)]:
        y = round(120 + 0.07 * min(x, 1300 - x))
        cv2.rectangle(grey, (x, y), (x + 4, y + 22), 0, -1)
    level = levelled_by_segment(extract_lines(grey, [spec_of(10, 100, 1290, 200)])["a"])
    along, across = level.map.ridge
    assert (np.diff(across) / np.diff(along))[::2] == pytest.approx([0.07, -0.07], abs=0.01)
    for half in np.array_split(level.mask, 2, axis=1):
        assert half.any(axis=1).sum() * level.map.step < 26
