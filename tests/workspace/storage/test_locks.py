import errno
import fcntl
import multiprocessing
import os
import shutil
import signal
from unittest import mock

import pytest

from scriven.workspace.storage.locks import Lock, Locked, holder
from scriven.workspace.storage.session import Session
from tests.support.folders import retype, small_folder

FORK = multiprocessing.get_context("fork")


def test_a_lock_names_its_holder_by_any_path(tmp_path):
    record, link = tmp_path / "p.xml", tmp_path / "other/link.xml"
    link.parent.mkdir()
    link.symlink_to(record)
    assert holder(record) is None
    lock = Lock(record, "Åsa")
    assert holder(link) == f"Åsa on {os.uname().nodename}"
    with pytest.raises(Locked, match="in use by Åsa"):
        Lock(link, "bo")
    lock.release()
    assert holder(record) is None
    assert not list(tmp_path.rglob("*.lock"))


def test_a_process_killed_in_a_save_frees_its_page_and_its_draft_is_removed(tmp_path):
    sources = small_folder(tmp_path)

    def die_saving():
        session = Session(sources, "ada")
        retype(session, 0, "b", "saved")
        session.take(0)
        os.fsync = lambda _: os.kill(os.getpid(), signal.SIGKILL)
        retype(session, 0, "b", "never shown")

    (process := FORK.Process(target=die_saving)).start()
    process.join()
    assert list(tmp_path.glob(".*.draft"))
    assert holder(sources[0].record) is None
    session = Session(sources, "bo")
    session.take(0)
    assert (session.read_only, session.page(0).line("b").text) == (None, "saved")
    assert not list(tmp_path.glob(".*.draft"))


def test_on_a_full_disk_the_lock_holds_without_a_name(tmp_path):
    with mock.patch("os.write", side_effect=OSError(errno.ENOSPC, "full")):
        lock = Lock(tmp_path / "p.xml", "ada")
    assert holder(tmp_path / "p.xml") == "someone else"
    lock.release()


def test_a_lock_whose_folder_was_deleted_is_taken_again(tmp_path):
    sources = small_folder(tmp_path)
    session = Session(sources, "ada")
    session.take(0)
    shutil.rmtree(tmp_path / ".scriven")
    session.take(0)
    assert holder(sources[0].record).startswith("ada")


def test_only_one_process_has_it_at_a_time(tmp_path):
    counter = tmp_path / "counter"
    counter.write_text("0")

    def count():
        done = 0
        while done < 50:
            try:
                lock = Lock(counter, "someone")
            except Locked:
                continue
            counter.write_text(str(int(counter.read_text()) + 1))
            lock.release()
            done += 1

    processes = [FORK.Process(target=count) for _ in range(4)]
    for process in processes:
        process.start()
    for process in processes:
        process.join()
    assert counter.read_text() == "200"


def test_someone_looking_at_a_lock_does_not_keep_it_from_others(tmp_path, monkeypatch):
    Lock(tmp_path / "p.xml", "ada").release()
    with (tmp_path / ".scriven/locks/p.xml.lock").open("w+") as looking:
        fcntl.flock(looking, fcntl.LOCK_SH)
        monkeypatch.setattr("time.sleep", lambda _: fcntl.flock(looking, fcntl.LOCK_UN))
        assert Lock(tmp_path / "p.xml", "bo").is_held
