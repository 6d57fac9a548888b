"""Where a collection's models are kept: `.scriven/models/`. All of them can be learnt again."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from scriven.errors import FileError
from scriven.workspace.discovery.sources import STATE_FOLDER
from scriven.workspace.storage.files import read_bytes, remove_drafts, state_folder, write_atomically


@dataclass(frozen=True)
class StoredModel:
    folder: Path
    """That of the pages, or of the results."""
    name: str
    """recogniser, widths or points; or unfinished, with the kind of training."""

    @property
    def path(self) -> Path:
        return self.folder / STATE_FOLDER / "models" / f"{self.name}.npz"

    def load(self) -> bytes:
        return read_bytes(self.path)

    def write(self, data: bytes) -> None:
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise FileError(self.folder, f"cannot make this folder: {error.strerror}") from error
        write_atomically(state_folder(self.folder, "models") / self.path.name, data)

    def save(self, data: bytes) -> None:
        """Write it if that can be done: a read-only folder keeps no models."""
        with suppress(FileError):
            self.write(data)

    def discard(self) -> None:
        remove_drafts(self.path)
        with suppress(OSError):
            self.path.unlink()
