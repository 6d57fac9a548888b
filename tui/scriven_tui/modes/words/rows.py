"""The text round a line's picture: the ruler above it, the words beneath it, and its state beside it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from rich.cells import cell_len
from rich.text import Text

from scriven.document.decisions import State, state_of
from scriven.document.elements import Line
from scriven.document.origin import is_draft
from scriven.geometry.values import Shape
from scriven.review import doubts
from scriven.review.words.verdicts import is_confirmed
from scriven_tui.drawing.strips import Strip
from scriven_tui.drawing.theme import Theme

DRAFT_SIGN = "✎"
Span = tuple[int, int]
"""The first column, and the one after the last."""


@dataclass(frozen=True)
class Label:
    text: str
    """In visual order."""
    doubtful: bool
    pinned: bool
    italic: bool
    has_ink: bool
    confirmed: bool = False
    """In a draft."""


def labels_of(line: Line, shown: Callable[[str], str]) -> list[Label]:
    is_open, drafted = not state_of(line).is_done, is_draft(line)
    return [
        Label(
            shown(word.text) or "·",
            is_open and doubts.is_doubtful_word(word),
            word.marks.pin is not None,
            bool(word.italic),
            not word.marks.no_ink,
            drafted and is_confirmed(word),
        )
        for word in line.words
    ]


def stretch_of(shape: Shape, strip: Strip) -> tuple[float, float]:
    """The shape's leftmost and rightmost x in the strip."""
    x = strip.place(shape)[:, 0]
    return (float(x.min()), float(x.max())) if len(x) else (0.0, 0.0)


def spans_of(outlines: Sequence[Shape], strip: Strip, cell_width: int, right_to_left: bool) -> list[Span]:
    """Each word's columns. Slanted words overlap, so neighbours share the overlap."""
    edges = [list(stretch_of(outline, strip)) for outline in outlines]
    for left, right in combinations(edges[:: -1 if right_to_left else 1], 2):
        if sum(left) > sum(right):  # an underline or a flourish that runs past a word must not change their order
            if left[0] < right[0]:
                left[1] = right[0]
            elif left[1] < right[1]:
                right[0] = left[1]
    ordered = sorted(edges, key=sum)
    for left, right in pairwise(ordered):
        if left[1] > right[0]:
            left[1] = right[0] = min(max((left[1] + right[0]) / 2, left[0]), right[1])
    starts = [round(left / cell_width) for left, _ in edges]
    return [(start, max(round(right / cell_width), start + 1)) for start, (_, right) in zip(starts, edges, strict=True)]


def ruler(spans: Sequence[Span], selected: int, moved: Collection[int], theme: Theme) -> list[tuple[int, Text]]:
    """A bracket over each word: heavy if selected, dashed if the last correction moved it."""
    brackets = []
    for index, (start, end) in sorted(enumerate(spans), key=lambda pair: pair[0] == selected):
        left, bar, right, lone = "┏━┓┳" if index == selected else "┌╌┐┬" if index in moved else "┌─┐┬"
        text = lone if end - start < 2 else left + bar * (end - start - 2) + right
        style = f"bold {theme.text}" if index == selected else theme.good if index in moved else theme.dim
        brackets.append((start, Text(text, style)))
    return brackets


def word_row(
    spans: Sequence[Span],
    labels: Sequence[Label],
    selected: int | None,
    right_to_left: bool,
    width: int,
    theme: Theme,
    changed: Collection[int] = (),
) -> list[tuple[int, Text]]:
    """Each word under its ink. Words longer than their ink push their neighbours aside rather than being cut.

    Where the badges of doubt would run words together or push them off their ink, colour and underlining alone show it.
    """
    order = [at for at in sorted(range(len(spans)), key=lambda at: sum(spans[at])) if spans[at][1] > 0]
    order = [at for at in order if spans[at][0] < width]
    ways = [{index: _marked(labels[index], right_to_left, badge) for index in order} for badge in (True, False)]
    texts = min(ways, key=lambda texts: (not _has_gaps(texts, width), _astray(spans, texts, width)))
    sizes, starts = {index: cell_len(texts[index]) for index in order}, _starts(spans, texts, width)

    row, edge = [], 0
    for index, following in zip(order, [*order[1:], None], strict=False):
        start, end = starts[index], starts[index] + sizes[index]
        limit = width if following is None else starts[following]
        first, edge = min(max(spans[index][0], edge), start), max(min(spans[index][1], limit), end)
        text = Text(" " * (start - first), theme.selected if index == selected else theme.words[index % 2])
        text.append(texts[index], _emphasis(labels[index], index == selected, theme))
        if index in changed and index != selected:
            text.stylize(f"bold {theme.background} on {theme.good}", start - first)
        if labels[index].doubtful and texts is ways[0]:  # a badge looks unlike any question mark in the text
            badge = len(text) - 1 - (labels[index].pinned and not right_to_left)
            text.stylize(f"not underline {theme.background} on {theme.doubt}", badge, badge + 1)
        text.append(" " * (edge - end))
        row.append((index == selected, first, text))
    return [(first, text) for _, first, text in sorted(row, key=lambda entry: entry[0])]


def gutter(line: Line, number: int, current: bool, theme: Theme) -> Text:
    marks = {State.ACCEPTED: ("✓", theme.good), State.BULK: ("≈", theme.good), State.FLAGGED: ("!", theme.bad)}
    doubtful = doubts.is_doubtful(line)
    sign = DRAFT_SIGN if is_draft(line) else "?" if doubtful else " "
    mark = marks.get(state_of(line)) or (sign, theme.doubt if doubtful else theme.dim)
    return Text.assemble((mark[0], f"bold {mark[1]}"), (f"{number:>3}", theme.selected if current else theme.dim))


def _starts(spans: Sequence[Span], texts: Mapping[int, str], width: int) -> dict[int, int]:
    """The first column of each text. They come from left to right."""
    sizes = {index: cell_len(text) for index, text in texts.items()}
    gap = int(_has_gaps(texts, width))
    starts, edge = {}, 0
    for index in sizes:
        starts[index] = max((sum(spans[index]) - sizes[index]) // 2, edge)
        edge = starts[index] + sizes[index] + gap
    edge = width
    for index in reversed(sizes):
        starts[index] = max(min(starts[index], edge - sizes[index]), 0)
        edge = starts[index] - gap
    return starts


def _has_gaps(texts: Mapping[int, str], width: int) -> bool:
    return sum(map(cell_len, texts.values())) + len(texts) <= width


def _astray(spans: Sequence[Span], texts: Mapping[int, str], width: int) -> int:
    """How many of the texts would have their middle beside their ink."""
    middles = ((at, start + cell_len(texts[at]) / 2) for at, start in _starts(spans, texts, width).items())
    return sum(not spans[at][0] <= middle <= spans[at][1] for at, middle in middles)


def _marked(label: Label, right_to_left: bool, badge: bool) -> str:
    text = ("" if label.has_ink else "∅") + label.text + "✓" * label.confirmed + "?" * (label.doubtful and badge)
    return text if not label.pinned else f"│{text}" if right_to_left else f"{text}│"


def _emphasis(label: Label, selected: bool, theme: Theme) -> str:
    doubt = f"bold underline {'' if selected else theme.doubt}" if label.doubtful else ""
    return f"{doubt} {'italic' * label.italic}".strip()
