"""Locks and saves where SMB, NFS and macOS differ from a local Linux disk. Mocks play their documented parts."""

import errno
import fcntl
import os
from pathlib import Path

import pytest

from scriven.errors import FileError
from scriven.workspace.storage.files import write_atomically
from scriven.workspace.storage.locks import Lock, Locked, ask_for, holder, is_asked_for
from scriven.workspace.storage.session import Session
from tests.support.folders import retype, small_folder, texts

FLOCK = fcntl.flock
FULL_SYNC = 51
"""F_FULLFSYNC on macOS."""


def failure(number):
    return OSError(number, os.strerror(number))


@pytest.fixture(params=[errno.EAGAIN, errno.EACCES], ids=errno.errorcode.get)
def smb(request, monkeypatch):
    """flock(2), "CIFS details": a locked file cannot be read through another descriptor."""
    pread = os.pread

    def flock(descriptor, kind):
        try:
            FLOCK(descriptor, kind)
        except BlockingIOError:
            raise failure(request.param) from None

    def read_unless_locked(descriptor, *span):
        try:
            FLOCK(descriptor, fcntl.LOCK_SH | fcntl.LOCK_NB)
        except BlockingIOError:
            raise failure(errno.EACCES) from None
        return pread(descriptor, *span)

    monkeypatch.setattr(fcntl, "flock", flock)
    monkeypatch.setattr(os, "pread", read_unless_locked)


@pytest.fixture
def nfs(monkeypatch):
    """flock(2), "NFS details": an exclusive lock needs a descriptor that is open for writing."""

    def flock(descriptor, kind):
        if kind & fcntl.LOCK_EX and fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_ACCMODE == os.O_RDONLY:
            raise failure(errno.EBADF)
        FLOCK(descriptor, kind)

    monkeypatch.setattr(fcntl, "flock", flock)


@pytest.fixture
def foreign(tmp_path, monkeypatch):
    """The lock file of p.xml, left by another account. We can only read it."""
    path, open_file = tmp_path / ".scriven/locks/p.xml.lock", os.open
    path.parent.mkdir(parents=True)
    path.write_text("ada on elsewhere")
    path.chmod(0o444)

    def refuse_writing(name, flags, *mode):
        if flags & os.O_RDWR and not flags & os.O_CREAT and not Path(name).stat().st_mode & 0o222:  # root too
            raise failure(errno.EACCES)
        return open_file(name, flags, *mode)

    monkeypatch.setattr(os, "open", refuse_writing)
    return path


def test_on_smb_a_colleagues_page_is_read_only_and_names_them(tmp_path, smb):
    sources = small_folder(tmp_path)
    ada, bo = Session(sources, "ada"), Session(sources, "bo")
    ada.take(0)
    bo.take(0)
    assert holder(sources[0].record) == f"ada on {os.uname().nodename}"
    assert "in use by ada" in bo.read_only
    retype(ada, 0, "b", "saved")
    assert texts(sources[0].record)["b"] == "saved"


def test_on_smb_a_reviewer_can_ask_their_old_session_for_a_page(tmp_path, smb):
    lock = Lock(record := tmp_path / "p.xml", "ada")
    request = ask_for(record, "ada")
    assert is_asked_for(record, "ada")
    request.release()
    lock.release()
    assert holder(record) is None
    assert not list((tmp_path / ".scriven/locks").iterdir())


def test_on_smb_a_holder_without_a_name_still_holds(tmp_path, smb):
    lock = Lock(record := tmp_path / "p.xml", "ada")
    (tmp_path / ".scriven/locks/p.xml.name").unlink()
    with pytest.raises(Locked, match="someone else"):
        Lock(record, "bo")
    assert holder(record) == "someone else"
    lock.release()


def test_on_smb_a_dead_holders_name_is_replaced(tmp_path, smb, foreign):
    foreign.with_suffix(".name").write_text("ada on elsewhere")
    assert holder(tmp_path / "p.xml") is None
    lock = Lock(tmp_path / "p.xml", "bo")
    assert holder(tmp_path / "p.xml").startswith("bo on ")
    lock.release()


def test_on_nfs_another_accounts_lock_is_respected_and_taken_once_it_is_dead(tmp_path, nfs, foreign):
    with foreign.open() as held:
        FLOCK(held, fcntl.LOCK_EX)
        with pytest.raises(Locked, match="in use by ada on elsewhere"):
            Lock(tmp_path / "p.xml", "bo")
    lock = Lock(tmp_path / "p.xml", "bo")
    assert lock.was_abandoned
    assert holder(tmp_path / "p.xml").startswith("bo on ")
    lock.release()
    assert not list(foreign.parent.iterdir())


def test_on_nfs_only_one_of_two_who_clear_a_dead_lock_gets_the_page(tmp_path, nfs, foreign, monkeypatch):
    unlink = Path.unlink

    def let_a_rival_in(path):
        if path == foreign:
            monkeypatch.setattr(Path, "unlink", unlink)
            monkeypatch.setattr("scriven.workspace.storage.locks._TRIES", 3)
            with pytest.raises(Locked):
                Lock(tmp_path / "p.xml", "cy")
        unlink(path)

    monkeypatch.setattr(Path, "unlink", let_a_rival_in)
    lock = Lock(tmp_path / "p.xml", "bo")
    assert (Path.unlink, lock.is_held) == (unlink, True)
    lock.release()


@pytest.mark.parametrize(("answer", "calls"), [(None, ["full"]), (errno.ENOTSUP, ["full", "fsync"])])
def test_on_macos_a_save_reaches_the_drive_or_else_the_server(tmp_path, monkeypatch, answer, calls):
    synced = on_macos(monkeypatch, answer)
    write_atomically(file := tmp_path / "file", b"new")
    assert synced == [(call, path.stat().st_ino) for path in (file, tmp_path) for call in calls]


def test_on_macos_a_sync_that_fails_leaves_the_old_content(tmp_path, monkeypatch):
    on_macos(monkeypatch, errno.EIO)
    (file := tmp_path / "file").write_text("old")
    with pytest.raises(FileError, match="cannot write it"):
        write_atomically(file, b"new")
    assert file.read_text() == "old"


def on_macos(monkeypatch, answer):
    """The kind and the inode of each sync from now on. F_FULLFSYNC fails with `answer`, if given."""
    synced = []

    def full_sync(descriptor, command):
        assert command == FULL_SYNC
        synced.append(("full", os.fstat(descriptor).st_ino))
        if answer:
            raise failure(answer)

    monkeypatch.setattr(fcntl, "F_FULLFSYNC", FULL_SYNC, raising=False)
    monkeypatch.setattr(fcntl, "fcntl", full_sync)
    monkeypatch.setattr(os, "fsync", lambda descriptor: synced.append(("fsync", os.fstat(descriptor).st_ino)))
    return synced
