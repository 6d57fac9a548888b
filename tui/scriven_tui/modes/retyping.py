"""Changing text from any of the page modes."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from typing import TYPE_CHECKING

from scriven.document.elements import Line, Region
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.review.words.constraints import count_constraints, released
from scriven_tui.controls import Wait
from scriven_tui.desk.desk import Desk

if TYPE_CHECKING:
    from scriven.review.text.corrections import TextCorrector

_CORRECTED = re.compile(rb" (?:by|pin|notWords):")  # spares reading the marks of every word on the page


@contextmanager
def telling_releases(desk: Desk, only: Line | None = None) -> Iterator[None]:
    """Round a step that may cost the page, or `only` one line, some pins or the like that nobody asked to lose."""

    def corrected() -> list[Line]:
        return [
            line for line in ([desk.page.line(only.id)] if only else desk.page.lines) if _CORRECTED.search(line.xml)
        ]

    before = count_constraints(corrected())
    yield
    if lost := released(before, corrected()):
        desk.warn(f"That released {lost}. {desk.keymap.shown('undo')} undoes it.")


def where_kept(region: Region | None) -> str:
    """For the message after a deletion."""
    return f"; its text is kept, unplaced, in region {region.id}" if region else ""


def change_text(desk: Desk, label: str, names: Sequence[str], change: Callable[[TextCorrector], object]) -> None:
    """One step on these lines, with their words realigned in it. Lines without words never wait for that."""
    has_ink = False
    try:
        with suppress(Refused):  # the scan cannot be read, which need not stop the typing
            has_ink = bool(desk.cache.current())
    except Wait:
        if any(desk.page.line(name).words for name in names):
            raise

    def correct(page: Page) -> None:
        from scriven.review.text.corrections import TextCorrector

        change(TextCorrector(page, desk.session.reviewer, partial(desk.cache.corrector, page) if has_ink else None))

    with telling_releases(desk):
        changed = desk.change(label, correct)
    if changed:
        desk.background.count_samples()
        if not has_ink:
            desk.cache.forget(desk.number)
