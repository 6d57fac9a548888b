"""Comparing and ordering the names of files."""

import re
import unicodedata

_DIGITS = re.compile(r"\d+")


def composed(name: str) -> str:
    """macOS decomposes accents in file names, and other systems do not."""
    return name if name.isascii() else unicodedata.normalize("NFC", name)


def in_natural_order(name: str) -> str:
    """A key that sorts page 2 before page 10."""
    return _DIGITS.sub(lambda digits: digits[0].zfill(12), name)
