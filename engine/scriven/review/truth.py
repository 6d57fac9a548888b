"""Whether a line's text is what its ink says, so that it may be learnt from and exported as truth."""

from enum import Flag, auto

from scriven.document import custom
from scriven.document.decisions import State, is_side_accepted, state_of
from scriven.document.elements import Line
from scriven.document.marks import Placement
from scriven.document.origin import is_draft
from scriven.document.page import Page
from scriven.review import doubts
from scriven.text import exportable, has_brackets, has_editors_letters, has_unread, without_remarks

_UNCERTAIN_TAGS = frozenset({"gap", "unclear", "blackening", "supplied"})
"""Transkribus's tags for text that is not simply what the ink says."""


class Objection(Flag):
    NONE = 0
    NO_TEXT = auto()
    DRAFT = auto()
    FLAGGED = auto()
    TAGGED_UNCERTAIN = auto()
    UNREAD = auto()
    BRACKETS = auto()
    DOUBTED = auto()
    """By Scriven itself."""


def objections_to(page: Page, line: Line) -> Objection:
    """All that speaks against taking the line's text as truth."""
    state, label = state_of(line), label_of(line)
    tags = {name for node in (line, *line.words) for name, _ in custom.read_tags(node.custom)}
    in_doubt = doubts.has_doubtful_text(line) or line.marks.failed or page.marks.placed is Placement.SUSPECT
    found = {
        Objection.NO_TEXT: not label,
        Objection.DRAFT: is_draft(line),
        Objection.FLAGGED: state is State.FLAGGED,
        Objection.TAGGED_UNCERTAIN: bool(tags & _UNCERTAIN_TAGS),
        Objection.UNREAD: has_unread(exportable(line.transcription)),
        Objection.BRACKETS: has_brackets(label),
        Objection.DOUBTED: in_doubt and state is not State.ACCEPTED and not is_side_accepted(line, "text"),
    }
    return Objection(sum(objection.value for objection, holds in found.items() if holds))


def may_learn_from(page: Page, line: Line) -> bool:
    """Scriven's own doubt is no bar, since it comes from the very model that is to learn.

    Nor are square brackets round whole words, which some writers use, and which training can tell from wrong text.
    """
    excused = Objection.DOUBTED if has_editors_letters(label_of(line)) else Objection.DOUBTED | Objection.BRACKETS
    return not objections_to(page, line) & ~excused


def label_of(line: Line) -> str:
    """The text that has ink, on one row."""
    return without_remarks(exportable(line.transcription))
