"""A program written against release 69040f4 finds all that it may use."""

import json

from tests.compatibility import doors

SHOWN = json.loads((doors.RELEASE / "shown.json").read_bytes())


def missing(kind, present):
    return sorted(set(SHOWN[kind]) - set(present))


def test_every_command_flag_and_choice_exists():
    assert missing("commands", doors.commands()) == []


def test_every_json_field_exists_with_its_type(tmp_path):
    assert missing("json_fields", doors.json_fields(tmp_path)) == []


def test_every_api_name_argument_and_attribute_exists():
    assert missing("api", doors.api()) == []


def test_no_call_needs_an_argument_that_it_did_not():
    calls = {name.partition("(")[0] for name in SHOWN["api"]}
    required = {name for name in doors.required_arguments() if name.partition("(")[0] in calls}
    assert required <= set(SHOWN["required_arguments"])


def test_the_settings_know_every_action_id(tmp_path):
    """The app stops at the first id that it does not know, which must be the false one at the end."""
    pages = doors.restore(tmp_path)
    rows = [f'"{action}" = []' for action in (*SHOWN["actions"], "never.existed")]
    (tmp_path / "home/config/scriven/config.toml").write_text("\n".join(["[keys]", *rows]))
    with doors.review(tmp_path, pages) as terminal:
        assert terminal.wait() == 1
        assert "never.existed" in "".join(terminal.text().split())
