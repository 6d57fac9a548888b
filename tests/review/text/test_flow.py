"""Pins on a transcript's line breaks, with a recogniser that reads every line truly."""

import random
from contextlib import suppress

import pytest

from scriven.alignment.transcript.flowing import ReadLine
from scriven.alignment.transcript.readings import known_reading
from scriven.alignment.transcript.tokens import tokens_of
from scriven.alignment.transcript.wording import Wording
from scriven.document.decisions import State, accept, state_of
from scriven.document.origin import Origin, origin_of
from scriven.errors import Refused
from scriven.review.text.corrections import TextCorrector
from scriven.review.text.flow import TextFlow
from scriven.review.text.pins import is_blank, pinned_ends
from scriven.review.text.placing import holds, revise_text
from scriven.review.unplaced import unplaced_by_line, unplaced_words
from tests.support.flowing import STEMS, placed, shifted, texts, whole_text
from tests.support.pages import true_rows

FIRST, SECOND = map(true_rows, STEMS)
TRUE = FIRST + SECOND


def pages_of(rows):
    return [placed(STEMS[0], rows[: len(rows) - len(SECOND)]), placed(STEMS[1], rows[-len(SECOND) :])]


def decide(pages, decision, ink=TRUE):
    rows = dict(zip((line for page in pages for line in page.lines), ink, strict=True))

    def reading(_, line):
        return ReadLine(known_reading(Wording(tokens_of([rows[line]])).codes[:-1]), len(rows[line]))

    flow = TextFlow(dict(enumerate(pages)), reading)
    decision(flow)
    for number in flow.pages_to_write():
        flow.write(number, pages[number], "ann", lambda *_: False)


def start(pages, line, words):
    decide(pages, lambda flow: flow.set_edge(line, flow.stretch.text.index(words), False))


def test_one_pin_mends_a_shifted_run_across_pages():
    pages = pages_of(shifted(TRUE, 4, len(FIRST) + 3, 1))
    start(pages, pages[0].lines[4], TRUE[4])
    assert texts(*pages) == TRUE
    assert pinned_ends(pages[0].lines[4]) == (True, False)
    assert sum(line.marks.corrections for page in pages for line in page.lines) == 1
    assert {origin_of(line) for line in pages[1].lines} == {Origin.TRANSCRIPT}
    assert holds(pages[1], tokens_of(SECOND))


def test_the_true_start_is_offered_first():
    pages = pages_of(shifted(TRUE, 4, 7, 2))
    decide(pages, lambda flow: flow.set_edge(line := pages[0].lines[5], flow.offers(line, False)[0], False))
    assert texts(*pages) == TRUE


@pytest.mark.parametrize("settle", ["accept", "type"])
def test_text_that_a_reviewer_settled_stays(settle):
    pages = pages_of(shifted(TRUE, 4, 9, 1))
    line = pages[0].lines[6]
    accept(line, "bob") if settle == "accept" else TextCorrector(pages[0], "bob").retype(line.id, f"{line.text}!")
    before, whole = texts(*pages), whole_text(*pages)
    start(pages, pages[0].lines[4], TRUE[4])
    assert texts(*pages)[:5] == TRUE[:5] and texts(*pages)[6:] == before[6:] and whole_text(*pages) == whole
    assert (state_of(line) is State.ACCEPTED) == (settle == "accept")
    with pytest.raises(Refused, match="in the way"):
        start(pages, pages[0].lines[4], before[7])


def test_a_pin_holds_against_the_ink_in_later_flows_and_revisions():
    pages = pages_of(TRUE)
    lines = pages[0].lines
    decide(pages, lambda flow: flow.push(lines[4], 1))
    pushed = texts(*pages)
    assert pushed[5].startswith(TRUE[4].split()[-1]) and pushed[6:] == TRUE[6:]
    decide(pages, lambda flow: flow.follow_lines(lines))
    revise_text(pages[0], None, tokens_of([" ".join(FIRST)]))
    assert texts(*pages) == pushed


def test_a_word_is_broken_over_two_pages_and_rejoins():
    pages, word = pages_of(TRUE), SECOND[0].split()[0]
    last = pages[0].lines[-1]
    decide(pages, lambda flow: flow.set_edge(last, flow.edge(last, True) + 2, True))
    assert (last.text, last.marks.broken) == (f"{FIRST[-1]} {word[:2]}", True)
    assert whole_text(*pages) == " ".join(TRUE)
    decide(pages, lambda flow: flow.push(last, 1))
    assert texts(*pages) == TRUE and not last.marks.broken


def test_a_line_without_text_hands_it_on_and_takes_none_again():
    ink = [*FIRST[:4], "17", *FIRST[4:-1], *SECOND]
    pages = pages_of([*FIRST[:-1], "", *SECOND])
    line = pages[0].lines[4]
    decide(pages, lambda flow: flow.toggle_blank(line), ink)
    assert texts(*pages) == [row * (row != "17") for row in ink] and is_blank(line)
    decide(pages, lambda flow: flow.follow_lines(pages[0].lines))
    assert not line.text


def test_unplaced_text_goes_to_a_line_beside_it_or_anywhere_else():
    head, word = TRUE[4].rsplit(" ", 1)
    pages = pages_of([*TRUE[:4], head, [word], *TRUE[5:]])
    lines = pages[0].lines
    assert list(unplaced_by_line(pages[0])) == [lines[4].id]
    decide(pages, lambda flow: flow.put_unplaced(lines[4]))
    assert texts(*pages) == TRUE and not unplaced_words(pages[0])
    decide(pages, lambda flow: flow.take_off(lines[4], 1))
    decide(pages, lambda flow: flow.put_unplaced(lines[8]))
    assert lines[8].text == f"{TRUE[4].split()[1]} {TRUE[8]}" and whole_text(*pages) == " ".join(TRUE)


def test_unplaced_text_that_a_reviewer_has_given_its_line_already_is_not_doubled():
    pages = pages_of([*TRUE[:4], "", TRUE[5], [TRUE[4]], *TRUE[6:]])
    line = pages[0].lines[4]
    TextCorrector(pages[0], "bob").retype(line.id, TRUE[4])
    decide(pages, lambda flow: flow.put_unplaced(line))
    assert texts(*pages) == TRUE and not unplaced_words(pages[0])


def test_of_unplaced_text_far_away_a_line_takes_what_its_ink_has_and_on_that_side():
    word, rest = TRUE[2].split(" ", 1)
    pages = pages_of([*TRUE[:2], rest, *TRUE[3:5], ["1234"], *TRUE[5:8], [word], *TRUE[8:]])
    decide(pages, lambda flow: flow.put_unplaced(pages[0].lines[2]))
    assert texts(*pages) == TRUE and unplaced_words(pages[0]) == 1


def test_reordered_lines_change_texts_only_where_the_ink_agrees():
    pages = pages_of([*TRUE[:4], TRUE[5], TRUE[4], *TRUE[6:]])
    lines = pages[0].lines
    for order in (lines[5], lines[4]), (lines[4], lines[5]):
        decide(pages, lambda flow, order=order: flow.follow_order(*order))
        assert texts(*pages) == TRUE


@pytest.mark.parametrize("seed", range(6))
def test_no_run_of_decisions_loses_or_doubles_a_letter(seed):
    dice = random.Random(seed)
    rows = shifted(TRUE, 3, len(TRUE) - 2, 1)
    rows[2] = f"[fol. 3r] {rows[2]} [sic]"
    pages = pages_of(rows)
    lines = [line for page in pages for line in page.lines]
    for _ in range(15):
        line, is_end = dice.choice(lines[len(FIRST) - 4 : len(FIRST) + 3] + lines[1:4]), dice.random() < 0.5
        decisions = [
            lambda flow, line=line, end=is_end: flow.set_edge(line, dice.choice(flow.offers(line, end)), end),
            lambda flow, line=line, end=is_end: flow.set_edge(line, flow.edge(line, end) + dice.randint(-60, 60), end),
            lambda flow, line=line, end=is_end: flow.push(line, 1 if end else -1),
            lambda flow, line=line: flow.toggle_blank(line),
            lambda flow, line=line: flow.put_unplaced(line),
            lambda flow, line=line: flow.take_off(line, dice.randrange(5)),
        ]
        with suppress(Refused):
            decide(pages, dice.choice(decisions))
        now, wanted = whole_text(*pages).replace(" ", ""), "".join(rows).replace(" ", "")
        is_reordered = Origin.REVIEWER in map(origin_of, lines) or any(it.marks.by for p in pages for it in p.regions)
        assert sorted(now) == sorted(wanted) if is_reordered else now == wanted
