"""Writing the engine's words into a line."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from scriven.alignment.hand import Hand
from scriven.alignment.line import align_line
from scriven.alignment.values import Constraints, LineAlignment
from scriven.document.decisions import State, state_of
from scriven.document.elements import Line, Word
from scriven.document.mark_fields import Change
from scriven.document.marks import WordMarks
from scriven.document.page import Page
from scriven.document.structure import set_words
from scriven.errors import Refused
from scriven.geometry import polygons
from scriven.geometry.values import Box, Shape
from scriven.imaging.lines import LineInk
from scriven.review.placing_verdicts import verdicts_on
from scriven.review.words.constraints import (
    constraints_of,
    release_constraints,
    store_constraints,
)
from scriven.review.words.draft_words import rate_draft_words
from scriven.review.words.wording import word_texts
from scriven.text import as_abbreviated, digest

_NOTABLE_TEXT_DOUBT = 0.005
_ROUNDING = 1.0  # pixels by which a clipped outline may stray


@dataclass(frozen=True)
class Aligner:
    """A method of alignment, with what it knows of the hand."""

    hand: Hand
    published: Callable[[LineInk, Sequence[str], bool], LineAlignment] | None = None
    """One of the published methods, which take no constraints. None is Scriven's own."""
    name: str = ""

    def stamp(self, line: Line) -> str:
        """Stored with a result: it is up to date for as long as this stays the same."""
        inputs = self.name, self.hand.key, line.transcription, line.outline, line.forward_baseline
        return digest((*inputs, angle) if (angle := line.angle) else inputs, 4)


def is_own(word: Word) -> bool:
    return word.marks.is_own


def wants_words(line: Line, aligner: Aligner) -> bool:
    """Whether the engine may align the line, and has not done so already."""
    if not line.transcription or line.marks.aligned == aligner.stamp(line):
        return False
    if not line.words:
        return not state_of(line).is_done
    if line.has_drafted_text and not any(word.text for word in line.words):  # a reviewer's cuts outweigh a draft
        return False
    keeps_corrections = aligner.published is None or not any(node.marks.by for node in (line, *line.words))
    return state_of(line) is State.OPEN and all(map(is_own, line.words)) and keeps_corrections


def align_words(page: Page, line: Line, ink: LineInk, aligner: Aligner, before: str | None = None) -> str | None:
    """Align a line within its stored constraints. If that fails, the line keeps the cause, which is returned.

    `before` is the text that a reviewer has just replaced.
    """
    if len(line.outline) < 3 and len(ink.outline) >= 3:
        line.set_outline(polygons.repaired(ink.outline, page.bounds))
    texts = word_texts(line, before)
    constraints = constraints_of(line, texts)
    try:
        if aligner.published is None:
            found = align_line(ink, texts, aligner.hand, right_to_left=line.right_to_left, constraints=constraints)
        else:
            found = aligner.published(ink, texts, line.right_to_left)
    except Refused as refusal:
        line.marks.failed = str(refusal)
        line.marks.aligned = aligner.stamp(line)
        return str(refusal)
    store_alignment(page, line, found, constraints)
    line.marks.aligned = aligner.stamp(line)
    return None


def forget_decisions(line: Line) -> None:
    """What `--force` does before aligning."""
    release_constraints(line)
    line.marks.outdate(Change.DECISIONS_FORGOTTEN)


def store_alignment(
    page: Page, line: Line, alignment: LineAlignment, constraints: Constraints, keep: Collection[int] = ()
) -> None:
    """Make these the line's words, except that those at the indices in `keep` stay as they are."""
    old = line.words
    judges_text = not line.has_drafted_text  # a draft comes with confidences of its own
    outlines = _all_inside([found.outline for found in alignment.words], line.outline, page.bounds, _ROUNDING)
    shapes = [(found.text, old[at].outline if at in keep else outlines[at]) for at, found in enumerate(alignment.words)]
    verdicts = verdicts_on(line, [found.text for found in alignment.words])
    for index, (word, found) in enumerate(zip(set_words(page, line, shapes), alignment.words, strict=True)):
        if index not in keep:
            if claims := word.marks.claims:
                word.set_outline(inside(polygons.union([word.outline, *claims]), line.outline, page.bounds))
            verdict = verdicts[index]
            word.set_confidence(found.confidence * verdict.confidence)
            word.marks.store(
                WordMarks.is_own.written(True)
                | WordMarks.end.written(found.end)
                | WordMarks.why.written(verdict.reason(found.confidence) or found.reason)
                | WordMarks.no_ink.written(not (found.has_ink or claims))
                | WordMarks.text_doubtful.written(judges_text and found.text_in_doubt and not verdict.written)
                | WordMarks.expanded.written(bool(verdict.written) or as_abbreviated(found.text) != found.text)
            )
    store_constraints(line, constraints)
    rate_draft_words(line)
    doubt = alignment.text_doubt if judges_text and alignment.text_doubt >= _NOTABLE_TEXT_DOUBT else None
    if line.text.strip():
        line.marks.partial = False
    line.marks.failed = ""
    line.marks.text_doubt = doubt
    line.marks.unmatched = alignment.unmatched_ink


def inside(outline: Shape, parent: Shape, bounds: Box) -> Shape:
    """The outline made simple and cut to its parent's, as PAGE demands. One wholly outside is left there."""
    return _all_inside([outline], parent, bounds)[0]


def _all_inside(outlines: Sequence[Shape], parent: Shape, bounds: Box, tolerance: float = 0) -> list[Shape]:
    """One that strays by no more than the tolerance stays as it is: the engine has clipped its own already."""
    if all(fitting := polygons.fit_within(outlines, parent, bounds, tolerance)):
        return list(outlines)
    limit = polygons.as_area(parent)
    loose_limit = limit.buffer(_ROUNDING)

    def cut(outline: Shape) -> Shape:
        sound = polygons.repaired(outline, bounds)
        if limit.covers(area := polygons.as_area(sound)):
            return sound
        shared = area & limit
        clipped = polygons.from_area(shared)
        if clipped and not loose_limit.covers(polygons.as_area(clipped)):  # its parts were bridged across a notch
            clipped = polygons.from_area(polygons.largest_part(shared))
        return polygons.repaired(clipped, bounds) or sound

    return [outline if fits else cut(outline) for outline, fits in zip(outlines, fitting, strict=True)]
