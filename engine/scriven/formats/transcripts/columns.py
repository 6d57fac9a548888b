"""Which of a table's columns hold the text, the page and the line."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, islice
from pathlib import Path
from string import ascii_uppercase

from scriven.errors import FileError
from scriven.formats.transcript_options import UnclearColumn

WHOLE_NUMBER = re.compile(r"(\d{1,9})(?:[.,]0*)?")
_SAMPLE = 1000  # rows by which a column is judged
_TOP = 20  # rows among which the headings are sought, below any title
_DOMINANT = 0.9  # of the words in a table: a column that has so many needs no heading
_NUMBERED = r"(?: ?(?:no|nr|num|number|nummer|id|name))?"
_TEXT = re.compile(
    r"(?:(?:line|page|full|diplomatic) ?)?(?:text[eo]?|testo|tekst|trans[ck]ri\w+|trascrizione|abschrift)(?: text)?"
    r"|content|ground ?truth|gt|diplomatic|wortlaut"
)
_SCAN = re.compile(rf"(?:image|img|scan|file|bild|datei|fichier)(?: ?file)?(?: ?path)?{_NUMBERED}")
_PAGE = re.compile(rf"(?:page|pg?|folio|fol|f|leaf|seite|blatt|p[aá]gina|feuillet){_NUMBERED}")
_LINE = re.compile(rf"(?:line|ln|l|row|zeile|ligne|l[ií]nea|riga|regel){_NUMBERED}")


@dataclass(frozen=True)
class Columns:
    text: int
    page: int | None
    line: int | None
    body: Sequence[Sequence[str]]
    """The rows below the headings."""


def heading_row(rows: Sequence[Sequence[str]], column: str = "") -> int | None:
    """One word like a heading is not enough where it stands alone, as a title does, or beside a number."""
    for number, row in enumerate(rows[:_TOP]):
        if not column.isdecimal() and _plain(column) in filter(None, map(_plain, row)):
            return number
        kinds = sum(bool(_named(row, kind)) for kind in (_TEXT, _SCAN, _PAGE, _LINE))
        is_alone = sum(map(bool, row)) == 1 and (number or any(len(other) > len(row) for other in rows[:_TOP]))
        if kinds > 1 or (kinds and not is_alone and not any(cell.strip().isdecimal() for cell in row)):
            return number
    return None


def are_headings(cells: Sequence[str]) -> bool:
    """Whether they name a text column and one that places the text."""
    return bool(_named(cells, _TEXT)) and any(_named(cells, kind) for kind in (_SCAN, _PAGE, _LINE))


def columns_of(rows: Sequence[Sequence[str]], column: str, path: Path) -> Columns:
    """`column` is the user's choice, or empty."""
    start = heading_row(rows, column)
    heads = [] if start is None else rows[start]
    if {"left", "top", "conf"} <= set(heads):
        raise FileError(path, "it is a recogniser's table of words, and no transcript")
    body = [row for row in rows[0 if start is None else start + 1 :] if row != heads]
    samples = [[cell_at(row, at).strip() for row in body[:_SAMPLE]] for at in range(max(map(len, rows)))]
    if start is None and _has_unknown_headings(samples):
        heads, body, samples = body[0], body[1:], [cells[1:] for cells in samples]
    text = _text_column(heads, samples, column, path)
    if start is None:
        pages = [at for at, cells in enumerate(samples[:text]) if _names_pages(cells)]
        return Columns(text, max(pages, default=None), None, body)
    if text == len(heads) - 1 and (long := next((row for row in body if len(row) > len(heads)), None)):
        cause = f"the row that holds {long[text][:40]!r} has more cells than there are headings"
        raise FileError(path, f"{cause}: put its text in quotation marks, or give every column a heading")

    def first(*kinds: re.Pattern[str]) -> int | None:
        return next((at for kind in kinds for at in _named(heads, kind) if at != text and any(samples[at])), None)

    page, scan = first(_PAGE), first(_SCAN)
    if page is None or (scan is not None and len(set(samples[scan])) >= len(set(samples[page]))):
        page = scan  # else it names a file of several pages
    return Columns(text, page, first(_LINE), body)


def cell_at(row: Sequence[str], at: int | None) -> str:
    return row[at] if at is not None and at < len(row) else ""


def _text_column(heads: Sequence[str], samples: Sequence[Sequence[str]], column: str, path: Path) -> int:
    """By its heading, else as the one that has nearly all the phrases, else as the only one that has letters."""
    places = range(len(samples))
    if column:
        found = [at for at in places if _plain(cell_at(heads, at)) == _plain(column)]
        found = found or [at for at in places if column.upper() in (str(at + 1), ascii_uppercase[at : at + 1])]
    else:
        phrases = [sum(cell.count(" ") for cell in set(cells)) for cells in samples]
        found = _named(heads, _TEXT) or [at for at in places if phrases[at] > _DOMINANT * sum(phrases)]
        found = found or [at for at in places if any(map(str.isalpha, "".join(samples[at])))]
    if len(found) == 1:
        return found[0]
    firsts = {at: next(filter(None, cells))[:30] for at, cells in enumerate(samples) if any(cells)}
    choices = {str(at + 1): f"{cell_at(heads, at)} “{first}”".strip() for at, first in firsts.items()}
    cause = f"it has no column {column!r}" if column else "it is unclear which column holds the text"
    listed = ", ".join(f"{number} {said}" for number, said in islice(choices.items(), _TOP))
    raise UnclearColumn(path, f"{cause}; give scriven align --column a heading or a number: {listed}", choices)


def _names_pages(cells: Sequence[str]) -> bool:
    """Whether a column without a heading does: its values name images, or come in runs."""
    values = [cell for cell in cells if cell]
    if values and all(value.lower().endswith((".jpg", ".jpeg", ".png", ".tif", ".tiff")) for value in values):
        return True
    return 0 < 2 * len(list(groupby(values))) <= len(cells) and len(set(values)) == len(list(groupby(values)))


def _has_unknown_headings(samples: Sequence[Sequence[str]]) -> bool:
    """Whether the first row is a word or two in each column, none of which comes again, and unlike what is below it."""
    columns = [cells for cells in samples if any(cells)]
    if len(columns) < 2 or len(columns[0]) < 2:
        return False
    if not all(re.fullmatch(r"\D+", top) and top.count(" ") < 2 and top not in rest for top, *rest in columns):
        return False
    return sum(2 * sum(bool(re.search(r"\d| .* ", cell)) for cell in rest) > len(rest) for _, *rest in columns) > 1


def _named(cells: Sequence[str], kind: re.Pattern[str]) -> list[int]:
    return [at for at, cell in enumerate(cells) if len(cell) < 50 and kind.fullmatch(_plain(cell))]


def _plain(heading: str) -> str:
    return " ".join(re.sub(r"[\W_]+", " ", heading.casefold()).split())
