"""Learning a collection's hand, and keeping what was learnt until the collection changes."""

import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from importlib.metadata import version
from pathlib import Path

from scriven.alignment.hand import Hand, Sample, load_hand, save_hand
from scriven.alignment.learning import USEFUL_LINES, learn_hand, learn_widths
from scriven.errors import FileError, ScrivenError
from scriven.jobs.report import Report
from scriven.review.ink import PageInk
from scriven.review.training_samples import samples_of, teaching_lines, training_key
from scriven.text import digest
from scriven.workspace.discovery.sources import STATE_FOLDER, PageSource
from scriven.workspace.indexes.index import known
from scriven.workspace.running.batch import BatchOptions, output_of, run
from scriven.workspace.storage.files import read_bytes, state_folder, write_atomically
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan

_MOST_PAGES_TRIED = 2000  # bounds the search for text in a large collection that has little
_MODELS_KEPT = 4


@dataclass(frozen=True)
class Learnt:
    hand: Hand
    lines: int
    """How many lines it was learnt from."""
    inks: dict[Path, PageInk] = field(default_factory=dict)
    """The ink that was read on the way, by the page's record."""


def learn(
    sources: Sequence[PageSource], options: BatchOptions, report: Report, *, letters: bool = True, effort: float = 1.0
) -> Learnt:
    """The hand of these pages, from the cache if that is up to date. Without `letters`, only its widths.

    `effort` multiplies the time spent on training.
    """
    chosen, lines, fingerprint = _choose(sources, options)
    folder = options.out or sources[0].root
    name = f"{_prefix(sources, letters)}-{fingerprint}-{effort:g}.npz"
    with suppress(FileError):
        return Learnt(read_hand(folder / STATE_FOLDER / "models" / name), lines)
    samples, inks = [], {}
    for done, outcome in enumerate(run(_load_samples, chosen, replace(options, out=None)), 1):
        report.progress("Reading", done / len(chosen))
        if outcome.result is not None:  # whoever aligns the page reports its fault
            inks[outcome.source.record] = outcome.result[0]
            samples += outcome.result[1]
    if not samples:
        return Learnt(Hand(), 0)
    if letters:
        hand = learn_hand(samples, effort=effort, progress=lambda share: report.progress("Learning the hand", share))
    else:
        hand = learn_widths(samples)
    with suppress(FileError, OSError):  # a read-only folder has no cache
        folder.mkdir(parents=True, exist_ok=True)
        models = state_folder(folder, "models")
        write_atomically(models / name, save_hand(hand))
        for old in _newest_first(models, "letters-*.npz")[_MODELS_KEPT:]:
            old.unlink()
    return Learnt(hand, lines, inks)


def last_learnt(sources: Sequence[PageSource]) -> Hand | None:
    """The newest letter model of these pages, up to date or not."""
    with suppress(FileError, OSError):
        for path in _newest_first(sources[0].root / STATE_FOLDER / "models", f"{_prefix(sources, True)}-*.npz"):
            return read_hand(path)
    return None


def read_hand(path: Path) -> Hand:
    return load_hand(read_bytes(path), str(path))


def train_letters(sources: Sequence[PageSource], options: BatchOptions, report: Report, model: Path) -> int:
    """Save the hand of these pages as a model. Returns the number of lines that it was learnt from."""
    learnt = learn(sources, options, report)
    if not learnt.lines:
        raise FileError(sources[0].root, "no line here has both text and a readable image to learn from")
    write_atomically(model, save_hand(learnt.hand))
    return learnt.lines


def _choose(sources: Sequence[PageSource], options: BatchOptions) -> tuple[list[PageSource], int, str]:
    """Enough pages to learn from, the number of their lines, and a digest of what they teach."""
    keys_by_page: dict[int, tuple[PageSource, list[str]]] = {}
    lines = 0
    for number in _by_worth(sources):
        result = output_of(sources[number], options)
        source = result if result.record.exists() and not options.force else sources[number]
        with suppress(ScrivenError):
            if taught := [training_key(line) for line in teaching_lines(read_page(source))]:
                keys_by_page[number] = source, taught
                lines += len(taught)
        if lines >= USEFUL_LINES:
            break
    chosen = [keys_by_page[number] for number in sorted(keys_by_page)]
    return [source for source, _ in chosen], lines, digest([version("scriven"), *(taught for _, taught in chosen)], 6)


def _by_worth(sources: Sequence[PageSource]) -> Iterator[int]:
    """Pages that a reviewer has worked on, then the others in an order that is random but always the same."""
    numbers = list(range(len(sources)))
    random.Random(0).shuffle(numbers)
    summaries = known(sources)
    numbers.sort(key=lambda number: not ((summary := summaries[number]) and summary.accepted_lines))
    return iter(numbers[:_MOST_PAGES_TRIED])


def _load_samples(source: PageSource) -> tuple[PageInk, list[Sample]]:
    page = read_page(source)
    ink = Scan(source, page).ink()
    return ink, samples_of(page, ink)


def _prefix(sources: Sequence[PageSource], letters: bool) -> str:
    return f"letters-{digest([letters, sources[0].stem, sources[-1].stem], 6)}"


def _newest_first(folder: Path, pattern: str) -> list[Path]:
    return sorted(folder.glob(pattern), key=lambda path: -path.stat().st_mtime)
