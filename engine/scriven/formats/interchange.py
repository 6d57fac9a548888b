"""What Transkribus and eScriptorium expect of `custom`, beyond what the schema asks."""

from scriven.document import custom, order, tree
from scriven.document.page import Page


def suit_other_tools(page: Page, *, foreign_too: bool) -> None:
    """Put each type last, and number the words of numbered lines. By default only where Scriven has written."""
    for line in page.lines:
        words = line.words
        if custom.read_tag(line.custom, "readingOrder") and (foreign_too or any(word.marks for word in words)):
            order.renumber([word.element for word in words])
    for node in (*page.regions, *page.lines):
        if foreign_too or node.marks:
            tree.set_attribute(node.element, "custom", custom.with_type_last(node.custom))
