"""One row of the action table."""

from dataclasses import dataclass

EVERYWHERE = "everywhere"


@dataclass(frozen=True)
class Action:
    """It is carried out by `do_<name>` of the gesture, the mode or `Everywhere`: the first that has one."""

    scope: str
    name: str
    keys: str
    """Separated by spaces: a character, or Textual's name for a key."""
    help: str
    footer: str = ""
    """Its word in the footer; neighbours with the same word share one entry. Empty keeps it out, unless it is
    one of the mode's `main_keys`."""
    decides: bool = False
    """It changes the current line, so the key is ignored until that line has been shown."""
    spare: str = ""
    """Keys that it has unless the reviewer uses them for something else, so that older settings still load."""

    @property
    def id(self) -> str:
        """Its name in the settings file."""
        return self.name if self.scope == EVERYWHERE else f"{self.scope}.{self.name}"
