"""Taking out of a TEI text what belongs to other editions and witnesses than the one on the page."""

from collections.abc import Sequence

from scriven.document.tree import Element, name_of


def drop_other_editions(text: Element) -> None:
    """Leave each `app` with one reading, and the text with its own page, column and line breaks."""
    for entry in list(text.iter("{*}app")):
        readings = [found for found in entry.iter("{*}lem", "{*}rdg") if next(found.iterancestors("{*}app")) is entry]
        kept = None if entry.get("from") else _reading(readings)  # with `from`, the words stand elsewhere
        for reading in readings:
            if reading is not kept:
                _blank(reading)
    kinds = [list(text.iter(f"{{*}}{kind}")) for kind in ("pb", "cb", "lb")]
    own = {edition for breaks in kinds for edition in _own_edition(breaks, text)}
    for found in (found for breaks in kinds for found in breaks):
        if _editions(found) and own.isdisjoint(_editions(found)):
            _drop_break(found)


def _reading(readings: Sequence[Element]) -> Element | None:
    """The lemma, else the first reading that is no omission."""
    lemmas = [reading for reading in readings if name_of(reading) == "lem"]
    return next(iter(lemmas or [reading for reading in readings if "".join(reading.itertext()).strip()]), None)


def _own_edition(breaks: Sequence[Element], text: Element) -> list[str]:
    """The edition whose breaks point at images or, where every break names one, the one that opens the text."""
    if pictured := [found for found in breaks if found.get("facs")]:
        return _editions(pictured[0])[:1]
    if breaks and all(map(_editions, breaks)) and _opens(breaks[0], text):
        return _editions(breaks[0])[:1]
    return []


def _opens(element: Element, text: Element) -> bool:
    """Whether none of the text's words come before the element."""
    parent = element.getparent()
    if element is text or parent is None:
        return True
    before = element.xpath("preceding-sibling::text() | preceding-sibling::*//text()")
    return not "".join(before).strip() and _opens(parent, text)


def _editions(element: Element) -> list[str]:
    return f"{element.get('ed', '')} {element.get('edRef', '')}".replace("#", " ").split()


def _drop_break(element: Element) -> None:
    """A word that the other edition breaks is whole here."""
    parts_words, before, parent = element.get("break"), element.getprevious(), element.getparent()
    _blank(element)
    if parts_words == "yes":
        element.text = " "
    elif parts_words == "no":
        element.tail = (element.tail or "").lstrip()
        if before is not None:
            before.tail = (before.tail or "").rstrip()
        elif parent is not None:
            parent.text = (parent.text or "").rstrip()


def _blank(element: Element) -> None:
    element.clear(keep_tail=True)
    element.tag = "seg"
