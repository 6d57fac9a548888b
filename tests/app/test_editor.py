import shlex
import sys

import pytest
from textual import events

from scriven.document.origin import Origin, origin_of
from scriven.workspace.storage.rescue import private_folders
from tests.support.drafting import drafted_folder
from tests.support.pages import load
from tests.support.reviewing import reviewing, sample_folder
from tests.support.searching import add_page
from tests.support.terminal import SCRIVEN, PretendTerminal

SMALL = 80, 24


@pytest.fixture
def record(tmp_path):
    (tmp_path / "pages").mkdir()
    return add_page(tmp_path / "pages", "1-letter")


def editing(folder, protocol="kitty"):
    return reviewing(folder, protocol, SMALL, mode="text")


def texts(page):
    return [line.text for line in page.lines]


def typing_files():
    return [path for folder in private_folders() for path in folder.iterdir() if path.is_file()]


def editor_that(code):
    """A command that runs this code with `rows`, and then writes those back."""
    before = "import sys, pathlib; file = pathlib.Path(sys.argv[1]); rows = file.read_text().splitlines(); status = 0"
    return shlex.join([sys.executable, "-c", f"{before}; {code}; file.write_text('\\r\\n'.join(rows)); exit(status)"])


async def paste(reviewer, text):
    reviewer.app.post_message(events.Paste(text))
    await reviewer.settle()


async def test_rows_are_edited_under_their_pictures_and_kept_as_one_step(record):
    before = texts(load(record))
    async with editing(record.parent) as reviewer:
        await reviewer.press("ctrl+e")
        first = reviewer.app.main.scene.pictures[0].picture
        await reviewer.press("down", "down", "end", "ctrl+w", *"ab", "ctrl+z", "x", "enter", "y", "ctrl+z", "ctrl+y")
        assert reviewer.desk.line_id == reviewer.desk.page.lines[3].id
        assert reviewer.app.main.scene.pictures[0].picture is not first
        assert all(row in reviewer.screen for row in before[4:8])
        await reviewer.press("escape")
        edited = f"{before[2].rsplit(' ', 1)[0]} x", f"y{before[3]}"
        assert texts(reviewer.saved()) == [*before[:2], *edited, *before[4:]]
        assert not typing_files()
        await reviewer.press("u")
        assert texts(reviewer.saved()) == before


async def test_only_a_draft_that_was_edited_becomes_the_reviewers(tmp_path):
    async with editing(drafted_folder(tmp_path)) as reviewer:
        before = texts(reviewer.saved())
        await reviewer.press("ctrl+e", "x", "down", "ctrl+x", "down", "ctrl+v")  # an edit, and two rows swapped
        await reviewer.press("end", "delete", "space", "ctrl+f", "enter", "escape")  # a word drawn up a row
        word, rest = before[4].split(" ", 1)
        page = reviewer.saved()
        assert texts(page) == [f"x{before[0]}", before[2], before[1], f"{before[3]} {word}", rest, *before[5:]]
        assert [origin_of(line) for line in page.lines] == [Origin.REVIEWER, *[Origin.DRAFT] * (len(before) - 1)]


async def test_pasted_rows_fill_a_regions_lines_or_else_stay_with_the_region(record):
    async with editing(record.parent) as reviewer:
        rows = [f"row {number}" for number, _ in enumerate(load(record).region("r2").lines)]
        await reviewer.press("j", "E", "ctrl+r")
        await paste(reviewer, "\r\n".join(rows) + "\n")
        await reviewer.press("ctrl+s")
        assert texts(reviewer.saved().region("r2")) == reviewer.saved().region("r2").text.split("\n") == rows
        await reviewer.press("z", "escape")
        region = reviewer.saved().region("r2")
        assert (texts(region), region.text.split("\n")) == (rows, [*rows, "z"])


async def test_a_page_with_a_row_too_many_is_set_aside_and_taken_up_again(record):
    before = texts(load(record))
    async with editing(record.parent) as reviewer:
        await reviewer.press("ctrl+e", "z", "ctrl+n", "escape")
        assert f"{len(before) + 1} rows for {len(before)} lines" in reviewer.screen
        await reviewer.press("l")
        assert texts(reviewer.saved()) == before
        await reviewer.press("ctrl+e", "backspace", "escape")
        assert texts(reviewer.saved()) == [f"z{before[0]}", *before[1:]]


async def test_what_someone_else_typed_meanwhile_is_not_replaced_unasked(record):
    async with editing(record.parent) as reviewer:
        await reviewer.press("ctrl+e", "z")
        page = load(record)
        for line in page.lines[:2]:
            line.set_text("theirs")
        record.write_bytes(page.to_bytes())
        reviewer.desk.take_page()
        await reviewer.press("escape")
        assert texts(reviewer.saved())[:2] == ["theirs", "theirs"]
        await reviewer.press("b", "escape")
        assert (texts(reviewer.saved())[0][0], texts(reviewer.saved())[1]) == ("z", "theirs")


async def test_right_to_left_rows_stand_at_the_right_and_the_arrows_move_as_they_point(tmp_path):
    before = texts(load(add_page(tmp_path, "5-voyage")))
    async with editing(tmp_path, "text") as reviewer:
        await reviewer.press("ctrl+e", "down", "left", "left", "right", "ب")
        row = next(row for row in reviewer.screen.splitlines() if row.startswith("*"))
        assert (row[5:15].strip(), row[-2].isalpha()) == ("", True)
        await reviewer.press("escape")
        assert texts(reviewer.saved())[1] == f"{before[1][0]}ب{before[1][1:]}"


async def test_the_characters_of_other_pages_have_keys(record):
    other = load(path := add_page(record.parent, "1-letter", "z"))
    other.lines[0].set_text("ꝑ ſſſſſſ ꝑ ꝑ ꝑ ꝑ")
    path.write_bytes(other.to_bytes())
    async with editing(record.parent) as reviewer:
        await reviewer.press("e")
        assert "F1 ſ  F2 ꝑ" in reviewer.screen
        await reviewer.press("f2", "f9", "enter", "escape", "ctrl+e", "f1", "escape")
        assert (texts(reviewer.saved())[0][-1], texts(reviewer.saved())[1][0]) == ("ꝑ", "ſ")


async def test_an_editor_that_is_missing_or_fails_or_drops_a_row_loses_nothing(record, monkeypatch):
    before = record.read_bytes()
    async with editing(record.parent) as reviewer:
        await reviewer.press("ctrl+e", *"zq")
        for editor, said in (
            ("no-such-editor -w", "no such program"),
            ("'", "cannot be understood"),
            (editor_that("status = 3"), "status 3. The text is as it was"),
            (editor_that("file.unlink(); exit()"), ".txt"),
            (editor_that("del rows[2]"), "came back with"),
        ):
            monkeypatch.setenv("VISUAL", editor)
            await reviewer.press("ctrl+g")
            assert said in reviewer.desk.message.plain
            assert "zq" in reviewer.screen
        assert record.read_bytes() == before
        await reviewer.press("ctrl+z", "escape")
        assert texts(reviewer.saved())[0].startswith("zq")


def test_the_terminal_goes_to_the_editor_and_typing_outlasts_a_kill(tmp_path):
    record = sample_folder(tmp_path) / "1-letter.xml"
    command = [*SCRIVEN, "review", tmp_path, "--mode", "text"]
    env = {"VISUAL": "", "EDITOR": editor_that("rows[1] = input('Row two? ')")}
    with PretendTerminal(command, env=env) as terminal:
        terminal.wait_for("Harbour")
        terminal.press("\x07")
        terminal.wait_for("Row two?")
        terminal.press("from outside", "enter")
        terminal.wait_until(lambda: texts(load(record))[1] == "from outside")
        terminal.wait_until(lambda: "Harbour" in terminal.text() and "Row two?" not in terminal.text())
        terminal.press("e", " unkept")
        terminal.wait_for("unkept")
        terminal.kill()
    with PretendTerminal(command) as terminal:
        terminal.wait_for("unkept")
        terminal.press("escape")
        terminal.wait_until(lambda: texts(load(record))[0].endswith(" unkept"))
