import pytest
from rich.console import Console
from rich.text import Text

from scriven_tui.drawing.bidi import marked, visual, wrapped

HEBREW = "אבג דה"


def lit(text):
    return [at for span in text.spans if span.style for at in range(span.start, span.end)]


@pytest.mark.parametrize(("cursor", "cell"), [(0, 5), (2, 3), (4, 1), (6, 0)])
def test_the_cursor_is_on_the_same_cell_whoever_turns_the_letters(cursor, cell):
    for ordering, written in (("letters", "הד גבא"), ("words", "דה אבג")):
        text = marked(HEBREW, (cursor, cursor), ordering, "reverse", 40)
        assert (text.plain.strip(), lit(text)) == (written, [cell])


def test_arabic_stays_joined_across_the_cursor():
    word = "سفينة"
    assert {marked(word, (at, at), "letters", "reverse", 40).plain for at in range(5)} == {visual(word, "letters")}
    assert not set(visual(word, "letters")) & set(word)


def test_numbers_latin_and_brackets_keep_their_sense():
    assert visual("אבג (1848) דה ab", "letters") == "ab הד (1848) גבא"


@pytest.mark.parametrize("text", ["abcdefghij" * 9, "漢字" * 45, "e\u0301" * 45, "אבגדה " * 15])
def test_a_long_text_is_cut_round_the_cursor(text):
    for cursor in range(0, 91, 2):
        shown = marked(text, (cursor, cursor), "letters", "reverse", 20)
        assert shown.cell_len <= 20
        assert "".join(shown.plain[at] for at in lit(shown))[0] == f"{text} "[cursor]


@pytest.mark.parametrize("text", ["א\u200d", "\u200cא \u0378", "א \u2066b\u202e", "\u0651 ب\x1b"])
def test_odd_characters_are_survived(text):
    for ordering in ("letters", "words"):
        assert "\x1b" not in marked(text, (1, 1), ordering, "reverse", 3).plain + visual(text, ordering)


@pytest.mark.parametrize("ordering", ["letters", "words"])
def test_wrapped_text_starts_in_the_first_row_in_either_direction(ordering):
    for rows in (["one two", "six ten", "end"], ["אחד שני", "שלש ארב", "סוף"]):
        shown = wrapped(Text(visual(" ".join(rows), ordering)), Console(), 8)
        assert [row.plain.strip() for row in shown] == [visual(row, ordering) for row in rows]
