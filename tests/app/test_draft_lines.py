from scriven.document import decisions
from scriven.document.origin import Origin, origin_of
from scriven.review.words.verdicts import is_checked
from tests.support.drafting import STEM, drafted_folder
from tests.support.pages import load, true_rows
from tests.support.reviewing import reviewing


async def test_a_draft_is_marked_until_it_is_accepted(tmp_path):
    async with reviewing(drafted_folder(tmp_path)) as reviewer:
        assert "✎  1" in reviewer.screen and "the text is a draft" in reviewer.screen
        await reviewer.press("enter")
        assert "✓  1" in reviewer.screen and "✎  2" in reviewer.screen
        assert [origin_of(line) for line in reviewer.saved().lines[:2]] == [Origin.REVIEWER, Origin.DRAFT]


async def test_a_poor_draft_says_how_many_words_to_correct(tmp_path):
    page = load((pages := drafted_folder(tmp_path)) / f"{STEM}.xml")
    for number, word in enumerate(page.lines[0].words):
        word.set_text_confidence(0.3 if number < 3 else 1)
    (pages / f"{STEM}.xml").write_bytes(page.to_bytes())
    async with reviewing(pages) as reviewer:
        assert "a draft, with about 2 wrong words" in reviewer.screen


async def test_a_transcript_replaces_the_unreviewed_drafts_when_the_page_opens(tmp_path):
    pages, rows = drafted_folder(tmp_path), true_rows()
    page = load(pages / f"{STEM}.xml")
    decisions.accept(page.lines[3], "ann")
    (pages / f"{STEM}.xml").write_bytes(page.to_bytes())
    (pages / f"{STEM}.txt").write_text("\n".join(rows), encoding="utf-8")
    async with reviewing(pages) as reviewer:
        assert [line.text for line in reviewer.saved().lines] == [*rows[:3], page.lines[3].text, *rows[4:]]


async def test_the_sheet_accepts_no_drafted_word_unseen_but_takes_a_label(tmp_path):
    async with reviewing(drafted_folder(tmp_path)) as reviewer:
        await reviewer.press("*", "enter")
        assert "only a draft" in reviewer.screen and not any(map(is_checked, reviewer.saved().words))
        await reviewer.press("e", "ctrl+u", *"mine", "enter")
        (word,) = filter(is_checked, reviewer.saved().words)
        assert ("mine" in word.text, origin_of(word.line)) == (True, Origin.DRAFT)
