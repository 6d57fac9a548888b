"""No key and no batch command loses text or a decision that it was not asked to."""

import random
from collections import Counter

import pytest

from scriven.document.decisions import State, is_side_accepted, state_of
from scriven.document.marks import StyleVerdict
from scriven.errors import FileError
from scriven.jobs.report import Report
from scriven.jobs.segment import Request, segment_pages
from scriven.jobs.style import style_pages
from scriven.review.unplaced import is_unplaced
from scriven.review.words.labels import labels_of
from scriven.review.words.verdicts import label_word
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.running.batch import BatchOptions
from scriven_samples import PAGES
from scriven_tui.settings import Settings
from tests.support.folders import align
from tests.support.pages import load
from tests.support.reviewing import reviewing, sample_folder

NAME = "2-journal"
HERE = BatchOptions(jobs=1)
ROUNDS, MOVES = 3, 9

WORD_MOVES = ["p", "]", "m", "i", "x", "s enter", "S enter", "M", "enter", "! n enter"]
TEXT_MOVES = {"e home z enter": "z", "e end . enter": ".", "e space a enter": "a"}
"""Each with the character that it types."""
LINE_MOVES = ["f3 >", "f3 <", "f2 x", "f2 s enter", "f2 s enter m", "f4 r"]


def failing_transcript(folder):
    (file := folder.parent / "wrong.txt").write_text(" ".join(line.text for line in load(PAGES / "3-deed.xml").lines))
    before = (folder / f"{NAME}.xml").read_bytes()
    assert align(folder, transcript=file, update=True).failures
    assert (folder / f"{NAME}.xml").read_bytes() == before


COMMANDS = [
    align,
    lambda folder: align(folder, method="local"),
    lambda folder: style_pages(find_pages([folder]), HERE, Report()),
    lambda folder: segment_pages(find_pages([folder]), HERE, Report(), Request(words=True)),
    failing_transcript,
]


def letters(page):
    texts = [line.transcription or "".join(labels_of(line)) for line in page.lines]
    return Counter("".join("".join([*texts, *(it.text for it in page.regions if is_unplaced(it))]).split()))


def decisions(page):
    """By line, for those that a reviewer has touched."""
    return {
        line.id: (
            (state_of(line), line.transcription, line.marks.note, line.marks.joins, line.marks.not_words),
            [(word.text, word.marks.pin) for word in line.words if word.marks.pin],
            [(word.text, word.italic) for word in line.words if word.marks.style == StyleVerdict.REVIEWER],
        )
        for line in page.lines
        if any(node.marks.by for node in (line, *line.words))
    }


def pins(page):
    return sum(word.marks.pin is not None for word in page.words)


def session(folder, autosave=True):
    return reviewing(folder, "text", (80, 24), settings=Settings(reviewer="ann", autosave=autosave))


async def make_a_move(reviewer, dice):
    desk = reviewer.desk
    names = [line.id for line in desk.page.lines]
    index = dice.randrange(4)  # few lines, so that moves meet each other's results
    desk.switch("words")
    desk.go(0, names[index], dice.randrange(3))
    desk.redraw()
    await reviewer.settle()
    text, decided, pinned = letters(desk.page), decisions(desk.page), pins(desk.page)
    move = dice.choice(dice.choice([WORD_MOVES, WORD_MOVES, list(TEXT_MOVES), LINE_MOVES]))
    if move.startswith("!") and state_of(desk.line) is State.FLAGGED:
        move = "!"
    said = ""
    for key in move.split():
        await reviewer.press(key)
        said += desk.message.plain
        if key in "sS" and not desk.gestures:  # refused, so Enter would accept the line
            break
    if desk.gestures:
        await reviewer.press("escape")
    assert letters(desk.page) == text + Counter(TEXT_MOVES.get(move, "")), move
    reach = {"f3 >": index + 1, "f3 <": index - 1}.get(move, index)
    after = decisions(desk.page)
    for name in decided.keys() - {names[index], names[reach]}:
        assert after.get(name) == decided[name], (move, name)
    if move not in WORD_MOVES and move != "f2 x" and pins(desk.page) < pinned:
        assert "released" in said, move


@pytest.mark.parametrize("seed", range(2))
async def test_keys_and_commands_in_any_order(tmp_path, seed):
    (folder := tmp_path / "pages").mkdir()
    record, dice = sample_folder(folder, NAME) / f"{NAME}.xml", random.Random(seed)
    text, decided = letters(load(record)), {}
    for _ in range(ROUNDS):
        async with session(folder, autosave=dice.random() < 0.5) as reviewer:
            assert (letters(reviewer.desk.page), decisions(reviewer.desk.page)) == (text, decided)
            for _ in range(MOVES):
                await make_a_move(reviewer, dice)
            text, decided = letters(reviewer.desk.page), decisions(reviewer.desk.page)
        for command in dice.sample(COMMANDS, 2):
            command(folder)
    async with session(folder) as reviewer:
        assert (letters(reviewer.saved()), decisions(reviewer.saved())) == (text, decided)
        await reviewer.press("f1", "x")
    segment_pages(find_pages([folder]), BatchOptions(jobs=1, force=True), Report(), Request())
    assert letters(load(record)) == text and decided
    assert not list(folder.glob("*.conflict-*"))


@pytest.mark.parametrize("bare", [False, True])
async def test_an_unsaved_retyping_wins_over_a_later_alignment(tmp_path, bare):
    record = sample_folder(tmp_path, NAME) / f"{NAME}.xml"
    if bare:
        record.with_suffix(".txt").write_text("\n".join(line.text for line in load(record).lines))
        record.unlink()
    async with session(tmp_path, autosave=False) as reviewer:
        await reviewer.press("j", "e", "home", "z", "enter")
        name, text = reviewer.desk.line_id, reviewer.desk.line.text
    assert align(tmp_path, method="local").failures == [] and load(record).line(name).text == text[1:]
    async with session(tmp_path) as reviewer:
        assert reviewer.saved().line(name).text == text
    assert not list(tmp_path.glob("*.conflict-*"))


async def test_a_revision_that_meets_an_unsaved_retyping_is_taken_again(tmp_path):
    record = sample_folder(tmp_path, NAME) / f"{NAME}.xml"
    rows = [line.text for line in load(record).lines]
    record.with_suffix(".txt").write_text("\n".join(rows))
    align(tmp_path, update=True)
    async with session(tmp_path, autosave=False) as reviewer:
        await reviewer.press("j", "e", "home", "z", "enter")
    record.with_suffix(".txt").write_text("\n".join([rows[0], f"{rows[1]}s", *rows[2:]]))
    align(tmp_path, update=True)
    async with session(tmp_path) as reviewer:
        assert reviewer.saved().lines[1].text == f"z{rows[1]}"
    assert "--update" in align(tmp_path).warnings[0]
    align(tmp_path, update=True)
    assert f"{rows[1]}s" in load(record).lines[1].marks.note


async def test_retyping_says_which_pins_it_released(tmp_path):
    async with session(sample_folder(tmp_path, NAME)) as reviewer:
        await reviewer.press("j", "p", "e", "space", "a", "enter")
        assert "released 1 pin" in reviewer.screen and not pins(reviewer.saved())


async def test_editing_a_line_with_labels_starts_from_them(tmp_path):
    async with session(sample_folder(tmp_path, NAME)) as reviewer:
        await reviewer.press("j", "f3", "x", "f5")
        name = reviewer.desk.line_id
        reviewer.desk.change("label", lambda page: label_word(page.line(name).words[1], "Fort", "ann"))
        reviewer.desk.item = 0
        await reviewer.press("e")
        assert reviewer.desk.gestures[-1].text.startswith("_ Fort _")
        await reviewer.press("backspace", "A", "enter")
        assert labels_of(reviewer.saved().line(name)) == ["A", "Fort"]


async def test_an_acceptance_can_be_revoked(tmp_path):
    async with session(sample_folder(tmp_path, NAME)) as reviewer:
        for mode in ("f5", "f2"):
            await reviewer.press(mode, "enter", "home")
            line = reviewer.saved().lines[0]
            assert state_of(line).is_done or is_side_accepted(line, "baseline")
            await reviewer.press(":")
            await reviewer.type("reopen")
            await reviewer.press("enter")
            line = reviewer.saved().lines[0]
            assert state_of(line) is State.OPEN and not is_side_accepted(line, "baseline") and line.words


async def test_a_background_task_that_fails_says_so(tmp_path, monkeypatch):
    def survey(sources):
        raise FileError("index", "the disk is full")

    monkeypatch.setattr("scriven.workspace.indexes.index.survey", survey)
    async with session(sample_folder(tmp_path, NAME)) as reviewer:
        assert "Counting the lines failed: index: the disk is full" in reviewer.screen
