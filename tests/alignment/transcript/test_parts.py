"""A line that was read in parts is split only where its transcript tells them apart."""

import pytest

from scriven.alignment.transcript.parts import first_parts, on_whole_lines
from scriven.alignment.transcript.pieces import Piece
from scriven.alignment.transcript.tokens import Token, text_of


def piece(text, line):
    """A bar ends a row, and a tilde breaks the last word."""
    return Piece(tuple(Token(word.strip("|~"), word.endswith("|")) for word in text.split()), line, text.endswith("~"))


@pytest.mark.parametrize(
    ("given", "lines"),
    [
        ([("the mill", 0), ("was sold", 1), ("in May", 2)], [("the mill was sold", 0), ("in May", 1)]),
        ([("the mi~", 0), ("ll", 1), ("in May", 2)], [("the mill", 0), ("in May", 1)]),
        ([("the mill", 0), ("in May", 2)], [("the mill", 0), ("in May", 1)]),
        ([("the", 0), ("old", None), ("mill", 1), ("in May", 2)], [("the old mill", 0), ("in May", 1)]),
        ([("5 June|", 0), ("The mill|", 1), ("in May", 2)], [("5 June", 0), ("The mill", 1), ("in May", 2)]),
        ([("16", 1), ("the mill", 0), ("in May", 2)], [("16", 1), ("the mill", 0), ("in May", 2)]),
        ([("mill", 0), ("was sold in May", 2), ("16", 1)], [("mill", 0), ("was sold in May", 2), ("16", 1)]),
    ],
)
def test_the_second_part_is_a_line_only_if_the_text_does_not_run_on(given, lines):
    pieces = [piece(*own) for own in given]
    settled = on_whole_lines(pieces, first_parts(pieces, [False, True, False]))
    assert [(text_of(own.tokens), own.line) for own in settled] == lines
