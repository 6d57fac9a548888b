"""The text of a TEI edition as it stands on the page: the scribe's spelling, deletions and additions."""

import re
import unicodedata
from collections.abc import Iterator
from urllib.parse import unquote

from scriven.document.tree import Element, name_of
from scriven.formats.transcripts.marks import PageMark, Row, remark
from scriven.formats.transcripts.tei_editions import drop_other_editions
from scriven.formats.transcripts.tei_spelling import READ_BY_NUMBER, spelling_of

_BLOCKS = (
    *("p", "ab", "l", "lg", "line", "head", "item", "row", "div", "fw", "zone"),
    *("opener", "closer", "dateline", "salute", "signed", "addrLine", "postscript", "trailer"),
)
_NOT_ON_THE_PAGE = (
    *("teiHeader", "standOff", "figDesc", "desc", "index", "interp", "certainty"),
    *("listApp", "wit", "witDetail"),
)
_WITHOUT_OWN_TEXT = ("subst", "app", "rdgGrp")  # white space between their children is only indentation
_AS_WRITTEN = ("sic", "orig", "abbr", "am")
_SPOILT = re.compile("illegible|damage|faded|stain|blot|erase", re.IGNORECASE)
_SPACE = re.compile(r"\s+")
# A revision is deletions and additions that touch. These signs, which no XML can hold, mark it until it is spelt out.
_START, _SEAM, _END = "\x01", "\x02", "\x03"
_WORD = re.compile(rf"[^\s{_START}{_SEAM}{_END}]+")
_OUR_BRACKETS = re.compile(r" ?\[[^\[\]]*\] ?")
_INNERMOST_REVISION = re.compile(f"{_START}([^{_START}{_END}]*){_END}")


def is_tei(root: Element) -> bool:
    return name_of(root) in ("TEI", "TEI.2", "teiCorpus", "text")


def tei_rows(root: Element) -> Iterator[Row]:
    """A row for each `lb` or block, and a mark for each `pb`."""
    images = {
        f"#{holder.get('{http://www.w3.org/XML/1998/namespace}id')}": unquote(graphic.get("url", ""))
        for graphic in root.iter("{*}graphic")
        for holder in (graphic, graphic.getparent())
        if holder is not None
    }
    texts = [text for text in root.iter("{*}text") if next(text.iterancestors("{*}text"), None) is None]
    if not any("".join(text.itertext()).strip() for text in texts):
        texts = list(root.iter("{*}sourceDoc"))
    for text in texts:
        drop_other_editions(text)
    pieces = [piece for text in texts for piece in _pieces(text)]
    first, *later = _spelt_out("".join(piece if isinstance(piece, str) else "\f" for piece in pieces)).split("\f")
    yield from first.split("\n")
    for start, page in zip((piece for piece in pieces if not isinstance(piece, str)), later, strict=True):
        facsimile = start.get("facs", "")
        image = images.get(facsimile, "") if facsimile.startswith("#") else facsimile
        yield PageMark(image.rpartition("/")[2] if "." in image[-5:] else start.get("n", ""))
        yield from page.split("\n")


def _pieces(element: Element) -> Iterator[str | Element]:
    """Text, a newline for each break, and the element that starts each page."""
    name = name_of(element)
    if not name or name in _NOT_ON_THE_PAGE:
        return
    if name in ("pb", "surface"):
        yield element
    if name in ("lb", "cb"):
        yield "\n"
    elif spelling := spelling_of(element):
        yield from (spelling[0], *_content(element), spelling[1])
    elif name == "seg" and element.get("type") == "draft" and element.get("resp") == "#scriven":
        yield from ("[draft] ", *_content(element))
    elif name == "table" and element.get("rend") == READ_BY_NUMBER:
        for cell in sorted(element.iterfind("{*}row/{*}cell"), key=lambda cell: cell.get("n", "").zfill(9)):
            yield from _pieces(cell)
    elif name == "choice":
        options = list(element.iterchildren("{*}*"))
        for option in ([option for option in options if name_of(option) in _AS_WRITTEN] or options)[:1]:
            yield from _pieces(option)
    elif name == "gap":
        yield "[illegible]" if "illegible" in element.get("reason", "") else "[...]"
    elif name == "note" and not _is_the_scribes(element):
        yield remark("note", _plain(element))
    elif name in ("supplied", "ex"):
        yield from _supplied(element)
    elif name == "unclear":
        yield from _unclear(element)
    elif name in _BLOCKS or name == "note":
        yield from ("\n", *_content(element), "\n")
    elif name in ("space", "cell"):
        yield from (" ", *_content(element))
    else:
        yield from _content(element)


def _content(element: Element) -> Iterator[str | Element]:
    yield _between(element, element.text)
    revising = False
    for child in element:
        is_change = name_of(child) in ("del", "add", "subst") and not spelling_of(child)
        if is_change:
            yield _SEAM if revising else _START
        elif revising and name_of(child):
            yield _END
        revising = is_change or (revising and not name_of(child))
        yield from _pieces(child)
        if tail := _between(element, child.tail):
            yield _END * revising + tail
            revising = False
    yield _END * revising


def _between(parent: Element, text: str | None) -> str:
    spaced = _SPACE.sub(" ", text or "")
    return "" if spaced == " " and name_of(parent) in _WITHOUT_OWN_TEXT else spaced


def _spelt_out(text: str) -> str:
    """`<del>the</del><add>a</add>` is two words of ink, unless letters touch it and so make it part of a word."""

    def spell(revision: re.Match[str]) -> str:
        whole, start, end = revision.string, revision.start(), revision.end()
        while whole[start - 1 : start] == _START:
            start -= 1
        while whole[end : end + 1] == _END:
            end += 1
        touching = whole[start - 1 : start] + whole[end : end + 1]
        in_word = any(unicodedata.category(sign)[0] in "LMN" for sign in touching)
        return revision[1].replace(_SEAM, "" if in_word else " ")

    while _START in text:
        text = _INNERMOST_REVISION.sub(spell, text)
    return text


def _supplied(element: Element) -> Iterator[str | Element]:
    """Letters within a word stay there in brackets. So do words whose ink is spoilt. Other words become a remark."""
    before, after = element.xpath("preceding-sibling::node()[1]"), element.tail or ""
    joined = bool(before) and (not isinstance(before[0], str) or before[0][-1:].isalpha())
    text, inked = _plain(element), name_of(element) == "ex" or _SPOILT.search(element.get("reason", ""))
    yield f"[{text}]" if inked or joined or after[:1].isalpha() else remark("supplied", text)
    for inner in element.iter("{*}lb", "{*}pb"):
        yield from _pieces(inner)


def _unclear(element: Element) -> Iterator[str | Element]:
    """Each word as a guess, `[Smith?]`, so that every line that has some of it shows that."""
    pieces = list(_content(element))
    if not any(isinstance(piece, str) and _WORD.search(piece) for piece in pieces):
        yield "[illegible]"
    for piece in pieces:
        yield _WORD.sub(r"[\g<0>?]", piece) if isinstance(piece, str) and not _OUR_BRACKETS.fullmatch(piece) else piece


def _plain(element: Element) -> str:
    return " ".join(_spelt_out("".join(piece for piece in _content(element) if isinstance(piece, str))).split())


def _is_the_scribes(note: Element) -> bool:
    on_the_page = note.get("hand") or "margin" in note.get("place", "") or note.get("type") in ("authorial", "gloss")
    return bool(on_the_page) and not note.get("resp") and note.get("type") != "editorial"
