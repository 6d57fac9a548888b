"""Finding, adding and removing PAGE elements where the schema wants them, in the file's own indentation."""

from typing import TypeAlias

from lxml import etree

Element: TypeAlias = etree._Element

_ORDER = (
    *("Creator", "Created", "LastChange", "Comments", "AlternativeImage", "Border", "PrintSpace", "ReadingOrder"),
    *("Layers", "Relations", "Coords", "Baseline", "Roles", "*Region", "TextLine", "Word", "Glyph"),
    *("PlainText", "Unicode", "TextEquiv", "TextStyle", "UserDefined", "Labels"),
)
_RANKS = {name: rank for rank, name in enumerate(_ORDER)}
_RANKS_IN_REGION = _RANKS | dict.fromkeys(("UserDefined", "Labels"), _RANKS["Roles"])  # before the content
_RANKS_IN_PAGE = _RANKS_IN_REGION | {"TextStyle": _RANKS["Roles"]}


def name_of(element: Element) -> str:
    """The tag without its namespace; empty for a comment or processing instruction."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def is_region(element: Element) -> bool:
    return _kind(element) == "*Region"


def child(parent: Element, name: str) -> Element | None:
    return next(parent.iterchildren(f"{{*}}{name}"), None)


def ensure_child(parent: Element, name: str) -> Element:
    found = child(parent, name)
    return add_child(parent, name) if found is None else found


def add_child(parent: Element, name: str) -> Element:
    """A new element, after those of its kind."""
    namespace, brace, _ = str(parent.tag).rpartition("}")
    element = parent.makeelement(namespace + brace + name)
    place(parent, element)
    return element


def place(parent: Element, element: Element, before: Element | None = None) -> None:
    """Put an element before a given child, or else after those of its kind."""
    if element.getparent() is not None:
        remove(element)
    if before is None and (others := [other for other in parent if other.tag != element.tag]):
        ranks = _ranks(parent)
        rank = ranks.get(_kind(element), len(ranks))
        before = next((other for other in others if ranks.get(_kind(other), -1) > rank), None)
    inner, outer = _indents(parent)
    if before is not None:
        before.addprevious(element)
        element.tail = inner
        return
    if len(parent):
        element.tail, parent[-1].tail = parent[-1].tail, inner
    else:
        element.tail, parent.text = outer, inner
    parent.append(element)


def remove(element: Element) -> None:
    parent, previous = element.getparent(), element.getprevious()
    if parent is None:
        return
    if element.getnext() is None:
        if previous is None:
            parent.text = None
        else:
            previous.tail = element.tail
    parent.remove(element)


def set_attribute(element: Element, name: str, value: str | None) -> None:
    """Set an attribute, or remove it if the value is empty."""
    if value:
        element.set(name, value)
    elif name in element.attrib:
        del element.attrib[name]


def to_fragment(element: Element | None) -> bytes:
    return b"" if element is None else etree.tostring(element, with_tail=False, encoding="utf-8")


def from_fragment(xml: bytes) -> Element:
    """The element or comment that `to_fragment` wrote."""
    parser = etree.XMLParser(resolve_entities=False, huge_tree=True, recover=True)
    return etree.fromstring(b"<fragment>" + xml + b"</fragment>", parser)[0]


def _kind(element: Element) -> str:
    return "*Region" if (name := name_of(element)).endswith("Region") or name == "TableCell" else name


def _ranks(parent: Element) -> dict[str, int]:
    """Where each kind belongs among the parent's children. What PAGE does not know stays where it is."""
    kind = _kind(parent)
    return _RANKS_IN_PAGE if kind == "Page" else _RANKS_IN_REGION if kind == "*Region" else _RANKS


def _indents(parent: Element) -> tuple[str | None, str | None]:
    """The white space before the parent's children, and before its end tag."""
    grandparent = parent.getparent()
    outer = "\n" if grandparent is None else grandparent.text or ""
    if "\n" not in outer or outer.strip():
        return None, None
    if len(parent):
        return (parent.text if not (parent.text or "").strip() else None), outer
    step = (parent.getroottree().getroot().text or "").rpartition("\n")[2]
    return outer + ("" if step.strip() else step), outer
