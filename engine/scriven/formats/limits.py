"""Reading a file that must not be too large."""

import stat
from pathlib import Path

from scriven.errors import FileError

MAX_XML_BYTES = 200 * 10**6
MAX_TEXT_BYTES = 50 * 10**6
MAX_PAGE_TEXT_BYTES = 10**6
"""Of one page's transcript: many times the text of a newspaper sheet."""


def read_limited(path: Path, limit: int) -> bytes:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise FileError(path, "it is not a file")
        refuse_past(limit, status.st_size, path)
        return path.read_bytes()
    except OSError as error:
        raise FileError(path, f"cannot read it: {error.strerror}") from error


def is_past(limit: int, path: Path) -> bool:
    try:
        return path.stat().st_size > limit
    except OSError:  # reading it says why
        return False


def refuse_past(limit: int, size: int, path: Path | str) -> None:
    if size > limit:
        raise FileError(path, f"it holds {size / 10**6:.0f} MB, and the limit is {limit // 10**6} MB")
