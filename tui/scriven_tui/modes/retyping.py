"""Changing text from any of the page modes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from typing import TYPE_CHECKING

import regex

from scriven.document.elements import Line, Region
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.review.lines.regions import holds_lines, lines_text
from scriven.review.words.constraints import count_constraints, released
from scriven.text import counted
from scriven_tui.controls import Wait
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.prompt import Prompt

if TYPE_CHECKING:
    from scriven.review.text.corrections import TextCorrector

ROW_END = "↵"
_CORRECTED = regex.compile(rb" (by|pin|notWords):")  # spares reading the marks of every word on the page


@contextmanager
def telling_releases(desk: Desk) -> Iterator[None]:
    """Round a step that may cost the page some pins or the like, which the reviewer did not ask to lose."""

    def corrected() -> list[Line]:
        return [line for line in desk.page.lines if _CORRECTED.search(line.xml)]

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


class RegionPrompt(Prompt):
    """All the rows in one, each ended by a sign. Pasted text keeps its rows."""

    scopes = ("rows", "prompt")

    def __init__(self, desk: Desk, region: Region, *, plain: bool = False) -> None:
        if not holds_lines(region):
            raise Refused(f"{region.id} is no text region")
        self._name, self._plain = region.id, plain
        self._before = self._stored(region)
        title = f"{'PlainText' if plain else 'Text'} of {desk.shown(region.id)}"
        super().__init__(desk, title, self._keep, ROW_END.join(self._before.splitlines()))

    def typed(self, text: str) -> None:
        super().typed(regex.sub(r"\r\n?|\n", ROW_END, text))

    def do_new_row(self) -> None:
        self.typed(ROW_END)

    def _stored(self, region: Region) -> str:
        return region.plain_text if self._plain else region.text or lines_text(region)

    def _keep(self, typed: str) -> None:
        desk, name, region = self.desk, self._name, self.desk.page.region(self._name)
        if (now := self._stored(region)) != self._before:
            self._before = now
            raise Refused("someone else has changed this text meanwhile; confirming once more replaces it")
        rows, names = [row.strip() for row in typed.split(ROW_END)], [line.id for line in region.lines]
        while len(rows) > max(len(names), 1) and not rows[-1]:
            rows.pop()
        if self._plain:
            change_text(desk, "edit the PlainText", [], lambda texts: texts.set_region_plain_text(name, rows))
            return

        def retype(texts: TextCorrector) -> None:
            for line, row in zip(names, rows, strict=True) if len(rows) == len(names) else ():
                texts.retype(line, row)
            texts.set_region_text(name, rows)

        change_text(desk, "edit the region's text", names, retype)
        if any(rows) and names and len(rows) != len(names):
            misfit = f"{counted(len(rows), 'row')} for {counted(len(names), 'line')}"
            desk.warn(f"Kept as the region's own text, since it has {misfit}. No line has changed.")
