"""Writing pages as one TEI P5 document, with a facsimile of their zones."""

from collections.abc import Iterable, Iterator
from html import escape
from itertools import chain

from scriven.formats.tei_writer.pages import TeiPage
from scriven.text import exportable, storable

_HEADER = """<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader>
 <fileDesc>
  <titleStmt>
   <title>{title}</title>
   <respStmt xml:id="scriven"><resp>Encoding, and any drafts</resp><name>Scriven</name></respStmt>
  </titleStmt>
  <publicationStmt><p>Unpublished.</p></publicationStmt>
  <sourceDesc><p>{source}</p></sourceDesc>
 </fileDesc>
 <encodingDesc>
  <editorialDecl>
   <p>The text follows the page line by line. A <gi>seg</gi> of the type <val>draft</val> is a recogniser's reading
   that nobody has accepted. On editorial matter, <att>rend</att> keeps the transcript's own notation.</p>
  </editorialDecl>
 </encodingDesc>
</teiHeader>
<facsimile>
"""


def tei_document(title: str, pages: Iterable[TeiPage]) -> Iterator[bytes]:
    """There must be a page. The zones, which are the bulk of it, are passed on as they come."""
    first = next(rest := iter(pages))
    source = first.credit or f"The scans of {title}."
    yield _HEADER.format(title=_text(title), source=_text(source)).encode()
    texts = []
    for page in chain([first], rest):
        yield f"{page.surface}\n".encode()
        texts.append(f"{page.text}\n".encode())
    yield from (b"</facsimile>\n<text><body><div>\n", *texts, b"</div></body></text>\n</TEI>\n")


def _text(text: str) -> str:
    return escape(storable(exportable(text)), quote=False)
