"""Lines and text for the one page that a reviewer has opened."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from scriven.alignment.transcript.revising import mended
from scriven.alignment.transcript.tokens import Token, tokens_of
from scriven.document.origin import awaits_region_text
from scriven.document.page import Page
from scriven.errors import FileError
from scriven.formats.transcripts import read_transcript
from scriven.jobs.placing.long_transcripts import give_long_transcript, pair_by_marks, transcript_digest
from scriven.jobs.placing.one_page import prepare_page, take_text
from scriven.jobs.placing.placer import Placer
from scriven.jobs.placing.region_text import take_region_text
from scriven.jobs.report import Report
from scriven.review.placed_text import stored_pieces
from scriven.review.text.placing import has_text
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan

_NEIGHBOURS = 1  # on each side: they settle where the page's text starts and ends, and each costs the reviewer a wait


def prepare_opened(source: PageSource, page: Page) -> list[str]:
    """From whatever text the page has been given. Returns what the reviewer should be told."""
    if source.transcript is not None:
        return prepare_page(source, page)
    said = []
    if (path := source.shared_transcript) is not None and not has_text(page):
        try:
            is_new = page.marks.not_in != (known := transcript_digest(path))
            if is_new and (tokens := _part_of(source, path)):
                placed = take_text(Scan(source, page), tokens)
                return [*placed.messages, *[f"its part of {path.name} fits no better than chance"] * placed.is_suspect]
            if is_new:
                said.append(f"no part of {path.name} was found on it; scriven align searches with all the pages")
                page.marks.not_in = known
        except FileError as error:
            said.append(str(error))
    return said + (take_region_text(Scan(source, page)) if awaits_region_text(page) else prepare_page(source, page))


def _part_of(source: PageSource, path: Path) -> list[Token]:
    """The page's words in a shared transcript: by its page marks, or else by the ink."""
    transcript, pages = read_transcript(path), find_pages([path])
    own = next((place for place, page in enumerate(pages) if page.record == source.record), None)
    if own is None:
        pages, own = [source], 0
    if (marked := pair_by_marks(transcript, [page.stem for page in pages])) is not None:
        return tokens_of(transcript.pages[marked[pages[own].stem]].rows) if pages[own].stem in marked else []
    return _rehearsed(pages[own], pages[max(own - _NEIGHBOURS, 0) : own + _NEIGHBOURS + 1], path)


def _rehearsed(source: PageSource, near: Sequence[PageSource], path: Path) -> list[Token]:
    """The text is placed on copies, as the app's workers write no page."""
    with TemporaryDirectory() as folder:
        placer = Placer(BatchOptions(Path(folder), jobs=1), Report(), len(near))
        give_long_transcript(placer, near, path, Report())
        if result := placer.results().get(source.stem):
            page = read_page(result)
            return mended(stored_pieces(page, page.lines))
    return []
