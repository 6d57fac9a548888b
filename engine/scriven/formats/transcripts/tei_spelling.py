"""How a transcript spelt its editorial matter, kept in TEI's `rend` so that the same text comes back.

`[Smith?]` is `<unclear rend="before:[ after:?]">Smith</unclear>`.
"""

import re

from scriven.document.tree import Element

_SPELLING = re.compile(r"before:(\S*) after:(\S*)")
READ_BY_NUMBER = "read-by-n"
"""The `rend` of a table whose cells are not read row by row, but in the order of their `n`."""
_UNSAFE = re.compile(r"[%\s]")


def spelling_of(element: Element) -> tuple[str, str] | None:
    """What stood before and after the element's text. None where the element does not say."""
    found = _SPELLING.fullmatch(element.get("rend", ""))
    return (_unescaped(found[1]), _unescaped(found[2])) if found else None


def set_spelling(element: Element, before: str, after: str) -> None:
    before, after = (_UNSAFE.sub(lambda found: "%25" if found[0] == "%" else "%20", part) for part in (before, after))
    element.set("rend", f"before:{before} after:{after}")


def _unescaped(part: str) -> str:
    """Only what `set_spelling` escapes: any other code could stand for a control character."""
    return part.replace("%20", " ").replace("%25", "%")
