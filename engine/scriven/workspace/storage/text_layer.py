"""A PDF's text layer as a page, as if a recogniser had written one."""

from contextlib import suppress
from pathlib import Path

from scriven.document.page import Page
from scriven.errors import FileError
from scriven.formats.building import Builder, add_text
from scriven.text import storable


def is_bare(pdf: Path, frame: int) -> bool:
    """Whether the page has no text layer."""
    from scriven.imaging.pdf_text import has_text

    with suppress(FileError):  # reading the page says why
        return not has_text(pdf, frame)
    return False


def read_text_layer(pdf: Path, frame: int) -> Page:
    from scriven.imaging.pdf_text import text_layer

    size, lines = text_layer(pdf, frame)
    builder = Builder(storable(pdf.name), size)
    if lines:
        region = builder.add(builder.page.element, "TextRegion", None, ())
        for words in lines:
            line = builder.add(region, "TextLine", None, ())
            for word in words:
                add_text(builder.add(line, "Word", None, word.box.corners), storable(word.text))
            add_text(line, storable(" ".join(word.text for word in words)))
    return builder.finish()
