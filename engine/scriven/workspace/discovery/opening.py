"""The pages at one path, which may be a list: inside the app there is no flag to say so."""

import os
from pathlib import Path
from typing import NamedTuple

from scriven.errors import FileError
from scriven.formats.decoding import read_rows
from scriven.workspace.discovery.finding import find_files
from scriven.workspace.discovery.pairing import MARKUP_SUFFIXES, is_image
from scriven.workspace.discovery.sources import PageSource

_LIST_SUFFIXES = ("", ".txt", ".lst", ".list")


class Opened(NamedTuple):
    sources: list[PageSource]
    warnings: list[str]


def pages_to_open(path: Path) -> Opened:
    try:
        found = find_files([], [path]) if _is_list(path) else find_files([path])
    except ValueError as error:  # such as a null character
        raise FileError(path, f"that is no path: {error}") from error
    if not found.pages:
        raise FileError(path, "no page images or XML files found")
    return Opened(found.pages, found.warnings([path]))


def _is_list(path: Path) -> bool:
    """Whether it is a text file, and no transcript: at least half its rows are names of pages' files or of folders."""
    if path.suffix.lower() not in _LIST_SUFFIXES or not os.path.isfile(path):  # noqa: PTH113 (Path raises on a long name)
        return False
    rows = [row.strip('"') for row in read_rows(path) if not row.startswith("#")]
    named = [row for row in rows if _names_pages(path.parent, row)]
    return bool(named) and 2 * len(named) >= len(rows)


def _names_pages(folder: Path, row: str) -> bool:
    is_there = any(map(os.path.exists, (folder / row, Path(row))))
    return is_there or is_image(row) or row.lower().endswith(tuple(MARKUP_SUFFIXES))
