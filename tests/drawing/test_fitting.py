from scriven_tui.controls import Viewport
from scriven_tui.drawing.page import Pen
from scriven_tui.drawing.strips import Extent
from scriven_tui.modes.page.captions import Caption, placed
from scriven_tui.modes.words.layout import fit_lines


def scales(lengths):
    viewport = Viewport(columns=106, rows=40, cell=(10, 20), coarse=False, slow=False)
    fits = fit_lines([Extent(0, 0, length, 0, 30) for length in lengths], [False] * len(lengths), viewport, 4, 1)
    assert not any(fit.hidden for fit in fits)
    return [fit.strip.scale for fit in fits]


def test_ordinary_lines_share_the_scale_at_which_the_longest_fills_the_width():
    assert set(scales([1000, *[900] * 20, 100])) == {1}


def test_a_title_over_a_table_does_not_shrink_its_cells():
    assert scales([2000, *[500] * 20]) == [0.5, *[2] * 20]


def test_two_numbers_on_the_page_never_touch():
    captions = [Caption(text, Pen.PLAIN, [((col, 0), "right")]) for text, col in (("5", 0), ("6", 1), ("7", 2))]
    assert [at.text.plain for at in placed(captions, lambda at: at[::-1], lambda _: 0, set(), 80)] == ["5", "7"]
