"""Placing on lines whose cuts are made up from a known text, so that no picture is needed."""

import textwrap
from dataclasses import replace

import numpy as np
import pytest

from scriven.alignment.transcript.dividing import PageContent, divide
from scriven.alignment.transcript.fitting import CLEAR, fit_text
from scriven.alignment.transcript.placing import pieces_of
from scriven.alignment.transcript.revising import mended
from scriven.alignment.transcript.sequence import LineCuts
from scriven.alignment.transcript.tokens import text_of, tokens_of
from scriven.alignment.widths import Widths


def made_up(rows, seed=0):
    random = np.random.default_rng(seed)
    lengths = random.choice([1, 2, 3, 3, 4, 5, 6, 8, 11], (rows, 7))
    return [" ".join("".join(random.choice(list("abcdefghnos"), length)) for length in row) for row in lengths]


def inked(row):
    """A cut after every letter, and a blank after every word."""
    gaps = np.array([after == " " for letter, after in zip(row, row[1:] + " ", strict=True) if letter != " "])
    widths = np.random.default_rng(len(row)).uniform(19, 29, len(gaps))
    starts = np.r_[0, np.cumsum(widths + 25 * gaps)]
    ends = starts - np.r_[0, 25 * gaps]
    return LineCuts(np.arange(len(starts)), starts, ends, np.r_[0, np.cumsum(widths * 8)], np.r_[0, 7.0 * gaps], 20.0)


def placed(lines, rows):
    tokens = tokens_of(rows)
    pieces = pieces_of(fit_text(lines, tokens, Widths()), tokens, Widths())
    assert text_of(mended(pieces)) == " ".join(rows), "text is never lost"
    return [(piece.line, text_of(piece.tokens)) for piece in pieces]


ROWS = made_up(14)
LINES = [inked(row) for row in ROWS]


@pytest.mark.parametrize("width", [None, 60, 10_000])
def test_rows_wrapped_prose_and_one_paragraph_give_the_same_lines(width):
    assert placed(LINES, textwrap.wrap(" ".join(ROWS), width) if width else ROWS) == list(enumerate(ROWS))


def test_a_row_without_ink_is_kept_and_a_line_without_text_is_left():
    (extra,) = made_up(1, seed=5)
    expected = [(number, row) for number, row in enumerate(ROWS) if number != 10]
    expected.insert(3, (None, extra))
    assert placed(LINES, [*ROWS[:3], extra, *ROWS[3:10], *ROWS[11:]]) == expected


def test_rows_that_are_merged_or_split():
    words = ROWS[9].split()
    rows = [*ROWS[:4], f"{ROWS[4]} {ROWS[5]}", *ROWS[6:9], " ".join(words[:3]), " ".join(words[3:]), *ROWS[10:]]
    assert placed(LINES, rows) == list(enumerate(ROWS))


def test_a_row_out_of_order_finds_its_line():
    assert dict(placed(LINES, [*ROWS[:2], *ROWS[3:], ROWS[2]])) == dict(enumerate(ROWS))


def test_a_doubtful_line_is_used_only_if_the_text_needs_it():
    lines = [replace(inked("xx xxx"), doubtful=True), *LINES[:5], replace(LINES[5], doubtful=True), *LINES[6:]]
    assert placed(lines, [" ".join(ROWS)]) == list(enumerate(ROWS, 1))


@pytest.mark.parametrize(("typed", "head"), [("abandonednesses", "abandone"), ("abandone-dnesses", "abandone-")])
def test_a_word_broken_over_two_lines(typed, head):
    lines = [*LINES[:6], inked(f"{ROWS[6]} abandone-"), inked(f"dnesses {ROWS[7]}"), *LINES[8:]]
    found = dict(placed(lines, [" ".join([*ROWS[:7], typed, *ROWS[7:]])]))
    assert (found[6], found[7]) == (f"{ROWS[6]} {head}", f"dnesses {ROWS[7]}")


def test_editorial_matter_stays_beside_its_word_and_takes_no_ink():
    rows = [f"[fol. 3r] {ROWS[0]}", f"{ROWS[1]} [note: the leaf is torn at this place]", *ROWS[2:]]
    assert placed(LINES, [" ".join(rows)]) == list(enumerate(rows))


def test_a_transcript_of_half_the_page():
    assert placed(LINES, [" ".join(ROWS[6:13])]) == list(enumerate(ROWS))[6:13]


def test_another_pages_text_is_not_significant():
    right, wrong = (fit_text(LINES, tokens_of(rows), Widths()) for rows in (ROWS, made_up(14, seed=9)))
    assert wrong.significance < CLEAR < right.significance


def test_one_text_is_divided_past_a_blank_page_a_done_page_and_a_missing_image():
    pages = [made_up(10, seed) for seed in range(5)]
    by_ink = [PageContent(lines=[inked(row) for row in rows]) for rows in pages]
    contents = [by_ink[0], PageContent(), by_ink[1], PageContent(words=" ".join(pages[2]).split()), by_ink[4]]
    ranges = divide(contents, tokens_of([" ".join(row for rows in pages for row in rows)]), lambda share: None)
    assert ranges == [range(70), range(0), range(70, 140), range(140, 210), range(280, 350)]
