"""The first page of an edition: its progress by item and by reviewer, and a way to every page."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from scriven.formats.edition.frame import CONTENTS, address, document, page_file, thumbnail_file
from scriven.formats.edition.leaf import Leaf
from scriven.formats.showing import shown
from scriven.text import counted

_STATES = {"accepted_lines": "Accepted", "bulk_lines": "Accepted unseen", "flagged_lines": "Flagged"}
_ITEM_COLUMNS = {"lines": "Lines", **_STATES, "draft_lines": "Drafts"}
_REVIEWER_COLUMNS = {**_STATES, "corrections": "Corrections"}
_OPEN_UP_TO = 60  # pages: a larger collection shows an item's pages when it is asked to


def contents_document(title: str, items: Mapping[str, Sequence[Leaf]]) -> bytes:
    leaves = [leaf for own in items.values() for leaf in own]
    whole = _total(leaf.progress for leaf in leaves)
    figures = {
        "Pages": f"{len(leaves):,}",
        "Lines": f"{whole['lines']:,}",
        "Accepted": _share(whole),
        "Draft lines": f"{whole['draft_lines']:,}",
    }
    listed = "".join(f"<div><dt>{name}</dt><dd>{figure}</dd></div>" for name, figure in figures.items())
    key = "".join(f'<span class="{field}">{name}</span>' for field, name in _STATES.items())
    is_open = len(leaves) <= _OPEN_UP_TO or len(items) == 1
    main = (
        '<main class="contents"><section id="results" aria-live="polite" hidden></section>\n'
        f'<section><dl>{listed}</dl>{_bar(whole)}<p class="key">{key}<span>Open</span></p></section>\n'
        f"{_items(items)}\n{_reviewers(leaves)}\n<section><h2>Pages</h2>"
        + "\n".join(_pages(number, name, own, is_open) for number, (name, own) in enumerate(items.items()))
        + "</section></main>"
    )
    return document(CONTENTS, title, f"<h1><b><bdi>{shown(title)}</bdi></b></h1>", main)


def item_title(name: str, leaf: Leaf) -> str:
    return leaf.title or name


def _items(items: Mapping[str, Sequence[Leaf]]) -> str:
    rows = []
    for number, (name, leaves) in enumerate(items.items()):
        counts = _total(leaf.progress for leaf in leaves)
        rows.append(
            f'<tr><th><a href="#item-{number}"><bdi>{shown(item_title(name, leaves[0]))}</bdi></a></th>'
            f"<td>{len(leaves):,}</td>{_cells(counts, _ITEM_COLUMNS)}<td>{_bar(counts)} {_share(counts)}</td></tr>"
        )
    return _table("items", ("Item", "Pages", *_ITEM_COLUMNS.values(), "Progress"), rows)


def _reviewers(leaves: Sequence[Leaf]) -> str:
    work: dict[str, Counter[str]] = defaultdict(Counter)
    for leaf in leaves:
        for name, counts in leaf.reviewers.items():
            work[name] += counts + Counter(pages=1)
    rows = [
        f"<tr><th><bdi>{shown(name)}</bdi></th>{_cells(work[name], ('pages', *_REVIEWER_COLUMNS))}</tr>"
        for name in sorted(work)
    ]
    return _table("reviewers", ("Reviewer", "Pages", *_REVIEWER_COLUMNS.values()), rows) if rows else ""


def _pages(number: int, name: str, leaves: Sequence[Leaf], is_open: bool) -> str:
    return (
        f"<details{' open' * is_open}><summary><bdi>{shown(item_title(name, leaves[0]))}</bdi> "
        f'<small>{counted(len(leaves), "page")}</small></summary><ol id="item-{number}">\n'
        + "\n".join(map(_card, leaves))
        + "</ol></details>"
    )


def _card(leaf: Leaf) -> str:
    image = f'<img src="{address(thumbnail_file(leaf.stem))}" alt="" loading="lazy">' if leaf.has_scan else ""
    tag = '<small class="tag">draft</small>' if leaf.drafts else ""
    return (
        f'<li><a href="{address(page_file(leaf.stem))}"><div>{image}{tag}</div>{_bar(leaf.progress)}'
        f"<bdi>{shown(leaf.label)}</bdi></a></li>"
    )


def _table(name: str, heads: Iterable[str], rows: Iterable[str]) -> str:
    head = "".join(f"<th>{head}</th>" for head in heads)
    table = f"<table><thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table>"
    return f'<section id="{name}"><h2>{name.title()}</h2>{table}</section>'


def _cells(counts: Counter[str], fields: Iterable[str]) -> str:
    return "".join(f"<td>{counts[field]:,}</td>" for field in fields)


def _bar(counts: Counter[str]) -> str:
    parts, start = "", 0
    for field in _STATES:
        parts += f'<rect class="{field}" x="{start}" width="{counts[field]}" height="1"/>' * bool(counts[field])
        start += counts[field]
    return f'<svg class="bar" viewBox="0 0 {counts["lines"] or 1} 1" preserveAspectRatio="none">{parts}</svg>'


def _share(counts: Counter[str]) -> str:
    """Rounded down, so that 100% means all."""
    return f"{100 * (counts['accepted_lines'] + counts['bulk_lines']) // max(counts['lines'], 1)}%"


def _total(parts: Iterable[Counter[str]]) -> Counter[str]:
    return sum(parts, Counter())
