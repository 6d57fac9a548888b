"""Accepting one side of a line or a region, such as its baseline, without accepting the words."""

from typing import Literal, TypeAlias

from scriven.document.decisions import state_of
from scriven.document.elements import Line, Region
from scriven.document.node import Node
from scriven.document.page import now
from scriven.errors import Refused
from scriven.text import digest

Side: TypeAlias = Literal["outline", "baseline", "text"]


def sign(node: Node, reviewer: str) -> None:
    """Record that a reviewer has decided something here. Whoever accepted a line keeps the credit for it."""
    if "by" not in node.marks:
        node.mark(by=reviewer)


def accept_side(node: Line | Region, side: Side, reviewer: str) -> None:
    node.mark(**{f"{side}Ok": _digest(node, side)})
    sign(node, reviewer)


def reopen(node: Line | Region, side: Side | None, reviewer: str) -> None:
    """Take back the acceptance of one side, and that of the whole line, which covers every side."""
    is_done = isinstance(node, Line) and state_of(node).is_done
    if not (is_done or (side and is_side_accepted(node, side))):
        raise Refused(f"{node.id} is not accepted")
    if side:
        node.mark(**{f"{side}Ok": None})
    if is_done:
        node.mark(state=None, digest=None, by=reviewer, at=now())


def is_side_accepted(node: Line | Region, side: Side) -> bool:
    """Until any program changes that side."""
    return (stored := node.marks.get(f"{side}Ok")) is not None and stored == _digest(node, side)


def _digest(node: Line | Region, side: Side) -> str:
    return digest(getattr(node, side), 4)
