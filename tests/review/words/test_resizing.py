"""`m` only ever adds ink at a word's end, and `s` only ever takes it from there."""

import pytest

from scriven.alignment.hand import Hand
from scriven.alignment.ordered_ink import inside
from scriven.errors import Refused
from scriven.imaging.loading import load_grey
from scriven.review.ink import page_ink
from scriven.review.words.aligning import Aligner, align_words
from scriven.review.words.corrections import WordCorrector
from scriven_samples import PAGES
from tests.support.pages import load

STRAY = 0.05  # of a word's ink: outlines graze their neighbours


def corrector(stem, number, retext=str):
    page = load(PAGES / f"{stem}.xml")
    line = page.lines[number]
    ink = page_ink(load_grey(PAGES / f"{stem}.jpg"), page).lines[line.id]
    line.set_text(retext(line.text))
    align_words(page, line, ink, Aligner(Hand()))
    return lambda: WordCorrector(page, page.line(line.id), ink, Aligner(Hand()), "ann")


def lost_and_gained(words, index, correct):
    page, ink = words().page, words().ink
    old = inside(ink, [words().line.words[index].outline])
    edit = page.edit("", lambda _: correct(words(), index))
    new = inside(ink, [words().line.words[index].outline])
    page.apply(edit.reversed())
    return (old & ~new).sum() / old.sum(), (new & ~old).sum() / old.sum()


def split(words, index):
    words.split(index, max(words.inner_cuts(index), key=lambda cut: cut.reward).at)


@pytest.mark.parametrize(("stem", "number"), [("1-letter", 3), ("5-voyage", 2)])
def test_each_word_grows_or_shrinks_at_its_end_alone(stem, number):
    words = corrector(stem, number)
    texts = words().texts
    for index in range(len(texts) - 1):
        lost, gained = lost_and_gained(words, index, WordCorrector.merge)
        assert (lost < STRAY, gained > 0) == (True, True), texts[index]
    for index in (index for index, text in enumerate(texts) if len(text) > 2):
        lost, gained = lost_and_gained(words, index, split)
        assert (lost > 0, gained < STRAY) == (True, True), texts[index]


@pytest.mark.parametrize("stem", ["1-letter", "5-voyage"])
def test_the_last_word_takes_the_ink_after_it_if_there_is_any(stem):
    words = corrector(stem, 2)
    last = len(words().texts) - 1
    with pytest.raises(Refused, match="no ink is left"):
        words().merge(last)
    split(words(), last)
    lost, gained = lost_and_gained(words, last, WordCorrector.merge)
    assert (lost < STRAY, gained > 0) == (True, True)


@pytest.mark.parametrize("index", [0, 3])
def test_a_word_of_one_letter_grows_however_badly_that_suits_it(index):
    words = corrector("1-letter", 3, lambda text: " ".join([*text.split()[:index], "I", *text.split()[index + 1 :]]))
    for _ in range(3):
        lost, gained = lost_and_gained(words, index, WordCorrector.merge)
        assert (lost < STRAY, gained > 0) == (True, True)
        words().merge(index)
