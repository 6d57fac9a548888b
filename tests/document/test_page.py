import pytest

from scriven.document import custom, decisions, structure
from scriven.document.decisions import State
from scriven.document.edits import Conflict
from scriven.errors import Refused
from scriven.geometry.values import Box
from tests.support.pages import schema_errors, small_page

BOX = Box(10, 160, 80, 200).corners


def rebuild(page):
    region = structure.add_region(page, BOX)
    region.set_label("MainZone")
    line = structure.add_line(page, region, BOX, ((10, 190), (80, 190)))
    line.set_text("new words")
    for word in structure.set_words(page, line, [("new", BOX), ("words", BOX)]):
        word.set_italic(True)
        word.set_confidence(0.5)
    line.set_plain_text("plain")
    structure.move_line(page.line("b"), region, 0)
    structure.remove(page, page.region("r2"))
    structure.reorder_regions(page, page.regions[::-1])
    page.rows["a"] = "{}"


def test_lines_follow_the_reading_order():
    assert [line.id for line in small_page().lines] == ["c", "a", "b"]


def test_an_edit_undoes_and_redoes_to_the_byte():
    page = small_page()
    before = page.to_bytes()
    edit = page.edit("rebuild", rebuild)
    after = page.to_bytes()
    assert [line.text for line in page.lines] == ["three four", "new words", "one two"]
    page.apply(edit.reversed())
    assert (page.to_bytes(), page.rows) == (before, {})
    page.apply(edit)
    assert (page.to_bytes(), page.rows) == (after, {"a": "{}"})


@pytest.mark.parametrize("year", [2013, 2017, 2019])
def test_what_is_added_is_valid_in_the_files_version(shared, year):
    page = small_page(year)
    rebuild(page)
    assert schema_errors(page, shared) == []
    assert page.words[0].confidence == 0.5


def test_a_failing_change_leaves_no_trace():
    page = small_page()
    before = page.to_bytes()
    with pytest.raises(Refused, match=r"U\+0007"):
        page.edit("bad", lambda page: (rebuild(page), page.line("a").set_text("bell\a")))
    assert page.to_bytes() == before


def test_undo_keeps_what_changed_in_other_lines():
    page = small_page()
    edit = page.edit("flag", lambda page: decisions.flag(page.line("a"), "ann", "smudge; {torn}"))
    assert page.line("a").marks.note == "smudge; {torn}"
    page.line("b").set_outline(BOX)
    page.apply(edit.reversed(), strict=True)
    assert (page.line("a").marks.stored(), page.line("b").outline) == ({}, BOX)


def test_a_strict_undo_refuses_when_the_same_line_changed():
    page = small_page()
    edit = page.edit("text", lambda page: page.line("c").set_text("mine"))
    page.line("c").set_text("theirs")
    with pytest.raises(Conflict):
        page.apply(edit.reversed(), strict=True)
    assert page.line("c").text == "theirs"


def test_region_text_and_style_offsets_follow_a_lines_text():
    page = small_page()
    assert [word.italic for word in page.words] == [None, True]
    page.line("a").set_text("zero one two")
    assert page.region("r1").text == "zero one two\nthree four"
    assert page.line("a").italic_spans == [(9, 12)]


def test_words_keep_their_ids_through_realignment():
    page = small_page()
    words = structure.set_words(page, page.line("a"), [("zero", BOX), ("one", BOX), ("too", BOX)])
    assert [word.id for word in words] == ["aw1", "a1", "a2"]


def test_another_programs_change_reopens_an_accepted_line():
    page = small_page()
    decisions.accept(page.line("a"), "ann")
    assert decisions.state_of(page.line("a")) is State.ACCEPTED
    page.word("a1").element.find("{*}Coords").set("points", "1,1 5,1 5,5")
    assert decisions.state_of(page.line("a")) is State.OPEN


def test_marks_of_a_newer_version_are_not_edited():
    line = small_page().line("a")
    line.set_tag("scriven", {"v": "2", "state": "vouched"})
    with pytest.raises(Refused, match="newer Scriven"):
        decisions.accept(line, "ann")


def test_foreign_custom_tags_stay_to_the_letter():
    foreign = r"odd{a:1}  structure {type:Machine\u0020Printed;} loose words"
    assert custom.with_tag(custom.with_tag(foreign, "scriven", {"v": "1"}), "scriven", {}) == foreign
    assert custom.read_tag(foreign, "structure") == {"type": "Machine Printed"}


def test_the_digest_that_accepted_lines_store_never_changes():
    assert small_page().line("a").digest == "c6a0e6517aa7"


def test_an_erased_text_does_not_come_back_from_its_plain_text():
    line = small_page().line("c")
    line.set_plain_text("Titel")
    line.set_text("")
    assert line.text == ""


def test_every_edit_and_its_undoing_give_a_new_version():
    page = small_page()
    first = page.version
    edit = page.edit("", lambda page: page.line("a").set_text("one"))
    second = page.version
    page.apply(edit.reversed())
    assert len({first, second, page.version}) == 3
