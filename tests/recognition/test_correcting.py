"""Other readings, completions and reading again, on emissions that are made up."""

import itertools

import numpy as np
import pytest

from scriven.nn.losses import ctc, log_softmax
from scriven.recognition.correcting import Corrections, DraftWord
from scriven.recognition.images import Emissions
from scriven.recognition.language import LanguageModel
from scriven.recognition.prefixes import Frames
from scriven.recognition.reader import Reader
from scriven.recognition.symbols import symbols_of
from scriven.recognition.vocabulary import Vocabulary


def corrections(letters, *, known="", corpus=None, right_to_left=False):
    """Each item is a frame's symbol, or several in falling order of probability. A blank frame follows each."""
    reader = Reader()
    alphabet = reader.alphabet
    logits = np.full((2 * len(letters), len(alphabet)), -12.0)
    logits[1::2, 0] = 0
    for frame, symbols in enumerate(letters):
        for rank, symbol in enumerate(symbols):
            logits[2 * frame, 0 if symbol == "_" else alphabet.label(symbol)] = -rank
    if corpus:
        language = LanguageModel.of((alphabet.labels(symbols_of(line)) for line in corpus), len(alphabet))
        reader = Reader(language=language)
    return Corrections(reader, Emissions(log_softmax(logits), 0, 1), right_to_left, Vocabulary(known.split()))


def words(text):
    return [DraftWord(word.rstrip("!"), word.endswith("!")) for word in text.split()]


def texts(readings):
    return [reading.text for reading in readings]


def test_a_prefix_that_fills_the_frames_has_ctcs_probability():
    logs = log_softmax(np.random.default_rng(0).normal(size=(7, 5)))
    logs[:, 1] = -60  # no spaces, which it counts in its own way
    for labels in map(np.array, itertools.product((2, 3, 4), repeat=3)):
        assert Frames(logs).spelling(labels).either[0, -1] == pytest.approx(-ctc([logs], [labels])[0][0])


def test_other_readings_come_in_the_order_of_the_ink():
    line = corrections([*"a ", "c", "aou", "t", *" b"])
    assert texts(line.offers(words("a cat b"), 1, 2)) == ["cot", "cut"]


def test_a_known_word_goes_before_a_stranger():
    line = corrections([*"a ", "c", "aou", "t", *" b"], known="a b Cut.")
    assert texts(line.offers(words("a cat b"), 1, 2)) == ["cut", "cot"]


def test_what_is_typed_is_completed_from_the_ink_even_if_it_was_not_read_there():
    line = corrections(list("to Vinchester by"))
    assert texts(line.offers(words("to Vinchester by"), 1, 1, "W")) == ["Winchester"]
    assert texts(line.offers(words("to Vinchester by"), 1, 1, "☃")) == ["☃inchester"]


def test_a_reading_may_take_in_the_next_word_unless_that_is_held():
    line = corrections([*"to", " _", *"gether now"])
    assert line.offers(words("to gether now"), 0, 1)[0][1:] == ("together", 1)
    assert line.taken_in(words("to gether now"), 0, "together") == 1
    assert line.taken_in(words("to gether now"), 0, "so") == 0
    assert not any(reading.replaces for reading in line.offers(words("to gether! now"), 0, 9))


def test_the_rest_is_read_again_round_a_held_word_which_never_changes():
    line = corrections([*"of", "_ ", *"th", "_ ", *"e men"])
    assert line.read_again(words("of! e men")) == words("of! the men")
    assert line.read_again(words("of! e! mxn!")) == words("of! e! mxn!")


def test_a_word_does_not_change_for_a_reading_that_is_hardly_better():
    line = corrections([*"a ", "c", "ao", "t"])
    assert line.read_again(words("a! cot")) == words("a! cot")


def test_a_cut_and_a_join_are_read_again():
    line = corrections([*"of", *"the", " ", "m", " _", *"en"])
    assert line.as_two([], ["m", "en"], 3.5) == ["of", "the"]
    assert line.as_one(["ofthe"], []) == "men"


def test_right_to_left_words_are_completed_from_their_start():
    text = "שלום לכל אדם"
    line = corrections(list(symbols_of(text)), corpus=[text], known=text, right_to_left=True)
    assert texts(line.offers(words("שמום לכל אדם"), 0, 1, "של")) == ["שלום"]
    assert line.read_again(words("שלום! לכל אד")) == words("שלום! לכל אדם")
