"""Text mode's keys."""

from collections.abc import Sequence

import regex
from rich.text import Text

from scriven.document.elements import Line
from scriven.document.origin import is_draft
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.review import doubts
from scriven.review.text.pins import is_blank
from scriven.review.unplaced import lines_by_unplaced
from scriven_tui.controls import Target, Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.graphics.scene import Scene
from scriven_tui.modes.flow import notes
from scriven_tui.modes.retyping import change_text
from scriven_tui.modes.side_acceptance import SideAcceptanceMode
from scriven_tui.modes.text.editor import Editor
from scriven_tui.modes.text.editor_view import EditorView
from scriven_tui.modes.text.outside import editor_command
from scriven_tui.modes.text.subject import text_of
from scriven_tui.modes.text.typing import LinePrompt
from scriven_tui.modes.text.view import Caret
from scriven_tui.modes.words.details import draft_remark


class TextMode(SideAcceptanceMode):
    """`desk.item` is 0 for the whole line, or else the number of the selected word."""

    name = side = "text"
    scopes = ("text",)
    main_keys = ("edit", "edit_region", "push_back", "push_on", "next_doubtful", "undo")

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.plain = False
        """Whether keys edit `PlainText`, and not `Unicode`."""
        self.view = EditorView(self)

    def text_of(self, line: Line) -> str:
        return text_of(line, self.plain)

    def needs_review(self, line: Line) -> bool:
        return (
            not (line.transcription or is_blank(line)) or doubts.has_doubtful_text(line) or bool(doubts.problem(line))
        )

    def first_to_visit(self, page: Page, lines: list[Line]) -> Line | None:
        beside = lines_by_unplaced(page)
        return next(
            (it for it in lines if it.id in beside or (self.needs_review(it) and not self.is_accepted(it))), None
        )

    def legend(self) -> list[tuple[Text, str]]:
        return notes.legend(self.desk.theme)

    def scene(self, viewport: Viewport) -> Scene:
        if editor := next((gesture for gesture in self.desk.gestures if isinstance(gesture, Editor)), None):
            return self.view.editing(editor, viewport)
        prompt = next((gesture for gesture in self.desk.gestures if isinstance(gesture, LinePrompt)), None)
        if prompt is None:
            return self.view.scene(viewport, Caret(self._word()))
        return self.view.scene(viewport, Caret((prompt.cursor, prompt.cursor), prompt))

    def targets(self) -> Sequence[Target]:
        return self.view.targets

    def details(self) -> list[Text]:
        desk, line = self.desk, self.desk.line
        if line is None:
            return []
        rows = [Text(desk.shown(line.id), "bold"), Text("PlainText" if self.plain else "Unicode", desk.theme.accent)]
        rows += self.verdicts(line)
        if problem := doubts.problem(line):
            rows.append(Text(problem, desk.theme.bad))
        elif is_draft(line):
            rows.append(draft_remark(line, desk.theme))
        elif doubts.has_doubtful_text(line) and not self.is_accepted(line):
            rows.append(Text("? the transcript may be wrong here", desk.theme.doubt))
        rows += notes.remarks(desk, line)
        other = line.transcription if self.plain else line.plain_text
        if other and other != self.text_of(line):
            rows.append(Text(f"{'Unicode' if self.plain else 'PlainText'}: {desk.shown(other)}", desk.theme.dim))
        return rows

    def remark(self) -> Text:
        return Text("  ").join(self.details())

    def do_left(self) -> None:
        self._step_word(-1)

    def do_right(self) -> None:
        self._step_word(1)

    def do_edit(self) -> None:
        self.desk.begin(LinePrompt(self.desk, self.plain, word[1] if (word := self._word()) else None))

    def do_edit_region(self) -> None:
        if (region := self.desk.region) is None:
            raise Refused("this page has no regions")
        self._open_editor(region.id)

    def do_edit_page(self) -> None:
        self._open_editor("")

    def do_outside(self) -> None:
        """The editor stays open only if the text cannot go straight back to the page."""
        editor_command()
        editor = self._open_editor("")
        if editor.do_outside():
            editor.do_cancel()

    def do_plain_text(self) -> None:
        self.plain, self.desk.item = not self.plain, 0

    def do_delete(self) -> None:
        name = self.desk.require_line().id
        change_text(
            self.desk,
            "delete the text",
            [],
            lambda texts: (texts.set_plain_text if self.plain else texts.retype)(name, ""),
        )

    def do_shift_down(self) -> None:
        self._shift(1)

    def do_shift_up(self) -> None:
        self._shift(-1)

    def _open_editor(self, region: str) -> Editor:
        return Editor.open(self.desk, region, plain=self.plain, column=word[1] if (word := self._word()) else 0)

    def _shift(self, step: int) -> None:
        name = self.desk.require_line().id
        change_text(
            self.desk,
            "move the text",
            [line.id for line in self.desk.page.lines],
            lambda texts: texts.shift(name, step),
        )
        self.step_line(step)

    def _word(self) -> tuple[int, int] | None:
        """Where the selected word starts and ends in the line's text."""
        line = self.desk.line
        spans = [found.span() for found in regex.finditer(r"\S+", self.text_of(line) if line else "")]
        return spans[min(self.desk.item, len(spans)) - 1] if spans and self.desk.item else None

    def _step_word(self, step: int) -> None:
        line = self.desk.require_line()
        count = len(self.text_of(line).split()) + 1
        self.desk.item = (min(self.desk.item, count - 1) + (-step if line.right_to_left else step)) % count
