"""What a printed edition adds to the text: footnotes with their marks, and running heads. They become remarks."""

import re
from collections import defaultdict
from itertools import accumulate, pairwise
from statistics import median

from scriven.formats.transcripts.line_marks import Pages
from scriven.formats.transcripts.marks import remark

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_SIGN = r"\[\^?(\d{1,3})\]|([⁰¹²³⁴-⁹]{1,3})\)?"
_NOTE = re.compile(rf"(?:{_SIGN}):? ?(?=\S)|(\d{{1,3}})[.)]? ")
_MARK = re.compile(
    r"(?<=\S) ?\[\^?(\d{1,3})\](?!\w)"
    r"|(?:(?<=[^\W\d]{3})|(?<=[.,;:!?”’\"')\]]))([⁰¹²³⁴-⁹]{1,3})(?![\w/⁄])"  # not m², nor the start of a fraction
)
_HEADING = re.compile(r"\W*(?:(?:foot|end)?notes|anmerkungen|fu(?:ß|ss)noten)\W*", re.IGNORECASE)
_NUMBERED_HEAD = re.compile(r"(\d{1,4})\.? (\D{6,80})|(\D{6,80}) (\d{1,4})")
_PARAGRAPH = 200  # characters: no line of a manuscript has as many


def without_apparatus(pages: Pages) -> tuple[Pages, list[str]]:
    """Also names the kinds of matter that were found."""
    headless = _heads_as_remarks(pages)
    noted = _notes_as_remarks(headless)
    return noted, ["running heads"] * (headless != pages) + ["footnote marks"] * (noted != headless)


def _heads_as_remarks(pages: Pages) -> Pages:
    """A row that comes again with a higher page number.

    Letter books have such heads in ink. So it must be in capitals, or stand between paragraphs rather than lines.
    """
    rows = [row for page in pages for row in page]
    heads: dict[str, list[tuple[int, int]]] = defaultdict(list)
    for place, row in enumerate(rows):
        if found := _NUMBERED_HEAD.fullmatch(row):
            heads[found[2] or found[3]].append((place, int(found[1] or found[4])))
    tops = set(accumulate(map(len, pages), initial=0))
    chosen = set()
    for title, seen in heads.items():
        rises = [after - before for (_, before), (_, after) in pairwise(seen)]
        following = [len(rows[place + 1]) if place + 1 < len(rows) else 0 for place, _ in seen]
        is_print = title.isupper() or median(following) > _PARAGRAPH
        on_top = all(place in tops for place, _ in seen)
        breaks_in = any(rows[place + 1][0].islower() for place, _ in seen if place + 1 < len(rows))
        if rises and set(rises) <= {1, 2} and is_print and (breaks_in or (on_top and title.isupper())):
            chosen |= {place for place, _ in seen}
    marked = (remark("note", row).strip() if place in chosen else row for place, row in enumerate(rows))
    return [[row for _, row in zip(page, marked, strict=False)] for page in pages]


def _notes_as_remarks(pages: Pages) -> Pages:
    """Marks count up from 1. A note stands in a later row that starts with its mark, and moves to the mark's place."""
    rows = [row for page in pages for row in page]
    marks = [(place, mark) for place, row in enumerate(rows) for mark in _MARK.finditer(row)]
    numbers = [_number(mark) for _, mark in marks]
    if not marks or any(after not in (1, before + 1) for before, after in pairwise([numbers[0] - 1, *numbers])):
        return pages
    starts = _note_rows(rows, pages)
    notes: list[int | None] = []
    for (place, _), number in zip(marks, numbers, strict=True):
        waiting = starts[number]
        while waiting and waiting[-1] <= place:
            waiting.pop()
        notes.append(waiting.pop() if waiting else None)
    if not any(notes) and (numbers[0] != 1 or (len(numbers) > 1 and max(numbers) == 1)):
        return pages
    texts = {row: _NOTE.sub("", rows[row], count=1) for row in notes if row is not None}
    said = iter([str(number) if note is None else texts[note] for number, note in zip(numbers, notes, strict=True)])
    rows = [_MARK.sub(lambda _: remark("note", next(said)).rstrip(), row) for row in rows]
    gone = {*texts, *(row - 1 for row in texts if _HEADING.fullmatch(rows[row - 1]))}
    kept = ("" if place in gone else row for place, row in enumerate(rows))
    return [[row for _, row in zip(page, kept, strict=False) if row] for page in pages]


def _note_rows(rows: list[str], pages: Pages) -> dict[int, list[int]]:
    """By their numbers, with the last first. A row like `1. His uncle` counts only at the foot of a page."""
    starts: dict[int, list[int]] = defaultdict(list)
    end = 0
    for page in pages:
        end += len(page)
        is_foot = True
        for place in reversed(range(end - len(page), end)):
            note = _NOTE.match(rows[place])
            is_foot = is_foot and note is not None
            if note and (is_foot or not note[3]):
                starts[_number(note)].append(place)
    return defaultdict(list, {number: sorted(places, reverse=True) for number, places in starts.items()})


def _number(mark: re.Match[str]) -> int:
    return int("".join(mark.groups("")).translate(_RAISED))
