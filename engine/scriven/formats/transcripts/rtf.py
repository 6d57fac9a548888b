"""The text of an RTF document, with tracked changes accepted, hidden text left out and footnotes as remarks."""

import re
from collections.abc import Iterator
from pathlib import Path

from scriven.errors import FileError
from scriven.formats.transcripts.marks import remark

_TOKEN = re.compile(r"(?:\{\\\*)?\\([a-z]+)(-?\d{1,10})? ?|\\'..|\\.|[{}]|[^\\{}]+", re.DOTALL)
_NOTE_START, _NOTE_END = "\x01", "\x02"
_NOTE = re.compile(f"{_NOTE_START}([^{_NOTE_START}{_NOTE_END}]*){_NOTE_END}")
_REPLACED = {"page": "\f", "pagebb": "\f", "cell": " ", "nestcell": " ", "footnote": _NOTE_START}
_DEEPEST = 256  # groups, as for XML


def rtf_text(data: bytes, path: Path) -> str:
    """In the form that `docx_text` gives."""
    from striprtf.striprtf import remove_pict_groups, rtf_to_text

    try:
        source = "".join(_simplified(remove_pict_groups(data.decode("latin-1")), path))  # type: ignore[no-untyped-call]
        text: str = rtf_to_text(source)  # type: ignore[no-untyped-call]
        text = text.encode("utf-16", "surrogatepass").decode("utf-16")  # RTF spells rare letters as two halves
    except (ValueError, LookupError, TypeError, OverflowError) as error:
        raise FileError(path, f"the RTF is damaged: {error}") from error
    return _NOTE.sub(lambda note: remark("note", note[1]).rstrip(), text)


def _simplified(source: str, path: Path) -> Iterator[str]:
    """striprtf would drop footnotes and page breaks, show hidden and deleted text, and add each link's address."""
    hidden: list[set[str]] = [set()]
    note_depth = 0
    for token in _TOKEN.finditer(source):
        whole, word = token[0], token[1]
        if whole[0] == "{":
            hidden.append(set(hidden[-1]))
            if len(hidden) > _DEEPEST:
                raise FileError(path, f"the RTF is nested more than {_DEEPEST} levels deep")
        if word in ("v", "deleted"):
            (hidden[-1].discard if token[2] == "0" else hidden[-1].add)(word)
        elif word == "plain":
            hidden[-1].clear()
        if word == "footnote":
            note_depth = len(hidden)
        if whole == "}":
            yield _NOTE_END * (note_depth == len(hidden)) + whole
            note_depth *= note_depth != len(hidden)
            hidden.pop()
            if len(hidden) <= 1:
                return
        elif word == "fldinst":
            yield whole.replace(word, "comment")
        elif word in _REPLACED:
            yield "{" * (whole[0] == "{") + "{}" + _REPLACED[word]
        elif not hidden[-1] or whole[0] == "{":
            yield re.sub(r"[\x80-\xff]", lambda byte: f"\\'{ord(byte[0]):x}", whole)
    raise FileError(path, "the RTF is cut short")
