import os
import stat

import pytest

from scriven.errors import FileError
from scriven.workspace.storage.files import signature, state_folder, write_atomically


def mode_of(path):
    return stat.S_IMODE(path.stat().st_mode)


def test_a_file_keeps_its_mode_and_a_link_stays_a_link(tmp_path):
    file, link = tmp_path / "file", tmp_path / "link"
    file.write_text("old")
    file.chmod(0o640)
    link.symlink_to(file)
    assert write_atomically(link, b"new") == signature(file)
    assert (file.read_text(), mode_of(file), link.is_symlink()) == ("new", 0o640, True)


def test_a_read_only_file_is_not_replaced(tmp_path):
    file = tmp_path / "file"
    file.write_text("old")
    file.chmod(0o444)
    with pytest.raises(FileError, match="read-only"):
        write_atomically(file, b"new")
    assert file.read_text() == "old"


def test_the_content_is_synced_before_the_rename_and_the_folder_after(tmp_path, monkeypatch):
    file, synced = tmp_path / "file", []
    monkeypatch.setattr(os, "fsync", lambda descriptor: synced.append((os.fstat(descriptor).st_ino, file.exists())))
    write_atomically(file, b"new")
    assert synced == [(file.stat().st_ino, False), (tmp_path.stat().st_ino, True)]


def test_an_interrupted_write_leaves_nothing(tmp_path):
    def interrupt():
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_atomically(tmp_path / "file", b"new", last_check=interrupt)
    assert not list(tmp_path.iterdir())


def test_the_longest_name_can_be_written(tmp_path):
    write_atomically(file := tmp_path / ("é" * 127), b"new")
    assert file.read_bytes() == b"new"


@pytest.mark.parametrize(("folder", "file"), [(0o770, 0o660), (0o700, 0o600), (0o1777, 0o644)])
def test_what_is_new_is_as_open_as_its_folder(tmp_path, folder, file):
    tmp_path.chmod(folder)
    write_atomically(tmp_path / "file", b"", like=tmp_path)
    assert mode_of(tmp_path / "file") == file
    assert mode_of(state_folder(tmp_path, "locks")) == folder


def test_a_pipe_is_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with pytest.raises(FileError, match="device or pipe"):
        write_atomically(pipe, b"new")
    assert pipe.is_fifo()
