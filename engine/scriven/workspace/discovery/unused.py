"""Naming the files that may be scans or transcripts, and that no page took."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from scriven.formats.signatures import DOCUMENT_SUFFIXES, TRANSCRIPT_SUFFIXES, Content, content_of
from scriven.formats.sniffing import Kind, sniff
from scriven.workspace.discovery.pairing import (
    BACKUP_ENDINGS,
    MARKUP_SUFFIXES,
    POINTS_ENDING,
    SOURCE_ENDING,
    Group,
    is_image,
)
from scriven.workspace.discovery.transcripts import ABOUT_THE_FOLDER

_OTHER_DOCUMENTS = (".doc", ".pages")
_ARCHIVES = (".7z", ".rar", ".tar", ".tgz", ".gz")
_OTHER_IMAGES = (".heic", ".heif", ".avif", ".jxl", ".djvu", ".psd", ".tga", ".pcx")
ZIP_ADVICE = "it is a zip", "unpack it with scriven import FILE --out DIR"
_MANIFEST_HEAD = 1024  # bytes: its context comes first
_MOST_NAMED = 10  # more would bury a command's own messages
_AS_TRANSCRIPT = "give it to scriven align --transcript"


@dataclass(frozen=True)
class Unused:
    file: str
    cause: str
    remedy: str

    def __str__(self) -> str:
        return f"{self.file}: {self.cause}; {self.remedy}"


def unused_among(files: Iterable[str], groups: Sequence[Group]) -> Iterator[Unused]:
    taken = {file for group in groups for file in (group.image, group.transcript, *group.markup, *group.renditions)}
    taken |= {group.shared for group in groups}
    by_name = {group.name: group for group in groups}
    for file in files:
        if (
            file not in taken
            and not file.endswith((POINTS_ENDING, SOURCE_ENDING))
            and (why := _why_unused(file, by_name))
        ):
            yield Unused(file, *why)


def editions_among(markup: Iterable[str]) -> Iterator[Unused]:
    """TEI that was taken for a page's XML, since it has an image's name."""
    for file in markup:
        if sniff(Path(file)).kind is Kind.TEI:
            yield Unused(file, "no page took this TEI transcript", _AS_TRANSCRIPT)


def warnings_of(unused: Sequence[Unused]) -> list[str]:
    more = [f"and {len(unused) - _MOST_NAMED} more files are not used; scriven check names them all"]
    return [*map(str, unused[:_MOST_NAMED]), *more * (len(unused) > _MOST_NAMED)]


def why_unreadable(file: str) -> tuple[str, str] | None:
    """The cause and the remedy, for a file that holds pages in a form that Scriven does not read."""
    content, name = content_of(file), file.lower()
    if name.endswith((".zip", ".cbz")):
        return ZIP_ADVICE
    if name.endswith(".json") and _is_manifest(file):
        return "it is a IIIF manifest", "fetch its pages with scriven import FILE --out DIR"
    if content in (Content.IMAGE, Content.PDF, Content.OTHER_IMAGE) or name.endswith(_OTHER_IMAGES):
        if name.endswith(BACKUP_ENDINGS):
            return "this image is named like a backup, so it is not read", "rename it if it is a page"
        return "Scriven does not read this image format", "save it as JPEG, PNG or TIFF"
    if name.endswith(_ARCHIVES):
        return "Scriven does not look into archives", "unpack it if it holds pages"
    if content is Content.PAGE_MARKUP and not name.endswith(BACKUP_ENDINGS):
        return "it holds a page's XML under an unusual suffix, so it is not read", "end its name in .xml"
    return None


def _is_manifest(file: str) -> bool:
    with suppress(OSError):
        if Path(file).is_file():
            with Path(file).open("rb") as opened:
                return b"iiif.io/api/presentation" in opened.read(_MANIFEST_HEAD).replace(b"\\", b"")
    return False


def _why_unused(file: str, pages: dict[str, Group]) -> tuple[str, str] | None:
    name, page = file.lower(), pages.get(file.rpartition(".")[0])
    if is_image(file) and not (name.endswith(".pdf") and ABOUT_THE_FOLDER.search(file)):
        used = Path(page.image).name if page else "another file"
        return f"{used} has the same name, and is the page's scan", "rename this image if it is another page"
    if ABOUT_THE_FOLDER.search(file):
        return None
    if name.endswith(TRANSCRIPT_SUFFIXES if page else DOCUMENT_SUFFIXES):
        if page and page.transcript:
            return f"{Path(page.transcript).name} is read in its place", "remove the one not wanted"
        return "no page took this transcript", f"name it after its scan, or {_AS_TRANSCRIPT}"
    if name.endswith(_OTHER_DOCUMENTS) or (page and name.endswith(".xls")):
        return "no page took this transcript", "save it as plain text, .docx or .xlsx"
    if name.endswith(MARKUP_SUFFIXES):
        return next(((found.cause, found.remedy) for found in editions_among([file])), None)
    return why_unreadable(file)
