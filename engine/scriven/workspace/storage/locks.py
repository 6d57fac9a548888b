"""One writer a page. The kernel holds the lock, so a dead process's lock frees itself."""

import fcntl
import getpass
import os
import time
from contextlib import suppress
from pathlib import Path

from scriven.errors import FileError
from scriven.workspace.discovery.sources import STATE_FOLDER
from scriven.workspace.storage.access import copy_access
from scriven.workspace.storage.files import real_path, state_folder

_FOLDER = "locks"
_NAME_BYTES = 200
_TRIES, _PAUSE = 200, 0.002
"""Others look at a lock, or write their name in it, for microseconds. This outlasts a busy machine's time slice."""


class Locked(FileError):
    """Someone else has the page."""


class Lock:
    """Held from its making until `release`, or the end of the process."""

    def __init__(self, record: Path, holder: str) -> None:
        self.was_abandoned = False
        """Whether the last holder died with it."""
        self._path = _lock_file(record)
        state_folder(self._path.parents[2], _FOLDER)
        try:
            self._descriptor = self._acquire(record)
        except OSError as error:
            raise FileError(record, f"cannot lock it in {self._path.parent}: {error.strerror}") from error
        with suppress(OSError):  # on a full disk the lock holds, without a name
            self._sign(f"{holder} on {os.uname().nodename}".encode(errors="replace"))

    @property
    def is_held(self) -> bool:
        """False once someone has deleted the state folder, after which others could take the page."""
        return _is_at(self._descriptor, self._path)

    def release(self) -> None:
        if self.is_held:
            for path in (_name_file(self._path), self._path):
                with suppress(OSError):
                    path.unlink()
        with suppress(OSError):
            os.close(self._descriptor)

    def _sign(self, name: bytes) -> None:
        copy = _name_file(self._path)
        with suppress(OSError):
            copy.unlink()  # a dead holder's
        os.ftruncate(self._descriptor, 0)
        os.write(self._descriptor, name)
        with copy.open("xb") as file:
            copy_access(copy.parent, copy)
            file.write(name)

    def _acquire(self, record: Path) -> int:
        for _ in range(_TRIES):
            try:
                descriptor = self._open()
            except FileExistsError:
                continue
            except PermissionError:
                if name := holder(record):
                    raise Locked(record, f"in use by {name}") from None
                raise
            try:
                writable = fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_RDWR  # NFS locks exclusively only then
                if _try_lock(descriptor, fcntl.LOCK_EX if writable else fcntl.LOCK_SH):
                    if _is_at(descriptor, self._path):  # else its last holder removed the file meanwhile
                        self.was_abandoned |= os.fstat(descriptor).st_size > 0
                        if writable:
                            return os.dup(descriptor)
                        self._clear(record, descriptor)
                elif name := _holder_of(descriptor, self._path):
                    raise Locked(record, f"in use by {name}")
            finally:
                os.close(descriptor)
            time.sleep(_PAUSE)
        raise Locked(record, "in use by someone else")

    def _clear(self, record: Path, descriptor: int) -> None:
        """Remove a lock file that we cannot write, for one that we can.

        Our shared lock keeps holders away, but not others who are clearing it: the slower would remove the faster's
        new file. So they take turns.
        """
        with suppress(Locked):
            turn = Lock(Path(f"{real_path(record)}.clear"), "a session")
            try:
                if _is_at(descriptor, self._path):
                    self._path.unlink()
            finally:
                turn.release()

    def _open(self) -> int:
        with suppress(FileNotFoundError):
            try:
                return os.open(self._path, os.O_RDWR)
            except PermissionError:  # left by another account before the folder was shared
                return os.open(self._path, os.O_RDONLY)
        descriptor = os.open(self._path, os.O_RDWR | os.O_CREAT | os.O_EXCL, 0o666)
        with suppress(OSError):
            copy_access(self._path.parent, self._path)
        return descriptor


def holder(record: Path) -> str | None:
    """Who has the page, be it this process; None if it is free. It writes nothing and takes no lock away."""
    path = _lock_file(record)
    try:
        with path.open("rb") as file:
            return _holder_of(file.fileno(), path)
    except OSError:
        return None


def ask_for(record: Path, reviewer: str) -> Lock | None:
    """Ask for a page that another session of the same reviewer has, for as long as the result is held.

    After a dropped link the old session may live on for hours, until the server notices.
    """
    if (holder(record) or "").startswith(f"{reviewer} on "):
        with suppress(FileError):
            return Lock(_request(record), reviewer)
    return None


def is_asked_for(record: Path, reviewer: str) -> bool:
    return (holder(_request(record)) or "").startswith(f"{reviewer} on ")


def login_name() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):  # a container's user may have no name
        return f"user {os.getuid()}"


def _holder_of(descriptor: int, path: Path) -> str | None:
    if _try_lock(descriptor, fcntl.LOCK_SH):
        return None
    if not (name := _read_name(descriptor, path)):
        time.sleep(10 * _PAUSE)
        name = _read_name(descriptor, path)
    return name or "someone else"


def _read_name(descriptor: int, path: Path) -> str:
    with suppress(OSError):
        return os.pread(descriptor, _NAME_BYTES, 0).decode(errors="replace")
    with suppress(OSError), _name_file(path).open("rb") as file:
        return file.read(_NAME_BYTES).decode(errors="replace")
    return ""


def _name_file(lock_file: Path) -> Path:
    """A copy of the holder's name. SMB's locks are mandatory, so there nobody else can read the locked file."""
    return lock_file.with_suffix(".name")


def _lock_file(record: Path) -> Path:
    """Beside the real file, so that it is one lock by whichever link the page is reached."""
    real = real_path(record)
    return real.parent / STATE_FOLDER / _FOLDER / f"{real.name}.lock"


def _request(record: Path) -> Path:
    return Path(f"{real_path(record)}.asked")


def _try_lock(descriptor: int, kind: int) -> bool:
    try:
        fcntl.flock(descriptor, kind | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):  # SMB answers EACCES
        return False
    return True


def _is_at(descriptor: int, path: Path) -> bool:
    try:
        return os.path.samestat(os.fstat(descriptor), path.stat())
    except OSError:
        return False
