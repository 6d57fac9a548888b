import json

import pytest

from scriven.errors import FileError
from scriven_tui.actions import ACTIONS, EVERYWHERE, MODE_SCOPES, SCOPES, meet
from scriven_tui.drawing.bidi import visual
from scriven_tui.gestures.jump import labels_for
from scriven_tui.keymap import Keymap
from scriven_tui.settings import read_settings
from tests.compatibility.doors import RELEASE


def settings_of(tmp_path, text):
    path = tmp_path / "config.toml"
    path.write_text(text, encoding="utf-8-sig")
    return read_settings(path)


def test_settings_are_read(tmp_path):
    settings = settings_of(tmp_path, 'reviewer = "Åsa"\nink_levels = 8\n[keys]\nwords.split = ["y", "f9"]\nundo = "z"')
    assert (settings.reviewer, settings.ink_levels) == ("Åsa", 8)
    assert settings.keys == {"words.split": ("y", "f9"), "undo": ("z",)}


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("theme = dark", "line 1"),
        ('them = "dark"', "did you mean theme"),
        ('theme = "blue"', "'dark' or 'light'"),
        ("ink_levels = 99", "1 to 15"),
        ('autosave = "no"', "true or false"),
        ('[keys]\nwords.splt = "y"', "did you mean words.split"),
        ('[keys]\nundo = "ctrl+shift+z"', "no key that every terminal sends"),
        ('[keys]\nwords.split = "u"', "also the key of undo"),
        ("version = 2", "newer Scriven"),
    ],
)
def test_a_mistake_is_named(tmp_path, text, named):
    with pytest.raises(FileError, match=f"config.toml: .*{named}"):
        settings_of(tmp_path, text)


def test_keys_added_since_the_release_give_way_to_those_in_its_settings(tmp_path):
    released = set(json.loads((RELEASE / "shown.json").read_bytes())["actions"])
    old, new = ([action for action in ACTIONS if (action.id in released) == was] for was in (True, False))
    assert [action.id for action in new if action.keys and any(meet(action, other) for other in old)] == []
    keymap = Keymap(settings_of(tmp_path, '[keys]\nwords.split = "space"').keys)
    assert [action.id for action in keymap.bound_to("space", ["words"])] == ["words.split"]


def test_no_mode_gives_a_common_key_another_meaning():
    common = {key: action.name for action in ACTIONS if action.scope == EVERYWHERE for key in Keymap().keys(action)}
    for action in ACTIONS:
        assert action.scope in SCOPES
        for key in Keymap().keys(action) if action.scope in MODE_SCOPES else ():
            assert common.get(key, action.name) == action.name, action.id


@pytest.mark.parametrize("count", [1, 52, 53, 400])
def test_no_jump_label_starts_another(count):
    labels = labels_for(count)
    assert len(set(labels)) == count
    assert not any(label[0] in labels for label in labels if len(label) > 1)


def test_text_is_ordered_for_the_terminal_and_cannot_command_it():
    assert visual("שלום 12 עולם", "letters") == "םלוע 12 םולש"
    assert visual("שלום עולם", "words") == "עולם שלום"
    assert "\x1b" not in visual("a\x1b[2Jb", "letters")
