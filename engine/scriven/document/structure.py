"""Adding, removing and reordering elements, with ids, reading order, references and texts following."""

import difflib
from collections.abc import Sequence

from scriven.document import order, tables, tree
from scriven.document.elements import Line, Region, Word
from scriven.document.node import Node
from scriven.document.page import Page
from scriven.geometry.values import Cell, Shape


def add_region(page: Page, outline: Shape, kind: str = "TextRegion") -> Region:
    """A new region, last in the reading order."""
    region = Region(tree.add_child(page.element, kind))
    region.element.set("id", page.new_id("r"))
    region.set_outline(outline)
    order.list_region(page.element, region.element, page.new_id("order"))
    order.renumber([other.element for other in page.regions])
    return region


def add_cell(page: Page, table: Region, outline: Shape, cell: Cell) -> Region:
    """A new text region in a table. Cells are not listed in the reading order: they follow their table, row by row."""
    later = None
    for other in filter(tree.is_region, reversed(table.element)):
        if (place := tables.cell_of(Region(other))) and place < cell:
            break
        later = other
    region = Region(tree.add_child(table.element, "TextRegion"))
    if later is not None:
        tree.place(table.element, region.element, later)
    region.element.set("id", page.new_id(f"{table.id}c"))
    region.set_outline(outline)
    tables.set_cell(region, cell)
    return region


def add_line(page: Page, region: Region, outline: Shape, baseline: Shape = (), index: int | None = None) -> Line:
    """A new line without text, at that index among the region's lines or else last."""
    others = region.lines
    line = Line(tree.add_child(region.element, "TextLine"))
    line.element.set("id", page.new_id(f"{region.id}l"))
    line.set_outline(outline)
    line.set_baseline(baseline)
    others.insert(len(others) if index is None else index, line)
    _arrange(region, others)
    return line


def add_word(page: Page, line: Line, outline: Shape, text: str = "", index: int | None = None) -> Word:
    """A new word. The line's text is left as it is."""
    others = line.words
    word = _new_word(line, page.new_id(f"{line.id}w"))
    word.set_outline(outline)
    word.set_text(text)
    others.insert(len(others) if index is None else index, word)
    _arrange(line, others)
    return word


def remove(page: Page, node: Region | Line | Word) -> None:
    """Delete an element with all that is in it. Deleting a word leaves its line's text as it is."""
    names = {name for element in node.element.iter("{*}*") if (name := element.get("id"))}
    if isinstance(node, Word):
        line = node.line
        tree.remove(node.element)
        _arrange(line, line.words)
        line.reopen()
    elif isinstance(node, Line):
        region = node.region
        with region.following_lines():
            tree.remove(node.element)
        _arrange(region, region.lines)
    else:
        tree.remove(node.element)
    order.drop_references(page.element, names)
    if isinstance(node, Region):
        order.renumber([region.element for region in page.regions])
    for name in names:
        page.rows.pop(name, None)


def move_line(line: Line, region: Region, index: int) -> None:
    """Put a line at that index among a region's other lines."""
    home = line.region
    lines = [other for other in region.lines if other != line]
    lines.insert(index, line)
    with home.following_lines(), region.following_lines():
        tree.place(region.element, line.element)
        _arrange(region, lines)
        _arrange(home, home.lines)


def reorder_lines(region: Region, lines: Sequence[Line]) -> None:
    """Have all the region's lines read in this order."""
    with region.following_lines():
        _arrange(region, lines)


def reorder_regions(page: Page, regions: Sequence[Region]) -> None:
    order.write_order(page.element, [region.element for region in regions], page.new_id("order"))


def match_words(old: Sequence[str], new: Sequence[str]) -> list[int | None]:
    """For each new word, the index of the old word that it continues, unchanged or retyped."""
    matches: list[int | None] = [None] * len(new)
    if not old:
        return matches
    for _, i1, i2, j1, j2 in difflib.SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if i2 - i1 == j2 - j1:
            matches[j1:j2] = range(i1, i2)
            continue
        alike = difflib.SequenceMatcher(None, _stems(old[i1:i2]), _stems(new[j1:j2]), autojunk=False)
        for _, start, stop, first, last in alike.get_opcodes():
            for was, now in zip(range(i1 + start, i1 + stop), range(j1 + first, j1 + last), strict=False):
                if old[was] or stop - start == last - first:  # of words without text, only the number tells
                    matches[now] = was
    return matches


def set_words(page: Page, line: Line, words: Sequence[tuple[str, Shape]]) -> list[Word]:
    """Give the line exactly these texts and outlines. A word that continues keeps its element, id and style."""
    old = line.words
    matches = match_words([word.text for word in old], [text for text, _ in words])
    ids = page.new_ids(f"{line.id}w") if None in matches else iter(())
    result = []
    for (text, outline), match in zip(words, matches, strict=True):
        word = _new_word(line, next(ids)) if match is None else old[match]
        word.set_outline(outline)
        if match is not None and word.text != text:
            _drop_glyphs(word)
        word.set_text(text)
        result.append(word)
    for word in old:
        if word not in result:
            remove(page, word)
    _arrange(line, result)
    return result


def give_ids(page: Page) -> None:
    """Give an id to each region, line or word that has none, or one that an earlier element has."""
    seen = {""}
    for element in page.element.iter("{*}*"):
        kind = tree.name_of(element)
        if kind in ("TextLine", "Word") or tree.is_region(element):
            if (name := element.get("id", "")) in seen:
                element.set("id", page.new_id(f"{name or kind.lower()}_"))
            seen.add(element.get("id", ""))


def _stems(words: Sequence[str]) -> list[str]:
    """Without case or punctuation."""
    return ["".join(filter(str.isalnum, word)).casefold() or word for word in words]


def _new_word(line: Line, name: str) -> Word:
    word = Word(tree.add_child(line.element, "Word"))
    word.element.set("id", name)
    return word


def _arrange(parent: Node, nodes: Sequence[Node]) -> None:
    wanted = [node.element for node in nodes]
    members = set(wanted)
    if [element for element in parent.element if element in members] != wanted:
        for element in wanted:
            tree.place(parent.element, element)
    order.renumber(wanted)


def _drop_glyphs(word: Word) -> None:
    """They spell the old text."""
    for glyph in list(word.element.iterchildren("{*}Glyph")):
        tree.remove(glyph)
