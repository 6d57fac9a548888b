"""The keys that mend a transcript's line breaks and slips."""

from scriven.document.origin import is_draft
from scriven.errors import Refused
from scriven.review.placing_verdicts import word_verdicts
from scriven.review.text.pins import is_blank
from scriven_tui.desk.desk import Desk
from scriven_tui.modes.flow.choosing import ChoosingEdge
from scriven_tui.modes.flow.step import decide
from scriven_tui.modes.retyping import change_text


class FlowKeys:
    desk: Desk

    def do_start_with(self) -> None:
        self.desk.begin(ChoosingEdge(self.desk, is_end=False))

    def do_end_with(self) -> None:
        self.desk.begin(ChoosingEdge(self.desk, is_end=True))

    def do_push_on(self) -> None:
        self._push(1)

    def do_push_back(self) -> None:
        self._push(-1)

    def do_no_text(self) -> None:
        desk = self.desk
        decide(desk, "no text", lambda flow, line: flow.toggle_blank(line))
        state = "has no text" if is_blank(desk.require_line()) else "may have text again"
        desk.say(f"This line {state}. {desk.message.plain}".strip())

    def do_put_unplaced(self) -> None:
        decide(self.desk, "put unplaced text on a line", lambda flow, line: flow.put_unplaced(line))

    def do_take_off(self) -> None:
        if (word := self._word()) is None:
            raise Refused("select a word first")
        decide(self.desk, "take a word off its line", lambda flow, line: flow.take_off(line, word))

    def do_take_reading(self) -> None:
        """Of the selected word if that reads otherwise, and else of the nearest that does."""
        line, selected = self.desk.require_line(), self._word() or 0
        reads = {at: verdict.reads for at, verdict in enumerate(word_verdicts(line)) if verdict.reads}
        if not reads:
            raise Refused("the ink does not clearly read otherwise here")
        name, word = line.id, min(reads, key=lambda at: abs(at - selected))
        change_text(self.desk, "take the ink's reading", [name], lambda texts: texts.take_reading(name, word))

    def _word(self) -> int | None:
        """The selected one's index among the words of the line's text, as spaces part them."""
        desk, line = self.desk, self.desk.require_line()
        if desk.mode.name == "text":
            return desk.item - 1 if desk.item else None
        letters = sum(len("".join(word.text.split())) for word in line.words[: desk.item])
        for at, word in enumerate(line.transcription.split()):
            if (letters := letters - len(word)) < 0:
                return at
        return None

    def _push(self, step: int) -> None:
        """Text that came line by line, and drafts, have no reason to move any further."""
        desk, line = self.desk, self.desk.require_line()
        if desk.page.marks.transcript and not is_draft(line):
            decide(desk, "push a word", lambda flow, line: flow.push(line, step))
            return
        name, names = line.id, [line.id for line in desk.page.lines]
        change_text(desk, "push a word", [name, *names[names.index(name) + step :][:1]], lambda it: it.push(name, step))
