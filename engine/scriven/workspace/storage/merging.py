"""Carrying our edits over to a version of the page that someone else has written."""

import copy
from collections.abc import Iterator, Sequence
from dataclasses import replace

from scriven.document.edits import Conflict, Edit, difference, row_difference
from scriven.document.page import Page


def merge(ours: Page, edits: Sequence[Edit], theirs: Page, label: str) -> list[Edit]:
    """Bring up to date each of their lines that is as it was before any of our edits. Returns what was applied."""
    outcome = changes(without(ours, edits), ours, label)
    applied = apply_where_possible(outcome, theirs)
    if not has_all(theirs, outcome):
        earlier = copy_of(ours)
        for edit in reversed(edits[1:]):
            earlier.apply(edit.reversed())
            applied += apply_where_possible(changes(earlier, ours, label), theirs)
    return applied


def apply_where_possible(edits: Sequence[Edit], page: Page) -> list[Edit]:
    """Apply each edit whose lines are as it found them, and return those."""
    return [edit for edit in edits if _applies(edit, page)]


def held_by(page: Page, edits: Sequence[Edit]) -> list[Edit]:
    """Those of these independent edits whose outcome is in the page."""
    trial = copy_of(page)
    return [edit for edit in edits if _applies(edit.reversed(), trial)]


def has_all(page: Page, edits: Sequence[Edit]) -> bool:
    return len(held_by(page, edits)) == len(edits)


def without(page: Page, edits: Sequence[Edit]) -> Page:
    """A copy of the page as it was before its latest edits."""
    earlier = copy_of(page)
    for edit in reversed(edits):
        earlier.apply(edit.reversed())
    return earlier


def changes(old: Page, new: Page, label: str) -> list[Edit]:
    """The way from one version to another, as independent edits: one a line, and one for all changes of structure."""
    return list(filter(None, _changes(old, new, label)))


def _changes(old: Page, new: Page, label: str) -> Iterator[Edit]:
    patches = [patch for patch in difference(old.root, new.root) if patch.path]  # the rest is the change date
    yield Edit(label, tuple(patch for patch in patches if patch.before.layout is not None))
    for patch in (patch for patch in patches if patch.before.layout is None):
        sides = patch.before, patch.after
        parts = [[replace(side, children={}) for side in sides]] if patch.before.attributes is not None else []
        for key in patch.before.children:
            parts.append([replace(side, attributes=None, children={key: side.children[key]}) for side in sides])
        yield from (Edit(label, (replace(patch, before=before, after=after),)) for before, after in parts)
    yield from (Edit(label, rows={key: pair}) for key, pair in row_difference(old.rows, new.rows).items())


def _applies(edit: Edit, page: Page) -> bool:
    try:
        page.apply(edit, strict=True)
    except Conflict:
        return False
    return True


def copy_of(page: Page) -> Page:
    twin = Page(copy.deepcopy(page.root.getroottree()).getroot())
    twin.rows = dict(page.rows)
    return twin
