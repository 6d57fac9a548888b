import pytest

from scriven.document.decisions import accept
from scriven.errors import Refused
from scriven.review.acceptance import accept_side
from scriven.review.text.corrections import TextCorrector
from tests.support.layouts import faults
from tests.support.pages import small_page


@pytest.fixture
def page():
    return small_page()


@pytest.fixture
def texts(page):
    yield TextCorrector(page, "ann")
    assert faults(page) == set()


def readings(page):
    return [line.transcription for line in page.lines]


def test_another_tools_words_keep_their_outlines_when_respelt(page, texts):
    outline = page.word("a2").outline
    texts.retype("a", "one too")
    assert (page.word("a2").text, page.word("a2").outline) == ("too", outline)


def test_words_that_cannot_be_realigned_are_dropped(page, texts):
    texts.retype("a", "one and two")
    assert (page.line("a").words, page.region("r1").text) == ([], "one and two\nthree four")


def test_a_pushed_word_takes_its_tags_along(page, texts):
    texts.push("a", 1)
    assert readings(page) == ["Title", "one", "two three four"]
    assert (page.line("a").italic_spans, page.line("b").italic_spans) == ([], [(0, 3)])
    texts.push("a", -1)
    assert readings(page) == ["Title one", "", "two three four"]
    for name, step, cause in (("a", 1, "no text"), ("b", 1, "last line"), ("c", -1, "first line")):
        with pytest.raises(Refused, match=cause):
            texts.push(name, step)


def test_texts_shift_only_into_a_line_that_has_none(page, texts):
    with pytest.raises(Refused, match="free of text"):
        texts.shift("c", 1)
    texts.retype("b", "")
    texts.shift("c", 1)
    assert readings(page) == ["", "Title", "one two"]
    texts.shift("a", -1)
    assert readings(page) == ["Title", "one two", ""]


def test_plain_text_is_kept_beside_unicode(page, texts):
    texts.retype("c", "Titlé")
    texts.set_plain_text("c", "Title")
    assert (page.line("c").text, page.line("c").plain_text) == ("Titlé", "Title")


def test_deleting_a_text_deletes_its_plain_text(page, texts):
    texts.set_plain_text("c", "TITLE")
    texts.retype("c", "")
    assert page.line("c").transcription == ""


def test_a_regions_own_text_leaves_its_lines_alone(page):
    texts, before = TextCorrector(page, "ann"), readings(page)
    texts.set_region_text("r1", ["1, 2, 3, 4"])
    assert (page.region("r1").text, readings(page)) == ("1, 2, 3, 4", before)


@pytest.mark.parametrize("settle", [lambda line: accept(line, "bo"), lambda line: accept_side(line, "text", "bo")])
def test_no_text_is_pushed_or_shifted_into_an_accepted_line(page, texts, settle):
    texts.retype("b", "")
    settle(page.line("a"))
    before = page.to_bytes()
    for move, called in ((texts.push, "the next line"), (texts.shift, "line 2")):
        with pytest.raises(Refused, match=f"{called} is accepted"):
            move("c", 1)
    assert page.to_bytes() == before
