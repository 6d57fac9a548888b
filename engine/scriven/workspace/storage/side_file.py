"""The points file beside a page: a header, then one row of JSON for each line."""

import json
from pathlib import Path

from scriven.errors import FileError
from scriven.points.record import LinePoints
from scriven.workspace.storage.files import read_bytes

VERSION = 1
_FORMAT = "scriven-points"


def read_rows(path: Path) -> dict[str, str]:
    """Each row by its `line` field; none where there is no file."""
    if not path.exists():
        return {}
    try:
        first, *rows = (row.strip() for row in read_bytes(path).decode("utf-8-sig").split("\n") if row.strip())
        header = json.loads(first)
        if header["format"] != _FORMAT:
            raise FileError(path, "not a Scriven points file")
        if header["version"] != VERSION:
            raise FileError(path, f"version {header['version']} needs a newer Scriven")
        return _checked(rows)
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        raise FileError(path, f"the points file is damaged ({error}): mend it or move it away") from error


def _checked(rows: list[str]) -> dict[str, str]:
    checked: dict[str, str] = {}
    for number, row in enumerate(rows, 2):
        try:
            line = LinePoints.from_row(row).line
        except ValueError as error:
            raise ValueError(f"row {number}: {error}") from error
        if checked.setdefault(line, row) != row:
            raise ValueError(f"row {number}: line {line} has a row already")
    return checked


def format_rows(rows: dict[str, str]) -> bytes:
    return "\n".join([json.dumps({"format": _FORMAT, "version": VERSION}), *rows.values(), ""]).encode()
