import gc

import pytest

from scriven.errors import FileError, Refused
from scriven.workspace.storage import rescue
from scriven.workspace.storage.locks import Locked, holder
from scriven.workspace.storage.open_page import OpenPage
from scriven.workspace.storage.session import Session
from tests.support.folders import retype, small_folder, texts
from tests.support.marking import mark


@pytest.fixture
def sources(tmp_path):
    return small_folder(tmp_path, 12)


def test_each_step_is_on_disk_at_once_and_undo_reaches_across_pages(sources):
    session = Session(sources, "ada")
    for number, source in enumerate(sources):
        session.take(number)
        retype(session, number, "b", f"page {number}")
        assert texts(source.record)["b"] == f"page {number}"
    for _ in sources:
        session.undo()
    assert {texts(source.record)["b"] for source in sources} == {"three four"}
    session.redo()
    assert texts(sources[0].record)["b"] == "page 0"
    assert not session.notices


def test_looking_writes_nothing_and_the_first_save_keeps_the_original(sources):
    original = sources[0].record.read_bytes()
    session = Session(sources, "ada")
    session.take(0)
    assert not retype(session, 0, "b", "three four")
    assert sources[0].record.read_bytes() == original
    retype(session, 0, "b", "first")
    retype(session, 0, "b", "second")
    assert (sources[0].root / ".scriven/originals/p0.xml").read_bytes() == original


def test_a_page_in_use_is_read_only_follows_its_holder_and_comes_free(sources):
    ada, bo = Session(sources, "ada"), Session(sources, "bo")
    ada.take(0)
    bo.take(0)
    assert bo.read_only.startswith("in use by ada")
    with pytest.raises(Locked):
        retype(bo, 0, "b", "refused")
    retype(ada, 0, "b", "hers")
    bo.take(0)
    assert bo.page(0).line("b").text == "hers"
    ada.take(1)
    bo.take(0)
    retype(bo, 0, "c", "his")
    assert texts(sources[0].record) == {"a": "one two", "b": "hers", "c": "his"}


def test_a_step_over_several_pages_is_all_or_none(sources):
    ada, bo = Session(sources, "ada"), Session(sources, "bo")
    bo.take(1)
    with pytest.raises(Locked):
        ada.change("both", dict.fromkeys((0, 1), lambda page: page.line("b").set_text("new")))
    assert ada.page(0).line("b").text == texts(sources[0].record)["b"] == "three four"
    assert not ada.unsaved
    assert holder(sources[0].record) is None


def test_undo_keeps_what_another_reviewer_did_since(sources):
    ada, bo = Session(sources, "ada"), Session(sources, "bo")
    retype(ada, 0, "c", "hers")
    retype(ada, 0, "b", "hers")
    retype(bo, 0, "b", "his")
    with pytest.raises(Refused, match="passed over"):
        ada.undo()
    ada.undo()
    assert texts(sources[0].record) == {"a": "one two", "b": "his", "c": "Title"}


def test_a_page_with_unsaved_edits_stays_locked(sources):
    session = Session(sources, "ada", autosave=False)
    retype(session, 0, "b", "unsaved")
    for number in range(1, 12):
        session.take(number)
    assert [number for number, source in enumerate(sources) if holder(source.record)] == [0, 11]
    session.save()
    assert texts(sources[0].record)["b"] == "unsaved"
    assert holder(sources[0].record) is None


def test_a_read_only_page_says_so_before_and_after_an_edit(sources):
    sources[0].record.chmod(0o444)
    session = Session(sources, "ada")
    session.take(0)
    assert session.unwritable == "p0.xml is read-only"
    retype(session, 0, "b", "kept")
    assert "read-only" in str(session.save_error)
    assert texts(sources[0].record)["b"] == "three four"
    sources[0].record.chmod(0o644)
    assert session.save()
    assert texts(sources[0].record)["b"] == "kept"


def test_engine_work_that_cannot_be_saved_does_not_pile_up(sources):
    session = Session(sources, "ada")
    for number, source in enumerate(sources):
        source.record.chmod(0o444)
        session.take(number)
        session.improve(number, lambda page: mark(page.line("b"), failed="tried"))
    gc.collect()
    assert sum(type(it) is OpenPage and it.source.root == sources[0].root for it in gc.get_objects()) < 9
    assert not session.unsaved
    assert not rescue.waiting(sources)


def test_an_image_without_xml_gets_its_record_at_the_first_edit(sources):
    sources[0].record.unlink()
    session = Session(sources, "ada")
    session.take(0)
    assert not sources[0].record.exists()
    session.change("label", {0: lambda page: page.rows.update({"": '{"line": ""}'})})
    assert sources[0].record.exists()
    assert sources[0].points_file.exists()


def test_a_step_decided_on_an_older_version_is_refused(sources):
    ada, bo = Session(sources, "ada"), Session(sources, "bo")
    ada.take(0)
    bo.take(0)
    retype(ada, 0, "b", "hers")
    ada.close()
    with pytest.raises(Refused, match="look again"):
        retype(bo, 0, "b", "his")
    assert bo.page(0).line("b").text == texts(sources[0].record)["b"] == "hers"
    assert retype(bo, 0, "b", "hers and his")


def look_round(*sessions):
    for session in sessions * 2:
        session.take(0)
    return [session.read_only is None for session in sessions]


def test_a_reviewer_who_reconnects_gets_the_page_from_her_old_session(sources):
    old, new, other = Session(sources, "ada"), Session(sources, "ada"), Session(sources, "bo")
    assert look_round(old, other) == [True, False]
    new.take(0)
    assert "asking that session of yours" in new.read_only
    assert look_round(old, new) == look_round(old, new) == [False, True]
    retype(new, 0, "b", "new")
    assert look_round(old, new) == [False, True]
    with pytest.raises(Locked):
        retype(old, 0, "b", "old")
    assert look_round(new, old) == [False, True]
    old.close()
    assert look_round(new, other)[1]


def test_a_session_with_unsaved_work_does_not_give_way(sources):
    old, new = Session(sources, "ada", autosave=False), Session(sources, "ada")
    old.take(0)
    retype(old, 0, "b", "unsaved")
    assert look_round(new, old) == [False, True]


def test_moving_to_a_broken_page_frees_the_last(sources):
    sources[1].record.write_text("<PcGts")
    session = Session(sources, "ada")
    session.take(0)
    with pytest.raises(FileError):
        session.take(1)
    assert holder(sources[0].record) is None
