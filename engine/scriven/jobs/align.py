"""`scriven align`: words for every line that has text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from scriven.alignment.hand import Hand
from scriven.errors import Refused
from scriven.formats.transcript_options import TranscriptOptions
from scriven.jobs.learning import Learnt, last_learnt, learn, read_hand
from scriven.jobs.lines.replaced_scans import may_be_replaced
from scriven.jobs.placing.giving_text import give_text
from scriven.jobs.report import Report
from scriven.jobs.results import Done, add_up
from scriven.recognition.effort import Effort
from scriven.review.ink import PageInk
from scriven.review.words.aligning import Aligner, align_words, forget_decisions, is_own, wants_words
from scriven.review.words.constraints import count_constraints, released
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, Outcome, change_page, output_of, run
from scriven.workspace.running.memory import roomy_heap, trim_heap
from scriven.workspace.storage.scan import Scan


@dataclass
class Aligned(Done):
    lines: int = 0
    words: int = 0
    foreign_lines: int = 0
    """Left alone because another tool made their words."""


@roomy_heap()
def align_pages(
    sources: Sequence[PageSource],
    options: BatchOptions,
    report: Report,
    *,
    method: str = "auto",
    model: Path | None = None,
    transcript: Path | None = None,
    update: bool = False,
    reading: TranscriptOptions | None = None,
) -> Aligned:
    """`method` is auto, solver, local, global or combined; `model` is a file from `scriven train letters`.

    Pages without line text first get it from `transcript`, which runs over them all, or else from those beside them.
    With `update`, pages that have text take the transcript's changes.
    """
    if model is not None and method != "auto":
        raise Refused(f"a letter model serves the method auto, not {method}")
    hand = read_hand(model) if model else None  # before any page is changed, as it may fail
    published = None if method in ("auto", "solver") else _published(method)
    learns = method == "auto" and hand is None
    first = last_learnt(sources) if learns and sources else hand
    sources = give_text(sources, options, report, transcript, update=update, reading=reading, learns=learns, hand=first)
    if not sources:
        return Aligned()
    if published is None:
        learnt = (
            Learnt(hand, 0) if hand else learn(sources, options, report, Effort.ALIGNING if method == "auto" else None)
        )
        aligner, inks = Aligner(learnt.hand), learnt.inks
    else:
        aligner, inks = published, {}

    def ink_of(source: PageSource) -> PageInk | None:
        return inks.get(source.record) or inks.get(output_of(source, options).record)

    def outcomes() -> Iterator[Outcome[Aligned]]:
        # The pages whose ink training has read are quicker done here than read again elsewhere.
        here = [replace(source, ink=ink) for source in sources if (ink := ink_of(source))] if inks else []
        elsewhere = [source for source in sources if not ink_of(source)] if inks else sources
        task = partial(_align_page, aligner, options)
        yield from run(task, here, replace(options, jobs=1, scheduler=None))
        here.clear()
        inks.clear()
        trim_heap()  # so that training's memory and the workers' do not add up
        yield from run(task, elsewhere, options)

    return add_up(Aligned(), report.results("Aligning", outcomes(), len(sources)), report)


def align_page(scan: Scan, aligner: Aligner, *, force: bool) -> Aligned:
    """Align the lines of a page that want it. The scan is read only if one does."""
    source, page, done, ink = scan.source, scan.page, Aligned(), None
    for line in page.lines:
        if force and line.transcription:
            forget_decisions(line)
        elif not wants_words(line, aligner):
            done.foreign_lines += bool(line.transcription) and not all(map(is_own, line.words))
            continue
        ink = ink or scan.ink()
        held = count_constraints([line])
        if cause := align_words(page, line, ink.lines[line.id], aligner):
            done.warnings.append(f"{source.name}: line {line.id}: {cause}")
        else:
            done.lines += 1
            done.words += len(line.words)
        if lost := released(held, [line]):
            done.warnings.append(f"{source.name}: line {line.id}: its new text released {lost}")
    if (ink is not None or may_be_replaced(source, BatchOptions())) and (warning := scan.warning()):
        done.warnings.append(warning)
    if empty := [line.id for line in page.lines if not line.transcription]:
        remedy = "; scriven read drafts them" * (len(empty) == len(page.lines))
        done.warnings.append(f"{source.name}: no text to align in {_listed(empty)}{remedy}")
    elif not page.lines:
        done.warnings.append(f"{source.name}: no lines to align; give it a transcript, or run scriven read")
    return done


def _align_page(aligner: Aligner, options: BatchOptions, source: PageSource) -> Aligned:
    return change_page(source, options, lambda page: align_page(Scan(source, page), aligner, force=options.force))


def _published(method: str) -> Aligner:
    from scriven.alignment.published import METHODS

    if method not in METHODS:
        raise Refused(f"there is no method {method!r}: choose auto, solver, {', '.join(METHODS)}")
    return Aligner(Hand(), METHODS[method], method)


def _listed(lines: Sequence[str]) -> str:
    more = f" and {len(lines) - 3} more" if len(lines) > 3 else ""
    return f"line{'s' * (len(lines) > 1)} {', '.join(lines[:3])}{more}"
