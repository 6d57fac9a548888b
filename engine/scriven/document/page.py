"""One page: its PAGE tree, the rows of its points file, and the one way to change them."""

import copy
import re
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from itertools import count

from lxml import etree

from scriven.document import edits, order, orientation, tree
from scriven.document.edits import Edit
from scriven.document.elements import Line, Region, Word
from scriven.document.marks import PageMarks
from scriven.document.node import Node
from scriven.document.tree import Element
from scriven.errors import Refused
from scriven.geometry.values import Box

NAMESPACE = "http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15"
THRESHOLDS = 50, 64, 80, 100, 125, 150, 175
"""The ink thresholds that a reviewer can choose, in percent of the automatic one."""


class Page(Node):
    """A view on the `Page` element. `rows` is the points file: a row of text for each line's id."""

    def __init__(self, root: Element) -> None:
        element = tree.child(root, "Page")
        if element is None:
            raise Refused("it has no Page element")
        super().__init__(element)
        self.root = root
        self.rows: dict[str, str] = {}
        self.version = object()
        """Another after each edit, for keeping what has been worked out from the page."""

    @classmethod
    def blank(cls, image_name: str, size: tuple[int, int]) -> "Page":
        root = etree.fromstring(f'<PcGts xmlns="{NAMESPACE}"><Metadata/><Page/></PcGts>')
        for name, text in (("Creator", "Scriven"), ("Created", now()), ("LastChange", now())):
            tree.add_child(root[0], name).text = text
        root[1].attrib.update({"imageFilename": image_name, "imageWidth": str(size[0]), "imageHeight": str(size[1])})
        etree.indent(root)
        return cls(root)

    @property
    def marks(self) -> PageMarks:
        return PageMarks(self.element)

    @property
    def image_name(self) -> str:
        return self.element.get("imageFilename", "")

    def set_image_name(self, name: str) -> None:
        self.element.set("imageFilename", name)

    @property
    def size(self) -> tuple[int, int]:
        """Width and height; 0 where the file does not say."""
        width, height = (re.match(r"\s*\d{1,9}", self.element.get(f"image{side}", "")) for side in ("Width", "Height"))
        return int(width[0]) if width else 0, int(height[0]) if height else 0

    def set_size(self, size: tuple[int, int]) -> None:
        self.element.attrib.update({"imageWidth": str(size[0]), "imageHeight": str(size[1])})

    @property
    def turn(self) -> int:
        """The degrees by which its scan is turned clockwise to be read. Coordinates are in the scan's own frame."""
        return orientation.turn_of(self.element)

    @property
    def threshold(self) -> float:
        """The factor on the automatic ink threshold: above 1 where a reviewer has made it stricter."""
        return min(max(self.marks.threshold or 100, THRESHOLDS[0]), THRESHOLDS[-1]) / 100

    @property
    def bounds(self) -> Box:
        width, height = self.size
        return Box(0, 0, (width or 2**30) - 1, (height or 2**30) - 1)

    @property
    def regions(self) -> list[Region]:
        """Regions of every kind and depth, in reading order."""
        return [Region(element) for element in order.regions_in_order(self.element)]

    @property
    def lines(self) -> list[Line]:
        """Every line in reading order, then any that stand outside a region."""
        ordered = [line for region in self.regions for line in region.lines]
        return list(dict.fromkeys([*ordered, *map(Line, self.element.iter("{*}TextLine"))]))

    @property
    def words(self) -> list[Word]:
        return [word for line in self.lines for word in line.words]

    def region(self, name: str) -> Region:
        return Region(self._find("*", name, "region"))

    def node(self, name: str) -> Node:
        """The region, line or word with this id."""
        return Node(self._find("*", name, "element"))

    def line(self, name: str) -> Line:
        return Line(self._find("TextLine", name, "line"))

    def word(self, name: str) -> Word:
        return Word(self._find("Word", name, "word"))

    def new_id(self, prefix: str) -> str:
        """The prefix with the first number that makes a valid id which no element has."""
        return next(self.new_ids(prefix))

    def new_ids(self, prefix: str) -> Iterator[str]:
        """Such ids, one after another, from a single look at the tree."""
        stem = re.sub(r"[^A-Za-z0-9_-]", "_", prefix)
        stem = stem if stem[:1].isalpha() else f"s{stem}"
        taken = set(self.root.xpath("//*/@id", smart_strings=False))
        return (name for number in count(1) if (name := f"{stem}{number}") not in taken)

    def edit(self, label: str, change: Callable[["Page"], object]) -> Edit:
        """Run a change and return it as a reversible edit. If it raises, the page is as it was."""
        root, rows = copy.deepcopy(self.root), dict(self.rows)
        try:
            change(self)
        except BaseException:
            self.apply(self._since(label, root, rows).reversed())
            raise
        self.version = object()
        return self._since(label, root, rows)

    def apply(self, edit: Edit, *, strict: bool = False) -> None:
        edits.apply(edit, self.root, self.rows, strict=strict)
        self.version = object()

    def stamp(self) -> None:
        """Set the change date, where the file has one."""
        changed = self.root.find("{*}Metadata/{*}LastChange")
        if changed is not None:
            changed.text = now()

    def to_bytes(self) -> bytes:
        return etree.tostring(self.root.getroottree(), encoding="UTF-8", xml_declaration=True) + b"\n"

    def _since(self, label: str, root: Element, rows: dict[str, str]) -> Edit:
        return Edit(label, tuple(edits.difference(root, self.root)), edits.row_difference(rows, self.rows))

    def _find(self, tag: str, name: str, kind: str) -> Element:
        for element in self.element.iter(f"{{*}}{tag}"):
            if element.get("id") == name:
                return element
        raise Refused(f"there is no {kind} {name!r} on this page")


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
