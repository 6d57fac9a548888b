"""Reading IIIF's JSON, in which any value may be absent, alone, in a list or of the wrong kind."""

import html
import json
import re
from typing import Any, TypeAlias

from scriven.errors import Refused
from scriven.formats.offers import fact

Node: TypeAlias = dict[str, Any]
_TAG = re.compile(r"<[^<>]*>")
_BREAK = re.compile(r"<(?:br|/p|/div)\b[^<>]*>", re.IGNORECASE)


def parse_json(data: bytes) -> Node:
    try:
        found = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise Refused(f"broken JSON: {error}") from error
    if not isinstance(found, dict):
        raise Refused("its JSON is no IIIF resource")
    return found


def listed(value: object) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def nodes(value: object) -> list[Node]:
    """A bare address stands for the resource that has it."""
    return [{"id": each} if isinstance(each, str) else each for each in listed(value) if isinstance(each, str | dict)]


def string(node: Node, name: str) -> str:
    """Version 2 writes `@id` and `@type`, and version 3 `id` and `type`."""
    return next((each.strip() for each in listed(node.get(name, node.get(f"@{name}"))) if isinstance(each, str)), "")


def kind_of(node: Node) -> str:
    """Its type, without the prefix of version 2."""
    return string(node, "type").rpartition(":")[2]


def count(node: Node, name: str) -> int:
    """A positive number of pixels, or else 0."""
    found = re.fullmatch(r"(\d{1,12})(?:\.0*)?", str(node.get(name)), re.ASCII)
    return int(found[1]) if found else 0


def wording(value: object) -> str:
    """A label or statement as plain text, in no language and in one: English, if it has that."""
    parts: list[tuple[str, object]] = []
    for each in listed(value):
        if not isinstance(each, dict):
            parts.append(("none", each))
        elif "@value" in each:
            parts.append((string(each, "language") or "none", each["@value"]))
        else:
            parts += [(language, text) for language, texts in each.items() for text in listed(texts)]
    languages = {language for language, _ in parts} - {"none"}
    chosen = min(languages, key=lambda language: (language.partition("-")[0] != "en", language), default="none")
    texts = (str(text) for language, text in parts if language in (chosen, "none") and isinstance(text, str | int))
    return fact("; ".join(map(without_html, texts)))


def without_html(text: str) -> str:
    """The specifications take a value for HTML if it starts and ends with a tag. Many leave out the outer one."""
    return html.unescape(_TAG.sub("", _BREAK.sub("\n", text))) if re.search(r"</\w+>|<br\b|/>", text) else text
