"""The characters that a keyboard lacks, by their Unicode names and their codes."""

import sys
import unicodedata
from collections import Counter
from functools import cache

import regex

from scriven.document.page import Page

_IN_OLD_TEXTS = "ſꝛʒȝþðæœßꝑꝓꝗꝯꝰꝝ⁊&¶§†£℔ëüÿ\u0303\u0304\u0364¬⸗—·"
_BLOCKS = (0xA1, 0x900), (0x1D00, 0x2700), (0x2C60, 0x2E50), (0xA720, 0xA800), (0xFB00, 0xFB50)


def offered(page: Page) -> list[str]:
    """Those that the page uses come first."""
    used = Counter(character for line in page.lines for character in line.text if not character.isascii())
    return list(dict.fromkeys([*(character for character, _ in used.most_common()), *_IN_OLD_TEXTS, *_named()]))


def by_code(typed: str) -> str | None:
    """A code reaches any character, private-use ones too."""
    found = regex.fullmatch(r"(?i)u\+?([0-9a-f]{4,6})", typed.strip())
    if not found or (code := int(found[1], 16)) > sys.maxunicode or unicodedata.category(chr(code)) in ("Cc", "Cs"):
        return None
    return chr(code)


def described(character: str) -> tuple[str, str]:
    """How it is shown, and its name with its code."""
    shown = f"◌{character}" if unicodedata.combining(character) else character
    name = regex.sub(r"^latin (?:small )?(?:letter )?", "", unicodedata.name(character, "").lower())
    return shown, f"{name}  U+{ord(character):04X}"


@cache
def _named() -> list[str]:
    characters = (chr(code) for start, end in _BLOCKS for code in range(start, end))
    return [character for character in characters if unicodedata.category(character)[0] not in "CZ"]
