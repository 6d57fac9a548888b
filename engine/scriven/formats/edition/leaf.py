"""One page of an edition: the scan beside its text. A word has the same number on both, and in the search."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate

from scriven.document.broken_words import broken_words
from scriven.document.decisions import State, state_of
from scriven.document.elements import Line, Region
from scriven.document.origin import is_draft
from scriven.document.page import Page
from scriven.document.points import format_points
from scriven.formats.blocks import blocks_of, grid_of
from scriven.formats.edition.frame import CONTENTS, address, document, page_file, scan_file
from scriven.formats.setting import SetLine, SetWord
from scriven.formats.showing import STATE_SIGNS, shown, upright
from scriven.geometry.turns import Turn
from scriven.text import counted

_STATES = {State.ACCEPTED: "Accepted", State.BULK: "Accepted unseen", State.FLAGGED: "Flagged", State.OPEN: "Open"}
_KEY = (
    '<footer><label><input type="checkbox" id="outlines"> Show the outlines</label>'
    '<span>✓ accepted · ≈ accepted unseen · ! flagged · <span class="doubtful">doubtful</span></span>'
)


@dataclass(frozen=True)
class Leaf:
    """What the contents and the search know of a page."""

    stem: str
    label: str
    title: str
    """Its item's, where the page knows it."""
    has_scan: bool
    text: str
    """As `searched_text` gives it."""
    drafts: tuple[int, ...]
    """The numbers of its lines that are drafts."""
    progress: Counter[str]
    reviewers: dict[str, Counter[str]]
    """Both count by the names that `scriven status --json` uses."""


def searched_text(page: Page, lines: Sequence[SetLine]) -> str:
    """Spaces part the words. A line ends in a newline, or in a tab where its last word goes on."""
    broken = {broken.line for broken in broken_words(page)}
    return "".join(" ".join(word.text for word in line.words) + "\n\t"[line.line in broken] for line in lines)


def leaf_document(leaf: Leaf, item: str, sheet: str, before: Leaf | None, after: Leaf | None) -> bytes:
    file = page_file(leaf.stem)

    def link(other: Leaf | None, kind: str, sign: str) -> str:
        if other is None:
            return f"<span>{sign}</span>"
        return f'<a rel="{kind}" href="{address(page_file(other.stem), file)}" title="{shown(other.label)}">{sign}</a>'

    header = (
        f'<a id="contents" href="{address(CONTENTS, file)}">Contents</a>'
        f"<h1><bdi>{shown(item)}</bdi> <b><bdi>{shown(leaf.label)}</bdi></b></h1>"
        f"<nav>{link(before, 'prev', '‹ Previous')}{link(after, 'next', 'Next ›')}</nav>"
        '<nav id="hits" aria-live="polite"></nav>'
    )
    return document(file, f"{leaf.label} · {item}", header, sheet)


def sheet_of(
    leaf: Leaf,
    page: Page,
    lines: Sequence[SetLine],
    turn: Turn,
    doubtful: Collection[str],
    credit: str,
) -> str:
    """`turn` holds the scan's size too. `doubtful` holds ids of words and lines."""
    starts = list(accumulate((max(len(line.words), 1) for line in lines), initial=0))
    rows = {line.line: _row(line, start, doubtful) for line, start in zip(lines, starts, strict=False)}
    shapes = "\n".join(_shapes(line, start) for line, start in zip(lines, starts, strict=False))
    (width, height), view = turn.size, "0 0 {} {}".format(*turn.upright_size)
    scan = address(scan_file(leaf.stem), page_file(leaf.stem))
    image = f'<image width="{width}" height="{height}" href="{scan}"/>' if leaf.has_scan else ""
    notices = [] if leaf.has_scan else ["The scan is missing."]
    if leaf.drafts:
        notices.append(f"This page has {counted(len(leaf.drafts), 'draft line')}, read by a machine and not checked.")
    if not leaf.text.strip():
        notices.append("This page has no text yet.")
    return (
        f'<main class="sheet" data-address="{address(page_file(leaf.stem))}">'
        f'<figure><svg viewBox="{view}" role="img" aria-label="The scan">'
        f"<g{upright(turn)}>{image}\n{shapes}</g></svg></figure>\n<article>"
        + "".join(f'<p class="notice">{notice}</p>' for notice in notices)
        + "\n".join(_blocks(page, rows))
        + f"{_KEY}<span>{shown(credit)}</span></footer></article></main>"
    )


def _shapes(line: SetLine, start: int) -> str:
    return "".join(
        f'<polygon data-word="{number}" points="{format_points(shape)}"/>'
        for number, word in enumerate(line.words, start)
        for shape in ([own.outline for own in word.words] or [line.corners(word)] * bool(word.inked))
    )


def _row(setting: SetLine, start: int, doubtful: Collection[str]) -> str:
    line = setting.line
    state, marks = state_of(line), line.marks
    words = " ".join(_word(word, number, doubtful) for number, word in enumerate(setting.words, start))
    notes = '<small class="tag">draft</small>' * is_draft(line) + f"<small>{shown(marks.note)}</small>" * bool(
        marks.note
    )
    by = f" by {marks.by}" if marks.by and state is not State.OPEN else ""
    kind = f"{state} draft" if is_draft(line) else f"{state} doubted" if line.id in doubtful else state
    return (
        f'<div class="line {kind}"><b title="{_STATES[state]}{shown(by)}">{STATE_SIGNS[state]}</b>'
        f'<p dir="{"rtl" if line.right_to_left else "ltr"}">{words}</p>{notes}</div>'
    )


def _word(word: SetWord, number: int, doubtful: Collection[str]) -> str:
    tag = "i" if any(own.italic for own in word.words) else "span"
    kind = "remark" if not word.inked else "doubtful" if any(own.id in doubtful for own in word.words) else ""
    marked = f' class="{kind}"' if kind else ""
    return f'<{tag} data-word="{number}"{marked}>{shown(word.text)}</{tag}>'


def _blocks(page: Page, rows: Mapping[Line, str]) -> Iterator[str]:
    for region, lines in blocks_of(page):
        if lines is None:
            yield _table(region, rows)
        elif text := "".join(rows.get(line, "") for line in lines):
            label = f"<h2>{shown(region.label)}</h2>" if region.label not in ("", "paragraph") else ""
            yield f"<section>{label}{text}</section>"


def _table(region: Region, rows: Mapping[Line, str]) -> str:
    body = ""
    for _, cells in grid_of(region):
        body += "<tr>"
        for cell, inner in cells:
            lines = "".join(rows.get(line, "") for line in inner.lines) if inner else ""
            body += f'<td rowspan="{cell.rows}" colspan="{cell.columns}">{lines}</td>'
        body += "</tr>"
    return f"<section><table>{body}</table></section>"
