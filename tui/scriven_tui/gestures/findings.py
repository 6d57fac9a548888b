"""Stepping through what `scriven check` finds on the page."""

from functools import partial

from rich.text import Text

from scriven.checks import Finding, check_page, fix_page
from scriven.errors import Refused
from scriven_tui.controls import Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.gesture import Gesture
from scriven_tui.graphics.scene import Scene, TextAt


class Findings(Gesture):
    """The screen follows to each finding's line."""

    scopes = ("findings",)

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        if desk.trouble:
            raise Refused(desk.trouble)
        self._findings: list[Finding] = check_page(desk.source, desk.page)
        if not self._findings:
            raise Refused("nothing is wrong with this page")
        self._visit(0)

    def status(self, width: int) -> Text:
        finding = self._findings[self._index]
        return Text(f" Remedy: {finding.remedy}", self.desk.theme.good if finding.fix else "")

    def over(self, scene: Scene, viewport: Viewport) -> Scene:
        finding, theme = self._findings[self._index], self.desk.theme
        where = f"{self._index + 1}/{len(self._findings)} {finding.element or 'page'}"
        row = Text(f" {where}: {finding.message}", f"{theme.bad if finding.is_error else theme.doubt} on {theme.bar}")
        row.truncate(viewport.columns, overflow="ellipsis", pad=True)
        return Scene([*scene.texts, TextAt(viewport.rows - 1, 0, row)], scene.pictures)

    def do_next(self) -> None:
        self._visit(self._index + 1)

    def do_previous(self) -> None:
        self._visit(self._index - 1)

    def do_mend(self) -> None:
        finding = self._findings[self._index]
        if finding.fix is None:
            leave = self.desk.keymap.shown("findings.cancel")
            raise Refused(f"this one has no safe fix; {leave} leaves you at its line")
        self.desk.change(f"mend {finding.kind}", finding.fix)
        self._check_again()

    def do_mend_all(self) -> None:
        self.desk.change("mend the page", partial(fix_page, self.desk.source))
        self._check_again()

    def _check_again(self) -> None:
        self._findings = check_page(self.desk.source, self.desk.page)
        if self._findings:
            self._visit(min(self._index, len(self._findings) - 1))
        else:
            self.desk.end(self)
            self.desk.say("Nothing more is wrong with this page.", self.desk.theme.good)

    def _visit(self, index: int) -> None:
        desk, self._index = self.desk, index % len(self._findings)
        finding = self._findings[self._index]
        if finding.line:
            desk.go(desk.number, finding.line)
            words = [word.id for word in desk.require_line().words]
            if finding.element in words and desk.mode.name == "words":
                desk.item = words.index(finding.element)
