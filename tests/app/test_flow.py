"""Mending a transcript's line breaks by key."""

import pytest

from scriven.checks import check_page
from scriven.document.decisions import State, state_of
from scriven.review.placing_verdicts import WordVerdict, store_word_verdicts
from scriven.review.summary import summarise
from scriven.workspace.storage.locks import Lock
from scriven_tui.settings import Settings
from tests.support.flowing import STEMS, placed, shifted, texts, whole_text
from tests.support.pages import true_rows
from tests.support.reviewing import reviewing, sample_folder

FIRST, SECOND = map(true_rows, STEMS)
TRUE = FIRST + SECOND


def edition(folder, rows, change=lambda page: None):
    sample_folder(folder, *STEMS)
    for stem, own in zip(STEMS, (rows[: -len(SECOND)], rows[-len(SECOND) :]), strict=True):
        page = placed(stem, own)
        change(page)
        (folder / f"{stem}.xml").write_bytes(page.to_bytes())
    return folder


def saved(reviewer):
    return reviewer.saved(0), reviewer.saved(1)


@pytest.mark.parametrize("mode", ["words", "text"])
async def test_two_keys_mend_a_run_over_two_pages_and_one_undoes_it(tmp_path, mode):
    rows = shifted(TRUE, len(FIRST) - 2, len(FIRST) + 2, 1)
    async with reviewing(edition(tmp_path, rows), mode=mode) as reviewer:
        await reviewer.press("end", "k", "^")
        assert f"1 {FIRST[-2].split()[0]}" in reviewer.screen and "┃" in reviewer.screen
        await reviewer.press("1")
        assert texts(*saved(reviewer)) == TRUE and "also on 2-journal" in reviewer.screen
        assert all(line.words and line.agrees_with_words for page in saved(reviewer) for line in page.lines)
        await reviewer.press("u")
        assert texts(*saved(reviewer)) == rows


async def test_a_line_that_gets_a_word_keeps_the_pins_on_its_own(tmp_path):
    async with reviewing(edition(tmp_path, TRUE)) as reviewer:
        await reviewer.press(*"jjjj", "p", "k", ">")
        line = reviewer.saved().lines[4]
        assert line.text == f"{TRUE[3].split()[-1]} {TRUE[4]}" and "↕" in reviewer.screen
        assert sum(word.marks.pin is not None for word in line.words) == 1


@pytest.mark.parametrize(("keys", "called"), [(("enter", "<"), "previous"), (("j", "enter", "home", ">"), "next")])
async def test_a_pushed_word_stops_at_an_accepted_line(tmp_path, keys, called):
    async with reviewing(edition(tmp_path, TRUE)) as reviewer:
        await reviewer.press(*keys)
        assert f"{called} line is accepted" in reviewer.screen and texts(*saved(reviewer)) == TRUE
        assert summarise(reviewer.saved()).accepted_lines == 1


async def test_text_stays_on_its_page_while_another_reviewer_has_the_next(tmp_path):
    lock = Lock(edition(tmp_path, TRUE) / f"{STEMS[1]}.xml", "bob")
    async with reviewing(tmp_path) as reviewer:
        await reviewer.press("end", ">")
        assert "in use by bob" in reviewer.screen
        await reviewer.press("_")
        assert texts(reviewer.saved(1)) == SECOND and whole_text(*saved(reviewer)) == " ".join(TRUE)
        assert not reviewer.saved().lines[-1].text
    lock.release()


async def test_unplaced_text_is_counted_visited_and_put_on_its_line(tmp_path):
    head, word = TRUE[6].rsplit(" ", 1)
    async with reviewing(edition(tmp_path, [*TRUE[:6], head, [word], *TRUE[7:]]), mode="text") as reviewer:
        assert "1 unplaced" in reviewer.screen and summarise(reviewer.saved()).unplaced_words == 1
        assert "unplaced" in [finding.kind for finding in check_page(reviewer.desk.source, reviewer.saved())]
        await reviewer.press("n")
        assert f"⊕ {word}" in reviewer.screen
        await reviewer.press("V")
        assert texts(*saved(reviewer)) == TRUE and "unplaced" not in reviewer.screen


async def test_one_key_takes_each_of_the_inks_readings(tmp_path):
    words = TRUE[0].split()

    def doubt(page):
        line = page.lines[0]
        line.set_text_confidence(0.4)
        store_word_verdicts(line, [WordVerdict(0.4, word * (at < 2)) for at, word in enumerate(words)])

    async with reviewing(edition(tmp_path, [" ".join(["x", "y", *words[2:]]), *TRUE[1:]], doubt)) as reviewer:
        assert f"“{words[0]}” for “x”" in reviewer.screen
        await reviewer.press("~", "~")
        assert reviewer.saved().lines[0].text == TRUE[0]


async def test_text_flows_to_a_line_that_is_added_in_the_same_step(tmp_path):
    def drop(page):
        if not page.lines[5].text:
            page.lines[5].element.getparent().remove(page.lines[5].element)

    async with reviewing(edition(tmp_path, [*TRUE[:5], [TRUE[5]], "", *TRUE[6:]], drop), mode="baselines") as reviewer:
        await reviewer.press(*"jjjj", "a")
        assert texts(reviewer.saved()) == FIRST
        await reviewer.press("u")
        assert texts(reviewer.saved()) == FIRST[:5] + FIRST[6:] and whole_text(reviewer.saved()) == " ".join(FIRST)
        await reviewer.press("U")
        assert texts(reviewer.saved()) == FIRST


async def test_a_deleted_lines_text_flows_to_the_line_whose_ink_it_is(tmp_path):
    async with reviewing(edition(tmp_path, [*TRUE[:4], TRUE[5], "", *TRUE[6:]]), mode="baselines") as reviewer:
        await reviewer.press(*"jjjj", "x")
        assert texts(reviewer.saved()) == FIRST[:4] + FIRST[5:]


async def test_text_flows_over_the_halves_of_a_split_line_in_the_same_step(tmp_path):
    rows = shifted(TRUE, 4, 6, 1)
    async with reviewing(edition(tmp_path, rows), mode="baselines") as reviewer:
        await reviewer.press(*"jjjj", "s", "enter")
        now = texts(reviewer.saved())
        assert now[4] and now[5] and [*now[:4], f"{now[4]} {now[5]}", *now[6:]] == FIRST
        await reviewer.press("u")
        assert texts(*saved(reviewer)) == rows


async def test_text_follows_two_lines_that_are_put_in_order(tmp_path):
    def misorder(page):
        """Each has the other's text, as when a transcript was placed on lines in the wrong order."""
        if page.lines[4].text == TRUE[5]:
            upper, lower = page.lines[4:6]
            upper.marks.place, lower.marks.place = lower.marks.place, upper.marks.place
            upper.element.addprevious(lower.element)

    rows = [*TRUE[:4], TRUE[5], TRUE[4], *TRUE[6:]]
    async with reviewing(edition(tmp_path, rows, misorder), mode="baselines") as reviewer:
        before = {line.id: line.text for line in reviewer.saved().lines}
        await reviewer.press(*"jjjj", "J")
        lines = reviewer.saved().lines
        assert [line.id for line in lines[4:6]] == list(before)[5:3:-1] and texts(*saved(reviewer)) == TRUE
        await reviewer.press("u")
        assert {line.id: line.text for line in reviewer.saved().lines} == before


async def test_a_reviewers_own_key_comes_before_a_new_one(tmp_path):
    settings = Settings(reviewer="ann", keys={"accept": ["_"]})
    async with reviewing(edition(tmp_path, TRUE), settings=settings) as reviewer:
        await reviewer.press("_")
        assert state_of(reviewer.saved().lines[0]) is State.ACCEPTED
