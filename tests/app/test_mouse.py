import math
import re
import signal
import sys

import psutil
import pytest

from scriven.geometry.values import Box
from scriven_tui.graphics.app import KeyParser
from scriven_tui.settings import read_settings
from tests.support.pages import load
from tests.support.reviewing import reviewing, sample_folder
from tests.support.terminal import SCRIVEN, PretendTerminal

LINE = "r2l2"
PRESS, DRAG, RELEASE, RIGHT_PRESS, WHEEL_UP, WHEEL_DOWN = "0M", "32M", "0m", "2M", "64M", "65M"


def report(kind, row, col):
    """For a cell of the main canvas, which is beneath the header."""
    return f"\x1b[<{kind[:-1]};{col + 1};{row + 2}{kind[-1]}"


async def send(reviewer, *reports):
    for kind, cell in reports:
        for event in KeyParser().feed(report(kind, *cell)):
            reviewer.app.post_message(event)
        await reviewer.settle()


async def click(reviewer, cell):
    await send(reviewer, (PRESS, cell), (RELEASE, cell))


async def drag(reviewer, start, end):
    await send(reviewer, (PRESS, start), (DRAG, (start[0] + 2, start[1] + 2)), (DRAG, end), (RELEASE, end))


def cell_of(reviewer, text):
    """The middle of the text, where it first stands."""
    row, line = next((row, line) for row, line in enumerate(reviewer.screen.splitlines()[1:]) if text in line)
    return row, line.index(text) + len(text) // 2


def shapes(reviewer):
    return [(line.outline, line.baseline, [word.outline for word in line.words]) for line in reviewer.saved().lines]


@pytest.fixture
def folder(tmp_path):
    return sample_folder(tmp_path)


async def test_a_click_selects_a_word_by_its_text_or_its_ink_and_changes_nothing(folder):
    async with reviewing(folder) as reviewer:
        before, words = shapes(reviewer), reviewer.saved().line(LINE).words
        longest = max(range(len(words)), key=lambda at: len(words[at].text))
        row, col = cell_of(reviewer, words[longest].text)
        await click(reviewer, (row, col))
        assert (reviewer.desk.line_id, reviewer.desk.item) == (LINE, longest)
        await reviewer.press("home")
        await send(reviewer, (RIGHT_PRESS, (row, col)))
        assert reviewer.desk.line_id != LINE
        await click(reviewer, (row - 1, col))
        assert (reviewer.desk.line_id, reviewer.desk.item) == (LINE, longest)
        end = cell_of(reviewer, "┓")
        await send(reviewer, (PRESS, end), (DRAG, (end[0], end[1] - 1)), (RELEASE, (end[0], end[1] - 1)))
        assert shapes(reviewer) == before


@pytest.mark.parametrize("protocol", ["kitty", "text"])
async def test_dragging_a_cut_is_one_step_and_escape_abandons_it(folder, protocol):
    async with reviewing(folder, protocol) as reviewer:
        while reviewer.desk.line_id != LINE:
            await reviewer.press("j")
        words = reviewer.saved().line(LINE).words
        index = max(range(len(words) - 1), key=lambda at: len(words[at].text))
        while reviewer.desk.item != index:
            await reviewer.press("l")
        before, (row, col), (_, start) = shapes(reviewer), cell_of(reviewer, "┓"), cell_of(reviewer, "┏")
        inside = row + 1, (start + col) // 2
        await send(reviewer, (PRESS, (row + 1, col)), (DRAG, inside))
        assert cell_of(reviewer, "▼") == (row, inside[1])
        await reviewer.press("escape")
        await send(reviewer, (RELEASE, inside))
        assert shapes(reviewer) == before
        await drag(reviewer, (row + 1, col), inside)
        old = Box.around(words[index].outline)
        assert abs(reviewer.saved().line(LINE).words[index].marks.pin[0] - old.centre[0]) < old.width / 4
        await reviewer.press("u")
        assert shapes(reviewer) == before


@pytest.mark.parametrize("mode", ["regions", "baselines", "outlines"])
async def test_a_click_selects_a_shape_then_a_vertex_and_a_drag_moves_that_as_one_step(folder, mode):
    async with reviewing(folder, mode=mode) as reviewer:
        page_mode, line = reviewer.desk.mode, reviewer.saved().line(LINE)
        view, name = page_mode.view, line.region.id if mode == "regions" else LINE
        await click(reviewer, view.cell_of(Box.around(line.baseline).centre))
        assert page_mode.selected().id == name
        before = page_mode.figure_of(page_mode.selected()).points
        vertex, window = min(before, key=sum), view.camera.window
        row, col = view.cell_of(vertex)
        await click(reviewer, (row, col))
        figure, handle = page_mode.in_hand()
        assert figure.held_by(handle) == (vertex,)
        await drag(reviewer, (row, col), (row, col - 3))
        after = page_mode.figure_of(page_mode.selected()).points
        (moved,) = set(after) - set(before)
        assert math.dist(moved, (vertex[0] - 30 / window.scale, vertex[1])) < 2
        assert "{},{}".format(*moved) in (folder / "1-letter.xml").read_text()
        assert view.camera.window == window
        await reviewer.press("u")
        assert page_mode.figure_of(page_mode.selected()).points == before


async def test_a_drop_that_is_refused_says_why_and_frees_the_keys(folder):
    async with reviewing(folder, mode="regions") as reviewer:
        mode = reviewer.desk.mode
        await click(reviewer, mode.view.cell_of(Box.around(reviewer.saved().line(LINE).outline).centre))
        before = mode.selected().outline
        box = Box.around(before)
        row, col = mode.view.cell_of((box.right, box.centre[1]))
        await drag(reviewer, mode.view.cell_of(min(before, key=sum)), (row, col + 4))
        assert reviewer.desk.message
        assert not reviewer.desk.gestures
        assert mode.selected().outline == before


@pytest.mark.parametrize("mode", ["text", "points"])
async def test_a_click_selects_a_line(folder, mode):
    async with reviewing(folder, mode=mode, size=(140, 60)) as reviewer:
        line = reviewer.saved().lines[1]
        await click(reviewer, cell_of(reviewer, line.text[:12]))
        assert reviewer.desk.line_id == line.id


async def test_a_click_selects_a_point(folder):
    async with reviewing(folder, mode="points") as reviewer:
        await reviewer.press("l", "l", "l")
        item, (row, col) = reviewer.desk.item, cell_of(reviewer, "↓" if reviewer.desk.mode.selected().upper else "↑")
        row += 1 if reviewer.desk.mode.selected().upper else -1
        await reviewer.press("h", "h")
        await click(reviewer, (row, col))
        assert reviewer.desk.item == item


async def test_a_click_selects_a_tile_of_a_sheet(folder):
    async with reviewing(folder) as reviewer:
        await reviewer.press("*")
        row, col = reviewer.desk.mode.view.grid.corner(2)
        await click(reviewer, (row + 1, col + 3))
        assert reviewer.desk.mode.sheet.selected == 2


async def test_the_wheel_goes_through_lines_pans_the_page_and_scrolls_the_help(folder):
    async with reviewing(folder, size=(100, 24)) as reviewer:
        down, up, lines = (WHEEL_DOWN, (5, 5)), (WHEEL_UP, (5, 5)), reviewer.saved().lines
        await send(reviewer, down, down, up)
        assert reviewer.desk.line_id == lines[1].id
        await reviewer.press("?")
        top = reviewer.screen
        await send(reviewer, down)
        assert reviewer.screen != top
        await reviewer.press("escape", "f2")
        camera = reviewer.desk.mode.view.camera
        left, top = camera.window.corner
        await send(reviewer, down)
        assert camera.window.corner[0] == left
        assert camera.window.corner[1] > top
        assert reviewer.desk.line_id == lines[1].id


async def test_the_mouse_leaves_a_prompt_alone(folder):
    async with reviewing(folder) as reviewer:
        await reviewer.press("e", "z")
        cursor, (prompt,) = reviewer.desk.cursor, reviewer.desk.gestures
        text = prompt.text
        await drag(reviewer, (12, 30), (12, 50))
        await send(reviewer, (WHEEL_DOWN, (5, 5)))
        assert (reviewer.desk.cursor, reviewer.desk.gestures, prompt.text) == (cursor, [prompt], text)


def is_reporting(terminal):
    output = b"".join(data for _, data in terminal.arrivals)
    return b"h" in dict(re.findall(rb"\x1b\[\?(100[0236]|101[56])([hl])", output)).values()


def test_the_mouse_is_reported_only_while_the_app_has_the_terminal(folder):
    editor = f"{sys.executable} -c 'input(\"Editing\")'"
    replies = {b"c": "\x1b[?62c"}  # no cursor reports, which would land inside the report that is sent in halves
    command = [*SCRIVEN, "review", folder, "--mode", "text"]
    with PretendTerminal(command, env={"VISUAL": editor}, replies=replies) as terminal:
        terminal.wait_for("Harbour")
        assert is_reporting(terminal)
        first = load(folder / "1-letter.xml").lines[0].text
        terminal.press("e", report(PRESS, 9, 9)[:6])
        terminal.settle(0.4)
        terminal.press(report(PRESS, 9, 9)[6:], report(RELEASE, 9, 9), "!", "enter")
        terminal.wait_until(lambda: load(folder / "1-letter.xml").lines[0].text != first)
        assert load(folder / "1-letter.xml").lines[0].text == f"{first}!"

        terminal.press("escape", "\x07")
        terminal.wait_for("Editing")
        assert not is_reporting(terminal)
        terminal.press("enter")
        terminal.wait_until(lambda: is_reporting(terminal) and "Editing" not in terminal.text())

        terminal.process.send_signal(signal.SIGTSTP)
        terminal.wait_until(lambda: not is_reporting(terminal))
        terminal.wait_until(lambda: psutil.Process(terminal.process.pid).status() == psutil.STATUS_STOPPED)
        terminal.process.send_signal(signal.SIGCONT)
        terminal.wait_until(lambda: is_reporting(terminal))
        terminal.press("q")
        assert terminal.wait() == 0
        assert not is_reporting(terminal)


def test_a_setting_turns_the_mouse_off_and_older_settings_leave_it_on(folder, tmp_path_factory):
    home = tmp_path_factory.mktemp("settings")
    path = home / "scriven" / "config.toml"
    path.parent.mkdir()
    path.write_text('version = 1\ntheme = "light"\n')
    assert read_settings(path).mouse
    path.write_text("version = 1\nmouse = false\n")
    command = [*SCRIVEN, "review", folder, "--mode", "text"]
    with PretendTerminal(command, env={"XDG_CONFIG_HOME": str(home)}) as terminal:
        terminal.wait_for("Harbour")
        assert not is_reporting(terminal)
