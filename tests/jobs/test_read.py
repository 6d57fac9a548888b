"""`scriven read --from`, and its drafts in the other commands."""

import csv
import json
import shutil
import sys
from collections import Counter

import pytest

import scriven
from scriven.document import decisions, structure
from scriven.document.origin import Origin, is_draft, origin_of
from scriven.formats.alto_writer import write_alto
from scriven.geometry.polygons import union
from scriven.recognition.model import Recogniser
from scriven.review.lines.splitting import split_line
from scriven.review.text.corrections import TextCorrector
from scriven_samples import PAGES, TRUTH
from tests.support.drafting import STEM, drafted_folder, recognised, unread_folder
from tests.support.exporting import export
from tests.support.files import invalid, invoke
from tests.support.files import scriven as command
from tests.support.pages import load, rewrite, true_rows

ROWS = true_rows()
MISREAD = [row.replace("e", "c") for row in ROWS]


@pytest.fixture(scope="module")
def drafted(tmp_path_factory):
    return drafted_folder(tmp_path_factory.mktemp("drafted"))


@pytest.fixture
def pages(drafted, tmp_path):
    return shutil.copytree(drafted, tmp_path / "pages")


def lines(folder):
    return load(folder / f"{STEM}.xml").lines


def change(folder, how):
    rewrite(folder / f"{STEM}.xml", how)


def scored(result, *options):
    arguments = ["eval", "text", str(PAGES / f"{STEM}.xml"), str(result), "--json", *options]
    return json.loads(invoke(*arguments).stdout)


def review(page):
    first, second, third = page.lines[2:5]
    decisions.accept(first, "ann")
    decisions.accept(second, "ann", in_bulk=True)
    TextCorrector(page, "ann").retype(third.id, "typed by ann")


def halve(page):
    line = page.lines[3]
    (left, y), (right, _) = line.baseline[0], line.baseline[-1]
    split_line(page, line.id, ((left + right) // 2, y), "")


def test_each_line_gets_a_draft_with_words(pages):
    found = scriven.open_page(pages).lines
    assert [(line.text, line.origin, line.confidence) for line in found] == [(row, "draft", 0.9) for row in MISREAD]
    assert [" ".join(word.text for word in line.words) for line in found] == MISREAD


def test_a_second_run_reads_only_what_is_left(tmp_path):
    pages, theirs, out = unread_folder(tmp_path / "pages"), recognised(tmp_path / "theirs"), tmp_path / "out"
    assert f"in {len(ROWS)} lines" in command("read", pages, "--from", theirs, "--out", out).stderr
    before = (out / f"{STEM}.xml").read_bytes()
    assert "in 0 lines" in command("read", pages, "--from", theirs, "--out", out).stderr
    assert (out / f"{STEM}.xml").read_bytes() == before and not any(line.text for line in lines(pages))


@pytest.mark.parametrize("force", [False, True])
def test_a_later_run_replaces_nothing_but_drafts(pages, force):
    change(pages, review)
    scriven.read(pages, from_=PAGES / f"{STEM}.xml", force=force)
    bulk = (ROWS if force else MISREAD)[3]
    assert [line.text for line in lines(pages)] == [*ROWS[:2], MISREAD[2], bulk, "typed by ann", *ROWS[5:]]


def test_a_bare_scan_takes_their_lines_at_its_own_scale(tmp_path):
    def doubled(page):
        page.set_size(tuple(2 * side for side in page.size))
        for element in page.element.iterfind(".//*[@points]"):
            points = (point.split(",") for point in element.get("points").split())
            element.set("points", " ".join(f"{2 * int(x)},{2 * int(y)}" for x, y in points))

    pages = unread_folder(tmp_path / "pages", bare=True)
    assert scriven.read(pages, from_=recognised(tmp_path / "theirs", doubled)).warnings == ()
    assert [(it.text, it.outline) for it in lines(pages)] == [
        (MISREAD[at], it.outline) for at, it in enumerate(lines(PAGES))
    ]


def test_their_halves_make_one_line_and_their_line_fills_two(tmp_path):
    ours = unread_folder(tmp_path / "whole")
    scriven.read(ours, from_=recognised(tmp_path / "halves", halve))
    assert [line.text for line in lines(ours)] == MISREAD
    change(ours := unread_folder(tmp_path / "cut"), halve)
    scriven.read(ours, from_=recognised(tmp_path / "theirs"))
    first, second = (line.text for line in lines(ours)[3:5])
    assert first and second and f"{first} {second}" == MISREAD[3]


def test_text_without_a_line_and_lines_without_text_are_named(tmp_path):
    change(pages := unread_folder(tmp_path / "pages"), lambda page: structure.remove(page, page.lines[3]))
    theirs = recognised(tmp_path / "theirs", lambda page: structure.remove(page, page.lines[5]))
    lost, bare = scriven.read(pages, from_=theirs).warnings
    assert f"no line found for {len(ROWS[3].split())} words" in lost and lines(pages)[4].id in bare
    assert [line.text for line in lines(pages)] == [*MISREAD[:3], MISREAD[4], "", *MISREAD[6:]]


def test_a_reviewers_fat_outline_takes_no_text_from_its_neighbour(tmp_path):
    def fatten(page):
        page.lines[3].set_outline(union([line.outline for line in page.lines[3:5]]))

    change(pages := unread_folder(tmp_path / "pages"), fatten)
    scriven.read(pages, from_=recognised(tmp_path / "theirs"))
    assert [line.text for line in lines(pages)] == MISREAD


def test_alto_under_another_name_gives_its_word_confidences(tmp_path):
    theirs = load(TRUTH / f"{STEM}.xml")
    for number, word in enumerate(theirs.words):
        word.set_confidence(0.5 + number % 5 / 10)
    (tmp_path / "theirs").mkdir()
    (tmp_path / "theirs/0001_export.xml").write_bytes(write_alto(theirs))
    scriven.read(pages := unread_folder(tmp_path / "pages"), from_=tmp_path / "theirs")
    assert [word.text_confidence for word in scriven.open_page(pages).words] == [it.confidence for it in theirs.words]


def test_a_file_that_cannot_be_used_fails_its_page_and_changes_nothing(pages, tmp_path):
    before = (pages / f"{STEM}.xml").read_bytes()
    theirs = recognised(tmp_path / "theirs", lambda page: page.set_size((300, 3000)))
    assert "another picture" in scriven.read(pages, from_=theirs).failures[0]
    (theirs / f"{STEM}.xml").write_text("<PcGts><Page")
    assert str(theirs) in scriven.read(pages, from_=theirs).failures[0]
    (theirs / f"{STEM}.xml").rename(theirs / "other.xml")
    with pytest.raises(scriven.FileError, match="no PAGE or ALTO"):
        scriven.read(pages, from_=theirs)
    assert (pages / f"{STEM}.xml").read_bytes() == before


@pytest.mark.parametrize("name", [f"pages/{STEM}.txt", "edition.txt"])
def test_a_transcript_replaces_only_unreviewed_drafts(pages, name):
    change(pages, review)
    (pages.parent / name).write_text("\n".join(ROWS), encoding="utf-8")
    result = scriven.align(pages, method="solver", transcript=pages.parent / name if "edition" in name else None)
    found = lines(pages)
    assert [line.text for line in found] == [*ROWS[:2], *MISREAD[2:4], "typed by ann", *ROWS[5:]]
    assert [origin_of(line) for line in found[1:5]] == [Origin.TRANSCRIPT, "reviewer", "draft", "reviewer"]
    assert decisions.state_of(found[2]).is_done and {word.text_confidence for word in found[5].words} == {None}
    assert sum("keeps its reviewed text" in warning for warning in result.warnings) == 3


def test_aligning_again_keeps_a_draft_and_its_confidence(pages):
    scriven.align(pages, method="solver", force=True)
    assert {(is_draft(line), line.text_confidence) for line in lines(pages)} == {(True, 0.9)}


def test_status_counts_drafts_and_check_passes_their_text(pages):
    change(pages, review)
    change(pages, lambda page: page.lines[0].set_text("lost \ufffd letter"))
    assert json.loads(command("status", pages, "--json").stdout)["draft_lines"] == len(ROWS) - 2
    assert f"{len(ROWS) - 2} lines with a draft" in command("status", pages).stdout
    assert not [finding for finding in scriven.check(pages) if finding.line == lines(pages)[0].id]


def test_training_exports_leave_drafts_out_until_they_are_accepted(pages):
    change(pages, review)
    out, said = export(pages, "lines", "--keep-doubtful")
    assert sorted(path.read_text("utf-8").strip() for path in out.glob("*.gt.txt")) == sorted(
        [MISREAD[2], "typed by ann"]
    )
    assert "drafts that nobody has accepted" in said


def test_documents_carry_drafts_marked(pages):
    change(pages, review)
    drafts = [is_draft(line) for line in lines(pages)]
    rows = filter(None, (export(pages, "text")[0] / f"{STEM}.txt").read_text("utf-8").splitlines())
    assert [row.startswith("[draft] ") for row in rows] == drafts
    with (export(pages, "csv")[0] / "words.csv").open(encoding="utf-8-sig") as file:
        assert list({row["line"]: row["origin"] == "draft" for row in csv.DictReader(file)}.values()) == drafts
    assert (export(pages, "html")[0] / "proof.html").read_text("utf-8").count("<small>draft") == sum(drafts)
    for kind in ("page", "alto"):
        assert [
            line.origin == "draft" for line in scriven.open_page(export(pages, kind)[0] / f"{STEM}.xml").lines
        ] == drafts


def test_alto_with_drafts_is_valid(pages, shared):
    assert invalid(write_alto(load(pages / f"{STEM}.xml")), shared, "alto-4-4") == []


def test_eval_counts_the_errors_and_names_the_confusion(pages):
    score = scored(pages)
    text = "".join(ROWS)
    assert (score["characters"], score["character_errors"]) == (len(text), text.count("e"))
    assert score["word_errors"] == sum("e" in word for row in ROWS for word in row.split())
    assert (score["confusions"][0]["true"], score["confusions"][0]["read"]) == ("e", "c")


def test_eval_joins_halves_and_counts_a_missed_line(tmp_path):
    def spoil(page):
        structure.remove(page, page.lines[0])
        halve(page)

    change(shutil.copytree(PAGES, tmp_path / "result"), spoil)
    score = scored(tmp_path / "result")
    assert score["character_errors"] == len(ROWS[0])


def test_eval_can_score_the_drafts_alone(pages):
    change(pages, review)
    score = scored(pages, "--drafts")
    assert score["lines"] == len(ROWS) - 2


def test_a_run_that_drafts_nothing_says_why(tmp_path):
    pages = unread_folder(tmp_path)
    scriven.read(pages)
    said = invoke("read", pages, "--jobs", "1").output
    assert f"Passed over {len(true_rows())} lines already read by this recogniser" in said


def test_placing_a_drafts_words_does_not_run_the_network_again(tmp_path, monkeypatch):
    runs, emissions = Counter(), Recogniser.emissions

    def counting(self, ink, pitch):
        runs[sys._getframe(1).f_code.co_name] += 1
        return emissions(self, ink, pitch)

    monkeypatch.setattr(Recogniser, "emissions", counting)
    lines = scriven.read(unread_folder(tmp_path), jobs=1).lines
    assert runs["_attempt"] >= lines > 0 == runs["emissions"]
