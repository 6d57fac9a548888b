"""Which lines the app reads again unasked."""

import math
from dataclasses import replace
from statistics import fmean

import pytest

import scriven
from scriven.alignment.hand import Hand, save_hand
from scriven.jobs.for_app.drafting import draft_proposals
from scriven.recognition.reader import Reader, Schooling
from scriven.review.words.verdicts import reject
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan
from tests.support.drafting import STEM, unread_folder
from tests.support.pages import load

LINES = 3


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = unread_folder(tmp_path_factory.mktemp("read"))
    page = load(folder / f"{STEM}.xml")
    for line in page.lines[LINES:]:
        line.set_text("typed")
    (folder / f"{STEM}.xml").write_bytes(page.to_bytes())
    (folder / "hand.npz").write_bytes(save_hand(Hand()))
    scriven.read(folder, model=folder / "hand.npz", jobs=1)
    return find_pages([folder])[0]


def redrafted(source, page, frames=1000):
    hand = Hand(reader=replace(Reader(), schooling=Schooling(frames)))
    names = [line.id for line in page.lines]
    return [names.index(proposal.line) for proposal in draft_proposals(Scan(source, page), hand)]


def stored_without_schooling(source, rate=0.2, whole=math.prod):
    page = read_page(source)
    for line in page.lines[:LINES]:
        line.marks.schooling = line.marks.misread = None
        line.marks.word_confidences = rates = (rate,) * len(line.words)
        line.set_text_confidence(whole(rates))
    return page


def test_words_that_someone_drew_or_judged_keep_their_draft(read):
    page = read_page(read)
    page.lines[0].words[0].marks.is_own = False
    reject(page.lines[1].words[0], "sought", "ann")
    assert redrafted(read, page) == [2]


def test_an_older_releases_drafts_are_read_again_once_something_has_been_learnt(read):
    assert redrafted(read, stored_without_schooling(read), frames=0) == []
    assert redrafted(read, stored_without_schooling(read)) == [0, 1, 2]


def test_an_older_draft_that_is_surer_than_the_new_one_stays(read):
    page = stored_without_schooling(read)
    page.lines[1].marks.word_confidences = (1.0,) * len(page.lines[1].words)
    page.lines[1].set_text_confidence(1.0)
    assert redrafted(read, page) == [0, 2]


@pytest.mark.parametrize("whole", [fmean, min, lambda rates: None])
def test_another_recognisers_older_drafts_stay(read, whole):
    assert redrafted(read, stored_without_schooling(read, whole=whole)) == []


def test_another_recognisers_new_drafts_stay_whatever_their_confidences(read):
    page = stored_without_schooling(read)
    page.lines[0].marks.misread = 0
    assert redrafted(read, page) == []
