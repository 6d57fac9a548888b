"""What regions, lines and words have in common: an outline, a text and Scriven's marks."""

import re
from collections.abc import Mapping

from lxml import etree

from scriven.document import custom, tree
from scriven.document.mark_fields import read_probability, write_probability
from scriven.document.marks import Marks
from scriven.document.points import format_points, parse_points
from scriven.document.tree import Element
from scriven.errors import Refused
from scriven.geometry.values import Shape
from scriven.text import NOT_XML


class Node:
    """A view on one element. It holds no state, and is stale after an undo: keep ids, not views."""

    def __init__(self, element: Element) -> None:
        self.element = element

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Node) and other.element is self.element

    def __hash__(self) -> int:
        return hash(self.element)

    @property
    def id(self) -> str:
        return self.element.get("id", "")

    @property
    def outline(self) -> Shape:
        return self._shape("Coords")

    def set_outline(self, outline: Shape) -> None:
        self._set_shape("Coords", outline)

    @property
    def text(self) -> str:
        """The text of the lowest-indexed `TextEquiv`, exactly as stored."""
        equiv = self._equiv()
        if equiv is None:
            return ""
        return _content(tree.child(equiv, "Unicode")) or self.plain_text

    @property
    def plain_text(self) -> str:
        """PAGE's `PlainText`: the same text in ASCII, where someone has supplied it."""
        equiv = self._equiv()
        return "" if equiv is None else _content(tree.child(equiv, "PlainText"))

    def set_text(self, text: str) -> None:
        """Other readings are kept. A `PlainText` follows if it was a mere copy, or would stand in for no text."""
        old = self.text
        if text == old:
            return
        if old and (plain := self.plain_text) and (plain == old or not text):
            self.set_plain_text(text)
        self._write("Unicode", text)
        tree.set_attribute(self.element, "custom", custom.with_spans_moved(self.custom, old, text))
        self._changed()

    def set_plain_text(self, text: str) -> None:
        if text != self.plain_text:
            self._write("PlainText", text)

    @property
    def text_confidence(self) -> float | None:
        """A recogniser's probability that the text is right. A change of the text removes it."""
        equiv = self._equiv()
        return None if equiv is None else read_probability(equiv.get("conf", ""))

    def set_text_confidence(self, confidence: float | None) -> None:
        if (equiv := self._equiv()) is not None:
            tree.set_attribute(equiv, "conf", write_probability(confidence) or None)

    @property
    def custom(self) -> str:
        return self.element.get("custom", "")

    def set_tag(self, name: str, fields: Mapping[str, str]) -> None:
        tree.set_attribute(self.element, "custom", custom.with_tag(self.custom, name, fields))

    @property
    def label(self) -> str:
        """The type that PAGE gives, or else the free one in `structure {type:...}`."""
        own, free = self.element.get("type", ""), custom.read_tag(self.custom, "structure").get("type", "")
        return free if own in ("", "other") and free else own

    def set_label(self, label: str) -> None:
        fields = custom.read_tag(self.custom, "structure") | {"type": label}
        self.set_tag("structure", {key: value for key, value in fields.items() if value})

    @property
    def marks(self) -> Marks:
        return Marks(self.element)

    @property
    def schema_year(self) -> int:
        found = re.search(r"/(\d{4})-", etree.QName(self.element).namespace or "")
        return int(found[1]) if found else 2019

    def _changed(self) -> None:
        """Called after a change of text or shape."""

    def _shape(self, name: str) -> Shape:
        element = tree.child(self.element, name)
        if element is None:
            return ()
        children = (f"{point.get('x')},{point.get('y')}" for point in element.iterchildren("{*}Point"))
        return parse_points(element.get("points") or " ".join(children))

    def _set_shape(self, name: str, shape: Shape) -> None:
        if shape == self._shape(name):
            return
        element = tree.ensure_child(self.element, name)
        for point in list(element.iterchildren("{*}Point")):
            tree.remove(point)
        if shape:
            element.set("points", format_points(shape if len(shape) > 1 else shape * 2))
        else:
            tree.remove(element)
        self._changed()

    def _equiv(self) -> Element | None:
        return min(self.element.iterchildren("{*}TextEquiv"), key=index_of, default=None)

    def _write(self, name: str, text: str) -> None:
        if bad := NOT_XML.search(text):
            raise Refused(f"the text holds U+{ord(bad[0]):04X}, a control character that XML cannot store")
        equiv = self._equiv()
        if equiv is None:
            equiv = tree.add_child(self.element, "TextEquiv")
        unicode = tree.ensure_child(equiv, "Unicode")
        target = unicode if name == "Unicode" else tree.ensure_child(equiv, name)
        target.text = text or None
        for comment in target:
            comment.tail = None
        if name == "Unicode":
            tree.set_attribute(equiv, "conf", None)  # it was some recogniser's confidence in the old text
        elif not text:
            tree.remove(target)


def index_of(element: Element) -> int:
    """The `index` attribute; 0 where it is missing or no number."""
    try:
        return int(element.get("index", "0"))
    except ValueError:
        return 0


def _content(element: Element | None) -> str:
    return "" if element is None else (element.text or "") + "".join(comment.tail or "" for comment in element)
