"""Finding the pages in folders and files."""

import gc
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

from scriven.errors import FileError
from scriven.formats.decoding import read_rows
from scriven.formats.parts import parts_of
from scriven.formats.signatures import TRANSCRIPT_SUFFIXES, Content, content_of
from scriven.formats.sniffing import Kind, sniff
from scriven.workspace.discovery.choosing import record_for, source_of
from scriven.workspace.discovery.names import in_natural_order
from scriven.workspace.discovery.pairing import (
    MARKUP_SUFFIXES,
    RECORD_ENDING,
    SIDE_FOLDERS,
    Group,
    home_of,
    is_image,
    is_pdf,
    pair,
)
from scriven.workspace.discovery.pdf_copies import pdf_copies
from scriven.workspace.discovery.sources import DERIVED_MARK, STATE_FOLDER, PageSource
from scriven.workspace.discovery.transcripts import ABOUT_THE_FOLDER, give_transcripts
from scriven.workspace.discovery.unused import (
    ZIP_ADVICE,
    Unused,
    editions_among,
    unused_among,
    warnings_of,
    why_unreadable,
)

_NOT_PAGES = ("__MACOSX", "@eaDir", "lost+found")  # what archivers and file servers leave behind
_MOST_OPENED = 200  # XML files that are looked into unasked: more would slow the start


@dataclass(frozen=True)
class Found:
    pages: list[PageSource]
    _unused: list[Unused]
    _paired_markup: list[str]

    def unused(self, given: Iterable[Path] = (), *, thorough: bool = False) -> list[Unused]:
        """The files in the folders that no page took, less those that the command was `given` for another use."""
        opened = self._paired_markup if thorough or len(self._paired_markup) <= _MOST_OPENED else []
        skipped = {os.path.realpath(path) for path in given}
        unused = dict.fromkeys([*self._unused, *editions_among(opened)])
        return [each for each in unused if not skipped or os.path.realpath(each.file) not in skipped]

    def warnings(self, given: Iterable[Path] = ()) -> list[str]:
        return warnings_of(self.unused(given))


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Otherwise it spends a third of the time on a large folder's objects, none of which is garbage."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def find_pages(paths: Iterable[Path], lists: Iterable[Path] = ()) -> list[PageSource]:
    return find_files(paths, lists).pages


@_collector_paused()
def find_files(paths: Iterable[Path], lists: Iterable[Path] = (), given: Iterable[Path] = ()) -> Found:
    """The pages at these paths and at those that the list files name, each once and each with a name of its own.

    The lists, and files that the command was `given` for another use, are not taken for shared transcripts.
    """
    lists = list(lists)
    reserved = {os.path.realpath(path) for path in (*lists, *given)}
    found: dict[str, tuple[Path, Group]] = {}
    unused: list[Unused] = []
    neighbours = cache(partial(_pages_by_file, reserved))
    for path in (*paths, *(path for file in lists for path in _listed(file))):
        root, groups = _pages_at(Path(os.path.normpath(path.absolute())), neighbours, reserved, unused)
        for group in groups:
            found.setdefault(group.name, (root, group))
    stems = [_below(str(root), name) for name, (root, _) in found.items()]
    if len(set(stems)) < len(stems):
        common = os.path.commonpath([name.rpartition("/")[0] or "/" for name in found])
        stems = [_below(common, name) for name in found]
    pages = [source_of(stem, root, group) for stem, (root, group) in zip(stems, found.values(), strict=True)]
    return Found(pages, unused, [file for _, group in found.values() if group.transcript for file in group.markup])


def _listed(file: Path) -> Iterator[Path]:
    """Rows are paths from the list's own folder, or else from the current one."""
    for row in read_rows(file):
        if (name := row.strip('"')) and not name.startswith("#"):
            forms = (folder / form for form in (name, name.replace("\\", "/")) for folder in (file.parent, Path()))
            yield next(filter(os.path.exists, forms), file.parent / name)


def _pages_at(
    path: Path, neighbours: Callable[[str, str, bool], dict[str, list[Group]]], reserved: set[str], unused: list[Unused]
) -> tuple[Path, list[Group]]:
    """The folder that counts as opened, and the pages. What is passed over is added to `unused`."""
    told: list[Unused] = []

    def tell(file: str, cause: str, remedy: str) -> None:
        told.append(Unused(file, cause, remedy))

    if not os.path.exists(path):  # noqa: PTH110 (Path.exists raises on a name that is too long)
        raise FileError(path, "no such file or folder")
    if path.is_dir():
        files = _walk(str(path), {os.path.realpath(path)}, unread=told)
        groups = _grouped(files, reserved, [file for file in files if file[-9:].lower() == "/mets.xml"], tell)
        named = {each.file for each in told}
        unused += [*told, *(each for each in unused_among(files, groups) if each.file not in named)]
        return path, _in_order(path, groups)
    name, suffix = str(path), path.suffix.lower()
    is_text = suffix in TRANSCRIPT_SUFFIXES or (suffix == ".xml" and sniff(path).kind is Kind.TEI)
    is_markup = not is_text and not is_image(name)
    if is_markup and content_of(name) is Content.ZIP:  # XML that it stores unpacked would pass for the file's own
        raise FileError(path, ": ".join(ZIP_ADVICE))
    if is_markup and (kind := sniff(path).kind) is Kind.METS:
        groups = _grouped(_walk(str(path.parent), {os.path.realpath(path.parent)}), reserved, [name], tell)
        unused += told
        if not (listed := [group for group in groups if group.rank]):
            raise FileError(
                path,
                "it is damaged, or none of the files that it lists is here; scriven import fetches those on a server",
            )
        return path.parent, _in_order(path.parent, listed)
    inner = path.stem.lower() if is_text and path.with_suffix("").is_dir() else ""
    groups = neighbours(home_of(name).rpartition("/")[0], inner, is_pdf(name)).get(name, [])
    if not is_markup:
        if not groups and is_text:
            raise FileError(path, "no image has this transcript's name")
        return path.parent, _in_order(path.parent, groups) if is_text else groups or pair([name])
    if kind is Kind.OTHER or (kind is Kind.DAMAGED and suffix not in MARKUP_SUFFIXES):
        raise FileError(path, ": ".join(why_unreadable(name) or ["it is not an image, nor PAGE, ALTO, hOCR or METS"]))
    if books := _pages_in(path, reserved):
        return path.parent, books
    near = groups[0] if groups else Group(str(path.with_suffix("")))
    record = record_for(path)
    markup = [str(record), name] if kind.is_imported and record.exists() else [name]
    return path.parent, [Group(near.name, near.image, markup, near.transcript, near.frame, shared=near.shared)]


def _pages_in(path: Path, reserved: set[str]) -> list[Group]:
    """The pages of an ALTO or hOCR file that has several, in its order and whatever other markup their scans have."""
    with suppress(FileError):  # reading the page says why
        if len(parts_of(path)) > 1:
            name, folder = str(path), home_of(str(path)).rpartition("/")[0] or "/"
            files = [
                it
                for it in _walk(folder, {folder}, SIDE_FOLDERS)
                if not it.lower().endswith(MARKUP_SUFFIXES) or it.endswith(RECORD_ENDING)
            ]
            return sorted(
                (group for group in _grouped([*files, name], reserved) if group.parts), key=lambda group: group.parts
            )
    return []


def _grouped(
    files: list[str],
    reserved: set[str],
    mets_files: Iterable[str] = (),
    tell: Callable[[str, str, str], object] = lambda *_: None,
    *,
    with_copies: bool = False,
) -> list[Group]:
    """The pages among these files, with their transcripts. `with_copies` takes PDFs that repeat the scans too."""
    files = [file for file in files if not (file[-4:].lower() == ".pdf" and ABOUT_THE_FOLDER.search(file))]
    groups = pair(files, mets_files, tell)
    if not with_copies and (copies := pdf_copies(groups)):
        groups = [group for group in groups if group.image not in copies]
        for file in sorted(copies):
            tell(file, "it seems to repeat the scans beside it, so it is not read", "name the file itself to open it")
    taken = {file for group in groups for file in (group.image, *group.markup)}
    rest = [file for file in files if file not in taken]
    texts = [file for file in rest if file.lower().endswith(TRANSCRIPT_SUFFIXES)]
    texts += [file for file in rest if file[-4:].lower() == ".xml" and sniff(Path(file)).kind is Kind.TEI]
    give_transcripts(groups, texts, cache(lambda file: bool(reserved) and os.path.realpath(file) in reserved))
    return groups


def _pages_by_file(reserved: set[str], folder: str, inner: str, with_copies: bool) -> dict[str, list[Group]]:
    """The pages of one folder, its side folders and the `inner` one, under each of their files."""
    index: dict[str, list[Group]] = {}
    for group in _grouped(_walk(folder or "/", {folder}, (*SIDE_FOLDERS, inner)), reserved, with_copies=with_copies):
        for file in (group.image, group.transcript, group.shared, *group.markup):
            index.setdefault(file, []).append(group)
    return index


def _walk(
    folder: str, seen: set[str], only: tuple[str, ...] | None = None, unread: list[Unused] | None = None
) -> list[str]:
    """The folder's own files, then those of its folders. `only` names the folders to enter, one level deep.

    Folders that cannot be read are added to `unread`.
    """
    files: list[str] = []
    folders: list[str] = []
    try:
        with os.scandir(folder) as listing:
            for entry in listing:
                if entry.name[0] != "." and ".conflict-" not in entry.name:
                    (folders if entry.is_dir() else files).append(entry.path)
    except OSError as error:
        if len(seen) == 1 and only is None:
            raise FileError(folder, f"cannot read the folder: {error.strerror}") from error
        if unread is not None:
            unread.append(Unused(folder, f"cannot read the folder: {error.strerror}", "mend its permissions"))
    files.sort()
    for path in sorted(folders):
        name, real = path.rpartition("/")[2], os.path.realpath(path)
        wanted = (only is None or name.lower() in only) and name not in _NOT_PAGES and not _is_derived(path)
        if wanted and real not in seen and not os.path.realpath(folder).startswith(f"{real}/"):
            seen.add(real)
            files += _walk(path, seen, None if only is None else (), unread)
    return files


def _is_derived(folder: str) -> bool:
    return os.path.lexists(f"{folder}/{STATE_FOLDER}/{DERIVED_MARK}")


def _in_order(root: Path, groups: list[Group]) -> list[Group]:
    """Folder by folder, as their METS file lists them, or else with page 2 before page 10."""
    start = len(str(root))

    def place(group: Group) -> tuple[str, int, str]:
        folder, _, name = in_natural_order(group.name[start:]).rpartition("/")
        return folder, group.rank, name

    return sorted(groups, key=place)


def _below(folder: str, name: str) -> str:
    prefix = f"{folder.rstrip('/')}/"
    return name.removeprefix(prefix) if name.startswith(prefix) else name.rpartition("/")[2]
