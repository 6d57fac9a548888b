"""A level page's lines as tables and labelled blocks, in reading order."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, groupby

import numpy as np

from scriven.kinds import LineKind
from scriven.layout.blocks import block_box, by_rows, find_blocks, reading_order
from scriven.layout.labelling import headings, insertions, line_pitch, page_numbers
from scriven.layout.sheet import Sheet
from scriven.layout.stamps import stamped
from scriven.layout.tables.finding import Table, find_tables
from scriven.layout.tracing import Trace


@dataclass(frozen=True)
class Labelled:
    trace: Trace
    source: int
    """The index of the given line that it is or comes from."""
    kind: LineKind = LineKind.TEXT


@dataclass(frozen=True)
class Block:
    kind: LineKind
    lines: list[Labelled]


def arrange(traces: Sequence[Trace], sheet: Sheet, right_to_left: bool = False) -> list[Block | Table]:
    """Stamps come last. An insertion comes just before the line that it stands over."""
    sign, pitch = -1 if right_to_left else 1, line_pitch(traces)
    tables, free = find_tables(traces, sheet, pitch, right_to_left)
    lines = [Labelled(entry.trace, entry.source) for entry in free]
    stamps = stamped([line.trace for line in lines], sheet)
    last = [_block(LineKind.STAMP, [lines[at] for at in by_rows(stamp, _traces(lines), sign)]) for stamp in stamps]
    lines = [line for at, line in enumerate(lines) if not any(at in stamp for stamp in stamps)]
    hosts = insertions(_traces(lines), pitch) if lines else {}
    inserted: dict[int, list[Labelled]] = {}
    for at in sorted(hosts, key=lambda at: sign * lines[at].trace.left):
        inserted.setdefault(id(lines[hosts[at]].trace), []).append(replace(lines[at], kind=LineKind.INTERLINEAR))
    tabled = [[entry.trace for cell in table.cells for entry in cell.entries] for table in tables]
    blocks = _blocks([line for at, line in enumerate(lines) if at not in hosts], [*chain(*tabled)], pitch, sign)
    boxes = [block_box(_traces(block), sign) for block in blocks]
    boxes += [block_box(held, sign, trimmed=0) for held in tabled]
    counts = [*map(len, blocks), *map(len, tabled)]
    parts: list[Block | Table] = []
    for at, is_note in reading_order(np.array(boxes), counts) if boxes else ():
        if at >= len(blocks):
            parts.append(tables[at - len(blocks)])
            continue
        for kind, run in groupby(blocks[at], key=lambda line: _kind_in_place(line.kind, is_note)):
            members = [it for line in run for it in (*inserted.get(id(line.trace), ()), line)]
            parts.append(_block(kind, members))
    return [*parts, *last]


def _blocks(lines: list[Labelled], tabled: list[Trace], pitch: float, sign: int) -> list[list[Labelled]]:
    """Each with its lines labelled and in order. A page number is a block of its own."""
    if not lines:
        return []
    everything = _traces(lines) + tabled
    kinds = dict.fromkeys(headings(everything, pitch), LineKind.HEADING)
    kinds |= dict.fromkeys(page_numbers(everything, pitch), LineKind.PAGE_NUMBER)
    lines = [replace(line, kind=kinds.get(at, LineKind.TEXT)) for at, line in enumerate(lines)]
    text = [line for line in lines if line.kind is not LineKind.PAGE_NUMBER]
    blocks = [[text[at] for at in block] for block in find_blocks(_traces(text), sign, tabled)] if text else []
    return blocks + [[line] for line in lines if line.kind is LineKind.PAGE_NUMBER]


def _kind_in_place(kind: LineKind, is_note: bool) -> LineKind:
    return LineKind.MARGINAL if is_note and kind is not LineKind.PAGE_NUMBER else kind


def _block(kind: LineKind, lines: Sequence[Labelled]) -> Block:
    return Block(kind, [line if line.kind is LineKind.INTERLINEAR else replace(line, kind=kind) for line in lines])


def _traces(lines: Sequence[Labelled]) -> list[Trace]:
    return [line.trace for line in lines]
