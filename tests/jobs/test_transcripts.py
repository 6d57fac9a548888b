"""`scriven align` from images and transcripts, on the sample pages."""

import shutil
from dataclasses import replace
from functools import cache

import pytest
import shapely
from PIL import Image

from scriven.alignment.transcript import adapting
from scriven.alignment.transcript.revising import mended
from scriven.alignment.transcript.tokens import text_of
from scriven.document.decisions import State, accept, count_correction, state_of
from scriven.document.marks import Placement
from scriven.document.structure import add_line, add_region
from scriven.formats.transcripts import Transcript, TranscriptPage
from scriven.geometry.polygons import as_area, from_area
from scriven.geometry.values import Box
from scriven.imaging.loading import load_grey
from scriven.jobs.align import align_pages
from scriven.jobs.lines import finding
from scriven.jobs.placing.giving_text import give_text
from scriven.jobs.placing.long_transcripts import pair_by_marks
from scriven.jobs.placing.one_page import prepare_page
from scriven.jobs.report import Report
from scriven.recognition.model import Recogniser
from scriven.recognition.reader import Reader
from scriven.review.doubts import line_confidence
from scriven.review.placed_text import stored_pieces
from scriven.review.placing_verdicts import word_verdicts
from scriven.review.unplaced import unplaced_regions
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.running.batch import BatchOptions
from scriven.workspace.storage.loading import read_page
from scriven_samples import PAGES, TRUTH
from tests.support.folders import align
from tests.support.pages import load, schema_errors
from tests.support.sheets import paper, write

JOURNAL, DEED = "2-journal", "3-deed"


@cache
def rows_of(name):
    return tuple(line.text for line in load(PAGES / f"{name}.xml").lines)


def bare(folder, name, text=None):
    shutil.copy(PAGES / f"{name}.jpg", folder)
    if text is not None:
        (folder / f"{name}.txt").write_text(text, encoding="utf-8")
    return folder / f"{name}.xml"


def texts(record):
    return tuple(line.text for line in load(record).lines)


@pytest.mark.parametrize(("name", "joint"), [(JOURNAL, " "), ("5-voyage", "\n")])
def test_an_image_and_its_text_become_lines_and_words(tmp_path, name, joint):
    record = bare(tmp_path, name, joint.join(rows_of(name)))
    assert align(tmp_path).failures == []
    assert texts(record) == rows_of(name)
    assert [word.text for word in load(record).words] == " ".join(rows_of(name)).split()
    written = record.read_bytes()
    align(tmp_path)
    assert record.read_bytes() == written


def test_each_line_and_word_has_the_confidence_of_its_placing(tmp_path):
    rows = list(rows_of(JOURNAL))
    rows[3] = " ".join([*rows[3].split()[:2], "zigzagging quickly over unknown"])
    record = bare(tmp_path, JOURNAL, "\n".join(rows))
    align(tmp_path)
    right, wrong = (load(record).lines[at] for at in (0, 3))
    assert wrong.text_confidence < 0.9 < right.text_confidence
    assert line_confidence(wrong) <= wrong.text_confidence
    assert wrong.words[-1].confidence < 0.9
    wrong.set_text(rows_of(JOURNAL)[3])
    assert not word_verdicts(wrong)


def test_a_provisional_placing_is_made_again_by_a_run_that_learns(tmp_path):
    record = bare(tmp_path, JOURNAL, " ".join([*rows_of(JOURNAL), "a passage which has no ink anywhere"]))
    align(tmp_path)
    assert load(record).marks.placed is Placement.ROUGHLY
    give_text(find_pages([tmp_path]), BatchOptions(jobs=1), Report(), learns=True)
    assert load(record).marks.placed is None and texts(record) == rows_of(JOURNAL)


def test_no_line_is_read_again_by_weights_that_learnt_it(tmp_path, monkeypatch):
    learnt, read = {}, []

    def adapt(start, samples, budget, progress):
        reader = Reader(replace(start.recogniser))
        own = {samples[at].pixels.tobytes() for at in range(len(samples))}
        learnt[reader.recogniser] = own | learnt.get(start.recogniser, set())
        return reader

    def spy(recogniser, pixels, original=Recogniser.log_probabilities):
        read.extend([pixels.tobytes() in learnt[recogniser]] if recogniser in learnt else [])
        return original(recogniser, pixels)

    monkeypatch.setattr(adapting, "adapt", adapt)
    monkeypatch.setattr(adapting, "_WORTH_LEARNING", (-1, -1))
    monkeypatch.setattr(Recogniser, "log_probabilities", spy)
    bare(tmp_path, JOURNAL, " ".join(rows_of(JOURNAL)))
    give_text(find_pages([tmp_path]), BatchOptions(jobs=1), Report(), learns=True)
    assert len(learnt) == 4 and all(learnt.values()) and read and not any(read)


def test_text_without_ink_is_reported_and_kept(tmp_path, shared):
    extra = "an afterthought that nobody ever wrote upon this particular leaf"
    record = bare(tmp_path, JOURNAL, "\n".join([*rows_of(JOURNAL), extra]))
    (warning,) = align(tmp_path).warnings
    assert "no ink found" in warning and "an afterthought" in warning
    assert [region.text for region in unplaced_regions(load(record))] == [extra]
    assert schema_errors(load(record), shared) == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [(" ".join(rows_of(DEED)), "another page"), (" ".join(rows_of(DEED) * 12), "far more than the page has room")],
    ids=["wrong page", "too long"],
)
def test_a_transcript_that_cannot_be_this_pages(tmp_path, text, cause):
    record = bare(tmp_path, JOURNAL, text)
    (failure,) = align(tmp_path).failures
    assert cause in failure and not (record.exists() and any(texts(record)))
    record.with_suffix(".txt").write_text("\n".join(rows_of(JOURNAL)))
    assert align(tmp_path).failures == [] and texts(record) == rows_of(JOURNAL)


@pytest.mark.parametrize("mark", [" ", "\n[page 2]\n"])
def test_one_file_for_two_pages_and_then_its_revision(tmp_path, mark):
    (pages := tmp_path / "pages").mkdir()
    bare(pages, JOURNAL), bare(pages, DEED)
    file, out = tmp_path / "all.txt", tmp_path / "out"
    file.write_text(mark.join(" ".join(rows_of(name)) for name in (JOURNAL, DEED)))
    assert align(pages, out, transcript=file).warnings == []
    assert [texts(out / f"{name}.xml") for name in (JOURNAL, DEED)] == [rows_of(JOURNAL), rows_of(DEED)]
    file.write_text(f"{file.read_text()} [sic]")
    align(pages, out, transcript=file, update=True)
    assert texts(out / f"{DEED}.xml") == (*rows_of(DEED)[:-1], f"{rows_of(DEED)[-1]} [sic]")


def test_an_update_reopens_only_what_changed_and_keeps_a_reviewers_text(tmp_path):
    rows = list(rows_of(JOURNAL))
    record = bare(tmp_path, JOURNAL, "\n".join(rows))
    align(tmp_path)
    page = load(record)
    for line in page.lines[3:5]:
        line.set_text(f"{line.text}!")
        count_correction(line, "ada")
    for line in page.lines:
        accept(line, "ada")
    record.write_bytes(page.to_bytes())
    rows[1], rows[4] = f"{rows[1]}s", f"{rows[4]}?"
    record.with_suffix(".txt").write_text("\n".join(rows))

    assert "--update" in align(tmp_path).warnings[0] and texts(record)[1] != rows[1]
    (warning,) = align(tmp_path, update=True).warnings
    lines = load(record).lines
    assert {n: state_of(line) for n, line in enumerate(lines) if not state_of(line).is_done} == {
        1: State.OPEN,
        4: State.FLAGGED,
    }
    assert [word.text for word in lines[1].words] == rows[1].split()
    assert [word.id for word in lines[1].words] == [word.id for word in page.lines[1].words]
    assert lines[3].text.endswith("!") and lines[4].text.endswith("!")
    assert rows[4] in lines[4].marks.note and lines[4].id in warning


def test_another_tools_words_outlive_a_transcript_that_leaves_them_out(tmp_path):
    record = bare(tmp_path, JOURNAL, "\n".join(rows_of(JOURNAL)[:-1]))
    shutil.copy(TRUTH / record.name, record)
    assert "another tool's words" in align(tmp_path, update=True).warnings[0]
    assert [word.text for word in load(record).lines[-1].words] == rows_of(JOURNAL)[-1].split()


def test_a_row_added_in_a_revision_goes_to_its_empty_line(tmp_path):
    rows = rows_of(JOURNAL)
    record = bare(tmp_path, JOURNAL, "\n".join(rows[:4] + rows[5:]))
    align(tmp_path)
    assert texts(record) == (*rows[:4], "", *rows[5:])
    record.with_suffix(".txt").write_text("\n".join(rows))
    assert align(tmp_path, update=True).warnings == [] and texts(record) == rows


def test_a_row_over_two_lines_side_by_side_joins_them(tmp_path):
    record = bare(tmp_path, JOURNAL, "\n".join(rows_of(JOURNAL)))
    (source,) = find_pages([tmp_path])
    page = read_page(source)
    finding.find_lines(page, load_grey(record.with_suffix(".jpg")))
    line, space = page.lines[3], Box.around(load(TRUTH / record.name).lines[3].words[3].outline).left
    whole = as_area(line.outline)
    line.set_outline(from_area(whole & shapely.box(0, 0, space - 2, 9999)))
    rest = from_area(whole & shapely.box(space, 0, 9999, 9999))
    add_line(page, line.region, rest, index=line.region.lines.index(line) + 1).marks.is_own = True
    assert prepare_page(source, page) == []
    assert tuple(line.text for line in page.lines) == rows_of(JOURNAL)


@pytest.mark.parametrize(
    ("labels", "stems", "pairs"),
    [
        (["b.jpg", "a.jpg", "c.jpg"], ["x/a", "x/b"], {"x/a": 1, "x/b": 0}),
        (["12r", "12v"], ["img1", "img2"], {"img1": 0, "img2": 1}),
        (["12r", "12v", "13r"], ["ms_f012v"], {"ms_f012v": 1}),
        (["", "", ""], ["a", "b"], None),
        ([""], ["a"], None),
    ],
)
def test_page_marks_pair_by_name_order_or_number(labels, stems, pairs):
    assert pair_by_marks(Transcript(tuple(TranscriptPage(label, ("word",)) for label in labels)), stems) == pairs


def suspect_page(folder):
    """The journal's scan with the deed's words on it."""
    record = bare(folder, JOURNAL, " ".join(rows_of(DEED)))
    align(folder, force=True)
    assert load(record).marks.placed is Placement.SUSPECT
    return record


def test_a_suspect_page_takes_a_revision_of_its_text(tmp_path):
    record, file = suspect_page(tmp_path), tmp_path / "revised.text"
    first, _, *rest = " ".join(rows_of(DEED)).split()
    file.write_text(" ".join([first, "altered", *rest]))
    assert align(tmp_path, transcript=file, update=True).failures == []
    page = load(record)
    assert "altered" in text_of(mended(stored_pieces(page, page.lines))) and len(page.words) > len(rest) / 2


def test_a_suspect_page_keeps_its_text_when_another_wrong_one_is_refused(tmp_path):
    record = suspect_page(tmp_path)
    before = record.read_bytes()
    record.with_suffix(".txt").write_text(" ".join(rows_of("1-letter")))
    assert "another page" in align(tmp_path, update=True).failures[0]
    assert record.read_bytes() == before


@pytest.mark.parametrize("own", [True, False])
def test_a_refused_transcript_leaves_a_bare_scan_bare(tmp_path, own):
    record, file = bare(tmp_path, JOURNAL), tmp_path / f"{JOURNAL if own else 'all'}.txt"
    file.write_text(" ".join(rows_of(DEED)))
    assert align(tmp_path, transcript=None if own else file).failures and not record.exists()


def test_a_text_that_fits_badly_is_saved_where_the_hand_may_be_hard(tmp_path, monkeypatch):
    monkeypatch.setattr("scriven.alignment.transcript.fitting._LEGIBLE", 1)
    bare(tmp_path, JOURNAL, " ".join(rows_of(DEED)))
    assert align(tmp_path, tmp_path / "out").failures == []
    assert load(tmp_path / f"out/{JOURNAL}.xml").marks.placed is Placement.SUSPECT
    assert max(map(line_confidence, filter(lambda line: line.text, load(tmp_path / f"out/{JOURNAL}.xml").lines))) == 0


def test_an_update_that_cannot_read_the_scan_changes_nothing(tmp_path):
    record = bare(tmp_path, JOURNAL, "\n".join(rows_of(JOURNAL)) + " more")
    shutil.copy(PAGES / record.name, record)
    record.with_suffix(".jpg").write_bytes(record.with_suffix(".jpg").read_bytes()[:100])
    assert align(tmp_path, update=True).failures
    assert record.read_bytes() == (PAGES / record.name).read_bytes()


@pytest.mark.parametrize(("rows", "size"), [(5_000, (900, 1200)), (300_000, (900, 60))])
def test_a_volume_s_text_is_refused_before_the_scan_is_read(tmp_path, monkeypatch, rows, size):
    Image.new("L", size, 240).save(tmp_path / "a.png")
    (tmp_path / "a.txt").write_text("one of many rows here " * rows)
    monkeypatch.setattr("scriven.imaging.loading.load_grey", None)
    (failure,) = align(tmp_path).failures
    assert "a.txt: it has far more text than a page" in failure


@pytest.mark.parametrize("joint", ["\n", " "])
def test_a_page_number_that_was_found_as_the_end_of_a_line_becomes_a_line(tmp_path, joint):
    rows = ["the miller sold his house", "and all the land beside the old river", "to a merchant from the north"]
    rows += ["who paid him in silver and in grain", "before the first snow of winter came"]
    picture = paper()
    baselines = [write(picture, row, 40, 70 + 40 * at) for at, row in enumerate(rows)]
    _, end = write(picture, "47", baselines[0][1][0] + 70, 70)
    Image.fromarray(picture).save(tmp_path / "p.png")
    (tmp_path / "p.txt").write_text(joint.join([*rows, "47"]))
    (source,) = find_pages([tmp_path])
    page = read_page(source)
    region = add_region(page, page.bounds.corners)
    for start, stop in [(baselines[0][0], end), *baselines[1:]]:
        outline = Box(start[0] - 5, start[1] - 22, stop[0] + 5, stop[1] + 10).corners
        add_line(page, region, outline, (start, stop)).marks.is_own = True
    prepare_page(source, page)
    assert [line.text for line in page.lines] == [rows[0], "47", *rows[1:]]
    assert page.lines[0].baseline[-1][0] <= page.lines[1].baseline[0][0] < end[0] - 20


@pytest.mark.parametrize("stems", [["1-letter"], ["1-letter", "2-journal"]], ids=["alone", "as in the tutorial"])
def test_a_word_that_the_transcript_lacks_is_doubted_though_the_hand_was_learnt_from_its_line(tmp_path, stems):
    record, *_ = [bare(tmp_path, stem, "\n".join(rows_of(stem))) for stem in stems]
    align_pages(find_pages([tmp_path]), BatchOptions(jobs=1), Report())
    doubted = [line.text for line in load(record).lines if (line.marks.text_doubt or 0) > 0.5]
    assert doubted == ["The barge came down on Friday with the tide,"]
