"""What a user may say about how a transcript is read."""

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike

from scriven.errors import FileError


@dataclass(frozen=True)
class TranscriptOptions:
    column: str = ""
    """The heading, number or letter of a table's text column."""
    literal: bool = False
    """What looks like an edition's line numbers, bars, running heads and footnotes is the scribe's own."""


class UnclearColumn(FileError):
    """A table does not show which of its columns holds the text."""

    def __init__(self, path: str | PathLike[str], cause: str, columns: Mapping[str, str] | None = None) -> None:
        super().__init__(path, cause)
        self.columns = columns or {}
        """A description of each, under the name that chooses it."""
