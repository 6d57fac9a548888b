"""An edition's marks for the manuscript's lines: numbers, bars and slashes. They end rows, and are no words.

Scribes write numbers and strokes too. So a sign counts only where the whole text uses it as an edition would: at
about every line's length, or with numbers that count the rows.
"""

import re
from collections.abc import Callable, Sequence
from itertools import groupby, pairwise
from statistics import median, median_high
from typing import TypeAlias

Pages: TypeAlias = list[list[str]]
"""The rows of each page."""

_BAR = re.compile(r"(?:[|¦│∣]{1,2}|‖)(?:[⁰¹²³⁴-⁹]{1,4}|\d{1,4}\|(?= ))?|⏎")
_NUMBERED_BAR = re.compile(rf"(?<!\S)\|\d{{1,4}}(?= )|{_BAR.pattern}")
_BAR_BEFORE_WORD = re.compile(r" \|[^\W\d]")  # where bars stand so, a number after one is a word too
_SLASH = re.compile(
    r"""(?<!\S) /\d{1,4}/ (?!\S)                      # with the line's number
    | (?<![\d/]) (?<!\d\ ) (?<!\band\ ) //? (?!\S)    # before a space, but not in 5/ or and / or
    | (?<=\ ) //? (?=\ \D|\Z) (?!\ or\b)              # after a number, but not in 1 / 2
    | (?<=[^\W\d][-¬=]) / (?=[^\W\d])                 # in a broken word""",
    re.VERBOSE,
)
_COUNTER = re.compile(r"(?<!\S)[\[({](\d{1,4})[\])}](?!\S)")
_REMARK = re.compile(r"\[[a-z]+: [^\[\]]*\]")
_LEADING = re.compile(
    r"(?:(?:l|ln|line|z|zeile)\.? ?)?[\[({]?(?:\d{1,4}[rv][.:,-])?(\d{1,4})(?:[\])}][.:]?|[.:]| ?\|)?(?: |\Z)",
    re.IGNORECASE,
)
_TRAILING = re.compile(r" [\[({]?(\d{1,4})[\])}]?\Z")
_WEEKDAY = re.compile(r"(?:\w+(?:day|tag|di)|mon|tues?|wed|thu(?:rs)?|fri|sat|sun|mittwoch|dimanche)\b", re.I)
_SHORTEST_LINE, _LONGEST_LINE = 15, 150  # characters in the usual line of a manuscript
_EVEN = 0.25  # a full line's length differs from the usual by less than this share
_FEWEST_NUMBERED = 5  # rows: fewer are as likely a list
_NEARLY_ALL = 0.8
_STEPS = (5, 10, 4, 3)  # editions number every line, or every so many


def without_line_marks(pages: Pages) -> tuple[Pages, list[str]]:
    """Also names the kinds of mark that were found."""
    found = []
    bar = _BAR if any(_BAR_BEFORE_WORD.search(row) for page in pages for row in page) else _NUMBERED_BAR
    ways: dict[str, Callable[[Pages], Pages | None]] = {
        "line numbers": _without_numbers,
        "bars": lambda pages: _broken_at(bar, pages, fewest=2, even=0.25),
        "slashes": lambda pages: _broken_at(_SLASH, pages, fewest=4, even=0.6),  # virgules, too, come every few words
        "numbers in brackets": _broken_at_counters,
    }
    for name, way in ways.items():
        if (changed := way(pages)) is not None:
            pages = changed
            found.append(name)
    return pages, found


def has_many_slashes(pages: Pages) -> bool:
    """Whether running text has a slash to about every line, so that the user should hear that they count as ink."""
    rows = [row for page in pages for row in page if len(row) > _LONGEST_LINE]
    return sum(row.count(" / ") for row in rows) > max(sum(map(len, rows)) / _LONGEST_LINE, _FEWEST_NUMBERED)


def _broken_at(sign: re.Pattern[str], pages: Pages, *, fewest: int, even: float) -> Pages | None:
    """`even` is the share of the lines that must be about equally long."""
    parts = [_split(sign, row) for page in pages for row in page]
    marks = sum(len(row) - 1 for row in parts)
    if marks < fewest or _is_table(parts):
        return None
    if sum(len(row) == 2 and not row[1] for row in parts) >= _NEARLY_ALL * max(len(parts), marks):
        return [[part for row in page for part in _split(sign, row) if part] for page in pages]
    best, most = None, even
    for rows in ([_unwrapped(page) for page in pages], pages):
        broken = [[part for row in page for part in _split(sign, row) if part] for page in rows]
        lengths = [len(row) for page in broken for row in page]
        if 2 * marks >= len(lengths) > 0 and (share := _evenness(lengths)) >= most:
            best, most = broken, share
    return best


def _split(sign: re.Pattern[str], row: str) -> list[str]:
    """A sign within an editor's note parts nothing."""
    masked = _REMARK.sub(lambda remark: "x" * len(remark[0]), row)
    edges = [0, *(edge for mark in sign.finditer(masked) for edge in mark.span()), len(row)]
    return [row[start:stop].strip() for start, stop in zip(edges[::2], edges[1::2], strict=True)]


def _is_table(parts: Sequence[Sequence[str]]) -> bool:
    """Whether most rows have as many parts as each other, and would fit on one line: cells, or the halves of verses."""
    counts = [sum(map(bool, row)) for row in parts]
    usual = median_high(counts)
    is_short = median(sum(map(len, row)) for row in parts) < _LONGEST_LINE / 2
    return len(parts) > 2 and usual > 1 and is_short and counts.count(usual) >= _NEARLY_ALL * len(parts)


def _evenness(lengths: Sequence[int]) -> float:
    """The share of the text that is in lines of the usual length. So a short last line or a greeting counts little."""
    usual = median_high(lengths)
    if not _SHORTEST_LINE <= usual <= _LONGEST_LINE:
        return 0
    return sum(length for length in lengths if abs(length - usual) <= _EVEN * usual) / sum(lengths)


def _unwrapped(rows: Sequence[str]) -> list[str]:
    """Paragraphs, if the rows were wrapped for reading: one that had no room for the next word runs on."""
    width = max(map(len, rows), default=0)
    paragraphs = [[row] for row in rows[:1]]
    for before, row in pairwise(rows):
        if width <= _LONGEST_LINE and len(before) + len(row.partition(" ")[0]) >= width:
            paragraphs[-1].append(row)
        else:
            paragraphs.append([row])
    return [" ".join(paragraph) for paragraph in paragraphs]


def _broken_at_counters(pages: Pages) -> Pages | None:
    """`(2)`, `(3)` or `[5]`, `[10]` within running text, at even distances."""
    marks = [
        (int(mark[1]), mark.start()) for mark in _COUNTER.finditer(" ".join(row for page in pages for row in page))
    ]
    pairs = [(after - before, stop - start) for (before, start), (after, stop) in pairwise(marks) if after > before]
    step = median_high([step for step, _ in pairs] or [0])
    lengths = [length // step for rise, length in pairs if rise == step]
    enough = max(_NEARLY_ALL * (len(marks) - len(pages)), _FEWEST_NUMBERED if step == 1 else 1)
    if step not in (1, *_STEPS[:2]) or len(lengths) < enough or marks[0][0] % step or _evenness(lengths) < _NEARLY_ALL:
        return None
    if step > 1:  # a few known breaks in prose would pass for paragraphs
        return [[rest for row in page if (rest := " ".join(filter(None, _split(_COUNTER, row))))] for page in pages]
    return [[part for row in page for part in _split(_COUNTER, row) if part] for page in pages]


def _without_numbers(pages: Pages) -> Pages | None:
    rows = [row for page in pages for row in page]
    if len(rows) < _FEWEST_NUMBERED or not _SHORTEST_LINE <= median(map(len, rows)) <= _LONGEST_LINE:
        return None
    for find in (_LEADING.match, _TRAILING.search):
        marks = {place: mark for place, row in enumerate(rows) if (mark := find(row))}
        numbers = {place: int(mark[1]) for place, mark in marks.items()}
        counted = _every_row(numbers, len(rows)) or _every_few_rows(numbers, len(rows))
        rests = {place: (rows[place][: marks[place].start()] + rows[place][marks[place].end() :]) for place in counted}
        if counted and not _are_dates(list(rests.values())):
            kept = (rests.get(place, row) for place, row in enumerate(rows))
            return [[row for _, row in zip(page, kept, strict=False) if row] for page in pages]
    return None


def _every_row(numbers: dict[int, int], rows: int) -> set[int]:
    """The rows whose number follows that of the numbered row before it, or leads to the next. Years do not count."""
    counted = _in_step(numbers, lambda rise, distance: rise == 1)
    if len(counted) < max(_NEARLY_ALL * rows, _FEWEST_NUMBERED) or numbers[min(counted)] >= 1000:
        return set()
    return counted | {place for place, number in numbers.items() if number == 1}


def _every_few_rows(numbers: dict[int, int], rows: int) -> set[int]:
    for step in _STEPS if len(numbers) < rows / 2 else ():
        rounded = {place: number for place, number in numbers.items() if number % step == 0 < number}
        counted = _in_step(rounded, lambda rise, distance, step=step: rise == step == distance)  # type: ignore[misc]
        if len(counted) >= max(2 if step % 5 == 0 else 4, 0.6 * (rows // step)):
            first = min(counted, key=lambda place: (numbers[place], place)) - step + 1
            return counted | ({first} if numbers.get(first) == 1 else set())
    return set()


def _in_step(numbers: dict[int, int], follows: Callable[[int, int], bool]) -> set[int]:
    pairs = pairwise(numbers)
    return {place for a, b in pairs if follows(numbers[b] - numbers[a], b - a) for place in (a, b)}


def _are_dates(rests: Sequence[str]) -> bool:
    """Whether the numbers keep standing beside the same word, as a diary's days do beside their month, or a weekday."""
    for end in (0, -1):
        words = [rest.split()[end] for rest in rests if rest]
        if len(words) >= _FEWEST_NUMBERED and len(list(groupby(words))) <= len(words) / 2:
            return True
    return sum(bool(_WEEKDAY.match(rest)) for rest in rests) > len(rests) / 2
