"""Sorting file names into pages. Paths are strings here, since making a `Path` for each file takes too long."""

import os
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path, PureWindowsPath
from urllib.parse import unquote

from scriven.errors import FileError
from scriven.formats.mets import Listed, read_mets
from scriven.formats.parts import Part, parts_of
from scriven.formats.signatures import TRANSCRIPT_SUFFIXES, Content, content_of
from scriven.formats.sniffing import Kind, sniff
from scriven.workspace.discovery.matching import scans_for
from scriven.workspace.discovery.names import composed

_USUAL_SUFFIXES = (".jpg", ".jpeg", ".png", ".tif", ".tiff", ".jp2", ".j2k", ".pgm", ".pbm", ".ppm", ".webp", ".bmp")
IMAGE_SUFFIXES = (*_USUAL_SUFFIXES, ".jfif", ".jpe", ".jpf", ".jpx", ".pnm", ".gif")
BACKUP_ENDINGS = ("~", ".bak", ".old", ".orig", ".tmp", ".part", ".crdownload")
_RAW_SUFFIXES = (".dng", ".cr2", ".nef", ".arw", ".pef", ".iiq", ".3fr")  # they start as TIFF does, with a preview
POINTS_ENDING = ".points.jsonl"
SOURCE_ENDING = ".source.json"
MARKUP_SUFFIXES = (".xml", ".alto", ".hocr", ".html", ".xhtml")
RECORD_ENDING = ".page.xml"
"""An import is saved beside its original under this ending."""
IMAGE_FOLDERS = ("images", "image", "img", "jpg", "jpeg", "png", "tif", "tiff", "scans")
SIDE_FOLDERS = (*IMAGE_FOLDERS, "page", "pagexml", "page-xml", "alto", "hocr", "xml", "txt", "text", "gt")
"""Folders that hold one kind of file for the pages of the folder above."""
_MOST_OPENED = 200  # files of one kind that are looked into unasked: more would slow the start
_MOST_OPENED_AN_IMAGE = 20  # with fewer unpaired images than this allows, they are covers and the like
_FRAME_ENDING = re.compile(r"_p\d{3,}a*\Z")
_ROLE = re.compile(r"(?:\.(?:page|alto|hocr|gt))+\Z", re.IGNORECASE)


@dataclass(slots=True)
class Group:
    """The files of one page. `name` is the path of its image, or else of its markup, without the suffix."""

    name: str
    image: str = ""
    markup: list[str] = field(default_factory=list)
    transcript: str = ""
    frame: int = 0
    rank: int = 0
    """Its place in a METS file, from 1."""
    renditions: tuple[str, ...] = ()
    """The other images that a METS file lists for it."""
    outranked: tuple[str, ...] = ()
    """Its markup that a METS file lists beside ground truth."""
    shared: str = ""
    """A transcript that runs over it and other pages."""
    parts: tuple[tuple[str, int], ...] = ()
    """Those of its markup files that hold several pages, each with this page's place there."""


def pair(
    files: Iterable[str], mets_files: Iterable[str] = (), tell: Callable[[str, str, str], object] = lambda *_: None
) -> list[Group]:
    """The pages among these files. Names decide; only a file that they leave in doubt is opened.

    `tell` is given the file, the cause and the remedy where a METS file cannot be followed.
    """
    images: dict[str, str] = {}
    unusual: dict[str, str] = {}
    markup: dict[str, str] = {}
    for file in files:
        name, dot, suffix = file.rpartition(".")
        suffix = dot + suffix.lower()
        if suffix in _USUAL_SUFFIXES:
            images[file] = name
        elif suffix in MARKUP_SUFFIXES:
            markup[file] = _ROLE.sub("", name)
        elif is_image(file):
            unusual[file] = name if suffix[1:].isalnum() and not suffix[1:].isdigit() else file  # scan.001 is whole
    images |= unusual  # last, so that of two with one name the usual format is the scan
    pages: dict[str, Group] = {}
    for mets in mets_files:
        markup.pop(mets, None)
        try:
            _take_listed(mets, images, markup, pages, tell)
        except FileError as error:
            tell(mets, f"{error.cause}, so files are paired by their names alone", "mend it")
    for file, name in images.items():
        pages.setdefault(composed(name), Group(name, file))
    _drop_editions(markup, pages)
    has_image_folder = any(
        _folder_name(f"{at}/") in IMAGE_FOLDERS for at in {name.rpartition("/")[0] for name in pages}
    )
    alone = {file: name for file, name in markup.items() if not _join(pages, file, name, has_image_folder)}
    books = _take_books(pages, alone)
    _split_files(pages, alone, {file: name for file, name in unusual.items() if file in images and is_pdf(file)})
    for file, parts in books.items():
        _spread(pages, file, home_of(markup[file]), parts)
    _place_the_rest(pages, {file: name for file, name in alone.items() if not _join(pages, file, name, False)})
    return list({id(group): group for group in pages.values()}.values())


def is_image(file: str) -> bool:
    """By its suffix or, where that is unusual, by its content. A PDF counts as one."""
    name = file.lower()
    if name.endswith(
        (*MARKUP_SUFFIXES, *TRANSCRIPT_SUFFIXES, POINTS_ENDING, SOURCE_ENDING, *BACKUP_ENDINGS, *_RAW_SUFFIXES)
    ):
        return False
    return name.endswith((*IMAGE_SUFFIXES, ".pdf")) or content_of(file) in (Content.IMAGE, Content.PDF)


def is_frame_name(name: str) -> bool:
    """Whether it ends as the pages of a TIFF or PDF do, in `_p001` or the like."""
    return _FRAME_ENDING.search(name) is not None


def home_of(name: str) -> str:
    """The path that a file would have if it were not in a side folder."""
    folder, _, last = name.rpartition("/")
    return f"{folder.rpartition('/')[0]}/{last}" if _folder_name(name) in SIDE_FOLDERS else name


def _take_listed(
    mets: str,
    images: dict[str, str],
    markup: dict[str, str],
    pages: dict[str, Group],
    tell: Callable[[str, str, str], object],
) -> None:
    """Of each page's markup, ground truth wins, and then the latest step."""
    spellings = {composed(file): file for file in (*images, *markup)}
    for rank, found in enumerate(read_mets(Path(mets), lambda at: composed(at) in spellings or os.path.isfile(at)), 1):  # noqa: PTH113
        listed = [replace(file, path=spellings.get(composed(file.path), file.path)) for file in found]
        pictures = [file for file in listed if file.path in images or _is_picture(file)]
        steps = sorted((file for file in listed[::-1] if file.path in markup), key=lambda file: not file.is_truth)
        scan, here = _scan_among(pictures), [file.path for file in pictures if file.is_here]
        name = images.get(scan.path, "") if scan else ""
        names = [images.pop(file.path) for file in (scan, *pictures) if file and file.path in images]
        own = [markup.pop(file.path) for file in steps if file.path in markup]
        lost = [file for file in listed if file.is_truth and not file.is_here and file not in pictures]
        if lost and steps and not steps[0].is_truth:
            cause = f"it lists the ground truth {lost[0].path}, which is not here, so {steps[0].path} is read"
            tell(mets, cause, "put the ground truth there")
        if scan and not scan.is_here and not steps:
            cause = f"it lists the scan {scan.path}, which is not here"
            for file in here or [mets]:
                derived = f"it is derived from {scan.path}, which is not here, and does not stand in for it"
                tell(file, derived if here else cause, "put the scan there, or fetch it with scriven import")
        elif name or own or (scan and composed(scan.path) not in spellings):  # the last lies outside the folder
            name = name or next(iter(own), "") or here[0].rpartition(".")[0]
            group = Group(name, scan.path if scan and here else "", [file.path for file in steps], rank=rank)
            group.renditions = tuple(here)
            group.outranked = tuple(file.path for file in steps if steps[0].is_truth and not file.is_truth)
            pages.update(dict.fromkeys(map(composed, (name, *names, *own)), group))


def _is_picture(file: Listed) -> bool:
    if file.is_here:
        return is_image(file.path)
    return file.media_type.startswith("image/") or file.path.lower().endswith(IMAGE_SUFFIXES)


def _scan_among(pictures: list[Listed]) -> Listed | None:
    """The first that no step has made. If it is missing, another size of it will do, but nothing cropped or turned."""
    original = min(
        pictures, key=lambda it: (it.path.lower().endswith(".pdf"), it.is_processed, "THUMB" in it.group), default=None
    )
    if original is None or original.is_here:
        return original
    return next((file for file in pictures if file.is_here and file.is_rendition), original)


def _drop_editions(markup: dict[str, str], pages: dict[str, Group]) -> None:
    """TEI is a transcript. Among many files it is sought only where it would keep a file's pages from being found."""
    doubtful = list(markup)
    if len(doubtful) > _MOST_OPENED:
        wholes = {key for key, group in pages.items() if group.image.lower().endswith((".tif", ".tiff", ".pdf"))}
        doubtful = [file for file, name in markup.items() if composed(name) in wholes] if wholes else []
    for file in doubtful if len(doubtful) <= _MOST_OPENED else ():
        if sniff(Path(file)).kind is Kind.TEI:
            del markup[file]


def _join(pages: dict[str, Group], file: str, name: str, has_image_folder: bool) -> bool:
    key = composed(name)
    group = pages.get(key) or pages.get(home := home_of(key))
    if group is None and has_image_folder:
        folder, _, last = home.rpartition("/")
        group = next(filter(None, (pages.get(f"{folder}/{side}/{last}") for side in IMAGE_FOLDERS)), None)
    if group is not None:
        group.markup.append(file)
    return group is not None


def _take_books(pages: dict[str, Group], alone: dict[str, str]) -> dict[str, list[Part]]:
    """Take away the ALTO and hOCR files that hold several pages.

    One that is named like a single picture is looked into only if other pictures have no markup.
    """
    groups = [group for group in pages.values() if group.markup and not group.rank]
    owners = {file: group for group in groups for file in group.markup}
    has_bare = any(not group.markup for group in pages.values())
    of_tiffs = [file for file, group in owners.items() if _may_have_pages(group.image)]
    doubtful = [file for file in of_tiffs if is_pdf(owners[file].image)]
    for files in (
        [file for file, name in alone.items() if not is_frame_name(name)],
        of_tiffs,
        owners if has_bare else (),
    ):
        unsaved = [file for file in files if not file.endswith(RECORD_ENDING)]
        doubtful += unsaved if len(unsaved) <= _MOST_OPENED else []
    books = {}
    for file in dict.fromkeys(doubtful):
        with suppress(FileError):  # reading the page says why
            if len(parts := parts_of(Path(file))) > 1:
                books[file] = parts
                if alone.pop(file, None) is None:
                    owners[file].markup.remove(file)
    return books


def _spread(pages: dict[str, Group], file: str, name: str, parts: list[Part]) -> None:
    """Give each page of such a file to its scan. One without is called by the image that it names, or by its place."""
    frames: dict[str, list[Group]] = {}
    for group in {id(group): group for group in pages.values() if group.image}.values():
        frames.setdefault(group.image, []).append(group)
    scans = scans_for(name, parts, {image: len(groups) for image, groups in frames.items()})
    stems = [PureWindowsPath(part.image_name).stem.lstrip(".") for part in parts]
    has_names = all(stems) and len(set(stems)) == len(stems)
    for place, scan in enumerate(scans):
        own = f"{name.rpartition('/')[0]}/{stems[place]}" if has_names else f"{name}_p{place + 1:03}"
        group = frames[scan[0]][scan[1]] if scan else pages.get(composed(own), Group(own))
        if not scan and (group.image or file in group.markup):  # a scan of that name, which is not known to be its own
            group = Group(f"{name}_unpaired_p{place + 1:03}")
        group = pages.setdefault(composed(group.name), group)
        group.markup.append(file)
        group.parts += ((file, place),)


def _may_have_pages(image: str) -> bool:
    return (name := image.lower()).endswith(("tif", "tiff")) or not name.endswith(IMAGE_SUFFIXES)


def is_pdf(image: str) -> bool:
    name = image.lower()
    return name.endswith(".pdf") or (not name.endswith(IMAGE_SUFFIXES) and content_of(image) is Content.PDF)


def _split_files(pages: dict[str, Group], markup: dict[str, str], pdfs: dict[str, str]) -> None:
    """A page for each frame of a TIFF without markup, and of any PDF, also one with its cover's name."""
    bare = [group for group in pages.values() if group.image and not group.markup and group.image not in pdfs]
    tiffs = [group for group in bare if _may_have_pages(group.image)]
    wholes = tiffs if len(tiffs) <= _MOST_OPENED else []
    for file, name in pdfs.items():
        wholes.append(pages[composed(name)] if pages[composed(name)].image == file else Group(name, file))
    if not wholes:
        return
    from scriven.imaging.loading import page_frames

    saved: dict[str, dict[str, str]] = {}
    for file, name in markup.items():
        if ending := _FRAME_ENDING.search(name):
            saved.setdefault(composed(name[: ending.start()]), {})[file] = ending[0]
    for whole in wholes:
        key = composed(whole.name)
        with suppress(FileError):  # reading the page says why
            if len(frames := page_frames(Path(whole.image))) < 2:
                continue
            if pages.get(key) is whole:
                del pages[key]
            marked = {file: sniff(Path(file)).frame or 0 for file in whole.markup}
            for frame, end in _endings(frames, saved.get(key, {})).items():
                if whole.image not in pdfs or key + end not in pages:  # an image of the page comes before a PDF
                    pages[key + end] = Group(whole.name + end, whole.image, frame=frame, rank=whole.rank)
                pages[key + end].markup += [file for file, at in marked.items() if at == frame]


def _endings(frames: list[int], saved: dict[str, str]) -> dict[int, str]:
    """`_p001` and so on. A frame keeps the name that it was saved under, and one that is crowded out is `_p001a`."""
    marked = ((sniff(Path(file)).frame, ending) for file, ending in saved.items())
    kept = {frame: ending for frame, ending in marked if frame is not None}
    endings, last, taken = {}, "_p000", set(kept.values())
    for number, frame in enumerate(frames, 1):
        ending = f"_p{number:03}"
        if frame in kept:
            ending = kept[frame]
        elif ending in taken or any(later > frame and int(name.strip("_pa")) < number for later, name in kept.items()):
            ending = f"{last}a"
        endings[frame] = last = ending
    return endings


def _place_the_rest(pages: dict[str, Group], alone: dict[str, str]) -> None:
    """Markup that no image is named like: it names its image itself, or has none here, or is no page at all."""
    if not alone:
        return
    free = {(composed(group.image), group.frame): group for group in pages.values() if group.image and not group.markup}
    by_name: dict[tuple[str, int], list[Group]] = {}
    for (key, frame), group in free.items():
        by_name.setdefault((key.rpartition("/")[2], frame), []).append(group)
    look = len(alone) <= max(_MOST_OPENED, _MOST_OPENED_AN_IMAGE * len(free))
    for file, name in alone.items():
        found = pages.get(home_of(composed(name)))
        if found is None and (look or not any(map(str.isdigit, name[-8:])) or file.endswith("html")):
            head = sniff(Path(file))
            if head.kind in (Kind.OTHER, Kind.METS, Kind.TEI) or (head.kind is Kind.DAMAGED and file.endswith("html")):
                continue
            named, frame = composed(head.image_name).replace("\\", "/"), head.frame or 0
            exact = free.get((os.path.normpath(f"{composed(file).rpartition('/')[0]}/{named}"), frame))
            last = named.rpartition("/")[2]
            namesakes = [exact] if exact else by_name.get((last, frame)) or by_name.get((unquote(last), frame), [])
            found = namesakes[0] if len(namesakes) == 1 and not namesakes[0].markup else None
        pages.setdefault(home_of(composed(name)), found or Group(home_of(name))).markup.append(file)


def _folder_name(name: str) -> str:
    return name.rpartition("/")[0].rpartition("/")[2].lower()
