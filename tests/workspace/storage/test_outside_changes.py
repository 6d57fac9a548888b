"""Another program, which knows nothing of locks, writes a page that is open."""

import os
import random

import pytest
from lxml import etree

from scriven.document import structure
from scriven.workspace.storage import rescue
from scriven.workspace.storage.session import Session
from tests.support.folders import replace_in, retype, small_folder, texts
from tests.support.marking import mark
from tests.support.pages import load


@pytest.fixture
def source(tmp_path):
    return small_folder(tmp_path, 1)[0]


@pytest.fixture(params=[True, False], ids=["autosave", "by hand"])
def session(request, source):
    session = Session([source], "ada", autosave=request.param)
    session.take(0)
    return session


def copies(source):
    return sorted(source.root.glob("*.xml.conflict-*"))


def settle(session):
    session.take(0)
    assert session.save()


def test_changes_to_different_lines_are_merged(session, source):
    retype(session, 0, "b", "ours")
    replace_in(source.record, "Title", "Theirs")
    settle(session)
    assert texts(source.record) == {"a": "one two", "b": "ours", "c": "Theirs"}
    assert "changed by someone else" in session.notices[0]
    assert not copies(source)


def test_edits_survive_an_editor_that_saves_what_it_read_earlier(session, source):
    retype(session, 0, "b", "first")
    read_earlier = source.record.read_text()
    retype(session, 0, "b", "second")
    retype(session, 0, "a", "third")
    source.record.write_text(read_earlier.replace("Title", "Theirs"))
    settle(session)
    assert texts(source.record) == {"a": "third", "b": "second", "c": "Theirs"}
    source.record.write_text(read_earlier.replace("Title", "Once more"))
    settle(session)
    assert texts(source.record)["c"] == "Once more"
    assert any(texts(file)["b"] == "second" for file in (source.record, *copies(source)))


def test_where_both_changed_a_line_both_versions_are_kept(session, source):
    theirs = source.record.read_text().replace("Title", "Theirs")
    session.change("two", {0: lambda page: (page.line("c").set_text("ours"), page.line("b").set_text("ours"))})
    source.record.write_text(theirs)
    settle(session)
    assert texts(source.record) == {"a": "one two", "b": "ours", "c": "Theirs"}
    (copy,) = copies(source)
    assert texts(copy)["c"] == "ours"
    assert copy.name in session.notices[0]
    retype(session, 0, "c", "ours again")
    source.record.write_text(theirs.replace("Theirs", "Theirs again"))
    settle(session)
    assert [texts(copy)["c"] for copy in copies(source)] == ["ours", "ours again"]


def test_other_indentation_is_no_clash(session, source):
    page = load(source.record)
    session.change("add", {0: lambda page: structure.add_line(page, page.region("r2"), ((1, 1), (9, 9)))})
    etree.indent(page.root, "\t")
    source.record.write_bytes(page.to_bytes())
    settle(session)
    assert len(texts(source.record)) == 4
    assert not copies(source)


def test_the_engines_work_gives_way_without_a_copy(session, source):
    theirs = source.record.read_text().replace("Title", "Theirs")
    session.improve(0, lambda page: mark(page.line("c"), failed="tried"))
    source.record.write_text(theirs)
    settle(session)
    assert texts(source.record)["c"] == "Theirs"
    assert not copies(source)


def test_a_write_in_the_middle_of_our_save_is_not_written_over(source, monkeypatch):
    session = Session([source], "ada")
    retype(session, 0, "a", "earlier")

    def write_meanwhile(_):
        monkeypatch.undo()
        replace_in(source.record, "Title", "Theirs")

    monkeypatch.setattr(os, "fsync", write_meanwhile)
    retype(session, 0, "b", "ours")
    assert texts(source.record) == {"a": "earlier", "b": "ours", "c": "Theirs"}


def test_a_half_written_file_is_left_alone_until_it_is_whole(session, source):
    whole = source.record.read_text().replace("Title", "Theirs")
    source.record.write_text(whole[:500])
    retype(session, 0, "b", "ours")
    assert not session.save()
    assert source.record.read_text() == whole[:500]
    assert rescue.waiting([source])
    source.record.write_text(whole)
    settle(session)
    assert texts(source.record) == {"a": "one two", "b": "ours", "c": "Theirs"}


@pytest.mark.parametrize("damage", [os.unlink, lambda path: os.truncate(path, 0)], ids=["removed", "emptied"])
def test_saved_edits_outlive_their_file(session, source, damage):
    original = source.record.read_bytes()
    retype(session, 0, "b", "ours")
    damage(source.record)
    session.take(0)
    session.close()
    if not source.record.exists() or not source.record.stat().st_size:
        source.record.write_bytes(original)
    assert Session([source], "ada").page(0).line("b").text == "ours"


def test_a_points_file_damaged_meanwhile_is_not_written_over(session, source):
    session.change("label", {0: lambda page: page.rows.update(a='{"line": "a"}')})
    source.points_file.write_text("damaged")
    session.take(0)
    assert not session.save()
    assert source.points_file.read_text() == "damaged"
    source.points_file.unlink()
    settle(session)
    assert '{"line": "a"}' in source.points_file.read_text()


@pytest.mark.parametrize("seed", range(10))
def test_neither_sides_last_word_is_ever_lost(session, source, seed):
    choice = random.Random(seed).choice
    versions, ours = [source.record.read_bytes()], {}
    for step in range(25):
        line = choice("abc")
        if choice((True, True, False)):
            retype(session, 0, line, ours.setdefault(line, f"ours {step}") + f" {step}")
            ours[line] += f" {step}"
        else:
            source.record.write_bytes(choice(versions))
            page = load(source.record)
            page.line(line).set_text(f"theirs {step}")
            source.record.write_bytes(page.to_bytes() + b" " * step)
            settle(session)
            assert texts(source.record)[line] == f"theirs {step}"
            kept = [texts(file) for file in (source.record, *copies(source))]
            assert all(any(version[line] == text for version in kept) for line, text in ours.items())
        versions.append(source.record.read_bytes())
