import json

import pytest

import scriven
from scriven.document import decisions
from scriven.points.record import LinePoints
from scriven.review.points import store
from scriven.workspace.storage.session import Session
from tests.support.files import invoke
from tests.support.folders import retype, small_folder


@pytest.fixture
def sources(tmp_path):
    def first(page):
        decisions.count_correction(page.line("a"), "ada")
        decisions.count_correction(page.line("a"), "ada")
        for line in page.lines:
            decisions.accept(line, "ada")

    def second(page):
        decisions.accept(page.line("a"), "bo", in_bulk=True)
        decisions.flag(page.line("b"), "bo", "[red]torn; see\x9b2J verso")

    sources = small_folder(tmp_path)
    Session(sources, "ada").change("review", {0: first, 1: second})
    return sources


def status(*arguments):
    return invoke("status", *arguments)


def test_json_has_totals_reviewers_flags_and_pages(sources):
    first, indexed = (json.loads(status(sources[0].root, "--json").stdout) for _ in range(2))
    assert first == indexed
    totals = {"pages": 3, "finished_pages": 1, "lines": 9, "words": 6, "accepted_lines": 3, "bulk_lines": 1}
    assert first.items() >= (totals | {"flagged_lines": 1, "corrections": 2}).items()
    assert first["by_reviewer"] == [
        {"reviewer": "ada", "accepted_lines": 3, "bulk_lines": 0, "flagged_lines": 0, "corrections": 2},
        {"reviewer": "bo", "accepted_lines": 0, "bulk_lines": 1, "flagged_lines": 1, "corrections": 0},
    ]
    assert first["flags"] == [
        {"page": "p1", "line": "b", "text": "three four", "reviewer": "bo", "note": "[red]torn; see\x9b2J verso"}
    ]
    assert [(page["page"], page["accepted_lines"]) for page in first["by_page"]] == [("p0", 3), ("p1", 0), ("p2", 0)]


def test_the_table_shows_the_same_and_a_note_stays_text(sources):
    rows = [" ".join(row.split()) for row in status(sources[0].root).stdout.splitlines()]
    assert {"p0 3 2 3 0 0 2", "total 9 6 4 1 0 2", "ada 3 0 0 2", "p1#b bo: [red]torn; see\ufffd2J verso"} <= set(rows)
    assert "4 of 9 lines accepted (44%), 1 of them in bulk; 1 of 3 pages finished." in rows


def test_a_flag_on_points_is_listed_apart_though_the_page_was_indexed_before(sources):
    root = sources[0].root
    assert json.loads(status(root, "--json").stdout)["point_flags"] == []
    flagged = LinePoints("a", (), by="cy", flag="two hands?")
    Session(sources, "cy").change("flag", {2: lambda page: store(page, flagged)})
    printed = json.loads(status(root, "--json").stdout)
    assert printed["point_flags"] == [
        {"page": "p2", "line": "a", "text": "one two", "reviewer": "cy", "note": "two hands?"}
    ]
    assert len(printed["flags"]) == 1 and "flagged points\np2#a  cy: two hands?" in status(root).stdout
    sources[2].points_file.write_text("damaged")
    assert json.loads(status(root, "--json").stdout)["pages"] == 3


def test_pages_are_grouped_by_item_in_the_table_the_json_and_the_api(sources):
    root = sources[0].root
    small_folder(root / "box", 2), (root / "box/letter.txt").write_text("Sir")
    printed = json.loads(status(root, "--json").stdout)
    found = [(it["item"], it["kind"], it["pages"], it["finished_pages"], it["lines"]) for it in printed["by_item"]]
    assert found == [(root.name, "folder", 3, 1, 9), ("box/letter.txt", "transcript", 2, 0, 6)]
    assert "box/letter.txt 2 0 6 0 0 0" in " ".join(status(root).stdout.split())
    assert scriven.status(root) == printed | {"warnings": [], "failures": []}


def test_a_broken_page_is_named_and_the_rest_counted(sources):
    sources[2].record.write_text("<PcGts")
    result = status(sources[0].root, "--json")
    assert result.exit_code == 1
    assert "p2.xml" in result.stderr
    assert json.loads(result.stdout).items() >= {"pages": 2, "unreadable_pages": ["p2"]}.items()


def test_a_long_list_is_cut_unless_all_is_asked_for(tmp_path):
    small_folder(tmp_path, 42)
    assert "… 2 more pages" in status(tmp_path).stdout
    assert "\np41 " in status(tmp_path, "--all").stdout


def test_edits_that_wait_in_a_rescue_copy_are_pointed_out(sources):
    session = Session(sources, "ada", autosave=False)
    retype(session, 2, "b", "unsaved")
    session.close()
    assert "p2.xml: you have unsaved edits" in status(sources[0].root).stderr
