"""Reading ink, aligning and learning while the reviewer works."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from scriven.alignment.hand import Hand
from scriven.alignment.learning import learn_widths
from scriven.document.decisions import State, state_of
from scriven.document.edits import Edit
from scriven.document.elements import Line
from scriven.document.origin import is_draft
from scriven.document.page import Page
from scriven.errors import Refused, ScrivenError
from scriven.formats.xml import parse_xml
from scriven.jobs.for_app.drafting import draft_proposals
from scriven.jobs.learning import last_learnt, learn
from scriven.jobs.report import Relay, unheard
from scriven.recognition.effort import Effort
from scriven.review import doubts
from scriven.review.ink import PageInk
from scriven.review.proposals import Proposal
from scriven.review.training_samples import transcribed_lines
from scriven.review.words.aligning import Aligner, align_words, wants_words
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan


@dataclass(frozen=True)
class CachedPage:
    """All that correcting a page's words needs."""

    ink: PageInk
    widths: Hand
    """For use until the hand is learnt: what the page alone teaches, or for drafts the stored model."""
    proposals: list[Proposal]


@dataclass(frozen=True)
class SureLine:
    page: int
    line: str
    revision: str
    confidence: float
    expected_errors: float
    words: int


def cache_page(source: PageSource, xml: bytes, hand: Hand | None, *, drafts: bool = False) -> CachedPage:
    """Read the ink of the page as its owner has it. With no hand, only new lines are aligned."""
    page = Page(parse_xml(xml, source.record))
    scan = Scan(source, page)
    ink = scan.ink()
    is_read = any(is_draft(line) or not line.transcription for line in page.lines)
    widths = hand or (last_learnt([source]) if is_read else None) or learn_widths(transcribed_lines(page, ink))
    return CachedPage(ink, widths, _proposals(scan, widths, only_new=hand is None, drafts=drafts))


def prepare(source: PageSource, xml: bytes) -> tuple[Edit, list[str]]:
    """Find a bare page's lines and place its transcript. Also gives what the reviewer should be told."""
    from scriven.jobs.for_app.preparing import prepare_opened

    messages: list[str] = []
    page = Page(parse_xml(xml, source.record))
    edit = page.edit("prepare", lambda page: messages.extend(prepare_opened(source, page)))
    return edit, messages


def improve(source: PageSource, hand: Hand | None, *, drafts: bool = False) -> list[Proposal]:
    return _proposals(Scan(source, read_page(source)), hand or Hand(), only_new=hand is None, drafts=drafts)


def train(
    sources: Sequence[PageSource],
    recent: Sequence[PageSource] = (),
    for_drafts: bool = False,
    progress: Callable[[str, float], None] = unheard,
) -> Hand | None:
    """The collection's hand, or None if it has no text to learn from. For drafts, this is one round of several."""
    effort = Effort.DRAFTING if for_drafts else Effort.ALIGNING
    learnt = learn(sources, BatchOptions(jobs=1), Relay(progress), effort, first=recent)
    return learnt.hand if learnt.lines else None


def sure_lines(sources: dict[int, PageSource]) -> list[SureLine]:
    """The open lines whose words all have a confidence: those that could be accepted in bulk."""
    found: list[SureLine] = []
    for number, source in sources.items():
        with suppress(ScrivenError):
            for line in read_page(source).lines:
                words = line.words
                if state_of(line) is State.OPEN and words and all(word.confidence is not None for word in words):
                    confidence, errors = doubts.line_confidence(line), doubts.expected_errors(line)
                    found.append(SureLine(number, line.id, line.revision, confidence, errors, len(words)))
    return found


def _proposals(scan: Scan, hand: Hand, *, only_new: bool, drafts: bool) -> list[Proposal]:
    page, aligner = scan.page, Aligner(hand)
    proposals = draft_proposals(scan, hand) if drafts else []
    drafted = {proposal.line for proposal in proposals}
    lines = [line for line in page.lines if wants_words(line, aligner) and (_is_new(line) or not only_new)]
    lines = [line for line in lines if line.id not in drafted]
    inks = scan.ink().lines if lines else {}
    for line in lines:
        revision, is_first = line.revision, _is_new(line)
        with suppress(Refused):  # marks of a newer version
            align_words(page, line, inks[line.id], aligner)
            proposals.append(Proposal(line.id, revision, line.xml, is_first))
    return proposals


def _is_new(line: Line) -> bool:
    """It has never been aligned, or not since a reviewer reshaped it."""
    return not line.words or not line.marks.aligned
