import pytest

from scriven.geometry import polygons
from scriven.geometry.values import Box
from scriven.review.words.aligning import inside

PAGE = Box(0, 0, 99, 99)


@pytest.mark.parametrize(
    "faulty",
    [((0, 0), (20, 20), (20, 0), (0, 20)), ((-5, -5), (150, 10), (30, 40)), ((5, 5), (9, 9)), ((7, 7),)],
    ids=["bow tie", "off the page", "a stroke", "a point"],
)
def test_a_faulty_polygon_is_made_simple_and_kept_on_the_page(faulty):
    mended = polygons.repaired(faulty, PAGE)
    assert polygons.is_simple(mended)
    assert polygons.covers(PAGE.corners, mended)


def test_separate_parts_are_joined_by_a_thin_bridge():
    left, right = Box(0, 0, 10, 10).corners, Box(40, 0, 50, 10).corners
    joined = polygons.union([left, right])
    assert polygons.is_simple(joined)
    assert polygons.covers(joined, left) and polygons.covers(joined, right)
    assert polygons.as_area(joined).area < 300


def test_a_word_that_a_notch_parts_keeps_its_larger_part_inside_the_line():
    notched = ((0, 0), (20, 0), (20, 40), (30, 40), (30, 0), (90, 0), (90, 50), (0, 50))
    assert Box.around(inside(Box(10, 10, 80, 30).corners, notched, PAGE)) == Box(30, 10, 80, 30)


def test_only_simple_polygons_inside_both_parent_and_page_fit():
    parent = Box(0, 0, 150, 50).corners
    sound, below, off_page = (Box(*box).corners for box in ((0, 0, 99, 50), (10, 10, 20, 60), (90, 10, 120, 20)))
    shapes = [(), sound, below, ((5, 5), (9, 9)), off_page, ((0, 0), (20, 20), (20, 0), (0, 20)), ((7, 7),) * 3, sound]
    assert polygons.fit_within(shapes, parent, PAGE) == [False, True, False, False, False, False, False, True]
    assert polygons.fit_within([sound], (), PAGE) == [False]


def test_a_shape_may_stray_from_its_parent_by_the_tolerance():
    shapes = [Box(20, 20, right, 30).corners for right in (50, 51, 52)]
    assert polygons.fit_within(shapes, Box(10, 10, 50, 40).corners, PAGE, tolerance=1.5) == [True, True, False]
