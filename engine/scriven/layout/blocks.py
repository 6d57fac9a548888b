"""Grouping lines into blocks, and putting both in reading order. The page must be level."""

from collections.abc import Sequence

import numpy as np

from scriven.imaging.arrays import Floats, Mask
from scriven.layout.tracing import Trace, line_gaps, usual_pitch

_PARAGRAPH_GAP = 1.8  # usual line distances: a wider gap starts another block
_COLUMN_DEPTH = 3  # lines for which two columns must stay apart to count as two
_NOTE_WIDTH = 0.4  # of the block beside it: a narrower block is a marginal note
_PAGE_LINES = 4  # so many lines on either side of a gutter make two columns, even if they stand at different heights


def find_blocks(lines: list[Trace], sign: int, tabled: Sequence[Trace] = ()) -> list[tuple[int, ...]]:
    """The indices of each block's lines, in reading order. `sign` is -1 for writing from the right, else 1.

    The `tabled` lines join no block, but show how far apart the page's lines usually are.
    """
    below = _neighbours([*lines, *tabled])[: len(lines), : len(lines)]
    return [by_rows(group, lines, sign) for group in _connected(_without_forks(below, lines))]


def reading_order(boxes: Floats, counts: Sequence[int]) -> list[tuple[int, bool]]:
    """The blocks with these boxes and numbers of lines, column by column, and whether each is a marginal note.

    A note follows the block that it stands beside.
    """
    hosts = [_host(box, boxes) for box in boxes]
    mains = [number for number, host in enumerate(hosts) if host is None or hosts[host] is not None]
    pages = _runs(mains, boxes, axis=0)
    if sum(sum(counts[block] for block in page) >= _PAGE_LINES for page in pages) < 2:
        pages = [mains]
    order = []
    for main in (block for page in pages for block in _cut(page, boxes)):
        notes = _cut([number for number, host in enumerate(hosts) if host == main and number not in mains], boxes)
        order += [(number, number != main) for number in (main, *notes)]
    return order


def _neighbours(lines: list[Trace]) -> Mask:
    """[a, b] is true where line b lies close below line a."""
    gaps, bodies = line_gaps(lines), np.array([line.body for line in lines])
    close = gaps < _PARAGRAPH_GAP * usual_pitch(lines, gaps) * np.sqrt(bodies[:, None] * bodies)
    steps = close.astype(np.float32)
    return np.asarray(close & (steps @ steps == 0))


def _without_forks(below: Mask, lines: list[Trace]) -> Mask:
    """The links, less those by which a heading or a footer would tie two columns together."""
    kept = below.copy()
    lefts, rights = np.array([(line.left, line.right) for line in lines]).T
    for links, result in ((below, kept), (below.T, kept.T)):
        for line in np.flatnonzero(links.sum(1) > 1):
            reached = np.eye(len(links), dtype=np.float32)[links[line]]
            for _ in range(_COLUMN_DEPTH - 1):
                reached = reached @ links
            columns = reached[reached.any(1)] > 0
            if len(columns) > 1 and min(rights[one].max() for one in columns) < max(
                lefts[one].min() for one in columns
            ):
                result[line] = False
    return kept


def _connected(links: Mask) -> list[list[int]]:
    labels = np.arange(len(links))
    for a, b in np.argwhere(links):
        labels[labels == labels[b]] = labels[a]
    return [np.flatnonzero(labels == label).tolist() for label in np.unique(labels)]


def block_box(lines: list[Trace], sign: int, trimmed: float = 0.2) -> tuple[float, float, float, float]:
    """Start, top, end and bottom of a block along the writing, less a share of lines that stick out."""
    xs = np.sort([(sign * line.left, sign * line.right) for line in lines])
    ys = np.array([(y - line.body, y + line.body / 2) for line in lines for y in [line.points[:, 1].mean()]])
    return float(np.quantile(xs[:, 0], trimmed)), ys.min(), float(np.quantile(xs[:, 1], 1 - trimmed)), ys.max()


def _host(box: Floats, boxes: Floats) -> int | None:
    """The much wider block beside which this one is a note, if any."""
    widths = boxes[:, 2] - boxes[:, 0]
    apart = np.maximum(boxes[:, 0] - box[2], box[0] - boxes[:, 2])
    shared = np.minimum(boxes[:, 3], box[3]) - np.maximum(boxes[:, 1], box[1])
    beside = (box[2] - box[0] < _NOTE_WIDTH * widths) & (apart < widths / 2) & (shared > 0)
    beside &= boxes[:, 3] - boxes[:, 1] > 3 * shared.clip(max=(box[2] - box[0]) / 4)
    return int(np.argmin(np.where(beside, apart, np.inf))) if beside.any() else None


def _cut(blocks: list[int], boxes: Floats) -> list[int]:
    """Reading order by recursive X-Y cuts (Nagy and Seth, 1984), with columns kept whole for as long as they last."""
    if len(blocks) < 2:
        return blocks
    bands = _runs(blocks, boxes, axis=1)
    columns = _runs(blocks, boxes, axis=0)
    if len(columns) > 1 and len(bands) < len(blocks):
        return [block for column in columns for block in _cut(column, boxes)]
    if len(bands) == 1:
        return sorted(blocks, key=lambda block: boxes[block, 1])
    parts = bands[:1]
    for band in bands[1:]:
        if len(_runs(parts[-1], boxes, axis=0)) > 1 and len(_runs(parts[-1] + band, boxes, axis=0)) > 1:
            parts[-1] = parts[-1] + band
        else:
            parts.append(band)
    return [block for part in parts for block in _cut(part, boxes)]


def _runs(blocks: list[int], boxes: Floats, axis: int) -> list[list[int]]:
    """The blocks, parted wherever a straight cut across the axis meets none of them."""
    runs: list[list[int]] = []
    end = -np.inf
    for block in sorted(blocks, key=lambda block: boxes[block, axis]):
        if boxes[block, axis] > end:
            runs.append([])
        runs[-1].append(block)
        end = max(end, boxes[block, axis + 2])
    return runs


def by_rows(group: list[int], lines: list[Trace], sign: int) -> tuple[int, ...]:
    """Top to bottom, and along the writing where lines stand side by side."""
    rows: list[list[int]] = []
    for index in sorted(group, key=lambda index: lines[index].points[:, 1].mean()):
        if rows and all(_side_by_side(lines[index], lines[other]) for other in rows[-1]):
            rows[-1].append(index)
        else:
            rows.append([index])
    return tuple(index for row in rows for index in sorted(row, key=lambda index: sign * lines[index].left))


def _side_by_side(one: Trace, other: Trace) -> bool:
    first, second = sorted((one, other), key=lambda line: line.left)
    body = max(one.body, other.body)
    return first.right < second.left + 2 * body and abs(first.points[-1, 1] - second.points[0, 1]) < 1.5 * body
