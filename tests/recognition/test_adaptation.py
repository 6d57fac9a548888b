import io
from dataclasses import replace

import numpy as np
import pytest

from scriven.alignment.hand import Hand, load_hand, save_hand
from scriven.alignment.learning import training_samples
from scriven.errors import FileError
from scriven.recognition import adaptation
from scriven.recognition.adaptation import Budget, adapt
from scriven.recognition.effort import Effort
from scriven.recognition.images import PITCHES
from scriven.recognition.reader import Reader
from scriven.recognition.samples import Samples
from scriven.text import edit_distance
from tests.support.writing import barred_page, true_lines, whole_line

ARMENIAN = str.maketrans("ae", "աե")
SHORT = Budget(4000, judges=False)


def samples_of(lines):
    return Samples(training_samples(replace(line, key=key) for key, line in enumerate(lines)))


def error(reader, lines):
    pairs = [(reader.read(line.ink).text, " ".join(line.words)) for line in lines]
    return sum(edit_distance(*pair) for pair in pairs) / sum(len(true) for _, true in pairs)


def weights(reader):
    return np.concatenate([array.ravel() for array in reader.recogniser.weights.values()])


@pytest.fixture(scope="module")
def lines():
    return [line for line in true_lines("1-letter") if len(line.words) > 4]


class Memory:
    data = b""

    def load(self):
        if not self.data:
            raise FileError("checkpoint", "there is none")
        return self.data

    def save(self, data):
        self.data = data


@pytest.mark.parametrize(("page", "most", "backwards"), [("1-letter", 0.15, False), ("5-voyage", 0.4, True)])
def test_the_shipped_weights_read_in_either_direction(page, most, backwards):
    assert error(Reader(), true_lines(page)) < most
    read = Reader().read(max(true_lines(page), key=lambda line: len(line.words)).ink)
    assert read.right_to_left is backwards and len(read.confidences) == len(read.text.split())


def test_letters_of_a_new_script_are_learnt_and_the_shipped_weights_stay(lines):
    respelt = [replace(line, words=tuple(word.translate(ARMENIAN) for word in line.words)) for line in lines]
    before = weights(Reader())
    reader = adapt(Reader(), samples_of(respelt[2:]), Budget(30_000, judges=False))
    read, true = (
        " ".join(texts)
        for texts in zip(*((reader.read(line.ink).text, " ".join(line.words)) for line in respelt[:2]), strict=True)
    )
    assert read.count("ե") > 0.7 * true.count("ե") and "e" not in read
    assert np.array_equal(weights(Reader()), before)


def test_text_that_cannot_be_its_lines_is_not_learnt(lines):
    whole_page = replace(lines[0], words=("word",) * 1800)
    crowded = replace(lines[0], ink=whole_line(barred_page(1)[0]))
    assert samples_of([whole_page, crowded, lines[1]]).keys == [2]


def test_a_line_with_one_letter_of_its_text_gives_a_pitch_that_writing_can_have(lines):
    assert samples_of([replace(lines[0], words=("a",))]).pitch == PITCHES[1]


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("pitch", lambda pitch: pitch / 1e6),
        ("pitch", lambda pitch: pitch * 1e6),
        ("steering", lambda steering: steering * 1e3),
        ("steering", np.negative),
        ("calibration", lambda weights: weights * 1e9),
        ("frames", lambda _: np.inf),
        ("frames", lambda _: -1),
        ("lines", lambda _: [-1]),
        ("lines", lambda _: ["a"]),
        ("alphabet", np.flip),
        ("alphabet", lambda points: points + 2**40),
        ("dilations", lambda dilations: dilations + 0.5),
        ("picture0.variance", np.negative),
    ],
)
def test_a_model_with_values_that_no_training_gives_is_refused(name, change):
    arrays, edited = dict(np.load(io.BytesIO(save_hand(Hand(reader=Reader()))))), io.BytesIO()
    np.savez(edited, **arrays | {name: change(arrays[name])})
    with pytest.raises(FileError, match=r"mine\.npz.*damaged"):
        load_hand(edited.getvalue(), "mine.npz")


def test_two_threads_give_the_weights_of_one(lines):
    one, two = (adapt(Reader(), samples_of(lines), replace(SHORT, threads=threads)) for threads in (1, 2))
    assert np.array_equal(weights(one), weights(two))


def test_only_lines_that_were_never_learnt_judge_the_recogniser(lines):
    samples, told = samples_of(lines * 5), []
    first = adapt(Reader(), samples, Budget(4000), progress=lambda *news: told.append(news))
    assert first.schooling.held_out == round(len(samples) / 10) and 0 <= first.schooling.error < 0.2
    assert told[0][1].error is None and told[-1] == (1, replace(first.schooling, frames=0))
    again = adapt(Reader(), samples, Budget(2000), known=samples.keys)
    assert (again.schooling.held_out, again.schooling.error) == (0, None)


def test_an_interrupted_training_goes_on_where_it_was_and_no_other_does(lines, monkeypatch):
    monkeypatch.setattr(adaptation, "_SAVED_EVERY", 0)
    checkpoint, samples = Memory(), samples_of(lines)

    def stop(share, _):
        if share > 0.7:
            raise KeyboardInterrupt

    def first_share(samples):
        told, own = [], Memory()
        own.data = checkpoint.data
        adapt(Reader(), samples, SHORT, progress=lambda share, _: told.append(share), checkpoint=own)
        return told[0]

    with pytest.raises(KeyboardInterrupt):
        adapt(Reader(), samples, SHORT, progress=stop, checkpoint=checkpoint)
    assert first_share(samples) > 0.65 and first_share(samples_of(lines[1:])) < 0.3
    checkpoint.data = checkpoint.data[:-100]
    assert first_share(samples) < 0.3


def test_learning_one_more_page_keeps_the_language_of_the_others(lines):
    first = adapt(Reader(), samples_of(lines), SHORT)
    page = Samples(training_samples([replace(lines[0], words=("ա",) * 9, key=99)]))
    second = adapt(first, page, SHORT, known=range(len(lines)))
    assert second.language.counts.sum() == first.language.counts.sum() + len("ա " * 9)
    assert second.schooling.frames > first.schooling.frames >= SHORT.frames


def test_a_model_is_out_of_date_when_it_has_trained_too_little_or_the_text_has_grown():
    letters, done = 20_000, Effort.SEARCHING.frames(20_000)
    assert Effort.SEARCHING.frames_owed(letters, 0, done) == Effort.ALIGNING.frames_owed(letters, 500, done) == 0
    assert Effort.READING.frames_owed(letters, 0, done) == Effort.READING.frames(letters) - done
    assert Effort.ALIGNING.frames_owed(letters, 2000, done) == Effort.ALIGNING.frames(2000)


def test_a_line_is_read_once_for_as_long_as_its_ink_and_its_length_stay(lines):
    reader, ink = Reader(), lines[0].ink
    first = reader.emissions(ink, 40)
    assert reader.emissions(ink, 40) is first
    assert replace(reader, pitch=9).emissions(ink, 40).stride < first.stride
    assert reader.emissions(ink, 60).stride < first.stride
