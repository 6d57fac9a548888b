"""An edition to read and search in a browser: plain files that work from a disk, and fetch nothing from elsewhere."""

import json
from collections.abc import Mapping, Sequence
from importlib.resources import files

from scriven.formats.edition.contents import contents_document, item_title
from scriven.formats.edition.frame import CONTENTS, SCRIPT, STYLE, TEXTS, address, page_file
from scriven.formats.edition.leaf import Leaf
from scriven.text import exportable


def shared_files(title: str, items: Mapping[str, Sequence[Leaf]]) -> dict[str, bytes]:
    """All but the pages' own files. The texts are a script, since a page on a disk may not read any other file."""
    pages = [
        {
            "address": address(page_file(leaf.stem)),
            "name": exportable(f"{item_title(name, leaf)} · {leaf.label}" if len(items) > 1 else leaf.label),
            "text": leaf.text,
            "drafts": leaf.drafts,
        }
        for name, leaves in items.items()
        for leaf in leaves
    ]
    return {
        **{name: files(__name__).joinpath(name).read_bytes() for name in (STYLE, SCRIPT)},
        TEXTS: f"window.editionPages = {json.dumps(pages, ensure_ascii=False)};\n".encode(errors="replace"),
        CONTENTS: contents_document(title, items),
    }
