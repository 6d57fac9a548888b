"""What the side panel and the status row say about the selected point and its line."""

from rich.text import Text

from scriven.points.values import PointClass
from scriven.review.points import is_accepted
from scriven.text import printable
from scriven_tui.desk.desk import Desk
from scriven_tui.modes.points.labels import Labelled
from scriven_tui.modes.points.view import sign


def legend(desk: Desk) -> list[tuple[Text, str]]:
    theme = desk.theme
    return [
        (Text("✓", theme.good), "The line's points are accepted"),
        (Text("!", theme.bad), "The line's points are flagged"),
        (Text("? 3?", theme.doubt), "The point is in doubt; the line has three such points"),
        *((sign(kind), kind.label.title()) for kind in PointClass),
    ]


def panel(desk: Desk, line: Labelled, learning: bool) -> list[Text]:
    keys = [
        Text.assemble(
            (f"{desk.keymap.shown(f'points.{kind.label}')} ", desk.theme.accent), sign(kind), f" {kind.label}"
        )
        for kind in PointClass
    ]
    return [*_point_facts(desk, line), Text(), *keys, Text(), *_flag(desk, line), *_line_facts(desk, line, learning)]


def remark(desk: Desk, line: Labelled, learning: bool) -> Text:
    return Text("  ").join(_flag(desk, line) + _point_facts(desk, line) + _line_facts(desk, line, learning))


def _point_facts(desk: Desk, line: Labelled) -> list[Text]:
    if not line.points:
        return []
    point, theme = line.points[desk.item], desk.theme
    if not point.decided:
        source = Text(f"confidence {point.confidence:.2f}", theme.doubt if point.is_doubtful else theme.dim)
    elif point.proposed is None:
        source = Text("added", theme.good)
    else:
        was = f"was {point.proposed.label}" if point.is_correction else "confirmed"
        source = Text(f"{was} ({point.confidence:.2f})", theme.good)
    kind = Text.assemble(sign(point.kind), (f" {(point.kind or PointClass.OTHER).label}", "bold"))
    facts = [kind, Text("at {}, {}".format(*point.place)), source]
    return facts + [Text("left out: lines would cross", theme.doubt)] * (point in line.zones.dropped)


def _flag(desk: Desk, line: Labelled) -> list[Text]:
    if (note := line.record.flag) is None:
        return []
    return [Text(desk.shown(printable(f"! flagged by {line.record.by or 'someone'}: {note}")), desk.theme.bad)]


def _line_facts(desk: Desk, line: Labelled, learning: bool) -> list[Text]:
    theme, page = desk.theme, desk.page
    lines = page.lines
    done = sum(is_accepted(page, other) for other in lines)
    return [
        Text(f"round {line.record.round}{', learning…' * learning}", theme.accent if learning else theme.dim),
        Text(f"{done}/{len(lines)} lines accepted", theme.dim),
    ]
