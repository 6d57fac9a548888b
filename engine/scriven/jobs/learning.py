"""Learning a collection's hand, and going on from what was learnt when the collection has grown."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from scriven.alignment.hand import Hand, load_hand, save_hand
from scriven.alignment.learning import TranscribedLine, as_stored, learn_widths, training_samples
from scriven.errors import FileError, Refused, ScrivenError
from scriven.jobs.report import Report
from scriven.jobs.stored_hand import StoredHand
from scriven.recognition.adaptation import Budget, adapt, can_judge, is_part
from scriven.recognition.effort import FRAMES_A_LETTER, Effort, is_news
from scriven.recognition.reader import Schooling
from scriven.recognition.samples import Sample, Samples
from scriven.review.ink import PageInk
from scriven.review.training_samples import teaching_lines, training_key, transcribed_lines
from scriven.text import digest
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.indexes.index import known
from scriven.workspace.running.batch import BatchOptions, run, starting_point
from scriven.workspace.running.cores import usable_cores
from scriven.workspace.running.memory import roomy_heap
from scriven.workspace.storage.files import read_bytes, refuse_unwritable, write_atomically
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan

_MOST_BARE_PAGES = 2000  # bounds the search for text in a large collection that has little
_INKS_KEPT = 600  # lines whose strips stay in memory, for the widths and to spare the aligner from reading them again
_REPEATABLE_THREADS = 2  # with more, the weights would depend on the machine, which a short training is not worth
_FRAMES_A_MINUTE = 300_000  # on a core, roughly: it only decides how many lines are worth gathering


@dataclass(frozen=True)
class Learnt:
    hand: Hand
    lines: int
    """How many lines it was learnt from."""
    inks: dict[Path, PageInk] = field(default_factory=dict)
    """The ink that was read on the way, by the page's record."""


class _Lesson(NamedTuple):
    start: Hand
    """The hand to go on from."""
    frames: int
    """To train on: 0 if there is nothing to learn."""


def learn(
    sources: Sequence[PageSource],
    options: BatchOptions,
    report: Report,
    effort: Effort | None = Effort.ALIGNING,
    minutes: float | None = None,
    *,
    afresh: bool = False,
    first: Sequence[PageSource] = (),
) -> Learnt:
    """The hand of these pages: the stored one, taught whatever it has yet to learn. With no `effort`, only widths.

    With `minutes`, the recogniser learns for that long, whatever it knows already. Where there is more text than
    it can visit, the pages in `first` are not left out.
    """
    if minutes is not None and not 0 <= minutes < math.inf:
        raise Refused(f"the hand cannot be learnt for {minutes} minutes")
    threads = options.jobs or usable_cores()
    timed = round((minutes or 0) * _FRAMES_A_MINUTE * threads)
    pages, letters = _choose(_by_worth(sources, first), options, timed or (effort or Effort.ALIGNING).frames_at_once)
    stored, original = (StoredHand(at or sources[0].root, widths_only=not effort) for at in (options.out, None))
    last = Hand() if afresh else stored.load() or original.load() or Hand()
    plan = partial(_plan, last, effort, None if minutes is None else timed)
    if not (pages and (lesson := plan(letters)).frames):
        return Learnt(last, len(letters))

    gathered = _Gathered()
    samples = Samples(gathered.read(pages, options, report, with_samples=effort is not None))
    for fault in gathered.faults if effort is Effort.READING else ():  # the other jobs go on to meet these themselves
        report.warn(f"{fault}; its lines are not learnt")
    if gathered.faults:  # those lines wait for their scans, and the rest may hold nothing new
        letters = {key: count for key, count in letters.items() if key in gathered.keys}
        lesson = plan(letters)
    lines = len(samples) if effort else sum(line.ink.has_ink for line in gathered.lines)
    if not (lesson.frames and lines):
        return Learnt(last, lines, gathered.inks)
    hand = replace(learn_widths(gathered.lines), lines=frozenset(letters))
    if effort is not None:
        start, threads = lesson.start, threads if effort.judges else min(threads, _REPEATABLE_THREADS)
        budget = Budget(lesson.frames, minutes and 60 * minutes, threads, effort.judges)
        reader = adapt(start.any_reader, samples, budget, start.lines, _Progress(report), stored.checkpoint(effort))
        hand = as_stored(replace(hand, reader=reader, lines=hand.lines | start.lines))
    _keep(hand, stored, effort, report)
    return Learnt(hand, lines, gathered.inks)


def last_learnt(sources: Sequence[PageSource]) -> Hand | None:
    """The stored hand of these pages, up to date or not."""
    return StoredHand(sources[0].root).load()


def read_hand(path: Path) -> Hand:
    return load_hand(read_bytes(path), str(path))


@roomy_heap()
def train_letters(
    sources: Sequence[PageSource], options: BatchOptions, report: Report, model: Path, minutes: float | None = None
) -> Learnt:
    """Save the hand of these pages as a model."""
    refuse_unwritable(model)
    learnt = learn(sources, options, report, Effort.READING, minutes)
    if not learnt.lines:
        raise FileError(sources[0].root, "no line here has both text and a readable image to learn from")
    if learnt.hand.reader is None:
        raise FileError(sources[0].root, "it has no model yet, and none is learnt in no time: allow more minutes")
    write_atomically(model, save_hand(learnt.hand))
    return learnt


def held_out_error(hand: Hand) -> str:
    """For the user, or empty where the recogniser was not judged."""
    done = hand.schooling
    if done.error is None:
        return ""
    return f"Character error on {done.held_out} lines, before they were learnt: {done.error:.1%}."


@dataclass
class _Gathered:
    lines: list[TranscribedLine] = field(default_factory=list)
    inks: dict[Path, PageInk] = field(default_factory=dict)
    keys: set[int] = field(default_factory=set)
    """Of the lines on the pages that could be loaded."""
    faults: list[str] = field(default_factory=list)
    """Why the others could not."""

    def read(
        self, pages: Sequence[PageSource], options: BatchOptions, report: Report, *, with_samples: bool
    ) -> Iterator[Sample]:
        """Every line's sample. The first pages' lines and ink are kept."""
        for done, outcome in enumerate(run(partial(_load_lines, with_samples), pages, replace(options, out=None)), 1):
            report.progress("Loading the lines", done / len(pages))
            if outcome.error is not None:
                self.faults.append(outcome.error)
            elif outcome.result is not None:
                ink, lines, samples = outcome.result
                self.keys.update(line.key for line in lines)
                if sum(len(kept.lines) for kept in self.inks.values()) < _INKS_KEPT:  # those without text count too
                    self.inks[outcome.source.record] = ink
                if len(self.lines) < _INKS_KEPT:
                    self.lines += lines
                yield from samples


@dataclass(frozen=True)
class _Progress:
    report: Report

    def __call__(self, share: float, schooling: Schooling) -> None:
        error = "" if schooling.error is None else f" ({schooling.error:.1%} wrong on held-out lines)"
        self.report.progress(f"Learning the hand{error}", share)


def _plan(last: Hand, effort: Effort | None, timed: int | None, letters: Mapping[int, int]) -> _Lesson:
    total, new = sum(letters.values()), sum(count for key, count in letters.items() if key not in last.lines)
    if effort is None:
        return _Lesson(last, int(is_news(total, new)))
    done = last.schooling
    frames = effort.frames_owed(total, new, done.frames) if timed is None else timed
    # A model that has seen the lines that would judge it is begun again, unless more would be lost than gained.
    wants_judging = effort.judges and not done.held_out and (timed is None or can_judge(len(letters)))
    if wants_judging and frames > done.frames and not is_part(letters, last.lines):
        return _Lesson(Hand(), timed or effort.frames(total))
    return _Lesson(last, frames)


def _keep(hand: Hand, stored: StoredHand, effort: Effort | None, report: Report) -> None:
    try:
        stored.write(hand)
    except FileError as error:
        if effort:  # widths alone take no time
            report.warn(f"{error}; the hand will be learnt anew each time, unless --model names a saved one")
    if effort:
        stored.discard_checkpoints(effort)


def _choose(
    sources: Sequence[PageSource], options: BatchOptions, frames: int
) -> tuple[list[PageSource], dict[int, int]]:
    """Pages with as much text as a training of so many frames can visit, and the letters of each line by its key."""
    pages: list[PageSource] = []
    letters: dict[int, int] = {}
    total = bare = 0
    for source in sources:
        source, own = starting_point(source, options), {}
        with suppress(ScrivenError):
            own = {training_key(line): len(line.transcription) for line in teaching_lines(read_page(source))}
        pages += [source] * bool(own)
        letters |= own
        total, bare = total + sum(own.values()), bare + (not own)
        if total * FRAMES_A_LETTER >= frames or bare == _MOST_BARE_PAGES:
            break
    return pages, letters


def _by_worth(sources: Sequence[PageSource], first: Sequence[PageSource]) -> list[PageSource]:
    """Pages that a reviewer has worked on, then the others, in an order that is random but kept as pages are added."""
    reviewed = [bool(summary and summary.accepted_lines) for summary in known(sources)]
    order = sorted(range(len(sources)), key=lambda at: (not reviewed[at], digest(sources[at].stem, 4)))
    return [*first, *(sources[at] for at in order if sources[at] not in first)]


def _load_lines(with_samples: bool, source: PageSource) -> tuple[PageInk, list[TranscribedLine], list[Sample]]:
    page = read_page(source)
    ink = Scan(source, page).ink()
    lines = transcribed_lines(page, ink)
    return ink, lines, training_samples(lines) if with_samples else []
