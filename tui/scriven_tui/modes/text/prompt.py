"""What typing a line and editing many have in common: no key is lost, and special characters are a key away."""

from collections.abc import Callable
from functools import partial

from rich.text import Text

from scriven.errors import FileError, Refused
from scriven.workspace.storage.typed_text import TypedText, TypingFile
from scriven_tui.actions.text import CHARACTER_KEYS
from scriven_tui.desk.desk import Desk
from scriven_tui.gestures.characters import described
from scriven_tui.gestures.prompt import CharacterChooser, Prompt


class TextPrompt(Prompt):
    file: TypingFile | None = None

    def __init__(
        self, desk: Desk, confirm: Callable[[str], object], text: str, cursor: int | None, *, decides: bool = False
    ) -> None:
        super().__init__(desk, "", confirm, text, cursor, decides=decides)
        desk.characters.look()
        for place in range(CHARACTER_KEYS):
            setattr(self, f"do_character_{place + 1}", partial(self._type_character, place))

    def do_special(self) -> None:
        def insert(character: str) -> None:
            self.desk.characters.note(character)
            self.typed(character)

        self.desk.begin(CharacterChooser(self.desk, insert))

    def with_characters(self, title: Text, width: int) -> Text:
        """The status row: the title, and as many of the characters' keys as fit."""
        desk = self.desk
        for number, character in enumerate(desk.characters.listed()[:CHARACTER_KEYS], 1):
            key = desk.keymap.shown(f"characters.character_{number}")
            entry = Text.assemble((f"  {key} ", desk.theme.dim), desk.shown(described(character)[0]))
            if title.cell_len + entry.cell_len <= width:
                title.append_text(entry)
        return title

    def keep_safe(self, typed: TypedText) -> None:
        """Before the screen shows it."""
        try:
            self.file = self.file or TypingFile.new(self.desk.source)
            self.file.write(typed)
        except FileError as error:
            self.desk.warn(f"What you type is in memory only: {error}")

    def forget_file(self) -> None:
        if self.file:
            self.file.remove()
        self.file = None

    def _type_character(self, place: int) -> None:
        if place >= len(characters := self.desk.characters.listed()):
            raise Refused(f"that key has no character yet: {self.desk.keymap.shown('prompt.special')} picks one")
        self.typed(characters[place])
