"""The reading order of a page's regions and lines."""

from collections.abc import Iterator, Sequence

from scriven.document import custom, tree
from scriven.document.node import Node, index_of
from scriven.document.tree import Element

_MEMBERS = ("RegionRef", "OrderedGroup", "UnorderedGroup")


def regions_in_order(page: Element) -> list[Element]:
    """Every region once: as `ReadingOrder` lists them, each followed by those inside it, then the rest."""
    regions = list(_regions(page))
    by_id = {region.get("id"): region for region in reversed(regions)}
    order = tree.child(page, "ReadingOrder")
    listed = [] if order is None else [by_id[name] for name in _references(order) if name in by_id]
    named = set(listed)
    nested = ([region, *(inner for inner in _regions(region) if inner not in named)] for region in listed)
    return list(dict.fromkeys([*(region for group in nested for region in group), *regions]))


def in_tagged_order(siblings: Sequence[Element]) -> list[Element]:
    """By Transkribus's `readingOrder {index:...}`. An element that has none keeps its place."""
    indices = {}
    for element in siblings:
        if "readingOrder" in (tags := element.get("custom") or ""):
            index = custom.read_tag(tags, "readingOrder").get("index", "")
            if index.isdecimal():
                indices[element] = int(index[:9])
    tagged = iter(sorted(indices, key=indices.__getitem__))
    return [next(tagged) if element in indices else element for element in siblings]


def list_region(page: Element, region: Element, group_id: str) -> None:
    """Put a new region last in the reading order, which is made if the page has none."""
    order = tree.child(page, "ReadingOrder")
    if order is None:
        write_order(page, regions_in_order(page), group_id)
        return
    group = next((group for group in order if _is_member(group)), None)
    if group is None:
        group = tree.add_child(order, "OrderedGroup")
        group.set("id", group_id)
    _add_reference(group, region.get("id", ""))


def write_order(page: Element, regions: Sequence[Element], group_id: str) -> None:
    """Make these regions read in this order. Groups survive where exchanging their references is enough."""
    order = tree.ensure_child(page, "ReadingOrder")
    names = [name for region in regions if (name := region.get("id"))]
    slots = [slot for slot in _slots(order) if slot.get("regionRef") in names]
    if sorted(slot.get("regionRef", "") for slot in slots) == sorted(names) and _is_ordered(order):
        for slot, name in zip(slots, names, strict=True):
            slot.set("regionRef", name)
    else:
        rest = [name for name in _references(order) if name not in names]
        for old in list(order):
            tree.remove(old)
        group = tree.add_child(order, "OrderedGroup")
        group.set("id", group_id)
        for name in dict.fromkeys(names + rest):
            _add_reference(group, name)
    if not list(_references(order)):
        tree.remove(order)
    renumber(regions_in_order(page))


def drop_references(page: Element, names: set[str]) -> None:
    """Remove what points at deleted elements, and the groups, layers and relations that this leaves empty."""
    for reference in [element for element in page.xpath(".//*[@regionRef]") if element.get("regionRef") in names]:
        if "Group" in tree.name_of(reference):
            del reference.attrib["regionRef"]
            continue
        parent = reference.getparent()
        tree.remove(reference)
        while parent is not None and parent is not page and _is_void(parent):
            above = parent.getparent()
            tree.remove(parent)
            parent = above


def renumber(elements: Sequence[Element]) -> None:
    """Bring `index` and Transkribus's `readingOrder {index:...}` into line, if any of the elements has them.

    Words also get the latter if their line has it.
    """
    nodes = [Node(element) for element in elements]
    lines = [Node(line) for element in elements[:1] for line in element.iterancestors("{*}TextLine")]
    tagged = any(custom.read_tag(node.custom, "readingOrder") for node in (*nodes, *lines))
    indexed = any("index" in element.attrib for element in elements)
    for index, node in enumerate(nodes):
        if tagged and custom.read_tag(node.custom, "readingOrder").get("index") != str(index):
            node.set_tag("readingOrder", {"index": str(index)})
        if indexed:
            node.element.set("index", str(index))


def _regions(parent: Element) -> Iterator[Element]:
    for element in in_tagged_order([child for child in parent if tree.name_of(child) != "TextLine"]):
        if tree.is_region(element):
            yield element
        if len(element):
            yield from _regions(element)


def _is_member(element: Element) -> bool:
    return tree.name_of(element).startswith(_MEMBERS)


def _is_ordered(order: Element) -> bool:
    return not any(tree.name_of(element).startswith("Unordered") for element in order.iter())


def _is_void(element: Element) -> bool:
    return tree.name_of(element) == "Relation" or not any(
        _is_member(inner) or tree.name_of(inner) in ("Layer", "Relation") for inner in element
    )


def _slots(group: Element) -> Iterator[Element]:
    for member in sorted(filter(_is_member, group), key=index_of):
        if member.get("regionRef"):
            yield member
        yield from _slots(member)


def _references(order: Element) -> Iterator[str]:
    return (slot.get("regionRef", "") for slot in _slots(order))


def _add_reference(group: Element, name: str) -> None:
    ordered = tree.name_of(group).startswith("Ordered")
    index = 1 + max((index_of(member) for member in group if _is_member(member)), default=-1)
    reference = tree.add_child(group, "RegionRefIndexed" if ordered else "RegionRef")
    if ordered:
        reference.set("index", str(index))
    reference.set("regionRef", name)
