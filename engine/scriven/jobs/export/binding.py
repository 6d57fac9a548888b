"""Putting pages together: a PDF or a TEI file for each item, and the edition for all."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise
from pathlib import PurePosixPath

from scriven.formats import edition
from scriven.formats.edition.contents import item_title
from scriven.formats.edition.frame import page_file
from scriven.formats.edition.leaf import Leaf, leaf_document
from scriven.formats.pdf_writer import Sheet, pdf_document
from scriven.formats.tei_writer import tei_document
from scriven.formats.tei_writer.pages import TeiPage
from scriven.jobs.export.values import PageOutput
from scriven.workspace.discovery.items import Item, item_of
from scriven.workspace.discovery.sources import PageSource

_SUFFIXES = {"pdf": ".pdf", "tei": ".tei.xml"}


class Binding:
    def __init__(self, sources: Sequence[PageSource]) -> None:
        self._items = {source.stem: item_of(source) for source in sources}
        places = {item: place for place, item in enumerate(dict.fromkeys(self._items.values()))}
        self.sources = sorted(sources, key=lambda source: places[self._items[source.stem]])
        """The pages of an item follow one another."""
        self._namesakes = Counter(_plain_name(item).casefold() for item in places)
        self._title = sources[0].root.name if sources else ""
        self._leaves: dict[str, list[Leaf]] = {}

    def item(self, output: PageOutput) -> Item:
        return self._items[output.stem]

    def file_name(self, item: Item, format_name: str) -> str:
        """`letters.tif` gives `letters.pdf`, unless a folder or another file would too."""
        name = _plain_name(item)
        return (name if self._namesakes[name.casefold()] == 1 else item.name) + _SUFFIXES[format_name]

    def with_page_files(self, outputs: Iterable[PageOutput]) -> Iterator[PageOutput]:
        """Each a little late, since its page in the edition links to the next that could be read."""
        before = None
        for output, following in pairwise(chain(outputs, [None])):
            if output and output.leaf:
                (leaf, sheet), name = output.leaf, self.item(output).name
                after = following.leaf[0] if following and following.leaf else None
                output.files[page_file(leaf.stem)] = leaf_document(leaf, item_title(name, leaf), sheet, before, after)
                self._leaves.setdefault(name, []).append(leaf)
                before, output.leaf = leaf, None
                yield output

    def edition_files(self) -> dict[str, bytes]:
        titles = [item_title(name, leaves[0]) for name, leaves in self._leaves.items()]
        return edition.shared_files(titles[0] if len(titles) == 1 else self._title, self._leaves)


def bound(item: Item, outputs: Iterator[PageOutput]) -> Iterator[bytes]:
    """The item's file, which takes each page's share out of its output as it comes to it."""
    if (first := next(outputs, None)) is None:
        return
    title, pages = first.title or PurePosixPath(_plain_name(item)).name, chain([first], outputs)
    yield from pdf_document(title, _sheets(pages)) if first.sheet else tei_document(title, _tei_pages(pages))


def _sheets(outputs: Iterable[PageOutput]) -> Iterator[Sheet]:
    for output in outputs:
        sheet, output.sheet = output.sheet, None
        yield from filter(None, [sheet])


def _tei_pages(outputs: Iterable[PageOutput]) -> Iterator[TeiPage]:
    for output in outputs:
        page, output.tei = output.tei, None
        yield from filter(None, [page])


def _plain_name(item: Item) -> str:
    return item.name or "pages" if item.kind == "folder" else item.name.rpartition(".")[0]
