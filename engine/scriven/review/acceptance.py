"""Accepting one side of a line or a region, such as its baseline, without accepting the words."""

from scriven.document.decisions import Side, is_side_accepted, set_side_accepted, state_of
from scriven.document.elements import Line, Region
from scriven.document.node import Node
from scriven.document.page import now
from scriven.errors import Refused


def sign(node: Node, reviewer: str) -> None:
    """Record that a reviewer has decided something here. Whoever accepted a line keeps the credit for it."""
    if not node.marks.by:
        node.marks.by = reviewer


def accept_side(node: Line | Region, side: Side, reviewer: str) -> None:
    set_side_accepted(node, side, True)
    sign(node, reviewer)


def reopen(node: Line | Region, side: Side | None, reviewer: str) -> None:
    """Take back the acceptance of one side, and that of the whole line, which covers every side."""
    is_done = isinstance(node, Line) and state_of(node).is_done
    if not (is_done or (side and is_side_accepted(node, side))):
        raise Refused(f"{node.id} is not accepted")
    if side:
        set_side_accepted(node, side, False)
    if is_done and isinstance(node, Line):
        node.reopen()
        node.marks.by = reviewer
        node.marks.at = now()
