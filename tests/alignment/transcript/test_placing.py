"""Placing on lines whose readings are made up from a known text, so that no picture is needed."""

import textwrap
from dataclasses import replace

import numpy as np
import pytest

from scriven.alignment.transcript.dividing import by_page, known_line
from scriven.alignment.transcript.fitting import fit_of
from scriven.alignment.transcript.placing import Pin, Place, ReadLine, flow_text, place
from scriven.alignment.transcript.readings import reading_of
from scriven.alignment.transcript.reflowing import reflowed
from scriven.alignment.transcript.revising import mended, revised
from scriven.alignment.transcript.tokens import text_of, tokens_of
from scriven.alignment.transcript.wording import Wording
from scriven.errors import Refused
from scriven.recognition.symbols import Alphabet, symbols_of

LETTERS, HEBREW = "abcdefghiklmnoprstu", "אבגדהוזחטיכלמנסעפ"
ALPHABET = Alphabet().extended(f"{LETTERS}{HEBREW}-0123456789MNqx")


def made_up(rows, seed=0, letters=LETTERS):
    random = np.random.default_rng(seed)
    lengths = random.choice([2, 3, 3, 4, 5, 6, 8, 11], (rows, 7))
    return [" ".join("".join(random.choice(list(letters), length)) for length in row) for row in lengths]


def inked(row, errors=0.15, page=0, right_to_left=False):
    """Two frames a symbol. That share of the letters is misread."""
    random, labels = np.random.default_rng(list(row.encode())), ALPHABET.labels(symbols_of(row, right_to_left))
    misread = (random.random(len(labels)) < errors) & (labels > 1)
    labels[misread] = ALPHABET.labels("".join(random.choice(list(LETTERS), misread.sum())))
    chances = np.full((2 * len(labels), len(ALPHABET)), 1e-5)
    chances[np.arange(len(chances)), np.column_stack([labels, 0 * labels]).ravel()] = 1
    return ReadLine(reading_of(np.log(chances), ALPHABET, right_to_left), len(row), page)


def pieces_on(lines, rows):
    pieces = place(lines, Wording(tokens_of(rows)))
    assert text_of(mended(pieces)) == " ".join(rows), "text is never lost"
    return pieces


def shown(pieces):
    return [(piece.line, text_of(piece.tokens)) for piece in pieces]


def placed(lines, rows):
    return shown(pieces_on(lines, rows))


ROWS = made_up(14)
LINES = [inked(row) for row in ROWS]
PROSE = [" ".join(ROWS)]


@pytest.mark.parametrize("width", [None, 60, 10_000])
def test_rows_wrapped_prose_and_one_paragraph_give_the_same_lines(width):
    assert placed(LINES, textwrap.wrap(*PROSE, width) if width else ROWS) == list(enumerate(ROWS))


def test_a_text_from_right_to_left():
    rows = made_up(6, letters=HEBREW)
    assert placed([inked(row, right_to_left=True) for row in rows], [" ".join(rows)]) == list(enumerate(rows))


def test_a_script_that_cannot_be_read_is_placed_by_its_words_lengths():
    greek = [row.translate(str.maketrans(LETTERS, "αβγδεζηθικλμνξοπρστ")) for row in ROWS]
    assert placed(LINES, [" ".join(greek)]) == list(enumerate(greek))


def test_a_row_without_ink_is_kept_and_a_line_without_text_is_left():
    (extra,) = made_up(1, seed=5)
    expected = [(number, row) for number, row in enumerate(ROWS) if number != 10]
    expected.insert(3, (None, extra))
    assert placed(LINES, [*ROWS[:3], extra, *ROWS[3:10], *ROWS[11:]]) == expected


def test_rows_that_are_merged_or_split():
    words = ROWS[9].split()
    rows = [*ROWS[:4], f"{ROWS[4]} {ROWS[5]}", *ROWS[6:9], " ".join(words[:3]), " ".join(words[3:]), *ROWS[10:]]
    assert placed(LINES, rows) == list(enumerate(ROWS))


@pytest.mark.parametrize(
    "order", [[0, 1, *range(3, 14), 2], [*range(7, 14), *range(7)], [*range(0, 14, 2), *range(1, 14, 2)]]
)
def test_text_in_another_order_finds_its_lines(order):
    assert placed(LINES, [" ".join(ROWS[at] for at in order)]) == [(at, ROWS[at]) for at in order]


def test_words_written_between_the_lines_go_to_their_own():
    words = ROWS[5].split()
    head, tail = " ".join(words[:3]), " ".join(words[3:])
    lines = [*LINES[:5], inked("formidable", 0), *LINES[5:]]
    found = placed(lines, [" ".join([*ROWS[:5], head, "formidable", tail, *ROWS[6:]])])
    assert found[5:8] == [(6, head), (5, "formidable"), (6, tail)]


def test_a_folio_number_and_a_false_line_get_no_text():
    lines = [inked("81"), *LINES[:5], replace(inked("xx xqx"), is_aside=True), replace(LINES[5], is_aside=True)]
    assert [line for line, _ in placed([*lines, *LINES[6:]], PROSE)] == [*range(1, 6), *range(7, 16)]


@pytest.mark.parametrize(("typed", "head"), [("abandonednesses", "abandone"), ("abandone-dnesses", "abandone-")])
def test_a_word_broken_over_two_lines(typed, head):
    lines = [*LINES[:6], inked(f"{ROWS[6]} abandone-", 0), inked(f"dnesses {ROWS[7]}", 0), *LINES[8:]]
    found = dict(placed(lines, [" ".join([*ROWS[:7], typed, *ROWS[7:]])]))
    assert (found[6], found[7]) == (f"{ROWS[6]} {head}", f"dnesses {ROWS[7]}")


def test_editorial_matter_stays_beside_its_word_and_takes_no_ink():
    rows = [f"[fol. 3r] {ROWS[0]}", f"{ROWS[1]} [note: the leaf is torn at this place]", *ROWS[2:]]
    assert placed(LINES, [" ".join(rows)]) == list(enumerate(rows))


@pytest.mark.parametrize(("typed", "ink"), [("M[onsieu]r", "Mr"), ("d(omi)n(u)s", "dns"), ("dominus", "dns")])
def test_an_expanded_abbreviation_stays_on_its_ink(typed, ink):
    lines = [*LINES[:3], inked(f"{ROWS[3]} {ink}", 0), *LINES[4:]]
    piece = pieces_on(lines, [" ".join([*ROWS[:4], typed, *ROWS[4:]])])[3]
    assert text_of(piece.tokens) == f"{ROWS[3]} {typed}" and piece.verdict.written == (*[""] * 7, ink)


def test_a_transcribers_slip_is_shown_with_what_the_ink_reads():
    lines = [*LINES[:3], inked(f"the horse {ROWS[3]}", 0), *LINES[4:]]
    piece = pieces_on(lines, [*ROWS[:3], f"the hound {ROWS[3]}", *ROWS[4:]])[3]
    assert piece.verdict.reads == ("", "horse", *[""] * 7)


def test_a_line_is_doubted_where_its_ink_has_other_words():
    (other,) = made_up(1, seed=3)
    lines = [inked(row, 0.04) for row in ROWS]
    half = " ".join([*ROWS[6].split()[:3], *other.split()[3:]])
    sure = {
        piece.line: piece.verdict.confidence
        for piece in pieces_on(lines, [*ROWS[:6], half, *ROWS[7:]])
        if piece.verdict
    }
    assert sure[6] < 0.9 < min(sure[0], sure[12])


def test_a_transcript_of_half_the_page():
    assert placed(LINES, [" ".join(ROWS[6:13])]) == list(enumerate(ROWS))[6:13]


def test_another_pages_text_does_not_fit():
    right, wrong = (fit_of(LINES, pieces_on(LINES, rows)) for rows in (ROWS, made_up(14, seed=9)))
    assert right.is_clear and not right.is_suspect and wrong.is_wrong([])


def test_one_text_is_divided_past_a_done_page_a_missing_image_and_pages_out_of_order():
    pages = [made_up(10, seed) for seed in range(6)]
    lines = [inked(row, page=at) for at, own in enumerate([1, 0, 5]) for row in pages[own]]
    lines += [replace(known_line(tokens_of([row]), False), page=3) for row in pages[2]]
    lines += [inked(row, page=4) for row in made_up(10, seed=77)]
    found, left = by_page(pieces_on(lines, [" ".join(row for rows in pages for row in rows)]), lines, without={4})
    assert {page: shown(own) for page, own in found.items()} == {
        at: list(enumerate(pages[own])) for at, own in enumerate([1, 0, 5, 2])
    }
    assert shown(left) == [(None, " ".join(pages[3] + pages[4]))]


def test_a_word_is_broken_over_two_pages():
    lines = [*LINES[:6], inked(f"{ROWS[6]} aban-", 0), inked(f"doned {ROWS[7]}", 0, page=1)]
    found, _ = by_page(pieces_on(lines, [" ".join([*ROWS[:7], "abandoned", ROWS[7]])]), lines)
    assert found[0][-1].broken and shown(found[1]) == [(0, f"doned {ROWS[7]}")]
    assert "abandoned" in text_of(mended([*found[0], *found[1]]))


def test_a_text_that_repeats_itself_is_taken_in_order():
    lines = [replace(line, page=page) for page in range(4) for line in LINES]
    assert placed(lines, [" ".join(ROWS * 4)]) == list(enumerate(ROWS * 4))


def test_a_flow_without_pins_offers_each_lines_start_first():
    flowed = flow_text(LINES, tokens_of(PROSE), {})
    assert shown(flowed.pieces) == list(enumerate(ROWS))
    assert [flowed.likely_starts[at][0][0] for at in range(14)] == [Place(7 * at) for at in range(14)]


def test_a_pin_holds_against_the_ink_and_moves_only_its_neighbour():
    pins = {2: Pin(Place(14), Place(21)), 5: Pin(Place(36)), 9: Pin(is_empty=True)}
    found = dict(shown(flow_text(LINES, tokens_of(PROSE), pins).pieces))
    assert found[5] == ROWS[5].split(" ", 1)[1] and 9 not in found
    assert all(found[at] == ROWS[at] for at in (0, 1, 2, 3, 6, 7, 8, 10, 13))


def test_a_pin_within_a_word_breaks_it():
    tokens = tokens_of(["some abandoned here"])
    pieces = flow_text([inked("some aban", 0), inked("doned here", 0)], tokens, {1: Pin(Place(1, 5))}).pieces
    assert shown(pieces) == [(0, "some aband"), (1, "oned here")] and mended(pieces) == tokens


def test_pins_that_contradict_each_other_are_refused():
    with pytest.raises(Refused):
        flow_text(LINES, tokens_of(PROSE), {2: Pin(Place(30)), 3: Pin(Place(20))})


@pytest.mark.parametrize(("accepted", "home"), [((), 4), ((3,), 4), ((4,), 3), ((3, 4), 4)])
def test_a_revisions_new_word_goes_to_its_ink_unless_only_that_line_is_accepted(accepted, home):
    old = pieces_on(LINES, PROSE)
    lines = dict(enumerate(LINES)) | {4: inked(f"formidable {ROWS[4]}", 0)}
    new = revised(old, tokens_of([" ".join([*ROWS[:4], "formidable", *ROWS[4:]])]))
    changed = [line for line, text in shown(reflowed(old, new, lines, accepted)) if text != ROWS[line]]
    assert changed == [home]
