"""One page for those who read it: in a PDF, in TEI, and in the browser."""

from collections import Counter
from pathlib import PurePosixPath

from PIL import Image

from scriven.document.origin import is_draft
from scriven.document.page import Page
from scriven.formats import proof
from scriven.formats.edition import frame
from scriven.formats.edition.leaf import Leaf, searched_text, sheet_of
from scriven.formats.pdf_writer import Sheet
from scriven.formats.pdf_writer.text_layer import runs_of
from scriven.formats.setting import SetLine, set_line
from scriven.formats.showing import blank_size
from scriven.formats.tei_writer.pages import tei_page
from scriven.geometry.turns import Turn
from scriven.imaging.slope import direction_of
from scriven.jobs.export.pdf_scans import USUAL_RESOLUTION, pdf_picture
from scriven.jobs.export.scans import bring_image, encoded, has_image
from scriven.jobs.export.values import PageOutput
from scriven.review import doubts
from scriven.review.summary import summarise
from scriven.review.work import tallies
from scriven.text import counted
from scriven.workspace.discovery.items import item_of
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.scan import Scan

_SCREEN_SIDE = 2000  # pixels: sharp on a laptop, at about 400 kB a page
_THUMBNAIL_SIDE = 240
_SCREEN_QUALITY = 70


def add_sheet(source: PageSource, page: Page, output: PageOutput) -> None:
    picture, size, resolution = None, blank_size(page), float(USUAL_RESOLUTION)
    if scan := _scan(source, page, output):
        picture, size, resolution = pdf_picture(scan)
    lines = _set_lines(page)
    runs = tuple(run for line in lines for run in runs_of(line))
    shapeless = [line.line for line in lines if not line.height and any(word.inked for word in line.words)]
    output.left_out += [(line.id, "no shape") for line in shapeless]
    output.lines -= len(shapeless)
    if drafts := sum(map(is_draft, page.lines)):
        output.warnings.append(f"the text of {counted(drafts, 'line')} is a draft; --accepted leaves drafts out")
    output.sheet = Sheet(_label(source, page), size, resolution, page.turn, picture, runs, drafts, _credit(page))


def add_tei(source: PageSource, page: Page, output: PageOutput) -> None:
    bring_image(source, page, output)
    image = next(("../" * item_of(source).name.count("/") + name for name in output.files), None)
    output.tei = tei_page(page, source.stem, _label(source, page), image, _credit(page))


def add_leaf(source: PageSource, page: Page, output: PageOutput, *, with_proof: bool) -> None:
    size, picture = blank_size(page), None
    if scan := _scan(source, page, output):
        image = Image.fromarray(scan.colour())
        size = image.size
        image.thumbnail((_SCREEN_SIDE, _SCREEN_SIDE))
        picture = output.files[frame.scan_file(source.stem)] = encoded(image, "JPEG", quality=_SCREEN_QUALITY)
        image.thumbnail((_THUMBNAIL_SIDE, _THUMBNAIL_SIDE))
        thumbnail = encoded(image.rotate(-page.turn, expand=True), "JPEG", quality=_SCREEN_QUALITY)
        output.files[frame.thumbnail_file(source.stem)] = thumbnail
    waiting = [line for line in page.lines if doubts.is_doubtful(line)]
    doubtful = {word.id for line in waiting for word in line.words if doubts.is_doubtful_word(word)}
    doubtful |= {line.id for line in waiting if doubts.has_doubtful_text(line) or doubts.problem(line)}
    if with_proof:
        output.part = proof.proof_section(source.stem, page, (picture, size) if picture else None, doubtful)
    lines = _set_lines(page)
    leaf = Leaf(
        source.stem,
        _label(source, page),
        page.marks.title,
        picture is not None,
        searched_text(page, lines),
        tuple(number for number, line in enumerate(lines) if is_draft(line.line)),
        Counter(summarise(page)._asdict()),
        {name: Counter(tally._asdict()) for name, tally in tallies(page).items()},
    )
    output.leaf = leaf, sheet_of(leaf, page, lines, Turn(page.turn, size), doubtful, _credit(page))


def _scan(source: PageSource, page: Page, output: PageOutput) -> Scan | None:
    if not has_image(source, page):
        output.warnings.append("its image is missing, so its words stand on white")
        return None
    scan = Scan(source, page)
    output.warnings += filter(None, [scan.warning()])
    return scan


def _set_lines(page: Page) -> list[SetLine]:
    return [set_line(line, direction_of(line.spec)) for line in page.lines if line.transcription]


def _label(source: PageSource, page: Page) -> str:
    return page.marks.label or PurePosixPath(source.stem).name


def _credit(page: Page) -> str:
    return " · ".join(filter(None, (page.marks.credit, page.marks.rights, page.marks.url)))
