"""The errors that Scriven raises on purpose. Their messages are written for users."""

import traceback
from os import PathLike
from pathlib import Path


class ScrivenError(Exception):
    """Something that the user can understand and act on."""


class FileError(ScrivenError):
    """A file cannot be read or written."""

    def __init__(self, path: str | PathLike[str], cause: str) -> None:
        super().__init__(path, cause)
        self.path = path
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.path}: {self.cause}"


class Refused(ScrivenError):
    """A request cannot hold. Nothing was changed."""


class CannotHold(Refused):
    """No alignment of a line's words meets the reviewer's constraints."""


def fault(error: Exception) -> str:
    """What to tell the user of an exception that Scriven did not mean to raise."""
    if isinstance(error, MemoryError):
        return "there is not enough memory for it"
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return f"a fault in Scriven ({type(error).__name__} at {Path(frame.filename).name}:{frame.lineno}: {error})"
