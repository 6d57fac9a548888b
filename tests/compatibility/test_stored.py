"""What users stored with release 69040f4 opens whole, and what they accepted stays accepted."""

import json
import re
import shutil

import pytest
from lxml import etree

import scriven
from scriven_samples import PAGES, TRUTH
from tests.compatibility import doors
from tests.compatibility.doors import RESCUED, REVIEWER, batch, json_rows, letter_model, lines_of, run

SHOWN = json.loads((doors.RELEASE / "shown.json").read_bytes())
DECISIONS = {
    *("by", "state", "at", "note", "corrections", "outlineOk", "baselineOk", "textOk", "outline"),
    *("joins", "notWords", "not", "pin", "strokes", "claims", "checked"),
}
"""The marks in which reviewers' work is stored."""


@pytest.fixture
def pages(tmp_path):
    return doors.restore(tmp_path)


def decisions(pages):
    return {
        (path.stem, element.get("id"), name, value)
        for path in pages.glob("*.xml")
        for element in etree.parse(path).iterfind(".//*[@custom]")
        for name, value in re.findall(r"(\w+):([^;]*);", element.get("custom"))
        if name in DECISIONS
    }


def point_labels(pages):
    _header, *rows = json_rows((pages / "1-letter.points.jsonl").read_text(encoding="utf-8"))
    return {row["line"]: (row["accepted"], row["by"], row["decided"]) for row in rows if row["decided"]}


def accepted(lines):
    return {name: line for name, line in lines.items() if line.startswith(("accepted", "bulk"))}


def progress(status):
    """Without the engine's doubts, which a better engine may revise."""
    counts = "lines", "words", "accepted_lines", "bulk_lines", "flagged_lines", "corrections"
    flags = [[flag[name] for name in ("page", "line", "text", "reviewer", "note")] for flag in status["flags"]]
    reviewers = [[row[name] for name in ("reviewer", *counts[2:])] for row in status["by_reviewer"]]
    return [[row[name] for name in counts] for row in (status, *status["by_page"])], reviewers, flags


def test_the_stored_pages_hold_every_kind_of_decision(pages):
    assert {name for _, _, name, _ in decisions(pages)} == DECISIONS
    assert {line.split()[0] for line in SHOWN["lines"].values()} == {"open", "accepted", "bulk", "flagged"}
    assert {is_accepted for is_accepted, _, _ in point_labels(pages).values()} == {True, False}


def test_the_pages_open_whole_and_reading_changes_no_file(pages):
    files = {path: path.read_bytes() for path in pages.glob("*-*")}
    assert lines_of(pages) == SHOWN["lines"]
    assert progress(json.loads(batch("status", pages, "--json"))) == progress(SHOWN["status"])
    assert [finding for finding in scriven.check(pages) if finding.severity == "error"] == []
    assert {path: path.read_bytes() for path in pages.glob("*-*")} == files


def test_batch_commands_keep_every_decision(pages):
    before, labels = decisions(pages), point_labels(pages)
    original = (pages / ".scriven/originals/1-letter.xml").read_bytes()
    batch("segment", pages)
    batch("align", pages, "--method", "solver")
    batch("align", pages, "--model", letter_model())
    batch("points", pages)
    batch("check", pages, "--fix")
    lines = lines_of(pages)
    assert accepted(lines) == accepted(SHOWN["lines"])
    assert {name: line.split(" ", 2)[::2] for name, line in lines.items()} == {
        name: line.split(" ", 2)[::2] for name, line in SHOWN["lines"].items()
    }
    assert before - decisions(pages) == set()
    assert point_labels(pages) == labels
    assert (pages / ".scriven/originals/1-letter.xml").read_bytes() == original


@pytest.mark.parametrize(("flags", "states"), [((), ("accepted",)), (("--bulk",), ("accepted", "bulk"))])
def test_accepted_lines_are_exported_as_such(pages, tmp_path, flags, states):
    batch("export", pages, "--format", "lines", "--accepted", *flags, "--out", tmp_path / "lines")
    texts = [path.read_text(encoding="utf-8").strip() for path in (tmp_path / "lines").rglob("*.gt.txt")]
    assert sorted(texts) == sorted(line.split(" ", 2)[2] for line in SHOWN["lines"].values() if line.startswith(states))


def test_an_export_still_knows_its_own_files(pages, tmp_path):
    """A file that the record does not vouch for would need --force."""
    exported = tmp_path / "export/1-letter.txt"
    page = scriven.open_page(pages / "1-letter.xml")
    page.set_text("r3l1", "Yours ever")
    page.save()
    batch("export", pages / "1-letter.xml", "--format", "text", "--out", exported.parent)
    assert exported.read_text(encoding="utf-8").splitlines()[-1] == "Yours ever"


def test_the_letter_model_aligns(tmp_path):
    for file in PAGES.glob("2-journal.*"):
        shutil.copy(file, tmp_path)
    page = scriven.open_page(tmp_path / "2-journal.xml")
    page.align(model=letter_model())
    batch("align", tmp_path, "--model", letter_model())
    assert json.loads(run("eval", "words", TRUTH / "2-journal.xml", tmp_path / "2-journal.xml", "--json"))["fm"] > 95
    assert page.words == scriven.open_page(tmp_path / "2-journal.xml").words


def test_the_letter_model_finds_words_where_there_is_no_text_to_learn_from(tmp_path):
    blank = doors.untranscribed(tmp_path / "blank")
    places = {"Harbour": "r1l1", "lighthouse": "r2l3", "cracked": "r2l4", "turnips": "r2l8"}
    (tmp_path / "queries").write_text("\n".join(places))
    model = doors.RELEASE / "letters.npz"
    rows = json_rows(batch("spot", blank, "--queries", tmp_path / "queries", "--model", model, "--json"))
    assert {row["query"]: row["hits"][0]["line"] for row in rows} == places


def test_the_point_model_is_the_collections_own_and_serves_elsewhere(pages):
    def points(*options):
        return batch("points", pages / "2-journal.xml", "--csv", "text", "--force", *options)

    own = points()
    model = (pages / ".scriven/models/points.npz").rename(pages.parent / "points.npz")
    assert points("--model", model) == own != points()


def test_the_app_recovers_the_rescue_copy_resumes_and_obeys_the_settings(pages, tmp_path):
    def line(name):
        return next(line for line in scriven.open_page(pages / f"{RESCUED}.xml").lines if line.id == name)

    text = line("r1l2").text
    with doors.review(tmp_path, pages, "--model", letter_model()) as terminal:
        terminal.wait_until(lambda: line("r1l2").state == "accepted")
        terminal.wait_for(RESCUED)
        terminal.settle()
        terminal.press("z")  # remapped from !
        terminal.wait_for("note")
        terminal.press("blot", "enter")
        terminal.wait_until(lambda: line("r1l3").state == "flagged")
        terminal.press("q")
        assert terminal.wait() == 0
    assert line("r1l2").text == f"{text} نهر"
    assert not list(tmp_path.glob("home/state/scriven/rescue/*.json"))
    assert accepted(SHOWN["lines"]).items() <= lines_of(pages).items()
    flag = json.loads(batch("status", pages, "--json"))["flags"][-1]
    assert (flag["page"], flag["reviewer"], flag["note"]) == (RESCUED, REVIEWER, "blot")
