"""Drafts that the app makes, and correcting them by key."""

import json
import re
import shutil

import pytest

import scriven
from scriven.document.origin import is_draft
from scriven.geometry.values import Box
from scriven.review.words import draft_corrections
from scriven.review.words.verdicts import is_confirmed
from scriven.text import edit_distance
from scriven_samples import PAGES
from scriven_tui.dispatch import Key
from tests.support.drafting import STEM, drafted_folder, unread_folder
from tests.support.files import invoke
from tests.support.pages import load, true_rows
from tests.support.reviewing import reviewing


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = unread_folder(tmp_path_factory.mktemp("read"))
    scriven.read(folder, jobs=1)
    return folder


@pytest.fixture
def pages(read, tmp_path):
    return shutil.copytree(read, tmp_path / "pages")


def misread(folder, places, text):
    """Put this text in place of some words, given by line and index."""
    page = load(folder / f"{STEM}.xml")
    for number, index in places:
        line = page.lines[number]
        line.words[index].set_text(text)
        line.set_text(" ".join(word.text for word in line.words))
    (folder / f"{STEM}.xml").write_bytes(page.to_bytes())
    return page


async def select(reviewer, number, index):
    reviewer.desk.go(0, reviewer.desk.page.lines[number].id, index)
    reviewer.app.redraw()
    await reviewer.settle()


async def test_bare_scans_get_drafts_even_where_nobody_has_been(tmp_path):
    for name in "abc":
        shutil.copyfile(PAGES / f"{STEM}.jpg", tmp_path / f"{name}.jpg")
    async with reviewing(tmp_path, drafts=True) as reviewer:
        assert "✎  1" in reviewer.screen
        assert all(is_draft(line) and line.words for line in reviewer.saved(2).lines)
        assert reviewer.desk.progress.lines == 3 * len(true_rows())


async def test_a_digit_takes_a_reading_that_is_shown_and_undo_takes_it_back(pages):
    right = load(pages / f"{STEM}.xml").lines[2].words[1].text
    before = misread(pages, [(2, 1)], right + "x").lines[2].text
    async with reviewing(pages) as reviewer:
        await select(reviewer, 2, 1)
        assert f"1 {right} " in reviewer.screen
        await reviewer.press("1")
        line = reviewer.saved().lines[2]
        assert line.words[1].text == right and is_confirmed(line.words[1]) and is_draft(line)
        assert f"{right}✓" in reviewer.screen
        await reviewer.press("u")
        assert reviewer.saved().lines[2].text == before


async def test_a_move_is_on_screen_before_the_network_reads_the_line(pages, monkeypatch):
    async with reviewing(pages) as reviewer:
        screens, read = [], draft_corrections.corrections_for
        monkeypatch.setattr(
            draft_corrections, "corrections_for", lambda *given: screens.append(reviewer.screen) or read(*given)
        )
        await reviewer.press("enter", "j")
        assert ["2▌" in screens[0], "3▌" in screens[1]] == [True, True]


@pytest.mark.parametrize(("underlined", "other"), [(1, 3), (3, 1)])
async def test_an_underline_does_not_change_the_order_in_which_words_are_shown(pages, underlined, other):
    page = load(pages / f"{STEM}.xml")
    line = page.lines[2]
    for word, text in zip(line.words[1:4], ("Qa", "Qb", "Qc"), strict=True):
        word.set_text(text)
    line.set_text(" ".join(word.text for word in line.words))
    ends = [Box.around(line.words[at].outline) for at in (0, 4)]
    own, far = Box.around(line.words[underlined].outline), ends[other > underlined]
    line.words[underlined].set_outline(Box.around([*own.corners, *far.corners]).corners)
    line.words[0].marks.is_own = False  # so that they are not aligned again
    (pages / f"{STEM}.xml").write_bytes(page.to_bytes())
    async with reviewing(pages) as reviewer:
        assert re.findall("Q[abc]", reviewer.screen) == ["Qa", "Qb", "Qc"]


async def test_a_word_that_a_reviewer_has_styled_is_not_read_again(pages):
    misread(pages, [(2, 3)], "Qxz")
    async with reviewing(pages) as reviewer:
        await select(reviewer, 2, 3)
        await reviewer.press("i")
        await select(reviewer, 2, 0)
        await reviewer.press("space", "enter")
        assert [word.italic for word in reviewer.saved().lines[2].words if word.text == "Qxz"] == [True]


async def test_typing_replaces_the_word_and_a_digit_completes_it(pages):
    words = load(pages / f"{STEM}.xml").lines[2].words
    index = 1
    misread(pages, [(2, index)], "wrong")
    async with reviewing(pages) as reviewer:
        await select(reviewer, 2, index)
        await reviewer.press("space", words[index].text[0], "1")
        assert reviewer.saved().lines[2].words[index].text == words[index].text
        await select(reviewer, 2, 0)
        await reviewer.press("space", "B", "right", "1", "2", "enter")
        assert reviewer.saved().lines[2].words[0].text == "B12"
        await select(reviewer, 2, index)
        await reviewer.press("space", "tab", "ſ", "enter")
        line = reviewer.saved().lines[2]
        assert (line.words[0].text, line.words[index].text) == ("B12", words[index].text + "ſ")
        assert line.agrees_with_words


async def test_a_space_that_is_typed_before_punctuation_stays(pages):
    misread(pages, [(2, 1)], "Qx-")
    async with reviewing(pages) as reviewer:
        await select(reviewer, 2, 1)
        await reviewer.press("space", "Q", "x", "space", "-", "enter")
        assert "Qx - " in reviewer.saved().lines[2].text


async def test_merging_and_splitting_read_the_words_again_and_x_drops_one(pages):
    count = len(load(pages / f"{STEM}.xml").lines[2].words)
    async with reviewing(pages) as reviewer:
        for keys, change in ((["m"], -1), (["s", "enter"], 0), (["x"], -1)):
            await select(reviewer, 2, 1)
            await reviewer.press(*keys)
            line = reviewer.saved().lines[2]
            assert len(line.words) == len(line.text.split()) == count + change and is_draft(line)


async def test_the_same_misreading_elsewhere_is_mended_on_a_sheet(pages):
    misread(pages, [(2, 1), (4, 1), (6, 1)], "Qxz")
    async with reviewing(pages) as reviewer:
        await select(reviewer, 2, 1)
        await reviewer.press("space", *"qxz", "enter")
        assert "“Qxz” stands in 2 other places" in reviewer.screen
        await reviewer.press("Y", "A")
        assert [reviewer.saved().lines[at].words[1].text for at in (4, 6)] == ["qxz", "qxz"]


async def test_learning_redrafts_only_untouched_lines_that_are_not_on_screen(pages, trainings):
    last = len(true_rows()) - 1
    misread(pages, [(at, 0) for at in range(last + 1)], "Qxz")
    async with reviewing(pages, size=(100, 20), drafts=True, learn=True) as reviewer:
        await select(reviewer, last, 1)
        await reviewer.press("space", *"mine", "enter")
        await select(reviewer, 0, 0)
        await reviewer.press("enter")
        shown = reviewer.desk.lines_on_screen
        await reviewer.press("T")
        lines = reviewer.saved().lines
        assert trainings[0].texts == [lines[0].text] and lines[last].words[1].text == "mine"
        assert {line.id for line in lines if "Qxz" in line.text} - {lines[last].id} == set(shown)
        await select(reviewer, last, 0)
        assert "Qxz" not in reviewer.saved().lines[1].text and "Qxz" in reviewer.saved().lines[0].text


async def test_another_recognisers_draft_changes_only_where_the_reviewer_says(tmp_path):
    pages = drafted_folder(tmp_path)
    before = [line.text.split() for line in load(pages / f"{STEM}.xml").lines]
    async with reviewing(pages, drafts=True) as reviewer:
        await select(reviewer, 2, 0)
        await reviewer.press("space", *"Mine", "enter")
        before[2][0] = "Mine"
        assert [line.text.split() for line in reviewer.saved().lines] == before


async def test_the_queue_can_start_with_the_draft_that_would_teach_most(pages):
    page = load(pages / f"{STEM}.xml")
    for word in page.words:
        word.set_text_confidence(0.5 if word.line == page.lines[5] else 0.99)
    page.lines[1].set_text_confidence(0)
    (pages / f"{STEM}.xml").write_bytes(page.to_bytes())
    async with reviewing(pages) as reviewer:
        await reviewer.press("b")
        assert reviewer.desk.line_id == page.lines[5].id


async def test_the_header_and_status_give_the_error_of_the_accepted_drafts(pages):
    rows, status = true_rows()[:4], ["status", str(pages)]
    drafts = [line.text for line in load(pages / f"{STEM}.xml").lines]
    assert "left to correct" in invoke(*status).output
    async with reviewing(pages) as reviewer:
        for row in rows:
            await reviewer.press("e", "ctrl+e", "ctrl+u")
            reviewer.app.dispatcher.press(Key("paste", row))
            await reviewer.press("enter", "enter")
        error = sum(map(edit_distance, drafts, rows)) / sum(map(len, rows))
        assert error > 0 and f"{error:.1%} misread" in reviewer.screen
    assert json.loads(invoke(*status, "--json").output)["draft_errors"] == [error]
