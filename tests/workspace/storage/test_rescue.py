import json
import os
from pathlib import Path

import pytest

from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage import rescue
from scriven.workspace.storage.loading import find_image, read_page
from scriven.workspace.storage.session import Session
from tests.support.folders import full_disk, replace_in, retype, small_folder, texts


@pytest.fixture
def sources(tmp_path):
    return small_folder(tmp_path / "pages")


def abandon(sources, **edits):
    session = Session(sources, "ada", autosave=False)
    for line, text in edits.items():
        retype(session, 1, line, text)
    session.close()


def test_unsaved_edits_are_saved_by_the_next_session(sources):
    abandon(sources, b="kept")
    assert texts(sources[1].record)["b"] == "three four"
    session = Session(sources, "ada")
    assert session.notices == ["unsaved edits to p1.xml have been recovered"]
    assert texts(sources[1].record)["b"] == "kept"
    assert not rescue.waiting(sources)


def test_without_autosave_they_stay_unsaved_and_safe_through_several_deaths(sources):
    abandon(sources, b="first")
    abandon(sources, c="second")
    session = Session(sources, "ada", autosave=False)
    assert [session.page(1).line(line).text for line in "bc"] == ["first", "second"]
    assert [opened.source for opened in session.unsaved] == [sources[1]]
    assert len(rescue.waiting(sources)[1]) == 1
    assert session.save()
    assert not rescue.waiting(sources)


def test_they_are_found_however_the_page_is_opened(sources, tmp_path):
    abandon(sources, b="kept")
    Session(small_folder(tmp_path / "namesakes"), "ada")
    assert texts(tmp_path / "namesakes/p1.xml")["b"] == "three four"
    Session(find_pages([tmp_path]), "ada")
    assert texts(sources[1].record)["b"] == "kept"


def test_points_are_recovered_too(sources):
    session = Session(sources, "ada", autosave=False)
    session.change("label", {0: lambda page: page.rows.update(a='{"line": "a"}')})
    session.close()
    Session(sources, "ada")
    assert '{"line": "a"}' in sources[0].points_file.read_text()


def test_discarding_is_final(sources):
    session = Session(sources, "ada", autosave=False)
    retype(session, 0, "b", "mistake")
    session.discard()
    assert session.page(0).line("b").text == "three four"
    assert not session.unsaved
    assert not rescue.waiting(sources)


def test_an_undone_edit_does_not_come_back(sources):
    session = Session(sources, "ada", autosave=False)
    retype(session, 0, "b", "mistake")
    session.undo()
    session.close()
    assert Session(sources, "ada").page(0).line("b").text == "three four"


def test_a_living_sessions_copy_is_left_to_it(sources, monkeypatch):
    monkeypatch.setattr(
        "scriven.workspace.storage.open_page.OpenPage.lock", lambda *_: None
    )  # as in a read-only folder
    first = Session(sources, "ada", autosave=False)
    retype(first, 0, "b", "mine")
    assert Session(sources, "ada").page(0).line("b").text == "three four"
    assert rescue.waiting(sources)


def test_they_wait_while_someone_else_has_the_page(sources):
    other = Session(sources, "bo")
    abandon(sources, b="kept")
    other.take(1)
    session = Session(sources, "ada")
    assert "in use by bo" in session.notices[0]
    retype(other, 1, "c", "theirs")
    other.close()
    session.take(1)
    assert texts(sources[1].record) == {"a": "one two", "b": "kept", "c": "theirs"}


def test_a_line_changed_meanwhile_is_kept_aside_and_the_others_are_recovered(sources):
    abandon(sources, b="mine", c="also mine")
    replace_in(sources[1].record, "three four", "theirs")
    session = Session(sources, "ada")
    assert texts(sources[1].record) == {"a": "one two", "b": "theirs", "c": "also mine"}
    (copy,) = sources[1].root.glob("*.conflict-*")
    assert texts(copy)["b"] == "mine"
    assert copy.name in session.notices[0]


@pytest.mark.parametrize(("content", "cause"), [("{", "damaged"), ("[]", "damaged"), (None, "newer")])
def test_an_unreadable_copy_is_named_and_kept(sources, content, cause):
    abandon(sources, b="kept")
    (path,) = rescue.waiting(sources)[1]
    path.write_text(content or json.dumps(json.loads(path.read_text()) | {"version": 2}))
    (notice,) = Session(sources, "ada").notices
    assert str(path) in notice
    assert cause in notice
    assert path.exists()


def test_a_full_disk_shows_at_once_and_a_retry_saves(sources):
    session = Session(sources, "ada")
    before = sources[0].record.read_bytes()
    with full_disk(sources[0].root):
        retype(session, 0, "b", "kept")
    assert "No space left" in str(session.save_error)
    assert sources[0].record.read_bytes() == before
    assert not list(sources[0].root.rglob("*.draft"))
    assert rescue.waiting(sources)
    assert session.save()
    assert texts(sources[0].record)["b"] == "kept"
    assert not rescue.waiting(sources)


def test_with_the_home_full_too_the_temporary_folder_serves(sources, tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path / "temporary"))
    session = Session(sources, "ada")
    with full_disk(sources[0].root, Path(os.environ["XDG_STATE_HOME"])):
        retype(session, 0, "b", "kept")
        assert session.rescue_error is None
        with full_disk(tmp_path):
            retype(session, 0, "c", "in memory")
            assert "No space left" in str(session.rescue_error)
    session.close()
    Session(sources, "ada")
    assert texts(sources[0].record)["b"] == "kept"


def test_saving_elsewhere_replaces_nothing_and_finds_the_image(sources, tmp_path):
    sources[0].record.chmod(0o444)
    session = Session(sources, "ada")
    retype(session, 0, "b", "first")
    assert session.save_elsewhere(tmp_path / "away") == [tmp_path / "away/p0.xml"]
    assert not session.unsaved
    assert not rescue.waiting(sources)
    retype(session, 0, "c", "second")
    assert session.unsaved
    assert session.save_elsewhere(tmp_path / "away") == [tmp_path / "away/p0-2.xml"]
    assert texts(tmp_path / "away/p0-2.xml") == {"a": "one two", "b": "first", "c": "second"}
    (copy,) = find_pages([tmp_path / "away/p0.xml"])
    assert find_image(copy, read_page(copy)).samefile(sources[0].image)
