"""Reading and writing whole files, so that a crash leaves the old content or the new."""

import errno
import fcntl
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeAlias

from scriven.errors import FileError
from scriven.text import digest
from scriven.workspace.discovery.sources import STATE_FOLDER
from scriven.workspace.storage.access import copy_access, is_read_only

Signature: TypeAlias = tuple[int, int, int] | None
"""Differs once a file has been written. None where there is no file."""

_UNSUPPORTED = (errno.ENOTSUP, errno.EOPNOTSUPP, errno.EINVAL, errno.ENOTTY, errno.ENOSYS)
"""How file systems refuse a request that they do not know."""


def signature(path: Path | str) -> Signature:
    try:
        status = os.stat(path)  # noqa: PTH116 (making a Path takes longer than the call)
    except OSError:
        return None
    return status.st_ino, status.st_mtime_ns, status.st_size


def fresh_signature(path: Path) -> Signature:
    """NFS answers `stat` from a cache that may be a minute old, but asks the server when a file is opened."""
    with suppress(OSError):
        os.close(os.open(path, os.O_RDONLY | os.O_NONBLOCK))
    return signature(path)


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise FileError(path, f"cannot read it: {error.strerror}") from error


def write_atomically(
    path: Path,
    data: bytes,
    *,
    like: Path | None = None,
    sync: bool = True,
    last_check: Callable[[], object] = lambda: None,
) -> Signature:
    """Write, sync, rename. An existing file keeps its mode and group, and a link stays a link.

    A new file is as accessible as the file or folder `like`, if given. Without `sync` the content survives a killed
    process but not a power cut. `last_check` runs just before the rename, which it can prevent by raising.
    """
    target = real_path(path)
    draft = target.with_name(f"{_draft_prefix(target)}{os.urandom(4).hex()}.draft")
    try:
        _refuse_irreplaceable(path, target)
        target.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as file:
            if model := (target if target.exists() else like):
                copy_access(model, draft)
            file.write(data)
            file.flush()
            if sync:
                _sync(file.fileno())
        written = signature(draft)
        last_check()
        draft.replace(target)
    except BaseException as error:
        with suppress(OSError):
            draft.unlink()
        if isinstance(error, OSError):
            raise FileError(path, f"cannot write it: {error.strerror}") from error
        raise
    if sync:
        _sync_folder(target.parent)
    return written


def refuse_unwritable(path: Path) -> None:
    """Before long work: raise what writing this file would, as far as that can be foreseen."""
    target = real_path(path)
    try:
        _refuse_irreplaceable(path, target)
        folder = next(folder for folder in target.parents if folder.exists())
    except OSError as error:
        raise FileError(path, f"cannot write it: {error.strerror}") from error
    if not (folder.is_dir() and os.access(folder, os.W_OK)):
        raise FileError(path, f"cannot write it: {folder} is {'read-only' if folder.is_dir() else 'not a folder'}")


def real_path(path: Path) -> Path:
    """With links followed. Unlike `Path.resolve`, it leaves a loop of links for the next read or write to report."""
    return Path(os.path.realpath(path))


def remove_drafts(path: Path) -> None:
    """Remove what a killed process left of its writes to this file. Only for the holder of the file's lock."""
    target = real_path(path)
    with suppress(OSError):
        for draft in target.parent.glob(f"{_draft_prefix(target)}*.draft"):
            draft.unlink()


def state_folder(folder: Path, *below: str) -> Path:
    """`.scriven/` in that folder, or a folder in it, made writable by whoever can write the pages."""
    path = folder
    try:
        model = folder.stat()
        for name in (STATE_FOLDER, *below):
            path = path / name
            path.mkdir(exist_ok=True)
            status = path.stat()
            if (status.st_mode, status.st_uid, status.st_gid) != (model.st_mode, model.st_uid, model.st_gid):
                copy_access(folder, path)  # also where the folder was opened to the team later
    except OSError as error:
        raise FileError(path, f"cannot make this folder: {error.strerror}") from error
    return path


def digest_of(name: object) -> str:
    """A path or name of any length and alphabet, as a part of a file name."""
    return digest(str(name), 8)


def _refuse_irreplaceable(path: Path, target: Path) -> None:
    if target.exists() and not target.is_file():
        raise FileError(path, f"cannot write it: it is a {'folder' if target.is_dir() else 'device or pipe'}")
    if is_read_only(target):
        raise FileError(path, "cannot write it: the file is read-only")


def _draft_prefix(target: Path) -> str:
    return f".scriven-{digest_of(target.name)}-"


def _sync(descriptor: int) -> None:
    """On macOS `fsync` leaves the data in the drive's cache. F_FULLFSYNC empties that, but some shares lack it."""
    if (full_sync := getattr(fcntl, "F_FULLFSYNC", None)) is not None:
        try:
            fcntl.fcntl(descriptor, full_sync)
            return
        except OSError as error:
            if error.errno not in _UNSUPPORTED:
                raise
    os.fsync(descriptor)


def _sync_folder(folder: Path) -> None:
    """Make a rename survive a power cut, on the file systems that can."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            _sync(descriptor)
        finally:
            os.close(descriptor)
