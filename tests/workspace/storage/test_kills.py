"""A few of the runs of the kills benchmark, and reviewers side by side."""

import multiprocessing
import random
from contextlib import suppress

import pytest

from scriven.errors import Refused
from scriven.workspace.storage.locks import Locked
from scriven.workspace.storage.session import Session
from scriven_samples import copy_pages
from tests.support.folders import align, retype, small_folder, texts
from tests.support.witness import kill_once


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    copy_pages(folder := tmp_path_factory.mktemp("pages"))
    align(folder)
    return folder


@pytest.mark.parametrize("seed", [1, 2, 4, 6], ids=["SIGKILL in a save", "SIGHUP", "autosave off", "closed line"])
def test_no_shown_edit_is_lost(pages, tmp_path, seed):
    verdict = kill_once(pages, tmp_path, seed)
    assert verdict.shown
    assert not verdict.faults


def test_four_reviewers_lose_no_update(tmp_path):
    sources = small_folder(tmp_path, 4)

    def review(name):
        session, chance, added = Session(sources, name), random.Random(name), 0
        while added < 15:
            session.take(number := chance.randrange(len(sources)))
            with suppress(Locked, Refused):
                added += retype(session, number, "c", f"{session.page(number).line('c').text} {name}{added}")

    reviewers = [multiprocessing.get_context("fork").Process(target=review, args=name) for name in "abcd"]
    for reviewer in reviewers:
        reviewer.start()
    for reviewer in reviewers:
        reviewer.join()
    words = [word for source in sources for word in texts(source.record)["c"].split()[1:]]
    assert sorted(words) == sorted(f"{name}{added}" for name in "abcd" for added in range(15))
