"""The corpus's books, and the tenth of them that no shipped weights learn from."""

import hashlib

STACKED_LINES = "kurrent-strips"
"""The source whose files are single lines stacked, not pages."""
_LEFT_OUT_ONE_IN = 10


def book_of(page: str) -> str:
    """A page is named SOURCE/BOOK__PAGE."""
    return page.partition("__")[0]


def is_left_out(page: str) -> bool:
    """By a digest of the book's name, so that adding books moves none."""
    return int.from_bytes(hashlib.sha256(book_of(page).encode()).digest()) % _LEFT_OUT_ONE_IN == 0
