"""Reading a page's lines for the app, ahead of the keys that flow its text."""

from scriven.alignment.transcript.flowing import ReadLine
from scriven.document.page import Page
from scriven.formats.xml import parse_xml
from scriven.recognition.reader import Reader
from scriven.review.ink import PageInk
from scriven.review.text.line_reading import read_page_lines
from scriven.text import is_right_to_left
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.scan import Scan


def read_lines(source: PageSource, xml: bytes, ink: PageInk | None) -> dict[str, ReadLine]:
    """By id. The shipped recogniser reads them, since the collection's has learnt the very text that is in question."""
    page = Page(parse_xml(xml, source.record))
    right_to_left = is_right_to_left(" ".join(line.transcription for line in page.lines))
    seen = read_page_lines(page, ink or Scan(source, page).ink(), Reader(), right_to_left)
    return {line.id: line.read for line in seen}
