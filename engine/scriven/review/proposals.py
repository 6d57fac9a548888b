"""The engine's work as proposals, which the page's owner applies if they are still current."""

from collections.abc import Iterable
from dataclasses import dataclass

from scriven.document.page import Page


@dataclass(frozen=True)
class Proposal:
    line: str
    revision: str
    """Of the line that the engine saw."""
    xml: bytes
    """The line as the engine would have it."""
    is_first: bool
    """The line is waiting for its words, so they may be put in while it is on screen."""
    is_draft: bool = False
    """It brings text too."""


def apply_proposals(page: Page, proposals: Iterable[Proposal]) -> None:
    lines = {line.id: line for line in page.lines}
    for proposal in proposals:
        if (line := lines.get(proposal.line)) and line.revision == proposal.revision:
            line.replace(proposal.xml)
