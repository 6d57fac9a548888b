"""The order of symbols, the language model, the beam search and the chains, each against a plain count."""

from collections import Counter
from itertools import combinations_with_replacement, groupby, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from scriven.nn.losses import log_softmax
from scriven.recognition.confidence import calibrated, chances, word_features
from scriven.recognition.decoding import Decoder, Steering
from scriven.recognition.language import EDGE, LanguageModel
from scriven.recognition.symbols import Alphabet, symbols_of, text_of
from scriven.recognition.viterbi import Chain, running_sums, span_scores, state_bounds
from scriven.text import edit_distance

LETTERS = Alphabet().extended("abcdefghijklmnopqrstuvwxyz")


def language_of(*lines, alphabet=LETTERS):
    return LanguageModel.of(map(alphabet.labels, lines), len(alphabet))


def after(language, text):
    context = 0
    for label in LETTERS.labels(text).tolist():
        context = language.following(context, label)
    return language.probabilities(context, {})


def frames_of(*frames):
    """Each frame is a symbol, `-` for the blank, or a dictionary of chances."""
    table = np.full((len(frames), len(LETTERS)), 1e-7)
    for row, frame in zip(table, frames, strict=True):
        for symbol, chance in ({frame: 1} if isinstance(frame, str) else frame).items():
            row[LETTERS.labels(symbol.replace("-", "\n"))] = chance
    return log_softmax(np.log(table))


@pytest.mark.parametrize(
    ("text", "symbols"),
    [
        ("déjà vu", "de\u0301ja\u0300 vu"),
        ("שנת 1755 (א)", "(א) 1755 תנש"),
        ("كَتب 3.14 م", "م 3.14 بتكَ"),
        ("the word שלום here", "the word םולש here"),
    ],
)
def test_symbols_stand_as_on_the_page_and_give_the_text_back(text, symbols):
    assert symbols_of(text) == symbols
    assert text_of(symbols) == text


def test_what_has_no_ink_is_no_symbol():
    assert symbols_of("a\u200f \u200d\tb\x07") == "a b"


def test_the_language_model_gives_a_distribution_that_favours_its_text():
    language = language_of("the cat sat", "the cap", "then")
    for context in ("", "the", "the ca", "zzz"):
        assert after(language, context).sum() == pytest.approx(1) and after(language, context).min() > 0
    assert LETTERS.spelt([after(language, "").argmax(), after(language, "the cat s").argmax()]) == "ta"
    assert after(language, "the cap").argmax() == EDGE


def test_language_models_add_up_and_follow_a_growing_alphabet():
    small = Alphabet(LETTERS.symbols[:6])
    joined = language_of("abc a", alphabet=small).widened(len(LETTERS)) + language_of("abc z")
    whole = language_of("abc a", "abc z")
    assert (joined.grams.tolist(), joined.counts.tolist()) == (whole.grams.tolist(), whole.counts.tolist())


def test_a_script_with_thousands_of_letters_has_a_language_model():
    language = LanguageModel.of([np.array([4999, 4998, 4997, 4996])] * 3, 5000)
    assert Decoder(language).surprises((4999, 4998, 4997, 4996)).max() < 0.5


@pytest.mark.parametrize("seed", range(5))
def test_the_beam_finds_the_text_whose_paths_sum_highest(seed):
    frames = log_softmax(np.random.default_rng(seed).normal(size=(5, 3)))
    totals = Counter()
    for path in product(range(3), repeat=5):
        totals[tuple(label for label, _ in groupby(path) if label)] += np.exp(frames[range(5), path].sum())
    assert Decoder(LanguageModel.of([], 3)).decode(frames, Steering(0, 0)) == totals.most_common(1)[0][0]


def test_the_language_model_settles_a_doubtful_letter_and_no_clear_one():
    decoder = Decoder(language_of(*["the cat"] * 5))

    def read(frame):
        return LETTERS.spelt(decoder.decode(frames_of(*"the- c", frame, "t"), Steering()))

    assert (read({"o": 0.7, "a": 0.3}), read("o")) == ("the cat", "the cot")


def test_a_doubtful_letter_raises_the_loss_of_its_own_word_alone():
    frames = frames_of(*"-a- -b", {"c": 0.5, "e": 0.5}, *"-  d-")
    losses = np.exp(word_features(frames, LETTERS.labels("a bc d"), None)[:, 1])
    assert losses == pytest.approx([0, np.log(2), 0], abs=0.01)


def test_calibration_follows_many_words_and_hardly_a_few():
    random, true, expected = np.random.default_rng(0), (-1.0, -1.5, 0.3, 0.0), (0.5, -1.0, 0.0, 0.0)
    features = np.c_[np.ones(20_000), random.normal(size=(20_000, 3))]
    right = random.random(20_000) < chances(features, true)
    assert calibrated(features, right, expected) == pytest.approx(true, abs=0.1)
    assert calibrated(features[:2], right[:2], expected)[1:] == pytest.approx(expected[1:], abs=0.2)


@pytest.mark.parametrize(("states", "costs", "frames"), [([0, 1, 2, 0], [0, 1, 2, 0], 6), ([3, 1], [1, 1.5], 1)])
def test_viterbi_agrees_with_trying_every_path(states, costs, frames):
    scores, chain = -3 * np.random.default_rng(0).random((frames, 4)), Chain(np.array(states), np.array(costs))
    paths = {
        places: scores[range(frames), chain.states[list(places)]].sum() - np.delete(chain.omission_costs, places).sum()
        for places in combinations_with_replacement(range(len(states)), frames)
    }
    sums = running_sums(scores)
    assert tuple(np.repeat(range(len(states)), np.diff(state_bounds(sums, chain)))) == max(paths, key=paths.get)
    assert span_scores(sums, chain, np.array([0]), np.array([frames])) == pytest.approx(max(paths.values()))


@given(st.text("abc", max_size=9), st.text("abc", max_size=9))
def test_the_edit_distance_is_that_of_the_full_table(first, second):
    row = list(range(len(second) + 1))
    for down, one in enumerate(first, 1):
        above, row = row, [down]
        for across, other in enumerate(second):
            row.append(min(row[-1] + 1, above[across + 1] + 1, above[across] + (one != other)))
    assert edit_distance(first, second) == row[-1]
