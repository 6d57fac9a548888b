"""`scriven read` among transcripts that have not been placed, and on files of several pages."""

import shutil

import pytest
from PIL import Image

import scriven
from scriven.document import decisions
from scriven.document.origin import is_draft
from scriven.jobs.for_app import preparing
from scriven.jobs.placing.giving_text import give_text
from scriven.jobs.report import Report
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.running.batch import BatchOptions
from scriven_samples import BARE_SCAN, PAGES
from tests.support.drafting import STEM, recognised, unread_folder
from tests.support.files import scriven as command
from tests.support.pages import load, true_rows

ROWS = true_rows()


def with_transcript(folder, name, rows=ROWS):
    shutil.copy(BARE_SCAN, unread_folder(folder))
    (folder / name).write_text("\n".join(rows), encoding="utf-8")
    return folder


@pytest.mark.parametrize(("name", "out"), [(f"{STEM}.txt", "out"), ("edition.txt", None)])
def test_a_transcript_is_placed_and_the_other_pages_are_drafted(tmp_path, name, out):
    pages = with_transcript(tmp_path / "pages", name)
    results = tmp_path / (out or "pages")
    assert not scriven.read(pages, minutes=0, out=results if out else None).failures
    letter, postscript = (load(results / f"{stem}.xml").lines for stem in (STEM, BARE_SCAN.stem))
    assert [" ".join(word.text for word in line.words) for line in letter] == ROWS
    assert not any(map(is_draft, letter))
    assert [is_draft(line) for line in postscript] == [True] * 6


def test_a_page_that_a_transcript_leaves_out_is_not_sought_in_it_again_until_it_changes(tmp_path):
    def opened():
        source = find_pages([pages])[1]
        return preparing.prepare_opened(source, load(source.record))

    pages = with_transcript(tmp_path, "edition.txt")
    said = command("read", pages, "--minutes", "0").stderr
    assert "no part of the transcript fits" in said and "in 6 lines on 1 page." in said
    assert scriven.read(pages, minutes=0).warnings == () and opened() == []
    with (pages / "edition.txt").open("a") as edition:
        edition.write("\n")
    assert "no part of edition.txt" in opened()[0]


def test_force_does_not_place_a_reviewed_page_again(tmp_path):
    pages = with_transcript(tmp_path, "edition.txt")
    scriven.read(pages, minutes=0)
    page = load(record := pages / f"{STEM}.xml")
    decisions.accept(page.lines[0], "ann")
    record.write_bytes(page.to_bytes())
    scriven.read(pages, minutes=0, force=True)
    assert decisions.state_of(load(record).lines[0]).is_done


def test_a_page_whose_transcript_cannot_be_placed_is_drafted(tmp_path):
    pages = unread_folder(tmp_path)
    (pages / f"{STEM}.docx").write_bytes(b"PK\3\4 cut short")
    result = scriven.read(pages, minutes=0)
    assert (result.lines, result.failures) == (len(ROWS), ())
    assert f"{STEM}.docx" in result.warnings[0]


def test_another_recognisers_drafts_come_with_word_of_the_transcript(tmp_path):
    pages = with_transcript(tmp_path / "pages", "edition.txt")
    warnings = scriven.read(pages, from_=recognised(tmp_path / "theirs")).warnings
    assert sum("edition.txt has not been placed" in warning for warning in warnings) == 1


@pytest.mark.parametrize("job", [scriven.read, scriven.segment, scriven.align])
@pytest.mark.parametrize("name", ["book.pdf", "book.tif"])
def test_a_warning_names_the_page_of_a_file_that_has_several(tmp_path, name, job):
    blank = Image.new("L", (300, 400), 240)
    blank.save(tmp_path / name, save_all=True, append_images=[blank])
    named = [warning.partition(": ")[0] for warning in job(tmp_path).warnings]
    assert named == [f"{tmp_path / name}, page {number}" for number in (1, 2)]


def test_so_does_one_about_its_transcript(tmp_path):
    scans = [Image.open(path) for path in (PAGES / f"{STEM}.jpg", BARE_SCAN)]
    scans[0].save(tmp_path / "book.pdf", save_all=True, append_images=scans[1:])
    (tmp_path / "book.txt").write_text(" ".join(ROWS), encoding="utf-8")
    warnings = scriven.align(tmp_path, method="solver").warnings
    assert f"{tmp_path / 'book.pdf'}, page 2: no part of the transcript fits this page" in warnings


def test_a_run_that_died_after_placing_the_text_is_finished_by_the_next(tmp_path):
    (pages := unread_folder(tmp_path)).joinpath(f"{STEM}.txt").write_text("\n".join(ROWS), encoding="utf-8")
    give_text(find_pages([pages]), BatchOptions(jobs=1), Report())
    assert not load(pages / f"{STEM}.xml").words
    scriven.read(pages, minutes=0)
    assert [" ".join(word.text for word in line.words) for line in load(pages / f"{STEM}.xml").lines] == ROWS
