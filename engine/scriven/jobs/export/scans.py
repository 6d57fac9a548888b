"""The image that goes with an exported page. Other tools take it as it is, so it must fit the coordinates."""

import io
import os
from pathlib import Path, PurePosixPath

from PIL import Image

from scriven.document.page import Page
from scriven.errors import FileError
from scriven.imaging.loading import has_one_scale, has_orientation, is_pdf
from scriven.jobs.export.values import PageOutput
from scriven.text import storable
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage import loading
from scriven.workspace.storage.scan import Scan

_JPEG_QUALITY = 95  # a second compression then does no visible harm


def has_image(source: PageSource, page: Page) -> bool:
    try:
        return os.access(loading.find_image(source, page), os.R_OK)
    except FileError:
        return False


def bring_image(source: PageSource, page: Page, output: PageOutput, *, keep_name: bool = False) -> None:
    """Put the image beside the XML and name it there. With `keep_name`, it goes where the XML says if it can."""
    if not has_image(source, page):
        return
    image, name = loading.find_image(source, page), PurePosixPath(page.image_name)
    content, suffix = _fitted(Scan(source, page), image, output)
    keep_name = keep_name and suffix == image.suffix and (content is image or name.name == image.name)
    fits = name.name == image.name and not name.is_absolute() and ".." not in name.parts
    place = str(PurePosixPath(source.stem).parent / name) if keep_name and fits else f"{source.stem}{suffix}"
    output.files[place] = content
    if not (keep_name and (fits or content is image)):
        page.set_image_name(storable(Path(place).name))


def encoded(image: Image.Image, kind: str, **settings: int) -> bytes:
    buffer = io.BytesIO()
    image.save(buffer, kind, **settings)
    return buffer.getvalue()


def _fitted(scan: Scan, image: Path, output: PageOutput) -> tuple[Path | bytes, str]:
    """The file itself, or a new one where Scriven scales it, turns it or takes it out of others. And the suffix."""
    page = scan.page
    try:
        size = scan.size()
    except FileError as error:  # text and shapes are still of use
        output.warnings.append(f"its image is copied unchecked: {error}")
        return image, image.suffix
    scaled = size != page.size and has_one_scale(size, page.size)
    if warning := scan.warning():
        output.warnings.append(warning)
    if size != page.size and not scaled:
        page.set_size(size)
    if not (scan.frame or scaled or has_orientation(image) or is_pdf(image)):
        return image, image.suffix
    pixels = Image.fromarray(scan.colour())
    page.marks.frame = None
    output.changes["wrote an image anew, to fit its page's coordinates"] += 1
    if image.suffix.lower() in (".jpg", ".jpeg"):
        return encoded(pixels, "JPEG", quality=_JPEG_QUALITY), image.suffix
    return encoded(pixels, "PNG"), ".png"
