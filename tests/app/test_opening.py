import pytest

from scriven.document.decisions import State, state_of
from scriven.workspace.storage.locks import holder
from scriven_tui.keymap import Keymap
from scriven_tui.settings import Settings, read_settings
from tests.support.pages import load
from tests.support.reviewing import reviewing
from tests.support.searching import add_page


@pytest.fixture
def records(tmp_path):
    for name in ("first", "second", "sequel"):
        (tmp_path / name).mkdir()
    return add_page(tmp_path / "first", "1-letter"), add_page(tmp_path / "second", "2-journal")


async def test_another_folder_is_opened_by_completing_its_name(records):
    async with reviewing(records[0].parent, size=(80, 24)) as reviewer:
        await reviewer.press("enter", "ctrl+o", "ctrl+w", "s", "tab")
        assert "sequel/" in reviewer.screen
        await reviewer.press("tab", "tab", "enter")
        assert "no page images" in reviewer.desk.message.plain
        await reviewer.press("tab", "enter")
        assert "2-journal" in reviewer.screen
        assert [holder(record) is None for record in records] == [True, False]
        await reviewer.press("enter")
    assert [state_of(load(record).lines[0]) for record in records] == [State.ACCEPTED] * 2


async def test_a_list_is_opened_once_unsaved_edits_are_settled(records, tmp_path):
    listing = tmp_path / "first" / "l.txt"
    async with reviewing(records[0].parent, size=(80, 24), settings=Settings(autosave=False)) as reviewer:
        listing.write_text("gone.xml")
        await reviewer.press("enter", "ctrl+o", "l", "tab", "enter")
        assert "gone.xml: no such file" in reviewer.desk.message.plain
        listing.write_text("1-letter.xml\n../second")
        await reviewer.press("enter")
        assert "1 unsaved page" in reviewer.screen
        await reviewer.press("s")
        assert state_of(load(records[0]).lines[0]) is State.ACCEPTED
        assert ("1/2" in reviewer.screen, reviewer.desk.session.read_only) == (True, None)


def test_settings_that_use_its_key_for_something_else_still_hold(tmp_path):
    (path := tmp_path / "config.toml").write_text('[keys]\nsave = "ctrl+o"')
    for keys, name in (({}, "open_pages"), (read_settings(path).keys, "save")):
        assert [action.name for action in Keymap(keys).bound_to("ctrl+o", ["everywhere"])] == [name]
