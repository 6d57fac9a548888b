from scriven.document.decisions import accept
from scriven.review.words.verdicts import flag_word, is_rejected, reject
from scriven_samples import TRUTH
from tests.support.pages import load


def test_rejecting_a_hit_leaves_the_line_to_whoever_accepted_it():
    line = load(TRUTH / "1-letter.xml").lines[1]
    accept(line, "ann")
    reject(line, "barge", "bob")
    assert is_rejected(line.marks.rejected, "barge")
    assert line.marks.by == "ann"


def test_a_flag_names_each_word_once_even_if_one_starts_another():
    line = load(TRUTH / "1-letter.xml").line("r2l2")
    words = {word.text: word for word in line.words}
    for text in "and", "a", "and":
        flag_word(words[text], "ann")
    assert line.marks.note == "check and; check a"
