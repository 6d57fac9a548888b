import pytest

from scriven.document.decisions import State, accept, has_decisions, state_of
from scriven.errors import Refused
from scriven.geometry.values import Box
from scriven.review.lines.regions import RegionCorrector
from tests.support.layouts import faults
from tests.support.pages import small_page


@pytest.fixture
def page():
    return small_page()


@pytest.fixture
def regions(page):
    yield RegionCorrector(page, "ann")
    assert faults(page) == set()


def test_a_region_drawn_round_a_line_takes_it_in(page, regions):
    region = regions.add(Box(5, 165, 395, 210).corners)
    assert [line.id for line in region.lines] == ["b"]
    assert region.outline == Box(5, 160, 395, 210).corners
    assert (page.regions[-1], page.region("r1").text) == (region, "one two")


def test_an_outline_that_crosses_itself_is_refused(page, regions):
    with pytest.raises(Refused, match="crosses itself"):
        regions.reshape("r2", ((0, 0), (399, 90), (399, 0), (0, 90)))
    assert not has_decisions(page)


def test_a_region_that_came_tangled_can_be_edited_and_is_untangled(page, regions):
    page.region("r2").set_outline(((0, 0), (399, 0), (399, 90), (0, 90), (2, 95), (5, 85)))
    regions.reshape("r2", ((1, 0), *page.region("r2").outline[1:]))
    assert (1, 0) in page.region("r2").outline


def test_a_region_shrinks_only_as_far_as_its_lines(page, regions):
    assert not regions.reshape("r1", Box(0, 100, 399, 250).corners)
    assert regions.reshape("r1", Box(0, 100, 399, 170).corners)
    assert page.region("r1").outline == Box(0, 100, 399, 200).corners


def test_a_region_moves_with_its_lines_and_words(page, regions):
    accept(page.line("a"), "bob")
    regions.shift("r1", 0, -5)
    assert (page.line("a").baseline[0], page.word("a1").outline[0]) == ((10, 135), (10, 105))
    assert state_of(page.line("a")) is State.OPEN


def test_merging_keeps_all_the_text_in_reading_order(page, regions):
    regions.merge("r2")
    assert [(region.id, region.text) for region in page.regions] == [("r2", "Title\none two\nthree four")]
    assert [line.id for line in page.lines] == ["c", "a", "b"]


def test_merging_keeps_the_plain_text_of_both(page, regions):
    page.region("r1").set_plain_text("1 2 3 4")
    regions.merge("r2")
    assert (page.region("r2").text, page.region("r2").plain_text) == ("Title\none two\nthree four", "Title\n1 2 3 4")


def test_reordering_and_deleting_are_decisions(page, regions):
    regions.reorder("r2", 1)
    assert [region.id for region in page.regions] == ["r1", "r2"]
    with pytest.raises(Refused, match="last already"):
        regions.reorder("r2", 1)
    regions.delete("r1")
    assert [line.id for line in page.lines] == ["c"]
    assert has_decisions(page)
