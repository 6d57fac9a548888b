from itertools import combinations

import numpy as np
import pytest

from scriven.alignment.published import METHODS, global_
from scriven.alignment.published.combination import combined_cuts, disagreement, image_ranks, text_ranks
from scriven.alignment.published.local import local_cuts
from scriven.alignment.published.overlapped import Overlapped, overlapped_components
from scriven.errors import Refused
from scriven.geometry.values import Box, LineSpec
from scriven.imaging.lines import extract_lines


def groups(*sizes):
    """Widths and the gaps between them, in turn."""
    edges = np.cumsum([0, *sizes])
    return Overlapped(edges[::2], edges[1::2], np.array(sizes[1::2], float))


def line_of(*lengths):
    """Words of so many upright bars."""
    grey, x, spans = np.full((120, 80 + 24 * sum(lengths) + 40 * len(lengths)), 255, np.uint8), 40, []
    for length in lengths:
        for bar in range(length):
            grey[45:75, x + 24 * bar : x + 24 * bar + 12] = 0
        spans.append((x, x + 24 * length - 12))
        x += 24 * length + 40
    return extract_lines(grey, [LineSpec("l", Box(0, 10, grey.shape[1] - 1, 110).corners)])["l"], spans


def test_the_first_worked_example():
    text = text_ranks([8, 3, 1, 9, 5, 12, 8, 2, 3, 2, 3])
    assert text == [3, 6, 11, 2, 5, 1, 3, 9, 6, 9, 6]
    widths = [208, 92, 32, 225, 134, 268, 204, 54, 80, 44, 77]
    assert text_ranks(widths) == [3, 6, 11, 2, 5, 1, 4, 9, 7, 10, 8]
    assert image_ranks(widths, text) == text
    assert disagreement(text, text) == 0


def test_the_second_worked_example():
    assert disagreement([7, 1, 3, 7, 2, 5, 5, 3, 7, 7], [7, 1, 3, 7, 7, 5, 3, 5, 2, 7]) == 10


def test_only_a_swap_is_forgiven():
    assert disagreement([1, 2, 3], [2, 3, 1]) == 4


def test_components_that_overlap_are_one_and_distances_are_euclidean():
    ink = np.zeros((10, 20), bool)
    ink[0, 0:4] = ink[2, 3:6] = ink[6, 8:10] = ink[6, 15] = True
    found = overlapped_components(*np.nonzero(ink))
    assert (found.starts.tolist(), found.stops.tolist()) == ([0, 8, 15], [6, 10, 16])
    assert found.distances.tolist() == [5, 6]


def test_local_merges_a_broken_word_and_splits_a_joined_one():
    line = groups(30, 12, 40, 10, 40, 3, 40)  # the widest gap is inside the first word
    assert local_cuts(line, [8, 4, 4]) == [2, 3]


def test_local_keeps_a_word_within_its_tolerance():
    assert local_cuts(groups(30, 2, 20, 9, 50), [4, 6]) == [2]


@pytest.mark.parametrize("seed", range(20))
def test_every_method_gives_as_many_words_as_the_text(seed):
    random = np.random.default_rng(seed)
    line = groups(*random.integers(1, 6, 2 * random.integers(6, 20) + 1))
    characters = random.integers(1, 14, random.integers(1, 8)).tolist()
    for method in (local_cuts, global_.global_cuts, combined_cuts):
        cuts = method(line, characters)
        assert len(cuts) == len(characters) - 1
        assert cuts == sorted(set(cuts) & set(range(1, len(line))))


def test_global_finds_the_least_cost():
    line, characters = groups(30, 9, 31, 5, 22, 7, 18, 6, 50), [6, 4, 5]

    def cost(cuts):
        pairs = list(zip(line.widths(cuts), characters, strict=True))
        return sum(abs(w / v - n / m) for w, n in pairs for v, m in pairs)

    assert global_.global_cuts(line, characters) == list(min(combinations(range(1, 5), 2), key=cost)) == [2, 4]


@pytest.mark.parametrize("words", [60, 400])
def test_a_long_line_bounds_the_search(words, monkeypatch):
    ratios, cost = [], global_.cost
    monkeypatch.setattr(global_, "cost", lambda widths, text: ratios.append(widths.size * words) or cost(widths, text))
    line = groups(*[20, 2, 20, 9] * (words - 1), 20, 2, 20)
    assert global_.global_cuts(line, [4] * words) == list(range(2, 2 * words, 2))
    assert 0 < sum(ratios) < 1e7


@pytest.mark.parametrize("right_to_left", [False, True])
@pytest.mark.parametrize("method", METHODS)
def test_words_come_in_reading_order(method, right_to_left):
    ink, spans = line_of(5, 2, 8)
    order = slice(None, None, -1 if right_to_left else 1)
    words = METHODS[method](ink, ["a" * 5, "b" * 2, "c" * 8][order], right_to_left).words
    for word, (left, right) in zip(words, spans[order], strict=True):
        box = Box.around(word.outline)
        assert left - 20 < box.left <= left
        assert right - 1 <= box.right < right + 20


@pytest.mark.parametrize("method", METHODS)
def test_too_few_gaps_are_refused(method):
    with pytest.raises(Refused, match=r"4 words, but .* only 3"):
        METHODS[method](line_of(1, 2)[0], list("abcd"), False)
    with pytest.raises(Refused, match="no ink"):
        METHODS[method](line_of()[0], ["a"], False)
