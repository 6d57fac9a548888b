import random
from contextlib import suppress

import cv2
import numpy as np
import pytest

from scriven.alignment.cuts import candidate_cuts, point_at, position, strokes_of
from scriven.alignment.hand import Hand
from scriven.alignment.learning import learn_widths
from scriven.alignment.line import align_line, rank_ends
from scriven.alignment.values import Constraints
from scriven.errors import Refused
from scriven.geometry.polygons import contains, covers, is_simple
from scriven.geometry.values import Box
from tests.support.writing import barred_page, same_ink, true_lines, whole_line

WORDS = ["one", "seven", "to", "eleven"]


@pytest.fixture(scope="module")
def bars():
    grey, boxes = barred_page(*map(len, WORDS))
    return whole_line(grey), boxes


def aligned(ink, words=WORDS, **constraints):
    return align_line(ink, words, Hand(), constraints=Constraints(**constraints))


def holds(word, box):
    return np.allclose(Box.around(word.outline), box, atol=8)


@pytest.mark.parametrize("stem", ["1-letter", "3-deed", "5-voyage"])
def test_sample_words_are_found_with_simple_outlines_inside_their_lines(stem):
    lines = true_lines(stem)
    hand, right = learn_widths(lines), []
    for line in lines:
        words = align_line(line.ink, line.words, hand, right_to_left=line.right_to_left).words
        right += [same_ink(line.ink, word.outline, true) for word, true in zip(words, line.truth, strict=True)]
        assert all(is_simple(word.outline) and covers(line.ink.outline, word.outline, 1.5) for word in words)
    assert np.mean(right) > 0.85


def test_right_to_left_starts_on_the_right(bars):
    ink, boxes = bars
    words = align_line(ink, WORDS[::-1], Hand(), right_to_left=True).words
    assert all(map(holds, words, boxes[::-1]))
    assert boxes[2].right < words[0].end[0] < boxes[3].left


def test_an_overhanging_stroke_stays_with_its_word():
    grey, _ = barred_page(3, 5)
    cv2.polylines(grey, [np.array([(85, 70), (85, 38), (170, 38)])], False, 20, 4)
    first, second = aligned(whole_line(grey), WORDS[:2]).words
    assert contains(first.outline, (165, 38)) and not contains(first.outline, (135, 80))
    assert contains(second.outline, (135, 80)) and not contains(second.outline, (165, 38))


def test_a_stop_goes_with_the_word_that_ends_in_one():
    grey, boxes = barred_page(3, 5)
    x = boxes[1].left - 17
    grey[88:96, x : x + 8] = 20
    ink = whole_line(grey)
    assert contains(aligned(ink, ["one.", "seven"]).words[0].outline, (x + 4, 92))
    assert contains(aligned(ink, ["one", "seven"]).words[1].outline, (x + 4, 92))


@pytest.mark.parametrize(("index", "x"), [(0, 75), (0, 63), (1, 176), (3, 425)])
def test_a_pin_holds_anywhere_even_through_a_stroke(bars, index, x):
    ink, _ = bars
    word = aligned(ink, ends={index: (x, 80)}).words[index]
    assert word.end == (x, 80)
    assert Box.around(word.outline).right == pytest.approx(x, abs=3)


@pytest.mark.parametrize("stem", ["1-letter", "5-voyage"])
def test_pinning_the_ends_as_found_changes_no_outline(stem):
    for line in true_lines(stem):
        free = align_line(line.ink, line.words, Hand(), right_to_left=line.right_to_left).words
        pins = Constraints({place: word.end for place, word in enumerate(free)})
        pinned = align_line(line.ink, line.words, Hand(), right_to_left=line.right_to_left, constraints=pins).words
        assert [word.outline for word in pinned] == [word.outline for word in free]


def test_one_pin_realigns_the_rest_of_a_long_line():
    grey, boxes = barred_page(*[3] * 60)
    words = aligned(whole_line(grey), ["one"] * 50, ends={0: (boxes[10].right + 15, 80)}).words
    assert all(map(holds, words[1:], boxes[11:]))


def test_no_word_ends_in_a_joined_gap(bars):
    ink, boxes = bars
    words = aligned(ink, joins=((boxes[0].right + 8, 80),)).words
    assert not any(boxes[0].right < word.end[0] < boxes[1].left for word in words)


def test_ink_that_is_no_word_is_passed_over(bars):
    ink, boxes = bars
    result = aligned(ink, ["one", "to", "eleven"], not_words=(boxes[1].grown(4).corners,))
    assert all(map(holds, result.words, [boxes[0], *boxes[2:]]))
    assert not result.unmatched_ink


def test_a_stroke_can_be_given_to_a_neighbour(bars):
    ink, boxes = bars
    stroke = strokes_of(ink, aligned(ink).words[1].outline)[0]
    first, second, *_ = aligned(ink, strokes={stroke.at: 0}).words
    assert stroke.at[0] < boxes[1].left + 10
    assert contains(first.outline, stroke.at) and not contains(second.outline, stroke.at)


def test_a_stroke_can_be_claimed_from_unmatched_ink(bars):
    ink, boxes = bars
    pin, stroke = {2: (boxes[2].right + 15, 80)}, (boxes[3].left + 4, 80)
    assert len(aligned(ink, WORDS[:3], ends=pin).unmatched_ink) == 1
    assert contains(aligned(ink, WORDS[:3], ends=pin, strokes={stroke: 2}).words[2].outline, stroke)


def test_editorial_words_take_no_ink(bars):
    ink, boxes = bars
    words = list(aligned(ink, [*WORDS[:2], "[sic]", *WORDS[2:]], inkless=frozenset({2})).words)
    editorial = words.pop(2)
    assert not editorial.has_ink and not editorial.text_in_doubt and is_simple(editorial.outline)
    assert all(map(holds, words, boxes))


def test_a_guess_is_less_sure_than_a_clear_word_and_says_why(bars):
    clear = aligned(bars[0]).words
    guessed = aligned(whole_line(barred_page(9)[0]), ["four", "four"]).words
    assert all(word.confidence > 0.97 and not word.reason for word in clear)
    assert all(word.confidence < 0.9 and word.reason for word in guessed)


def test_ranked_ends_peak_at_the_chosen_one(bars):
    ink, _ = bars
    ends = rank_ends(ink, WORDS, Hand(), 1)
    assert max(ends, key=lambda cut: cut.reward).at == aligned(ink).words[1].end
    assert [cut.at for cut in ends] == sorted(cut.at for cut in ends)
    assert all(aligned(ink, ends={1: cut.at}).words[1].has_ink for cut in ends)


@pytest.mark.parametrize(
    ("words", "constraints", "cause"),
    [
        (["a"] * 900, {}, "more words"),
        (WORDS, {"ends": {0: (300, 80), 1: (100, 80)}}, "no ink for word 2"),
        (WORDS, {"ends": {1: (900, 80)}}, "no ink for words 3 to 4"),
        (WORDS, {"ends": {7: (100, 80)}}, "no word 8"),
        (WORDS, {"not_words": (Box(0, 0, 999, 150).corners,)}, "marked as no word"),
    ],
)
def test_the_impossible_is_refused(bars, words, constraints, cause):
    with pytest.raises(Refused, match=cause):
        aligned(bars[0], words, **constraints)


def test_a_line_without_ink_is_refused_unless_no_word_needs_any():
    ink = whole_line(np.full((160, 300), 240, np.uint8))
    with pytest.raises(Refused, match="no ink"):
        aligned(ink)
    assert aligned(ink, []).words == ()
    assert not aligned(ink, ["[gap]"], inkless=frozenset({0})).words[0].has_ink


def test_any_text_and_constraints_give_sound_words_or_a_refusal():
    chance, lines, met = random.Random(0), true_lines("1-letter") + true_lines("5-voyage"), 0
    for _ in range(150):
        line = chance.choice(lines)
        ink, way = line.ink, {"right_to_left": line.right_to_left}
        words = chance.choices([*line.words, "\u200f", "\u0301", ".", "x" * 60], k=chance.choice([1, 2, 7, 12, 30]))
        cuts = [cut.at for cut in candidate_cuts(ink, **way)]
        points = [point_at(ink, position(ink, at, **way) + chance.choice([0, 3]), **way) for at in cuts]
        count = chance.randint(0, min(2, len(words)))
        places, pins = (sorted(chance.sample(range(len(among)), count)) for among in (words, points))
        constraints = Constraints(
            {place: points[pin] for place, pin in zip(places, pins, strict=True)},
            (chance.choice(cuts),),
            tuple(chance.sample(line.truth, chance.randint(0, 1))),
            {chance.choice(points): chance.randrange(len(words))},
            frozenset(chance.sample(range(len(words)), chance.randint(0, 1))),
        )
        with suppress(Refused):
            result = align_line(ink, words, Hand(), constraints=constraints, **way)
            met += 1
            assert [word.text for word in result.words] == words
            assert all(is_simple(word.outline) and 0 <= word.confidence <= 1 for word in result.words)
            for place in set(places) - constraints.inkless:
                assert result.words[place].has_ink or constraints.strokes
                later = [position(ink, word.end, **way) for word in result.words[place:] if word.has_ink]
                assert min(later, default=np.inf) >= position(ink, constraints.ends[place], **way) - 2
    assert met > 100


@pytest.mark.parametrize("right_to_left", [False, True])
def test_a_tail_that_runs_under_the_next_word_stays_with_its_own(right_to_left):
    grey, (first, second) = barred_page(4, 4)
    grey[65:69, first.left : first.right] = grey[65:69, second.left : second.right] = 20
    grey[88:96, second.left - 2 :] = 235
    grey[92:96, first.right - 9 : second.right - 15] = 20
    grey = np.ascontiguousarray(grey[:, ::-1]) if right_to_left else grey
    words = align_line(whole_line(grey), ["nunu", "nunu"], Hand(), right_to_left=right_to_left).words
    assert Box.around(words[0].outline).width > first.width + second.width / 2
