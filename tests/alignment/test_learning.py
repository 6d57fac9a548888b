import io
from dataclasses import replace

import numpy as np
import pytest

from scriven.alignment.hand import Hand, load_hand, save_hand
from scriven.alignment.learning import TranscribedLine, learn_hand, learn_widths
from scriven.alignment.line import align_line
from scriven.alignment.values import Constraints
from scriven.errors import FileError
from tests.support.writing import barred_page, same_ink, true_lines, whole_line


@pytest.fixture(scope="module")
def lines():
    return [line for line in true_lines("1-letter") if len(line.words) > 4]


@pytest.fixture(scope="module")
def hand(lines):
    return learn_hand([replace(line, truth=None) for line in lines])


def right(line, words, truth):
    return [same_ink(line.ink, word.outline, true) for word, true in zip(words, truth, strict=True)]


def test_the_model_is_no_worse_than_the_solver(lines, hand):
    def share(hand):
        return np.mean(
            [ok for line in lines for ok in right(line, align_line(line.ink, line.words, hand).words, line.truth)]
        )

    assert share(hand) >= max(share(Hand(hand.widths)), 0.95)


@pytest.mark.parametrize("put", [(), ("remembering",), ("and", "SAME")], ids=["dropped", "replaced", "added"])
def test_a_wrong_word_is_noticed_and_stays_local(lines, hand, put):
    others, noticed = [], []
    for line in lines:
        place = max(range(1, len(line.words) - 1), key=lambda place: min(len(line.words[place]), 5))
        new = [line.words[place] if word == "SAME" else word for word in put]
        result = align_line(line.ink, [*line.words[:place], *new, *line.words[place + 1 :]], hand)
        kept = result.words[:place] + result.words[place + len(new) :]
        others += right(line, kept, line.truth[:place] + line.truth[place + 1 :])
        local = result.words[place].text_in_doubt if new else bool(result.unmatched_ink)
        noticed.append(local and result.text_doubt > 0.5 > align_line(line.ink, line.words, hand).text_doubt)
    assert np.mean(others) > 0.9
    assert np.mean(noticed) > 0.6


def test_letters_never_seen_are_placed_and_not_doubted(lines, hand):
    line = lines[0]
    words = align_line(line.ink, [line.words[0], "ա" * len(line.words[1]), *line.words[2:]], hand).words
    assert all(right(line, words, line.truth)) and not words[1].text_in_doubt


@pytest.mark.parametrize("by", ["truth", "pins"])
def test_the_reviewer_overrules_the_gaps(by):
    grey, boxes = barred_page(4, 4)
    cut = boxes[0].left + 35
    sample = TranscribedLine(whole_line(grey), ("a", "b", "[sic]"), False, Constraints(inkless=frozenset({2})))
    if by == "truth":
        shapes = boxes[0]._replace(right=cut), boxes[1]._replace(left=cut), boxes[1]
        settled = replace(sample, truth=tuple(box.grown(2).corners for box in shapes))
    else:
        settled = replace(sample, constraints=replace(sample.constraints, ends={0: (cut, 80)}))
    for samples, ratio in ([sample] * 20, 1), ([settled] * 20, 4.5):
        a, b = learn_widths(samples).widths.expected(["a", "b"])[:, 0]
        assert b / a == pytest.approx(ratio, rel=0.3)


def test_lines_without_ink_teach_nothing(lines):
    blank = replace(lines[0], ink=whole_line(np.full((160, 300), 240, np.uint8)))
    assert learn_hand([]).key == learn_hand([blank]).key == Hand().key


def test_a_saved_hand_aligns_alike(lines, hand):
    loaded = load_hand(save_hand(hand), "model")
    assert loaded.key == hand.key
    assert align_line(lines[0].ink, lines[0].words, loaded) == align_line(lines[0].ink, lines[0].words, hand)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 0}, "version 0"),
        ({"line1.kernel": np.zeros((2, 2))}, "damaged"),
        ({"units": 10**9}, "damaged"),
        ({"grams": np.array([3, 2])}, "damaged"),
        ({"pitch": np.nan}, "damaged"),
        ({"traits": np.array([{}])}, "damaged"),
    ],
)
def test_an_outdated_or_inconsistent_model_is_refused(hand, change, cause):
    np.savez(stream := io.BytesIO(), **dict(np.load(io.BytesIO(save_hand(hand)))) | change)
    with pytest.raises(FileError, match=f"hand.npz: .*{cause}"):
        load_hand(stream.getvalue(), "hand.npz")


def test_other_bytes_are_refused(hand):
    data = save_hand(hand)
    np.save(array := io.BytesIO(), np.zeros(3))
    for damaged in b"", b"text", array.getvalue(), data[:-500], data[:200_000] + b"12345678" + data[200_008:]:
        with pytest.raises(FileError, match="damaged"):
            load_hand(damaged, "hand.npz")
