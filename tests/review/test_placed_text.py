from scriven.alignment.transcript.judging import Verdict
from scriven.alignment.transcript.placing import Piece
from scriven.alignment.transcript.tokens import text_of, tokens_of
from scriven.review.placed_text import store_pieces, stored_pieces
from scriven.review.placing_verdicts import word_verdicts
from scriven.review.text.placing import withdraw_text
from scriven.review.words.constraints import constraints_of
from tests.support.pages import small_page


def test_a_line_that_an_insertion_interrupts_keeps_all_its_text_and_its_order():
    page = small_page()
    withdraw_text(page)
    given = [(1, "we left"), (0, "at last"), (1, "the port"), (None, "unseen"), (2, "at dawn")]
    store_pieces(page, page.lines, [Piece(tuple(tokens_of([text])), line) for line, text in given])
    assert [line.text for line in page.lines] == ["at last", "we left the port", "at dawn"]
    assert [(piece.line, text_of(piece.tokens)) for piece in stored_pieces(page, page.lines)] == given


def test_a_line_keeps_what_its_ink_reads_until_its_text_changes():
    page = small_page()
    withdraw_text(page)
    verdict = Verdict(0.6, (0.9, 0.6, 0.9), ("", "1/2; so", ""), ("", "", "dns"))
    store_pieces(page, page.lines, [Piece(tuple(tokens_of(["our [sic] half dominus"])), 0, verdict=verdict)])
    line = page.lines[0]
    assert line.text_confidence == 0.6
    assert [verdict.reads for verdict in word_verdicts(line)] == ["", "", "1/2; so", ""]
    assert constraints_of(line, line.text.split()).written == {3: "dns"}
    line.set_text("our [sic] whole dominus")
    assert word_verdicts(line) == []
