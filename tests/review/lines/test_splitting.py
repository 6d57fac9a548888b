import pytest

from scriven.document import structure
from scriven.document.decisions import State, flag, state_of
from scriven.errors import Refused
from scriven.geometry.values import Box
from scriven.review.lines.splitting import gaps_between_words, join_lines, split_line
from tests.support.layouts import faults, page_with_words
from tests.support.pages import small_page


@pytest.mark.parametrize(("stem", "name"), [("1-letter", "r2l2"), ("5-voyage", "r1l2")])
@pytest.mark.parametrize("has_baseline", [True, False])
def test_text_and_words_follow_a_split_and_a_join(stem, name, has_baseline):
    page = page_with_words(stem)
    line = page.line(name)
    line.set_baseline(line.baseline if has_baseline else ())
    text, words, baseline = line.text, [(word.id, word.outline) for word in line.words], line.baseline
    rest = split_line(page, name, gaps_between_words(line)[2].at, "ann")
    assert (line.text.split(), rest.text.split()) == (text.split()[:3], text.split()[3:])
    assert page.lines[page.lines.index(line) + 1] == rest
    for part in (line, rest):
        box = Box.around(part.outline)
        assert all(box.left - 9 <= x <= box.right + 9 for x, _ in part.baseline)
    assert faults(page) == set()

    assert join_lines(page, name, "ann") == rest.id
    assert (line.text, [(word.id, word.outline) for word in line.words]) == (text, words)
    assert (line.baseline[:1], line.baseline[-1:]) == (baseline[:1], baseline[-1:])
    assert faults(page) == set()


def test_tags_plain_text_and_the_regions_text_follow():
    page = small_page()
    page.line("a").set_plain_text("ONE TWO")
    rest = split_line(page, "a", (95, 130), "ann")
    assert (rest.italic_spans, rest.plain_text, page.line("a").italic_spans) == ([(0, 3)], "TWO", [])
    assert page.region("r1").text == "one\ntwo\nthree four"
    assert "readingOrder {index:2;}" in page.line("b").custom
    flag(rest, "bob", "torn")
    page.rows[rest.id] = "its points"
    join_lines(page, "a", "ann")
    line = page.line("a")
    assert (line.italic_spans, line.plain_text, page.region("r1").text) == ([(4, 7)], "ONE TWO", "one two\nthree four")
    assert (state_of(line), line.marks.note, list(page.rows.values())) == (State.FLAGGED, "torn", ["its points"])


def test_a_line_without_words_parts_at_the_nearest_space():
    page = small_page()
    assert (split_line(page, "b", (250, 180), "ann").text, page.line("b").text) == ("four", "three")


def test_joining_a_line_that_has_no_words_leaves_none_to_disagree():
    page = small_page()
    rest = split_line(page, "a", (95, 130), "ann")
    structure.remove(page, rest.words[0])
    join_lines(page, "a", "ann")
    assert (page.line("a").text, page.line("a").words) == ("one two", [])


def test_lines_under_each_other_are_not_joined_and_a_cut_must_leave_two_parts():
    page = small_page()
    with pytest.raises(Refused, match="no line carries on"):
        join_lines(page, "a", "ann")
    with pytest.raises(Refused, match="nothing on one side"):
        split_line(page, "b", (395, 180), "ann")
