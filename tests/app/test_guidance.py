"""What tells a reviewer which key to press: the footer, the first run's hints, the help and the status row."""

from collections import defaultdict

import pytest
from rich.color import ColorSystem
from rich.style import Style
from textual import events

from scriven_tui.actions import ACTIONS, MODE_SCOPES
from scriven_tui.drawing.theme import THEMES
from scriven_tui.graphics.app import KeyParser
from scriven_tui.keymap import Keymap
from scriven_tui.settings import Settings
from scriven_tui.widgets.bars import header
from tests.support.drafting import drafted_folder
from tests.support.reviewing import reviewing, sample_folder

SMALL = (80, 24)
MAIN_KEYS = {
    "f1": ["space move", "a add", "d draw", "x delete", "Z zoom", "u undo"],
    "f2": ["r fit ink", "s split", "m join", "space move", "x delete", "u undo"],
    "f3": ["e edit", "< > push word", "n doubts", "u undo"],
    "f5": ["s split", "m merge", "[ ] move cut", "e edit", "n doubts", "u undo"],
    "f6": ["1 2 3 4 5 class", "c contour", "n doubts", "T retrain", "u undo"],
    "D": ["space mark", "x reject", "e label", "w open", "esc cancel"],
}


async def test_the_footer_keeps_each_modes_main_keys_at_80_columns(tmp_path):
    async with reviewing(sample_folder(tmp_path), size=SMALL) as reviewer:
        for key, hints in MAIN_KEYS.items():
            await reviewer.press(key)
            footer = reviewer.screen.splitlines()[-1]
            assert [hint for hint in ["enter accept", *hints, "? help"] if hint not in footer] == [], key


async def test_hints_name_the_keys_as_mapped_and_give_way_to_the_help(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    async with reviewing(sample_folder(tmp_path), size=SMALL, settings=Settings(keys={"undo": ("z",)})) as reviewer:
        reviewer.app.coach.active = True
        await reviewer.press("l")
        assert "h l pick a word ✓" in reviewer.screen
        assert reviewer.screen.count(" z undo") == 2
        await reviewer.press("?", *["space"] * 4)
        assert "pick a word" not in reviewer.screen
        assert "word│  Its end is pinned" in reviewer.screen


async def test_drafts_have_hints_of_their_own_for_one_who_knows_the_other_keys(tmp_path):
    async with reviewing(sample_folder(tmp_path), size=SMALL) as reviewer:
        await reviewer.press("escape")
        assert "pick a word" not in reviewer.screen
    drafted = drafted_folder(tmp_path / "drafted")
    async with reviewing(drafted, size=SMALL) as reviewer:
        assert "1 2 take a reading" in reviewer.screen
        await reviewer.press(*["enter"] * 5)
    async with reviewing(drafted, size=SMALL) as reviewer:
        assert "pick a word" not in reviewer.screen


async def test_a_message_during_a_gesture_shows_once(tmp_path):
    async with reviewing(sample_folder(tmp_path), size=SMALL) as reviewer:
        await reviewer.press("f6", "H")
        reviewer.desk.say("Some news.")
        reviewer.app.redraw()
        await reviewer.settle()
        assert reviewer.screen.count("Some news.") == 1


@pytest.mark.parametrize("stem", ["1-letter", "5-voyage"])
async def test_a_line_that_lacks_a_word_opens_at_the_word_before_the_gap(tmp_path, stem):
    def leave_out_the_fourth(page):
        line = page.lines[2]
        for word in line.words:
            word.set_confidence(1.0)
            word.marks.text_doubtful = False
        line.marks.text_doubt = 0.9
        line.marks.unmatched = (line.words[3].outline,)

    async with reviewing(sample_folder(tmp_path, stem)) as reviewer:
        reviewer.desk.change("doubt", leave_out_the_fourth)
        await reviewer.press("j", "j")
        assert reviewer.desk.item == 2


def test_a_key_that_several_modes_have_has_one_meaning():
    meanings = {
        "a": {"add", "take", "mark_to_here"},
        "e": {"edit", "label"},
        "r": {"refit", "release", "refine"},
        "x": {"delete", "exclude", "reject"},
        "space": {"pick_up", "cycle", "mark", "type"},
        "1": {"ascender", "reading_1"},
        "2": {"upper", "reading_2"},
        "3": {"lower", "reading_3"},
        "4": {"descender", "reading_4"},
        "5": {"other", "reading_5"},
        "9": {"fit_height", "reading_9"},  # the exception: it stands next to 0, which fits the width
        "J": {"later", "shift_down"},
        "K": {"earlier", "shift_up"},
    }
    names = defaultdict(set)
    for action in ACTIONS:
        for key in Keymap().keys(action) if action.scope in MODE_SCOPES else ():
            names[key].add(action.name)
    assert {key: shared for key, shared in names.items() if len(shared) > 1} == meanings


async def test_character_cells_show_the_other_outlines_only_when_zoomed_in(tmp_path):
    async with reviewing(sample_folder(tmp_path), "text", SMALL) as reviewer:
        await reviewer.press("f4")
        assert len(reviewer.desk.mode.layers().strokes) == len(reviewer.desk.page.regions)
        await reviewer.press("Z")
        assert len(reviewer.desk.mode.layers().strokes) > len(reviewer.desk.page.regions)


async def test_the_panel_copes_with_a_window_of_a_few_rows(tmp_path):
    async with reviewing(sample_folder(tmp_path), size=(140, 5)) as reviewer:
        assert "Harbour" in reviewer.screen


def test_every_help_row_fits_80_columns():
    assert [action.id for action in ACTIONS if len(action.help) > 66] == []


@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
def test_words_stay_blue_and_red_in_256_colours(theme):
    blue, red = (Style.parse(style).bgcolor.downgrade(ColorSystem.EIGHT_BIT).get_truecolor() for style in theme.words)
    assert blue.blue > max(blue.red, blue.green)
    assert red.red > max(red.green, red.blue)


@pytest.mark.parametrize(
    ("received", "keys"),
    [
        ("\x1b\r", ["escape", "enter"]),
        ("\x1bAj", ["escape", "A", "j"]),
        ("\x1b1", ["escape", "1"]),
        ("\x1b\x1bOQ", ["escape", "f2"]),
        ("\x1b[B", ["down"]),
        ("\x1bb", ["ctrl+left"]),
    ],
)
def test_an_escape_that_tmux_sends_with_the_next_key_is_not_lost(received, keys):
    assert [event.key for event in KeyParser().feed(received) if isinstance(event, events.Key)] == keys


async def test_a_narrow_header_keeps_the_page_and_the_whole_name_of_the_mode(tmp_path):
    async with reviewing(sample_folder(tmp_path), size=(80, 24), mode="baselines") as reviewer:
        reviewer.desk.background.activity, reviewer.desk.queue = ("Realigning", 0.5), set()
        for width in (80, 64):
            row = header(reviewer.desk, width).plain
            assert len(row) == width and row.split()[-2:] == ["0%", "accepted"]
            assert {"1/1", "Baselines", "Realigning", "queue"} <= set(row.split())
