"""PAGE's `custom` attribute, as Transkribus writes it: `name {key:value; key:value;} name {...}`."""

import difflib
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

_TAG = re.compile(r"(?<![^\s{}])([^\s{}]+)\s*\{([^{}]*)\}")
_ESCAPED = re.compile(r"\\u([0-9a-fA-F]{4})")
_NEEDS_ESCAPE = re.compile(r"[\s;:{}\\\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_SPAN = re.compile(r"\boffset\s*:\s*(\d{1,9})\s*;\s*length\s*:\s*(\d{1,9})")


@dataclass(frozen=True)
class Span:
    """A tag that marks some of a line's letters: italics, a name, an abbreviation."""

    name: str
    start: int
    end: int
    fields: dict[str, str]


def as_span(name: str, fields: dict[str, str]) -> Span | None:
    offset, length = fields.get("offset", ""), fields.get("length", "")
    if all(value.isdecimal() and len(value) < 10 for value in (offset, length)):
        return Span(name, int(offset), int(offset) + int(length), fields)
    return None


def read_spans(custom: str) -> list[Span]:
    return [span for tag in read_tags(custom) if (span := as_span(*tag))]


def read_tags(custom: str) -> list[tuple[str, dict[str, str]]]:
    """Every tag with its fields, in order. What is not a tag is passed over."""
    return [(found[1], _fields(found[2])) for found in _TAG.finditer(custom)]


def read_tag(custom: str, name: str) -> dict[str, str]:
    """The fields of the first tag of that name; empty where there is none."""
    return dict(_first_tag(custom, name))


def read_field(custom: str, name: str, key: str) -> str:
    """One of those fields; empty where there is none."""
    return _first_tag(custom, name).get(key, "")


def with_tag(custom: str, name: str, fields: Mapping[str, str]) -> str:
    """The attribute with one tag set, or removed if it has no fields. All else stays to the letter."""
    body = " ".join(f"{key}:{_escape(value)};" for key, value in fields.items())
    tag = f"{name} {{{body}}}" if fields else ""
    old = next((found for found in _TAG.finditer(custom) if found[1] == name), None)
    if old is None:
        last = _last_tag(custom)
        if tag and last and last[1] == "structure" and last.end() == len(custom):  # see with_type_last
            head = custom[: last.start()].rstrip()
            return f"{head} {tag}{custom[len(head) :]}" if head else f"{tag} {custom}"
        return f"{custom} {tag}" if custom and tag else custom + tag
    if tag:
        return custom[: old.start()] + tag + custom[old.end() :]
    return (custom[: old.start()].rstrip() + custom[old.end() :]).strip()


def with_type_last(custom: str) -> str:
    """eScriptorium takes all from `type:` to the last semicolon as the type, so no field may follow that one."""
    fields, last = read_tag(custom, "structure"), _last_tag(custom)
    if "type" not in fields or (last and last[1] == "structure" and list(fields)[-1] == "type"):
        return custom
    label = fields.pop("type")
    return f"{with_tag(custom, 'structure', {})} {with_tag('', 'structure', fields | {'type': label})}".strip()


def with_spans_moved(custom: str, old_text: str, new_text: str) -> str:
    """The attribute with each `offset` and `length` still marking the same letters after a change of text."""
    if not _SPAN.search(custom):
        return custom
    blocks = difflib.SequenceMatcher(None, old_text, new_text, autojunk=False).get_opcodes()

    def move(span: re.Match[str]) -> str:
        start, end = int(span[1]), int(span[1]) + int(span[2])
        kept = [
            (j1 + max(start - i1, 0), j2 - max(i2 - end, 0)) if kind == "equal" else (j1, j2)
            for kind, i1, i2, j1, j2 in blocks
            if i1 < end and i2 > start
        ]
        first, last = (kept[0][0], kept[-1][1]) if kept else (min(start, len(new_text)),) * 2
        return span[0] if (first, last) == (start, end) else f"offset:{first}; length:{last - first}"

    return _SPAN.sub(move, custom)


@lru_cache(maxsize=4096)  # the app reads the same marks at every key
def _first_tag(custom: str, name: str) -> dict[str, str]:
    return next((_fields(found[2]) for found in _TAG.finditer(custom) if found[1] == name), {})


def _last_tag(custom: str) -> re.Match[str] | None:
    return max(_TAG.finditer(custom), key=re.Match.start, default=None)


def _fields(body: str) -> dict[str, str]:
    pairs = (field.partition(":") for field in body.split(";") if field.strip())
    return {key.strip(): _unescape(value.strip()) for key, _, value in pairs}


def _escape(value: str) -> str:
    return _NEEDS_ESCAPE.sub(lambda found: f"\\u{ord(found[0]):04x}", value)


def _unescape(value: str) -> str:
    units = _ESCAPED.sub(lambda found: chr(int(found[1], 16)), value)
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")  # Java escapes by UTF-16 units
