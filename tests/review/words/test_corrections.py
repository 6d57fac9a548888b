import random
from contextlib import suppress

import pytest
from lxml import etree

from scriven.alignment.hand import Hand
from scriven.document.page import Page
from scriven.errors import CannotHold, Refused
from scriven.geometry import polygons
from scriven.geometry.values import Box
from scriven.imaging.loading import load_grey
from scriven.review.ink import page_ink
from scriven.review.words.aligning import Aligner, align_words
from scriven.review.words.corrections import WordCorrector
from scriven.review.words.verdicts import label_word
from scriven_samples import PAGES, TRUTH
from tests.support.pages import load

NAME, LINE = "2-journal", "r2l2"


@pytest.fixture(scope="module")
def ink():
    return page_ink(load_grey(PAGES / f"{NAME}.jpg"), load(PAGES / f"{NAME}.xml")).lines[LINE]


def corrector(page, ink):
    return WordCorrector(page, page.line(LINE), ink, Aligner(Hand()), "ann")


def aligned(ink):
    page = load(PAGES / f"{NAME}.xml")
    align_words(page, page.line(LINE), ink, Aligner(Hand()))
    return page


def at_random(words, dice):
    index, step = dice.randrange(len(words.line.words)), dice.choice((-1, 1))
    text = words.line.words[index].text
    corrections = [
        lambda: words.split(index, dice.choice(words.inner_cuts(index)).at),
        lambda: words.split_text(index, dice.choice(words.inner_cuts(index)).at, 1) if len(text) > 1 else None,
        lambda: words.merge(index),
        lambda: words.merge_text(index),
        lambda: words.move_end(index, step),
        lambda: words.nudge_end(index, step),
        lambda: words.toggle_pin(index),
        lambda: words.exclude(index),
        lambda: [words.give(stroke, index + step) for stroke in words.strokes(index)[:1]],
        lambda: words.retype(f"{words.line.text} [sic]"),
        words.release,
    ]
    dice.choice(corrections)()


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("foreign", [False, True])
def test_any_corrections_leave_a_consistent_line_and_undo_restores_it(ink, seed, foreign):
    page, dice, edits = load(TRUTH / f"{NAME}.xml") if foreign else aligned(ink), random.Random(seed), []
    before = page.to_bytes()
    for _ in range(15):
        with suppress(Refused):
            edits.append(page.edit("", lambda page: at_random(corrector(page, ink), dice)))
        line = Page(etree.fromstring(page.to_bytes())).line(LINE)
        assert [word.text for word in line.words] == line.text.split()
        assert all(polygons.is_simple(word.outline) for word in line.words)
        assert len({word.id for word in line.words}) == len(line.words)
    assert edits
    for edit in reversed(edits):
        page.apply(edit.reversed())
    assert page.to_bytes() == before


def test_a_correction_leaves_another_tools_other_words_alone(ink):
    page = load(TRUTH / f"{NAME}.xml")
    before = [etree.tostring(word.element) for word in page.line(LINE).words]
    corrector(page, ink).move_end(1, -1)
    after = [etree.tostring(word.element) for word in page.line(LINE).words]
    assert [index for index, word in enumerate(after) if word != before[index]] == [1, 2]


def test_a_pin_outlasts_realignment(ink):
    page = aligned(ink)
    corrector(page, ink).move_end(1, 1)
    pinned = Box.around(page.line(LINE).words[1].outline).right
    align_words(page, page.line(LINE), ink, Aligner(Hand()))
    assert Box.around(page.line(LINE).words[1].outline).right == pinned


def test_leaving_out_one_stroke_does_not_delete_a_labelled_word(ink):
    words = corrector(aligned(ink), ink)
    words.retype("")
    label_word(words.line.words[0], "Rang", "ann")
    with pytest.raises(Refused, match="once the line has text"):
        words.exclude(0, words.strokes(0)[0].outline)
    assert words.texts[0] == "Rang"


def test_a_pin_past_the_next_one_is_refused(ink):
    words = corrector(aligned(ink), ink)
    words.toggle_pin(2)
    with pytest.raises(CannotHold):
        words.end_at(1, words.ends[4])
