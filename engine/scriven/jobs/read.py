"""`scriven read`: a draft for every line that has no text."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from scriven.alignment.hand import Hand
from scriven.document.decisions import state_of
from scriven.document.elements import Line
from scriven.document.page import Page
from scriven.errors import Refused, ScrivenError
from scriven.jobs.align import align_page
from scriven.jobs.learning import held_out_error, last_learnt, learn, read_hand
from scriven.jobs.lines.replaced_scans import FOUND_AGAIN, drop_outdated_lines
from scriven.jobs.placing.giving_text import give_waiting_text, unplaced_transcripts
from scriven.jobs.recognisers.others import OtherRecogniser
from scriven.jobs.recognisers.own import OwnRecogniser, read_lexicon
from scriven.jobs.report import Report
from scriven.jobs.results import Done, add_up
from scriven.layout.page import Trouble
from scriven.recognition.effort import Effort
from scriven.review.text.drafts import Draft, has_current_draft, reopen_for_draft, store_draft, wants_draft
from scriven.review.text.placing import has_text
from scriven.review.words.aligning import Aligner
from scriven.text import counted
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, change_page, output_of, run, starting_point, without_results
from scriven.workspace.running.memory import roomy_heap
from scriven.workspace.storage.files import refuse_unwritable
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan

_UNLEARNT = "The hand has not been learnt: give some lines their text, and read again for better drafts."


@dataclass(frozen=True)
class Drafter:
    """Where drafts come from. It is sent to the workers, so it must be picklable."""

    drafts: Callable[[Scan, Sequence[Line], list[str]], Iterable[tuple[Line, Draft]]]
    """The drafts for these lines of a page. It may add warnings to the list."""
    stamp: str
    """Names the model. A line that has been read with the same stamp is not read again."""
    aligner: Aligner
    find_lines: Callable[[Scan], Trouble | None]
    placed: frozenset[str] = frozenset()
    """The stems of the pages that have just been given a transcript, whose words are placed too."""


@dataclass
class Drafted(Done):
    lines: int = 0
    words: int = 0
    current_lines: int = 0
    """Passed over, since the same recogniser has read them."""
    kept_lines: int = 0
    """Passed over, since they have text or a reviewer's decision."""
    drafted_pages: int = 0
    """Those of the `pages` on which a line got a draft."""
    placed_lines: int = 0
    """Given their text by a transcript that had not been placed."""
    quality: str = ""
    """What is known of the recogniser's error."""

    @property
    def why_none(self) -> str:
        """For the user, where no line got a draft."""
        causes = {
            "already read by this recogniser (--force reads them again)": self.current_lines,
            "with text or a reviewer's decision": self.kept_lines,
        }
        passed = " and ".join(f"{counted(count, 'line')} {cause}" for cause, count in causes.items() if count)
        return f"Passed over {passed}." if passed and not self.lines else ""


@roomy_heap()
def read_pages(
    sources: Sequence[PageSource],
    options: BatchOptions,
    report: Report,
    *,
    model: Path | None = None,
    minutes: float | None = None,
    lexicon: Path | None = None,
    from_: Path | None = None,
) -> Drafted:
    """Place the transcripts that wait, learn the hand unless `model` is given, and read the lines without text.

    `from_` holds another recogniser's PAGE or ALTO files for these pages, which then give the drafts.
    """
    if from_ is not None:
        if model or lexicon or minutes is not None:
            raise Refused("drafts from another recogniser take no model, minutes or lexicon")
        other = OtherRecogniser(from_, without_results(sources, from_), report)
        drafter = Drafter(other.drafts, other.stamp, Aligner(Hand()), other.find_lines)
        sources = [source for source in sources if source.stem in other.files]
        for path in unplaced_transcripts(sources, options):
            report.warn(f"{path} has not been placed: scriven align puts its text in place of these drafts")
        return draft_pages(sources, options, report, drafter)
    if model and minutes is not None:
        raise Refused("a model that is given is used as it is, so it takes no minutes")
    words = read_lexicon(lexicon) if lexicon else []  # before the learning, as it may fail
    given = _given_hand(model, report) if model else None
    first = given or (last_learnt(sources) if sources else None)
    placed = give_waiting_text(sources, options, report, first, learns=not model and minutes != 0)
    sources = [placed.get(source.stem, source) for source in sources]
    if given:
        hand = given
    elif any(_may_want_drafts(source, options) for source in sources):
        hand = learn(sources, options, report, Effort.READING, minutes).hand
    else:
        hand = Hand()
    own = OwnRecogniser.of(hand, words)
    drafter = Drafter(own.drafts, own.stamp, Aligner(own.hand), own.find_lines, frozenset(placed))
    total = draft_pages(sources, options, report, drafter)
    return replace(total, quality=_UNLEARNT if total.lines and not (hand.reader or model) else held_out_error(hand))


def draft_pages(sources: Sequence[PageSource], options: BatchOptions, report: Report, drafter: Drafter) -> Drafted:
    outcomes = run(partial(_draft, drafter, options), sources, options)
    return add_up(Drafted(), report.results("Reading", outcomes, len(sources)), report)


def draft_page(scan: Scan, drafter: Drafter, *, force: bool) -> Drafted:
    """Find the lines of a bare scan, and read those that want it. The scan is opened only if one does."""
    page, done = scan.page, Drafted()
    said = [FOUND_AGAIN] * drop_outdated_lines(scan, force=False)
    if not page.lines and (trouble := drafter.find_lines(scan)):
        if trouble is Trouble.SIDEWAYS:
            raise Refused(trouble.value)
        said.append(trouble.value)
    for line in page.lines if force else ():
        reopen_for_draft(line)
    wanting = list(filter(wants_draft, page.lines))
    lines = [line for line in wanting if not has_current_draft(line, drafter.stamp)]
    done.current_lines, done.kept_lines = len(wanting) - len(lines), len(page.lines) - len(wanting)
    if lines:
        inks = scan.ink().lines
        for line, draft in drafter.drafts(scan, lines, said):
            if cause := store_draft(page, line, draft, inks[line.id], drafter.aligner, drafter.stamp):
                said.append(f"line {line.id}: {cause}")
            done.lines += bool(line.transcription)
            done.words += len(line.transcription.split())
        said += filter(None, [scan.warning()])
    done.warnings = [f"{scan.source.name}: {message}" for message in said]
    done.drafted_pages = int(done.lines > 0)
    if (scan.source.stem in drafter.placed and has_text(page)) or _awaits_words(page):
        aligned = align_page(scan, drafter.aligner, force=False)
        done.placed_lines, done.kept_lines = done.kept_lines, 0
        done.warnings += aligned.warnings
    return done


def _awaits_words(page: Page) -> bool:
    """Whether a transcript was placed and never aligned, as by a run that was cut short."""
    given = [line for line in page.lines if line.marks.given and line.transcription]
    return bool(given) and not any(line.marks.aligned or state_of(line).is_done for line in given)


def _given_hand(model: Path, report: Report) -> Hand:
    if not (hand := read_hand(model)).old_file:
        return hand
    report.warn(f"{model} has version 2, which can align and search but not read: the shipped weights read instead")
    return Hand(hand.widths)


def _may_want_drafts(source: PageSource, options: BatchOptions) -> bool:
    with suppress(ScrivenError):
        refuse_unwritable(output_of(source, options).record)
        lines = read_page(starting_point(source, options)).lines
        return options.force or not lines or any(map(wants_draft, lines))
    return False


def _draft(drafter: Drafter, options: BatchOptions, source: PageSource) -> Drafted:
    return change_page(source, options, lambda page: draft_page(Scan(source, page), drafter, force=options.force))
