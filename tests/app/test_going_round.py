"""Moving through a collection: doubts, the queue, other reviewers, and the engine's work behind the screen."""

from dataclasses import replace

import pytest

from scriven.alignment.hand import Hand
from scriven.document.decisions import State, state_of
from scriven.jobs.align import align_pages
from scriven.jobs.report import Report
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.running.batch import BatchOptions, change_page
from scriven.workspace.storage.session import Session
from scriven_tui.dispatch import Key
from scriven_tui.settings import Settings
from tests.support.reviewing import reviewing, sample_folder

DOUBTS = {("1-letter", "r2l3"): 0.6, ("2-journal", "r2l2"): 0.3, ("2-journal", "r2l4"): 0.7}


@pytest.fixture(scope="module")
def aligned(tmp_path_factory):
    """Two pages on which only the second word of three lines is in doubt."""
    folder = sample_folder(tmp_path_factory.mktemp("aligned"), "1-letter", "2-journal")
    sources, options = find_pages([folder]), BatchOptions(jobs=1)
    align_pages(sources, options, Report(), method="solver")
    for source in sources:

        def set_doubts(page, stem=source.stem):
            for line in page.lines:
                line.marks.text_doubt = None
                for index, word in enumerate(line.words):
                    word.marks.text_doubtful = False
                    word.set_confidence(DOUBTS.get((stem, line.id), 0.999) if index == 1 else 0.999)

        change_page(source, options, set_doubts)
    return folder


@pytest.fixture
def folder(aligned, tmp_path):
    for path in aligned.glob("[12]*"):
        (tmp_path / path.name).write_bytes(path.read_bytes())
    return tmp_path


def place(reviewer):
    return reviewer.desk.source.stem, reviewer.desk.line_id


async def test_n_visits_the_doubtful_words_across_pages_and_undo_comes_back(folder):
    async with reviewing(folder) as reviewer:
        assert "3 doubtful" in reviewer.screen
        await reviewer.press("n")
        assert (*place(reviewer), reviewer.desk.item) == ("1-letter", "r2l3", 1)
        await reviewer.press("enter", "n", "n", "N")
        assert place(reviewer) == ("2-journal", "r2l2")
        await reviewer.press("u")
        assert place(reviewer) == ("1-letter", "r2l3")
        assert state_of(reviewer.saved().line("r2l3")) is State.OPEN


async def test_the_queue_hands_out_the_most_doubtful_line_first(folder):
    async with reviewing(folder) as reviewer:
        visited = []
        for key in ("Q", "enter", "Q"):
            await reviewer.press(key)
            visited.append(place(reviewer))
        assert visited == sorted(DOUBTS, key=DOUBTS.get)


async def test_bulk_acceptance_shows_the_expected_errors_and_is_recorded_as_bulk(folder):
    async with reviewing(folder) as reviewer:
        await reviewer.press("B")
        words = sum(len(reviewer.saved(number).words) for number in (0, 1))
        sure = words - sum(len(reviewer.saved(int(stem[0]) - 1).line(line).words) for stem, line in DOUBTS)
        assert f"expect {sure * 0.001:.1f} wrong in {sure} words" in reviewer.screen
        await reviewer.type("95%")
        await reviewer.press("enter")
        for number, stem in enumerate(("1-letter", "2-journal")):
            for line in reviewer.saved(number).lines:
                assert state_of(line) is (State.OPEN if (stem, line.id) in DOUBTS else State.BULK)
        await reviewer.press("u")
        assert {state_of(line) for number in (0, 1) for line in reviewer.saved(number).lines} == {State.OPEN}


async def test_a_page_in_use_is_read_only_and_is_not_handed_out(folder):
    other = Session(find_pages([folder]), "bob")
    other.take(1)
    async with reviewing(folder) as reviewer:
        await reviewer.press("Q")
        assert place(reviewer) == ("1-letter", "r2l3")
        await reviewer.press("escape", "pagedown", "enter")
        assert "Read-only: in use by bob" in reviewer.screen
        assert state_of(reviewer.saved().lines[0]) is State.OPEN
    other.close()


async def test_reopening_resumes_at_the_same_line(folder):
    async with reviewing(folder) as reviewer:
        await reviewer.press("g")
        await reviewer.type("journal")
        await reviewer.press("enter", "g", "enter", "j", "j")
        left_at = place(reviewer)
    async with reviewing(folder) as reviewer:
        assert place(reviewer) == left_at == ("2-journal", reviewer.saved().lines[2].id)


async def test_a_new_model_changes_neither_accepted_lines_nor_those_on_screen(folder):
    async with reviewing(folder) as reviewer:
        await reviewer.press("end", "enter", "pageup", "home")
        before = {line.id: line.xml for line in reviewer.saved().lines}
        shown, accepted = set(reviewer.desk.lines_on_screen), reviewer.saved().lines[-1].id
        reviewer.desk.assistant.adopt(Hand())
        await reviewer.press("l")
        assert {line.id for line in reviewer.saved().lines if line.xml == before[line.id]} == shown | {accepted}
        await reviewer.press("pagedown")
        assert {line.id for line in reviewer.saved(0).lines if line.xml == before[line.id]} == {accepted}


async def test_typing_ahead_does_not_accept_a_line_that_was_never_shown(folder):
    async with reviewing(folder) as reviewer:
        shown = list(reviewer.desk.lines_on_screen)
        for _ in range(30):
            reviewer.app.dispatcher.press(Key("enter"))
        assert [line.id for line in reviewer.saved(0).lines if state_of(line).is_done] == shown


async def test_with_autosave_off_leaving_asks_first(folder):
    async with reviewing(folder, settings=replace(Settings(), autosave=False)) as reviewer:
        await reviewer.press("enter", "q")
        assert "1 unsaved page" in reviewer.screen
        assert state_of(reviewer.saved().lines[0]) is State.OPEN
        await reviewer.pilot.press("s")
    assert state_of(reviewer.saved().lines[0]) is State.ACCEPTED


async def test_save_as_asks_before_overwriting(folder, tmp_path_factory):
    copy = tmp_path_factory.mktemp("elsewhere") / "copy.xml"
    copy.write_text("precious")
    async with reviewing(folder) as reviewer:
        for answer in "ko":
            assert copy.read_text() == "precious"
            await reviewer.press("W", "ctrl+u")
            reviewer.desk.gestures[-1].typed(str(copy))
            await reviewer.press("enter", answer)
        assert "<Word " in copy.read_text()


async def test_remapped_keys_reach_the_footer_the_help_and_the_palette(folder):
    async with reviewing(folder, settings=Settings(keys={"accept": ("z",)})) as reviewer:
        assert " z accept " in reviewer.screen
        await reviewer.press("enter", "?")
        assert "z  Accept the line and go on" in reviewer.screen
        await reviewer.press("escape", "z", ":")
        await reviewer.type("accept the line and")
        await reviewer.press("enter")
        assert [state_of(line).is_done for line in reviewer.saved().lines[:3]] == [True, True, False]


async def test_bad_pages_say_why_and_the_others_go_on(folder):
    (folder / "0-broken.xml").write_text("<PcGts><Page>")
    (folder / "1-letter.jpg").unlink()
    async with reviewing(folder, size=(250, 40)) as reviewer:
        assert "0-broken.xml" in reviewer.screen
        await reviewer.press("enter", "e", "s", "j")
        assert "1-letter.jpg" in reviewer.screen
        await reviewer.press("enter", "pagedown", "enter")
        assert not state_of(reviewer.saved(1).lines[0]).is_done
        assert state_of(reviewer.saved(2).lines[0]).is_done
    assert (folder / "0-broken.xml").read_text() == "<PcGts><Page>"


async def test_a_finding_is_visited_and_mended(folder):
    record = folder / "1-letter.xml"
    record.write_text(record.read_text().replace('imageFilename="1-letter.jpg"', 'imageFilename="old.png"'))
    async with reviewing(folder) as reviewer:
        await reviewer.press("C")
        assert "old.png" in reviewer.screen
        await reviewer.press("enter")
        assert reviewer.saved().image_name == "1-letter.jpg"


async def test_a_prompt_does_not_silently_replace_what_someone_else_typed_meanwhile(folder):
    async with reviewing(folder) as reviewer:
        await reviewer.press("e", "end", "x")
        theirs = reviewer.saved()
        theirs.lines[0].set_text("their words")
        reviewer.desk.source.record.write_bytes(theirs.to_bytes())
        reviewer.desk.take_page()
        await reviewer.press("enter")
        assert "look again" in reviewer.screen
        assert reviewer.saved().lines[0].text == "their words"
        await reviewer.press("enter")
        assert reviewer.saved().lines[0].text.endswith("x")
