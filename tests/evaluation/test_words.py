import json

import numpy as np

from scriven.evaluation.words import PlacedWord, WordScore, score_words
from scriven.geometry.values import Box
from scriven_samples import PAGES, TRUTH
from tests.support.files import invoke


def word(text, left, right, top=0, bottom=9, line=0):
    return PlacedWord(text, Box(left, top, right, bottom).corners, line)


INK = np.ones((20, 100), bool)
TRUE = [word("a", 0, 49), word("b", 50, 99), word("c", 0, 99, 10, 19, line=1)]


def test_a_match_needs_nine_tenths_of_the_ink_and_the_text():
    assert score_words(INK, TRUE, [word("a", 0, 44)]).hits == 1
    assert score_words(INK, TRUE, [word("a", 0, 43), word("b", 40, 99), word("x", 0, 49)]) == WordScore(3, 3, 0, 0)


def test_matches_are_one_to_one_and_other_lines_count_only_strictly():
    score = score_words(
        INK, TRUE, [word("a", 0, 49, bottom=14), word("a", 0, 49), word("b", 50, 999), word("", -9, -5)]
    )
    assert score == WordScore(3, 4, 2, 1)
    assert (score.detection_rate, score.recognition_accuracy, score.fm) == (200 / 3, 50, 400 / 7)


def test_a_true_word_without_ink_is_not_judged():
    blank = word("[sic]", 200, 210)
    assert score_words(INK, [*TRUE, blank], [*TRUE, blank]) == WordScore(3, 3, 3, 3)


def test_the_command(tmp_path):
    def run(truth, result):
        return invoke("eval", "words", truth, result, "--json")

    assert json.loads(run(TRUTH / "1-letter.xml", TRUTH / "1-letter.xml").stdout)["fm"] == 100
    assert json.loads(run(TRUTH / "1-letter.xml", PAGES / "1-letter.xml").stdout)["found"] == 0
    assert "no words with ink" in run(PAGES / "1-letter.xml", TRUTH / "1-letter.xml").stderr
    assert "no pages found" in run(TRUTH, tmp_path).stderr
