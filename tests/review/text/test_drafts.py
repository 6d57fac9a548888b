import pytest

from scriven.alignment.hand import Hand
from scriven.document import decisions
from scriven.document.origin import Origin, is_draft, origin_of
from scriven.document.structure import add_word
from scriven.errors import Refused
from scriven.review import doubts
from scriven.review.catalogue import entries_of
from scriven.review.engine_work import take_back_engine_work
from scriven.review.lines.nesting import drop_words
from scriven.review.lines.splitting import gaps_between_words, join_lines, split_line
from scriven.review.placed_text import remove_keeping_text
from scriven.review.text.corrections import TextCorrector
from scriven.review.text.drafts import Draft, has_current_draft, store_draft, wants_draft
from scriven.review.training_samples import teaching_lines
from scriven.review.words.aligning import Aligner, align_words, wants_words
from scriven.review.words.corrections import WordCorrector
from scriven.review.words.verdicts import give_words, label_word, restyle_word
from scriven_samples import PAGES, TRUTH
from tests.support.drafting import STEM
from tests.support.pages import load, schema_errors, true_rows
from tests.support.points import sample_inks

ALIGNER, AT = Aligner(Hand()), 3
TEXT = true_rows()[AT]
RATES = [0.99, 0.4, *[0.99] * (len(TEXT.split()) - 2)]


def unread():
    page = load(PAGES / f"{STEM}.xml")
    page.lines[AT].set_text("")
    return page


@pytest.fixture
def page():
    return unread()


def draft(page, text=TEXT, confidence=0.3, rates=RATES, stamp="model"):
    line = page.lines[AT]
    assert store_draft(page, line, Draft(text, confidence, rates), sample_inks(STEM)[line.id], ALIGNER, stamp) is None
    return line


def corrector(page, line):
    return WordCorrector(page, line, sample_inks(STEM)[line.id], ALIGNER, "ann")


def true_outlines():
    return [word.outline for word in load(TRUTH / f"{STEM}.xml").lines[AT].words]


def test_a_draft_has_words_and_confidences_and_teaches_nothing(page, shared):
    line = draft(page)
    assert (origin_of(line), line.text_confidence) == (Origin.DRAFT, 0.3)
    assert [(word.text, word.text_confidence) for word in line.words] == list(zip(TEXT.split(), RATES, strict=True))
    assert line not in teaching_lines(page)
    assert schema_errors(page, shared) == []


def test_doubt_follows_the_confidences_until_the_text_is_retyped(page):
    line = draft(page)
    assert doubts.is_doubtful(line) and doubts.is_doubtful_word(line.words[1])
    assert 0 < doubts.line_confidence(line) <= 0.3
    TextCorrector(page, "ann", lambda name: corrector(page, line)).retype(line.id, f"{TEXT}s")
    assert (origin_of(line), {node.text_confidence for node in (line, *line.words)}) == (Origin.REVIEWER, {None})
    assert line in teaching_lines(page)


def test_a_draft_without_confidences_is_trusted_with_nothing(page):
    line = draft(page, confidence=None, rates=())
    assert (doubts.is_doubtful(line), doubts.line_confidence(line)) == (True, 0)


def test_new_words_get_the_same_confidences(page):
    line = draft(page)
    drop_words(page, line)
    align_words(page, line, sample_inks(STEM)[line.id], ALIGNER)
    assert (line.text_confidence, [word.text_confidence for word in line.words]) == (0.3, RATES)


def test_a_draft_is_current_for_its_model_and_shapes(page):
    line = draft(page)
    assert has_current_draft(line, "model") and not has_current_draft(line, "another")
    line.set_baseline(((10, 10), (90, 10)))
    assert wants_draft(line) and not has_current_draft(line, "model")


def test_an_empty_reading_takes_the_old_draft_away_and_is_remembered(page):
    draft(page)
    line = draft(page, " ", stamp="another")
    assert (line.transcription, line.words, has_current_draft(line, "another")) == ("", [], True)


@pytest.mark.parametrize(
    "review",
    [
        lambda page, line: decisions.accept(line, "ann"),
        lambda page, line: decisions.accept(line, "ann", in_bulk=True),
        lambda page, line: decisions.flag(line, "ann", ""),
        lambda page, line: corrector(page, line).toggle_pin(0),
        lambda page, line: corrector(page, line).retype("other words"),
        lambda page, line: TextCorrector(page, "ann").retype(line.id, ""),
        lambda page, line: label_word(line.words[1], "mine", "ann"),
        lambda page, line: restyle_word(line.words[1], True, "ann"),
        lambda page, line: (decisions.accept(line, "ann"), line.set_baseline(((10, 10), (90, 10)))),
        lambda page, line: (decisions.accept(line, "ann"), line.element.find("{*}Baseline").set("points", "1,1 9,1")),
    ],
)
def test_no_draft_replaces_a_reviewers_work(page, review):
    review(page, draft(page))
    before = page.to_bytes()
    with pytest.raises(Refused, match="no draft replaces"):
        draft(page, "new")
    assert page.to_bytes() == before


@pytest.mark.parametrize("by_reviewer", [False, True])
def test_words_that_someone_drew_stay(page, by_reviewer):
    line, outlines = page.lines[AT], true_outlines()
    if by_reviewer:
        give_words(page, line, outlines)
        decisions.count_correction(line, "ann")
    else:
        for outline in outlines:
            add_word(page, line, outline)
    draft(page, "too few")
    assert [(word.text, word.outline) for word in line.words] == [("", outline) for outline in outlines]
    assert not wants_words(line, ALIGNER)
    draft(page)
    assert [(word.text_confidence, word.outline) for word in line.words] == list(zip(RATES, outlines, strict=True))


def test_the_parts_of_a_draft_are_drafts_wherever_they_go(page):
    line = draft(page)
    rest = split_line(page, line.id, gaps_between_words(line)[1].at, "ann")
    assert all(is_draft(part) and wants_draft(part) for part in (line, rest))
    join_lines(page, line.id, "ann")
    assert (line.text, is_draft(line), line.words[1].text_confidence) == (TEXT, True, 0.4)
    below = TextCorrector(page, "ann").push(line.id, 1)
    assert is_draft(below) and not wants_draft(below)


def test_only_text_that_is_all_the_recognisers_may_be_read_again(page):
    line = draft(page)
    line.marks.schooling = 7
    rest = split_line(page, line.id, gaps_between_words(line)[1].at, "ann")
    assert (line.marks.schooling, rest.marks.schooling) == (7, 7)
    TextCorrector(page, "ann").retype(rest.id, "my own typing")
    join_lines(page, line.id, "ann")
    assert line.text.endswith("my own typing") and line.marks.schooling is None


def test_an_unreviewed_draft_goes_with_its_line(page):
    assert remove_keeping_text(page, [draft(page)]) is None


def test_search_knows_only_the_words_that_a_reviewer_has_labelled(page):
    line = draft(page)
    label_word(line.words[1], "mine", "ann")
    assert [entry.text for entry in entries_of(page) if entry.line == line.id and entry.text] == [line.words[1].text]
    assert is_draft(line) and "mine" in line.text


def test_a_draft_gives_way_to_a_reviewers_unsaved_typing(page):
    edited = unread()
    TextCorrector(edited, "ann").retype(draft(page).id, "typed")
    take_back_engine_work(page, unread(), edited)
    assert page.lines[AT].transcription == ""
