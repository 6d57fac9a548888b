import pytest

from scriven.document import decisions
from scriven.document.origin import Origin, origin_of, set_origin
from scriven.review.acceptance import accept_side, reopen
from scriven.review.text.corrections import TextCorrector
from scriven.review.training_samples import teaching_lines
from scriven.review.truth import Objection, objections_to
from tests.support.marking import mark
from tests.support.pages import small_page


@pytest.fixture
def page():
    return small_page()


@pytest.fixture
def draft(page):
    set_origin(page.line("b"), Origin.DRAFT)
    return page.line("b")


@pytest.mark.parametrize(
    ("change", "objection", "is_learnt"),
    [
        (lambda line: line.set_text("teh [sic] end"), Objection.NONE, True),
        (lambda line: mark(line, text_doubt=0.9), Objection.DOUBTED, True),
        (lambda line: set_origin(line, Origin.DRAFT), Objection.DRAFT | Objection.DOUBTED, False),
        (lambda line: decisions.flag(line, "ann", ""), Objection.FLAGGED, False),
        (lambda line: line.set_text("one [?] two"), Objection.UNREAD, False),
        (lambda line: line.set_text("w[hi]ch"), Objection.BRACKETS, False),
        (lambda line: line.set_text("see [volume 3]"), Objection.BRACKETS, True),
        (lambda line: line.set_tag("unclear", {"offset": "0", "length": "2"}), Objection.TAGGED_UNCERTAIN, False),
    ],
)
def test_learning_overlooks_only_scrivens_own_doubt(page, change, objection, is_learnt):
    change(line := page.line("b"))
    assert (objections_to(page, line), line in teaching_lines(page)) == (objection, is_learnt)


def test_text_is_a_transcripts_until_it_is_retyped(page):
    assert origin_of(page.line("b")) is Origin.TRANSCRIPT
    TextCorrector(page, "ann").retype("b", "other words")
    assert origin_of(page.line("b")) is Origin.REVIEWER


def test_a_draft_is_truth_only_while_a_reviewer_has_accepted_it(page, draft):
    decisions.accept(draft, "ann", in_bulk=True)
    assert origin_of(draft) is Origin.DRAFT
    decisions.accept(draft, "ann")
    assert (origin_of(draft), objections_to(page, draft)) == (Origin.REVIEWER, Objection.NONE)
    reopen(draft, None, "ann")
    assert origin_of(draft) is Origin.DRAFT
    accept_side(draft, "text", "ann")
    assert origin_of(draft) is Origin.REVIEWER


def test_a_draft_that_another_program_changed_is_a_persons_text(draft):
    draft.element.find("{*}TextEquiv/{*}Unicode").text = "corrected elsewhere"
    assert origin_of(draft) is Origin.REVIEWER
