"""Running one task over many pages, so that a bad page stops no other."""

import hashlib
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Generic, TypeVar

from scriven.document.decisions import has_decisions
from scriven.document.edits import Edit
from scriven.document.page import Page
from scriven.errors import FileError, ScrivenError, fault
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running import pool
from scriven.workspace.running.cores import usable_cores
from scriven.workspace.storage.files import read_bytes, real_path
from scriven.workspace.storage.loading import find_image, image_name_from, read_page
from scriven.workspace.storage.locks import Locked, login_name
from scriven.workspace.storage.open_page import ENGINE, OpenPage, lock_page, write_copy

T = TypeVar("T")


@dataclass(frozen=True)
class BatchOptions:
    out: Path | None = None
    """Results go to `out/STEM.xml`; None works in place."""
    jobs: int | None = None
    """Processes; None is one a core, and 1 is this process alone."""
    force: bool = False
    scheduler: str | None = None
    """The address of a Dask scheduler, whose workers then do the work."""

    def __post_init__(self) -> None:
        if self.out is not None:  # a cluster's workers have another current folder
            object.__setattr__(self, "out", self.out.absolute())


@dataclass(frozen=True)
class Outcome(Generic[T]):
    """A task's result for one page, or why there is none."""

    source: PageSource
    result: T | None = None
    error: str | None = None


class _Withheld(Exception):
    """Carries an edit out of `change_page`, which therefore saves nothing."""


def run(task: Callable[[PageSource], T], sources: Sequence[PageSource], options: BatchOptions) -> Iterator[Outcome[T]]:
    """An outcome for each page, in order. The task must be picklable, and safe to run again if its worker dies."""
    attempt = partial(_attempt, task)
    jobs = min(options.jobs or usable_cores(), len(sources))
    if options.scheduler and sources:
        from scriven.workspace.running import cluster

        answers = cluster.spread(attempt, sources, options.scheduler)
    else:
        answers = pool.spread(attempt, sources, jobs) if jobs > 1 else (attempt(source) for source in sources)
    with closing(answers):
        for source, answer in zip(sources, answers, strict=True):
            if isinstance(answer, pool.Lost):
                yield Outcome(source, error=f"{source.name}: the process working on it died ({answer.cause})")
            else:
                yield Outcome(source, *answer)


def change_page(source: PageSource, options: BatchOptions, change: Callable[[Page], T]) -> T:
    """Lock a page, change it and save it, in place or in `options.out`. Returns what the change returns."""
    target = output_of(source, options)
    try:
        if target is not source:
            target.record.parent.mkdir(parents=True, exist_ok=True)
        lock = lock_page(target, f"a batch run of {login_name()}")
    except OSError as error:
        raise FileError(target.record.parent, f"cannot make this folder: {error.strerror}") from error
    except FileError as error:
        if isinstance(error, Locked) or options.out is not None:
            raise
        raise FileError(source.file, f"cannot change it here ({error}); --out DIR writes elsewhere") from error
    try:
        if target is source or _is_carried_on(target, source, options):
            return _change_in_place(target, change)
        return _change_copy(source, target, change)
    finally:
        lock.release()


def try_page(
    source: PageSource,
    options: BatchOptions,
    change: Callable[[Page], T],
    is_final: Callable[[T], bool] = lambda result: False,
) -> tuple[T, Edit | None]:
    """As `change_page`, but a change whose result is not final is handed back unsaved, to be applied later or never."""
    results: list[T] = []

    def attempt(page: Page) -> None:
        edit = page.edit(ENGINE, lambda page: results.append(change(page)))
        if not is_final(results[0]):
            raise _Withheld(edit)

    try:
        change_page(source, options, attempt)
    except _Withheld as withheld:
        return results[0], withheld.args[0]
    return results[0], None


def output_of(source: PageSource, options: BatchOptions) -> PageSource:
    """Where a page's result goes. If that is one of the page's own files, the work is done in place."""
    if options.out is None:
        return source
    record = options.out / f"{source.stem}.xml"
    if real_path(record) in (real_path(path) for path in (source.record, source.original) if path):
        return source
    return replace(source, root=options.out, record=record)


def starting_point(source: PageSource, options: BatchOptions) -> PageSource:
    """The page that a change would start from: an earlier result, or the source where that is made afresh."""
    target = output_of(source, options)
    with suppress(ScrivenError):
        return target if target is source or _is_carried_on(target, source, options) else source
    return source


def without_results(sources: Sequence[PageSource], out: Path | None) -> list[PageSource]:
    """The pages less an earlier run's results, which are found again where `out` lies inside the folder given."""
    if out is None:
        return list(sources)
    prefixes = {}
    for root in {source.root for source in sources}:
        with suppress(ValueError):
            prefixes[root] = f"{real_path(out).relative_to(real_path(root)).as_posix()}/"
    others = [source for source in sources if not source.stem.startswith(prefixes.get(source.root, "/"))]
    return others or list(sources)


def _change_in_place(source: PageSource, change: Callable[[Page], T]) -> T:
    opened = OpenPage(source)
    results: list[T] = []
    opened.edit(ENGINE, lambda page: results.append(change(page)))
    if opened.unsaved and (opened.refresh() or opened.save()):
        raise FileError(source.record, "another program changed it meanwhile, and its changes stand: run this again")
    return results[0]


def _change_copy(source: PageSource, target: PageSource, change: Callable[[Page], T]) -> T:
    digest = _digest(source)
    page = OpenPage(source).page
    page.set_image_name(image_name_from(target.record.parent, find_image(source, page)))
    page.marks.is_own = True
    page.marks.source = digest
    result = change(page)
    page.stamp()
    write_copy(page, target.record, target.points_file, like=target.record.parent)
    return result


def _is_carried_on(target: PageSource, source: PageSource, options: BatchOptions) -> bool:
    """Whether the work goes on from an earlier result, rather than afresh from the source."""
    if options.force or not os.path.lexists(target.record):
        return False
    page = read_page(target)
    if not page.marks.is_own:
        raise FileError(target.record, "another program wrote this file: choose another folder, or add --force")
    its_image = target.record.parent / page.image_name
    if its_image.is_file() and not its_image.samefile(find_image(source, read_page(source))):
        raise FileError(target.record, f"it is the result for {real_path(its_image)}: choose another folder")
    return has_decisions(page) or page.marks.source == _digest(source)


def _digest(source: PageSource) -> str:
    """Of the files that a result is made from, less the image."""
    digest = hashlib.blake2b(digest_size=6)
    for path in (source.file, source.transcript, source.points_file):
        if path and path != source.image and path.exists():
            digest.update(read_bytes(path))
    return digest.hexdigest()


def _attempt(task: Callable[[PageSource], T], source: PageSource) -> tuple[T | None, str | None]:
    try:
        return task(source), None
    except FileError as error:
        return None, str(error)
    except (ScrivenError, OSError) as error:
        cause = str(error)
    except Exception as error:
        cause = fault(error)
    return None, f"{_name_of(source)}: {cause}"


def _name_of(source: PageSource) -> str:
    try:
        return source.name
    except (OSError, ScrivenError):
        return str(source.root / source.stem)
