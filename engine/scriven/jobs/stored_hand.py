"""A collection's hand on disk, with the checkpoints of its unfinished trainings."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from scriven.alignment.hand import Hand, load_hand, save_hand
from scriven.errors import FileError
from scriven.recognition.effort import Effort
from scriven.workspace.indexes.models import StoredModel
from scriven.workspace.storage.files import signature


class StoredHand:
    def __init__(self, folder: Path, *, widths_only: bool = False) -> None:
        self._model = StoredModel(folder, "widths" if widths_only else "recogniser")
        self._found = signature(self._model.path)

    def load(self) -> Hand | None:
        with suppress(FileError):  # missing, damaged or too old to go on from, it is learnt again
            hand = load_hand(self._model.load(), str(self._model.path))
            return None if hand.old_file else hand
        return None

    def write(self, hand: Hand) -> None:
        """Unless another job has meanwhile stored one that has learnt more."""
        rival = None if signature(self._model.path) == self._found else self.load()
        if rival is None or rival.schooling.frames <= hand.schooling.frames:
            self._model.write(save_hand(hand))

    def checkpoint(self, effort: Effort) -> StoredModel:
        """Each kind of training has its own, so that a short one leaves a long one's alone."""
        return replace(self._model, name=f"unfinished-{effort.name.lower()}")

    def discard_checkpoints(self, finished: Effort) -> None:
        """Those that this training has made pointless."""
        for effort in Effort:
            if effort.value.most_frames <= finished.value.most_frames:
                self.checkpoint(effort).discard()
