"""Editorial matter has no ink, so it influences nothing."""

from functools import partial

import numpy as np
import pytest

from scriven.alignment.hand import Hand
from scriven.alignment.line import align_line
from scriven.alignment.published import METHODS
from scriven.alignment.transcript.tokens import text_of, tokens_of
from scriven.review.ink import page_ink
from scriven.review.words.constraints import constraints_of
from tests.support.files import scan
from tests.support.pages import small_page


@pytest.mark.parametrize(
    ("text", "right_to_left"),
    [
        ("كتب [note: a much longer remark in English]", True),
        ("كتب [3 words illegible]", True),
        ("كتب (illegible)", True),
        ("he [note: ملاحظة طويلة من المحرر]", False),
        ("[كتب]", True),
    ],
)
def test_a_lines_direction_is_the_scribes(text, right_to_left):
    line = small_page().line("b")
    line.set_text(text)
    assert line.right_to_left is right_to_left


def test_a_declared_direction_holds_where_only_the_editor_wrote_letters():
    line = small_page().line("b")
    line.element.set("readingDirection", "right-to-left")
    line.set_text("1755 [sic]")
    assert (line.right_to_left, line.spec.text) == (True, "1755")


@pytest.mark.parametrize("method", ["solver", *METHODS])
@pytest.mark.parametrize("text", ["[note: much later] three four", "three[sic] [fol. 3r] four"])
def test_words_fall_as_they_would_without_remarks(method, text):
    page = small_page()
    ink = page_ink(np.asarray(scan()), page).lines["b"]

    def placed(words):
        solver = partial(align_line, hand=Hand(), constraints=constraints_of(page.line("b"), words))
        found = solver(ink, words) if method == "solver" else METHODS[method](ink, words, False)
        assert [word.text for word in found.words] == words
        return [(word.outline, word.confidence) for word in found.words if word.has_ink]

    assert placed(text.split()) == placed(["three", "four"])


def test_a_remark_that_clings_to_a_word_is_not_measured():
    tokens = tokens_of(["teh[sic] [!] end"])
    assert ([token.word for token in tokens], text_of(tokens)) == (["teh", "end"], "teh[sic] [!] end")
