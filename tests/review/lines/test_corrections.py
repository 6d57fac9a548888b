import numpy as np
import pytest

from scriven.document import structure
from scriven.document.decisions import State, accept, is_side_accepted, state_of
from scriven.errors import Refused
from scriven.geometry import polygons
from scriven.geometry.values import Box
from scriven.layout.page import find_layout
from scriven.review.acceptance import accept_side
from scriven.review.lines.corrections import LineCorrector
from scriven.review.lines.missing import add_missing_lines
from tests.support.layouts import faults, page_with_words, scan

LINE = "r2l2"


@pytest.fixture
def page():
    return page_with_words()


@pytest.fixture
def lines(page):
    yield LineCorrector(page, scan(), "ann")
    assert faults(page) == set()


def height_over(baseline, truth):
    """The mean vertical distance, along the true baseline."""
    x = np.linspace(truth[0][0], truth[-1][0])
    return np.abs(np.interp(x, *np.transpose(baseline)) - np.interp(x, *np.transpose(truth))).mean()


def test_one_key_after_another_puts_a_line_on_each_row_of_writing(page, lines):
    truth = [line.baseline for line in page.region("r2").lines]
    for line in page.region("r2").lines:
        lines.delete(line.id)
    last = ""
    for _ in truth:
        last = lines.add_across("r2", last).id
    assert max(map(height_over, (line.baseline for line in page.region("r2").lines), truth)) < 8


def test_a_missing_line_is_added_in_its_place(page, lines):
    truth = page.line(LINE).baseline
    lines.delete(LINE)
    line = lines.add_across("r2", "r2l5")
    assert page.region("r2").lines.index(line) == 1
    assert height_over(line.baseline, truth) < 8


def test_a_baseline_snaps_back_to_the_ink_and_another_tools_outline_stays(page, lines):
    truth, outline = page.line(LINE).baseline, page.line(LINE).outline
    lines.set_baselines({LINE: polygons.moved(truth, 0, -12)})
    lines.snap([LINE])
    assert height_over(page.line(LINE).baseline, truth) < 4
    assert (page.line(LINE).outline, page.line(LINE).marks.corrections) == (outline, 2)


def test_a_baseline_drawn_out_of_the_region_takes_outline_and_region_with_it(page, lines):
    x, y = page.line(LINE).baseline[-1]
    lines.set_baselines({LINE: (*page.line(LINE).baseline, far := (page.size[0] - 9, y))})
    assert far[0] > x + 50
    assert polygons.contains(page.line(LINE).outline, (far[0] - 3, y - 3))


def test_a_baseline_outside_every_region_gets_one(page, lines):
    line = lines.add_baseline(((20, page.size[1] - 20), (300, page.size[1] - 20)))
    assert line.region == page.regions[-1]
    assert line.region.lines == [line]


def test_words_are_cut_to_a_new_outline_but_another_tools_are_never_cut_away(page, lines):
    line = page.line(LINE)
    box, first, last = Box.around(line.outline), line.words[0].outline, line.words[-1].outline
    accept(line, "bob")
    lines.set_outline(LINE, box._replace(left=Box.around(first).left + 15, right=Box.around(last).left).corners)
    assert Box.around(line.words[0].outline).left == Box.around(first).left + 15
    assert line.words[-1].outline == last
    assert state_of(line) is State.OPEN


def test_scrivens_words_are_made_anew_where_the_outline_has_left_them():
    page = page_with_words(own=True)
    line, text = page.line(LINE), page.line(LINE).text
    box = Box.around(line.outline)
    LineCorrector(page, scan(), "ann").set_outline(LINE, box._replace(right=box.centre[0]).corners)
    assert (line.words, line.text) == ([], text)


def test_a_missing_shape_is_drawn_from_the_other(page, lines):
    first, second = page.region("r2").lines[1:3]
    truth = first.baseline
    first.set_baseline(())
    second.set_outline(())
    lines.snap([first.id])
    lines.redraw_outlines([second.id])
    assert height_over(first.baseline, truth) < 4
    assert polygons.contains(second.outline, Box.around(second.words[2].outline).centre)


def test_reordering_stays_within_the_region(page, lines):
    lines.reorder(LINE, -1)
    assert page.region("r2").lines[0].id == LINE
    with pytest.raises(Refused, match="first already"):
        lines.reorder(LINE, -1)


def test_an_accepted_baseline_is_no_accepted_line_and_lapses_with_a_change(page, lines):
    line = page.line(LINE)
    accept_side(line, "baseline", "ann")
    assert (is_side_accepted(line, "baseline"), is_side_accepted(line, "outline"), state_of(line)) == (
        True,
        False,
        State.OPEN,
    )
    line.set_baseline(polygons.moved(line.baseline, 0, 1))
    assert not is_side_accepted(line, "baseline")


def test_the_finder_adds_only_what_the_page_or_the_region_lacks(page, lines):
    layout, count = find_layout(scan()), len(page.lines)
    assert add_missing_lines(page, layout) == []
    structure.remove(page, page.line(LINE))
    structure.remove(page, page.region("r1"))
    (added,) = add_missing_lines(page, layout, "r2")
    assert page.region("r2").lines[1].id == added
    add_missing_lines(page, layout)
    assert len(page.lines) == count
