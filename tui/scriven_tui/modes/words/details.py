"""What the side panel and the status row say about the selected word and its line."""

from rich.text import Text

from scriven.document.decisions import State, state_of
from scriven.document.elements import Line, Word
from scriven.document.origin import is_draft
from scriven.review import doubts
from scriven.review.text.pins import is_blank
from scriven.review.text.progress import wrong_words
from scriven.text import counted
from scriven_tui.desk.desk import Desk
from scriven_tui.drawing.theme import Theme
from scriven_tui.modes.flow import notes
from scriven_tui.modes.words.offers import TAKES_IN
from scriven_tui.modes.words.rows import DRAFT_SIGN

_METER = 12


def word_details(desk: Desk, word: Word) -> list[Text]:
    theme = desk.theme
    rows = [
        Text(desk.shown(word.text) or "no text", "bold italic" if word.italic else "bold"),
        Text(word.id, theme.dim),
    ]
    if word.confidence is not None:
        confidence = doubts.word_confidence(word)
        filled, colour = round(confidence * _METER), theme.doubt if doubts.is_doubtful_word(word) else theme.good
        rows.append(Text.assemble(("━" * filled, colour), ("─" * (_METER - filled), theme.dim), f" {confidence:.0%}"))
    if reason := word.marks.why:
        rows.append(Text(reason, theme.doubt if doubts.is_doubtful_word(word) else theme.dim))
    facts = {"italic": word.italic, "end pinned": word.marks.pin, "another tool's": not word.marks.is_own}
    return rows + [Text(fact, theme.dim) for fact, holds in facts.items() if holds]


def word_remark(desk: Desk, word: Word) -> Text:
    sure = f"{desk.shown(word.text) or 'This word'} ({doubts.word_confidence(word):.0%} sure)"
    return Text(": ".join(filter(None, [sure, word.marks.why])), desk.theme.doubt)


def line_details(desk: Desk, line: Line) -> list[Text]:
    return [Text(f"line {line.id}", desk.theme.dim), *line_remarks(desk, line)]


def line_remarks(desk: Desk, line: Line) -> list[Text]:
    theme, marks, state = desk.theme, line.marks, state_of(line)
    if state.is_done:
        how = " in bulk" if state is State.BULK else ""
        return [
            *notes.remarks(desk, line),
            Text(f"✓ accepted{how} by {marks.by or 'someone'}", theme.good),
            *([draft_remark(line, theme)] if is_draft(line) else []),
        ]
    remarks = []
    if state is State.FLAGGED:
        remarks.append(Text(f"! flagged by {marks.by or 'someone'}: {desk.shown(marks.note)}", theme.bad))
    if problem := doubts.problem(line):
        remarks.append(Text(problem, theme.bad))
    if is_draft(line):
        remarks.append(draft_remark(line, theme))
    elif doubts.has_doubtful_text(line):
        remarks.append(Text("? the transcript may be wrong here", theme.doubt))
    if line.marks.unmatched:
        remarks.append(Text("✗ ink that no word accounts for", theme.unmatched))
    remarks += notes.remarks(desk, line)
    if not (line.transcription or line.words or is_blank(line)):
        edit, release = map(desk.keymap.shown, ("words.edit", "words.release"))
        remarks.append(Text(f"No text yet: {edit} types it, {release} finds words without it", theme.dim))
    return remarks


def draft_remark(line: Line, theme: Theme) -> Text:
    """Any long line is all but sure to have a mistake, so its words to correct say more than that chance."""
    if (wrong := wrong_words(line)) >= 1:
        return Text(f"{DRAFT_SIGN} the text is a draft, with about {counted(round(wrong), 'wrong word')}", theme.doubt)
    is_rated = any(node.text_confidence is not None for node in (line, *line.words))
    sure = f", {1 - doubts.text_doubt(line):.0%} sure" if is_rated else ""
    return Text(f"{DRAFT_SIGN} the text is a draft{sure}", theme.doubt)


def legend(theme: Theme) -> list[tuple[Text, str]]:
    return [
        (Text("✓ ≈", theme.good), "The line is accepted; accepted in bulk"),
        (Text("!", theme.bad), "The line is flagged"),
        (Text("?", theme.doubt), "The line or the word is in doubt"),
        (Text(DRAFT_SIGN, theme.doubt), "The line's text is a recogniser's draft"),
        (Text("┏━━┓", "bold"), "The selected word"),
        (Text("┌╌╌┐", theme.good), "Your last correction moved this word"),
        (Text("word✓"), "You have confirmed this word of a draft"),
        (Text("word", f"{theme.background} on {theme.good}"), "Your last correction had this word read again"),
        (Text(f"word{TAKES_IN}"), "This reading replaces the next word too"),
        (Text("word│"), "Its end is pinned"),
        (Text("∅word"), "It has no ink"),
        (Text("✗", theme.unmatched), "Purple ink, which no word accounts for"),
        (Text("grey", theme.dim), "Faded ink, which belongs to another line or to none"),
        *notes.legend(theme),
    ]
