"""Exporting pictures of lines and words, for training."""

from PIL import Image

from scriven.document.elements import Word
from scriven.formats import datasets
from scriven.imaging.arrays import Grey
from scriven.jobs.export.cutting import cutter
from scriven.jobs.export.pairs import candidates
from scriven.jobs.export.scans import encoded, has_image
from scriven.jobs.export.values import ExportOptions, PageOutput
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan

_SMALLEST = 3  # pixels each way: trainers fail on less
_WIDEST = 32_000  # pixels: bounds what scaling a sliver to a fixed height can cost


def export_pictures(options: ExportOptions, source: PageSource) -> PageOutput:
    page, output = read_page(source), PageOutput(source.stem)
    scan, wanted = Scan(source, page), []
    if page.lines and has_image(source, page):
        scan.settle()
    for node, text, reason in candidates(source, page, options):
        if reason:
            output.left_out.append((node.id, reason))
        else:
            wanted.append((node, text))
    if not wanted:
        return output
    grey = scan.grey()
    output.warnings += filter(None, [scan.warning()])
    height = options.height or (datasets.PYLAIA_HEIGHT if options.format == "pylaia" else None)
    if options.normalize:
        from scriven.jobs.export.normalizing import normalizer

        picture_of = normalizer(scan, height)
    else:
        picture_of = cutter(page, grey, options.mask)
    lines = set()
    for node, text in wanted:
        picture = picture_of(node)
        if picture is None or min(picture.shape) < _SMALLEST:
            output.left_out.append((node.id, "no ink" if options.normalize else "off the image, or too small"))
            continue
        output.pictures.append((node.id, text, encoded(_scaled(picture, height), "PNG", compress_level=3)))
        lines.add(node.line if isinstance(node, Word) else node)
    output.lines = len(lines)
    return output


def _scaled(picture: Grey, height: int | None) -> Image.Image:
    image = Image.fromarray(picture)
    if height is None or height == image.height:
        return image
    width = min(max(round(image.width * height / image.height), _SMALLEST), _WIDEST)
    return image.resize((width, height), Image.Resampling.LANCZOS)
