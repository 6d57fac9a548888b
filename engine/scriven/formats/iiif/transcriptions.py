"""A canvas's text: the files that it links to, and the annotations that transcribe it."""

import re
from collections.abc import Iterable, Sequence

from scriven.formats.iiif.values import Node, listed, nodes, string, without_html

_MARKUP = (r"pagecontent|page\+xml|\bpage[- ]?xml", r"\balto\b", r"\bhocr\b")  # the richest first
_TRANSCRIBING = {"supplementing", "transcribing", "sc:painting"}


def links_among(resources: Sequence[Node]) -> tuple[str, str]:
    """The link to PAGE, ALTO or hOCR, and that to plain text. Either may be empty."""
    signs = {
        link: " ".join([string(each, "format"), string(each, "profile"), str(each.get("label", ""))]).lower()
        for each in resources
        if (link := string(each, "id"))
    }
    text = next((link for link, sign in signs.items() if sign.startswith("text/plain")), "")
    markup = (link for kind in _MARKUP for link, sign in signs.items() if link != text and re.search(kind, sign))
    named = (link for link, sign in signs.items() if "xml" in sign and re.search(r"\balto\b", link.lower()))
    return next(markup, "") or next(named, ""), text


def has_annotations(page: Node) -> bool:
    """Otherwise it only says where they are."""
    return "items" in page or "resources" in page


def transcription_in(pages: Iterable[Node]) -> tuple[str, str, str]:
    """The links that annotations give, as `links_among` does, and their own text. Comments and tags are no text."""
    linked: list[Node] = []
    texts: dict[str, list[str]] = {}
    for page in pages:
        for annotation in nodes(page.get("items", page.get("resources"))):
            if not _TRANSCRIBING.intersection(map(str, listed(annotation.get("motivation")))):
                continue
            for body in nodes(annotation.get("body", annotation.get("resource"))):
                if text := string(body, "value") or string(body, "chars"):
                    plain = text if string(body, "format") == "text/plain" else without_html(text)
                    texts.setdefault(string(annotation, "textGranularity"), []).append(plain.strip())
                else:
                    linked.append(body)
    rows = next((texts[grain] for grain in ("line", "", "paragraph", "block", "page") if grain in texts), None)
    return *links_among(linked), "\n".join(rows) if rows else " ".join(texts.get("word", []))
