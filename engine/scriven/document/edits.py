"""Reversible edits: the difference between two states of a tree, which can be applied in either direction.

An edit names what it touches by id, and a line is its smallest unit. So it still applies after other lines
have changed, or after the page has been read again.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from scriven.document.tree import Element, from_fragment, is_region, name_of, to_fragment
from scriven.errors import Refused

Key: TypeAlias = tuple[str, str, int]
"""A child's name, its id, and how many earlier siblings have the same two."""


class Conflict(Refused):
    """What an edit touches has changed since."""


@dataclass(frozen=True)
class _State:
    """One side of a patch. What the patch leaves alone is None, or absent from `children`."""

    attributes: dict[str, str] | None
    layout: tuple[str | None, tuple[tuple[Key, str | None], ...]] | None
    """The white space before the children, then each child's key and the white space after it."""
    children: dict[Key, bytes]


@dataclass(frozen=True)
class _Patch:
    path: tuple[Key, ...]
    before: _State
    after: _State


@dataclass(frozen=True)
class Edit:
    label: str
    patches: tuple[_Patch, ...] = ()
    rows: Mapping[str, tuple[str | None, str | None]] = field(default_factory=dict)
    """Each changed row of the points file, before and after."""

    def __bool__(self) -> bool:
        return bool(self.patches or self.rows)

    def reversed(self) -> "Edit":
        patches = tuple(_Patch(patch.path, patch.after, patch.before) for patch in self.patches)
        return Edit(self.label, patches, {key: (new, old) for key, (old, new) in self.rows.items()})


def difference(old: Element, new: Element, path: tuple[Key, ...] = ()) -> Iterator[_Patch]:
    olds, news = _children(old), _children(new)
    before, after = {}, {}
    for key in olds | news:
        if key in olds and key in news and (key[0] == "Page" or is_region(olds[key])):
            yield from difference(olds[key], news[key], (*path, key))
            continue
        was, now = to_fragment(olds.get(key)), to_fragment(news.get(key))
        if was == now:
            continue
        if was:
            before[key] = was
        if now:
            after[key] = now
    attributes, layout = dict(old.items()) != dict(new.items()), _layout(old) != _layout(new)
    if before or after or attributes or layout:
        yield _Patch(
            path,
            _State(dict(old.items()) if attributes else None, _layout(old) if layout else None, before),
            _State(dict(new.items()) if attributes else None, _layout(new) if layout else None, after),
        )


def row_difference(old: Mapping[str, str], new: Mapping[str, str]) -> dict[str, tuple[str | None, str | None]]:
    """Each row of the points file that differs, before and after."""
    return {key: (old.get(key), new.get(key)) for key in {**old, **new} if old.get(key) != new.get(key)}


def apply(edit: Edit, root: Element, rows: dict[str, str], *, strict: bool) -> None:
    """Apply the whole edit or none of it. Unless `strict`, it may replace elements that have changed since."""
    targets = [_target(root, patch, strict) for patch in edit.patches]
    if strict and any(rows.get(key) != old for key, (old, _) in edit.rows.items()):
        raise Conflict("the same points have changed since")
    for element, patch in zip(targets, edit.patches, strict=True):
        _restore(element, patch.after)
    for key, (_, row) in edit.rows.items():
        if row is None:
            rows.pop(key, None)
        else:
            rows[key] = row


def _target(root: Element, patch: _Patch, strict: bool) -> Element:
    element = root
    for key in patch.path:
        if (found := _children(element).get(key)) is None:
            raise Conflict(f"{key[1] or key[0]} has been removed since")
        element = found
    children, before = _children(element), patch.before
    name = element.get("id") or name_of(element)
    if before.layout is not None and list(children) != [key for key, _ in before.layout[1]]:
        raise Conflict(f"the parts of {name} have changed since")
    if strict and before.attributes not in (None, dict(element.items())):
        raise Conflict(f"{name} has changed since")
    for key, xml in before.children.items():
        if key not in children or (strict and _meaning(to_fragment(children[key])) != _meaning(xml)):
            raise Conflict(f"{key[1] or name} has changed since")
    return element


def _restore(element: Element, state: _State) -> None:
    if state.attributes is not None:
        element.attrib.clear()
        element.attrib.update(state.attributes)
    children = _children(element)
    element.text, order = state.layout or _layout(element)
    fresh = {key: from_fragment(xml) for key, xml in state.children.items()}
    if state.layout is None:
        for key, node in fresh.items():
            node.tail = children[key].tail
            element.replace(children[key], node)
        return
    nodes = children | fresh
    element[:] = [nodes[key] for key, _ in order]
    for key, tail in order:
        nodes[key].tail = tail


def _children(element: Element) -> dict[Key, Element]:
    seen: Counter[tuple[str, str]] = Counter()
    children = {}
    for node in element:
        name = name_of(node), node.get("id") or ""
        children[(*name, seen[name])] = node
        seen[name] += 1
    return children


def _layout(element: Element) -> tuple[str | None, tuple[tuple[Key, str | None], ...]]:
    return element.text or None, tuple((key, node.tail or None) for key, node in _children(element).items())


def _meaning(xml: bytes) -> list[tuple[str, dict[str, str], str]]:
    """What stays the same when another program indents the file in its own way."""
    return [(name_of(node), dict(node.items()), (node.text or "").strip()) for node in from_fragment(xml).iter()]
