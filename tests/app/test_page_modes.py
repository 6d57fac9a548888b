import re

import pytest
from PIL import Image

from scriven.document.decisions import State, is_side_accepted, state_of
from scriven.geometry.values import Box
from scriven_samples import PAGES
from scriven_tui.settings import Settings
from tests.support.files import canonical_tree
from tests.support.layouts import faults
from tests.support.pages import load, schema_errors
from tests.support.reviewing import reviewing, sample_folder

SMALL = (80, 24)


@pytest.fixture
def folder(tmp_path):
    return sample_folder(tmp_path)


def content(page):
    return canonical_tree(re.sub(rb"<LastChange>[^<]*", b"<LastChange>", page.to_bytes()))


async def build_a_page(folder, protocol):
    """From an image with nothing on it. Returns the page as saved."""
    Image.new("L", (600, 400), 245).save(folder / "empty.png")
    async with reviewing(folder, protocol, SMALL, mode="regions") as reviewer:
        assert "No regions yet" in reviewer.screen
        await reviewer.press("a", "space", "f", "k", "J", "space", "t", "t")  # a rectangle, labelled heading
        await reviewer.press("f2", "a")
        await reviewer.press(
            "f1", "d", "f", "q", "J", "space", "f", "i", "J", "space", "f", "K", "space", "f", "S", "enter"
        )
        await reviewer.press("f2", "a", "a", "f3", "home", "e")
        for text in ("Of <ink> & paper", "first line", "second line"):
            await reviewer.type(text)
            await reviewer.press("enter")
        page = reviewer.saved()
    assert [(region.label, [line.text for line in region.lines]) for region in page.regions] == [
        ("heading", ["Of <ink> & paper"]),
        ("", ["first line", "second line"]),
    ]
    assert all(line.baseline for line in page.lines)
    return page


@pytest.mark.parametrize("protocol", ["sixel", "text"])
async def test_a_page_is_built_from_an_empty_image_by_keys(tmp_path, protocol):
    assert faults(await build_a_page(tmp_path, protocol)) == set()


async def test_a_page_built_by_keys_is_valid(tmp_path, shared):
    assert schema_errors(await build_a_page(tmp_path, "kitty"), shared) == []


async def test_undoing_everything_restores_the_file(folder):
    async with reviewing(folder, size=SMALL, mode="regions") as reviewer:
        before = content(reviewer.saved())
        await reviewer.press("j", "l", "space", "H", "space", ".", "t", "K", "m")
        await reviewer.press("f2", "j", "s", "enter", "m", "space", "j", "space", "r", "J", "enter", "x", "a")
        await reviewer.press("f4", "j", "l", "x", "r", "f3", ">", "j", "x")
        assert faults(reviewer.saved()) == set()
        for steps in range(30):
            await reviewer.press("u")
            if "Nothing to undo" in reviewer.screen:
                break
            assert "Undid" in reviewer.screen, steps
        assert steps == 17
        assert content(reviewer.saved()) == before


async def test_a_move_is_one_step_and_escape_cancels_it(folder):
    async with reviewing(folder, size=SMALL, mode="baselines") as reviewer:
        start = reviewer.saved().lines[0].baseline
        await reviewer.press("l", "space", "H", "escape")
        assert reviewer.saved().lines[0].baseline == start
        await reviewer.press("space", "H", "j", "j", "space")
        (x, y), *rest = reviewer.saved().lines[0].baseline
        assert (start[0][0] - x > 10 * (y - start[0][1]) / 2 > 0, tuple(rest)) == (True, start[1:])
        assert f"{x}, {y}" in reviewer.screen
        assert reviewer.saved().lines[0].marks.aligned
        await reviewer.press("u")
        assert reviewer.saved().lines[0].baseline == start


async def test_an_edge_moves_in_parallel_and_a_tangle_cannot_be_dropped(folder):
    async with reviewing(folder, size=SMALL, mode="regions") as reviewer:
        await reviewer.press("a", "space", "H", "H", "J", "space")
        box = Box.around(reviewer.saved().regions[-1].outline)
        await reviewer.press("l", "l", "space", "k", "k", "space")
        outline = reviewer.saved().regions[-1].outline
        assert outline == box._replace(top=outline[0][1]).corners != box.corners
        await reviewer.press("h", "space", "L", "L", "L", "j", "space")
        assert "That outline crosses itself" in reviewer.screen
        assert (reviewer.saved().regions[-1].outline, len(reviewer.desk.gestures)) == (outline, 1)


async def test_labels_come_from_the_reviewers_list(folder):
    async with reviewing(folder, size=SMALL, mode="regions", labels=("Main [b]", "Gloss")) as reviewer:
        await reviewer.press("t")
        assert reviewer.saved().regions[0].label == "Main [b]"
        assert "Main [b]" in reviewer.screen
        await reviewer.press("f4", "L", "g", "l", "enter")
        assert reviewer.saved().lines[0].label == "Gloss"


async def test_the_finder_runs_on_a_bare_scan_as_one_step(folder):
    (folder / "1-letter.xml").unlink()
    async with reviewing(folder, size=SMALL, mode="baselines") as reviewer:
        await reviewer.press("F")
        assert len(reviewer.saved().lines) == len(load(PAGES / "1-letter.xml").lines)
        await reviewer.press("u")
        assert reviewer.saved().lines == []


async def test_zoom_pan_and_jump_labels_change_nothing_but_the_view(folder):
    async with reviewing(folder, size=SMALL, mode="outlines") as reviewer:
        camera, before = reviewer.desk.mode.view.camera, content(reviewer.saved())
        wide = camera.window
        await reviewer.press("9")
        assert (wide.size[0], camera.window.size[1], camera.window.corner) == (800, 420, (0, 0))
        await reviewer.press("0", "+", "+")
        near = camera.window
        assert near.scale == pytest.approx(2 * wide.scale)
        await reviewer.press("v", "J", "v")
        assert camera.window.corner[1] == near.corner[1] + 210
        await reviewer.press("end")
        assert reviewer.desk.mode.view.cell_of(Box.around(reviewer.desk.line.outline).centre)
        await reviewer.press("f", "s")
        assert "vertex" in reviewer.screen
        assert content(reviewer.saved()) == before


async def test_enter_accepts_only_what_the_mode_shows(folder):
    async with reviewing(folder, size=SMALL, mode="baselines") as reviewer:
        await reviewer.press("enter", "!", "o", "h", "enter")
        first, second, third = reviewer.saved().lines[:3]
        assert (is_side_accepted(first, "baseline"), state_of(first), state_of(second)) == (
            True,
            State.OPEN,
            State.FLAGGED,
        )
        assert reviewer.desk.line_id == third.id
        assert "✓1" in reviewer.screen


async def test_text_is_typed_line_after_line_and_the_words_follow(folder):
    async with reviewing(folder, size=SMALL, mode="text") as reviewer:
        before = [line.text for line in reviewer.saved().lines]
        await reviewer.press("j", "e", "ctrl+k", *"long s", "enter", "enter", "ctrl+w", "enter", "escape")
        await reviewer.press(">", "y", "e", "p", "enter", "escape")
        page = reviewer.saved()
        kept, pushed = before[3].rsplit(" ", 1)
        expected = [before[1] + "ſ", before[2].rsplit(" ", 1)[0], kept, f"{pushed} {before[4]}"]
        assert [line.text for line in page.lines[1:5]] == expected
        assert [" ".join(word.text for word in line.words) for line in page.lines[1:5]] == expected
        assert page.lines[3].plain_text == "p"


async def test_with_autosave_off_leaving_asks_first(folder):
    async with reviewing(folder, size=SMALL, mode="regions", settings=Settings(autosave=False)) as reviewer:
        count, gone = len(reviewer.saved().lines), len(reviewer.desk.line.region.lines)
        await reviewer.press("x", "q")
        assert "1 unsaved page" in reviewer.screen
        assert len(reviewer.saved().lines) == count
        await reviewer.press("escape", "W", *"copy.xml", "enter", "ctrl+s")
        assert len(reviewer.saved().lines) == len(load(folder / "copy.xml").lines) == count - gone < count


async def test_a_regions_text_is_edited_from_regions_mode(folder):
    async with reviewing(folder, size=SMALL, mode="regions") as reviewer:
        before = reviewer.desk.line.text
        await reviewer.press("e", "z", "escape")
        assert (reviewer.saved().lines[0].text, reviewer.desk.mode.name) == (f"z{before}", "regions")
