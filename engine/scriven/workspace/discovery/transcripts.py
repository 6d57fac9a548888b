"""Which transcript each page has: one of its own, or one that runs over several pages. Names alone decide."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from scriven.formats.signatures import DOCUMENT_SUFFIXES, TABLE_SUFFIXES
from scriven.workspace.discovery.names import composed
from scriven.workspace.discovery.pairing import Group, home_of, is_frame_name

_RANKS = {suffix: rank for rank, suffix in enumerate((*DOCUMENT_SUFFIXES, ".xml", ".md", *TABLE_SUFFIXES))}
ABOUT_THE_FOLDER = re.compile(
    r"/(?:read[_ -]?me|lies[_ -]?mich|lisez[_ -]?moi|licen[cs]e|copying|credits|changelog|~\$)[^/]*\Z", re.IGNORECASE
)
"""Also the `~$` file that Word keeps beside an open document."""
_NO_TRANSCRIPT = re.compile(
    r"(?<![a-z])(?:notes?|notice|todo|meta(?:data)?|info|about|index|inventory|catalog(?:ue)?|manifest|sources?|rights"
    r"|copyright|terms|citation|authors|log|(?:file)?list|files|checksums?|(?:md5|sha\d+)(?:sums?)?|requirements"
    r"|labels|lexicon|queries|points|syms|train|val|test|guidelines|conventions)(?:[ _-]?\d+)?\Z"
)
_EXPORTED = re.compile(r"(?:/words|/left_out|\.table-\d+)\.csv\Z")
_BOUNDARY = re.compile(r"(?=[\W_])|(?<=\d)(?=\D)|(?<=\D)(?=\d)")
_PICTURE_SUFFIX = re.compile(r"\.(?:jpe?g|png|tiff?|jp2|webp|pdf)\Z")


def give_transcripts(
    groups: Sequence[Group], files: Iterable[str], is_reserved: Callable[[str], bool] = lambda file: False
) -> None:
    """`files` are transcripts in any format. One that `is_reserved` for another use can only be a page's own."""
    ranked = sorted(files, key=lambda file: _RANKS.get(file[file.rfind(".") :].lower(), 0))
    if not ranked:
        return
    _give_own(groups, [file for file in ranked if file[-4:].lower() == ".txt"], composed)
    for key in (composed, _folded):
        taken = {group.transcript for group in groups}
        _give_own([group for group in groups if not group.transcript], [f for f in ranked if f not in taken], key)
    if all(group.transcript for group in groups):
        return
    by_stem = {_stem(file): file for file in reversed(ranked) if not ABOUT_THE_FOLDER.search(file)}
    _share_by_name(groups, by_stem, is_reserved)
    _share_by_folder(groups, by_stem, is_reserved)


def is_one_of_several(name: str, image: str) -> bool:
    """Whether the page of this name is one of several in its image file."""
    return is_frame_name(name) and name.rpartition("/")[2] != image.rpartition("/")[2].rpartition(".")[0]


def _give_own(groups: Sequence[Group], ranked: Sequence[str], key: Callable[[str], str]) -> None:
    texts = {key(file.rpartition(".")[0]): file for file in reversed(ranked)}
    for group in groups if texts else ():
        group.transcript = next((texts[name] for name in map(key, _own_names(group)) if name in texts), "")


def _own_names(group: Group) -> Iterator[str]:
    """Line images are often `NAME.bin.png` or `NAME.nrm.png`, with `NAME.gt.txt`."""
    name = group.name
    yield from (f"{name}.gt", name, f"{name.removesuffix('.bin').removesuffix('.nrm')}.gt")
    folder, _, last = home_of(name).rpartition("/")
    for side in ("", "txt/", "text/", "gt/"):
        yield from (f"{folder}/{side}{last}.gt", f"{folder}/{side}{last}")
    if group.image and not is_one_of_several(name, group.image):
        yield group.image
        yield from (f"{folder}/{side}{group.image.rpartition('/')[2]}" for side in ("", "txt/", "text/", "gt/"))


def _share_by_name(groups: Sequence[Group], by_stem: dict[str, str], is_reserved: Callable[[str], bool]) -> None:
    """The longest stem wins. `a.txt` runs on from `a.jpg` to `a_2.jpg`, but not to `a2.jpg` or `a.bin.png`."""
    owners = {group.transcript: group for group in groups if group.transcript}
    wholes = {_stem(group.image) for group in groups if is_one_of_several(group.name, group.image)}
    for group in [group for group in groups if not group.transcript]:
        name = _folded(home_of(group.name))
        for cut in reversed([found.start() for found in _BOUNDARY.finditer(name, name.rfind("/") + 2)]):
            if (file := by_stem.get(name[:cut])) is None or is_reserved(file):
                continue
            if name[:cut] in wholes and name[:cut] != _stem(group.image):
                continue
            if owner := owners.get(file):
                if name[cut] not in "_- ":
                    continue
                owner.transcript, owner.shared = "", file
            group.shared = file
            break


def _share_by_folder(groups: Sequence[Group], by_stem: dict[str, str], is_reserved: Callable[[str], bool]) -> None:
    """Where no page of a folder has a transcript, they take the only one there, or else the one of the folder's name.

    Beside a document, a table is taken for a catalogue.
    """
    folders: dict[str, list[Group]] = {}
    for group in groups:
        folders.setdefault(home_of(group.name).rpartition("/")[0], []).append(group)
    taken = {file for group in groups for file in (group.transcript, group.shared)}
    free: dict[str, list[str]] = {}
    for stem, file in by_stem.items():
        folder, _, last = stem.rpartition("/")
        if not (file in taken or _NO_TRANSCRIPT.search(last) or last.endswith(".gt") or _EXPORTED.search(file)):
            free.setdefault(folder, []).append(file)
    names = set(map(_folded, folders))
    for folder, pages in folders.items():
        if any(page.transcript or page.shared for page in pages):
            continue
        here = [file for file in free.get(_folded(folder), ()) if _stem(file) not in names and not is_reserved(file)]
        here = [file for file in here if file.lower().endswith((*DOCUMENT_SUFFIXES, ".xml"))] or here
        if len(here) == 1 and not _is_numbered_like(here[0], pages) and not here[0].lower().endswith(".md"):
            file = here[0]
        elif (file := by_stem.get(_folded(folder), "")) in taken or not file or is_reserved(file):
            continue
        for page in pages:
            page.shared = file


def _is_numbered_like(file: str, pages: Sequence[Group]) -> bool:
    """Whether it seems meant for scans that are missing, as `letter1.txt` does beside `letter12_001.jpg`."""
    parts = re.split(r"\d+", _stem(file).rpartition("/")[2])
    pattern = re.compile(r"\d+".join(map(re.escape, parts)))
    return len(parts) > 1 and any(pattern.match(_folded(page.name.rpartition("/")[2])) for page in pages)


def _stem(file: str) -> str:
    return _PICTURE_SUFFIX.sub("", _folded(home_of(file).rpartition(".")[0]))


def _folded(name: str) -> str:
    return composed(name).casefold()
