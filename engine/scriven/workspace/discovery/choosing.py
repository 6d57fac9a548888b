"""Which of a page's files is its record. That takes a look into them, so it waits until somebody asks."""

from pathlib import Path

from scriven.formats.sniffing import Kind, sniff
from scriven.workspace.discovery.pairing import RECORD_ENDING, Group
from scriven.workspace.discovery.sources import PageSource


def source_of(stem: str, root: Path, group: Group) -> PageSource:
    paths = _Paths(group)
    image, shared = paths.image if group.image else None, paths.shared if group.shared else None
    files = paths.record, image, paths.original, paths.transcript
    return PageSource(stem, root, *files, group.frame, tuple(group.markup), shared_transcript=shared, parts=group.parts)


def record_for(original: Path) -> Path:
    return original.with_suffix(RECORD_ENDING)


class _Paths:
    __slots__ = ("_chosen", "_group")

    def __init__(self, group: Group) -> None:
        self._group = group
        self._chosen: tuple[Path, Path | None] | None = None

    def image(self) -> Path:
        return Path(self._group.image)

    def transcript(self) -> Path | None:
        """In a large folder, TEI that is named like the image has passed for the page's XML so far."""
        if self._group.transcript:
            return Path(self._group.transcript)
        others = (path for path in map(Path, self._group.markup) if path not in self._choice())
        return next((path for path in others if sniff(path).kind is Kind.TEI), None)

    def shared(self) -> Path:
        return Path(self._group.shared)

    def record(self) -> Path:
        return self._choice()[0]

    def original(self) -> Path | None:
        return self._choice()[1]

    def _choice(self) -> tuple[Path, Path | None]:
        self._chosen = self._chosen or _choose(self._group)
        return self._chosen


def _choose(group: Group) -> tuple[Path, Path | None]:
    """A saved import wins, then PAGE with content, then a format to import, then an empty PAGE file.

    A damaged file ranks as PAGE with content, so that it is reported rather than passed over.
    """
    heads = {path: sniff(path) for path in map(Path, group.markup)}
    if any(not head.is_stub for path, head in heads.items() if str(path) not in group.outranked):
        heads = {path: head for path, head in heads.items() if str(path) not in group.outranked}
    damaged = [path for path, head in heads.items() if head.kind is Kind.DAMAGED and not path.suffix.endswith("html")]
    editable = [path for path, head in heads.items() if head.kind is Kind.PAGE or path in damaged]
    saved = [path for path in editable if path.name.endswith(RECORD_ENDING)]
    if filled := saved or [path for path in editable if not heads[path].is_stub]:
        return filled[0], None
    if originals := [path for path, head in heads.items() if head.kind.is_imported]:
        is_shared = str(originals[0]) in dict(group.parts)
        return Path(group.name + RECORD_ENDING) if is_shared else record_for(originals[0]), originals[0]
    if editable:
        return editable[0], None
    fresh = Path(f"{group.name}.xml")
    return record_for(fresh) if fresh.exists() and sniff(fresh).kind is not Kind.PAGE else fresh, None
