"""What Words and Text mode show of a transcript's placing: unplaced text, the ink's readings, pins and what moved."""

from collections.abc import Mapping, Sequence

from rich.text import Text

from scriven.document.decisions import state_of
from scriven.document.elements import Line, Region
from scriven.review.placing_verdicts import word_verdicts
from scriven.review.text.pins import is_blank, pinned_ends
from scriven.review.unplaced import unplaced_by_line
from scriven_tui.controls import Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.drawing.theme import Theme
from scriven_tui.graphics.scene import TextAt

UNPLACED_SIGN, MOVED_SIGN = "⊕", "↕"
_LISTED = 4  # of the passages that are unplaced elsewhere on the page


def arrived(desk: Desk, line: Line) -> set[int] | None:
    """The indices of the words that the last flow brought to the line. None if that left it alone."""
    text, words = desk.cache.readings.moved.get((desk.number, line.id), (None, None))
    return words if text == line.transcription else None


def notes(desk: Desk, rows: Mapping[str, tuple[int, int]], viewport: Viewport, left: int) -> list[TextAt]:
    """`rows` gives for each line on screen the row above its picture, and that of its text, which starts at `left`."""
    page, theme, columns, texts = desk.page, desk.theme, viewport.columns, []
    loose, first = unplaced_by_line(page), next(iter(page.lines), None)
    for name, (top, row) in rows.items():
        line, below = page.line(name), row + 1 if row + 1 < viewport.rows else top
        if arrived(desk, line) is not None:
            texts.append(TextAt(row - (desk.mode.name == "text"), left - 2, Text(MOVED_SIGN, f"bold {theme.good}")))
        if line == first and "" in loose:
            texts.append(TextAt(top, left, _unplaced(desk, loose[""], columns // 2)))
        if name == desk.line_id and not desk.gestures and (reads := _reads(desk, line)):
            note = Text(f" ink: {reads} ", f"{theme.doubt} on {theme.bar}")
            texts.append(TextAt(below, max(columns - 1 - note.cell_len, left) if line.right_to_left else left, note))
        if name in loose:
            note = _unplaced(desk, loose[name], columns // 2)
            texts.append(TextAt(below, left if line.right_to_left else columns - 1 - note.cell_len, note))
    return texts


def remarks(desk: Desk, line: Line) -> list[Text]:
    theme, found = desk.theme, []

    def key(action: str) -> str:
        return desk.keymap.shown(f"{desk.mode.name}.{action}")

    loose = unplaced_by_line(desk.page)
    if regions := _near(desk, line, loose) if loose else []:
        found.append(Text.assemble(_unplaced(desk, regions, 40), (f" {key('put_unplaced')} puts it here", theme.doubt)))
    if reads := _reads(desk, line):
        found.append(Text(f"the ink reads {reads}: {key('take_reading')} takes that", theme.doubt))
    if loose and not regions and not state_of(line).is_done:
        others = [_unplaced(desk, [region], 24) for own in loose.values() for region in own][:_LISTED]
        found.append(
            Text.assemble(Text(" ").join(others), (f" {key('put_unplaced')} puts the best fit here", theme.dim))
        )
    if is_blank(line):
        found.append(Text("pinned: no text", theme.dim))
    elif any(pins := pinned_ends(line)):
        ends = " and ".join(end for end, is_pinned in zip(("start", "end"), pins, strict=True) if is_pinned)
        found.append(Text(f"pinned: the text's {ends}", theme.dim))
    return found


def legend(theme: Theme) -> list[tuple[Text, str]]:
    return [
        (Text(UNPLACED_SIGN, theme.unmatched), "Text of the transcript that is on no line"),
        (Text(MOVED_SIGN, theme.good), "Your last correction changed this line's text"),
    ]


def _near(desk: Desk, line: Line, loose: Mapping[str, list[Region]]) -> list[Region]:
    """What stands straight after the line, or else straight before it."""
    lines = desk.page.lines
    before = next((it.id for it in reversed(lines[: lines.index(line)]) if it.transcription), "")
    return loose.get(line.id, [])[:1] or loose.get(before, [])[-1:]


def _unplaced(desk: Desk, regions: Sequence[Region], width: int) -> Text:
    words = " ".join(word for region in regions for word in region.text.split())
    text = words if len(words) <= width - 5 else f"{words[: width - 6]}…"
    return Text.assemble((f" {UNPLACED_SIGN} {desk.shown(text)} ", f"bold reverse {desk.theme.unmatched}"))


def _reads(desk: Desk, line: Line) -> str:
    pairs = zip(line.text.split(), () if state_of(line).is_done else word_verdicts(line), strict=False)
    return ", ".join(f"“{desk.shown(it.reads)}” for “{desk.shown(word)}”" for word, it in pairs if it.reads)
