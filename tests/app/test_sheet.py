import pytest

from scriven.document.decisions import State, accept, state_of
from scriven.geometry.values import Box
from tests.support.pages import load, rewrite, schema_errors
from tests.support.reviewing import reviewing
from tests.support.searching import add_page, hand_of, true_words

BARGES = [word.id for word in true_words("1-letter", "barge")]


def sheet(reviewer):
    return reviewer.desk.mode_named("sheet").sheet


async def search(reviewer, text):
    await reviewer.press("/")
    await reviewer.type(text)
    await reviewer.press("enter")


@pytest.mark.parametrize(("protocol", "size"), [("kitty", (200, 50)), ("sixel", (80, 24)), ("text", (80, 24))])
async def test_labelling_across_pages_is_one_step(tmp_path, protocol, size):
    for name in "ab":
        add_page(tmp_path, "1-letter", name)
    async with reviewing(tmp_path, protocol, size) as reviewer:
        await search(reviewer, "BARGE")
        assert "1–4 of 4" in reviewer.screen
        assert ("▄" if protocol == "text" else "▒") in reviewer.screen
        await reviewer.press("l", "space", "space")
        assert "2 marked" in reviewer.screen
        await reviewer.press("e", "ctrl+u", *"boat", "enter")
        assert [[reviewer.saved(n).word(name).text for name in BARGES] for n in (0, 1)] == [
            ["barge", "boat,"],
            ["boat", "barge,"],
        ]
        assert "first boat, packed" in reviewer.saved(0).line("r2l7").text
        assert "boat," in reviewer.screen
        await reviewer.press("u")
        assert "boat" not in reviewer.screen + str([reviewer.saved(n).to_bytes() for n in (0, 1)])
        await reviewer.press("w")
        assert reviewer.desk.cursor == (1, "r2l7", 6, "words")
        await reviewer.press("#")
        assert "1–4 of 4" in reviewer.screen


@pytest.mark.parametrize("without", [["TextEquiv"], ["TextEquiv", "Word"]])
async def test_accepting_hits_labels_them_and_rejections_are_remembered(tmp_path, without):
    record = add_page(tmp_path, "1-letter", without=without)
    before = [(word.id, word.text) for word in load(record).words]
    async with reviewing(tmp_path, hand=hand_of("1-letter")) as reviewer:
        await search(reviewer, "barge")
        await reviewer.press("l", "a", "enter")
        labelled = [word for word in reviewer.saved().words if word.text]
        for word, true in zip(labelled, true_words("1-letter", "barge"), strict=True):
            assert (word.text, word.line.id, word.line.transcription) == ("barge", true.line.id, "")
            assert Box.around(word.outline).centre == pytest.approx(Box.around(true.outline).centre, abs=20)
        assert reviewer.screen.count("✓ barge") == 2
        wrong = sheet(reviewer).hits[2]
        await reviewer.press("x")
        assert "✗" in reviewer.screen
        await reviewer.press("r")
        assert wrong.outline not in [hit.outline for hit in sheet(reviewer).hits]
        assert [hit.score for hit in sheet(reviewer).hits[:2]] == [1, 1]
        await reviewer.press("u", "u")
        assert [(word.id, word.text) for word in reviewer.saved().words] == before


async def test_a_word_that_someone_has_changed_is_not_accepted_unseen(tmp_path):
    records = [add_page(tmp_path, "1-letter", name) for name in "abc"]
    async with reviewing(tmp_path) as reviewer:
        await search(reviewer, "turnips")
        rewrite(records[2], lambda page: page.line("r2l8").words[-1].set_text("parsnips"))
        await reviewer.press("end", "enter")
        assert "look again" in reviewer.screen
        assert "checked" not in records[2].read_text()


async def test_a_label_does_not_go_to_a_word_that_a_late_answer_has_selected(tmp_path):
    record = add_page(tmp_path, "1-letter")
    async with reviewing(tmp_path) as reviewer:
        await search(reviewer, "barge")
        await reviewer.press("e", "ctrl+u", *"boat")
        sheet(reviewer).take(sheet(reviewer).hits[1:], reviewer.desk.progress.recounts.copy())
        await reviewer.press("enter")
        assert "look again" in reviewer.screen
        assert "boat" not in record.read_text()


async def test_a_search_that_a_failed_opening_has_stopped_can_be_started_again(tmp_path):
    add_page(tmp_path, "1-letter")
    async with reviewing(tmp_path) as reviewer:
        worker = reviewer.desk.assistant.searches
        worker.submit = lambda *task, **options: None
        await search(reviewer, "barge")
        worker.pending = 1
        await reviewer.pilot.press("ctrl+o", *"missing", "enter")
        await reviewer.settle()
        await reviewer.press("escape")
        assert "The search was stopped" in reviewer.screen
        await reviewer.press("r")
        assert "1–2 of 2" in reviewer.screen


async def test_a_partly_labelled_line_can_still_be_corrected(tmp_path):
    add_page(tmp_path, "1-letter", without=["TextEquiv"])
    async with reviewing(tmp_path) as reviewer:
        await reviewer.press("j", "l", "*", "e", *"barge", "enter", "w", "h", "h")
        count = len(reviewer.desk.line.words)
        await reviewer.press("m")
        assert [word.text for word in reviewer.saved().line("r2l7").words if word.text] == ["barge"]
        assert len(reviewer.saved().line("r2l7").words) == count - 1


async def test_words_like_this_one_and_refining(tmp_path):
    add_page(tmp_path, "1-letter", without=["TextEquiv"])
    async with reviewing(tmp_path) as reviewer:
        await reviewer.press("j", "l", "*")
        hits = sheet(reviewer).hits
        assert hits[0].entry.word == BARGES[1]
        await reviewer.press("end", "space", "r")
        refined = sheet(reviewer)
        assert [refined.hits[at].entry for at in refined.marked] == [hits[-1].entry]
        assert max(refined.marked) < 3
        await reviewer.press("escape", "escape")
        assert reviewer.desk.mode.name == "words"


async def test_doubtful_words_are_accepted_or_flagged(tmp_path, shared):
    def doubt(page):
        page.word("r2l3w2").set_confidence(0.6)
        page.word("r2l1w2").set_confidence(0.2)

    rewrite(add_page(tmp_path, "1-letter"), doubt)
    async with reviewing(tmp_path) as reviewer:
        await reviewer.press("D", "enter", "x")
        page = reviewer.saved()
        assert page.word("r2l1w2").confidence == 1
        assert (state_of(page.line("r2l3")), page.line("r2l3").marks.note) == (State.FLAGGED, "check the")
        assert schema_errors(page, shared) == []
        await reviewer.press("D", "enter")
        assert "no words" in reviewer.screen


async def test_italic_words_are_restyled_together(tmp_path):
    add_page(tmp_path, "4-flora")
    async with reviewing(tmp_path) as reviewer:
        await reviewer.press("I", "space", "space", "i")
        words = reviewer.saved().line("r2l2").words[3:5]
        assert [(word.italic, word.marks.style) for word in words] == [(False, "reviewer")] * 2
        await reviewer.press("A")
        assert [word.marks.style for word in reviewer.saved().words if word.italic] == ["reviewer"] * 13


async def test_a_mislabelled_word_is_the_oddest(tmp_path):
    rewrite(add_page(tmp_path, "1-letter"), lambda page: page.word(BARGES[0]).set_text("the"))
    async with reviewing(tmp_path) as reviewer:
        await reviewer.press("X")
        assert sheet(reviewer).hits[0].entry.word == BARGES[0]


async def test_bad_searches_and_keys_on_an_empty_sheet_change_nothing(tmp_path):
    record = add_page(tmp_path, "1-letter", without=["TextEquiv"])
    before = record.read_bytes()
    async with reviewing(tmp_path, size=(80, 24)) as reviewer:
        await reviewer.press("#")
        assert "no sheet yet" in reviewer.screen
        await reviewer.press("/", "enter")
        assert "Type a word" in reviewer.screen
        await reviewer.press(*"[ա]", "enter")
        assert "“[ա]”" in reviewer.screen
        assert "none of the letters" in reviewer.screen
        await reviewer.press("enter", "space", "pagedown", "pageup", *"Aaxeoi!*fjkr+")
        assert "no words" in reviewer.screen
    assert record.read_bytes() == before


async def test_only_words_that_have_been_on_screen_are_marked(tmp_path):
    for name in "abc":
        add_page(tmp_path, "1-letter", name)
    async with reviewing(tmp_path, "text", (80, 24)) as reviewer:
        await search(reviewer, "the")
        await reviewer.press("end", "a")
        count, screenful = len(sheet(reviewer).hits), reviewer.desk.mode.view.grid.count
        last = range((count - 1) // screenful * screenful, count)
        assert sheet(reviewer).marked == {*range(screenful), *last}
        assert f"Left out {last.start - screenful} words" in reviewer.screen


async def test_the_sheet_is_limited_to_unreviewed_or_untranscribed_words(tmp_path):
    rewrite(add_page(tmp_path, "1-letter", "a"), lambda page: accept(page.line("r2l1"), "ann"))
    add_page(tmp_path, "1-letter", "b", without=["TextEquiv"])

    def transcribed():
        return [hit.entry.word for hit in sheet(reviewer).hits if hit.page == 0]

    async with reviewing(tmp_path, hand=hand_of("1-letter")) as reviewer:
        await search(reviewer, "barge")
        assert transcribed() == BARGES
        await reviewer.press("ctrl+t")
        assert (transcribed(), "only unreviewed" in reviewer.screen) == (BARGES[1:], True)
        await reviewer.press("ctrl+t")
        assert (transcribed(), "only untranscribed" in reviewer.screen) == ([], True)
        assert {hit.entry.word for hit in sheet(reviewer).hits[:2]} == set(BARGES)
        await reviewer.press("ctrl+t")
        assert transcribed() == BARGES


async def test_a_phrase_opens_at_its_first_word_on_a_page_that_had_no_words(tmp_path):
    for name in "abc":
        add_page(tmp_path, "1-letter", name, without=["Word"])
    async with reviewing(tmp_path) as reviewer:
        await search(reviewer, "first barge")
        await reviewer.press("end", "w")
        assert reviewer.desk.cursor == (2, "r2l7", 5, "words")


async def test_a_hit_in_an_uncut_line_is_tinted_there(tmp_path):
    add_page(tmp_path, "1-letter", without=["TextEquiv", "Word"])
    async with reviewing(tmp_path, hand=hand_of("1-letter")) as reviewer:
        await search(reviewer, "turnips")
        await reviewer.press("w")
        tinted = reviewer.app.main.scene.pictures[0].picture.pixels
        await reviewer.press("k", "j")
        columns = (tinted != reviewer.app.main.scene.pictures[0].picture.pixels).any(axis=0).nonzero()[0]
        assert reviewer.desk.line_id == "r2l8"
        assert columns.min() > 0.6 * tinted.shape[1]  # it is the line's last word
