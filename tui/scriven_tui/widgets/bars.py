"""The rows above and below the canvas."""

from collections.abc import Sequence
from itertools import groupby
from typing import Protocol, runtime_checkable

from rich.text import Text

from scriven_tui.actions import EVERYWHERE, MODE_NAMES, Action
from scriven_tui.coach import Coach
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.help import Help

_HINT_WIDTH = 26
_STEM_WANTED, _STEM_NEEDED = 20, 5  # letters of a page's name, whose end holds its number
_FIRST = ("accept", "confirm")


@runtime_checkable
class _Tallying(Protocol):
    """A mode that counts something other than words."""

    def tally(self) -> Text: ...


def header(desk: Desk, width: int) -> Text:
    """Page, modes and progress. A narrow terminal loses the other modes, then the app's name, then some counts."""
    theme, states = desk.theme, Text()
    if activity := desk.background.activity:
        states.append(f"{activity[0].split()[0]} {activity[1]:.0%}  ", theme.accent)
    if desk.original:
        states.append("scan  ", f"bold {theme.accent}")
    if desk.queue is not None:
        states.append("queue  ", f"bold {theme.doubt}")
    counts = list((desk.mode.tally() if isinstance(desk.mode, _Tallying) else _words_tally(desk)).split("  "))
    counter = f"{' *' * bool(desk.session.unsaved)}  {desk.number + 1}/{len(desk.session.sources)}  "
    brand, tabs, stem = Text(" scriven  ", f"bold {theme.accent}"), Text(), desk.shown(desk.source.stem)
    for name in dict.fromkeys([*MODE_NAMES, desk.mode.name]):
        tabs.append(f" {name.title()} ", theme.selected if name == desk.mode.name else theme.dim)

    def right() -> Text:
        return Text.assemble("  ", states, Text("  ").join(counts))

    def room() -> int:
        """For the page's name."""
        return width - brand.cell_len - len(counter) - tabs.cell_len - right().cell_len

    if room() < len(stem[-_STEM_WANTED:]):
        tabs = Text(f" {desk.mode.name.title()} ", theme.selected)
    if room() < len(stem[-_STEM_WANTED:]):
        brand = Text(" ")
    while room() < len(stem[-_STEM_NEEDED:]) and len(counts) > 1:
        del counts[0]
    stem = stem if len(stem) <= (most := max(room(), _STEM_NEEDED)) else f"…{stem[1 - most :]}"
    left = Text.assemble(brand, (stem, "bold"), counter, tabs)
    left.truncate(max(0, width - right().cell_len), pad=True)
    return Text.assemble(left, right(), style=f"on {theme.bar}")


def _words_tally(desk: Desk) -> Text:
    theme, progress = desk.theme, desk.progress
    return Text.assemble(
        ("" if progress.draft_error is None else f"{progress.draft_error:.1%} misread  ", theme.dim),
        (f"{progress.unplaced} unplaced  " if progress.unplaced else "", theme.unmatched),
        (f"{progress.doubtful} doubtful  ", theme.doubt if progress.doubtful else theme.dim),
        (f"{100 * progress.done // max(progress.lines, 1)}% accepted ", theme.good),
    )


def status(desk: Desk, width: int) -> Text:
    """The gesture's row; else the message; else the mode's remark. The canvas takes a message that has no room."""
    if desk.gestures and (row := desk.gestures[-1].status(width)) is not None:
        return row
    if desk.message and (desk.gestures or desk.message.cell_len >= width):
        return Text()
    row = Text.assemble(" ", desk.message or ("" if desk.trouble else desk.mode.remark()))
    row.truncate(width, overflow="ellipsis")
    return row


def alarm(desk: Desk) -> Text | None:
    """Why edits cannot be made or saved. It stays up for as long as that lasts."""
    session, keys = desk.session, desk.keymap
    remedy = f"{keys.shown('save')} tries again, {keys.shown('save_as')} saves elsewhere"
    if session.save_error:
        kept = "Edits are in memory only" if session.rescue_error else "Edits are kept"
        text = f"NOT SAVED: {session.save_error.cause}. {kept}: {remedy}"
    elif session.rescue_error:
        text = f"Unsaved edits are in memory only: {session.rescue_error}"
    elif session.read_only and not desk.trouble:
        text = f"Read-only: {session.read_only}"
    elif session.unwritable and not desk.trouble:
        text = f"Edits here cannot be saved in place: {session.unwritable}"
    else:
        return None
    return Text(f" {text} ", f"bold reverse {desk.theme.bad if session.save_error else desk.theme.doubt}")


def footer(desk: Desk, actions: Sequence[Action], width: int) -> Text:
    """As many keys as fit, with Enter first and help last. The mode's main keys are the last to go."""
    main = ("confirm", "cancel") if desk.gestures else ("accept", "help", *desk.mode.main_keys)
    listed = [action for action in actions if (action.footer or action.name in main) and desk.keymap.keys(action)]
    listed.sort(key=lambda action: (action.name not in _FIRST, action.name == "help", action.scope == EVERYWHERE))
    entries, is_main = [], []
    for word, neighbours in groupby(listed, lambda action: action.footer or action.name):
        group = list(neighbours)
        keys = " ".join(desk.keymap.shown(action.id) for action in group)
        entries.append(Text.assemble((f" {keys}", f"bold {desk.theme.accent}"), f" {word} "))
        is_main.append(group[0].name in main)
    kept, room = set(), width
    for index in sorted(range(len(entries)), key=lambda at: (not is_main[at], at < len(entries) - 1)):
        if entries[index].cell_len <= room:
            kept.add(index)
            room -= entries[index].cell_len
    row = Text.assemble(*(entries[index] for index in sorted(kept)), style=f"on {desk.theme.bar}")
    row.truncate(width, pad=True)
    return row


def hints(desk: Desk, coach: Coach, width: int) -> list[Text]:
    """Each of the main keys, ticked once it has been used."""
    lines = desk.page.lines
    lesson = coach.lesson(among_drafts=2 * sum(line.has_drafted_text for line in lines) > len(lines))
    if lesson is None or any(isinstance(gesture, Help) for gesture in desk.gestures):
        return []
    theme, cards = desk.theme, []
    for names, when in lesson.hints:
        tick = (" ✓", theme.good) if coach.used & set(names) else ""
        card = Text.assemble((f" {' '.join(map(desk.keymap.shown, names)):>5} ", f"bold {theme.accent}"), when, tick)
        card.truncate(_HINT_WIDTH, pad=True)
        cards.append(card)
    across = len(cards) if width >= len(cards) * _HINT_WIDTH else 3
    title = f"── {lesson.title} ── {desk.keymap.shown('cancel')} hides this "
    rows = [Text.assemble(*cards[start : start + across]) for start in range(0, len(cards), across)]
    return [Text(title.ljust(width, "─"), theme.dim), *rows]
