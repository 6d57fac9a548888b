"""Transcripts that no flag names, and text on regions."""

import shutil

import pytest

from scriven.document.structure import remove
from scriven.jobs import align as align_job
from scriven.jobs.placing.giving_text import give_text
from scriven.jobs.report import Report
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.running.batch import BatchOptions
from scriven_samples import PAGES
from tests.jobs.test_transcripts import DEED, JOURNAL, rows_of, texts
from tests.support.documents import delimited
from tests.support.files import scriven
from tests.support.folders import align
from tests.support.pages import load
from tests.support.reviewing import reviewing


def untyped(folder, stem, name, change=lambda page: None):
    """A sample page with its lines and no text."""
    page = load(PAGES / f"{name}.xml")
    for line in page.lines:
        line.set_text("")
    page.set_image_name(f"{stem}.jpg")
    change(page)
    shutil.copy(PAGES / f"{name}.jpg", folder / f"{stem}.jpg")
    (record := folder / f"{stem}.xml").write_bytes(page.to_bytes())
    return record


def letter(folder, joint=" "):
    (folder / "letter1.txt").write_text(joint.join(" ".join(rows_of(name)) for name in (JOURNAL, DEED)))
    return [untyped(folder, "letter1_1", JOURNAL), untyped(folder, "letter1_2", DEED)]


def test_each_transcript_runs_over_its_own_scans_and_the_hand_is_learnt_once(tmp_path, monkeypatch):
    records = [*letter(tmp_path), untyped(tmp_path, "letter12_1", DEED)]
    (tmp_path / "Letter12.csv").write_bytes(delimited([["line", "text"], *enumerate(rows_of(DEED))]))
    calls, learn = [], align_job.learn
    monkeypatch.setattr(align_job, "learn", lambda sources, *rest: calls.append(len(sources)) or learn(sources, *rest))
    assert (align(tmp_path).failures, calls) == ([], [3])
    assert list(map(texts, records)) == [rows_of(JOURNAL), rows_of(DEED), rows_of(DEED)]


@pytest.mark.parametrize("joint", [" ", "\f"])
async def test_the_app_places_a_page_s_part_of_a_shared_transcript(tmp_path, joint):
    records = letter(tmp_path, joint)
    async with reviewing(records[1]):
        assert [*map(texts, records)] == [("",) * len(rows_of(JOURNAL)), rows_of(DEED)]


def test_a_stray_document_does_not_stop_pages_that_have_text(tmp_path):
    for suffix in (".jpg", ".xml"):
        shutil.copy(PAGES / f"{JOURNAL}{suffix}", tmp_path)
    untyped(tmp_path, "cover", DEED), (tmp_path / "description.docx").write_bytes(b"PK\3\4")
    report = align(tmp_path)
    assert report.failures == [] and "description.docx" in report.warnings[0]
    assert load(tmp_path / f"{JOURNAL}.xml").words


def test_an_unclear_column_is_asked_for_or_named_by_a_flag(tmp_path):
    class Asked(Report):
        def choose(self, question, answers):
            return next(key for key, answer in answers.items() if answer.startswith("written"))

    record = untyped(tmp_path, "p", DEED)
    (tmp_path / "p.csv").write_bytes(delimited([["modern", "written"], *((r.upper(), r) for r in rows_of(DEED))]))
    result = scriven("align", tmp_path, "--method", "solver")
    assert result.exit_code == 1 and "--column" in result.stderr
    assert scriven("align", tmp_path, "--method", "solver", "--column", "1", "--out", tmp_path / "out").exit_code == 0
    assert texts(tmp_path / "out/p.xml")[0].isupper()
    give_text(find_pages([record]), BatchOptions(jobs=1), Asked())
    assert texts(record) == rows_of(DEED)


@pytest.mark.parametrize(("joint", "has_lines"), [("\n", True), (" ", True), (" ", False)])
def test_a_region_s_text_goes_to_its_lines(tmp_path, joint, has_lines):
    def on_the_region(page):
        page.regions[0].set_text(joint.join(rows_of(DEED)))
        for line in () if has_lines else page.lines:
            remove(page, line)

    record = untyped(tmp_path, "p", DEED, on_the_region)
    assert align(tmp_path).failures == [] and texts(record) == rows_of(DEED)
    assert load(record).regions[0].text.split() == [word.text for word in load(record).words]
    written = record.read_bytes()
    assert align(tmp_path).warnings == [] and record.read_bytes() == written


async def test_the_app_gives_a_region_s_text_to_its_lines(tmp_path):
    record = untyped(tmp_path, "p", DEED, lambda page: page.regions[0].set_text("\n".join(rows_of(DEED))))
    async with reviewing(tmp_path):
        assert texts(record) == rows_of(DEED)


@pytest.mark.parametrize("options", [{}, {"force": True}, {"update": True}, {"force": True, "update": True}])
def test_a_stray_text_never_replaces_a_transcript_that_came_from_elsewhere(tmp_path, options):
    (pages := tmp_path / "pages").mkdir()
    record = untyped(pages, "p", DEED)
    (edition := tmp_path / "edition.txt").write_text("\n".join(rows_of(DEED)))
    align(pages, transcript=edition)
    (pages / "description.txt").write_text(f"Box twelve holds a deed which begins {rows_of(DEED)[0]}")
    report = align(pages, **options)
    assert (texts(record), report.failures) == (rows_of(DEED), [])
    assert "description.txt: it is unlike the text" in report.warnings[0]


@pytest.mark.parametrize("out", [None, "out"])
def test_a_run_that_died_after_placing_the_text_is_finished_by_the_next(tmp_path, out):
    (pages := tmp_path / "pages").mkdir()
    results = tmp_path / out if out else None
    records = [(results or pages) / record.name for record in letter(pages)]
    give_text(find_pages([pages]), BatchOptions(results, 1), Report())
    assert [(bool(texts(record)[0]), load(record).words) for record in records] == [(True, [])] * 2
    assert align(pages, results).failures == []
    for record in records:
        assert [word.text for word in load(record).words] == " ".join(texts(record)).split()
