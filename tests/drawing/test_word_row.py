from scriven_tui.drawing.theme import THEMES
from scriven_tui.modes.words.rows import Label, word_row

DOUBTED = Label("ab", doubtful=True, pinned=False, italic=False, has_ink=True)


def row_for(columns_a_word, width=100):
    spans = [(at * columns_a_word, (at + 1) * columns_a_word) for at in range(12)]
    return spans, word_row(spans, [DOUBTED] * 12, None, False, width, THEMES["dark"])


def test_a_doubtful_word_has_a_badge_where_there_is_room():
    assert [text.plain.strip() for _, text in row_for(6)[1]] == ["ab?"] * 12


def test_badges_give_way_before_short_words_leave_their_ink():
    spans, row = row_for(3)
    assert [(col, text.plain) for col, text in row] == [(start, "ab ") for start, _ in spans]
    assert all("underline" in str(text.spans[0].style) for _, text in row)


def test_badges_give_way_before_words_run_together():
    assert [text.plain for _, text in row_for(3, width=36)[1]] == ["ab "] * 12
