"""`scriven read` with Scriven's own recogniser, and the model that a collection keeps."""

import shutil
from itertools import count
from types import SimpleNamespace

import pytest

import scriven
from scriven.alignment.hand import Hand, save_hand
from scriven.jobs import learning
from scriven.jobs.report import Report
from scriven.recognition import adaptation
from scriven.recognition.effort import Effort
from scriven.recognition.model import Recogniser
from scriven.text import edit_distance
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.running.batch import BatchOptions
from scriven_samples import PAGES, TRUTH
from tests.compatibility.doors import RELEASE
from tests.support.files import invalid
from tests.support.files import scriven as command
from tests.support.pages import load
from tests.support.searching import add_page, trained
from tests.support.writing import same_ink, true_lines

UNREAD = ["TextEquiv", "Word"]


def text_of(record):
    return " ".join(line.transcription for line in load(record).lines)


def error(record, sample="1-letter"):
    true = text_of(TRUTH / f"{sample}.xml")
    return edit_distance(text_of(record), true) / len(true)


def learn(folder, effort=Effort.ALIGNING, out=None, **options):
    return learning.learn(find_pages([folder]), BatchOptions(out, jobs=1), Report(), effort, **options)


def test_a_bare_scan_is_read_with_the_shipped_weights_and_only_once(tmp_path):
    shutil.copy(PAGES / "1-letter.jpg", tmp_path)
    assert scriven.read(tmp_path).lines == len(load(TRUTH / "1-letter.xml").lines)
    record = tmp_path / "1-letter.xml"
    assert error(record) < 0.15 and text_of(record).isascii()
    for line in scriven.open_page(record).lines:
        assert line.origin == "draft" and 0 <= line.confidence <= 1
        assert [word.text for word in line.words] == line.text.split()
    assert all(0 <= word.text_confidence <= 1 for word in load(record).words)
    assert scriven.read(tmp_path).lines == 0


def test_right_to_left_drafts_have_their_words_from_the_right(tmp_path):
    record = add_page(tmp_path, "5-voyage", without=UNREAD)
    scriven.read(tmp_path)
    first, *_, last = max(load(record).lines, key=lambda line: len(line.words)).words
    assert error(record, "5-voyage") < 0.4 and min(first.outline)[0] > min(last.outline)[0]


def test_the_hand_is_learnt_from_the_pages_with_text_which_stay_as_they_are(tmp_path, shared, monkeypatch):
    monkeypatch.setattr(adaptation, "time", SimpleNamespace(monotonic=count(step=0.1).__next__))  # on any machine
    taught = add_page(tmp_path, "1-letter", "a", without=["Word"])
    record, before = add_page(tmp_path, "1-letter", "b", without=UNREAD), taught.read_bytes()
    scriven.read(tmp_path, minutes=0)
    unlearnt = error(record)
    scriven.read(tmp_path, minutes=0.05)
    assert error(record) < unlearnt and taught.read_bytes() == before
    assert not invalid(record.read_bytes(), shared)
    assert [path.name for path in tmp_path.glob(".scriven/models/*")] == ["recogniser.npz"]


@pytest.mark.parametrize("joint", [" ", "\n"], ids=["text", "words"])
def test_a_lexicon_mends_words(tmp_path, joint):
    record = add_page(tmp_path, "2-journal", without=UNREAD)
    scriven.read(record)
    without = error(record, "2-journal")
    (tmp_path / "words.list").write_text(joint.join(text_of(TRUTH / "2-journal.xml").split()))
    scriven.read(record, lexicon=tmp_path / "words.list")
    assert error(record, "2-journal") < without


@pytest.mark.parametrize("content", [b"", b"\n \n", b"\xff\xfe\x00\xd8", None])
def test_a_bad_lexicon_is_named_before_any_work(tmp_path, content):
    before = add_page(tmp_path, "1-letter", without=UNREAD).read_bytes()
    if content is not None:
        (tmp_path / "words.list").write_bytes(content)
    with pytest.raises(scriven.FileError, match=r"words\.list"):
        scriven.read(tmp_path, lexicon=tmp_path / "words.list")
    assert (tmp_path / "1-letter.xml").read_bytes() == before


@pytest.mark.parametrize(
    "options", [{"minutes": float("nan")}, {"minutes": 1, "model": "m"}, {"from_": ".", "lexicon": "l"}], ids=str
)
def test_options_that_cannot_hold_are_refused(tmp_path, options):
    add_page(tmp_path, "1-letter", without=UNREAD)
    with pytest.raises(scriven.Refused):
        scriven.read(tmp_path, **options)


def test_with_a_model_of_version_2_or_of_widths_alone_the_shipped_weights_read(tmp_path):
    record = add_page(tmp_path, "1-letter", without=UNREAD)
    assert "version 2" in scriven.read(tmp_path, model=RELEASE / "letters.npz").warnings[0] and error(record) < 0.15
    (tmp_path / "widths.npz").write_bytes(save_hand(Hand()))
    assert scriven.read(tmp_path, model=tmp_path / "widths.npz", force=True).lines and error(record) < 0.15


def test_the_stored_model_goes_on_with_new_pages_and_learns_no_draft(tmp_path, trainings):
    add_page(tmp_path, "1-letter", without=["Word"])
    first = learn(tmp_path)
    add_page(tmp_path, "2-journal", without=UNREAD)
    scriven.read(tmp_path, minutes=0)
    assert learn(tmp_path).hand.key == first.hand.key and [it[:3] for it in trainings] == [(0, first.lines, 0)]
    add_page(tmp_path, "2-journal", without=["Word"])
    second = learn(tmp_path)
    assert [it[:3] for it in trainings[1:]] == [(first.hand.reader.schooling.frames, second.lines, first.lines)]
    assert second.lines > first.lines


def test_reading_starts_afresh_from_a_short_training_that_held_nothing_out(tmp_path, trainings):
    add_page(tmp_path, "1-letter", without=["Word"])
    lines, thorough = learn(tmp_path).lines, learn(tmp_path, Effort.READING)
    assert learn(tmp_path).hand.key == learn(tmp_path, Effort.READING).hand.key == thorough.hand.key
    assert [it[:3] for it in trainings] == [(0, lines, 0)] * 2


def test_a_damaged_stored_model_is_learnt_again(tmp_path, trainings):
    add_page(tmp_path, "1-letter", without=["Word"])
    key = learn(tmp_path).hand.key
    (tmp_path / ".scriven/models/recogniser.npz").write_bytes(b"PK junk")
    assert learn(tmp_path).hand.key == key and len(trainings) == 2


def test_nothing_is_learnt_where_no_line_wants_a_draft(tmp_path, trainings):
    add_page(tmp_path, "1-letter")
    assert scriven.read(tmp_path).lines == 0 and not trainings


def test_a_model_of_version_2_in_the_stored_ones_place_is_learnt_again(tmp_path, trainings):
    add_page(tmp_path, "1-letter", without=["Word"])
    (tmp_path / ".scriven/models").mkdir(parents=True)
    shutil.copy(RELEASE / "letters.npz", tmp_path / ".scriven/models/recogniser.npz")
    assert isinstance(learn(tmp_path).hand.reader.recogniser, Recogniser)


def test_a_page_without_its_scan_is_named_and_is_learnt_once_it_has_one(tmp_path, trainings):
    add_page(tmp_path, "1-letter", without=["Word"])
    add_page(tmp_path, "2-journal", without=["Word"]).with_suffix(".jpg").unlink()
    for _ in range(2):
        said = command("train", "letters", tmp_path, "--model", tmp_path / "m.npz", "--jobs", "1").output
        assert "2-journal.xml" in said and "not learnt" in said and len(trainings) == 1
    shutil.copy(PAGES / "2-journal.jpg", tmp_path)
    assert learn(tmp_path).lines > trainings[0].lines and len(trainings) == 2


def test_with_out_text_that_reaches_the_source_later_is_learnt(tmp_path, trainings):
    (pages := tmp_path / "pages").mkdir()
    add_page(pages, "1-letter", without=UNREAD)
    assert "has not been learnt" in command("read", pages, "--out", tmp_path / "out").output
    add_page(pages, "1-letter", without=["Word"])
    assert learn(pages, out=tmp_path / "out").lines == len(true_lines("1-letter"))


def test_a_short_training_leaves_a_long_ones_checkpoint(tmp_path, monkeypatch):
    found = []

    def adapt(start, samples, budget, known, progress, checkpoint):
        found.append(checkpoint.path.exists() and checkpoint.load())
        checkpoint.save(b"long" if budget.judges else b"short")
        if len(found) == 1:
            raise KeyboardInterrupt
        return trained(start, samples, budget)

    monkeypatch.setattr(learning, "adapt", adapt)
    add_page(tmp_path, "1-letter", without=["Word"])
    with pytest.raises(KeyboardInterrupt):
        learn(tmp_path, Effort.READING)
    learn(tmp_path)
    learn(tmp_path, Effort.READING)
    assert found == [False, False, b"long"]
    assert [path.name for path in tmp_path.glob(".scriven/models/*")] == ["recogniser.npz"]


def test_a_short_training_leaves_the_model_that_a_long_one_stored_meanwhile(tmp_path, monkeypatch):
    thorough = []

    def adapt(start, samples, budget, *_):
        if not budget.judges:
            thorough.append(learn(tmp_path, Effort.READING).hand.key)
        return trained(start, samples, budget)

    monkeypatch.setattr(learning, "adapt", adapt)
    add_page(tmp_path, "1-letter", without=["Word"])
    assert [learn(tmp_path).hand.key] != thorough == [learning.last_learnt(find_pages([tmp_path])).key]


def test_more_minutes_go_on_where_the_lines_are_too_few_to_hold_any_out(tmp_path, trainings):
    add_page(tmp_path, "1-letter", without=["Word"])
    first = learn(tmp_path, Effort.READING, minutes=1)
    learn(tmp_path, Effort.READING, minutes=2)
    assert trainings[1].frames_before == first.hand.reader.schooling.frames > 0


def test_reading_one_page_keeps_what_the_others_taught(tmp_path, trainings):
    records = [add_page(tmp_path, name, without=["Word"]) for name in ("1-letter", "2-journal", "4-flora")]
    taught = learn(tmp_path).hand.lines
    assert learn(records[0], Effort.READING).hand.lines == taught and len(trainings) == 2


def test_lines_without_text_count_towards_the_ink_that_is_kept(tmp_path, trainings, monkeypatch):
    monkeypatch.setattr(learning, "_INKS_KEPT", 5)
    for name in "abc":
        page = load(record := add_page(tmp_path, "1-letter", name, without=UNREAD))
        page.lines[3].set_text(f"the only text of {name}")
        record.write_bytes(page.to_bytes())
    learnt = learn(tmp_path)
    assert (learnt.lines, len(learnt.inks)) == (3, 1)


@pytest.mark.parametrize(
    ("model", "minutes", "cause"),
    [(".", 1, "it is a folder"), ("1-letter.jpg/m.npz", 1, "not a folder"), ("m.npz", 0, "no model yet")],
)
def test_a_model_that_cannot_be_made_is_refused_before_any_training(tmp_path, trainings, model, minutes, cause):
    add_page(tmp_path, "1-letter", without=["Word"])
    result = command("train", "letters", tmp_path, "--model", tmp_path / model, "--minutes", str(minutes))
    assert result.exit_code and cause in result.output and not trainings and not (tmp_path / "m.npz").exists()


def test_a_folder_that_cannot_keep_the_model_says_so(tmp_path, trainings):
    add_page(tmp_path, "1-letter", without=["Word"])
    (tmp_path / ".scriven").write_text("in the way")
    result = command("train", "letters", tmp_path, "--model", tmp_path / "m.npz")
    assert "learnt anew each time" in result.output and learning.read_hand(tmp_path / "m.npz").reader


def test_nothing_is_learnt_where_no_draft_could_be_saved(tmp_path, trainings):
    add_page(tmp_path, "1-letter", without=["Word"])
    add_page(tmp_path, "2-journal", without=UNREAD).chmod(0o444)
    assert "read-only" in command("read", tmp_path, "--jobs", "1").output and not trainings


def test_segment_cuts_words_by_reading_and_gives_them_no_text(tmp_path):
    add_page(tmp_path, "1-letter", "taught", without=["Word"])
    record = add_page(tmp_path, "1-letter", without=UNREAD)
    assert command("segment", tmp_path, "--words").exit_code == 0
    right = [
        any(same_ink(true.ink, outline, word.outline) for word in line.words)
        for true, line in zip(true_lines("1-letter"), load(record).lines, strict=True)
        for outline in true.truth
    ]
    assert sum(right) > 0.9 * len(right) and not text_of(record).strip()
