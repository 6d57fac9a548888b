import multiprocessing
import os
import sqlite3

import pytest

from scriven.document import decisions
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.indexes import index, index_file
from scriven.workspace.storage.session import Session
from tests.support.folders import small_folder
from tests.support.pages import small_xml


@pytest.fixture
def sources(tmp_path):
    return small_folder(tmp_path / "pages")


def parsed(sources):
    """How many pages a survey has to parse."""
    calls = []
    index.survey(sources, lambda done, total: calls.append((done, total)))
    return len(calls)


def database_of(sources):
    (path,) = sources[0].root.glob(".scriven/index*.sqlite")
    return path


def test_only_changed_pages_are_parsed_again(sources):
    assert index.known(sources) == [None] * 3
    assert [parsed(sources), parsed(sources)] == [3, 0]
    Session(sources, "ada").change("accept", {1: lambda page: decisions.accept(page.line("a"), "ada")})
    assert [summary.accepted_lines for summary in index.known(sources)] == [0, 0, 0]
    assert parsed(sources) == 1
    assert [(summary.lines, summary.accepted_lines) for summary in index.survey(sources)] == [(3, 0), (3, 1), (3, 0)]


def test_a_page_that_gains_or_loses_its_record_is_noticed(sources):
    assert index.survey(sources)[0].lines == 3
    sources[0].record.unlink()
    sources = find_pages([sources[0].root])
    assert index.survey(sources)[0].lines == 0
    assert parsed(sources) == 0
    sources[0].record.write_bytes(small_xml())
    assert index.survey(sources)[0].lines == 3


def test_an_unreadable_page_is_none_until_it_is_mended(sources):
    index.survey(sources)
    sources[1].record.write_text("<PcGts")
    assert [summary is None for summary in index.survey(sources)] == [False, True, False]
    sources[1].record.write_bytes(small_xml())
    assert None not in index.survey(sources)


@pytest.mark.parametrize("damage", [lambda data: b"junk" * 999, lambda data: data[:5000], lambda data: b""])
def test_a_damaged_index_is_rebuilt(sources, damage):
    expected = index.survey(sources)
    database = database_of(sources)
    database.write_bytes(damage(database.read_bytes()))
    assert index.survey(sources) == expected
    assert parsed(sources) == 0


def test_a_busy_index_is_done_without_and_left_whole(sources, monkeypatch):
    monkeypatch.setattr(index_file, "_PATIENCE", 0.01)
    expected = index.survey(sources)
    other = sqlite3.connect(database_of(sources))
    other.execute("BEGIN EXCLUSIVE")
    assert index.survey(sources) == expected
    other.close()
    assert parsed(sources) == 0


def test_an_interrupted_survey_keeps_what_it_has_parsed(sources):
    def interrupt(done, total):
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        index.survey(sources, interrupt)
    assert parsed(sources) == 1


def test_several_roots_and_odd_names(tmp_path):
    small_folder(tmp_path / "a?#%", 1)
    small_folder(tmp_path / "b", 2)
    (tmp_path / "b/p1.xml").rename(tmp_path / "b" / os.fsdecode(b"caf\xe9 1.xml"))
    sources = find_pages([tmp_path / "a?#%", tmp_path / "b"])
    assert [parsed(sources), parsed(sources)] == [len(sources), 0]


def test_several_processes_build_it_at_once(tmp_path):
    sources = small_folder(tmp_path, 40)
    context = multiprocessing.get_context("fork")
    surveyors = [context.Process(target=index.survey, args=(sources[part::4],)) for part in range(4)]
    for surveyor in surveyors:
        surveyor.start()
    for surveyor in surveyors:
        surveyor.join()
    assert parsed(sources) == 0


def test_a_second_file_that_takes_a_pages_place_is_noticed(sources):
    index.survey(sources)
    folder = sources[0].root
    (folder / "p0.page.xml").write_bytes(small_xml().replace(b"TextLine", b"Other"))
    assert index.survey(find_pages([folder]))[0].lines == 0
    assert index.survey(find_pages([folder / "p0.xml"]))[0].lines == 3
    assert index.survey(find_pages([folder / "p0.page.xml"]))[0].lines == 0
