from functools import cache

import numpy as np
import pytest

from scriven.spotting.columns import Columns
from scriven.spotting.keys import contains
from scriven.spotting.matching import Passage, best_matches
from scriven.spotting.queries import Example
from scriven.spotting.sketches import oddness
from scriven.spotting.warping import warp, warp_freely

RANDOM = np.random.default_rng(0)
WORD = RANDOM.random((12, 4), np.float32)


def noise(length):
    return RANDOM.random((length, 4), np.float32)


def test_warping_agrees_with_the_plain_recursion():
    d = RANDOM.random((5, 9))

    @cache
    def g(i, j):
        if i <= 0 or j <= 0:
            return 0 if i == j == 0 else np.inf
        here = d[i - 1, j - 1]
        return min(
            g(i - 1, j - 1) + here,
            g(i - 1, j - 2) + (d[i - 1, j - 2] + here) / 2,
            g(i - 2, j - 1) + d[i - 2, j - 1] + here,
        )

    entering = np.r_[0, np.full(9, np.inf)]
    assert warp(d[:, None], entering)[0] == pytest.approx([g(5, j) / 5 for j in range(10)])


def test_free_warping_agrees_with_the_plain_recursion_in_each_sequence():
    d = np.random.default_rng(1).random((5, 12))

    @cache
    def g(i, j, first):
        return d[i, j] + (min(g(i - 1, k, first) for k in range(first, j + 1)) if i else 0)

    ends = warp_freely(d[:, None], np.zeros(13), np.array([6, 11]))[0]
    assert ends[1:] == pytest.approx([g(4, j, 7 * (j > 6)) / 5 for j in range(12)])


@pytest.mark.parametrize(("free", "best"), [(False, 1), (True, 0)])
def test_free_moves_pass_over_whatever_lies_between(free, best):
    gap = np.ones((40, 4), np.float32)
    passages = [Passage(frames, False) for frames in (np.vstack([WORD[:6], gap, WORD[6:]]), WORD + 0.02)]
    assert best_matches([Example(Columns(separately=True, free_moves=free), WORD)], passages, 1)[0].passage == best


@pytest.mark.parametrize("separately", [False, True])
def test_short_lines_have_no_advantage_and_a_line_may_match_twice(separately):
    line = np.vstack([noise(100), np.repeat(WORD, 2, axis=0), noise(70), WORD + 0.01, noise(30)])
    passages = [Passage(noise(1), False), Passage(noise(8), False), Passage(line, False)]
    first, second = best_matches([Example(Columns(separately=separately), WORD)], passages, 2)
    assert (first.passage, second.passage) == (2, 2)
    assert (first.start, first.stop) == pytest.approx((100, 124), abs=1)
    assert (second.start, second.stop) == (194, 206)


def test_a_word_is_matched_whole_and_never_across_two():
    passages = [Passage(frames, True) for frames in (WORD[:6], WORD[6:], np.vstack([WORD, noise(9)]), WORD + 0.02)]
    matches = best_matches([Example(Columns(), WORD)], passages, 4)
    assert [match.passage for match in matches[:2]] == [3, 2]


def test_a_second_example_brings_its_like():
    other = noise(12)
    passages = [Passage(frames, True) for frames in (noise(12), other + 0.01, noise(12), WORD + 0.01)]
    matches = best_matches([Example(Columns(), WORD), Example(Columns(), other)], passages, 2)
    assert {match.passage for match in matches} == {1, 3}


def test_the_odd_one_out():
    assert oddness(Columns(), np.array([[9, 1], [9, 0], [0, 9], [8, 1]]), np.ones(4)).argmax() == 2
    assert not oddness(Columns(), np.array([[9, 0], [0, 9]]), np.ones(2)).any()


@pytest.mark.parametrize(
    ("text", "query", "loosely", "exactly"),
    [
        ("October,", "october", True, False),
        ("October,", "October", True, True),
        ("Octobers", "October", False, False),
        ("to New-York.", "newyork", True, False),
        ("the Fort Cumberland road", "Fort  Cumberland", True, True),
        ("cafe\u0301", "café", True, True),
        ("this & that", "&", True, True),
        ("a.b", ".*", False, False),
    ],
)
def test_what_counts_as_the_same_text(text, query, loosely, exactly):
    assert (contains(text, query), contains(text, query, exact=True)) == (loosely, exactly)
