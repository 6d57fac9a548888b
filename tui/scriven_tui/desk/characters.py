"""The special characters that the collection uses, in an order that stays the same while the app runs."""

from scriven.jobs.for_app.characters import collection_characters, special_characters
from scriven.workspace.running.worker import Task
from scriven_tui.desk.assistant import Assistant, DeskProtocol


class SpecialCharacters:
    def __init__(self, desk: DeskProtocol, assistant: Assistant) -> None:
        self._desk, self._assistant = desk, assistant
        self._known: dict[str, None] = {}
        self._asked = False

    def listed(self) -> list[str]:
        return list(self._known)

    def look(self) -> None:
        """Take in those of the page in hand; the first time, those of the collection too, once a worker has counted."""
        if not self._asked:
            self._asked = True
            task = Task(collection_characters, self._desk.session.sources)
            self._assistant.quick.submit(task, self._take_count, lambda _: None)  # the page's own are on offer anyway
        self._known |= dict.fromkeys(special_characters([self._desk.page]))

    def note(self, character: str) -> None:
        """The reviewer has picked it from the list."""
        self._known.setdefault(character)

    def _take_count(self, characters: list[str]) -> None:
        self._known = dict.fromkeys([*characters, *self._known])
