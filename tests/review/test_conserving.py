"""Corrections that change one thing must not cost a line its text, labels, cuts or pins."""

import pytest

from scriven.alignment.hand import Hand
from scriven.alignment.transcript.tokens import text_of, tokens_of
from scriven.document.decisions import State, count_correction, flag, state_of
from scriven.errors import Refused
from scriven.geometry.values import Box
from scriven.imaging.loading import load_grey
from scriven.jobs.lines.finding import find_lines
from scriven.review.ink import page_ink
from scriven.review.lines import splitting
from scriven.review.lines.corrections import LineCorrector
from scriven.review.lines.regions import RegionCorrector
from scriven.review.lines.segmenting import clear_layout
from scriven.review.placed_text import stored_pieces
from scriven.review.text.corrections import TextCorrector
from scriven.review.text.placing import revise_text
from scriven.review.unplaced import is_unplaced, unplaced_regions
from scriven.review.words.aligning import Aligner, align_words
from scriven.review.words.corrections import WordCorrector
from scriven.review.words.labels import labels_of, text_to_edit
from scriven.review.words.verdicts import give_words, label_word
from scriven_samples import PAGES, TRUTH
from tests.support.pages import load, schema_errors, small_page

NAME, LINE = "2-journal", "r2l2"
TEXT = load(PAGES / f"{NAME}.xml").line(LINE).text


@pytest.fixture(scope="module")
def grey():
    return load_grey(PAGES / f"{NAME}.jpg")


@pytest.fixture(scope="module")
def ink(grey):
    return page_ink(grey, load(PAGES / f"{NAME}.xml")).lines[LINE]


@pytest.fixture
def words(ink):
    page = load(PAGES / f"{NAME}.xml")
    return WordCorrector(page, page.line(LINE), ink, Aligner(Hand()), "ann")


@pytest.fixture
def labelled(words):
    """A line without text, cut as the sheet does it, whose third word has a label."""
    words.line.set_text("")
    give_words(words.page, words.line, [word.outline for word in load(TRUTH / f"{NAME}.xml").line(LINE).words])
    label_word(words.line.words[2], TEXT.split()[2], "ann")
    return words


def transcript(page):
    return " ".join(text_of(piece.tokens) for piece in stored_pieces(page, page.lines))


def kept(page):
    return [region.text for region in page.regions if is_unplaced(region)]


def middle_of_label(line):
    (word,) = (word for word in line.words if word.text.startswith(TEXT.split()[2]))
    return pytest.approx(Box.around(word.outline).centre[0], abs=6)


def test_deleted_lines_leave_their_text_in_its_place_in_the_transcript(shared):
    page = small_page()
    for name in "ac":
        LineCorrector(page, None, "ann").delete(name)
        assert transcript(page) == "Title one two three four"
    assert kept(page) == ["one two", "Title"] and schema_errors(page, shared) == []
    revise_text(page, None, tokens_of(["Title", "one two", "three five"]))
    assert sorted(kept(page)) == ["Title", "one two"] and page.line("b").text == "three five"


def test_a_deleted_region_leaves_its_lines_text_and_any_of_its_own():
    page = small_page()
    page.region("r2").set_text("A heading")
    for name in ("r1", "r2"):
        RegionCorrector(page, "ann").delete(name)
    assert sorted(kept(page)) == ["A heading", "Title", "one two\nthree four"]
    assert transcript(page) == "Title one two three four"


def test_unplaced_text_can_itself_be_deleted():
    page = small_page()
    region = LineCorrector(page, None, "ann").delete("a")
    assert RegionCorrector(page, "ann").delete(region.id) is None and kept(page) == []


def test_a_deleted_lines_retyping_outlives_an_update():
    page = small_page()
    TextCorrector(page, "ann").retype("b", "three score")
    LineCorrector(page, None, "ann").delete("b")
    revise_text(page, None, tokens_of(["Title", "one two", "three four"]))
    assert "three score" in kept(page) and transcript(page) == "Title one two three four"


def test_an_update_flags_a_corrected_line_whose_first_text_is_unknown():
    page = small_page()
    page.line("b").set_text("three score")
    count_correction(page.line("b"), "ann")
    revise_text(page, None, tokens_of(["Title", "one two", "three four"]))
    assert page.line("b").text == "three score" and state_of(page.line("b")) is State.FLAGGED


def test_finding_the_lines_afresh_keeps_the_text_out_of_their_way(words, grey):
    page, before, count = words.page, transcript(words.page), len(words.page.lines)
    clear_layout(page)
    find_lines(page, grey)
    assert transcript(page) == before and len(page.lines) == count and len(unplaced_regions(page)) == 1


@pytest.mark.parametrize(
    "correct",
    [
        lambda words: words.split(0, words.inner_cuts(0)[0].at),
        lambda words: words.split(2, words.inner_cuts(2)[-1].at),
        lambda words: words.merge(0),
        lambda words: words.merge(2),
        lambda words: words.nudge_end(0, 1),
        lambda words: (words.toggle_pin(0), words.toggle_pin(0)),
        lambda words: words.exclude(0),
        lambda words: (words.merge(0), words.release()),
    ],
)
def test_a_label_outlasts_corrections_of_the_cuts(labelled, correct):
    correct(labelled)
    assert labels_of(labelled.line) == [TEXT.split()[2]]


def test_labels_outlast_splitting_joining_and_deleting_their_line(labelled):
    page, line = labelled.page, labelled.line
    draft = text_to_edit(line)
    rest = splitting.split_line(page, LINE, splitting.gaps_between_words(line)[0].at, "ann")
    assert f"{line.transcription}_ {text_to_edit(rest)}" == draft and not rest.transcription
    splitting.join_lines(page, LINE, "ann")
    assert text_to_edit(line) == draft and not line.transcription
    LineCorrector(page, None, "ann").delete(LINE)
    assert kept(page) == [TEXT.split()[2]]


def test_a_draft_with_blanks_adds_labels_and_moves_no_cut(labelled):
    line, outlines = labelled.line, [word.outline for word in labelled.line.words]
    labelled.retype(text_to_edit(line).replace("_", "first", 1))
    assert labels_of(line) == ["first", TEXT.split()[2]] and [word.outline for word in line.words] == outlines
    with pytest.raises(Refused, match="type as many"):
        labelled.retype(f"{text_to_edit(line)} _")


@pytest.mark.parametrize("lead", [["one", "two"], ["one"], ["a", "b", "c"]])
@pytest.mark.parametrize("stop", ["", ","])
def test_a_labelled_word_stays_on_its_ink_when_the_line_is_typed(labelled, lead, stop):
    line = labelled.line
    name, middle = line.words[2].id, middle_of_label(line)
    labelled.retype(" ".join([*lead, TEXT.split()[2] + stop, *TEXT.split()[3:]]))
    assert line.words[len(lead)].id == name and not line.marks.partial
    assert Box.around(line.words[len(lead)].outline).centre[0] == middle


def test_neither_a_pushed_word_nor_a_transcript_replaces_labels(labelled):
    page = labelled.page
    with pytest.raises(Refused, match="labelled words"):
        page.edit("", lambda page: TextCorrector(page, "ann").push("r2l1", 1))
    revise_text(page, None, tokens_of([line.transcription or "quite other words" for line in page.lines]))
    assert labels_of(page.line(LINE)) == [TEXT.split()[2]]


@pytest.mark.parametrize(
    "later",
    [
        lambda words: words.retype(f"x{words.line.text}"),
        lambda words: words.retype(f"a {words.line.text}"),
        lambda words: TextCorrector(words.page, "ann", lambda _: words).retype(LINE, f"x{words.line.text}"),
        lambda words: align_words(words.page, words.line, words.ink, Aligner(Hand(), name="another")),
        lambda words: words.merge_text(0),
        lambda words: words.release(),
    ],
)
def test_a_mark_split_off_its_word_stays_a_word(words, later):
    texts = TEXT.split()
    words.retype(" ".join([*texts[:3], "270.", *texts[4:-1], "270."]))
    words.split_text(3, words.inner_cuts(3)[-1].at, 3)
    later(words)
    spelt = " ".join(word.text for word in words.line.words)
    assert " 270 . " in spelt and spelt.endswith(" 270.") and words.line.text.count("270.") == 2


def test_typing_a_mark_onto_its_word_still_joins_them(words):
    words.retype(f"{TEXT} .")
    words.retype(f"{TEXT}.")
    assert [word.text for word in words.line.words] == f"{TEXT}.".split()


def test_a_text_that_cannot_be_aligned_at_all_costs_no_pin(words):
    words.retype(TEXT)
    words.toggle_pin(0)
    words.retype(TEXT + " a" * 2000)
    assert words.line.marks.failed and words.line.words[0].marks.pin


def test_joined_lines_keep_both_notes(words):
    page, line = words.page, words.line
    words.retype(TEXT)
    rest = splitting.split_line(page, LINE, splitting.gaps_between_words(line)[2].at, "ann")
    flag(line, "ann", "torn"), flag(rest, "bob", "blotted")
    splitting.join_lines(page, LINE, "ann")
    assert line.marks.note == "torn; blotted"


def test_ink_excluded_before_there_was_text_stays_excluded(labelled):
    line = labelled.line
    blot = line.words[0].outline
    labelled.exclude(0)
    labelled.retype(TEXT.partition(" ")[2])
    assert line.marks.not_words == (blot,)
    assert min(line.words[0].outline) > min(blot)
