"""What the editor's rows stand for, and how they go back to the page."""

from collections.abc import Sequence

import regex

from scriven.document.elements import Line
from scriven.document.origin import Origin, is_draft
from scriven.document.passages import Passage
from scriven.errors import Refused
from scriven.review.lines.regions import holds_lines, lines_text
from scriven.review.words.labels import text_to_edit
from scriven.text import canonical, counted
from scriven.workspace.storage.typed_text import TypedText
from scriven_tui.desk.desk import Desk
from scriven_tui.modes.retyping import change_text


def text_of(line: Line, plain: bool) -> str:
    return line.plain_text if plain else text_to_edit(line)


class Subject:
    """The lines of the page in hand or of one of its regions, with the texts that they had when last looked at."""

    def __init__(self, desk: Desk, region: str, plain: bool, earlier: TypedText | None = None) -> None:
        self._desk, self.region, self.plain = desk, region, plain
        if region and not earlier and not holds_lines(desk.page.region(region)):
            raise Refused(f"{region} is no text region")
        if earlier:
            self.names, self._before, self._drafts = earlier.lines, earlier.before, earlier.drafts
            self._note_passages()
        else:
            self.look_again()

    @property
    def title(self) -> str:
        return f"{'PlainText' if self.plain else 'Text'} of {self._desk.shown(self.region) or 'the page'}"

    @property
    def text(self) -> str:
        """The region's own, where that says something else than its lines."""
        rows, own = "\n".join(self._before[: len(self.names)]), "".join(self._before[len(self.names) :])
        return own if own and canonical(own) != canonical(rows) else rows

    def typed(self, text: str, cursor: int) -> TypedText:
        return TypedText(self.region, self.plain, self.names, self._before, self._drafts, text, cursor)

    def row_of(self, line: Line) -> str:
        return regex.sub(r"[\r\n]+", " ", text_of(line, self.plain)).strip()

    def look_again(self) -> None:
        self._look()
        self._note_passages()

    def misfit(self, text: str) -> str:
        """Why the rows cannot go to the lines, one each. Rows at the end may be missing where lines have no text."""
        count, given = len(self.names), text.split("\n")
        if count and (any(map(str.strip, given[count:])) or any(self._before[len(given) : count])):
            rows = len(text.rstrip().split("\n")) if len(given) > count else len(given)
            return f"{counted(rows, 'row')} for {counted(count, 'line')}"
        return ""

    def keep(self, text: str) -> None:
        """One step. Only the rows that were changed are written, so the others stay what they were."""
        desk, region, misfit = self._desk, self.region, self.misfit(text)
        rows = [row.strip() for row in text.rstrip().split("\n")]
        if misfit and not region:
            raise Refused(f"there are {misfit}")
        if misfit or not self.names:
            self._require_unchanged([])
            self._keep_on_region(rows)
            if misfit:
                desk.warn(f"Kept as the region's own text, since it has {misfit}. No line has changed.")
        else:
            self._keep_on_lines([*rows, *[""] * (len(self.names) - len(rows))])
        self._look()

    def _keep_on_region(self, rows: Sequence[str]) -> None:
        name, plain = self.region, self.plain
        change_text(
            self._desk,
            "edit the region's text",
            [],
            lambda texts: (texts.set_region_plain_text if plain else texts.set_region_text)(name, rows),
        )

    def _keep_on_lines(self, rows: Sequence[str]) -> None:
        from scriven.review.text.corrections import TextCorrector
        from scriven.review.text.rows import moved_passages

        news = zip(self.names, self._before, rows, moved_passages(self._passages, rows), strict=False)
        changed = {name: (row, passage) for name, before, row, passage in news if row != before}
        self._require_unchanged(list(changed))

        def write(texts: TextCorrector) -> None:
            for name, (row, passage) in changed.items():
                if self.plain:
                    texts.set_plain_text(name, row)
                elif passage:
                    texts.move_to(name, passage)
                else:
                    texts.retype(name, row)
            if self.region and ((region := texts.page.region(self.region)).text or changed):
                texts.set_region_text(self.region, lines_text(region).split("\n"))

        change_text(self._desk, "edit the text", list(changed), write)

    def _require_unchanged(self, names: Sequence[str]) -> None:
        """Of the lines that are to be written, and of the region's own text. A new draft is nobody's work."""
        page, before = self._desk.page, dict(zip(self.names, self._before, strict=False))
        lines = {line.id: line for line in page.lines}
        if self.region and self.region not in (region.id for region in page.regions):
            self.region, self._before = "", self._before[: len(self.names)]
        if any(name not in lines for name in names) or not (self.names or self.region):
            self._look()
            raise Refused("someone else has changed the page's lines: check the rows against them")
        if theirs := [it for it in names if self.row_of(lines[it]) != before[it] and not is_draft(lines[it])]:
            for name in theirs:
                self._before[self.names.index(name)] = self.row_of(lines[name])
            raise Refused(f"someone else has changed {', '.join(theirs)}; keeping it once more replaces their text")
        if self.region and (own := self._own_text()) != self._before[-1]:
            self._before[-1] = own
            if self.plain or canonical(own) != canonical(lines_text(page.region(self.region))):
                raise Refused("someone else has changed the region's text; keeping it once more replaces that")

    def _own_text(self) -> str:
        region = self._desk.page.region(self.region)
        return "\n".join((region.plain_text if self.plain else region.text).splitlines())

    def _look(self) -> None:
        """A region's `PlainText` is its own alone."""
        page = self._desk.page
        lines = page.lines if not self.region else [] if self.plain else page.region(self.region).lines
        self.names, self._drafts = [line.id for line in lines], [line.id for line in lines if is_draft(line)]
        self._before = [*map(self.row_of, lines), *([self._own_text()] if self.region else [])]

    def _note_passages(self) -> None:
        """What is known of the texts that the editor started from, so that moving one changes nothing about it."""
        lines = {line.id: line for line in self._desk.page.lines}
        self._passages = [
            Passage.of(lines[name])
            if name in lines and self.row_of(lines[name]) == text
            else Passage(text, origin=Origin.DRAFT if name in self._drafts else Origin.TRANSCRIPT)
            for name, text in zip(self.names, self._before, strict=False)
        ]
