import json

import numpy as np
import pytest

from scriven.document.decisions import State, accept, state_of
from scriven.document.marks import StyleVerdict
from scriven.geometry.values import Box
from scriven.imaging.loading import load_grey
from scriven.style.page import in_context, styles_of
from scriven.style.published import votes_italic
from scriven_samples import PAGES, TRUTH
from tests.support.files import invoke
from tests.support.pages import load, schema_errors
from tests.support.searching import add_page
from tests.support.turning import skewed

FLORA = load(TRUTH / "4-flora.xml")
OUTLINES = [[word.outline for word in line.words] for line in FLORA.lines]


def mistakes(styles, words=FLORA.words):
    return [w.text for w, style in zip(words, styles, strict=True) if style.italic != w.italic and len(w.text) > 1]


@pytest.fixture(scope="module")
def grey():
    return load_grey(PAGES / "4-flora.jpg")


@pytest.fixture
def record(tmp_path):
    return add_page(tmp_path, "4-flora", without=["TextStyle"])


@pytest.mark.parametrize("degrees", [0, -9, 9])
def test_names_in_roman_lines_at_any_skew(grey, degrees):
    assert mistakes(styles_of(*skewed(grey, OUTLINES, degrees))) == []


def test_a_page_that_is_all_italic(grey):
    lines = [[word.outline for word in line.words if word.italic] for line in FLORA.lines]
    assert {style.italic for style in styles_of(grey, lines)} == {True}


def test_the_published_vote(grey):
    assert len(mistakes(styles_of(grey, OUTLINES, published=True))) <= 2
    criteria = np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 1, 1], [1, 1, 0], [1, 1, 1]], bool)
    assert votes_italic(criteria).tolist() == [False, False, True, True, False, True]


def test_neighbours_decide_only_a_word_without_evidence():
    assert (in_context(np.array([9, -0.5, 9, -9, -9, 5, -9])) > 0).tolist() == [1, 1, 1, 0, 0, 1, 0]


@pytest.mark.parametrize("published", [False, True])
def test_words_without_ink_or_off_the_page(grey, published):
    odd = [(), ((5, 5),), Box(-90, -90, -9, -9).corners, Box(9000, 0, 9100, 50).corners, Box(0, 0, 2, 900).corners]
    styles = styles_of(grey, [odd[:4], [], odd[4:]], published=published)
    assert len(styles) == 5
    assert not any(style.italic for style in styles[:4])


def test_the_command_writes_lists_and_is_scored(record):
    listed = [row.split("\t") for row in invoke("style", record, "--italics").stdout.splitlines()]
    assert [row[2] for row in listed if len(row[2]) > 1] == [word.text for word in FLORA.words if word.italic]
    assert listed[0][0] == "4-flora#r2l2w4"
    assert float(listed[0][1]) > 0.9
    scores = json.loads(invoke("eval", "style", TRUTH / "4-flora.xml", record, "--json").stdout)
    assert (scores["italic"], scores["roman"], scores["italic_words"]) == (100, 100, 15)
    assert scores["by_length"]["2"]["italic"] is None
    assert "none of its words says" in invoke("eval", "style", PAGES / "4-flora.xml", record).stderr


def test_the_result_is_valid(record, shared):
    invoke("style", record)
    assert schema_errors(load(record), shared) == []


def test_decisions_and_other_tools_styles_stay_unless_forced(record):
    invoke("style", record)
    page = load(record)
    reviewed, foreign = page.words[:2]
    reviewed.set_italic(True)
    reviewed.marks.style = StyleVerdict.REVIEWER
    foreign.set_italic(True)
    accept(page.lines[1], "ann")
    record.write_bytes(page.to_bytes())
    assert f"{2 + len(page.lines[1].words)} keep" in invoke("style", record).stderr
    assert [word.italic for word in load(record).words[:2]] == [True, True]
    invoke("style", record, "--force")
    assert [word.italic for word in load(record).words[:2]] == [False, False]
    assert state_of(load(record).lines[1]) is State.ACCEPTED


def test_a_bad_page_stops_no_other(record, tmp_path):
    add_page(tmp_path, "1-letter", without=["Word"])
    add_page(tmp_path, "2-journal", without=["TextStyle"]).with_suffix(".jpg").unlink()
    result = invoke("style", tmp_path, "--jobs", 1)
    assert result.exit_code == 1
    assert "1-letter.xml: it has no words" in result.stderr
    assert "2-journal.xml: its image is missing" in result.stderr
    assert load(record).word("r2l2w4").italic
