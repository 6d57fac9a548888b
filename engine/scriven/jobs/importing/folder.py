"""The folder that an import fills. A file appears there whole, and never in place of another."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from scriven.errors import FileError
from scriven.workspace.storage.files import real_path
from scriven.workspace.storage.locks import Lock, login_name

_DRAFTS = ".scriven-import-{}.draft"


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path

    @contextmanager
    def draft(self) -> Iterator[tuple[Path, BinaryIO]]:
        """A hidden file, which is gone afterwards unless `keep` has named it."""
        path = self.path / _DRAFTS.format(os.urandom(4).hex())
        try:
            with path.open("x+b") as file:
                yield path, file
        except OSError as error:
            raise Unwritable(self.path, f"cannot write there: {error.strerror}") from error
        finally:
            with suppress(OSError):
                path.unlink()

    def keep(self, draft: Path, file: BinaryIO, name: str) -> None:
        target = self.place(name)
        if os.path.lexists(target):
            raise FileError(target, "it is there already, and is kept")
        file.flush()
        os.fsync(file.fileno())
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            draft.rename(target)
        except OSError as error:
            raise FileError(target, f"cannot write it: {error.strerror}") from error

    def write(self, name: str, data: bytes) -> None:
        with self.draft() as (draft, file):
            file.write(data)
            self.keep(draft, file, name)

    def has(self, name: str) -> bool:
        return os.path.lexists(self.path / name)

    def place(self, name: str) -> Path:
        target = self.path / name
        if not real_path(target).is_relative_to(real_path(self.path)):
            raise FileError(target, f"a link leads from there out of {self.path}, so it is not written")
        return target


class Unwritable(FileError):
    """Nothing more can be written, as on a full disk."""


@contextmanager
def filling(path: Path) -> Iterator[Folder]:
    """The folder, made if need be, for one import at a time."""
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(path, f"cannot make this folder: {error.strerror}") from error
    lock = Lock(path / "import", f"an import by {login_name()}")
    try:
        for left in path.glob(_DRAFTS.format("*")):
            with suppress(OSError):
                left.unlink()
        yield Folder(path)
    finally:
        lock.release()
