import pytest

from scriven.document.decisions import State, state_of
from scriven.geometry import polygons
from scriven.geometry.values import Box
from tests.support.pages import load, schema_errors
from tests.support.reviewing import reviewing, sample_folder

LINE = "r2l2"


def boxes(page, line=LINE):
    return [Box.around(word.outline) for word in page.line(line).words]


def texts(page, line=LINE):
    return [word.text for word in page.line(line).words]


async def go_to(reviewer, line, word=0):
    while reviewer.desk.line_id != line:
        await reviewer.press("j")
    while reviewer.desk.item != word:
        await reviewer.press("l")


@pytest.fixture
def folder(tmp_path):
    return sample_folder(tmp_path)


@pytest.mark.parametrize(("protocol", "size"), [("kitty", (200, 50)), ("sixel", (80, 24)), ("text", (80, 24))])
async def test_a_page_opens_aligned_and_enter_accepts(folder, protocol, size):
    async with reviewing(folder, protocol, size) as reviewer:
        first, second = reviewer.saved().lines[:2]
        assert [word.text for word in first.words] == first.text.split()
        assert all(word in reviewer.screen for word in first.text.split())
        await reviewer.press("enter")
        assert state_of(reviewer.saved().line(first.id)) is State.ACCEPTED
        assert reviewer.saved().line(first.id).marks.by == "ann"
        assert reviewer.desk.line_id == second.id


async def test_merge_shifts_the_words_and_split_mends_the_whole_run(folder):
    async with reviewing(folder) as reviewer:
        await go_to(reviewer, LINE, 1)
        right = boxes(reviewer.saved())
        await reviewer.press("m")
        wrong = boxes(reviewer.saved())
        assert wrong[1] != right[1]
        assert texts(reviewer.saved()) == reviewer.saved().line(LINE).text.split()
        await reviewer.press("u", "]", "]")
        assert boxes(reviewer.saved())[1].right > right[1].right
        await reviewer.press("s", "enter")
        assert boxes(reviewer.saved()) == right
        assert reviewer.saved().line(LINE).words[1].marks.pin


async def test_undo_restores_the_saved_line_and_redo_the_edit(folder):
    async with reviewing(folder) as reviewer:
        await go_to(reviewer, LINE, 1)
        before = reviewer.saved().line(LINE).xml
        await reviewer.press("[", "{", "i", "enter")
        after = reviewer.saved().line(LINE).xml
        await reviewer.press(*"uuuu")
        assert reviewer.saved().line(LINE).xml == before != after
        await reviewer.press(*"UUUU")
        assert reviewer.saved().line(LINE).xml == after


async def test_capital_m_and_s_change_the_transcript(folder, shared):
    async with reviewing(folder) as reviewer:
        await go_to(reviewer, LINE, 1)
        old = texts(reviewer.saved())
        await reviewer.press("M")
        assert texts(reviewer.saved()) == [old[0], old[1] + old[2], *old[3:]]
        assert reviewer.saved().line(LINE).text == " ".join(texts(reviewer.saved()))
        await reviewer.press("S", *"[" * 12, *"]" * (len(old[1]) - 1), "enter")
        assert texts(reviewer.saved()) == old
        assert schema_errors(reviewer.saved(), shared) == []


async def test_editing_text_realigns_and_keeps_pins_and_ids(folder):
    async with reviewing(folder) as reviewer:
        await go_to(reviewer, LINE, 0)
        old = reviewer.saved().line(LINE)
        await reviewer.press("p", "h", "e")
        await reviewer.type("[b]&<")
        await reviewer.press("ctrl+k")
        await reviewer.type("long s")
        await reviewer.press("enter", "enter")
        line = reviewer.saved().line(LINE)
        assert line.text == old.text + "[b]&<ſ"
        assert "[b]&<ſ" in reviewer.screen
        assert [word.id for word in line.words] == [word.id for word in old.words]
        assert line.words[0].marks.pin


async def test_ink_that_is_no_word_and_a_stroke_for_a_neighbour(folder):
    async with reviewing(folder) as reviewer:
        await go_to(reviewer, LINE, 1)
        old = boxes(reviewer.saved())
        await reviewer.press("o", "]")
        assert boxes(reviewer.saved())[2].left < old[2].left
        await reviewer.press("u", "h", "x")
        assert boxes(reviewer.saved())[0].left > old[0].centre[0]
        await reviewer.press("r")
        assert boxes(reviewer.saved()) == old


async def test_a_line_without_text_simply_splits_and_merges(folder):
    async with reviewing(folder) as reviewer:
        await go_to(reviewer, LINE)
        count = len(boxes(reviewer.saved()))
        await reviewer.press("e", "end", "ctrl+u", "enter", "m")
        assert texts(reviewer.saved()) == [""] * (count - 1)
        await reviewer.press("s", "enter")
        assert texts(reviewer.saved()) == [""] * count


async def test_accepting_the_screen_skips_flagged_lines(folder):
    async with reviewing(folder) as reviewer:
        shown = reviewer.desk.lines_on_screen
        await reviewer.press("!")
        await reviewer.type("torn; see verso")
        await reviewer.press("enter", "A")
        states = [state_of(line) for line in reviewer.saved().lines]
        assert states[: len(shown) + 1] == [State.FLAGGED, *[State.ACCEPTED] * (len(shown) - 1), State.OPEN]
        assert reviewer.saved().lines[0].marks.note == "torn; see verso"


async def test_a_label_jumps_to_its_word(folder):
    async with reviewing(folder) as reviewer:
        await reviewer.press("f")
        label, target = list(reviewer.desk.gestures[-1].targets.items())[-1]
        assert reviewer.screen.split("\n")[target.row + 1][target.col] == label[0]
        await reviewer.type(label)
        assert reviewer.desk.line_id == reviewer.desk.lines_on_screen[-1]


async def test_in_a_right_to_left_line_the_first_word_is_rightmost_and_h_goes_on(tmp_path):
    async with reviewing(sample_folder(tmp_path, "5-voyage")) as reviewer:
        line = reviewer.saved().lines[1]
        await reviewer.press("j")
        centres = [box.centre[0] for box in boxes(reviewer.saved(), line.id)]
        assert centres == sorted(centres, reverse=True)
        item = reviewer.desk.item
        await reviewer.press("h")
        assert reviewer.desk.item == (item + 1) % len(line.words)


async def test_faded_ink_is_taken_into_a_word_and_stays_through_realignment(folder):
    async with reviewing(folder) as reviewer:
        await go_to(reviewer, LINE, 1)
        whole = polygons.as_area(reviewer.saved().line(LINE).words[1].outline)
        await reviewer.press("o", "x")
        lost = whole - polygons.as_area(reviewer.saved().line(LINE).words[1].outline)
        await reviewer.press("a", "enter", "p")
        assert (lost & polygons.as_area(reviewer.saved().line(LINE).words[1].outline)).area > lost.area / 3


async def test_a_bare_scan_with_its_transcript_gets_lines_and_words(folder):
    rows = [line.text for line in load(folder / "1-letter.xml").lines]
    (folder / "1-letter.xml").unlink()
    (folder / "1-letter.txt").write_text("\n".join(rows))
    async with reviewing(folder) as reviewer:
        assert [word.text for word in reviewer.saved().words] == " ".join(rows).split()


async def test_a_constraint_that_cannot_hold_is_refused_with_a_hint(folder):
    async with reviewing(folder) as reviewer:
        await go_to(reviewer, LINE, 2)
        await reviewer.press("p", "h", *"]" * 12)
        assert "S and M change the transcript too" in " ".join(reviewer.screen.split())


async def test_in_character_cells_a_tall_terminal_shows_the_whole_line_longer(folder):
    lengths = []
    for rows in (24, 44):
        async with reviewing(folder, "text", (110, rows)) as reviewer:
            lengths.append(len(reviewer.screen.splitlines()[1].rstrip()))  # its ruler
    assert lengths[1] > 1.3 * lengths[0]
