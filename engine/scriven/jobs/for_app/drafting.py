"""Drafting lines while the reviewer works, and finding the words that drafts have."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice

from scriven.alignment.hand import Hand
from scriven.document.decisions import State, state_of
from scriven.document.elements import Line
from scriven.document.origin import is_draft
from scriven.document.page import Page
from scriven.errors import Refused, ScrivenError
from scriven.jobs.recognisers.own import OwnRecogniser
from scriven.jobs.searching.ranking import Hit
from scriven.recognition.vocabulary import Vocabulary
from scriven.review.catalogue import word_entry
from scriven.review.proposals import Proposal
from scriven.review.text.drafts import has_current_draft, store_draft, wants_draft
from scriven.review.text.older_drafts import is_surer, unschooled_own_drafts
from scriven.review.truth import label_of, may_learn_from
from scriven.review.words.aligning import Aligner, is_own
from scriven.review.words.verdicts import bare, is_confirmed
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.files import read_bytes
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan

_VOCABULARY_WORDS = 100_000  # of running text: a few seconds' reading, after which new words are rare


def draft_proposals(scan: Scan, hand: Hand) -> list[Proposal]:
    """A draft for each line without text, and a new one for each that a less schooled model has read."""
    page, frames = scan.page, hand.schooling.frames
    unschooled = unschooled_own_drafts(page) if frames else []
    if not (lines := [line for line in page.lines if _may_draft(page, line, frames, line in unschooled)]):
        return []
    own, proposals = OwnRecogniser.of(hand), []
    lines = [line for line in lines if not has_current_draft(line, own.stamp)]
    aligner = Aligner(own.hand)
    for line, draft in own.drafts(scan, lines, []) if lines else ():
        if line in unschooled and not is_surer(draft, line):  # a better model than this one may have read it
            continue
        revision, is_first = line.revision, not (line.transcription and line.marks.aligned)
        with suppress(Refused):  # marks of a newer version
            store_draft(page, line, draft, scan.ink().lines[line.id], aligner, own.stamp)
            proposals.append(Proposal(line.id, revision, line.xml, is_first, is_draft=True))
    return proposals


def vocabulary_of(sources: Sequence[PageSource]) -> Vocabulary:
    return Vocabulary(islice(_true_words(sources), _VOCABULARY_WORDS))


def words_read_as(text: str, sources: Mapping[int, PageSource], most: int) -> list[Hit]:
    """The unconfirmed words of open drafts that read so, whatever punctuation they have round them."""
    hits: list[Hit] = []
    for number, source in sources.items():
        with suppress(ScrivenError):
            if text.isalnum() and text.encode() not in read_bytes(source.record):  # spares parsing most pages
                continue
            lines = (line for line in read_page(source).lines if text in line.text and is_draft(line))
            words = (word for line in lines if state_of(line) is State.OPEN for word in line.words)
            found = (word for word in words if bare(word.text) == text and not is_confirmed(word))
            hits += (Hit(number, word_entry(word), word.outline, 1) for word in found)
        if len(hits) >= most:
            break
    return hits[:most]


def _true_words(sources: Sequence[PageSource]) -> Iterator[str]:
    for source in sources:
        with suppress(ScrivenError):
            page = read_page(source)
            yield from (word for line in page.lines if may_learn_from(page, line) for word in label_of(line).split())


def _may_draft(page: Page, line: Line, frames: int, is_unschooled: bool) -> bool:
    """Unasked, the app is more careful than `scriven read`.

    It leaves another recogniser's drafts, words that someone has drawn, and the lines that a transcript left out.
    """
    if not wants_draft(line) or any(word.marks.by or word.marks.pin or not is_own(word) for word in line.words):
        return False
    if line.transcription:
        schooling = 0 if is_unschooled else line.marks.schooling
        return schooling is not None and (schooling < frames or (schooling == frames and not line.marks.aligned))
    is_cut = bool(line.words and line.marks.by)
    return not (is_cut or page.marks.transcript)
